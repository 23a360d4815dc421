package scalar

// The effective Laplace equation Box_λ F = f for an integer λ = n+1, where
//
//	Box_λ = ∂z∂zb − λ(∂z − ∂zb)/u,  u = z − zb.
//
// It is an Euler–Poisson–Darboux equation, and Laplace's cascade reduces it to
// quadratures. For H = u^(2n+1)·F it reads u∂z∂zb H + n(∂z − ∂zb)H = u^(2n+2)·f.
// Each derivative by z lowers the coefficient of ∂zb by one, so after n of them
//
//	∂zb W = u^(−n−1) ∂zⁿ (u^(2n+2)·f),  W = u^(−n) ∂z^(n+1) H.
//
// One integration gives W up to a rational function of z. On the real axis W is
// (2n+1)!/n! times F, so the poles of F along the axis at 0, 1 and ∞ fix that
// function: this is all the freedom that the kernel of Box_λ leaves. Since H
// vanishes on the axis to the order 2n+1, it follows from W by n+1 integrations
// from the base point z = zb.

import (
	"errors"

	"github.com/feynperiod/feynperiod/symbolic/internal/pure"
	"github.com/feynperiod/feynperiod/symbolic/internal/rational"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
)

var errKernel = errors.New("internal error: no single-valued solution of the Laplace equation has the expected poles")

// An AxisSeries maps each power of a local variable y to its coefficient in the
// expansion of a function along the real axis, without the terms in log(y·yb).
type AxisSeries map[int]sparse.Vector

// SingularDegree is the highest power of the local variable at p that counts as
// a pole: graphical functions that come from appending vanish at infinity.
func SingularDegree(p sphere.Point) int {
	if p == sphere.Infinity {
		return 0
	}
	return -1
}

// Expand returns the series at p, up to y^degree, of a result of [Algebra.OnAxis].
func (a Algebra) Expand(onAxis Function, p sphere.Point, degree int) AxisSeries {
	sums := map[int]*sparse.Sum{}
	for _, t := range onAxis {
		lowest, factor := a.Ring.Laurent(a.Ring.SubstituteLine(t.Coefficient.BarLine(), sphere.Chart(p)), degree)
		for i, c := range factor {
			if c == 0 {
				continue
			}
			remaining := degree - lowest - i
			for k, withLogs := range a.Space.AxisSeries(t.Key, p, remaining)[:remaining+1] {
				power := lowest + i + k
				if sums[power] == nil {
					sums[power] = new(sparse.NewSum(a.Space.Field))
				}
				withoutLogs, _ := withLogs.Split(pure.OneLog)
				sums[power].AddMul(withoutLogs, c)
			}
		}
	}
	series := AxisSeries{}
	for power, sum := range sums {
		series[power] = sum.Vector()
	}
	return series
}

// A Potential is a solution of the Laplace equation, as yet on the axis only.
type Potential struct {
	// OnAxis is F(x, x), in the form of [Algebra.OnAxis].
	OnAxis Function

	n int
	w Function // W over (2n+1)!/n!
}

// Solve finds the F with Box_λ F = f that has the given poles at 0, 1 and ∞. The
// source is symmetric in z and zb, and regular on the real axis.
func (a Algebra) Solve(lambda int, f Function, poles [3]AxisSeries) Potential {
	n := lambda - 1
	// By the symmetry of f this is the conjugate of the equation for W.
	source := a.Times(f, rational.Factors{Difference: 2*n + 2})
	for range n {
		source = a.barDerivative(source)
	}
	w := a.conjugate(a.integrate(a.Times(source, rational.Factors{Difference: -n - 1})))
	scale := a.Ring.Inv(a.axisFactor(n))
	if n%2 == 0 {
		scale = a.Ring.Neg(scale)
	}
	w = a.AddMul(nil, w, scale)

	onAxis := a.OnAxis(w)
	missing := a.missingPoles(onAxis, poles)
	kernel := make(Function, len(missing))
	for i, t := range missing {
		kernel[i] = Term{t.Key, rational.OfZ(t.Coefficient.BarLine())}
	}
	return Potential{a.AddMul(onAxis, missing, 1), n, a.AddMul(w, kernel, 1)}
}

// axisFactor is (2n+1)!/n!.
func (a Algebra) axisFactor(n int) uint64 {
	factor := uint64(1)
	for k := n + 1; k <= 2*n+1; k++ {
		factor = a.Ring.Mul(factor, a.Ring.Int(k))
	}
	return factor
}

// missingPoles returns the rational function of zb that gives onAxis the wanted poles.
func (a Algebra) missingPoles(onAxis Function, wanted [3]AxisSeries) Function {
	missing := a.NewSum()
	for _, p := range sphere.Points {
		add := func(series AxisSeries, sign int) {
			for power, c := range series {
				if power > SingularDegree(p) {
					continue
				}
				// y^power is z^power, (1−z)^power or z^(−power).
				factor := sign
				if p == sphere.One && power%2 != 0 {
					factor = -sign
				}
				line := rational.Monomial(rational.Pole(p), SingularDegree(p)-power, a.Ring.Int(factor))
				missing.AddVector(rational.OfBar(line), c)
			}
		}
		add(wanted[p], 1)
		add(a.Expand(onAxis, p, SingularDegree(p)), -1)
	}
	return missing.Function()
}

// Complete returns the solution for all z.
func (a Algebra) Complete(p Potential) Function {
	h := a.Times(a.AddMul(nil, p.w, a.axisFactor(p.n)), rational.Factors{Difference: p.n})
	for range p.n + 1 {
		h = a.integrate(h)
		h = a.AddMul(h, a.rationalOnAxis(h), a.Ring.Int(-1))
	}
	return a.Times(h, rational.Factors{Difference: -2*p.n - 1})
}

// rationalOnAxis returns f(zb, zb) and checks that it is rational. It is for the
// true solution, and a wrong pole would leave a logarithm.
func (a Algebra) rationalOnAxis(f Function) (rationalPart Function) {
	var rest Function
	for _, t := range a.OnAxis(f) {
		if pure.IsConstant(t.Key) {
			rationalPart = append(rationalPart, t)
		} else {
			rest = append(rest, t)
		}
	}
	for _, p := range a.PurePieces(rest) {
		if !a.Space.VanishesOnAxis(p.Vector) {
			a.Space.Fail(errKernel)
		}
	}
	return rationalPart
}
