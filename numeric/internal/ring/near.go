package ring

// The part of a transform that comes from the cut between τ = 0 and τ = −i·t₀.
//
// With ν = iω, an asymptotic series is a sum of powers ω^−s = ∫ t^(s−1)·exp(−ωt)/Γ(s) dt.
// The near part is the same sum with each integral ended at t₀ = π/4. It converges for
// every n and ω, and has no poles.

import (
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
)

// highModes is an asymptotic series at each mode, as (ω/2)^−2a·Σ g[n,m]·(2R/ν)^m.
type highModes struct {
	a *big.Rat
	g operator
}

// inInversePowers expands a series in 1/ν. Its variables have e₁ = −Rν/2PQ and
// e₂ = −R²/4PQ, and 4PQ = ω²·(1 − n'²/ν²). So for d = j + 2k,
//
//	(PQ)^−a·e₁^j·e₂^k = (ω/2)^−2a·4^−k·(2R/ν)^d·Σ (a+j+k)ᵢ/i!·(n'/ν)^2i.
func (w *workspace) inInversePowers(s asymptotic) *highModes {
	logs, size := len(s.triangle.logs), w.degree+1
	binomials := make([][]jet, (w.powers+1)/2)
	for sum := range size {
		weight := unitJet(logs, w.prec())
		for i := 0; 2*i+sum < w.powers && !w.pool.Stopped(); i++ {
			binomials[i], weight = append(binomials[i], weight), weight.timesLinear(plus(s.a, sum+i), 1).divided(4*(i+1))
		}
	}
	m := w.inElementary(s.triangle).arranged(w.degree/2+1, size, func(k, d int) (int, int) { return d - 2*k, k })
	for _, part := range m.logs {
		for k := range m.rows {
			part.At(k).Shift(-2 * k)
		}
	}
	m = m.short(w.limbs).rearranged(size, size, func(sum, d int) (int, int) { return d - sum, d })
	m = w.apply(newOperator(binomials, w.limbs, atTop, 1), m, func(i, lo, hi int) (int, int) {
		if 2*i+lo >= w.powers {
			return nothing()
		}
		return lo / 2, hi
	})
	m = m.rearranged(m.rows, w.powers, func(i, power int) (int, int) { return i, power - 2*i })
	m = w.apply(w.modePowers(), m, func(_, lo, hi int) (int, int) { return (lo - w.degree) / 2, hi / 2 }).normalized()
	counts := make([]int, w.modes)
	for n := range counts {
		counts[n] = w.powers
	}
	return &highModes{a: s.a, g: operator{m, atTop, 1, counts}}
}

// newModePowers has (n'/R)^2i in row n.
func (l layout) newModePowers() operator {
	weights := make([][]jet, l.modes)
	for n := range weights {
		ratio, power := l.rat(new(big.Rat).Quo(plus(l.lambda, n), integer(l.modes))), unitJet(1, l.prec())
		ratio.Mul(ratio, ratio)
		for range (l.powers + 1) / 2 {
			weights[n], power = append(weights[n], power), power.scaled(ratio)
		}
	}
	return newOperator(weights, l.limbs, atTop, 1)
}

// turn returns t₀.
func (l layout) turn() *big.Float {
	return l.float().SetMantExp(ball.Pi(l.prec()).Mid, -2).SetPrec(l.prec())
}

// A nearTerm is a sector at 1, by modes. Its near part is Σ g[n,m]·kₘ, where kₘ is the
// integral for (ω/2)^−2a·(2R/ν)^m over (2R·t₀)^m/m!, and g has that factor instead.
type nearTerm struct {
	g operator
	// sources has m!·(2t₀)^2a/Γ(2a+m+1) in row m, for as long as it matters.
	sources matrix
}

func (w *workspace) newNearTerm(s asymptotic) *nearTerm {
	logs, twice := len(s.triangle.logs), times(2, s.a)
	front := w.power(w.float().SetMantExp(w.turn(), 1), twice, 2, logs)
	source := front.times(w.inverseGamma(plus(twice, 1), 2, logs))
	sources := make([][]jet, w.nearRows())
	for m := 1; m <= len(sources); m++ {
		sources[m-1] = []jet{source}
		if next := plus(twice, m); next.Sign() != 0 {
			source = source.timesLinear(integer(m), 0).overLinear(next, 2)
		} else {
			source = front.times(w.inverseGamma(integer(1), 2, logs)).scaled(w.float().SetInt(new(big.Int).MulRange(1, int64(m))))
		}
	}
	step, scales := w.float().Mul(w.turn(), big.NewFloat(float64(2*w.modes))), []jet{unitJet(1, w.prec())}
	for m := 1; m < w.powers; m++ {
		scales = append(scales, scales[m-1].scaled(step).divided(m))
	}
	g, scale := w.inInversePowers(s).g, newOperator([][]jet{scales}, w.limbs, atTop, 1)
	scaled := newMatrix(logs, g.rows, g.cols, g.limbs, g.exponent+scale.exponent)
	for l, part := range g.logs {
		for n := range g.rows {
			scaled.logs[l].At(n).AddProduct(part.At(n), scale.logs[0].At(0))
		}
	}
	g.matrix = scaled.normalized()
	return &nearTerm{g, newOperator(sources, w.limbs, atTop, 1).matrix}
}

// nearPart returns the near part at the modes and nodes of a path. By parts,
//
//	kₘ = ν·t₀/(m+1)·kₘ₊₁ + (−i)^m·exp(−ω·t₀)·source.
func (w *workspace) nearPart(t *nearTerm, p *path) matrix {
	count, logs := p.nu.Re.Len(), len(t.g.logs)
	var rows [][]lanes.Complex
	for _, x := range []lanes.Complex{p.damping, p.damping.TimesI().Neg(), p.damping.Neg(), p.damping.TimesI()} {
		rows = append(rows, []lanes.Complex{x})
	}
	phases := stack(append(rows, []lanes.Complex{p.damping.Constant(1)}), w.limbs) // kₘ is not damped
	re, im := p.nu.Scale(w.turn()).Fixed(0)
	kernel := newMatrix(logs, t.sources.rows+1, 2*count, w.limbs, t.sources.exponent+phases.exponent)
	halves := func(row lanes.Vec) lanes.Complex {
		return lanes.Complex{Re: row.Slice(0, count), Im: row.Slice(count, 2*count)}
	}
	ratio := lanes.New(2*count, w.limbs)
	for m := t.sources.rows - 1; m >= 0 && !w.pool.Stopped(); m-- {
		ratio.Clear()
		halves(ratio).Re.AddScaled(w.reciprocals().Lane(m), re)
		halves(ratio).Im.AddScaled(w.reciprocals().Lane(m), im)
		for l, part := range kernel.logs {
			own := halves(part.At(m))
			lanes.SetComplexProduct(own.Re, own.Im, halves(part.At(m+1)), halves(ratio))
			part.At(m).AddScaled(t.sources.logs[l].At(m), phases.logs[0].At(m%4))
		}
	}
	kernel.rows = w.powers
	return w.applyToKernel(t.g, kernel, p, atTop)
}

// nearRows is where the recurrence of nearPart starts: (|ν|·t₀)^m/m! is negligible there.
func (l layout) nearRows() int {
	m := 1
	for size := 0.0; m < l.powers || size > -float64(l.bits+guardBits/2)*math.Ln2; m++ {
		size += math.Log(float64(l.reach+2) * math.Pi / 4 / float64(m))
	}
	return m
}

// newReciprocals has 1/(m+1) in lane m.
func (l layout) newReciprocals() lanes.Vec {
	reciprocals := lanes.New(l.nearRows(), l.limbs)
	for m := range reciprocals.Len() {
		reciprocals.SetRat(m, big.NewRat(1, int64(m+1)))
	}
	return reciprocals
}
