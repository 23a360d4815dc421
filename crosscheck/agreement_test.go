package crosscheck_test

import (
	"errors"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/graphtest"
)

// A wrong plan would fool both engines, but not in the same way for each frame.
func TestEveryChoiceOfExternalVerticesGivesOnePeriod(t *testing.T) {
	loops, period := 4, "20*zeta(5)"
	if long() {
		loops, period = 5, "441/8*zeta(7)"
	}
	g := graph.Zigzag(loops)
	built := 0
	for _, frame := range combin.Permutations(len(g.Vertices), 4) {
		options := crosscheck.Options{Digits: 8, Search: -1}
		options.Integral.Frame = frame
		report, err := crosscheck.Exact(t.Context(), g, options)
		if errors.Is(err, graph.ErrOutOfReach) {
			continue
		}
		if err != nil || report.Terms[0].Exact != period {
			t.Fatalf("the frame %v gives %v\n%v", frame, err, report)
		}
		if long() || built%25 == 0 {
			expectVerified(t, g, options)
		}
		built++
	}
	if built < 100 {
		t.Errorf("only %d frames are constructible", built)
	}
}

func TestMonteCarloConfirmsThePlans(t *testing.T) {
	for _, file := range []string{"phi4.jsonl", "phi3.jsonl"} {
		cases := readCases(t, file)
		if !long() {
			cases = cases[:5]
		}
		for _, c := range cases {
			options := c.options(t)
			options.Digits, options.MonteCarlo = 8, &crosscheck.MonteCarlo{Samples: 50_000}
			if report := expectVerified(t, must(format.Parse(c.Graph)), options); report.Estimate.Deviation > 5 {
				t.Errorf("%s:\n%s", c.Name, report)
			}
		}
	}
}

func TestEnginesAgreeOnRandomGraphs(t *testing.T) {
	families := []family{
		{dim: "4", internal: 3}, {dim: "6", internal: 3}, {dim: "8", internal: 3}, {dim: "10", internal: 2},
		{dim: "4", internal: 2, spin: 1, contractions: 1}, {dim: "4-eps", internal: 1, divergent: true},
	}
	if long() {
		families = append(families, []family{
			{dim: "6", internal: 2, spin: 2}, {dim: "8", internal: 1, spin: 3}, {dim: "4", internal: 2, spin: 4},
			{dim: "4-eps", internal: 2, divergent: true}, {dim: "6-eps", internal: 2, divergent: true},
			{dim: "4-eps", internal: 2, spin: 1, divergent: true}, {dim: "6-eps", internal: 1, spin: 2, divergent: true},
		}...)
	}
	for name, generate := range map[string]generator{"function": graphtest.Function, "two-point": graphtest.TwoPoint} {
		t.Run(name, func(t *testing.T) {
			forRandomGraphs(t, generate, families, func(t *testing.T, g *graph.Graph) {
				expectVerified(t, g, crosscheck.Options{Digits: 10})
			})
		})
	}
}

func TestEveryPointWorks(t *testing.T) {
	options := crosscheck.Options{Digits: 15}
	if long() {
		options.Digits = 100
	}
	for _, text := range []string{
		"1/2", "-1", "2", "3+1e-40i", "exp(i*pi/3)", "exp(-i*pi/3)", "1e-30", "1e-30i", "1+1e-30i", "1e30", "-1e30+1e30i",
	} {
		options.Points = append(options.Points, must(crosscheck.ParsePoint(text, options.Digits)))
	}
	for _, text := range []string{
		"external 0 1 z\n0 a\n1 a\na c\n0 b\n1 b\nb c\nc z\n",
		"dim 6\nexternal 0 1 z\n0 x power=1\n1 x power=2 deriv=a,b\nz x\n",
	} {
		for _, term := range expectVerified(t, must(format.Parse(text)), options).Terms {
			if len(term.Samples) != len(options.Points) {
				t.Errorf("%d points are reported", len(term.Samples))
			}
			for _, s := range term.Samples {
				if s.Value == "0" {
					t.Errorf("the term %q is lost at %s", term.Structure, s.At)
				}
			}
		}
	}
}

func TestNoCheckContradictsOneEngineOnRandomGraphs(t *testing.T) {
	if !long() {
		t.Skip("set FEYNPERIOD_LONG=1")
	}
	families := []family{{dim: "5", internal: 2}, {dim: "7", internal: 2, spin: 1}, {dim: "5-eps", internal: 2, divergent: true}}
	for _, generate := range []generator{graphtest.Function, graphtest.TwoPoint} {
		forRandomGraphs(t, generate, families, func(t *testing.T, g *graph.Graph) {
			options := crosscheck.Options{Digits: 8}
			if len(g.External) == 3 {
				options.Points = []crosscheck.Point{must(crosscheck.ParsePoint("1/3+i/2", 8))}
			}
			if report, err := crosscheck.Verify(t.Context(), g, options); err != nil || report.Status == crosscheck.Disagree {
				t.Errorf("%v\n%v", err, report)
			}
		})
	}
}
