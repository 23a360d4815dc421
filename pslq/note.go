package pslq

import (
	"fmt"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

// Note is a sentence on what the outcome rests on.
func (r Result) Note() string {
	switch {
	case r.Outcome == TooFewDigits:
		return fmt.Sprintf("too few digits: about %d would be needed", r.DigitsNeeded)
	case r.Outcome == None && r.Rescaled:
		return "with the powers of ten of tiny and huge numbers taken out, any relation has a norm of at least " + r.boundText()
	case r.Outcome == None:
		return "any relation has a norm of at least " + r.boundText()
	case r.SpareDigits == ball.AllDigits:
		return "it holds exactly"
	}
	unit := "digits"
	if r.DigitsUsed == 1 {
		unit = "digit"
	}
	note := fmt.Sprintf("found with %d %s and confirmed by %d more", r.DigitsUsed, unit, r.SpareDigits)
	switch {
	case r.WrongDigits == 1:
		note += "; it misses the last digit"
	case r.WrongDigits > 1:
		note += fmt.Sprintf("; it misses the last %d digits", r.WrongDigits)
	}
	return note
}

// boundText writes NormBound briefly, rounded down.
func (r Result) boundText() string {
	if r.NormBound == nil {
		return "1"
	}
	digits := r.NormBound.String()
	if r.NormBound.Cmp(big.NewInt(1e6)) < 0 {
		return digits
	}
	return fmt.Sprintf("%s.%se%d", digits[:1], digits[1:2], len(digits)-1)
}
