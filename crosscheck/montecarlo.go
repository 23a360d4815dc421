package crosscheck

import (
	"context"
	"math"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/ball"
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

// An Estimate is the outcome of Monte Carlo, at ε = 0.
type Estimate struct {
	// Value and its standard Error are decimals.
	Value   string `json:"value"`
	Error   string `json:"error"`
	Samples int64  `json:"samples"`
	// Deviation is the distance to the numerical engine's value, in standard errors.
	Deviation float64 `json:"deviation"`
}

const (
	// maxDeviation is exceeded by chance about once in 500 million runs.
	maxDeviation = 6
	// roundOff is the least relative error of an estimate, even if all its
	// samples are equal.
	roundOff = 1e-10
)

// estimate returns nil if no estimate is asked for.
func (j *job) estimate(ctx context.Context) (*tropical.Result, error) {
	if j.MonteCarlo == nil {
		return nil, nil
	}
	if j.Order < 0 {
		return nil, graph.Inputf("Monte Carlo checks the order ε^0, which the order %d leaves out", j.Order)
	}
	result, err := tropical.Estimate(ctx, j.graph, tropical.Options{
		Dim: &j.construction.Dim, Momentum: j.Integral.Momentum,
		Samples: j.MonteCarlo.Samples, Seed: j.MonteCarlo.Seed, Threads: j.Threads, Progress: j.Progress,
	})
	return &result, err
}

func (r *Report) addEstimate(result *tropical.Result, value ball.Real) {
	if result == nil {
		return
	}
	radius, _ := distance(value, value).AbsUpper().Float64()
	uncertainty := max(result.Error, roundOff*math.Abs(result.Value), radius, math.SmallestNonzeroFloat64)
	deviation := min(math.Abs(result.Value-value.Float64())/uncertainty, math.MaxFloat32)
	r.Estimate = &Estimate{Samples: result.Samples, Deviation: math.Round(10*deviation) / 10}
	r.Estimate.Value, r.Estimate.Error = result.Decimals()
	if !result.Settled() {
		r.Notes = append(r.Notes, "A few rare samples carry the Monte Carlo estimate, so its error is too low to rely on; take more samples.")
	}
	if deviation > maxDeviation {
		r.contradict("Monte Carlo on the graph itself is %.1f standard errors away from the numerical result", deviation)
	}
}
