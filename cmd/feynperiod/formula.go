package main

// What the commands fit, pslq and eval share.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/pslq/expr"
)

func addDialectFlag(cmd *cobra.Command, dialect *string) {
	cmd.Flags().StringVar(dialect, "dialect", "", "read formulas in the `NOTATION` of another program, where notations conflict")
	completeWith(cmd, "dialect", "pari", "mathematica", "maple", "form", "ginac", "latex", "hyperint", "subtropica", "hyperlogprocedures")
}

// readFormulas reads the list that an argument stands for.
func (a *app) readFormulas(argument string, dialect expr.Dialect) ([]*expr.Expr, error) {
	text, err := a.readText(argument)
	if err != nil {
		return nil, err
	}
	return expr.ParseList(text, dialect)
}

// readSeries reads the formula that an argument stands for.
func (a *app) readSeries(ctx context.Context, argument string, dialect expr.Dialect) (expr.Series, error) {
	text, err := a.readResult(argument)
	if err != nil {
		return expr.Series{}, err
	}
	return a.parseSeries(ctx, text, dialect)
}

func (a *app) parseSeries(ctx context.Context, text string, dialect expr.Dialect) (expr.Series, error) {
	series, err := expr.ParseSeries(ctx, text, dialect, a.order)
	if len(a.at) == 0 && slices.ContainsFunc(series.Terms, func(t expr.Term) bool { return t.Coefficient.IsFunction() }) {
		return series, graph.Inputf("the formula has z; for a graphical function, give a point with --at")
	}
	return series, err
}

// sumOf joins the texts of the terms of a series into one formula.
func sumOf(series expr.Series, terms []crosscheck.Term, format expr.Dialect) string {
	text := crosscheck.Sum(terms, format)
	if !series.Truncated {
		return text
	}
	remainder := map[expr.Dialect]string{
		expr.Mathematica: "O[eps]^%d", expr.SubTropica: "O[eps]^%d", expr.GiNaC: "Order(eps^(%d))", expr.LaTeX: `O(\epsilon^{%d})`,
	}[format]
	return text + " + " + fmt.Sprintf(cmp.Or(remainder, "O(eps^%d)"), series.Remainder)
}

// termLabel is such as "eps^-1 z1(a)", and empty for a plain number.
func termLabel(t expr.Term) string {
	if t.Order == 0 {
		return t.Structure
	}
	return strings.TrimSpace(fmt.Sprintf("eps^%d %s", t.Order, t.Structure))
}

// partOf adds to a phrase which term it is about.
func partOf(phrase string, t expr.Term) string {
	if label := termLabel(t); label != "" {
		return phrase + " in the coefficient of " + label
	}
	return phrase
}

func addHeightFlag(cmd *cobra.Command, height *int, usual string) {
	cmd.Flags().IntVar(height, "height", 0, "answer \"none\" only if coefficients of `N` digits are ruled out (default: "+usual+")")
}

// formulaOptions checks the options of a command, and resolves its two notations.
func (a *app) formulaOptions(dialectName, formatName string, height int) (dialect, format expr.Dialect, err error) {
	switch {
	case a.digits > expr.MaxDigits:
		return 0, 0, graph.Inputf("--digits %d is over the limit of %d", a.digits, expr.MaxDigits)
	case height < 0 || height > expr.MaxDigits:
		return 0, 0, graph.Inputf("--height must be from 1 to the limit of %d, not %d", expr.MaxDigits, height)
	}
	if dialect, err = expr.ParseDialect(dialectName); err == nil {
		format, err = expr.ParseDialect(formatName)
	}
	return dialect, format, err
}

// measureAndSearch runs a search on the values of a list. If these are exact and
// the default digits prove too few, it goes on with as many as are needed.
func (a *app) measureAndSearch(cmd *cobra.Command, list []*expr.Expr, search func(expr.Measurement) (pslq.Result, error)) (expr.Measurement, error) {
	chosen := cmd.Flags().Changed("digits")
	for digits, retried := a.digits, false; ; retried = true {
		a.progress("evaluating the numbers", 0)
		m, err := expr.Measure(cmd.Context(), list, digits, chosen)
		if err != nil {
			return m, err
		}
		result, err := search(m)
		if errors.Is(err, pslq.ErrStalled) {
			return m, graph.OutOfReachf("%w; try fewer numbers", err)
		}
		exact := m.WrongDigits == 0
		if err != nil || result.Outcome != pslq.TooFewDigits || chosen || retried || !exact {
			return m, err
		}
		digits = min(result.DigitsNeeded+result.DigitsNeeded/10, expr.MaxDigits)
	}
}

// A verdict is the part of the JSON object that fit and pslq share.
type verdict struct {
	Status string `json:"status"`
	// Outcome tells "none" from "too few digits", which share a status.
	Outcome      string   `json:"outcome"`
	Message      string   `json:"message"`
	Digits       int      `json:"digits"`
	DigitsUsed   int      `json:"digits_used,omitempty"`
	SpareDigits  int      `json:"spare_digits,omitempty"`
	WrongDigits  int      `json:"wrong_digits,omitempty"`
	NormBound    string   `json:"norm_bound,omitempty"`
	Rescaled     bool     `json:"rescaled,omitempty"`
	DigitsNeeded int      `json:"digits_needed,omitempty"`
	Notes        []string `json:"notes,omitempty"`
}

func (a *app) newVerdict(r pslq.Result, message string, m expr.Measurement) verdict {
	v := verdict{
		Status: "none", Outcome: r.Outcome.String(), Message: message, Digits: a.digitsOf(m),
		WrongDigits: r.WrongDigits, Rescaled: r.Rescaled, DigitsNeeded: r.DigitsNeeded, Notes: m.Notes,
	}
	if r.Outcome != pslq.Found {
		v.NormBound = r.NormBound.String()
		if r.HeldDigits > 0 {
			v.Notes = append(v.Notes, fmt.Sprintf("a relation holds for about %d digits and then fails; if the later digits may be wrong, use --digits %[1]d", r.HeldDigits))
		}
		return v
	}
	v.Status = "found"
	if r.SpareDigits != ball.AllDigits {
		v.DigitsUsed, v.SpareDigits = r.DigitsUsed, r.SpareDigits
	}
	return v
}

// digitsOf returns the digits of a measurement, or for an exact one those asked for.
func (a *app) digitsOf(m expr.Measurement) int {
	if m.Digits == ball.AllDigits {
		return a.digits
	}
	return m.Digits
}

// conclude prints the answer of a search and returns its exit.
func (a *app) conclude(v verdict, object any, text string) error {
	a.note(v.Notes...)
	if err := a.print(object, text); err != nil || v.Status == "found" {
		return err
	}
	return errNegative
}

// labelled writes pairs of a label and a text in two columns, without the empty.
func labelled(pairs ...string) string {
	var lines strings.Builder
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			fmt.Fprintf(&lines, "%-11s %s\n", pairs[i], pairs[i+1])
		}
	}
	return lines.String()
}

// supportedText writes as many of the digits as x supports, which may be none.
func supportedText(x ball.Real, digits int) string {
	text, _ := x.Text(min(digits, x.Digits()))
	return text
}
