package poly

import (
	"fmt"
	"strings"
)

// The last two variables are z and zb.
const (
	Z  = Variables - 2
	Zb = Variables - 1
)

// Kinematic names these two.
func Kinematic(x int) string { return [...]string{"z", "zb"}[x-Z] }

// Format writes the start of a polynomial with small coefficients, for a message.
func (r *Ring) Format(p Polynomial, name func(x int) string) string {
	const shown = 8
	var text strings.Builder
	for _, t := range p[:min(len(p), shown)] {
		var factors []string
		numerator, denominator, _ := r.Field.Small(t.Value)
		if size := max(numerator, -numerator); size != denominator || t.Monomial == (Monomial{}) {
			factors = append(factors, strings.TrimSuffix(fmt.Sprintf("%d/%d", size, denominator), "/1"))
		}
		for x := range Variables {
			if n := t.Degree(x); n > 0 {
				factors = append(factors, strings.TrimSuffix(fmt.Sprintf("%s^%d", name(x), n), "^1"))
			}
		}
		sign := " + "
		if numerator < 0 {
			sign = " - "
		}
		text.WriteString(sign + strings.Join(factors, "*"))
	}
	if len(p) > shown {
		fmt.Fprintf(&text, " + … (%d terms)", len(p))
	}
	return strings.TrimSpace(strings.TrimPrefix(text.String(), " + "))
}
