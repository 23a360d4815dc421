package fit

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/pslq/internal/refusal"
)

// A searcher is the state of one [Search].
type searcher struct {
	x       ball.Real
	digits  int
	options Options

	library      library
	evaluator    expr.Evaluator
	constants    []element
	dependencies []*expr.Expr
	tries        int
	heldDigits   int
}

const (
	// extraDigits make the errors of a basis negligible beside that of x.
	extraDigits = 12
	// Digits beyond so many for each element only slow the search. They still
	// have to confirm its result.
	digitsPerElement = 30
	leastDigits      = 200
)

func (s *searcher) pslqOptions(height int) pslq.Options {
	return pslq.Options{Height: height, WrongDigits: s.options.WrongDigits, EarlierTries: s.tries, Threads: s.options.Threads}
}

func (s *searcher) finish(result Result) Result {
	result.Dependencies, result.Tries = s.dependencies, s.tries
	if result.Outcome != pslq.Found {
		result.HeldDigits = s.heldDigits
	} else if result.SpareDigits != ball.AllDigits {
		// A search counts digits from those of its largest number, not from x.
		result.DigitsUsed = max(min(result.DigitsUsed, s.digits+1-result.WrongDigits-result.SpareDigits), 1)
	}
	return result
}

// isWorthTrying reports whether the digits could confirm coefficients of one
// digit. An open search, which has many large bases to get through, asks more.
func (s *searcher) isWorthTrying(size int) bool {
	const luck, quickSize = 6, 30
	height := 1
	if s.options.isOpen() && size > quickSize {
		height = pslq.DefaultHeight
	}
	return s.digits+luck >= pslq.DigitsNeeded(size+1, pslq.Options{Height: height})
}

// trySpace searches one space, if there is any hope.
func (s *searcher) trySpace(ctx context.Context, sp space) (Result, error) {
	size, height := sp.size()+len(s.constants), s.options.height(sp.weight)
	result := Result{Basis: sp.String(), Size: size}
	result.NormBound, result.DigitsNeeded = big.NewInt(1), pslq.DigitsNeeded(size+1, s.pslqOptions(height))
	if !s.isWorthTrying(size) {
		return result, nil
	}
	basis, err := s.library.basis(ctx, sp)
	if err != nil {
		return Result{}, err
	}
	a := attempt{basis: append(basis, s.constants...), height: height, digits: s.digits}
	if sp.family != Unspecified {
		a.digits = min(s.digits, leastDigits+size*max(digitsPerElement, 2*height))
	}
	outcome, err := s.try(ctx, a)
	for _, other := range a.variants() {
		if err != nil || outcome.Outcome == pslq.Found {
			break
		}
		var second Result
		if second, err = s.try(ctx, other); second.Outcome == pslq.Found {
			outcome = second
		}
	}
	if errors.Is(err, pslq.ErrStalled) && s.options.isOpen() {
		return result, nil
	}
	outcome.Basis, outcome.Size = result.Basis, size
	return outcome, err
}

// try makes an attempt, and repeats it if that finds the basis dependent or a
// fit that the remaining digits refute.
func (s *searcher) try(ctx context.Context, a attempt) (Result, error) {
	values, err := s.values(ctx, a)
	if err != nil {
		return Result{}, err
	}
	x := s.x
	if a.digits < s.digits {
		x = x.Round(ball.Bits(a.digits)).Widen(x.Scale(-int(ball.Bits(a.digits))).Mid)
	}
	options := s.pslqOptions(a.height)
	if len(s.constants) == 0 {
		options.Unscaled = len(values)
	}
	var found pslq.Result
	if values = append([]ball.Real{x}, values...); a.anchor > 0 {
		found, err = findModulo(ctx, values, a.anchor, a.basis[a.anchor-1].parts, options)
	} else {
		found, err = pslq.Find(ctx, values, options)
	}
	s.tries, s.heldDigits = s.tries+1, max(s.heldDigits, found.HeldDigits)
	if err != nil || found.Outcome != pslq.Found {
		return Result{Result: found}, err
	}
	if found.Relation[0].Sign() == 0 {
		a.basis, a.anchor = s.dropDependent(a, found.Relation[1:]), 0
		if len(a.basis) == 0 {
			return Result{}, errZeroBasis
		}
		return s.try(ctx, a)
	}
	result := a.closedForm(found)
	if a.digits == s.digits {
		return result, nil
	}
	if confirmed, err := s.confirm(ctx, &result); confirmed || err != nil {
		return result, err
	}
	a.digits = s.digits
	return s.try(ctx, a)
}

// values evaluates a basis.
func (s *searcher) values(ctx context.Context, a attempt) ([]ball.Real, error) {
	digits := a.digits + extraDigits
	// Bases come in rising size. Few distinct precisions let them share values.
	rounded := min(1<<bits.Len(uint(digits)), max(s.digits+extraDigits, digits))
	values, err := s.evaluator.Reals(ctx, a.formulas(), rounded)
	if err != nil {
		return nil, err
	}
	for i, e := range a.basis {
		values[i] = values[i].MulRat(a.scale(e), ball.Bits(digits)+64)
	}
	return values, nil
}

// confirm compares a fit with all digits of x, and counts them as spare.
func (s *searcher) confirm(ctx context.Context, result *Result) (bool, error) {
	values, err := s.evaluator.Reals(ctx, []*expr.Expr{result.Fit}, s.digits+extraDigits)
	if err != nil {
		return false, err
	}
	difference := s.x.Sub(values[0], 64)
	if difference.IsZero() {
		result.SpareDigits = ball.AllDigits
		return true, nil
	}
	for wrong := 0; wrong <= s.options.WrongDigits; wrong++ {
		if difference.ContainsZero() {
			result.WrongDigits = wrong
			result.SpareDigits = max(result.SpareDigits, min(s.digits, values[0].Digits())-wrong-result.DigitsUsed)
			return true, nil
		}
		difference = difference.Widen(new(big.Float).Mul(difference.Rad, big.NewFloat(9)))
	}
	return false, nil
}

var errZeroBasis = refusal.Inputf("all constants of the basis are zero")

// dropDependent notes a relation within a basis, and returns the basis without
// the last element in it. If that is a given constant, it stays out for good.
func (s *searcher) dropDependent(a attempt, relation []*big.Int) []element {
	s.dependencies = append(s.dependencies, expr.Combination(a.coefficients(relation, big.NewInt(1)), a.formulas()))
	last := len(relation) - 1
	for relation[last].Sign() == 0 {
		last--
	}
	isLast := func(e element) bool { return e == a.basis[last] }
	s.constants = slices.DeleteFunc(slices.Clone(s.constants), isLast)
	return slices.Delete(slices.Clone(a.basis), last, last+1)
}

// takeConstants keeps an independent part of the given constants. A search with
// x could miss their relations, by finding one with x first.
func (s *searcher) takeConstants(ctx context.Context) error {
	for _, formula := range s.options.Constants {
		own := *formula // The same constant may be given twice.
		s.constants = append(s.constants, element{formula: &own})
	}
	for len(s.constants) > 1 {
		options := s.pslqOptions(2 * s.options.height(0))
		a := attempt{basis: s.constants, digits: max(pslq.DigitsNeeded(len(s.constants), options), min(s.digits, leastDigits))}
		values, err := s.values(ctx, a)
		if err != nil {
			return err
		}
		found, err := pslq.Find(ctx, values, options)
		if err != nil || found.Outcome != pslq.Found {
			return err
		}
		s.dropDependent(a, found.Relation)
	}
	return nil
}
