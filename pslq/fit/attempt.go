package fit

import (
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// An attempt is one way to search one basis.
type attempt struct {
	basis  []element
	height int
	digits int // At most so many digits of x take part.
	// evenZetas puts ζ(2k) for π^2k. Periods have smaller coefficients so, while
	// formulas that people write have them smaller with π.
	evenZetas bool
	// anchor, if positive, is the place in the relation of the anchor that the
	// numbers are reduced by.
	anchor int
}

// variants lists further ways to search the basis. Only a fit counts of them, for
// their bounds would be hard to state.
func (a attempt) variants() (others []attempt) {
	if len(a.basis) > openSearchSize {
		return nil
	}
	if slices.ContainsFunc(a.basis, func(e element) bool { return e.piPower > 0 }) {
		others = append(others, attempt{basis: a.basis, height: a.height, digits: a.digits, evenZetas: true})
	}
	// Of mixed weights, either of the two highest may have the longer coefficient.
	for i, e := range slices.Backward(a.basis) {
		if e.parts != nil && len(others) < 2 && a.digits > pslq.DefaultHeight*len(a.basis) {
			others = append(others, attempt{basis: a.basis, height: a.height, digits: a.digits, anchor: i + 1})
		}
	}
	return others
}

func (a attempt) formulas() []*expr.Expr {
	formulas := make([]*expr.Expr, len(a.basis))
	for i, e := range a.basis {
		formulas[i] = e.formula
	}
	return formulas
}

func (a attempt) scale(e element) *big.Rat {
	if a.evenZetas {
		return evenZeta(e.piPower)
	}
	return big.NewRat(1, 1)
}

// coefficients returns the multiples of the basis in m, over a divisor.
func (a attempt) coefficients(m []*big.Int, divisor *big.Int) []*big.Rat {
	coefficients := make([]*big.Rat, len(m))
	for i, e := range a.basis {
		c := new(big.Rat).SetFrac(m[i], divisor)
		coefficients[i] = c.Mul(c, a.scale(e))
	}
	return coefficients
}

// closedForm solves a relation for x.
func (a attempt) closedForm(found pslq.Result) Result {
	coefficients := a.coefficients(found.Relation[1:], new(big.Int).Neg(found.Relation[0]))
	var number mzv.Number
	for i, e := range a.basis {
		switch {
		case coefficients[i].Sign() == 0:
		case e.number == nil:
			return Result{Result: found, Fit: expr.Combination(coefficients, a.formulas())}
		default:
			number = number.Add(e.number.Scale(coefficients[i]))
		}
	}
	return Result{Result: found, Fit: expr.FromNumber(number), number: &number}
}
