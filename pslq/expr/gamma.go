package expr

// The Γ function, Euler's constant and Clausen's functions.

import (
	"github.com/feynperiod/feynperiod/numeric/zeta"
	"github.com/feynperiod/feynperiod/pslq/internal/refusal"
)

// gamma reads gamma(x).
func (p *parser) gamma(c call) *node {
	switch {
	case !p.hasShape(c, "one argument", "x"):
		return integer(0)
	case p.dialect.runsInMaple():
		p.failAt(c.position, "gamma(n) is a Stieltjes constant in Maple, which is not read; the Γ function is GAMMA(x)")
	case p.dialect == LaTeX:
		return apply(kindProduct, apply(kindEulerGamma), c.arguments[0].items[0])
	case p.dialect != PARI:
		p.notef("gamma(x) is read as the Γ function, as in PARI; Euler's constant is EulerGamma")
	}
	return apply(kindGamma, c.arguments[0].items[0])
}

// clausen reads Clₙ(θ), which is Σ sin(kθ)/kⁿ for even n and Σ cos(kθ)/kⁿ for odd n.
func (p *parser) clausen(c call) *node {
	if !p.hasShape(c, "an index and an angle, as in Cl(2,pi/3)", "xx") {
		return integer(0)
	}
	order := p.orders(c, c.arguments[0].items)
	if order == nil || !p.withinWeight(c, order[0]) {
		return integer(0)
	}
	point := apply(kindExp, apply(kindProduct, apply(kindImaginaryUnit), apply(kindAngle, c.arguments[1].items[0])))
	if order[0]%2 == 0 {
		return apply(kindIm, polylog(order[0], point))
	}
	return apply(kindRe, polylog(order[0], point))
}

func (p *pass) gamma(x value) (value, error) {
	if x.exact == nil || !x.Im.IsZero() {
		return value{}, refusal.Inputf("the argument of Gamma must be an exact rational number")
	}
	p.ceiling = min(p.ceiling, maxGammaPrecision)
	g, err := zeta.Gamma(x.exact.Re, p.prec)
	if err != nil {
		return value{}, refusal.Inputf("Gamma(%s): %w", excerpt(x.exact.Re.RatString()), err)
	}
	return realValue(g), nil
}

// maxGammaPrecision ends the pursuit of a cancellation well within the limit of Γ.
const maxGammaPrecision = maxSeriesPrecision / 2

func (p *pass) eulerGamma() (_ value, err error) {
	if p.euler.IsZero() {
		p.ceiling = min(p.ceiling, maxSeriesPrecision)
		p.euler, err = zeta.EulerGamma(p.ctx, p.prec)
	}
	return realValue(p.euler), err
}
