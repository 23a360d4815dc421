package crosscheck

// Which engines reach a graph. The first construction mostly serves both. If it has
// a step that one of them lacks, that engine may find a construction of its own.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/symbolic"
)

const noExactNote = "There is no exact result: %v."

// chooseEngines sets the job up for those that reach its graph. One is enough for a claim.
func (j *job) chooseEngines(ctx context.Context, claimed bool) (planner.Engines, error) {
	numerical, noNumerical := j.forNumericalEngine(ctx)
	if noNumerical != nil && !errors.Is(noNumerical, graph.ErrOutOfReach) {
		return 0, noNumerical
	}
	if claimed && numerical != nil {
		j.construction = numerical.construction
		return planner.NumericalEngine, nil
	}
	exact, noExact := j.forExactEngine(ctx)
	switch {
	case noExact != nil && !errors.Is(noExact, graph.ErrOutOfReach):
		return 0, noExact
	case exact == nil && numerical == nil:
		return 0, fmt.Errorf("%w, and %w", noNumerical, noExact)
	case exact == nil:
		j.construction = numerical.construction
		j.notef(noExactNote, noExact)
		return planner.NumericalEngine, nil
	case numerical == nil:
		j.construction = exact.construction
		return planner.ExactEngine, nil
	case exact != numerical:
		// The job keeps the numerical one, which remains if the exact engine gives up.
		own := *exact
		j.exactEngine, j.construction = own.runExactEngine, numerical.construction
		j.notef("The exact engine takes another construction than the numerical one.")
	}
	return planner.BothEngines, nil
}

// forNumericalEngine returns j, or the same job on a construction that the engine can run.
func (j *job) forNumericalEngine(ctx context.Context) (*job, error) {
	if j.construction.Engines&planner.NumericalEngine != 0 {
		return j, nil
	}
	other, err := j.replan(ctx, planner.Request{Engines: planner.NumericalEngine})
	if other == nil && err == nil {
		err = graph.OutOfReachf("the numerical engine has no construction of this graph")
	}
	return other, err
}

// forExactEngine is its counterpart, and tells at once whether there can be a result to print.
func (j *job) forExactEngine(ctx context.Context) (*job, error) {
	c := j.construction
	if !c.Dim.Even() {
		return nil, graph.OutOfReachf("the exact engine needs an even dimension, not D = %v", c.Dim)
	}
	if c.Engines&planner.ExactEngine == 0 {
		other, err := j.replan(ctx, planner.Request{Engines: planner.ExactEngine})
		if err != nil {
			return nil, err
		}
		if other != nil {
			return other.forExactEngine(ctx)
		}
	}
	err := symbolic.Check(c.Plan)
	switch {
	case errors.Is(err, graph.ErrOutOfReach) && c.Hint != "":
		err = fmt.Errorf("%w; %s", err, c.Hint)
	case err == nil && c.Engines&planner.ExactEngine == 0:
		err = graph.OutOfReachf("the exact engine has no construction of this graph")
	case err == nil && j.isFunction():
		err = j.notation.checkFunctions()
	}
	if err != nil {
		return nil, err
	}
	return j, nil
}

// secondConstruction is [job.replan] for a plan that differs from the job's where it matters.
func (j *job) secondConstruction(ctx context.Context, engine planner.Engines) (*job, error) {
	request := planner.Request{Engines: engine, Unlike: j.construction}
	hasRing := slices.ContainsFunc(j.construction.Plan.Steps, func(step plan.Step) bool {
		_, ring := step.(plan.Convolve)
		return ring
	})
	// A ring at many values of ε would cost far more than the construction that it checks.
	if engine == planner.NumericalEngine && j.construction.Plan.Lambda.Degree() > 0 && !hasRing {
		request.Engines = planner.BothEngines
	}
	other, err := j.replan(ctx, request)
	if other != nil || err != nil || !onlyGammas(j.construction) {
		return other, err
	}
	// The planner prefers Γ functions wherever it can, but in a fixed frame it integrates.
	infinity := len(j.graph.Vertices)
	if j.construction.Kind == graph.CompletedPeriod {
		infinity--
	}
	for z := 2; z < infinity; z++ {
		framed := *j
		framed.Integral.Frame = []int{0, 1, z, infinity}
		if other, err := framed.replan(ctx, planner.Request{Engines: engine}); err != nil || other != nil && !onlyGammas(other.construction) {
			return other, err
		}
	}
	return nil, nil //nolint:nilnil // That there is none is an answer.
}

// onlyGammas reports whether a construction is made of constants alone.
func onlyGammas(c *planner.Construction) bool {
	return !slices.ContainsFunc(c.Plan.Steps, func(step plan.Step) bool {
		switch step.(type) {
		case plan.One, plan.Gamma, plan.MSbar, plan.Sum, plan.Product:
			return false
		}
		return true
	})
}

// replan returns the same job on another construction, which the engine of the request
// can run, or nil if there is none.
func (j *job) replan(ctx context.Context, request planner.Request) (*job, error) {
	c, err := j.finder(ctx, j.graph, j.request(request))
	if isRefusal(err) || err == nil && c.Engines&request.Engines == 0 {
		return nil, nil //nolint:nilnil // That there is none is an answer.
	}
	if err != nil {
		return nil, err
	}
	other := *j
	other.construction, other.notes = c, slices.Clone(j.notes)
	other.exactEngine, other.numericalEngine = other.runExactEngine, other.runNumericalEngine
	return &other, nil
}
