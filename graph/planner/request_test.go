package planner_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/planner"
)

func twice(t *testing.T, text string, options planner.Options) (first, second *planner.Construction, err error) {
	t.Helper()
	g := fixture.Parse(t, strings.ReplaceAll(text, ";", "\n"))
	if first, err = planner.Find(t.Context(), g, planner.Request{Options: options}); err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	second, err = planner.Find(t.Context(), g, planner.Request{Options: options, Unlike: first})
	return first, second, err
}

func TestASecondConstructionDiffersAndAgrees(t *testing.T) {
	for text, options := range map[string]planner.Options{
		"zigzag:5": position, "P6,4": position, "HCZbmqw": position, "P6,3": position, ladder: momentum,
		threeStar + "0 x power=3/2 deriv=a": position,
	} {
		first, second, err := twice(t, text, options)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if reflect.DeepEqual(first.Plan, second.Plan) || terms(t, first) != terms(t, second) {
			t.Errorf("%s is built as\n%vand as\n%v", text, first, second)
		}
	}
}

func TestAProductOfGammaFunctionsHasNoSecondConstruction(t *testing.T) {
	if _, second, err := twice(t, "dim 6; external 0 1; 0 x; x 1", position); !errors.Is(err, graph.ErrOutOfReach) {
		t.Errorf("got %v\n%v", err, second)
	}
}

func TestAConstructionNamesItsEngines(t *testing.T) {
	for dim, want := range map[string]planner.Engines{"4": planner.BothEngines, "5": planner.NumericalEngine} {
		if c := mustBuild(t, "dim "+dim+";"+kite, position); c.Engines != want || c.Exact != (dim == "4") {
			t.Errorf("D = %s has the engines %b", dim, c.Engines)
		}
	}
}

func TestAnOddNumeratorIsExplained(t *testing.T) {
	const want = "the power of the edge 0 1 (line 2) includes its numerator, so its denominator is |k|^3; for |k|^2 write power=1/2"
	if c := mustBuild(t, "external 0 1; 0 1 index=mu; 0 1", schemeG); c.Hint != want {
		t.Errorf("the hint is %q", c.Hint)
	}
	if c := mustBuild(t, "external 0 1; 0 1 power=1/2 index=mu; 0 1", schemeG); c.Hint != "" {
		t.Errorf("the hint is %q", c.Hint)
	}
}
