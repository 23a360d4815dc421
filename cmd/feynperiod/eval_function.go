package main

import (
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/pslq/expr"
)

// evalFunction is eval with --at.
func (a *app) evalFunction(ctx context.Context, series expr.Series, format expr.Dialect) error {
	terms, err := a.valuesAtPoints(ctx, series)
	if err != nil {
		return err
	}
	var answer string
	for point := range a.at {
		at, values := "", make([]crosscheck.Term, len(terms))
		for i, term := range terms {
			s := term.Sample
			if term.Samples != nil {
				s = term.Samples[point]
			}
			if s.Bound != "" {
				a.note(fmt.Sprintf("%s at z = %s is 0 to within %s, and has no significant digit", partOf("the value", series.Terms[i]), s.At, s.Bound))
			}
			at, values[i] = s.At, term
			values[i].Exact = s.Value
		}
		value := sumOf(series, values, expr.Plain)
		if a.format != "" && !a.json {
			a.note(fmt.Sprintf("the value at z = %s is %s", at, value))
		}
		if len(a.at) > 1 {
			answer += at + "\t"
		}
		answer += value + "\n"
	}
	if a.format != "" {
		answer = sumOf(series, terms, format) + "\n"
	}
	a.note(series.Notes...)
	return a.print(struct {
		Status crosscheck.Status `json:"status"`
		Digits int               `json:"digits"`
		Terms  []crosscheck.Term `json:"terms"`
		Notes  []string          `json:"notes,omitempty"`
	}{crosscheck.Computed, a.digits, terms, series.Notes}, answer)
}

// valuesAtPoints evaluates each term of a series at the points of --at.
func (a *app) valuesAtPoints(ctx context.Context, series expr.Series) ([]crosscheck.Term, error) {
	options, err := a.withCommonOptions(crosscheck.Options{})
	if err != nil {
		return nil, err
	}
	terms := make([]crosscheck.Term, len(series.Terms))
	for i, term := range series.Terms {
		if !term.Coefficient.IsExact() {
			a.note("decimals in a function are taken as exact")
		}
		a.progress("evaluating the function", float64(i)/float64(len(terms)))
		if terms[i], err = crosscheck.EvaluateFormula(ctx, term.Coefficient, options); err != nil {
			return nil, err
		}
		terms[i].Order, terms[i].Structure = term.Order, term.Structure
	}
	return terms, nil
}
