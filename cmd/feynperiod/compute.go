package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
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
	return compute(ctx, c.source.Graph, options)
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
