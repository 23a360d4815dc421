package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/dustin/go-humanize"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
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
func (t task) evaluate(ctx context.Context) (result Result) {
	defer func() {
		if cause := recover(); cause != nil {
			result = Result{Status: Failed, Message: fmt.Sprint("internal fault, please report it: ", cause)}
		}
	}()
	source, options, err := t.Entry.job(t.Digits, false)
	var report *crosscheck.Report
	if err == nil {
		options.Search, options.Threads = t.Search, t.Threads
		report, err = crosscheck.Verify(ctx, source.Graph, options)
	}
	switch {
	case err == nil:
		return Result{Status: Status(report.Status), Digits: report.Digits, Terms: report.Terms, Notes: report.Notes, Message: report.Message}
	case errors.Is(err, crosscheck.ErrMemory):
		return t.overMemory()
	case errors.Is(err, graph.ErrOutOfReach):
		return Result{Status: OutOfReach, Message: err.Error(), Estimate: t.estimate(ctx, source.Graph, source.Momentum)}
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

func (t task) estimate(ctx context.Context, g *graph.Graph, momentum bool) *Estimate {
	if t.Estimate == nil {
		return nil
	}
	e := &Estimate{Samples: samplesOf(t.Estimate), Seed: t.Estimate.Seed}
	if g.Dimension(nil).Regulated() {
		e.Note = "an expansion in eps has no estimate"
		return e
	}
	result, err := tropical.Estimate(ctx, g, tropical.Options{Momentum: momentum, Samples: e.Samples, Seed: e.Seed, Threads: t.Threads})
	if err != nil {
		e.Note = err.Error()
		return e
	}
	e.Value, e.Error = result.Decimals()
	if !result.Settled() {
		e.Note = "a few rare samples carry the estimate, so its error is too low to rely on"
	}
	return e
}

func samplesOf(m *crosscheck.MonteCarlo) int64 { return cmp.Or(m.Samples, tropical.DefaultSamples) }

func checkSamples(m *crosscheck.MonteCarlo) error {
	if m != nil && (samplesOf(m) < tropical.MinSamples || samplesOf(m) > tropical.MaxSamples) {
		return graph.Inputf("the number of samples must be from %d to %d, not %d", tropical.MinSamples, int64(tropical.MaxSamples), m.Samples)
	}
	return nil
}
