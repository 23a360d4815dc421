package propagator

// The Fourier transform is taken as F[f](k) = ∫ f(x) exp(2i k·x) d^Dx/π^(D/2),
// which turns a chain into a product with no further factor. It takes the scalar
// edge of power q to Γ(D/2−q)/Γ(q) times that of power D/2−q, the vector x to
// ∂/(2i), and ∂ to −2ik. An edge of odd rank has an imaginary transform, whose
// factor i is left out here.

import (
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
)

// Fourier returns the transform as a factor times a propagator, over i if the
// rank is odd. It reports false on a pole.
func (p Propagator) Fourier(half eps.Rational) (transform Propagator, factor assembly.Factor, ok bool) {
	if OnPole(p.Power, p.Rank(), half) {
		return p.fourierOfDerivative(half)
	}
	most, parity := 0, p.Rank()%2
	for _, t := range p.Numerator {
		most = max(most, t.vectors())
	}
	// Against the common Γ functions each term keeps two polynomials, so that
	// none of them is singular by itself.
	lowest := margin(p.Power, parity, half)
	numerator := p.Numerator.flatMap(func(t Term) (terms []Term) {
		m := t.vectors()
		t = t.scaled(assembly.Pochhammer(p.Power.Add(eps.Frac(m, 2)), (most-m)/2).Mul(eps.Int(-1).Pow(m / 2)))
		for j, level := range t.pairings() {
			terms = append(terms, level.Scaled(assembly.Pochhammer(lowest, (m-parity)/2-j).Mul(eps.Frac(-1, 2).Pow(j)))...)
		}
		return terms
	})
	factor = assembly.Gamma(lowest, 1).Times(assembly.Gamma(p.Power.Add(eps.Frac(most, 2)), -1))
	return Propagator{half.Sub(p.Power), numerator}, factor, true
}

// fourierOfDerivative transforms the derivative of an integrable scalar edge,
// which exists as a distribution whatever its own pole.
func (p Propagator) fourierOfDerivative(half eps.Rational) (transform Propagator, factor assembly.Factor, ok bool) {
	form, ok := p.Differential()
	if !ok || len(form) != 1 || assembly.IsGammaPole(half.Sub(p.Base(form[0]))) {
		return transform, factor, false
	}
	m := form[0].vectors()
	factor = ScalarFourier(p.Base(form[0]), half).Scaled(eps.Int(-2).Pow(m).Mul(eps.Int(-1).Pow(m / 2)))
	return Propagator{half.Sub(p.Power), form}, factor, true
}

// ScalarFourier returns Γ(D/2−power)/Γ(power), which must not be on a pole.
func ScalarFourier(power, half eps.Rational) assembly.Factor {
	return assembly.Gamma(half.Sub(power), 1).Times(assembly.Gamma(power, -1))
}

// Chain integrates over the vertex at which p ends and q starts, in the measure
// of a plan. This is the paper's convolution formula. It reports false on a pole.
func Chain(p, q Propagator, dim graph.Dimension) (chain Propagator, factor assembly.Factor, ok bool) {
	first, firstFactor, firstOK := p.Fourier(dim.Half())
	second, secondFactor, secondOK := q.Fourier(dim.Half())
	if !firstOK || !secondOK {
		return chain, factor, false
	}
	product := first.Times(second)
	if OnPole(product.Power, product.Rank(), dim.Half()) {
		return chain, factor, false
	}
	chain, factor, _ = product.Fourier(dim.Half())
	if p.Rank()%2 != 0 && q.Rank()%2 != 0 {
		factor = factor.Scaled(eps.Int(-1))
	}
	return chain, factor.Times(firstFactor).Times(secondFactor).Times(assembly.Gamma(dim.Lambda(), 1)), true
}
