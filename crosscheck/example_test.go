package crosscheck_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
)

func ExampleVerify() {
	report, err := crosscheck.Verify(context.Background(), graph.Zigzag(5), crosscheck.Options{Digits: 40})
	if err != nil {
		log.Fatal(err)
	}
	period := report.Terms[0]
	fmt.Println(report.Status, period.Exact, period.Value, period.Fit)
	// Output: verified 441/8*zeta(7) 55.58525391567849582954383993547004637294 441/8*zeta(7)
}

func ExampleVerify_claim() {
	options := crosscheck.Options{Digits: 40, Claim: "6*zeta(3) + 10^-30"}
	report, err := crosscheck.Verify(context.Background(), graph.Wheel(3), options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Status, "-", report.Message)
	// Output: disagree - the claim departs from the numerical result in digit 31
}

func ExampleExact() {
	kite, err := format.Parse("external 0 1\n0 2\n0 3\n2 3\n1 2\n1 3")
	if err != nil {
		log.Fatal(err)
	}
	options := crosscheck.Options{Order: 1, Integral: planner.Options{Momentum: true, SchemeG: true}}
	report, err := crosscheck.Exact(context.Background(), kite, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Expression())
	// Output: (6*zeta(3)) + (-12*zeta(3) + pi^4/10)*eps^(1)
}

func ExampleNumeric() {
	star, err := format.Parse("dim 5\nexternal 0 1 z\n0 x\n1 x\nz x")
	if err != nil {
		log.Fatal(err)
	}
	z := crosscheck.Point{Re: big.NewRat(1, 3), Im: big.NewRat(4, 5)}
	report, err := crosscheck.Numeric(context.Background(), star, crosscheck.Options{Digits: 20, Points: []crosscheck.Point{z}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Terms[0].Value)
	// Output: 1.7197286615598802287
}

func ExampleEvaluate() {
	star, err := gsvh.Parse("(I[z,1,0,0] - I[z,0,1,0])/(z-zb)")
	if err != nil {
		log.Fatal(err)
	}
	z, err := crosscheck.ParsePoint("1/3+4/5i", 20)
	if err != nil {
		log.Fatal(err)
	}
	term, err := crosscheck.Evaluate(context.Background(), star, crosscheck.Options{Digits: 20, Points: []crosscheck.Point{z}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(term.Value)
	// Output: 2.5011976465461044102
}

func ExamplePlan() {
	g, err := format.Parse("HCZbmqw")
	if err != nil {
		log.Fatal(err)
	}
	_, err = crosscheck.Plan(context.Background(), g, crosscheck.Options{Search: -1})
	_, blocked := errors.AsType[*planner.KernelError](err)
	_, err = crosscheck.Plan(context.Background(), g, crosscheck.Options{})
	fmt.Println("blocked by a kernel:", blocked, "- reached by an identity:", err == nil)
	// Output: blocked by a kernel: true - reached by an identity: true
}
