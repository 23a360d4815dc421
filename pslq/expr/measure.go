package expr

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

// A Measurement is a list of numbers from elsewhere, made ready for a search
// for relations.
type Measurement struct {
	Values []ball.Real
	// Digits is the precision of the least precise of them.
	Digits int
	// WrongDigits is how many last digits a search should allow to be wrong.
	WrongDigits int
	// Notes tell how text was read, and of padding that was left out.
	Notes []string
}

// Measure evaluates real expressions to the precision that they really have. A
// decimal keeps all its digits, except for any padding: trailing zeros or nines,
// or the expansion of a shorter binary float. If there is no decimal, exact
// formulas get the given digits. With limit set, nothing gets more than that.
func Measure(ctx context.Context, list []*Expr, digits int, limit bool) (Measurement, error) {
	m := Measurement{Digits: ball.AllDigits}
	unpadded, written := make([]*Expr, len(list)), 0
	for i, e := range list {
		var notes []string
		unpadded[i], notes = e.unpadded()
		for _, note := range slices.Concat(e.Notes(), notes) {
			if !slices.Contains(m.Notes, note) {
				m.Notes = append(m.Notes, note)
			}
		}
		written = max(written, e.writtenDigits())
	}
	working := digits
	if written > 0 {
		working = min(written+2*guardDigits, MaxDigits)
	}
	var err error
	if m.Values, err = new(Evaluator).Reals(ctx, unpadded, working); err != nil {
		return Measurement{}, err
	}
	for i, x := range m.Values {
		if (limit || written == 0) && !x.IsExact() && x.Digits() > digits {
			m.Values[i] = x.Widen(new(big.Float).Mul(x.AbsUpper(), units(ball.FromInt64(1), -digits)))
		}
		switch {
		case !x.ContainsZero():
			m.Digits = min(m.Digits, m.Values[i].Digits()+1, ball.AllDigits)
		case !list[i].IsExact() && !x.IsZero(): // A decimal zero has as many digits as zeros.
			m.Digits = min(m.Digits, max(int(math.Round(-ball.Log10(x.AbsUpper()))), 0)+1)
		}
	}
	if m.Digits < ball.AllDigits && (limit || written == 0) {
		m.Digits = min(m.Digits, digits)
	}
	if written > 0 {
		m.WrongDigits = wrongDigits(m.Digits)
	}
	return m, nil
}

// wrongDigits allows for the last digits that a computation of so many loses. It
// stays below the stray digits that may follow padding.
func wrongDigits(digits int) int { return min(max(digits/12, 3), strayDigits-2) }
