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

// highModes is an asymptotic series at each mode, as (ω/2)^−2a·Σ g[n,m]·(R/ν)^m.
type highModes struct {
	a *big.Rat
	g operator
	// sources[m] is (R·t₀)^m·(2t₀)^2a/Γ(2a+m+1), until it no longer matters.
	sources []jet
}

// inInversePowers expands a series in 1/ν. Its variables have e₁ = −Rν/2PQ and
// e₂ = −R²/4PQ, and 4PQ = ω²·(1 − n'²/ν²). So for d = j + 2k,
//
//	(PQ)^−a·e₁^j·e₂^k = (ω/2)^−2a·2^j·(R/ν)^d·Σ (a+j+k)ᵢ/i!·(n'/ν)^2i.
func (w *workspace) inInversePowers(s asymptotic) *highModes {
	logs, size := len(s.triangle.logs), w.degree+1
	binomials := make([][]jet, (w.powers+1)/2)
	for sum := range size {
		// Of 2^j = 4^(j+k)/2^d, the first factor goes here.
		weight := newJet(new(big.Float).SetMantExp(big.NewFloat(1), 2*sum).SetPrec(w.widePrec()), logs)
		for i := 0; 2*i+sum < w.powers && !w.pool.Stopped(); i++ {
			binomials[i], weight = append(binomials[i], weight), weight.timesLinear(plus(s.a, sum+i), 1).divided(i+1)
		}
	}
	halved := s.triangle.short(s.triangle.limbs)
	for _, part := range halved.logs {
		for d := range size {
			part.At(d).Shift(-d)
		}
	}
	m := w.inElementary(halved).arranged(size, size, func(sum, d int) (int, int) { return 2*sum - d, d - sum })
	m = w.apply(newOperator(binomials, w.wideLimbs, atTop, 1), m, func(i, lo, hi int) (int, int) {
		if 2*i+lo >= w.powers {
			return nothing()
		}
		return lo / 2, hi
	})
	m = m.rearranged(m.rows, w.powers, func(i, power int) (int, int) { return i, power - 2*i }).short(w.limbs)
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

// prepareNear readies a series for nearPart.
func (l layout) prepareNear(h *highModes) {
	logs, twice := len(h.g.logs), times(2, h.a)
	source := l.power(l.float().SetMantExp(l.turn(), 1), twice, 2, logs).times(l.inverseGamma(plus(twice, 1), 2, logs))
	step := l.float().Mul(l.turn(), big.NewFloat(float64(l.modes)))
	// The recurrence of nearPart must start where (|ν|·t₀)^m/m! has become negligible.
	largest := math.Log(float64(l.reach+2) * math.Pi / 4)
	for m, size := 1, 0.0; m <= l.powers || size > -float64(l.bits+guardBits/2)*math.Ln2; m++ {
		h.sources, size = append(h.sources, source), size+largest-math.Log(float64(m))
		if next := plus(twice, m); next.Sign() == 0 {
			source = l.inverseGamma(integer(1), 2, logs).times(l.power(l.float().SetMantExp(l.turn(), 1), twice, 2, logs))
			source = source.scaled(l.power(step, integer(m), 0, 1)[0])
		} else {
			source = source.scaled(step).overLinear(next, 2)
		}
	}
}

// nearPart returns the near part at the modes and nodes of a path. An integration by
// parts gives the kernel of (R/ν)^m from the next one.
func (w *workspace) nearPart(h *highModes, p *path) matrix {
	ratio := p.nu.ScaleRat(big.NewRat(1, int64(w.modes)))
	phases := []lanes.Complex{p.damping, p.damping.TimesI().Neg(), p.damping.Neg(), p.damping.TimesI()}
	kernel := make([][]lanes.Complex, w.powers)
	for m := range kernel {
		kernel[m] = make([]lanes.Complex, len(h.g.logs))
	}
	w.pool.For(len(h.g.logs), func(l int) {
		var last lanes.Complex
		for m := len(h.sources) - 1; m >= 0; m-- {
			if w.pool.Stopped() {
				last = ratio
			} else if source := phases[m%4].Scale(h.sources[m][l]); last.Re.Len() == 0 {
				last = source
			} else {
				last = last.Mul(ratio).Add(source)
			}
			if m < w.powers {
				kernel[m][l] = last
			}
		}
	})
	return w.applyLogs(h.g, stack(kernel, w.limbs), 1, p.needs)
}
