package bench

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/pslq/fit"
)

// A constant is a formula, with the same for PARI and another way to its value.
type constant struct{ formula, pari, identity string }

var (
	// The identities use other series: a stuffle relation, two of Euler, and one in which
	// the series of log 2 cancels.
	zeta533 = constant{"zeta(5,3,3)", "zetamult([5,3,3])", "(zeta(3)*zeta(5,3) - zeta(3,5,3) - zeta(8,3) - zeta(5,6))/2"}
	singles = map[string]constant{
		"zeta/3": {"zeta(3)", "zeta(3)", "zeta(2,1)"},
		"zeta/7": {"zeta(7)", "zeta(7)", "(zeta(6,1) + zeta(2)*zeta(5) + zeta(3)*zeta(4))/3"},
		"log/2":  {"log(2)", "log(2)", "log(2) + log(9) - 2*log(3)"},
	}
)

func mzvValueCases() []benchCase {
	var cases []benchCase
	for _, digits := range []int{300, 1000, 3000, 10_000, 30_000, 100_000} {
		c := zeta533.benchCase("zeta/5,3,3", digits)
		if c.long = digits > 10_000; digits <= 1000 {
			c.peers = append(c.peers, zeta533.peer("GiNaC", []string{"ginsh"}, "Digits=%d:\nevalf(zeta({5,3,3}));\n", digits))
		}
		if digits == 100_000 {
			c.peers = nil // PARI runs out of memory.
		}
		if digits == 10_000 {
			c.targetTime, c.targetMemory, c.growthTarget = 1500*time.Millisecond, 100*megabyte, &exponents{Time: 1.4}
		}
		cases = append(cases, c)
	}
	for series, k := range singles {
		cases = append(cases, k.benchCase(series, expr.MaxDigits), withoutFFT(k.benchCase(series, expr.MaxDigits)))
	}
	// Only the library goes this far.
	million := benchCase{series: "log/2", axis: byDigits, size: 1_000_000, prepare: prepareMillionDigits}
	million.peers = []peer{{name: "PARI", command: gpCommand, prepare: func(context.Context) (string, func(string) error, error) {
		return "default(realprecision,1000000);\nx=log(2);\nprintf(\"%.60f\",x)\n", func(output string) error {
			if !strings.HasPrefix(output, "0.693147180559945") {
				return fmt.Errorf("log(2) is not %s", output)
			}
			return nil
		}, nil
	}}}
	return append(cases, million, withoutFFT(million), benchCase{series: "fit/weight-12-mixed", prepare: prepareMixedFit})
}

// benchCase times what eval does: the value, and its digits as text.
func (k constant) benchCase(series string, digits int) benchCase {
	var value ball.Real
	timed := work{
		run: func(ctx context.Context) (err error) {
			if value, err = evaluateText(ctx, k.formula, digits); err == nil {
				_, err = value.Text(digits)
			}
			return err
		},
		check: func(ctx context.Context) error { return agreesWith(ctx, value, k.identity, digits) },
	}
	return benchCase{
		series: series, axis: byDigits, size: digits,
		prepare: func(context.Context, int) (work, error) { return timed, nil },
		peers:   []peer{k.peer("PARI", gpCommand, "default(realprecision,%d);\nprint("+k.pari+")\n", digits)},
	}
}

func (k constant) peer(name string, command []string, script string, digits int) peer {
	return peer{name: name, command: command, prepare: func(ctx context.Context) (string, func(string) error, error) {
		return fmt.Sprintf(script, digits), func(output string) error {
			value, err := evaluateText(ctx, k.formula, digits)
			if err != nil {
				return err
			}
			// The output may be a few digits longer than a number can be.
			output = strings.TrimSpace(output)
			return agreesWith(ctx, value, output[:min(len(output), expr.MaxDigits)], digits-5)
		}, nil
	}}
}

// withoutFFT is the same case with the multiplication of math/big alone.
func withoutFFT(c benchCase) benchCase {
	const variable = "FEYNPERIOD_NO_FFT"
	prepare := c.prepare
	c.series, c.peers = c.series+"-without-fft", nil
	c.prepare = func(ctx context.Context, threads int) (work, error) {
		w, err := prepare(ctx, threads)
		run := w.run
		w.run = func(ctx context.Context) error {
			return errors.Join(os.Setenv(variable, "1"), run(ctx), os.Unsetenv(variable))
		}
		return w, err
	}
	return c
}

func prepareMillionDigits(context.Context, int) (work, error) {
	const digits = 1_000_000
	prec := ball.Bits(digits + 5)
	var logTwo ball.Real
	return work{
		run: func(context.Context) (err error) {
			logTwo, err = ball.FromInt64(2).Log(prec)
			return err
		},
		check: func(context.Context) error {
			// These two are near 1, and so do not use log 2.
			up, _ := ball.FromInt64(9).Scale(-3).Log(prec)
			down, _ := ball.FromInt64(3).Scale(-2).Log(prec)
			if agreement := up.Sub(down.Scale(1), prec).Agreement(logTwo); agreement < digits {
				return fmt.Errorf("log(9/8) − 2 log(3/4) agrees to only %d digits", agreement)
			}
			return nil
		},
	}, nil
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
