package ring

// The parts of a transform that come from τ = ∓∞, up to τ = −i·t₀.
//
// At 0 a mode is a sum of powers exp(eτ) with e = 2a + d, each of which integrates to
// exp(−i·t₀(e−ν))/(e−ν). At ∞ the signs of τ and ν are reversed. The sum over d is a
// power series in s = |z|² that is analytic off [1, ∞), taken at s = ∓i. A window on
// its last terms makes it converge as fast as in the patches.

import (
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/scalar"
)

// The sides from which poles come. Those from 0 belong to the right of the contour.
const (
	fromZero     = 1
	fromInfinity = -1
)

// A farTerm is one sector at 0 or ∞, by modes.
type farTerm struct {
	side int
	a    *big.Rat
	// coefficients has in row n those of the degrees d = n mod 2, n mod 2 + 2, …, times 2/n'.
	coefficients operator
	leading      []leadingTerm // of each mode
	dropped      float64       // the relative size of what stood before these
}

// A leadingTerm is the first one of a mode that is more than rounding.
type leadingTerm struct {
	degree int
	size   float64 // relative to the function
}

func (w *workspace) newFarTerm(e scalar.Expansion, side int, size float64) *farTerm {
	degree, gap := w.farDegree(), w.farDegree()
	if w.lambda.IsInt() {
		gap = min(gap, w.modes+2*int(w.lambda.Num().Int64()))
	}
	m := w.inLocalVariable(e, triangle(e.Series, degree, 0, w.farLimbs), gap)
	m = w.apply(w.gegenbauer(), m.byGap(), withinDegree).normalized()
	t := &farTerm{side: side, a: e.A, leading: make([]leadingTerm, w.modes), dropped: math.Inf(-1)}
	t.coefficients = operator{m, func(n int) int { return n % 2 }, 2, make([]int, w.modes)}
	for n := range w.modes {
		t.coefficients.counts[n] = (degree-n%2)/2 + 1
		t.findLeading(n, size, -0.75*float64(w.bits))
	}
	return t
}

// findLeading clears the first terms of a mode while they are below a threshold. They
// would stand for poles that are not there.
func (t *farTerm) findLeading(n int, size, threshold float64) {
	m := t.coefficients
	for col := n / 2; col < m.counts[n]; col++ {
		own := math.Inf(-1)
		for _, part := range m.logs {
			own = max(own, float64(part.At(n).Lane(col).Magnitude()+m.exponent)-size)
		}
		if t.leading[n] = (leadingTerm{2*col + n%2, own}); own > threshold {
			return
		}
		for _, part := range m.logs {
			part.At(n).Lane(col).Clear()
		}
		t.dropped = max(t.dropped, own)
	}
}

// hasPole reports whether a mode has a pole at a given ν.
func (t *farTerm) hasPole(n int, nu *big.Rat) bool {
	steps := half(sub(times(t.side, nu), plus(times(2, t.a), t.leading[n].degree)))
	return steps.IsInt() && steps.Sign() >= 0
}

// newGegenbauer takes gaps to modes. With j = n + 2t, the sum 2·cos jθ holds Cₙ with
// the weight n'/λ · j·(−λ)ₜ·(n+t−1)!/(t!·(1+λ)ₙ₊ₜ).
func (l layout) newGegenbauer() operator {
	weights := make([][]jet, l.modes)
	start := newJet(l.rat(new(big.Rat).Quo(integer(2), l.lambda)), 1) // with n! for j·(n−1)!
	for n := range weights {
		weight := start
		for t := 0; n+2*t <= l.farDegree() && weight[0].Sign() != 0; t++ {
			share := big.NewRat(int64(max(1, n+2*t)), int64(max(1, n+t)))
			weights[n] = append(weights[n], weight.timesLinear(share, 0))
			weight = weight.timesLinear(times(n+t+1, sub(integer(t), l.lambda)), 0).overLinear(times(t+1, plus(l.lambda, n+t+1)), 0)
		}
		start = start.timesLinear(integer(n+1), 0).overLinear(plus(l.lambda, n+1), 0)
	}
	return newOperator(weights, l.farLimbs, atDiagonal, 2)
}

// newWindow returns the weights of the terms s^k of a series at s = −i, by the method of
// Cohen, Rodriguez Villegas and Zagier. For the Chebyshev polynomial T = Σ Tⱼ·x^j on
// [0, 1] they are Σ Tⱼ·s^−j over j > k, divided by the whole sum.
func (l layout) newWindow() []lanes.Complex {
	count := int64(l.tapered)
	coefficients := []*big.Int{big.NewInt(1)}
	for j := range count {
		next := new(big.Int).Mul(coefficients[j], big.NewInt(-2*(count+j)*(count-j)))
		coefficients = append(coefficients, next.Quo(next, big.NewInt((2*j+1)*(j+1))))
	}
	sums, parts := make([]lanes.Complex, l.tapered+1), [2]big.Int{}
	for j := l.tapered; j >= 0; j-- {
		parts[j%2].Add(&parts[j%2], new(big.Int).Mul(coefficients[j], big.NewInt(int64(1-j&2))))
		sums[j] = spread(new(big.Float).SetInt(&parts[0]), new(big.Float).SetInt(&parts[1]), 1, l.limbs)
	}
	inverse := sums[0].Inverse()
	for j := range sums {
		sums[j] = sums[j].Mul(inverse)
	}
	return sums[1:]
}

// farPart returns a far part at the modes and nodes of a path, without the damping.
func (w *workspace) farPart(t *farTerm, shift *big.Rat, p *path) matrix {
	logs, lowest := len(t.coefficients.logs), sub(times(2, t.a), times(t.side, shift))
	turn := spread(new(big.Float), w.float().Neg(w.turn()), 1, w.limbs)
	phases, step := powerJet(turn.Constant(1), turn, lowest, 2, logs), turn.Exp()
	nu := p.nu.Short(w.farLimbs).ScaleRat(integer(-t.side))
	sources := make([][]lanes.Complex, w.farDegree()+1)
	for d, phase := 0, turn.Constant(1); d < len(sources); d, phase = d+1, phase.Mul(step) {
		weight := phase
		if d >= w.modes {
			weight = weight.Mul(w.window()[(d-w.modes)/2])
		}
		for l := 0; l < logs && d >= p.first; l++ {
			sources[d] = append(sources[d], weight.Mul(phases[l]))
		}
	}
	// Each row becomes the series in δ of source/(e + 2δ ∓ ν).
	w.pool.For(len(sources), func(d int) {
		if sources[d] == nil || w.pool.Stopped() {
			sources[d] = nil
			return
		}
		inverse := plusReal(nu, w.rat(plus(lowest, d))).Inverse()
		for l, source := range sources[d] {
			if t.side == fromInfinity {
				source = source.Conj()
			}
			top := spread(realSum(source), source.Im.Sum(source.Exponent), nu.Re.Len(), w.farLimbs)
			if l > 0 {
				top = top.Sub(sources[d][l-1].Shifted(1))
			}
			sources[d][l] = top.Mul(inverse)
		}
	})
	if w.pool.Stopped() {
		return newMatrix(1, w.modes, 2*nu.Re.Len(), w.farLimbs, 0)
	}
	return w.applyLogs(t.coefficients, stack(sources, w.farLimbs), 1, func(n, lo, hi int) (int, int) {
		if from, to := p.needs(n, lo, hi); from > to {
			return nothing()
		}
		return t.leading[n].degree, w.farDegree()
	})
}
