package crosscheck

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq/fit"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

const (
	testDigits = 20
	wheel      = "wheel:3"
	kite       = "dim 4-eps\nexternal 0 1\n0 2\n0 3\n2 3\n1 2\n1 3\n"
	spinStar   = "external 0 1 z\nx 0 power=3/2 deriv=a\nx 1\nx z\n"
)

// A corruption spoils one method of a job.
type corruption func(*job)

func verifyCorrupted(t *testing.T, text string, options Options, corrupt corruption) (*Report, error) {
	t.Helper()
	g, err := format.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	options.Digits = testDigits
	return run(t.Context(), g, options, func(j *job, ctx context.Context) (*Report, error) {
		corrupt(j)
		return j.verify(ctx)
	})
}

// inExact changes the exact result, given its last term.
func inExact(change func(formulas, termKey)) corruption {
	return func(j *job) {
		j.exactEngine = func(ctx context.Context) (formulas, error) {
			terms, err := j.runExactEngine(ctx)
			keys := table{}
			for key := range terms {
				keys[key] = ball.Real{}
			}
			change(terms, keysOf(keys)[len(keys)-1])
			return terms, err
		}
	}
}

// inNumerical changes the numerical result at the last point, given its last term.
func inNumerical(change func(table, termKey)) corruption {
	return func(j *job) {
		sound := j.numericalEngine
		j.numericalEngine = func(ctx context.Context, digits int) ([]table, error) {
			tables, err := sound(ctx, digits)
			last := tables[len(tables)-1]
			change(last, keysOf(last)[len(last)-1])
			return tables, err
		}
	}
}

// remembering spares the numerical engine from doing the same work for each corruption.
func remembering(results map[int][]table, corrupt corruption) corruption {
	return func(j *job) {
		j.numericalEngine = func(ctx context.Context, digits int) (tables []table, err error) {
			if results[digits] == nil {
				results[digits], err = j.runNumericalEngine(ctx, digits)
			}
			for _, t := range results[digits] {
				tables = append(tables, maps.Clone(t))
			}
			return tables, err
		}
		corrupt(j)
	}
}

func TestCorruptedResultsDisagree(t *testing.T) {
	nearlyOne := new(big.Rat).Add(big.NewRat(1, 1), ball.PowerOfTen(1-testDigits))
	tiny := ball.PowerOfTen(5 - testDigits)
	corruptions := map[string]corruption{
		"the last digit of an exact term": inExact(func(terms formulas, key termKey) {
			if f := terms[key].function; f != nil {
				terms[key] = formula{function: f.Scale(nearlyOne)}
			} else {
				terms[key] = formula{constant: terms[key].constant.Scale(nearlyOne)}
			}
		}),
		"a missing exact term": inExact(func(terms formulas, key termKey) { delete(terms, key) }),
		"a tiny extra exact term": inExact(func(terms formulas, key termKey) {
			terms[termKey{-9, key.monomial}] = formula{constant: mzv.FromRat(ball.PowerOfTen(-200))}
		}),
		"the last digit of a numerical term": inNumerical(func(t table, key termKey) { t[key] = t[key].MulRat(nearlyOne, 500) }),
		"the sign of a numerical term":       inNumerical(func(t table, key termKey) { t[key] = t[key].Neg() }),
		"a missing numerical term":           inNumerical(func(t table, key termKey) { delete(t, key) }),
		"a small extra numerical term": inNumerical(func(t table, key termKey) {
			t[termKey{-9, key.monomial}] = ball.FromRat(tiny, 500)
		}),
	}
	for _, text := range []string{wheel, kite, spinStar} {
		results := map[int][]table{}
		if report, err := verifyCorrupted(t, text, Options{Order: 1}, remembering(results, func(*job) {})); err != nil || report.Status != Verified {
			t.Fatalf("the sound job gives %v, %v", report, err)
		}
		for name, corrupt := range corruptions {
			report, err := verifyCorrupted(t, text, Options{Order: 1}, remembering(results, corrupt))
			if err != nil || report.Status != Disagree || !strings.Contains(report.String(), "disagree: the exact result departs") {
				t.Errorf("%s gives %v\n%v", name, err, report)
			}
		}
	}
}

func TestAContradictingFitDisagrees(t *testing.T) {
	report, err := verifyCorrupted(t, wheel, Options{}, func(j *job) {
		j.fitter = func(context.Context, ball.Real, fit.Options) (fitted, error) {
			return fitted{found: true, number: mzv.FromRat(big.NewRat(7, 1))}, nil
		}
	})
	if err != nil || report.Status != Disagree || !strings.Contains(report.Message, "fit") {
		t.Errorf("got %v\n%v", err, report)
	}
}

func TestTheFitFollowsTheDigitsNotTheExactResult(t *testing.T) {
	report, err := verifyCorrupted(t, wheel, Options{}, inExact(func(terms formulas, key termKey) {
		terms[key] = formula{constant: terms[key].constant.Scale(big.NewRat(2, 1))}
	}))
	if err != nil || report.Terms[0].Exact != "12*zeta(3)" || report.Terms[0].Fit != "6*zeta(3)" {
		t.Errorf("got %v\n%v", err, report)
	}
}

func TestOnlyMonteCarloNoticesAWrongPlan(t *testing.T) {
	for want, options := range map[Status]Options{Verified: {}, Disagree: {MonteCarlo: &MonteCarlo{Samples: 10_000}}} {
		if report, err := verifyCorrupted(t, wheel, options, doubledPlan); err != nil || report.Status != want {
			t.Errorf("want %s, got %v\n%v", want, err, report)
		}
	}
}

func TestAWideBallIsNeitherVerifiedNorADisagreement(t *testing.T) {
	wide := inNumerical(func(t table, key termKey) { t[key] = t[key].Widen(big.NewFloat(1e-10)) })
	if report, err := verifyCorrupted(t, wheel, Options{}, wide); !errors.Is(err, graph.ErrOutOfReach) {
		t.Errorf("got %v\n%v", err, report)
	}
}

func TestAPanicOfAConcurrentEngineIsAnError(t *testing.T) {
	_, err := verifyCorrupted(t, wheel, Options{}, inExact(func(formulas, termKey) { panic("overflow") }))
	if err == nil || !strings.Contains(err.Error(), "overflow") {
		t.Errorf("got %v", err)
	}
}
