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
	"slices"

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
	lowest       *big.Rat      // the e of the degree 0, counted from the shift
	sources      matrix        // a stack that has exp(∓i·t₀(e + 2δ)) in row d, times the window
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
// Cohen et al. For the Chebyshev polynomial T = Σ Tⱼ·x^j on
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

// prepareFar readies a term for farPart, once the shift is known.
func (w *workspace) prepareFar(t *farTerm, shift *big.Rat) {
	t.lowest = sub(times(2, t.a), times(t.side, shift))
	turn := spread(new(big.Float), w.float().Neg(w.turn()), 1, w.limbs)
	phases, step := powerJet(turn.Constant(1), turn, t.lowest, 2, len(t.coefficients.logs)), turn.Exp()
	sources := make([][]lanes.Complex, w.farDegree()+1)
	for d, phase := 0, turn.Constant(1); d < len(sources); d, phase = d+1, phase.Mul(step) {
		weight := phase
		if d >= w.modes {
			weight = weight.Mul(w.window()[(d-w.modes)/2])
		}
		for _, factor := range phases {
			source := weight.Mul(factor)
			if t.side == fromInfinity {
				source = source.Conj()
			}
			sources[d] = append(sources[d], source)
		}
	}
	t.sources = stack(sources, w.farLimbs)
}

// farPart returns a far part at the modes and nodes of a path, without the damping.
// Row d of its kernel is the series in δ of source/(e + 2δ ∓ ν).
func (w *workspace) farPart(t *farTerm, p *path) matrix {
	const resolved = 1e-9 // by double precision; only the centre of a circle is closer
	count, logs, limbs := p.nu.Re.Len(), len(t.sources.logs), w.farLimbs
	re, im := p.nu.Short(limbs).ScaleRat(integer(-t.side)).Fixed(0)
	first, closeness := w.farDegree(), make([]int, t.sources.rows)
	for _, leading := range t.leading[p.first : p.last+1] {
		first = min(first, leading.degree)
	}
	for d, lowest := first, toFloat64(t.lowest); d < len(closeness); d++ {
		nearest := math.Inf(1)
		for k := range count {
			nearest = min(nearest, math.Hypot(lowest+float64(d)+re.Float64(k), im.Float64(k)))
		}
		if nearest < resolved {
			nearest = math.Exp2(float64(plusReal(p.nu, w.rat(times(-t.side, plus(t.lowest, d)))).Magnitude() - 2))
		}
		closeness[d] = max(0, -int(math.Floor(math.Log2(nearest))))
	}
	headroom := logs * slices.Max(closeness)
	kernel := newMatrix(logs, t.sources.rows, 2*count, limbs, t.sources.exponent+headroom)
	exponent, source, inverter := lanes.New(1, limbs), lanes.New(2, limbs), lanes.NewInverter(count, limbs)
	work := lanes.NewBatch(4, func(int) (int, int) { return count, limbs })
	x, y, top := work[0], work[1], lanes.Complex{Re: work[2], Im: work[3]}
	for d := first; d < kernel.rows && !w.pool.Stopped(); d++ {
		exponent.SetRat(0, plus(t.lowest, d))
		x.Set(re)
		y.Set(im)
		x.AddToAll(exponent)
		x.Carry()
		x.Shift(closeness[d])
		y.Shift(closeness[d])
		inverse := inverter.Invert(x, y)
		for l, part := range kernel.logs {
			source.Set(t.sources.logs[l].At(d))
			source.Shift(-headroom)
			for k, sum := range []lanes.Vec{top.Re, top.Im} {
				sum.Clear()
				sum.AddToAll(source.Lane(k))
				for i := 0; i < 2 && l > 0; i++ {
					sum.Sub(kernel.logs[l-1].At(d).Slice(k*count, (k+1)*count))
				}
				sum.Carry()
			}
			lanes.SetComplexProduct(part.At(d).Slice(0, count), part.At(d).Slice(count, 2*count), top, inverse)
			part.At(d).Shift(closeness[d])
		}
	}
	return w.applyToKernel(t.coefficients, kernel, p, func(n int) int { return t.leading[n].degree })
}
