package main

// What the paper does, as a user types it.

import (
	"math"
	"strconv"
	"strings"
	"testing"
)

// The paper solves Box F = f. Appending an edge gives −F/Γ(λ).
func TestExamplesShortAndExlong(t *testing.T) {
	execute(t, "verify", "external 0 1 z; 1 x power=3/2 index=a; x z", "--digits", "15",
		"--claim", "(z2(a) - z1(a))/((1-z)*(1-zb))").expect(t, exitDone, "the external vertex 0 has no edge")
	report := reportOf(t, exitDone, "verify", "external 0 1 z; 1 x power=5/2 index=a,b,c; x z", "--dim", "6", "--digits", "15")
	for _, term := range report.Terms {
		want := "1/6/((1-z)^3*(1-zb)^3)"
		if strings.HasPrefix(term.Structure, "g") {
			want = "1/24/((1-z)^2*(1-zb)^2)"
		}
		if strings.Count(term.Structure, "z1")%2 == 1 {
			want = "-" + want
		}
		if term.Exact != want || len(report.Terms) != 14 {
			t.Errorf("%s has the coefficient %s, want %s", term.Structure, term.Exact, want)
		}
	}
	execute(t, "verify", "external 0 1 z; 0 x power=2; x 1", "--dim", "6", "--digits", "15").expect(t, exitDone, "vertex z has no edge")
}

func TestAYukawaVertexGraphIsMinusItsCompletion(t *testing.T) {
	const vertex = "a b fermion; b c fermion; a c"
	execute(t, "verify", vertex, "--digits", "15", "--samples", "1e4").expect(t, exitDone, "exact    -1\n", "minus the period")
	completed := execute(t, "convert", "--complete", vertex).expect(t, exitDone, "minus the period").stdout
	execute(t, "exact", completed).expect(t, exitDone, "exact    1\n")
	execute(t, "convert", "--complete", vertex, "--dim", "6").expect(t, exitInput)
	execute(t, "verify", "external a c; a b fermion; b c fermion").expect(t, exitInput, "open fermion line")
}

func TestEachFrameGivesThePeriod(t *testing.T) {
	plans := map[string]bool{}
	for _, frame := range []string{"0,1,2", "1,3,2,0", "1,inf,2,0", "0,1,∞,3"} {
		execute(t, "exact", "wheel:4", "--frame", frame).expect(t, exitDone, "20*zeta(5)")
		plans[execute(t, "plan", "wheel:4", "--frame", frame).stdout] = true
	}
	if len(plans) < 3 {
		t.Errorf("four frames give %d plans", len(plans))
	}
	execute(t, "plan", "P6,4", "--frame", "0,1,4,5").expect(t, exitOutOfReach, "in the given frame")
	execute(t, "exact", "a b fermion; b c fermion; a c", "--frame", "a,b,c").expect(t, exitDone, "exact    -1\n")
	execute(t, "plan", "0 1 index=a; 0 2; 0 3; 1 2 index=a; 1 3; 2 3", "--frame", "0,1,2,inf").expect(t, exitDone)
	for cause, args := range map[string][]string{
		"the vertices are":   {"wheel:4", "--frame", "0,1,2,x"},
		"four different":     {"P3", "--frame", "0,1,2"},
		"with --external":    {"external 0 1 z; x 0; x 1; x z", "--frame", "0,1,z"},
		"has no completion":  {"0 1 index=a; 0 2; 0 3; 1 2 index=a; 1 3; 2 3", "--frame", "0,1,2,3"},
		"in position space ": {"wheel:3", "--space", "momentum", "--frame", "0,1,2"},
	} {
		execute(t, append([]string{"exact"}, args...)...).expect(t, exitInput, cause)
	}
}

func TestLimitsAreTheValuesNearby(t *testing.T) {
	value := func(args ...string) float64 {
		x, _ := strconv.ParseFloat(reportOf(t, exitDone, "numeric", args[0], append(args[1:], "--digits", "10")...).Terms[0].Value, 64)
		return x
	}
	const (
		finite = "dim 5; external 0 1 z; x 0 power=1; x 1; x z power=1; 1 z"
		steep  = "dim 6; external 0 1 z; x 0; x 1 power=3/2; x y; y 1; y z; y 0 power=1/2; 0 z power=1/4; 1 z power=3"
	)
	for _, c := range []struct {
		graph, point, nearby, note string
		factor                     float64
	}{
		{finite, "0", "1e-20", "limit of f(z)", 1},
		{steep, "0", "1e-20", "(z*zb)^(3/4) * f(z)", 1e-30},
		{steep, "1", "1+1e-20i", "((1-z)*(1-zb))^(9/2) * f(z)", 1e-180},
		{steep, "inf", "1e20", "(z*zb)^(21/4) * f(z)", 1e210},
	} {
		execute(t, "plan", c.graph, "--limit", c.point).expect(t, exitDone, c.note)
		if got, want := value(c.graph, "--limit", c.point), c.factor*value(c.graph, "--at", c.nearby); math.Abs(got/want-1) > 1e-8 {
			t.Errorf("%s at %s: got %v, want %v", c.graph, c.point, got, want)
		}
	}
	execute(t, "verify", "external 0 1 z; x 0; x 1; x z", "--limit", "0").expect(t, exitOutOfReach, "logarithms")
	execute(t, "verify", "external 0 1 z; x 0; x 1; x z", "--limit", "2").expect(t, exitInput, "0, 1 or inf")
	execute(t, "verify", "P3", "--limit", "0").expect(t, exitInput, "graphical function")
}

func TestExpansionsOfTheThreeStar(t *testing.T) {
	const star = "external 0 1 z; x 0; x 1; x z"
	execute(t, "exact", star, "--near", "0").expect(t, exitDone, "exact    -log(z*zb) + 2\n", "|z|^1")
	execute(t, "exact", star, "--near", "inf").expect(t, exitDone, "|1/z|^3")
	execute(t, "exact", star, "--near", "1", "--degree", "1", "--format", "mathematica").expect(t, exitDone, "Log[(1 - z)*(1 - zb)]")
	execute(t, "exact", star, "--near", "0", "--dim", "5").expect(t, exitOutOfReach, "--limit")
	execute(t, "exact", star, "--near", "0", "--degree", "31").expect(t, exitInput, "limit")
	execute(t, "exact", star, "--degree", "1").expect(t, exitInput, "--near")
	execute(t, "exact", star, "--at", "0").expect(t, exitInput, "--near 0")
	execute(t, "exact", "P3", "--near", "0").expect(t, exitInput, "graphical function")
}

func TestTheSchemeMSbarOnTheCommandLineAndInACensus(t *testing.T) {
	const bubble, coefficient = "external 0 1; 0 1; 0 1", "4 - pi^2/12"
	execute(t, "exact", bubble, "--space", "momentum", "--scheme", "msbar", "--order", "1").expect(t, exitDone, coefficient, "MSbar scheme")
	execute(t, "exact", bubble, "--space", "momentum", "--scheme", "MSbar", "--dim", "6-2eps").expect(t, exitInput, "4-2eps")
	line := `{"graph": "` + bubble + `", "space": "momentum", "scheme": "MSbar", "args": ["--order", "1"]}`
	executeWithInput(t, line, "census", "-", "--digits", "10").expect(t, exitDone, coefficient)
}

// These are the paper's Examples ex1pt and ex2pta, and the one of its section 6.
func TestDualBases(t *testing.T) {
	execute(t, "eval", "--dual", "1", "4").expect(t, exitDone,
		"dual of g(a,b)*g(c,d)\n  (D+1)/((D-1)*D*(D+2)) * g(a,b)*g(c,d)\n  -1/((D-1)*D*(D+2)) * g(a,c)*g(b,d)\n")
	execute(t, "eval", "--dual", "2", "z1(c) * z1(b) * z1(a)").expect(t, exitDone, "(D+2)/(D-1) * z1(a)*z1(b)*z1(c)", "-1/(D-1) * g(b,c)*z1(a)")
	execute(t, "eval", "--dual", "3", "z2(mu)", "--format", "mathematica").expect(t, exitDone, "(-4/(z-zb)^2)*z2[mu]")
	for cause, args := range map[string][]string{
		"1, 2 or 3": {"0", "2"}, "even": {"1", "3"}, "repeated": {"2", "g(a,a)"}, "has a vector": {"2", "z2(a)"},
		"a product such as": {"2", "z3(a)"}, "name one of them": {"3", "6"}, "14": {"1", "16"},
	} {
		execute(t, append([]string{"eval", "--dual"}, args...)...).expect(t, exitInput, cause)
	}
}
