package planner_test

// These tests take the exact engine for granted, and check the plans.

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/symbolic"
)

var (
	position = planner.Options{}
	momentum = planner.Options{Momentum: true}
	schemeG  = planner.Options{Momentum: true, SchemeG: true}
)

// build plans a graph file whose lines are separated by semicolons.
func build(t *testing.T, text string, options planner.Options) (*planner.Construction, error) {
	t.Helper()
	return planner.Build(context.Background(), fixture.Parse(t, strings.ReplaceAll(text, ";", "\n")), options)
}

func mustBuild(t *testing.T, text string, options planner.Options) *planner.Construction {
	t.Helper()
	c, err := build(t, text, options)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return c
}

// exact writes the terms through order ε⁰ as "order structure: value".
func exact(t *testing.T, text string, options planner.Options) string {
	t.Helper()
	return terms(t, mustBuild(t, text, options))
}

func terms(t *testing.T, c *planner.Construction) string {
	t.Helper()
	result, err := symbolic.Evaluate(context.Background(), c.Plan, symbolic.Options{Threads: 1})
	if err != nil {
		t.Fatalf("%v\n%v", err, c)
	}
	var terms []string
	for _, term := range result.Terms {
		for _, s := range c.Plan.Structures(term.Monomial) {
			value := term.Constant.Scale(s.Factor).String()
			if term.Function != nil {
				value = term.Function.Scale(s.Factor).String()
			}
			terms = append(terms, strings.TrimSpace(fmt.Sprint(term.Order, " ", s.Name))+": "+value)
		}
	}
	slices.Sort(terms)
	return strings.Join(terms, "; ")
}

const (
	kite   = "external 0 1; 0 2; 0 3; 2 3; 1 2; 1 3"
	ladder = "external 0 1; 0 2; 0 3; 2 3; 2 4; 3 5; 4 5; 4 1; 5 1"
	// tetrahedron lacks the edge 0 1 of the wheel with three spokes.
	tetrahedron = "0 2; 0 3; 1 2; 1 3; 2 3; "
)

func TestKnownValues(t *testing.T) {
	for name, c := range map[string]struct {
		graph   string
		options planner.Options
		want    string
	}{
		"a wheel":           {"wheel:5", position, "0: 70*zeta(7)"},
		"the one-loop ring": {"0 1; 0 1", position, "0: 1"},
		"a chain":           {"dim 6; external 0 1; 0 x; x 1", position, "0: 1"},
		"a tadpole":         {"dim 4-eps; external 0 1; 0 1; 1 x; 1 x", position, ""},

		"one-point in 6-eps": {"dim 6-eps; 0 x; x 1; 0 1 power=2 index=a,b", position, "0 g(a,b): 1/6"},
		"one-point spin 1":   {tetrahedron + "0 1 index=a", position, ""},
		"one-point spin 2":   {tetrahedron + "0 1 index=a,b", position, "0 g(a,b): 3/2*zeta(3)"},
		"one-point spin 4": {tetrahedron + "0 1 index=a,b,c,d", position,
			"0 g(a,b)*g(c,d): 1/4*zeta(3); 0 g(a,c)*g(b,d): 1/4*zeta(3); 0 g(a,d)*g(b,c): 1/4*zeta(3)"},
		"an edge backwards":  {"external 0 1; 1 0 power=3/2 deriv=a", position, "0 z1(a): 2"},
		"a delta edge":       {"external 0 1; 0 2; 0 3; 2 3; 1 x; 1 3; x 2 power=2 deriv=a,a", position, "0: -24*zeta(3)"},
		"a delta edge apart": {"external 0 1; 0 1 power=2 deriv=a,a", position, ""},

		"the bubble":          {"external 0 1; 0 1; 0 1", schemeG, "-1: 1"},
		"with outer lines":    {"external a b; a 0 power=3; 0 1; 0 1; 1 b", schemeG, "-1: 1"},
		"the vector bubble":   {"external 0 1; 0 1 power=1/2 index=a; 1 0", schemeG, "-1 z1(a): 1/2"},
		"against the flow":    {"external 0 1; 1 0 power=1/2 index=a; 1 0", schemeG, "-1 z1(a): -1/2"},
		"k·q in the bubble":   {"external 0 b; 0 1 power=1/2 index=a; 1 0; 1 b index=a", schemeG, "-1: 1/2"},
		"a line of power 0":   {"external 0 1; 0 2; 0 3; 2 3 power=0; 1 2; 1 3", schemeG, "-2: 1"},
		"a line of power −1":  {"external 0 1; 0 2; 0 3; 2 3 power=-1; 1 2; 1 3", schemeG, "-2: -1/2"},
		"the ladder in D = 4": {ladder, momentum, "0: 20*zeta(5)"},
		"a vacuum graph":      {"wheel:4", momentum, "0: 20*zeta(5)"},
		// (D·qq − g)/(4(D−1)) times the bubble.
		"the tensor bubble": {"external 0 1; 0 1 power=0 index=a,b; 0 1", schemeG,
			"-1 g(a,b): -1/12; -1 z1(a)*z1(b): 1/3; 0 g(a,b): -1/18; 0 z1(a)*z1(b): 1/18"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := exact(t, c.graph, c.options); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestEqualIntegrals(t *testing.T) {
	const (
		star     = "dim 6; external 0 1 z; 0 x power=1; 1 x; "
		rung     = "dim 8; external 0 1 z; 0 x; 1 x power=2; 0 y power=2; z y; "
		inserted = "dim 6-eps; external 0 1 z; 0 x; z x; "
	)
	for name, pair := range map[string][2]string{
		"a derivative of delta": {
			star + "x y; y z power=7/2 deriv=a,a,b",
			star + "x z power=5/2 deriv=b; 0 u; u 1 power=3 deriv=c,c; 0 1 power=-2"},
		"delta from the outside": {
			star + "x y; z y power=7/2 deriv=a,a,b",
			star + "z x power=5/2 deriv=b; 0 u; u 1 power=3 deriv=c,c; 0 1 power=-2"},
		"a derivative moved along a chain": {
			rung + "x u power=7/2 deriv=a; u y",
			rung + "x u; u y power=7/2 deriv=a"},
		"a repeated index in a numerator": {star + "x z power=5/2 index=a,b,a", star + "x z power=5/2 index=b"},
		// Both are the derivative of the whole insertion between x and 1, times −4.
		"a derivative of an insertion": {
			inserted + "x u power=lambda+1/2 deriv=a; u v; u w; v w; v y; w y; y 1 power=lambda+1 deriv=c,c",
			inserted + "x u; u v; u w; v w; v y; w y; y 1 power=lambda+3/2 deriv=a,c,c"},
	} {
		t.Run(name, func(t *testing.T) {
			if left, right := exact(t, pair[0], position), exact(t, pair[1], position); left != right || left == "" {
				t.Errorf("%.300s\nis not\n%.300s", left, right)
			}
		})
	}
}
