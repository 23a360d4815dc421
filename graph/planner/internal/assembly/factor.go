package assembly

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
)

// A Factor is an immutable scalar constant: a rational function of ε, times Γ
// functions, times the values of steps. The zero value is 0.
type Factor struct {
	Rational  eps.Rational
	gammas    []plan.GammaFactor
	constants []plan.Ref // sorted
}

// Scalar returns the factor x.
func Scalar(x eps.Rational) Factor { return Factor{Rational: x} }

// Unit returns the factor 1.
func Unit() Factor { return Scalar(eps.Int(1)) }

// IsGammaPole reports whether Γ(x) is infinite for every ε.
func IsGammaPole(x eps.Rational) bool {
	n, ok := x.Integer()
	return ok && n <= 0
}

// Gamma returns Γ(argument)^exponent. On a pole the exponent must be negative.
func Gamma(argument eps.Rational, exponent int) Factor {
	if IsGammaPole(argument) {
		return Factor{}
	}
	return Factor{Rational: eps.Int(1), gammas: []plan.GammaFactor{{Argument: argument, Exponent: exponent}}}
}

// Pochhammer returns Γ(x+n)/Γ(x) for n ≥ 0.
func Pochhammer(x eps.Rational, n int) eps.Rational {
	product := eps.Int(1)
	for k := range n {
		product = product.Mul(x.Add(eps.Int(k)))
	}
	return product
}

// Times returns the product.
func (f Factor) Times(g Factor) Factor {
	constants := slices.Concat(f.constants, g.constants)
	slices.Sort(constants)
	return Factor{f.Rational.Mul(g.Rational), slices.Concat(f.gammas, g.gammas), constants}
}

// Scaled returns x times f.
func (f Factor) Scaled(x eps.Rational) Factor {
	f.Rational = f.Rational.Mul(x)
	return f
}

// Class is the same for two factors that visibly differ by a rational function.
func (f Factor) Class() string {
	if len(f.gammas)+len(f.constants) == 0 {
		return ""
	}
	return fmt.Sprint(f.gammas, f.constants)
}

// maxShift bounds the degree that one use of Γ(x+1) = xΓ(x) may produce.
const maxShift = 24

// simplified merges the Γ functions whose arguments differ by a small integer,
// and evaluates those at integers.
func (f Factor) simplified() Factor {
	gammas := slices.Clone(f.gammas)
	slices.SortFunc(gammas, func(a, b plan.GammaFactor) int {
		return cmp.Or(a.Argument.Limit().Cmp(b.Argument.Limit()), cmp.Compare(a.Argument.String(), b.Argument.String()))
	})
	f.gammas = nil
	for _, g := range gammas {
		if n, ok := g.Argument.Integer(); ok {
			f.Rational = f.Rational.Mul(Pochhammer(eps.Int(1), n-1).Pow(g.Exponent))
		} else {
			f.merge(g)
		}
	}
	f.gammas = slices.DeleteFunc(f.gammas, func(g plan.GammaFactor) bool { return g.Exponent == 0 })
	return f
}

// merge multiplies by a Γ function whose argument is not below those of f.
func (f *Factor) merge(g plan.GammaFactor) {
	for i, base := range f.gammas {
		if shift, ok := g.Argument.Sub(base.Argument).Integer(); ok && shift <= maxShift {
			f.gammas[i].Exponent += g.Exponent
			f.Rational = f.Rational.Mul(Pochhammer(base.Argument, shift).Pow(g.Exponent))
			return
		}
	}
	f.gammas = append(f.gammas, g)
}

// String writes a factor that is made of Γ functions and a rational one.
func (f Factor) String() string {
	switch f = f.simplified(); {
	case len(f.gammas) == 0:
		return f.Rational.String()
	case f.Rational.Equal(eps.Int(1)):
		return plan.Describe(plan.Gamma{Factors: f.gammas})
	}
	return fmt.Sprintf("(%v) * %s", f.Rational, plan.Describe(plan.Gamma{Factors: f.gammas}))
}
