package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/dustin/go-humanize"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/numeric/tropical"
)

// A task is all that is needed to compute one result, in any process.
type task struct {
	Entry          Entry
	Digits, Search int
	Estimate       *crosscheck.MonteCarlo
	Budget         Budget
	Threads        int
}

// evaluate does the task here. The result is void if ctx ends first.
func (t task) evaluate(ctx context.Context, relations *planner.Memory) (result Result) {
	defer func() {
		if cause := recover(); cause != nil {
			result = Result{Status: Failed, Message: fmt.Sprint("internal fault, please report it: ", cause)}
		}
	}()
	source, options, err := t.Entry.job(t.Digits, false)
	var report *crosscheck.Report
	if err == nil {
		options.Search, options.Threads, options.Memory = t.Search, t.Threads, relations
		report, err = crosscheck.Verify(ctx, source.Graph, options)
	}
	switch {
	case err == nil:
		return Result{
			Status: Status(report.Status), Digits: report.Digits, Terms: report.Terms,
			Checks: report.Checks, Engine: report.Engine, Notes: report.Notes, Message: report.Message,
		}
	case errors.Is(err, crosscheck.ErrMemory):
		return t.overMemory()
	case errors.Is(err, graph.ErrOutOfReach):
		result = Result{Status: OutOfReach, Reach: currentReach, Message: err.Error()}
		estimates := t.estimates(ctx, source.Graph, options)
		if len(estimates) > 0 {
			result.Estimate = &estimates[0]
		}
		if len(estimates) > 1 {
			result.Estimates = estimates
		}
		return result
	case errors.Is(err, graph.ErrInput):
		return Result{Status: Refused, Message: err.Error()}
	}
	return Result{Status: Failed, Message: err.Error()}
}

func (t task) overTime() Result {
	return Result{Status: OverBudget, Message: fmt.Sprint("it takes longer than ", t.Budget.Time), Budget: Budget{Time: t.Budget.Time}}
}

func (t task) overMemory() Result {
	message := "it needs more memory than there is"
	if t.Budget.Memory > 0 {
		message = "it needs more memory than " + sizeText(t.Budget.Memory)
	}
	return Result{Status: OverBudget, Message: message, Budget: Budget{Memory: t.Budget.Memory}}
}

func sizeText(bytes int64) string { return humanize.IBytes(uint64(bytes)) }

// estimates returns nil if none is asked for, and else at least one, if only with a note.
func (t task) estimates(ctx context.Context, g *graph.Graph, options crosscheck.Options) []Estimate {
	if t.Estimate == nil {
		return nil
	}
	options.MonteCarlo = t.Estimate
	results, err := crosscheck.Estimates(ctx, g, options)
	if err != nil {
		return []Estimate{{Samples: samplesOf(t.Estimate), Seed: t.Estimate.Seed, Note: err.Error()}}
	}
	estimates := make([]Estimate, len(results))
	for i, e := range results {
		estimates[i] = Estimate{Value: e.Value, Error: e.Error, Order: e.Order, At: e.At, Samples: samplesOf(t.Estimate), Seed: t.Estimate.Seed}
		if !e.Settled() {
			estimates[i].Note = "a few rare samples carry the estimate, so its error is too low to rely on"
		}
	}
	return estimates
}

func samplesOf(m *crosscheck.MonteCarlo) int64 { return cmp.Or(m.Samples, tropical.DefaultSamples) }

func checkSamples(m *crosscheck.MonteCarlo) error {
	if m != nil && (samplesOf(m) < tropical.MinSamples || samplesOf(m) > tropical.MaxSamples) {
		return graph.Inputf("the number of samples must be from %d to %d, not %d", tropical.MinSamples, int64(tropical.MaxSamples), m.Samples)
	}
	return nil
}
