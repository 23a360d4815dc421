package crosscheck_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/fermion"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/numeric/tropical"
	"github.com/feynperiod/feynperiod/symbolic"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// eachYukawaGraph runs a test on the reference graphs up to the given number of
// completed loops, or longLoops in a long run.
func eachYukawaGraph(t *testing.T, loops, longLoops int, test func(t *testing.T, g *graph.Graph)) {
	if long() {
		loops = longLoops
	}
	for _, c := range readCases(t, "yukawa-graphs.jsonl") {
		if g := must(format.Parse(c.Graph)); g.Loops() <= loops {
			t.Run(c.Name, func(t *testing.T) { test(t, g) })
		}
	}
}

// exactPeriod runs the exact engine on what a route has built.
func exactPeriod(t *testing.T) func(*planner.Construction, error) mzv.Number {
	return func(c *planner.Construction, err error) (period mzv.Number) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		for _, term := range must(symbolic.Evaluate(t.Context(), c.Plan, symbolic.Options{})).Terms {
			if term.Order != 0 {
				t.Fatalf("a pole is left: %v", term.Constant)
			}
			period = term.Constant
		}
		return period
	}
}

func fermionPeriod(t *testing.T, g *graph.Graph) mzv.Number {
	t.Helper()
	return exactPeriod(t)(fermion.Build(t.Context(), g, planner.Options{}))
}

// The paper shows these seven graphs. The smallest has P = 1, and one is irrational.
func TestSmallYukawaPeriodsAreAsThePaperSays(t *testing.T) {
	var periods []mzv.Number
	irrational := 0
	eachYukawaGraph(t, 5, 5, func(t *testing.T, g *graph.Graph) {
		report := expectVerified(t, g, crosscheck.Options{})
		period := must(mzv.Parse(report.Terms[0].Exact))
		if periods = append(periods, period); period.Weight() > 0 {
			irrational++
		}
	})
	if len(periods) != 7 || periods[0].String() != "1" || irrational != 1 {
		t.Errorf("the periods are %v", periods)
	}
}

func TestYukawaBetaFunctionsUpToFourLoopsAreVerified(t *testing.T) {
	digits := 10
	if long() {
		digits = 100
	}
	for loops, count := range map[int]int{2: 3, 3: 12, 4: 69} {
		members := must(census.Generate(t.Context(), census.Yukawa, loops))
		if len(members) != count {
			t.Errorf("%d graphs at %d loops, want %d", len(members), loops, count)
		}
		for i, member := range members {
			if long() || loops < 4 || i%8 == 0 {
				expectVerified(t, must(format.Parse(member.Text)), crosscheck.Options{Digits: digits})
			}
		}
	}
}

// The paper misses 11 graphs at five loops.
func TestEveryFiveLoopYukawaGraphIsVerified(t *testing.T) {
	members := must(census.Generate(t.Context(), census.Yukawa, 5))
	if len(members) != 678 {
		t.Errorf("%d graphs, want 678", len(members))
	}
	for i, member := range members {
		if long() || i%170 == 151 {
			expectVerified(t, must(format.Parse(member.Text)), crosscheck.Options{Digits: 10})
		}
	}
}

// At five loops this graph needs the most linear relations, and both chiralities.
func TestMonteCarloConfirmsTheHardestFiveLoopYukawaPeriod(t *testing.T) {
	if !long() {
		t.Skip("needs FEYNPERIOD_LONG=1")
	}
	g := graph.New(12, [][2]int{{0, 1}, {2, 4}, {3, 5}, {6, 7}, {8, 10}, {9, 11}})
	for _, loop := range [][]int{{0, 4, 8, 9, 3, 6}, {1, 10, 5, 2, 7, 11}} {
		for i, v := range loop {
			g.Edges = append(g.Edges, graph.Edge{From: v, To: loop[(i+1)%len(loop)], Fermion: true})
		}
	}
	t.Log(expectVerified(t, g, crosscheck.Options{Digits: 10, MonteCarlo: &crosscheck.MonteCarlo{Samples: 400_000}}))
}

// With a frame given, no identity is used. A long run tries every frame up to five
// completed loops, which takes minutes.
func TestEveryFrameGivesThePeriodWithoutIdentities(t *testing.T) {
	random, checked := rand.New(rand.NewPCG(1, 1)), 0
	eachYukawaGraph(t, 5, 6, func(t *testing.T, g *graph.Graph) {
		want, budget := fermionPeriod(t, g), 4
		if long() && g.Loops() <= 5 {
			budget = math.MaxInt
		}
		n := len(g.Vertices)
		for _, code := range random.Perm(n * n * n * n) {
			frame := []int{code % n, code / n % n, code / n / n % n, code / n / n / n}
			c, err := fermion.Build(t.Context(), g, planner.Options{Frame: frame})
			if errors.Is(err, graph.ErrInput) || errors.Is(err, graph.ErrOutOfReach) {
				continue
			}
			if got := exactPeriod(t)(c, err); !got.Equal(want) {
				t.Fatalf("the frame %v gives %v, the identities %v", frame, got, want)
			}
			if checked, budget = checked+1, budget-1; budget == 0 {
				break
			}
		}
	})
	if t.Log(checked, "frames"); checked < 28 {
		t.Errorf("only %d frames were constructible", checked)
	}
}

func TestMonteCarloConfirmsYukawaPeriods(t *testing.T) {
	samples, resolution := int64(30_000), 0.1
	if long() {
		samples, resolution = 200_000, 0.25
	}
	eachYukawaGraph(t, 5, 6, func(t *testing.T, g *graph.Graph) {
		report := must(crosscheck.Exact(t.Context(), g, crosscheck.Options{Digits: 10}))
		want := must(strconv.ParseFloat(report.Terms[0].Value, 64))
		got := must(tropical.Estimate(t.Context(), g, tropical.Options{Samples: samples, Seed: 1}))
		if math.Abs(got.Value-want) > 4*got.Error || got.Error > resolution {
			t.Errorf("Monte Carlo gives %g ± %g, the identities %g", got.Value, got.Error, want)
		}
	})
}

// Monte Carlo removes a Yukawa vertex from a completed graph, with its sign, but
// takes an uncompleted graph as it is.
func TestRemovingAQuarticVertexKeepsTheYukawaPeriod(t *testing.T) {
	checked := 0
	eachYukawaGraph(t, 5, 5, func(t *testing.T, g *graph.Graph) {
		for v := range g.Vertices {
			opened := g.Without(v)
			if len(g.Edges)-len(opened.Edges) != 4 {
				continue
			}
			checked++
			if got, want := fermionPeriod(t, opened), fermionPeriod(t, g); !got.Equal(want) {
				t.Errorf("without the vertex %d the period is %v, want %v", v, got, want)
			}
			expectVerified(t, opened, crosscheck.Options{Digits: 10, MonteCarlo: &crosscheck.MonteCarlo{Samples: 30_000}})
		}
	})
	if checked != 2 {
		t.Errorf("%d graphs have a φ⁴ vertex, want 2", checked)
	}
}

// The one-loop self-energy of the boson is tr slash(x) slash(−x)/|x|^(2D) = −1.
// The two-loop one has a pole, which both engines must find.
func TestFermionLoopsInTwoPointFunctions(t *testing.T) {
	bubble := must(format.Parse("external a b\na b fermion\nb a fermion"))
	if got := expectVerified(t, bubble, crosscheck.Options{Digits: 10}).Terms[0].Exact; got != "-1" {
		t.Errorf("the bubble is %s", got)
	}
	kite := must(format.Parse("dim 4-2eps\nexternal a b\na x fermion\nx b fermion\nb y fermion\ny a fermion\nx y"))
	if first := expectVerified(t, kite, crosscheck.Options{Digits: 10}).Terms[0]; first.Order != -1 {
		t.Errorf("the kite starts with %+v", first)
	}
}

func TestAnOddFermionLoopVanishes(t *testing.T) {
	prism := "a b fermion\nb c fermion\nc d fermion\nd e fermion\ne a fermion\n" +
		"v w fermion\nw x fermion\nx y fermion\ny z fermion\nz v fermion\na v\nb w\nc x\nd y\ne z"
	report := expectVerified(t, must(format.Parse(prism)), crosscheck.Options{})
	if report.Terms[0].Exact != "0" || !strings.Contains(report.String(), "odd number of edges") {
		t.Error(report)
	}
}
