package bench

import (
	"context"
	"fmt"
	"time"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/zeta"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/pslq/fit"
)

func mzvValueCases() []benchCase {
	var cases []benchCase
	for _, digits := range []int{300, 1000, 3000, 10_000} {
		c := benchCase{
			series: "zeta/5,3,3", axis: byDigits, size: digits,
			prepare: func(context.Context, int) (work, error) { return zeta533Work(digits), nil },
			peers:   []peer{zeta533Peer("PARI", gpCommand, "default(realprecision,%d);\nprint(zetamult([5,3,3]))\n", digits)},
		}
		if digits <= 1000 {
			c.peers = append(c.peers, zeta533Peer("GiNaC", []string{"ginsh"}, "Digits=%d:\nevalf(zeta({5,3,3}));\n", digits))
		}
		if digits == 10_000 {
			c.targetTime, c.targetMemory = 1500*time.Millisecond, 100*megabyte
		}
		cases = append(cases, c)
	}
	return append(cases, benchCase{series: "fit/weight-12-mixed", prepare: prepareMixedFit})
}

func zeta533Work(digits int) work {
	var value ball.Real
	return work{
		run: func(ctx context.Context) (err error) {
			value, err = zeta.Value(ctx, zeta.Indices{5, 3, 3}, ball.Bits(digits+2))
			return err
		},
		check: func(ctx context.Context) error {
			// A stuffle relation reaches the same number through other sums.
			return agreesWith(ctx, value, "zeta(3)*zeta(5,3) - zeta(3,5,3) - zeta(8,3) - zeta(5,6) - zeta(5,3,3)", digits)
		},
	}
}

func zeta533Peer(name string, command []string, script string, digits int) peer {
	return peer{name: name, command: command, prepare: func(ctx context.Context) (string, func(string) error, error) {
		return fmt.Sprintf(script, digits), func(output string) error {
			value, err := zeta.Value(ctx, zeta.Indices{5, 3, 3}, ball.Bits(digits+2))
			if err != nil {
				return err
			}
			return agreesWith(ctx, value, output, digits-5)
		}, nil
	}}
}

func evaluateText(ctx context.Context, formula string, digits int) (ball.Real, error) {
	e, err := expr.Parse(formula, expr.Plain)
	if err != nil {
		return ball.Real{}, err
	}
	return e.Evaluate(ctx, digits)
}

func agreesWith(ctx context.Context, value ball.Real, formula string, digits int) error {
	other, err := evaluateText(ctx, formula, digits)
	if agreement := value.Agreement(other); err == nil && agreement < digits {
		return fmt.Errorf("only %d of %d digits agree", agreement, digits)
	}
	return err
}

// prepareMixedFit poses a number that needs all 48 MZVs up to weight 12, so that
// every smaller basis is tried first.
func prepareMixedFit(ctx context.Context, threads int) (work, error) {
	const formula, digits = "7/3 + zeta(2)/11 - 143*zeta(5,3) + 567/5*zeta(5,3,3) - 18985/72*zeta(6,4,1,1)", 500
	x, err := evaluateText(ctx, formula, digits)
	var result fit.Result
	return work{
		run: func(ctx context.Context) (err error) {
			result, err = fit.Search(ctx, x, fit.Options{MaxWeight: 12, Threads: threads})
			return err
		},
		check: func(ctx context.Context) error {
			if result.Fit == nil {
				return fmt.Errorf("no fit: %s", result.Note())
			}
			return agreesWith(ctx, x, result.Fit.String(), digits)
		},
	}, err
}
