package crosscheck

// How two results are compared.
//
// Each side is a source of balls, one for each term at each point. A term that
// one side lacks counts as an exact zero there. Two balls
//
//   - agree if no two of their points differ by more than half a unit in the
//     last digit asked for, or if both hold zero and are negligible beside the
//     largest term at that point;
//   - differ if that fails although they have no point in common;
//   - are undecided otherwise. Then the numerical engine is asked for more digits.
//
// So a term is never passed because a ball is wide, and never failed for it.

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/numeric/ball"
)

const (
	// guardDigits are computed beyond those asked for, so that the errors of
	// both sides together stay well below half a unit in the last digit.
	guardDigits = 2
	// maxAttempts bounds how often a source is asked for more digits.
	maxAttempts = 3
)

// A termKey names one coefficient of a result.
type termKey struct {
	order    int
	monomial plan.Monomial
}

func (k termKey) compare(other termKey) int {
	return cmp.Or(cmp.Compare(k.order, other.order), cmp.Compare(k.monomial, other.monomial))
}

// A table holds the terms of a result at one point.
type table map[termKey]ball.Real

// A source computes a table for each point, or a single one for a constant.
type source func(ctx context.Context, digits int) ([]table, error)

// keysOf lists in order the terms that occur in any of the tables.
func keysOf(tables ...table) []termKey {
	all := table{}
	for _, t := range tables {
		maps.Copy(all, t)
	}
	return slices.SortedFunc(maps.Keys(all), termKey.compare)
}

// scale is log₁₀ of the largest term that is not zero, or 0 if there is none.
func (t table) scale() float64 {
	largest := math.Inf(-1)
	for _, x := range t {
		largest = max(largest, ball.Log10(x.AbsLower()))
	}
	if math.IsInf(largest, -1) {
		return 0
	}
	return largest
}

// negligible reports whether x cannot be told from zero, and would not show in
// the given digits of a number of the size 10^scale.
func negligible(x ball.Real, scale float64, digits int) bool {
	return x.ContainsZero() && ball.Log10(x.AbsUpper()) <= scale-float64(digits)
}

// significant lists in order the terms that are not negligible.
func (t table) significant(digits int) []termKey {
	scale := t.scale()
	return slices.DeleteFunc(keysOf(t), func(key termKey) bool { return negligible(t[key], scale, digits) })
}

// shortfall is the number of digits that the tables lack before each term is
// either negligible or known to the given digits.
func shortfall(tables []table, digits int) int {
	lacking := 0
	for _, t := range tables {
		for _, key := range t.significant(digits) {
			lacking = max(lacking, digits-t[key].Digits())
		}
	}
	return lacking
}

// precisely asks s until its terms are good for printing the given digits.
func (s source) precisely(ctx context.Context, digits int) ([]table, error) {
	asked := digits + guardDigits
	for range maxAttempts {
		tables, err := s(ctx, asked)
		if err != nil {
			return nil, err
		}
		lacking := shortfall(tables, digits+1)
		if lacking == 0 {
			return tables, nil
		}
		asked += lacking + guardDigits
	}
	return nil, graph.OutOfReachf("cancellations leave fewer than %d digits that can be vouched for", digits)
}

// A verdict is the outcome of comparing two balls.
type verdict int

const (
	agree verdict = iota
	differ
	undecided
)

// judge compares x and y to the given digits. scale is that of their table.
func judge(x, y ball.Real, scale float64, digits int) verdict {
	switch {
	case negligible(x, scale, digits) && negligible(y, scale, digits):
		return agree
	case x.Sign()*y.Sign() > 0 && distance(x, y).Scale(1).AbsUpper().Cmp(unitOf(x, digits)) <= 0:
		return agree
	case x.Overlaps(y):
		return undecided
	}
	return differ
}

// undecidedDigits is how many more digits values need before each of their
// terms either agrees with the expected one or differs from it.
func undecidedDigits(values, expected []table, digits int) int {
	lacking := 0
	for i := range values {
		scale := values[i].scale()
		for _, key := range keysOf(values[i], expected[i]) {
			x, y := values[i][key], expected[i][key]
			if judge(x, y, scale, digits) != undecided {
				continue
			}
			lacking = max(lacking, guardDigits)
			if x.ContainsZero() && !y.ContainsZero() {
				lacking = max(lacking, int(math.Ceil(scale-ball.Log10(y.AbsLower()))))
			}
		}
	}
	return lacking
}

// distance is x − y to a few digits.
func distance(x, y ball.Real) ball.Real { return x.Sub(y, 64) }

// unitOf is the value of a 1 in the given significant digit of x ≠ 0.
func unitOf(x ball.Real, digit int) *big.Float {
	return new(big.Float).SetPrec(64).SetRat(ball.PowerOfTen(leadingPlace(x) - digit + 1))
}

// leadingPlace is the power of ten of the first digit of x ≠ 0. A number a
// hair below a power of ten, as an inexact 1 may be, counts as that power.
func leadingPlace(x ball.Real) int {
	place := int(math.Floor(ball.Log10(x.AbsUpper()) + 1e-6))
	top := new(big.Rat)
	x.Abs().Mid.Rat(top)
	if x.Rad != nil {
		radius, _ := x.Rad.Rat(nil)
		top.Add(top, radius)
	}
	if top.Cmp(ball.PowerOfTen(place)) < 0 {
		place--
	}
	return place
}

// departure is the significant digit of x in which a different y leaves it. It
// goes by their distance, so that a carry does not move it.
func departure(x, y ball.Real) int {
	if x.Sign()*y.Sign() <= 0 {
		return 1
	}
	// A digit that is off by one may look a little less so, once the digits
	// after it are rounded.
	const nearlyOne = 0.95
	place := math.Floor(ball.Log10(distance(x, y).AbsUpper()) - math.Log10(nearlyOne))
	return max(leadingPlace(x)-int(place)+1, 1)
}
