package fermion_test

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	public "github.com/feynperiod/feynperiod/graph/fermion"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion"
)

// square is the completed graph with four Yukawa vertices.
const square = "a b fermion\nb c fermion\nc d fermion\nd a fermion\na c\nb d\n"

// loopWithBosons is one fermion loop 0 1 … with a boson from each even vertex v to v + span.
func loopWithBosons(vertices, span int) *graph.Graph {
	g := graph.New(vertices, nil)
	for v := range vertices {
		g.Edges = append(g.Edges, graph.Edge{From: v, To: (v + 1) % vertices, Fermion: true})
		if v%2 == 0 {
			g.Edges = append(g.Edges, graph.Edge{From: v, To: (v + span) % vertices})
		}
	}
	return g
}

func TestWrongGraphsAreRefusedByName(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"open line", strings.Replace(square, "d a fermion", "d a power=3/2", 1), "starts at the vertex a and ends at the vertex d"},
		{"two open lines", "a b fermion\nc d fermion\na c\nb d\na d", "starts at the vertex a"},
		{"opposed arrows", strings.Replace(square, "b c fermion", "c b fermion", 1), "broken at the vertex b"},
		{"branching line", square + "a c fermion", "meet at the vertex a"},
		{"moved boson", strings.Replace(square, "b d\n", "a d\n", 1), "vertex a"},
		{"missing boson", strings.Replace(square, "b d\n", "", 1), "vertex b"},
		{"extra boson", square + "b d", "vertex b"},
		{"other dimension", "dim 6\n" + square, "D = 6"},
		{"self-energy", "a b fermion\nb c fermion\nc d fermion\nd a fermion\na b\nc d", "diverges"},
	} {
		_, err := public.Build(t.Context(), fixture.Parse(t, c.text), planner.Options{})
		if !errors.Is(err, graph.ErrInput) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want wrong input with %q", c.name, err, c.want)
		}
	}
}

func TestWrongOptionsAreRefused(t *testing.T) {
	for _, frame := range [][]int{{0, 1, 2}, {0, 1, 2, 2}, {0, 1, 2, 4}, {-1, 1, 2, 3}} {
		if _, err := public.Build(t.Context(), fixture.Parse(t, square), planner.Options{Frame: frame}); !errors.Is(err, graph.ErrInput) {
			t.Errorf("the frame %v gives %v", frame, err)
		}
	}
	if _, err := public.Build(t.Context(), fixture.Parse(t, square), planner.Options{Momentum: true}); !errors.Is(err, graph.ErrOutOfReach) {
		t.Errorf("momentum space gives %v", err)
	}
}

// The fit looks no further than the weight 2L − 3.
func TestTheLoopOrderBoundsTheWeight(t *testing.T) {
	completedLoops := 6
	if fixture.Long() {
		completedLoops = 7
	}
	for _, g := range yukawaGraphs(t, completedLoops) {
		if len(g.Edges) == 3*len(g.Vertices)/2 && !fixture.Long() {
			continue // It is at a φ⁴ vertex that a graph opens to fewer loops.
		}
		c, err := public.Build(t.Context(), g, planner.Options{})
		if err != nil {
			t.Fatalf("%s: %v", g.Key(), err)
		}
		if period := fermion.ExactPeriod(t, c.Plan); period.Weight() > max(2*c.Loops-3, 0) {
			t.Errorf("%s has %d loops and the period %v", g.Key(), c.Loops, period)
		}
	}
}

func TestAnOddLoopVanishesInAnyDimension(t *testing.T) {
	for dim, exact := range map[string]bool{"4": true, "5": false} {
		c, err := public.Build(t.Context(), fixture.Parse(t, "dim "+dim+"; external a b; a b fermion; b c fermion; c a fermion"), planner.Options{})
		if err != nil || c.Exact != exact || len(c.Steps) != 1 || c.Steps[0].Text != "zero" {
			t.Errorf("D = %s: %v, %v", dim, c, err)
		}
	}
}

func TestAKernelIsShown(t *testing.T) {
	_, err := public.Build(t.Context(), loopWithBosons(28, 5), planner.Options{})
	blocked, ok := errors.AsType[*planner.KernelError](err)
	if !ok || !errors.Is(err, graph.ErrOutOfReach) {
		t.Fatalf("got %v, want a kernel", err)
	}
	if kind, err := blocked.Kernel.Kind(graph.Dimension{}); err != nil || kind != graph.CompletedPeriod {
		t.Errorf("the kernel is a %v: %v", kind, err)
	}
}

func TestPlansAreReproducible(t *testing.T) {
	g := loopWithBosons(14, 5)
	first, err := public.Build(t.Context(), g, planner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if again, _ := public.Build(t.Context(), g, planner.Options{}); !reflect.DeepEqual(first.Plan, again.Plan) {
		t.Errorf("two plans differ:\n%v\n%v", first, again)
	}
}

func TestCancellationStopsTheSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := public.Build(ctx, loopWithBosons(40, 7), planner.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
