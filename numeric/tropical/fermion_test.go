package tropical

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
)

// square is the completed graph with four Yukawa vertices.
const square = "a b fermion\nb c fermion\nc d fermion\nd a fermion\na c\nb d\n"

func TestKnownPeriodsWithFermions(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       float64
	}{
		{"the paper's smallest graph", square, 1},
		{"the box", "a b fermion\nb c fermion\nc d fermion\nd a fermion", 1},
		{"a double line, which is minus a boson", "a b fermion power=1/2\nb a fermion power=1/2\nb c\nc a\na h\nb h\nc h", -6 * zeta3},
	} {
		got, err := estimate(t, c.text, Options{Samples: 50_000})
		if err != nil || math.Abs(got.Value-c.want) > 4*got.Error || got.Error > 0.02*math.Abs(c.want) {
			t.Errorf("%s: %g ± %g, want %g; %v", c.name, got.Value, got.Error, c.want, err)
		}
	}
}

func TestThreadsDoNotChangeTheResultWithFermions(t *testing.T) {
	one, _ := estimate(t, square, Options{Samples: 20_000, Threads: 1})
	if three, _ := estimate(t, square, Options{Samples: 20_000, Threads: 3}); one != three || one.Value == 0 {
		t.Errorf("%v on one thread, %v on three", one, three)
	}
}

func TestCancelStopsTheSamplingWithFermions(t *testing.T) {
	source, err := format.Read(square, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	options := Options{Samples: MaxSamples, Progress: func(string, float64) { cancel() }}
	if _, err := Estimate(ctx, source.Graph, options); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRefusalsWithFermions(t *testing.T) {
	for _, c := range []struct {
		text, want string
		class      error
	}{
		{"a b fermion\nb c fermion\na c power=2", "vertex a", graph.ErrInput},
		{square + "b d", "vertex b", graph.ErrInput},
		{"a b fermion\nb c fermion\nc d fermion\nd a fermion\na b\nc d", "diverges", graph.ErrInput},
		{"external a b\n" + square, "only periods", graph.ErrOutOfReach},
	} {
		if _, err := estimate(t, c.text, Options{}); !errors.Is(err, c.class) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.text, err, c.want)
		}
	}
}

// Estimate leaves such a graph to the scalar method, so this compares the two.
func TestMethodForFermionsTakesAScalarGraph(t *testing.T) {
	got, err := withFermions(t.Context(), graph.Wheel(3), Options{Samples: 50_000})
	if err != nil || math.Abs(got.Value-6*zeta3) > 4*got.Error || got.Error > 0.02*6*zeta3 {
		t.Errorf("got %+v, %v", got, err)
	}
}
