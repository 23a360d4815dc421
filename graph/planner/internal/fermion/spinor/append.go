package spinor

import (
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/weyl"
)

// appendEdge returns ∫ d⁴x/π² source(x) ∏ slashes / |x−z|^(2·pole), where the
// slashes run between x and the vertex z. With the pole 2 the last slash makes
// the Dirac propagator. Each other one is split as X(z−x) = X(z) − X(x).
func (w writer) appendEdge(source tensor, z, pole int, slashes []weyl.Slash) tensor {
	switch {
	case len(slashes) >= pole:
		s, rest := slashes[0], slashes[1:]
		point := matrix(s, at0, atZ)
		outside := w.product(w.appendEdge(source, z, pole, rest), point)
		inside := w.appendEdge(w.product(source, point), z, pole, rest)
		return outside.plus(inside, minusOne).scaled(sign(s.From == z))
	case pole == 2:
		return w.appendFermion(source, z, slashes[0])
	}
	return w.appendBoson(source, 0)
}

// appendBoson appends an edge of weight 1 to the parts of spin lowest and above.
func (w writer) appendBoson(source tensor, lowest int) tensor {
	return w.eachHarmonic(source, lowest, w.appendHarmonic)
}

// eachHarmonic writes the parts of spin l ≥ lowest as δ^l times scalar functions,
// and replaces these by their images under a linear operator.
func (w writer) eachHarmonic(t tensor, lowest int, operator func(f form, l int) plan.Ref) tensor {
	result := t.zero()
	for l := lowest; l <= t.maxSpin(); l++ {
		part, power := t.spin(l), constant(one)
		for range l {
			part, power = part.overDelta(), power.times(delta)
		}
		part = w.eachScalar(part, func(f form) plan.Ref { return operator(f, l) })
		result = result.plus(part.each(func(_ uint, f form) form { return f.times(power) }), one)
	}
	return result
}

// appendFermion returns ψ(z) = ∫ d⁴x/π² M(x−z)/|x−z|⁴ f(x) for the slash M, up to
// its direction.
//
// With A the appending of a boson, ψ = ½ M(∂) A f. But A f may diverge at
// infinity, and A M(∂) f at 0 and 1, both only in the part of spin 0. So that part
// is read off from the part of spin 1 of χ = M̄(z) ψ, which obeys
//
//	χ = A (M̄(z) g + f),   g = ½ M(∂) f,   ψ = A g.
func (w writer) appendFermion(source tensor, z int, s weyl.Slash) tensor {
	inner, outer := s.Row, columnOf(s)
	if s.From == z {
		inner, outer = s.Column, rowOf(s)
	}
	f, i := w.compressed(source), source.position(inner)
	f.indices = slices.Clone(f.indices)
	f.indices[i] = outer
	conjugate := func(t tensor) tensor { return t.timesDiagonal(i, coordinate(!s.Barred), coordinate(s.Barred)) }
	// This takes M̄(z)·u to ±u/2 if u has spin 0.
	readOff := func(t tensor) tensor {
		return t.timesDiagonal(i, constant(one), constant(minusOne)).spin(0).overDelta()
	}

	g := w.halfDirac(f, i, s.Barred)
	higher := w.appendBoson(g, 1)
	chi := w.eachScalar(readOff(conjugate(g).plus(f, one)), func(u form) plan.Ref { return w.appendHarmonic(u, 1) })
	lowest := chi.plus(readOff(conjugate(higher)), minusOne).scaled(big.NewRat(2, 1))
	return higher.plus(lowest, sign(!s.Barred)).scaled(sign(s.To == z))
}

// halfDirac applies ½ X(∂), or ½ X̄(∂), to index i. Across the plane a derivative
// is a rotation, so that with j the ladders of that index and J those of all
//
//	½ X(∂) = diag(∂/∂zb, ∂/∂z) ∓ (j₊J₋ − j₋J₊)/δ,
//
// with the upper sign on a row index. For X̄ exchange z and zb.
func (w writer) halfDirac(t tensor, i int, barred bool) tensor {
	along := t.each(func(key uint, f form) form { return w.derivative(f, barred == (key>>i&1 == 1)) })
	across := t.totalLadder(false).ladder(i, true).plus(t.totalLadder(true).ladder(i, false), minusOne)
	return along.plus(across.overDelta(), sign(t.indices[i].row != barred))
}

// compressed rewrites a tensor in terms of fewer steps, if there are fewer.
func (w writer) compressed(t tensor) tensor {
	compressed := w.eachHarmonic(t, 0, func(f form, _ int) plan.Ref { return w.write(f) })
	if compressed.countFunctions() < t.countFunctions() {
		return compressed
	}
	return t
}

// countFunctions counts the steps, other than the unit, that occur in t.
func (t tensor) countFunctions() int {
	functions := map[plan.Ref]bool{unit: true}
	for _, f := range t.components {
		for m := range f {
			functions[m.function] = true
		}
	}
	return len(functions) - 1
}
