package crosscheck

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"golang.org/x/sync/errgroup"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner"
)

func (j *job) verify(ctx context.Context) (*Report, error) {
	j.choosePoints()
	claims, err := j.readClaims(ctx)
	if err != nil {
		return nil, err
	}
	engines, err := j.chooseEngines(ctx, claims != nil)
	if err != nil {
		return nil, err
	}
	// Monte Carlo goes first because it refuses many graphs, and does so at once.
	estimates, err := j.estimate(ctx)
	if err != nil {
		return nil, err
	}
	var f findings
	switch engines {
	case planner.NumericalEngine:
		f.values, err = j.numericalEngine.precisely(ctx, j.Digits)
	case planner.ExactEngine:
		f, err = j.byExactEngine(ctx)
	case planner.BothEngines:
		f, err = j.againstExactEngine(ctx)
	}
	if err != nil {
		return nil, err
	}
	f.claims = claims
	if f.fits, err = j.fitAll(ctx, f.values[0]); err != nil {
		return nil, err
	}
	report, err := j.report(ctx, f)
	if err != nil {
		return nil, err
	}
	report.listChecks(f)
	report.checkEstimates(estimates)
	if err := j.confirm(ctx, report, f); err != nil {
		return nil, err
	}
	return report, nil
}

// listChecks records the comparisons that were made as the terms were written.
func (r *Report) listChecks(f findings) {
	if f.expected != nil || f.claims != nil {
		check := Check{Kind: EnginesCheck, Digits: r.Digits, Passed: true}
		if f.claims != nil {
			check.Kind = ClaimCheck
		}
		for _, term := range r.Terms {
			for _, s := range term.samples() {
				check.Digits, check.Passed = min(check.Digits, s.Agree), check.Passed && s.Departs == 0
			}
		}
		r.Checks = append(r.Checks, check)
	}
	complete, contradicts := len(f.fits) > 0 && f.claims == nil, false
	for key, fit := range f.fits {
		complete, contradicts = complete && fit.found, contradicts || f.fitContradicts(key)
	}
	if contradicts {
		r.Checks = append(r.Checks, Check{Kind: FitCheck})
	} else if complete {
		r.Checks = append(r.Checks, Check{Kind: FitCheck, Digits: r.Digits, Passed: true})
	}
	switch {
	case f.formulas == nil:
		r.Engine = "numerical"
	case f.expected == nil:
		r.Engine = "exact"
	}
}

// againstExactEngine has only the numerical values if the exact engine gives up on its way.
func (j *job) againstExactEngine(ctx context.Context) (f findings, err error) {
	var refusal error
	err = j.sideBySide(ctx,
		// The numerical engine is first, as it tells at its start if memory is short.
		func(ctx context.Context) (err error) {
			f.values, err = j.numericalEngine.precisely(ctx, j.Digits)
			return err
		},
		func(ctx context.Context) (err error) {
			if f.formulas, err = j.exactEngine(ctx); errors.Is(err, graph.ErrOutOfReach) {
				refusal = err
				return nil
			}
			if err == nil {
				f.expected, err = f.formulas.at(j.Points)(ctx, j.referenceDigits())
			}
			return err
		})
	if err != nil {
		return f, err
	}
	if refusal != nil {
		j.notef(noExactNote, refusal)
		return findings{values: f.values}, nil
	}
	if err := j.decide(ctx, &f); err != nil {
		return f, err
	}
	j.reconcileDependentTensors(&f)
	return f, nil
}

// decide repeats the numerical engine with more digits while a term is
// undecided, as one is that is tiny beside the others. A term that stays so is
// refused when the report is written.
func (j *job) decide(ctx context.Context, f *findings) (err error) {
	digits := j.Digits
	for range maxAttempts {
		lacking := undecidedDigits(f.values, f.expected, j.Digits)
		if lacking == 0 {
			return nil
		}
		digits += lacking
		if f.values, err = j.numericalEngine.precisely(ctx, digits); err != nil {
			return err
		}
	}
	return nil
}

// sideBySide runs the tasks at once, or in turn on one thread. The first error
// stops the others.
func (j *job) sideBySide(ctx context.Context, tasks ...func(context.Context) error) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(j.Threads)
	for _, task := range tasks {
		group.Go(func() (err error) {
			// The caller cannot recover from a panic in this goroutine.
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("internal fault, please report it: %v\n%s", cause, debug.Stack())
				}
			}()
			return task(ctx)
		})
	}
	return group.Wait()
}
