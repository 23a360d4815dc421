package planner_test

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner"
)

const threeStar = "external 0 1 z; 1 x; z x; "

func TestEveryReferenceCasePlans(t *testing.T) {
	for _, name := range []string{"phi4", "phi3", "functions", "spin", "epsilon"} {
		data, err := os.ReadFile("../../crosscheck/testdata/" + name + ".jsonl")
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			var reference struct {
				Name, Graph string
				Args        []string
			}
			if err := json.Unmarshal([]byte(line), &reference); err != nil {
				t.Fatal(err)
			}
			options := planner.Options{Momentum: slices.Contains(reference.Args, "momentum"), SchemeG: slices.Contains(reference.Args, "G")}
			c := mustBuild(t, "dim "+reference.Args[slices.Index(reference.Args, "--dim")+1]+";"+reference.Graph, options)
			if wantExact := c.Dim.Even() && !strings.Contains(reference.Name, "fractional"); c.Exact != wantExact || c.Limit {
				t.Errorf("%s: exact is %v and limit is %v", reference.Name, c.Exact, c.Limit)
			}
		}
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	input, reach := graph.ErrInput, graph.ErrOutOfReach
	for _, c := range []struct {
		graph   string
		options planner.Options
		class   error
		phrase  string
	}{
		{threeStar + "0 x; 0 x", position, input, "{x, 0} has a logarithmic ultraviolet divergence; for an expansion, use --dim 4-eps"},
		{threeStar + "0 x power=2 deriv=a,b", position, input, "the pole of the edge 0 x (line 4) is too strong"},
		{"dim 5;" + threeStar + "0 x power=3", position, input, "power-like"},
		{"dim 7/2;" + threeStar + "0 x power=11/4", position, input, "on a pole in D = 7/2"},
		{"dim 4-eps;" + threeStar + "0 x power=lambda+1", position, input, "{x, 0} has a logarithmic ultraviolet divergence: the pole of the edge 0 x (line 5) is too strong to integrate, which eps does not regulate"},
		{"dim 4-eps;" + threeStar + "0 x power=lambda+1 index=a,b", position, input, "eps does not regulate"},
		{"dim 4-eps;" + threeStar + "0 y power=2; y x power=2-eps", position, reach, "{x, 0, y}"},
		{"dim 4-2eps; 1 2; 1 2; 0 1; 0 2", position, input, "two external vertices, such as with --external 1,"},
		{"dim 4-2eps; 1 2; 1 2; 0 1; 0 2", momentum, input, "two external vertices, such as with --external 1,0"},
		{"dim 4-eps; 0 1; 0 2; 0 3; 1 2; 1 3; 2 3", position, input, "must hold for every eps"},
		{threeStar + "0 x; 0 x power=2 deriv=a,a", position, input, "turns the edge 0 x (line 4) into a self-loop"},
		{threeStar + "0 x power=-4 index=a,b,c,d,e,f,g,h,i", position, input, "the limit is 8"},
		{"external 0 1; 0 1 index=a,b,c,d,e,f,g,h,i,j,k", position, input, "the limit is 10"},
		{"external 0 1 z; 0 x power=2/3; 1 x power=3/4; z x power=4/5", position, reach, "kernel has 1 internal vertex"},
		{"external 0 1; 0 1 deriv=a; 0 1 deriv=b; 0 1 deriv=c; 0 1 deriv=d; 0 1 deriv=e; 0 1 deriv=f; 0 1 deriv=g; 0 1 deriv=h; 0 1 deriv=i", position, reach, "too many components"},
		{kite, planner.Options{Frame: []int{0, 1, 2, 2}}, input, "4 different vertices"},
		{kite, planner.Options{SchemeG: true}, input, "--space momentum"},
		{"dim 6;" + kite, schemeG, input, "4-2eps"},
		{"external a b c; a d; a e; d f; d b; e f; e b; f c", momentum, reach, "must be planar"},
		{"external 0 1; 0 1; 0 1", momentum, input, "{0, 1} has a logarithmic ultraviolet"},
		{"external 0 1; 0 1 power=2; 0 1", momentum, input, "infrared divergence: the pole of the edge 0 1 (line 2)"},
		{"external 0 1; 0 x; x 1; 0 1", momentum, input, "{x} has a logarithmic infrared"},
		{"external 0 1; 0 1; 1 x", momentum, input, "the edge 1 x (line 3) carries no momentum"},
		{"dim 4-2eps; external 0 1; 0 1 power=1-eps; 0 1", momentum, input, "eps does not regulate"},
	} {
		if _, err := build(t, c.graph, c.options); !errors.Is(err, c.class) || !strings.Contains(err.Error(), c.phrase) {
			t.Errorf("%s: got %v, want %v with %q", c.graph, err, c.class, c.phrase)
		}
	}
}

func TestTheKernelIsItselfBlocked(t *testing.T) {
	estimates, err := os.ReadFile("../../crosscheck/testdata/phi4-7-loop-estimates.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(estimates)) {
		var first, second *planner.KernelError
		if _, err := build(t, strings.Fields(line)[0], position); !errors.As(err, &first) {
			t.Fatalf("%s: %v", line, err)
		}
		_, err := planner.Build(context.Background(), first.Kernel, position)
		if !errors.As(err, &second) || second.Kernel.Key() != first.Kernel.Key() {
			t.Errorf("the kernel of %s gives %v", line, err)
		}
	}
}

func countSteps[Step plan.Step](c *planner.Construction) (count int) {
	for _, step := range c.Plan.Steps {
		if _, ok := step.(Step); ok {
			count++
		}
	}
	return count
}

func TestPlansAreCheap(t *testing.T) {
	for text, want := range map[string][3]int{
		"zigzag:20":                         {18, 0, 0},
		"wheel:12":                          {10, 0, 0},
		"P6,4":                              {2, 2, 0},
		"FFzvO":                             {1, 1, 0}, // the square of the wheel with three spokes
		threeStar + "0 x power=3/2 deriv=a": {1, 0, 0},
	} {
		c := mustBuild(t, text, position)
		if got := [3]int{countSteps[plan.Append](c), countSteps[plan.Product](c), countSteps[plan.Permute](c)}; got != want {
			t.Errorf("%s has %v appended edges, products and permutations, want %v", text, got, want)
		}
	}
}

func TestContinuationIsStated(t *testing.T) {
	c := mustBuild(t, "dim 39/10;"+threeStar+"0 x power=2", position)
	if !c.Plan.Continued || !strings.Contains(c.String(), "analytic continuation") {
		t.Errorf("the continuation is not stated:\n%v", c)
	}
}

// The edge x/x² is the derivative of a logarithm, so it can be appended only
// with k = n + 1. Duals avoid that where their scalar graphs converge.
func TestAConvergentIntegralMayNeedARegulator(t *testing.T) {
	const stars = "external 0 1 z; 0 x; 1 x; x y; 0 u; 1 u; u y; y z power=1/2 index=a"
	for body, limit := range map[string]bool{stars: true, stars + "; 0 y; 1 y": false} {
		if c := mustBuild(t, body, position); c.Limit != limit || !c.Exact || c.Dim.Regulated() {
			t.Fatalf("limit is %v and exact is %v in\n%v", c.Limit, c.Exact, c)
		}
		regulated := "dim 4-eps;" + strings.Replace(body, "power=1/2", "power=lambda-1/2", 1)
		if got, want := exact(t, body, position), exact(t, regulated, position); got != want || strings.Contains(got, "-1 z") {
			t.Errorf("got %.300s, want %.300s", got, want)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := planner.Build(ctx, graph.Zigzag(50), position); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
