package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/numeric/tropical"
)

// An entryPoint is [crosscheck.Verify], [crosscheck.Exact] or [crosscheck.Numeric].
type entryPoint func(context.Context, *graph.Graph, crosscheck.Options) (*crosscheck.Report, error)

// A computation is what verify, exact and numeric have in common.
type computation struct {
	*app
	flags   graphFlags
	options crosscheck.Options
	source  *format.Source // once it is loaded
}

func (a *app) newComputation(cmd *cobra.Command) *computation {
	c := &computation{app: a}
	c.flags.add(cmd)
	c.flags.addFrame(cmd)
	c.flags.addLimit(cmd)
	addSearchFlag(cmd, &c.options.Search)
	return c
}

func (c *computation) run(ctx context.Context, compute entryPoint, argument string) (*crosscheck.Report, error) {
	options, err := c.withCommonOptions(c.options)
	if err != nil {
		return nil, err
	}
	if c.source, err = c.loadGraph(argument, c.flags); err != nil {
		return nil, err
	}
	options.Integral = c.flags.integral(c.source)
	report, err := compute(ctx, c.source.Graph, options)
	if err != nil {
		return nil, suggestEstimate(ctx, err, c.source)
	}
	if c.json { // A script does not see standard error.
		report.Notes = slices.Concat(c.source.Notes, report.Notes)
	}
	return report, nil
}

// suggestEstimate adds to a refusal for reach that Monte Carlo works, if it does.
func suggestEstimate(ctx context.Context, refusal error, source *format.Source) error {
	// The tables of the trial grow as 2^edges.
	if !errors.Is(refusal, graph.ErrOutOfReach) || 16<<min(len(source.Graph.Edges), tropical.MaxEdges) > crosscheck.MemoryLimit() {
		return refusal
	}
	// Monte Carlo refuses a graph early, so a trial that runs out of time has passed.
	ctx, cancel := context.WithTimeout(ctx, 300*time.Millisecond)
	defer cancel()
	trial := tropical.Options{Momentum: source.Momentum, Samples: tropical.MinSamples}
	if len(source.Graph.External) == 3 {
		trial.At = &tropical.Point{Re: big.NewRat(1, 2), Im: big.NewRat(1, 1)}
	}
	_, err := tropical.Estimate(ctx, source.Graph, trial)
	if err != nil && !errors.Is(err, context.DeadlineExceeded) {
		return refusal
	}
	return fmt.Errorf("%w\n`feynperiod estimate` still gives a few digits, by Monte Carlo", refusal)
}

func (a *app) withCommonOptions(options crosscheck.Options) (crosscheck.Options, error) {
	options.Digits, options.Order, options.Format = a.digits, a.order, a.format
	options.Threads, options.Progress = a.threads, a.progress
	for _, text := range a.at {
		z, err := crosscheck.ParsePoint(text, a.digits)
		if err != nil {
			return options, err
		}
		options.Points = append(options.Points, z)
	}
	return options, nil
}
