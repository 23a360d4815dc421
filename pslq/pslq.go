// Package pslq finds integer relations m₁x₁ + … + mₙxₙ = 0 among numbers that
// are known to limited precision, or proves that there is no small one.
//
// With enough freedom in the coefficients, any digits satisfy some relation. So
// the search takes in the digits from the left, a few at a time, and a relation
// counts only if it goes on to hold for many digits that had no part in finding
// it. The error of each number is its radius; nothing beyond that is assumed.
package pslq

import (
	"context"
	"math"
	"math/big"
	"runtime"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq/internal/lattice"
	"github.com/feynperiod/feynperiod/pslq/internal/refusal"
)

// ErrInput marks wrong input to this package and those below it: bad syntax, a
// divergent sum, a limit exceeded. Test for it with [errors.Is].
var ErrInput = refusal.ErrInput

// ErrStalled reports that rounding errors stopped a search. It can happen with
// several hundred numbers, and says nothing about a relation.
var ErrStalled = lattice.ErrStalled

// MaxNumbers is the most numbers that [Find] takes.
const MaxNumbers = lattice.MaxRows

// DefaultHeight is the height that [Options] stand for if they name none.
const DefaultHeight = 4

// Options adjust a search. The zero value suits numbers with proven radii.
type Options struct {
	// Height draws the line between the two negative outcomes: it is [None] if
	// all relations of norm below 10^Height are ruled out. Larger relations are
	// found all the same, as far as the digits reach.
	Height int
	// WrongDigits is by how many digits the errors may exceed the radii.
	WrongDigits int
	// EarlierTries counts the searches already made for the same purpose. More
	// tries give chance more openings, so a relation needs more spare digits.
	EarlierTries int
	// Unscaled is how many numbers at the end of the list are known to carry no
	// power of ten, however tiny or huge. That may save a second try.
	Unscaled int
	// Threads limits the cores used; 0 means all.
	Threads int
	// Progress, if set, is told which fraction of the digits has been used.
	Progress func(fraction float64)
}

// An Outcome is one of the three answers of a search.
type Outcome int

// The outcomes.
const (
	// TooFewDigits: a relation below the height is neither confirmed nor ruled out.
	TooFewDigits Outcome = iota
	// None: there is no relation below the height, and none was found above it.
	None
	// Found: a relation is confirmed.
	Found
)

// String is "found", "none" or "too few digits".
func (o Outcome) String() string {
	switch o {
	case Found:
		return "found"
	case None:
		return "none"
	default:
		return "too few digits"
	}
}

// A Result is the answer of [Find].
type Result struct {
	Outcome Outcome

	// Relation is set if the outcome is [Found]. Its entries have no common
	// factor, and the first that is not zero is positive.
	Relation []*big.Int
	// DigitsUsed went into finding the relation, and SpareDigits more confirm
	// it. The latter is [ball.AllDigits] if the relation holds exactly.
	DigitsUsed, SpareDigits int
	// WrongDigits is by how many digits the relation misses the radii, within
	// the allowance of the options.
	WrongDigits int

	// NormBound is set for the other outcomes. It is proven that any relation
	// has at least this Euclidean norm, even with the allowed wrong digits.
	NormBound *big.Int
	// Rescaled says that NormBound refers to the numbers after tiny and huge
	// ones were brought to the size of the others by powers of ten.
	Rescaled bool
	// DigitsNeeded is set if the outcome is [TooFewDigits]. So many would find
	// or rule out any relation below the height.
	DigitsNeeded int
	// HeldDigits is set if a relation held for so many digits, far more than by
	// chance, and then failed. The digits after them may be wrong.
	HeldDigits int
}

// Find searches for an integer relation among x. If there are several
// independent ones, it finds one of the smallest. It takes from 2 to [MaxNumbers]
// numbers. That there is no relation is an outcome; the errors are [ErrInput],
// [ErrStalled] and that of ctx.
func Find(ctx context.Context, x []ball.Real, options Options) (Result, error) {
	if len(x) < 2 || len(x) > MaxNumbers {
		return Result{}, refusal.Inputf("a relation needs from 2 to %d numbers, not %d", MaxNumbers, len(x))
	}
	options = options.withDefaults()
	result, err := search(ctx, x, options)
	if err != nil || result.Outcome == Found {
		return result, err
	}
	scaled, exponents := rescale(x, min(max(len(x)-options.Unscaled, 0), len(x)))
	if scaled == nil {
		return result, nil
	}
	options.EarlierTries++
	second, err := search(ctx, scaled, options)
	if second.Outcome == Found {
		second.Relation = unscale(second.Relation, exponents)
	} else if result.Outcome == None {
		return result, err
	}
	second.HeldDigits = max(second.HeldDigits, result.HeldDigits)
	second.Rescaled = second.Outcome != Found
	return second, err
}

func (o Options) withDefaults() Options {
	if o.Height <= 0 {
		o.Height = DefaultHeight
	}
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	if o.Progress == nil {
		o.Progress = func(float64) {}
	}
	o.WrongDigits, o.EarlierTries = max(o.WrongDigits, 0), max(o.EarlierTries, 0)
	return o
}

// confidence is −log₁₀ of the chance of a false relation in all tries together.
const confidence = 8

// spareNeeded returns the spare digits that confirm a relation among n numbers.
// Try k gets the share 1/k² of the risk, so that the sum over tries is bounded.
func (o Options) spareNeeded(n int) float64 {
	return confidence + math.Log10(float64(n)) + 2*math.Log10(float64(o.EarlierTries+1))
}

// DigitsNeeded estimates how many digits of n numbers of similar size let
// [Find] confirm or rule out any relation below the height of the options.
func DigitsNeeded(n int, options Options) int {
	options = options.withDefaults()
	// The diagonal of a reduced H falls by about this much a row, and the
	// bound rests on its worst entry.
	const slope = 0.011
	// The last stride before a relation shows may take some digits too many.
	const overshoot = 4
	perNumber := float64(options.Height) + slope*float64(n) + 0.2
	return int(math.Ceil(float64(n)*perNumber+options.spareNeeded(n))) + overshoot + options.WrongDigits
}
