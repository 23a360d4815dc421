package crosscheck

// What can be said of a result that only one engine reaches.
//
// A fit vouches for all digits, as noise has no closed form, but not for the plan: a
// wrong plan has a closed form too. Monte Carlo vouches for the plan, but for few
// digits. So it takes both to confirm a result, or else a second construction, which
// does the work of both and costs at least as much as the first.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner"
)

// A CheckKind names what a result was compared with.
type CheckKind string

// The kinds of check.
const (
	EnginesCheck      CheckKind = "engines"             // the other engine
	ClaimCheck        CheckKind = "claim"               // the user's formula
	ConstructionCheck CheckKind = "second-construction" // the same engine on another plan
	FitCheck          CheckKind = "fit"                 // a closed form of every term
	MonteCarloCheck   CheckKind = "monte-carlo"         // an estimate of the graph itself
)

// A Check is one comparison that was made.
type Check struct {
	Kind CheckKind `json:"kind"`
	// Digits is the number of digits that it vouches for, in every term.
	Digits int `json:"digits"`
	// Passed is false if it contradicts the result.
	Passed bool `json:"passed"`
}

// String says in words what was compared, and how that went.
func (c Check) String() string {
	subject := map[CheckKind]string{
		EnginesCheck: "the other engine", ClaimCheck: "the claim", ConstructionCheck: "a second construction",
		FitCheck: "a fit", MonteCarloCheck: "Monte Carlo on the graph itself",
	}[c.Kind]
	if !c.Passed {
		return subject + " contradicts the result"
	}
	return subject + " agrees to " + digitCount(c.Digits)
}

// minEstimateDigits is how well Monte Carlo must agree to count.
const minEstimateDigits = 2

// covers reports whether a check of the kind has passed with at least the given digits.
func (r *Report) covers(kind CheckKind, digits int) bool {
	return slices.ContainsFunc(r.Checks, func(c Check) bool { return c.Kind == kind && c.Passed && c.Digits >= digits })
}

// confirm adds checks to the report of one engine, the cheapest first, until they
// confirm or contradict it.
func (j *job) confirm(ctx context.Context, r *Report, f findings) error {
	var lacks []string
	try := func(check func(context.Context, *Report, findings) (lack string, err error)) error {
		if r.Status != Computed {
			return nil
		}
		lack, err := check(ctx, r, f)
		if lack != "" {
			lacks = append(lacks, lack)
		}
		confirmed := r.covers(ConstructionCheck, r.Digits) || r.covers(FitCheck, r.Digits) && r.covers(MonteCarloCheck, minEstimateDigits)
		if confirmed && r.Status == Computed {
			r.Status = Confirmed
		}
		return err
	}
	first, second := j.checkByMonteCarlo, j.checkByConstruction
	if !r.covers(FitCheck, r.Digits) {
		first, second = second, first // Monte Carlo cannot confirm now, but is better than nothing.
		lacks = append(lacks, "there is no fit of every term")
	}
	err := try(first)
	if err == nil {
		err = try(second)
	}
	if r.Status == Computed {
		r.Message = strings.Join(lacks, "; ")
	}
	return err
}

// isRefusal tells a check that cannot be made from a fault or an interruption.
func isRefusal(err error) bool {
	return errors.Is(err, graph.ErrOutOfReach) || errors.Is(err, graph.ErrInput)
}

func (j *job) checkByMonteCarlo(ctx context.Context, r *Report, _ findings) (lack string, err error) {
	if j.MonteCarlo == nil {
		estimates, err := Estimates(ctx, j.graph, j.Options)
		switch {
		case isRefusal(err):
			return "Monte Carlo does not take this integral", nil
		case err != nil:
			return "", err
		case settled(estimates): // An error that is too low would end in a false disagreement.
			r.checkEstimates(estimates)
		}
	}
	if !r.covers(MonteCarloCheck, minEstimateDigits) {
		return "Monte Carlo needs more --samples", nil
	}
	return "", nil
}

func settled(estimates []Estimate) bool {
	return !slices.ContainsFunc(estimates, func(e Estimate) bool { return !e.Settled() })
}

// checkEstimates compares the report with the estimates, if there are any, and lists the check.
func (r *Report) checkEstimates(estimates []Estimate) {
	if estimates == nil {
		return
	}
	r.addEstimate(estimates)
	check, compared := Check{Kind: MonteCarloCheck, Digits: r.Digits, Passed: true}, false
	for _, e := range estimates {
		check.Passed = check.Passed && e.Deviation <= maxDeviation
		if value, _ := r.printed(e.Order, e.At); value != 0 {
			digits := math.Log10(math.Abs(value) / (e.result.Error * max(e.Deviation, 1)))
			check.Digits, compared = int(max(min(float64(check.Digits), digits), 0)), true
		}
	}
	if !compared || !settled(estimates) {
		check.Digits = 0
	}
	r.Checks = append(r.Checks, check)
}

func (j *job) checkByConstruction(ctx context.Context, r *Report, f findings) (lack string, err error) {
	engine := planner.NumericalEngine
	if f.formulas != nil {
		engine = planner.ExactEngine
	}
	j.Progress("looking for a second construction", 0)
	other, err := j.secondConstruction(ctx, engine)
	if other == nil {
		return "there is no second construction", err
	}
	pair := findings{expected: f.values}
	if engine == planner.ExactEngine {
		var second findings
		second, err = other.byExactEngine(ctx)
		pair.values = second.values
	} else if pair.values, err = other.numericalEngine.precisely(ctx, j.Digits); err == nil {
		err = other.decide(ctx, &pair)
	}
	if isRefusal(err) {
		return fmt.Sprint("the second construction was refused: ", err), nil
	}
	if err != nil {
		return "", err
	}
	other.notes = nil
	other.reconcileDependentTensors(&pair)
	r.Notes = append(r.Notes, other.notes...)
	return j.compareConstructions(r, f.values, pair.values), nil
}

func (j *job) compareConstructions(r *Report, first, second []table) (lack string) {
	check := Check{Kind: ConstructionCheck, Digits: j.Digits, Passed: true}
	for point := range first {
		scale := first[point].scale()
		for _, key := range keysOf(first[point], second[point]) {
			x, y := first[point][key], second[point][key]
			switch judge(x, y, scale, j.Digits) {
			case agree:
			case undecided:
				lack = "the error bounds of the second construction are too wide"
			case differ:
				var at Sample
				if j.isFunction() {
					at.At = j.Points[point].String()
				}
				digit := min(departure(x, y), j.Digits)
				check.Digits, check.Passed = min(check.Digits, digit-1), false
				r.contradict("a second construction departs from the first in digit %d%s", digit, r.locate(Term{Order: key.order}, at))
			}
		}
	}
	if lack == "" || !check.Passed {
		r.Checks = append(r.Checks, check)
	}
	return lack
}
