package planner_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/graphtest"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/patch"
)

func hasRing(c *planner.Construction) bool {
	return slices.ContainsFunc(c.Plan.Steps, func(step plan.Step) bool {
		_, is := step.(plan.Convolve)
		return is
	})
}

// numerically returns the terms of a construction by their order in ε, at z if it is a function.
func numerically(t *testing.T, c *planner.Construction, z [2]*big.Rat, digits int) map[int]ball.Real {
	t.Helper()
	result, err := patch.Evaluate(t.Context(), c.Plan, patch.Options{Digits: digits})
	if err == nil && result.Function != nil {
		result.Terms, err = result.Function.At(t.Context(), z[0], z[1])
	}
	if err != nil {
		t.Fatalf("%v\n%v", err, c)
	}
	values := map[int]ball.Real{}
	for _, term := range result.Terms {
		values[term.Order] = term.Value
	}
	return values
}

// compareWithRing checks a ring against a more precise run of another construction. It
// returns log₁₀ of the largest part of a radius that the error takes.
func compareWithRing(t *testing.T, other, ring *planner.Construction, z [2]*big.Rat, digits int) (used float64) {
	t.Helper()
	got, used := numerically(t, ring, z, digits), math.Inf(-1)
	for _, value := range got {
		digits = max(digits, min(value.Digits(), 3*digits))
	}
	want := numerically(t, other, z, digits+8)
	for order := -16; order <= 0; order++ {
		x, y := got[order], want[order]
		if !x.Overlaps(y) {
			t.Errorf("eps^%d at %v is %v by\n%vand %v by\n%v", order, z, x, ring, y, other)
		} else if !x.ContainsZero() && !x.IsExact() {
			used = max(used, ball.Log10(new(big.Float).Sub(x.Mid, y.Mid))-ball.Log10(x.Rad))
		}
	}
	return used
}

func at(re, im string) (z [2]*big.Rat) {
	z[0], _ = new(big.Rat).SetString(re)
	z[1], _ = new(big.Rat).SetString(im)
	return z
}

func TestConstructibleGraphsKeepTheirValueInARing(t *testing.T) {
	points := [][2]*big.Rat{
		at("1/3", "2/5"), at("3/5", "4/5"), at("-1", "0"), at("-5", "2"), at("1e-5", "0"), at("1.00001", "1e-3"), at("1", "1e-9"), at("2", "0"),
	}
	dims, rounds := []string{"4", "5", "39/10", "6", "7", "4-2eps"}, 8
	if fixture.Long() {
		dims, rounds = append(dims, "10", "9/2", "6-eps", "5-eps"), 100
	}
	closest, rings := math.Inf(-1), 0
	for seed := range rounds {
		r := rand.New(rand.NewPCG(uint64(seed), 16))
		dim, _ := graph.ParseDimension(dims[seed%len(dims)])
		_, integer := dim.Integer()
		shape, digits := graphtest.Shape{Dim: dim, Internal: 1 + r.IntN(3)}, 5+r.IntN(12)
		if shape.Divergent = dim.Regulated() || !integer && r.IntN(2) == 0; dim.Regulated() {
			shape.Internal, digits = min(shape.Internal, rounds/8, 2), 3
		}
		g := graphtest.Function(r, shape)
		if r.IntN(2) == 0 || dim.Regulated() && !fixture.Long() {
			shape.Internal++
			g = graphtest.TwoPoint(r, shape)
		}
		plain, err := planner.Build(t.Context(), g, position)
		if err != nil {
			continue // continued onto a pole
		}
		if ring, err := planner.ForceRing(t.Context(), g, plain); err == nil && hasRing(ring) {
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				used := compareWithRing(t, plain, ring, points[r.IntN(len(points))], digits)
				closest, rings = max(closest, used), rings+1
			})
		}
	}
	t.Logf("the errors of %d rings stay %.1f digits below their radii", rings, -closest)
	if rings < rounds/3 || closest > -1 {
		t.Error("there are too few rings, or their radii are too narrow")
	}
}

func TestTwoRingsAgree(t *testing.T) {
	for name, text := range map[string]string{
		"generic kite": "dim 3; external 0 1; 0 x power=9/10; 0 y power=6/5; 1 x power=11/10; 1 y power=4/5; x y power=7/10",
		"generic star": "external 0 1 z; 0 x power=4/3; 1 x power=1/2; z x power=7/5",
		// The link from 1 to x grows towards both 0 and ∞, or is a polynomial.
		"numerator":  "external 0 1 z; 0 x power=3/2; 1 x power=-1/2; z x power=3/2",
		"coincident": "external 0 1 z; 0 x power=3/2; 1 x power=-1; 0 y; 1 y; x y; z x power=3/2",
		"polynomial": "dim 6; external 0 1 z; 0 x power=5/2; 1 x power=-1; z x power=7/3",
	} {
		t.Run(name, func(t *testing.T) {
			first, second, err := twice(t, text, position)
			if err != nil || !hasRing(first) || !hasRing(second) || first.Engines != planner.NumericalEngine {
				t.Fatalf("%v\n%v\n%v", err, first, second)
			}
			compareWithRing(t, second, first, at("2", "1/2"), 8)
		})
	}
}

func TestRingsWidenTheReach(t *testing.T) {
	reach := map[int]int{7: 12, 8: 31}
	if fixture.Long() {
		reach[9] = 98
	}
	for loops, want := range reach {
		planned := 0
		for _, g := range fixture.Census(t, census.Phi4, loops) {
			request := planner.Request{Only: []planner.Rule{planner.Identities, planner.Rings}}
			if _, err := planner.Find(t.Context(), g, request); err == nil {
				planned++
			}
		}
		if planned != want {
			t.Errorf("%d graphs of %d loops have a plan, want %d", planned, loops, want)
		}
	}
}

func TestARingIsShownAndIsTheLastResort(t *testing.T) {
	c, err := planner.Find(t.Context(), fixture.Parse(t, "P7,8"), planner.Request{Engines: planner.NumericalEngine})
	if err != nil || !strings.Contains(c.String(), "close the ring of") || !strings.Contains(c.String(), "goes around the axis") {
		t.Errorf("%v\n%v", err, c)
	}
	if c, err := planner.Find(t.Context(), fixture.Parse(t, "P6,4"), planner.Request{}); err != nil || hasRing(c) {
		t.Errorf("%v\n%v", err, c)
	}
}
