package crosscheck

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// String lays the report out for a reader.
func (r *Report) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s in D = %s\n", r.Kind, r.Dimension)
	for _, term := range r.Terms {
		text.WriteString("\n")
		if label := r.label(term); label != "" {
			fmt.Fprintf(&text, "coefficient of %s\n", label)
		}
		r.writeTerm(&text, term)
	}
	r.writeEstimates(&text)
	text.WriteString("\n")
	for _, sentence := range append([]string{r.Normalisation}, r.Notes...) {
		fmt.Fprintln(&text, sentence)
	}
	if r.Engine != "" && !slices.ContainsFunc(r.Checks, func(c Check) bool { return c.Kind == ClaimCheck }) {
		for _, check := range r.Checks {
			fmt.Fprintln(&text, "check:", check)
		}
	}
	switch r.Status {
	case Verified:
		fmt.Fprintf(&text, "verified to %s\n", digitCount(r.Digits))
	case Disagree:
		fmt.Fprintf(&text, "disagree: %s\n", r.Message)
	case Confirmed:
		fmt.Fprintf(&text, "confirmed to %s, by the %s engine alone\n", digitCount(r.Digits), r.Engine)
	case Computed:
		if r.Message != "" {
			fmt.Fprintf(&text, "computed by the %s engine alone, and not confirmed: %s\n", r.Engine, r.Message)
		}
	}
	return text.String()
}

// label names the power of ε and the structure of a term, where there are any.
func (r *Report) label(term Term) string {
	if strings.Contains(r.Dimension, "eps") {
		return strings.TrimSpace(fmt.Sprintf("eps^%d %s", term.Order, term.Structure))
	}
	return term.Structure
}

func (r *Report) writeTerm(text *strings.Builder, term Term) {
	writeField(text, "exact", term.Exact)
	writeField(text, "claim", term.Claim)
	valueName := "numeric"
	if r.Status == Computed && r.Engine == "" || r.Engine == "exact" {
		valueName = "value"
	}
	for _, s := range term.Abridged() {
		writeField(text, "at z =", s.At)
		value := s.Value
		if s.Bound != "" {
			value += " ± " + s.Bound
		}
		writeField(text, valueName, value)
		switch {
		case s.Departs > 0:
			writeField(text, "expected", s.Expected)
			writeField(text, "", strings.Repeat(" ", columnOfDigit(s.Expected, s.Departs))+fmt.Sprintf("^ digit %d", s.Departs))
			writeField(text, "agree", digitCount(s.Agree))
		case s.Agree > 0:
			writeField(text, "agree", digitCount(s.Agree))
		}
	}
	writeField(text, "fit", term.Fit)
	writeField(text, "no fit", term.FitNote)
}

// rational matches a rational number in any notation.
var rational = regexp.MustCompile(`^-?(\d+(/\d+)?|\\frac\{\d+\}\{\d+\})$`)

// Abridged lists the values of the term at all points, for a reader. Under a
// rational number that they agree with, they are cut short.
func (t Term) Abridged() []Sample {
	const shown = 12
	samples := slices.Clone(t.samples())
	for i, s := range samples {
		mantissa, _, _ := strings.Cut(s.Value, "e")
		end := max(columnOfDigit(mantissa, shown), strings.IndexByte(mantissa, '.')+1) + 1
		if rational.MatchString(cmp.Or(t.Claim, t.Exact)) && s.Departs == 0 && strings.Contains(mantissa, ".") && end < len(mantissa) {
			samples[i].Value = mantissa[:end] + "…" + s.Value[len(mantissa):]
		}
	}
	return samples
}

func digitCount(n int) string {
	if n == 1 {
		return "1 digit"
	}
	return fmt.Sprint(n, " digits")
}

// writeField writes a line of a term, unless the value is empty.
func writeField(text *strings.Builder, name, value string) {
	const indent = 11
	if value != "" {
		fmt.Fprintf(text, "  %-*s%s\n", indent-2, name, strings.ReplaceAll(value, "\n", "\n"+strings.Repeat(" ", indent)))
	}
}

// columnOfDigit finds the nth significant digit in a decimal.
func columnOfDigit(decimal string, n int) int {
	column := max(strings.IndexAny(decimal, "123456789"), 0)
	if point := strings.IndexByte(decimal, '.'); point > column && point < column+n {
		column++
	}
	return column + n - 1
}
