package ring

// The model of a convolution: a function with the same high modes.
//
// An asymptotic series is term by term a Laplace transform in P and Q. At fixed τ that
// leaves one integral for each mode,
//
//	Fₙ(τ) ≈ 2 ∫ exp(−n'φ)·B dφ,   φ > |τ|,   B = (φ² − τ²)^(a−1) × a power series.
//
// It may end where exp(−Rφ) is negligible. Under it, the sum over all modes is
//
//	Σ n'·Cₙ(cos θ)·exp(−n'φ) = 2λ·sinh φ/(2·cosh φ − 2·cos θ)^(λ+1).
//
// The variable of integration is η = φ − |τ|. A first panel from η = 0 has weights that
// hold the power of η, and the others are of equal length in log η.

import (
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/scalar"
)

// A modelTerm is a sector of B. It has in row j and column k the coefficient of
// (2τ)^j·(τ² − φ²)^k.
type modelTerm struct {
	a *big.Rat
	b matrix
}

func (w *workspace) newModelTerm(s asymptotic) modelTerm {
	logs := len(s.triangle.logs)
	weights := make([][]jet, w.degree+1)
	weight := unitJet(logs, w.widePrec()).times(w.inverseGamma(s.a, 1, logs))
	for i := range weights {
		weights[i], weight = []jet{weight}, weight.timesLinear(big.NewRat(int64(w.modes), 2), 0).overLinear(plus(s.a, i), 1)
	}
	m := w.substitute(newOperator(weights, w.wideLimbs, atDiagonal, 1), s.triangle, w.degree)
	return modelTerm{s.a, w.inElementary(m).arranged(m.rows, m.cols, func(j, k int) (int, int) { return j, k })}
}

// A modelSum is the value of a model, and of its low modes.
type modelSum struct {
	whole         *big.Float
	modes         []*big.Float
	size, residue float64
}

// sumModel integrates a model at a point.
func (w *workspace) sumModel(terms []modelTerm, r rule, p point) modelSum {
	tau, _ := p.tau.Float64()
	last := float64(w.bits+guardBits/2)*math.Ln2/float64(w.modes) - math.Abs(tau)
	first := min(p.clearBits-1, 1-math.Log2(float64(w.modes)))
	var panels []panel
	if span := math.Log(max(0, last)) - first*math.Ln2; span > 0 {
		panels = w.newPanels(r, first*math.Ln2, span)
	}
	coefficients := make([]matrix, len(terms))
	powers := []jet{unitJet(1, w.widePrec())}
	for j := 0; j < w.degree && p.tau.Sign() != 0 && panels != nil; j++ {
		powers = append(powers, powers[j].scaled(w.float().SetMantExp(p.tau, 1)))
	}
	for k, term := range terms {
		coefficients[k] = w.apply(newOperator([][]jet{powers}, w.wideLimbs, atTop, 1), term.b, everything)
	}
	sums := make([]modelSum, len(panels))
	w.pool.For(len(panels), func(i int) { sums[i] = w.sumPanel(terms, coefficients, panels[i], p) })
	total := w.newModelSum()
	for _, sum := range sums {
		total.whole.Add(total.whole, sum.whole)
		total.size, total.residue = max(total.size, sum.size), max(total.residue, sum.residue)
		for n, mode := range sum.modes {
			total.modes[n].Add(total.modes[n], mode)
		}
	}
	return total
}

func (l layout) newModelSum() modelSum {
	return modelSum{l.float(), newJet(l.float(), l.modes), math.Inf(-1), math.Inf(-1)}
}

func (w *workspace) sumPanel(terms []modelTerm, coefficients []matrix, pan panel, p point) modelSum {
	sum := w.newModelSum()
	if w.pool.Stopped() || len(terms) == 0 {
		return sum
	}
	tau := w.float().Abs(p.tau)
	phi := plusReal(pan.eta, tau)
	far := plusReal(phi, tau) // φ² − τ² = η·far
	kernel, kernelPower := w.sumOverModes(pan.eta, phi, p)
	var integrand lanes.Complex // of the modes
	for k, term := range terms {
		values, power, slope := horner(coefficients[k], pan.eta.Mul(far).Neg()), plus(term.a, -1), 1
		if tau.Sign() == 0 {
			power, slope = times(2, power), 2
		} else {
			values = lower(powerJet(far.Constant(1), far.Log(), power, 1, len(values)), values)
		}
		weights, _ := pan.weights(power, slope, len(values))
		wholeWeights, pole := weights, lanes.Complex{}
		if kernelPower.Sign() != 0 {
			wholeWeights, pole = pan.weights(add(power, kernelPower), slope, len(values))
		}
		for l, value := range values {
			integrand = accumulate(integrand, value.Mul(weights[l]))
			value = value.Mul(kernel)
			sum.whole.Add(sum.whole, realSum(value.Mul(wholeWeights[l])))
			if pan.first() {
				sum.size = max(sum.size, float64(value.Magnitude()+wholeWeights[l].Magnitude()))
			}
			if pole.Re.Len() > 0 {
				sum.residue = max(sum.residue, scalar.Log2(realSum(value.Mul(pole))))
			}
		}
	}
	integrand, step := integrand.Mul(phi.ScaleRat(times(-1, w.lambda)).Exp()).Shifted(1), phi.Neg().Exp()
	for n := range sum.modes {
		sum.modes[n], integrand = realSum(integrand), integrand.Mul(step)
	}
	return sum
}

// sumOverModes returns the sum over all modes as η^power times a regular function.
func (l layout) sumOverModes(eta, phi lanes.Complex, p point) (regular lanes.Complex, power *big.Rat) {
	top, halves := sinh(phi), [2]lanes.Complex{sinh(eta.Shifted(-1)), sinh(phi.Sub(eta.Shifted(-1)))}
	if power = new(big.Rat); p.distance.Sign() == 0 {
		inverse := eta.Inverse()
		top, halves, power = top.Mul(inverse), [2]lanes.Complex{halves[0].Mul(inverse), halves[1].Mul(inverse)}, plus(times(-2, l.lambda), -1)
	}
	bottom := plusReal(halves[0].Mul(halves[1]).Shifted(2), p.distance)
	return top.Mul(bottom.Log().ScaleRat(plus(times(-1, l.lambda), -1)).Exp()).ScaleRat(times(2, l.lambda)), power
}

// horner returns the polynomials in the first row of m at x, one for each logarithm.
func horner(m matrix, x lanes.Complex) []lanes.Complex {
	values := make([]lanes.Complex, len(m.logs))
	for l := range values {
		values[l] = x.Constant(1).Scale(m.at(l, 0, m.cols-1))
		for k := m.cols - 2; k >= 0; k-- {
			values[l] = plusReal(values[l].Mul(x), m.at(l, 0, k))
		}
	}
	return values
}

// lower applies a series in δ to the coefficients of the logarithms.
func lower(factor, logs []lanes.Complex) []lanes.Complex {
	result := make([]lanes.Complex, len(logs))
	for l := range result {
		for k, value := range logs[l:] {
			result[l] = accumulate(result[l], value.Mul(factor[k]))
		}
	}
	return result
}
