// Package fit recognises a number as a rational combination of multiple zeta
// values, alternating sums or given constants, from its digits alone.
//
// It tries bases from small to large with [pslq.Find], because a small basis
// needs fewer digits, and asks for more spare digits with every try. See
// docs/fitting.md.
package fit

import (
	"context"
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// Options say where to look. The zero value searches all MZVs and alternating
// sums, as far as the digits reach.
type Options struct {
	// Weight admits one weight only, and MaxWeight any mix of weights up to it.
	// At most one of them is set. A period at L loops has MaxWeight 2L − 3.
	Weight, MaxWeight int
	// Family restricts the kind of numbers.
	Family Family
	// Constants are the whole basis if none of the above is set. Otherwise they
	// join each basis that is tried.
	Constants []*expr.Expr

	// Height is as in [pslq.Options]. By default it grows with the weight, as
	// the coefficients of periods do.
	Height int
	// WrongDigits is by how many digits the error may exceed the radius.
	WrongDigits int
	// EarlierTries is the [Result.Tries] of the last search for the same number.
	EarlierTries int
	// Threads limits the cores used; 0 means all.
	Threads int
	// Progress, if set, is told of each basis before it is tried.
	Progress func(basis string, done, total int)
}

// A Result is the answer of [Search].
type Result struct {
	// Result is that of the search in Basis. In its Relation the number comes first.
	pslq.Result
	// Basis describes the basis that the outcome refers to, and Size counts it.
	Basis string
	Size  int
	// Fit is the closed form, if the outcome is [pslq.Found].
	Fit *expr.Expr
	// Dependencies are combinations of the basis that vanish. For each, the last
	// constant in it was left out.
	Dependencies []*expr.Expr

	// Bounds has, if there is no fit, the results for the whole family at the
	// highest weights and at all together. It is empty for an open search.
	Bounds []Result
	// Tries counts the searches for a relation, the earlier ones included.
	Tries int

	number *mzv.Number
	// outlook is a clause on the smallest basis that the digits left undecided.
	outlook string
}

// Number returns the fit, if there is one and it was made of MZVs alone.
func (r Result) Number() (mzv.Number, bool) {
	if r.number == nil {
		return mzv.Number{}, false
	}
	return *r.number, true
}

// Search looks for a closed form of x, whose radius tells its digits. That there is
// none is an outcome. Wrong options are refused as [pslq.ErrInput], and a basis of
// several hundred elements may end in [pslq.ErrStalled].
func Search(ctx context.Context, x ball.Real, options Options) (Result, error) {
	spaces, err := options.spaces()
	if err != nil {
		return Result{}, err
	}
	if x.ContainsZero() {
		return fitZero(x), nil
	}
	s := &searcher{x: x, digits: usableDigits(x), options: options, tries: options.EarlierTries}
	if err := s.takeConstants(ctx); err != nil {
		return Result{}, err
	}
	results := make([]Result, len(spaces))
	for i, sp := range spaces {
		if options.Progress != nil {
			options.Progress(sp.String(), i, len(spaces))
		}
		if results[i], err = s.trySpace(ctx, sp); err != nil {
			return Result{}, err
		}
		if results[i].Outcome == pslq.Found {
			results[i].Basis = options.describe(sp)
			return s.finish(results[i]), nil
		}
	}
	return s.finish(options.summarise(spaces, results)), nil
}

// usableDigits returns the digits of x. An exact number gets those that it has,
// and then enough zeros for any basis that is quick to search.
func usableDigits(x ball.Real) int {
	digits := x.Digits()
	if x.IsExact() {
		exponent := x.Mid.MantExp(nil)
		digits = 1000 + int(x.Mid.MinPrec()) + max(exponent, -exponent)
	}
	return min(digits, expr.MaxDigits)
}

// zeroDigits is how many zeros after the point confirm that a number is zero.
const zeroDigits = 10

func fitZero(x ball.Real) Result {
	result := Result{Basis: "rational numbers", Size: 1}
	zeros := ball.AllDigits
	if !x.IsZero() {
		zeros = int(-float64(x.AbsUpper().MantExp(nil)) * math.Log10(2))
	}
	if zeros < zeroDigits {
		result.NormBound, result.DigitsNeeded = big.NewInt(1), zeroDigits+2
		return result
	}
	result.Outcome, result.SpareDigits = pslq.Found, zeros
	result.Relation = []*big.Int{big.NewInt(1), new(big.Int)}
	result.Fit, result.number = expr.FromNumber(mzv.Number{}), &mzv.Number{}
	return result
}
