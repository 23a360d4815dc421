package planner_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/identity"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
	"github.com/feynperiod/feynperiod/numeric/tropical"
	"github.com/feynperiod/feynperiod/numeric/zeta"
	"github.com/feynperiod/feynperiod/symbolic"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// reach builds a graph that the planner alone cannot.
func reach(t *testing.T, g *graph.Graph) *planner.Construction {
	t.Helper()
	if _, err := identity.Build(t.Context(), g, planner.Options{}, -1); !errors.Is(err, graph.ErrOutOfReach) {
		t.Fatalf("without identities: %v", err)
	}
	c, err := identity.Build(t.Context(), g, planner.Options{}, 0)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func completion(t *testing.T, g *graph.Graph) completed.Graph {
	t.Helper()
	whole, err := completed.NewPowers(g.Dimension(nil)).Of(g)
	if err != nil {
		t.Fatal(err)
	}
	return whole
}

// glued is the product of two periods, at their first three vertices.
func glued(g, period completed.Graph) completed.Graph {
	product := g.Keeping(g.Vertices().Members(), period.Len()-3)
	place := append([]int{0, 1, 2}, (product.Vertices() &^ g.Vertices()).Members()...)
	for _, e := range period.Edges() {
		product.Add(place[e.U], place[e.V], e.Label)
	}
	for corner := range 3 {
		product.Add(corner, (corner+1)%3, -g.Half)
	}
	return product
}

// exactOf is the value of a scalar construction without ε, as text.
func exactOf(t testing.TB, c *planner.Construction) string {
	t.Helper()
	result, err := symbolic.Evaluate(t.Context(), c.Plan, symbolic.Options{Threads: 1})
	if err != nil || len(result.Terms) != 1 {
		t.Fatalf("%v: %v\n%v", result, err, c)
	}
	if f := result.Terms[0].Function; f != nil {
		return f.String()
	}
	return result.Terms[0].Constant.String()
}

func value(t *testing.T, c *planner.Construction) float64 {
	t.Helper()
	number, err := mzv.Parse(exactOf(t, c))
	if err != nil {
		t.Fatal(err)
	}
	sum := 0.0
	for _, term := range number.Terms() {
		product, _ := term.Coefficient.Float64()
		product *= math.Pow(math.Pi, float64(term.Monomial.PiPower()))
		for _, f := range term.Monomial.Factors() {
			z, err := zeta.Value(t.Context(), zeta.Indices(f.Zeta), 64)
			if err != nil {
				t.Fatal(err)
			}
			product *= math.Pow(z.Float64(), float64(f.Power))
		}
		sum += product
	}
	return sum
}

// The estimates are those of crosscheck/testdata/phi4-7-loop-estimates.txt.
func TestTheTwoSevenLoopGraphs(t *testing.T) {
	for _, want := range []struct {
		code, identity string
		value, sigma   float64
	}{{"HCZbmqw", "twist", 293.73, 0.19}, {"HEhbtjK", "planar dual", 254.85, 0.17}} {
		c := reach(t, fixture.Parse(t, want.code))
		if len(c.Notes) != 2 || !strings.HasPrefix(c.Notes[1], "1. "+want.identity) {
			t.Errorf("%s has the chain %q", want.code, c.Notes)
		}
		if got := value(t, c); math.Abs(got-want.value) > 4*want.sigma {
			t.Errorf("%s is %v, want %v", want.code, got, want.value)
		}
		// The graph in the chain can be pasted back in.
		_, end, _ := strings.Cut(c.Notes[1], ": ")
		if _, err := planner.Build(t.Context(), fixture.Parse(t, end), planner.Options{}); err != nil {
			t.Errorf("%s: %v", end, err)
		}
	}
}

func TestTheLastCubicGraphsAtFiveLoops(t *testing.T) {
	reached := 0
	for _, g := range fixture.Census(t, census.Phi3, 5) {
		if _, err := planner.Build(t.Context(), g, planner.Options{}); err == nil {
			continue
		}
		reached++
		got := value(t, reach(t, g))
		want, err := tropical.Estimate(t.Context(), withoutStars(t, g), tropical.Options{Samples: 400_000})
		if err != nil || math.Abs(got-want.Value) > 5*want.Error || want.Error > 0.01*got {
			t.Errorf("got %v, but Monte Carlo gives %v, %v", got, want, err)
		}
	}
	if reached != 2 {
		t.Errorf("%d graphs needed identities, want 2", reached)
	}
}

func TestOtherFormsOfAPeriod(t *testing.T) {
	whole := fixture.Parse(t, "HEhbtjK")
	want := exactOf(t, reach(t, whole))
	decompleted := whole.Without(0)
	twoPoint := decompleted.Clone()
	twoPoint.External = []int{twoPoint.Edges[0].From, twoPoint.Edges[0].To}
	twoPoint.Edges = twoPoint.Edges[1:]
	for kind, g := range map[graph.Kind]*graph.Graph{graph.Period: decompleted, graph.TwoPoint: twoPoint} {
		if c := reach(t, g); c.Kind != kind || c.Loops != 7 || exactOf(t, c) != want || strings.Contains(c.Normalisation, "infinity") {
			t.Errorf("the %v is built as\n%v", kind, c)
		}
	}
}

func TestFactorsAreSearchedApart(t *testing.T) {
	dual, k5 := completion(t, fixture.Parse(t, "HEhbtjK")), completion(t, fixture.Parse(t, "D~{"))
	want := value(t, reach(t, dual.Written())) * 6 * 1.2020569031595942
	if got := value(t, reach(t, glued(k5, dual).Written())); math.Abs(got/want-1) > 1e-12 {
		t.Errorf("the product is %v, want %v", got, want)
	}
	both := reach(t, glued(dual, completion(t, fixture.Parse(t, "HCZbmqw"))).Written())
	if chain := strings.Join(both.Notes, "\n"); !strings.Contains(chain, "twist") || !strings.Contains(chain, "planar dual") {
		t.Errorf("the chain is %s", chain)
	}
}

func TestQuickKernelAgreesWithThePlanner(t *testing.T) {
	for _, g := range fixture.Census(t, census.Phi4, 8) {
		want := 0
		_, err := planner.Build(t.Context(), g, planner.Options{})
		if blocked, ok := errors.AsType[*planner.KernelError](err); ok {
			want = len(blocked.Kernel.Vertices) - 3
		}
		if f := completion(t, g); f.Kernel() != want {
			t.Errorf("%s has a kernel of %d vertices, not %d", f, want, f.Kernel())
		}
	}
}

// No rule applies to this function, but its integral over z is constructible.
func TestDualityOnAKernelFunction(t *testing.T) {
	const edges = "0 a, 0 b, 1 b, 1 c, z c, z a, a d, b d, c d"
	c := reach(t, fixture.Parse(t, "external 0 1 z, "+edges))
	if c.Kind != graph.Function || !strings.Contains(c.Notes[1], "Fourier split") {
		t.Fatalf("the function is built as\n%v", c)
	}
	f := c.Plan.Result()
	c.Plan.Steps = append(c.Plan.Steps, plan.Edges{In: f, Power0: eps.Int(1), Power1: eps.Int(1)}, plan.Integrate{In: f + 1})
	integral, err := planner.Build(t.Context(), fixture.Parse(t, "external 0 1, z 0, z 1, "+edges), planner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := exactOf(t, c), exactOf(t, integral); got != want {
		t.Errorf("the integral of the dual is %s, want %s", got, want)
	}
}

func TestFailureKeepsTheKernel(t *testing.T) {
	for text, budget := range map[string]int{"HCrfbo{": 0, "KQGIQIAGO`q_": 2} {
		g := fixture.Parse(t, text)
		phrase := "no identity"
		if budget > 0 {
			g, phrase = fixture.Parse(t, "dim 6\n"+strings.Join(graphtext.Edges(g), "\n")), "budget"
		}
		_, err := identity.Build(t.Context(), g, planner.Options{}, budget)
		if _, ok := errors.AsType[*planner.KernelError](err); !ok || !strings.Contains(err.Error(), phrase) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

// This is from the table of docs/limits.md.
func TestReach(t *testing.T) {
	for _, want := range []struct {
		theory         census.Theory
		loops, reached int
		long           bool
	}{
		{census.Phi4, 7, 10, false}, {census.Phi4, 8, 21, false}, {census.Phi4, 9, 61, true}, {census.Phi4, 10, 193, true},
		{census.Phi3, 6, 64, true},
	} {
		if want.long && !fixture.Long() {
			continue
		}
		reached := 0
		for _, g := range fixture.Census(t, want.theory, want.loops) {
			if _, err := identity.Build(t.Context(), g, planner.Options{}, 0); err == nil {
				reached++
			} else if !errors.Is(err, graph.ErrOutOfReach) {
				t.Fatal(err)
			}
		}
		if reached != want.reached {
			t.Errorf("%s at %d loops: %d graphs reached, want %d", want.theory, want.loops, reached, want.reached)
		}
	}
}

func BenchmarkIdentitiesAtNineLoops(b *testing.B) {
	graphs := fixture.Census(b, census.Phi4, 9)
	for b.Loop() {
		for _, g := range graphs {
			_, _ = identity.Build(b.Context(), g, planner.Options{}, 0)
		}
	}
}
