package bench

import (
	"context"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/zeta"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
	"github.com/feynperiod/feynperiod/symbolic/mzv/reduce"
)

// reductionCases write one deep MZV in the basis, which solves all weights up to its own.
func reductionCases() []benchCase {
	var cases []benchCase
	for weight := 11; weight <= 19; weight += 2 {
		cases = append(cases, benchCase{
			series: "zeta/reduction", axis: byWeight, size: weight, long: weight > 17,
			prepare: func(context.Context, int) (work, error) {
				return reductionWork(mzv.Composition{weight - 8, 1, 3, 1, 2, 1}), nil
			},
		})
	}
	return cases
}

func reductionWork(c mzv.Composition) work {
	const digits = 60
	var reduced mzv.Number
	return work{
		run: func(ctx context.Context) (err error) {
			reduced, err = new(reduce.Reducer).Zeta(ctx, c)
			return err
		},
		check: func(ctx context.Context) error {
			value, err := zeta.Value(ctx, zeta.Indices(c), ball.Bits(2*digits))
			if err != nil {
				return err
			}
			return agreesWith(ctx, value, reduced.String(), digits)
		},
	}
}
