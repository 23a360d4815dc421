package crosscheck_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/graphtest"
)

func long() bool { return os.Getenv("FEYNPERIOD_LONG") == "1" }

// must unwraps what cannot fail in a sound test.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func expectVerified(t *testing.T, g *graph.Graph, options crosscheck.Options) *crosscheck.Report {
	t.Helper()
	report, err := crosscheck.Verify(t.Context(), g, options)
	if err != nil || report.Status != crosscheck.Verified {
		text, _, _ := format.Write(&format.Source{Graph: g}, format.GraphFile)
		t.Fatalf("%s%v\n%v", text, err, report)
	}
	return report
}

// A family is a kind of random graph.
type family struct {
	dim                          string
	internal, spin, contractions int
	divergent                    bool
}

type generator func(*rand.Rand, graphtest.Shape) *graph.Graph

// forRandomGraphs checks a few graphs of each family, and many in a long test.
func forRandomGraphs(t *testing.T, generate generator, families []family, check func(*testing.T, *graph.Graph)) {
	t.Helper()
	seeds := 1
	if long() {
		seeds = 25
	}
	for i, f := range families {
		dim, err := graph.ParseDimension(f.dim)
		if err != nil {
			t.Fatal(err)
		}
		shape := graphtest.Shape{Dim: dim, Internal: f.internal, Spin: f.spin, Contractions: f.contractions, Divergent: f.divergent}
		for seed := range seeds {
			t.Run(fmt.Sprintf("family%d_seed%d", i, seed), func(t *testing.T) {
				g := generate(rand.New(rand.NewPCG(uint64(i), uint64(seed))), shape)
				text, _, _ := format.Write(&format.Source{Graph: g}, format.GraphFile)
				t.Log("\n" + text)
				check(t, g)
			})
		}
	}
}
