package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
)

// evalFunction is eval with --at: it reads back what exact prints for a
// graphical function.
func (a *app) evalFunction(ctx context.Context, argument string) error {
	options, err := a.withCommonOptions(crosscheck.Options{})
	if err != nil {
		return err
	}
	text, err := a.readText(argument)
	if err != nil {
		return err
	}
	function, err := gsvh.Parse(text)
	if err != nil {
		return err
	}
	term, err := crosscheck.Evaluate(ctx, function, options)
	if err != nil {
		return err
	}
	samples, answer := term.Samples, ""
	if samples == nil {
		samples = []crosscheck.Sample{term.Sample}
	}
	for _, s := range samples {
		switch {
		case s.Bound != "":
			a.note(fmt.Sprintf("the value at z = %s is 0 to within %s, and has no significant digit", s.At, s.Bound))
		case a.format != "" && !a.json:
			a.note(fmt.Sprintf("the value at z = %s is %s", s.At, s.Value))
		}
		if len(samples) > 1 {
			answer += s.At + "\t"
		}
		answer += s.Value + "\n"
	}
	if a.format != "" {
		answer = term.Exact + "\n"
	}
	return a.print(struct {
		Status crosscheck.Status `json:"status"`
		Digits int               `json:"digits"`
		Terms  []crosscheck.Term `json:"terms"`
	}{crosscheck.Computed, a.digits, []crosscheck.Term{term}}, answer)
}

// explainIfFunction points to --at if a text that is no constant is a function.
func explainIfFunction(text string, notConstant error) error {
	if _, err := gsvh.Parse(text); err == nil && strings.Contains(strings.ReplaceAll(text, "zeta", ""), "z") {
		return fmt.Errorf("%w; for a graphical function, give a point with --at", notConstant)
	}
	return notConstant
}
