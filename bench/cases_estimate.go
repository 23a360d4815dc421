package bench

import (
	"context"
	"fmt"
	"math"
	"time"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/tropical"
)

// estimateSamples at 8 loops should take one core a second at most.
const estimateSamples = 800_000

func estimateCases() []benchCase {
	var cases []benchCase
	for _, loops := range []int{4, 6, 8, 10, 13} {
		c := benchCase{
			series: "estimate/800000-samples", axis: byLoops, size: loops, threads: 1, long: loops > 10,
			prepare: func(_ context.Context, threads int) (work, error) { return estimateWheel(loops, threads), nil },
		}
		if loops == 8 {
			c.targetTime = time.Second
		}
		cases = append(cases, c)
	}
	return cases
}

// estimateWheel samples the 2·loops edges of a wheel, as many as any φ⁴ period has.
func estimateWheel(loops, threads int) work {
	var result tropical.Result
	return work{
		run: func(ctx context.Context) (err error) {
			result, err = tropical.Estimate(ctx, graph.Wheel(loops), tropical.Options{Samples: estimateSamples, Threads: threads})
			return err
		},
		check: func(context.Context) error {
			// The period of the wheel is C(2L−2, L−1)·ζ(2L−3).
			want := float64(combin.Binomial(2*loops-2, loops-1)) * mathext.Zeta(float64(2*loops-3), 1)
			if math.Abs(result.Value-want) > 4*result.Error {
				return fmt.Errorf("the estimate %g ± %g misses %g", result.Value, result.Error, want)
			}
			return nil
		},
	}
}
