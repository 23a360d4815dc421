package crosscheck

import (
	"context"
	"errors"
	"fmt"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/pslq/fit"
)

// A job is one integral with its construction, on its way to a report.
type job struct {
	Options
	graph        *graph.Graph
	construction *planner.Construction
	// blocked, if not nil, says why the construction has a kernel.
	blocked  error
	notation notation
	notes    []string
	progress *progressMerger

	// The three methods and the planner, as fields so that tests can corrupt them.
	exactEngine     func(context.Context) (formulas, error)
	numericalEngine source
	fitter          func(context.Context, ball.Real, fit.Options) (fitted, error)
	finder          func(context.Context, *graph.Graph, planner.Request) (*planner.Construction, error)
}

// findings are what a job has computed. Any field may be empty.
type findings struct {
	formulas formulas
	claims   map[termName]*claim
	// values are those that the report prints, a table for each point.
	values []table
	// expected are the values of the formulas, where values are compared with them.
	expected []table
	fits     map[termKey]fitted
}

// scales has the scale of each table of values.
func (f findings) scales() []float64 {
	scales := make([]float64, len(f.values))
	for i, t := range f.values {
		scales[i] = t.scale()
	}
	return scales
}

// newBareJob checks the options, and returns a job that has no graph yet.
func newBareJob(options Options) (*job, error) {
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	notation, err := parseNotation(options.Format)
	return &job{Options: options, notation: notation, progress: newProgressMerger(options.Progress)}, err
}

func newJob(ctx context.Context, g *graph.Graph, options Options) (*job, error) {
	j, err := newBareJob(options)
	if err != nil {
		return nil, err
	}
	if len(j.Points) > 0 && len(g.External) != 3 {
		return nil, graph.Inputf("only a graphical function, with three external vertices, has a value at a point")
	}
	j.graph = g
	if err = j.plan(ctx); err != nil {
		return nil, err
	}
	j.exactEngine, j.numericalEngine, j.fitter, j.finder = j.runExactEngine, j.runNumericalEngine, fitConstant, planner.Find
	if j.Order != 0 && !j.construction.Dim.Regulated() {
		j.notef("The dimension has no ε, so the order %d does not apply.", j.Order)
		j.Order = 0
	}
	return j, nil
}

func (j *job) notef(format string, args ...any) {
	j.notes = append(j.notes, fmt.Sprintf(format, args...))
}

func (j *job) isFunction() bool { return j.construction.Kind == graph.Function }

func (j *job) exact(ctx context.Context) (*Report, error) {
	own, err := j.forExactEngine(ctx)
	if errors.Is(err, graph.ErrOutOfReach) && j.construction.Engines&planner.NumericalEngine != 0 {
		err = graph.OutOfReachf("there is no exact result: %w; `numeric` gives the digits, and `verify` checks them, or a --claim against them", err)
	}
	if err != nil {
		return nil, err
	}
	f, err := own.byExactEngine(ctx)
	if err != nil {
		return nil, err
	}
	return own.report(ctx, f)
}

func (j *job) numeric(ctx context.Context) (*Report, error) {
	j.choosePoints()
	own, err := j.forNumericalEngine(ctx)
	if errors.Is(err, graph.ErrOutOfReach) && j.construction.Exact {
		err = fmt.Errorf("%w; `exact` may give the result and its digits", err)
	}
	if err != nil {
		return nil, err
	}
	values, err := own.numericalEngine.precisely(ctx, j.Digits)
	if err != nil {
		return nil, err
	}
	return own.report(ctx, findings{values: values})
}

func (j *job) choosePoints() {
	if j.isFunction() && len(j.Points) == 0 {
		j.Points = defaultPoints()
	}
}

// referenceDigits is the precision of what the numerical result is compared
// with. It is cheap, and so high that its error plays no part.
func (j *job) referenceDigits() int { return j.Digits + 3*guardDigits }

// classify gives the refusals of package pslq and its parts the class of ours.
func classify(err error) error {
	if errors.Is(err, pslq.ErrInput) {
		return graph.Inputf("%w", err)
	}
	return err
}
