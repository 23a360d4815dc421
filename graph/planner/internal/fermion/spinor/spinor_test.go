package spinor

import (
	"math/big"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/weyl"
)

// Whole constructions are tested by their periods, in the package fermion.

func newWriter(t *testing.T) writer {
	return writer{t.Context(), assembly.NewBuilder(graph.Dimension{})}
}

func equal(t, u tensor) bool { return len(t.plus(u, minusOne).components) == 0 }

// threeLines is a product of slashes between the external vertices 0 to 3.
func threeLines(w writer, frame Frame) tensor {
	t := frame.denominator(2, 0, 2)
	for i, ends := range [][2]int{{0, 2}, {2, 1}, {3, 2}} {
		t = w.product(t, frame.slash(weyl.Slash{From: ends[0], To: ends[1], Barred: i == 1, Row: 2 * i, Column: 2*i + 1}))
	}
	return t
}

func TestBracketsHaveInverses(t *testing.T) {
	for _, from := range []int{at0, at1, atInfinity} {
		product := bracket(from, atZ, 3, true).times(bracket(atZ, from, -3, true))
		if !equal(scalar(product), scalar(constant(minusOne))) {
			t.Errorf("position %d: got %v", from, product)
		}
	}
}

func TestSpinsAddUpAndVanishOnTheAxis(t *testing.T) {
	whole := threeLines(newWriter(t), Frame{0, 1, 2, 3})
	sum := whole.zero()
	for l := range whole.maxSpin() + 1 {
		part := whole.spin(l)
		sum = sum.plus(part, one)
		for range l {
			part = part.overDelta()
		}
		for _, f := range part.components {
			for m := range f {
				if m.odd {
					t.Fatalf("spin %d is not δ^%d times an even function", l, l)
				}
			}
		}
	}
	if !equal(sum, whole) {
		t.Error("the projections do not add up")
	}
}

func TestMovingAgreesWithEvaluatingAnew(t *testing.T) {
	w, from := newWriter(t), Frame{0, 1, 2, 3}
	for v := range 4 {
		to := from.withAtZ(v)
		if !equal(threeLines(w, from).moved(from, to, [4]int{3, -1, 1, -1}), threeLines(w, to)) {
			t.Errorf("the move to %v is wrong", to)
		}
	}
}

// X̄(∂) X(x) = 4, and X(x)/x⁴ solves the Dirac equation, from either side.
func TestDiracOperator(t *testing.T) {
	w, frame := newWriter(t), Frame{0, 1, 2, 3}
	for _, barred := range []bool{false, true} {
		s := weyl.Slash{From: 0, To: 2, Barred: barred, Column: 1}
		twice := matrix(s, at0, at1).scaled(big.NewRat(2, 1))
		propagator := w.product(frame.slash(s), frame.denominator(0, 2, 2))
		for i := range 2 {
			if !equal(w.halfDirac(frame.slash(s), i, !barred), twice) {
				t.Errorf("barred %v, index %d: the derivative of a slash is wrong", barred, i)
			}
			if rest := w.halfDirac(propagator, i, !barred); len(rest.components) > 0 {
				t.Errorf("barred %v, index %d: the Dirac equation leaves %v", barred, i, rest.components)
			}
		}
	}
}
