// Package tropical estimates convergent periods and two-point functions by
// tropical Monte Carlo quadrature (M. Borinsky, arXiv:2008.12310).
//
// It integrates over Schwinger parameters on the graph itself and uses no plan.
// It therefore reaches graphs that are not constructible, and checks the planner.
package tropical

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
)

// The limits of [Estimate].
const (
	// MaxEdges counts the edges of a scalar graph that are sampled: a completed graph
	// loses a vertex, and in position space parallel edges count as one. The table
	// of sectors takes 9·2^edges bytes.
	MaxEdges = 26

	// The range and the default of [Options.Samples].
	MinSamples     = 1000
	MaxSamples     = 1_000_000_000_000
	DefaultSamples = 1_000_000
)

// relativeRounding bounds the systematic error from floating point, the Γ
// functions and [maxLogGap]. It is the error that remains if all weights are equal.
const relativeRounding = 1e-9

// Options adjust [Estimate]. The zero value is ready for use.
type Options struct {
	// Dim overrides the dimension of the graph.
	Dim *graph.Dimension
	// Momentum reads an edge of power p as 1/(k²)^p, and a plain edge as power 1.
	Momentum bool
	// Samples is [DefaultSamples] if 0.
	Samples int64
	// Seed and Samples determine the result, whatever the number of Threads.
	Seed uint64
	// Threads is all cores if 0.
	Threads int
	// Progress, if not nil, is told which fraction of the samples has been drawn.
	Progress plan.Progress
}

// A Result is an estimate with its uncertainty.
type Result struct {
	Value float64
	// Error is the standard error of Value.
	Error float64
	// ErrorOfError is the standard error of Error, relative to it.
	ErrorOfError float64
	Samples      int64
}

// Settled reports whether there were enough samples to trust the error. If not,
// a few rare samples carry the integral, and both value and error tend to be low.
func (r Result) Settled() bool { return r.ErrorOfError < 0.1 }

// Decimals writes the error to two digits, and the value to the same place.
func (r Result) Decimals() (value, standardError string) {
	if r.Error == 0 {
		return strconv.FormatFloat(r.Value, 'g', -1, 64), "0"
	}
	leading := func(x float64) int { return int(math.Floor(math.Log10(max(math.Abs(x), r.Error)))) }
	if places := 1 - leading(r.Error); 0 <= places && places <= 12 {
		return fmt.Sprintf("%.*f", places, r.Value), fmt.Sprintf("%.*f", places, r.Error)
	}
	return fmt.Sprintf("%.*e", 1+leading(r.Value)-leading(r.Error), r.Value), fmt.Sprintf("%.1e", r.Error)
}

// Estimate integrates a scalar period, completed or not, or a scalar two-point
// function at unit distance or unit momentum. The powers must be positive. If the
// dimension depends on ε, the estimate is for ε = 0.
//
// It also takes a period with closed fermion lines in D = 4, with up to 22 edges
// to sample, 12 of them fermions. A loop is its γ trace with tr 1 = 1.
//
// A divergent graph and one past a limit are refused as [graph.ErrInput], any
// other that the method does not cover as [graph.ErrOutOfReach].
func Estimate(ctx context.Context, g *graph.Graph, options Options) (Result, error) {
	if options.Samples == 0 {
		options.Samples = DefaultSamples
	}
	if options.Samples < MinSamples || options.Samples > MaxSamples {
		return Result{}, graph.Inputf("the number of samples must be from %d to the limit of %g, not %d",
			MinSamples, float64(MaxSamples), options.Samples)
	}
	if g.HasFermions() {
		return withFermions(ctx, g, options)
	}
	return scalar(ctx, g, options)
}

func scalar(ctx context.Context, g *graph.Graph, options Options) (Result, error) {
	integral, err := newIntegral(ctx, g, g.Dimension(options.Dim), options.Momentum)
	if err != nil {
		return Result{}, err
	}
	if len(integral.lines) == 0 {
		return Result{Value: 1}, nil
	}
	f, logPrefactor, err := integral.parametric()
	if err != nil {
		return Result{}, err
	}
	table, err := newSectors(ctx, f)
	if d, ok := errors.AsType[divergence](err); ok {
		return Result{}, integral.explain(d)
	}
	if err != nil {
		return Result{}, err
	}
	result, err := meanWeight(ctx, table, options)
	if err != nil {
		return Result{}, err
	}
	return result.scaled(logPrefactor + math.Log(table.tropicalIntegral()))
}

func (r Result) scaled(logFactor float64) (Result, error) {
	relative := math.Hypot(r.Error/r.Value, relativeRounding)
	r.Value = math.Exp(logFactor + math.Log(r.Value))
	r.Error = r.Value * relative
	if inRange := r.Error > 1e-300 && r.Error < 1e300; !inRange {
		return Result{}, graph.OutOfReachf("the Monte Carlo weights or their sum leave the range of floating point")
	}
	return r, nil
}
