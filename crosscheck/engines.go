package crosscheck

import (
	"context"
	"errors"
	"fmt"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/patch"
	"github.com/feynperiod/feynperiod/symbolic"
)

func (j *job) runExactEngine(ctx context.Context) (formulas, error) {
	const engine = "exact engine"
	defer j.progress.finish(engine)
	result, err := symbolic.Evaluate(ctx, j.construction.Plan,
		symbolic.Options{Order: j.Order, Threads: j.Threads, Progress: j.progress.of(engine)})
	if err != nil {
		return nil, err
	}
	terms := formulas{}
	for _, term := range result.Terms {
		terms[termKey{term.Order, term.Monomial}] = formula{constant: term.Constant, function: term.Function}
	}
	return terms, nil
}

// runNumericalEngine is the source of the numerical values. All points share
// one construction.
func (j *job) runNumericalEngine(ctx context.Context, digits int) ([]table, error) {
	const engine = "numerical engine"
	defer j.progress.finish(engine)
	progress := j.progress.of(engine)
	result, err := patch.Evaluate(ctx, j.construction.Plan, patch.Options{
		Digits: digits, Order: j.Order, Threads: j.Threads, MemoryLimit: MemoryLimit(), Progress: progress,
	})
	if err != nil {
		return nil, err
	}
	tables := make([]table, max(len(j.Points), 1))
	for i := range tables {
		terms := result.Terms
		if result.Function != nil {
			progress("evaluating at the points", float64(i)/float64(len(tables)))
			re, im := j.Points[i].parts()
			if terms, err = result.Function.At(ctx, re, im); err != nil {
				return nil, err
			}
		}
		tables[i] = table{}
		for _, term := range terms {
			tables[i][termKey{term.Order, term.Monomial}] = term.Value
		}
	}
	return tables, nil
}

// checkExactReach tells at once whether there can be an exact result to print.
func (j *job) checkExactReach() error {
	if !j.construction.Dim.Even() {
		return noExactResult(fmt.Errorf("the exact engine needs an even dimension, not D = %v", j.construction.Dim))
	}
	err := symbolic.Check(j.construction.Plan)
	switch {
	case errors.Is(err, graph.ErrOutOfReach) && j.construction.Hint != "":
		return noExactResult(fmt.Errorf("%w; %s", err, j.construction.Hint))
	case errors.Is(err, graph.ErrOutOfReach):
		return noExactResult(err)
	case err == nil && j.isFunction():
		return j.notation.checkFunctions()
	}
	return err
}

func noExactResult(cause error) error {
	return graph.OutOfReachf("there is no exact result: %w; `numeric` gives the digits, and `verify --claim` checks a formula against them", cause)
}
