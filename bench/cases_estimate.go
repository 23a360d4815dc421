package bench

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"time"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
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
	at := &tropical.Point{Re: big.NewRat(1, 3), Im: big.NewRat(2, 5)}
	return append(cases,
		benchCase{series: "estimate/error-1e-4/P7,11", threads: 1, long: true, targetTime: 24 * time.Second, prepare: estimateClosely(p711, nil, 200.35756643)},
		benchCase{series: "estimate/error-1e-4/Hard", threads: 1, long: true, prepare: estimateClosely(hardIntegral, at, 50.765222862)})
}

// The values of these are Broadhurst and Kreimer's, and that of the formula in
// windfolgen/svbwalkthrough.
const (
	p711         = "0 3; 0 4; 1 4; 0 5; 1 5; 2 5; 0 6; 1 6; 2 6; 3 6; 1 7; 2 7; 3 7; 4 7; 2 8; 3 8; 4 8; 5 8"
	hardIntegral = "x[5,6] x[3,4]/(x[1,5] x[2,5] x[3,5] x[4,5] x[1,6] x[2,6] x[3,6] x[4,6] x[5,7] x[6,7] x[3,7] x[4,7])"
)

// estimateClosely draws about as few samples as give a relative error of 10⁻⁴.
func estimateClosely(text string, at *tropical.Point, want float64) preparation {
	const relativeError, samples = 1e-4, 16_000_000
	return func(_ context.Context, threads int) (work, error) {
		g, err := format.Parse(text)
		var result tropical.Result
		return work{
			run: func(ctx context.Context) (err error) {
				result, err = tropical.Estimate(ctx, g, tropical.Options{At: at, Samples: samples, Threads: threads})
				return err
			},
			check: func(context.Context) error {
				if result.Error > relativeError*want {
					return fmt.Errorf("the relative error is %.2g", result.Error/want)
				}
				return checkEstimate(result, want)
			},
		}, err
	}
}

func checkEstimate(result tropical.Result, want float64) error {
	if math.Abs(result.Value-want) > 4*result.Error {
		return fmt.Errorf("the estimate %g ± %g misses %g", result.Value, result.Error, want)
	}
	return nil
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
			return checkEstimate(result, want)
		},
	}
}
