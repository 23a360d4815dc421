package graph

import (
	"math/big"
	"strings"

	"github.com/feynperiod/feynperiod/graph/eps"
)

// maxDimension bounds D at ε = 0.
const maxDimension = 100

// A Dimension is a rational number above 2, plus a rational multiple of ε. The
// zero value is D = 4.
type Dimension struct {
	excess eps.Rational // λ − 1
}

// ParseDimension reads a dimension such as "6", "39/10", "4-eps" or "4-2eps".
// It must pass [NewDimension].
func ParseDimension(text string) (Dimension, error) {
	formula, err := ParseFormula(text)
	if err != nil {
		return Dimension{}, Inputf("dimension: %w", err)
	}
	if formula.root.mentions(lambdaSymbol) {
		return Dimension{}, Inputf("the dimension %s cannot depend on lambda", formula)
	}
	d, err := formula.Evaluate(eps.Rational{})
	if err != nil {
		return Dimension{}, Inputf("dimension: %w", err)
	}
	return NewDimension(d)
}

// NewDimension checks that d can serve as the dimension D: it is linear in ε, and
// above 2 and at most 100 at ε = 0.
func NewDimension(d eps.Rational) (Dimension, error) {
	whole, finite := d.At(new(big.Rat))
	if finite {
		slope, _ := d.Sub(eps.Const(whole)).Quo(eps.Epsilon())
		finite = slope.Degree() == 0
	}
	switch {
	case !finite:
		return Dimension{}, Inputf("the dimension %s is not linear in eps", d)
	case whole.Cmp(big.NewRat(2, 1)) <= 0:
		return Dimension{}, Inputf("the dimension must be above 2, but it is %s", d)
	case whole.Cmp(big.NewRat(maxDimension, 1)) > 0:
		return Dimension{}, Inputf("the dimension %s exceeds the limit of %d", d, maxDimension)
	}
	return Dimension{d.Mul(eps.Frac(1, 2)).Sub(eps.Int(2))}, nil
}

// Lambda returns λ = D/2 − 1.
func (d Dimension) Lambda() eps.Rational { return d.excess.Add(eps.Int(1)) }

// Half returns D/2, the power that an integration takes away.
func (d Dimension) Half() eps.Rational { return d.excess.Add(eps.Int(2)) }

// Value returns D.
func (d Dimension) Value() eps.Rational { return d.Half().Mul(eps.Int(2)) }

// Regulated reports whether D depends on ε.
func (d Dimension) Regulated() bool { return d.excess.Degree() > 0 }

// Integer returns D at ε = 0 if that is an integer, and reports whether it is.
func (d Dimension) Integer() (int, bool) {
	whole, _ := d.Value().At(new(big.Rat))
	return int(whole.Num().Int64()), whole.IsInt()
}

// Even reports whether D is an even integer at ε = 0.
func (d Dimension) Even() bool {
	whole, ok := d.Integer()
	return ok && whole%2 == 0
}

// String writes d as [ParseDimension] reads it.
func (d Dimension) String() string {
	text := d.Value().String()
	if strings.Contains(text, "/") {
		return text
	}
	return strings.Replace(text, "*", "", 1)
}
