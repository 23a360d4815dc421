package crosscheck

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/tropical"
)

// MonteCarlo holds the options of an estimate. It integrates the graph itself,
// so it would notice a wrong plan, which fools both engines alike.
type MonteCarlo struct {
	// Samples is a million if 0.
	Samples int64
	// Seed and Samples determine the result, whatever the number of threads.
	Seed uint64
}

// An Estimate is the outcome of Monte Carlo for one power of ε at one point.
type Estimate struct {
	// Value and its standard Error are decimals.
	Value   string `json:"value"`
	Error   string `json:"error"`
	Samples int64  `json:"samples"`
	// Deviation is the distance to the value in the report, in standard errors.
	Deviation float64 `json:"deviation"`
	// Order is the power of ε, and At the point of a function.
	Order int    `json:"order,omitempty"`
	At    string `json:"at,omitempty"`

	result tropical.Result
}

// Settled reports whether there were enough samples to trust the error.
func (e Estimate) Settled() bool { return e.result.Settled() }

// maxDeviation is exceeded by chance about once in 500 million runs.
const maxDeviation = 6

// Estimates integrates g by Monte Carlo alone, with no plan. It returns an estimate
// for each power of ε up to [Options.Order] and, within that, for each point of a
// function. It refuses what [tropical.Expand] does.
func Estimates(ctx context.Context, g *graph.Graph, options Options) ([]Estimate, error) {
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	points := options.Points
	if len(points) == 0 && len(g.External) == 3 {
		points = defaultPoints()
	}
	how, integral := cmp.Or(options.MonteCarlo, &MonteCarlo{}), options.Integral
	var estimates []Estimate
	for i := range max(len(points), 1) {
		sampling := tropical.Options{
			Dim: integral.Dim, Momentum: integral.Momentum, SchemeG: integral.SchemeG, SchemeMSbar: integral.SchemeMSbar,
			Samples: how.Samples, Seed: how.Seed, Threads: options.Threads,
			Progress: func(task string, fraction float64) {
				options.Progress(task, (float64(i)+fraction)/float64(max(len(points), 1)))
			},
		}
		var at string
		if len(points) > 0 {
			re, im := points[i].parts()
			sampling.At, at = &tropical.Point{Re: re, Im: im}, points[i].String()
		}
		results, err := tropical.Expand(ctx, g, options.Order, sampling)
		if err != nil {
			return nil, err
		}
		for order, result := range results {
			e := Estimate{Samples: result.Samples, Order: order, At: at, result: result}
			e.Value, e.Error = result.Decimals()
			estimates = append(estimates, e)
		}
	}
	slices.SortStableFunc(estimates, func(a, b Estimate) int { return a.Order - b.Order })
	return estimates, nil
}

// estimate returns nil if no estimate is asked for.
func (j *job) estimate(ctx context.Context) ([]Estimate, error) {
	if j.MonteCarlo == nil {
		return nil, nil
	}
	return Estimates(ctx, j.graph, j.Options)
}

// addEstimate compares each estimate with the value that the report prints.
func (r *Report) addEstimate(estimates []Estimate) {
	for i := range estimates {
		e := &estimates[i]
		value, rounding := r.printed(e.Order, e.At)
		uncertainty := max(e.result.Error, rounding, math.SmallestNonzeroFloat64)
		deviation := min(math.Abs(e.result.Value-value)/uncertainty, math.MaxFloat32)
		if e.Deviation = math.Round(10*deviation) / 10; deviation > maxDeviation {
			r.contradict("Monte Carlo on the graph itself is %.1f standard errors away from the result%s",
				deviation, r.locate(Term{Order: e.Order}, Sample{At: e.At}))
		}
	}
	if !settled(estimates) {
		r.Notes = append(r.Notes, "A few rare samples carry the Monte Carlo estimate, so its error is too low to rely on; take more samples.")
	}
	if len(estimates) > 0 {
		r.Estimate = &estimates[0]
	}
	if len(estimates) > 1 {
		r.Estimates = estimates
	}
}

// printed returns a value of a scalar result, and how far off it may be. A term
// that is left out vanishes.
func (r *Report) printed(order int, at string) (value, rounding float64) {
	for _, term := range r.Terms {
		for _, s := range term.samples() {
			if term.Order == order && s.At == at {
				value, _ = strconv.ParseFloat(s.Value, 64)
				bound, _ := strconv.ParseFloat(s.Bound, 64) // 0 if there is none
				return value, bound + math.Abs(value)*math.Pow10(1-min(r.Digits, 15))
			}
		}
	}
	return 0, 0
}

func (r *Report) writeEstimates(text *strings.Builder) {
	estimates := r.Estimates
	if estimates != nil {
		text.WriteString("\n")
	} else if r.Estimate != nil {
		estimates = []Estimate{*r.Estimate}
	}
	for _, e := range estimates {
		var place string
		if len(estimates) > 1 {
			place = r.locate(Term{Order: e.Order}, Sample{At: e.At})
		}
		writeField(text, "estimate", fmt.Sprintf("%s ± %s from %d samples, %.1f standard errors away%s", e.Value, e.Error, e.Samples, e.Deviation, place))
	}
}
