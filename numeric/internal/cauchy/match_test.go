package cauchy

import (
	"math"
	"math/big"
	"testing"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
	"github.com/feynperiod/feynperiod/numeric/internal/workers"
)

// excessBits returns by how much the coefficients of Φ from some number of nodes
// miss the accuracy of a series, against those from many more nodes.
func excessBits(t *testing.T, order, nodes int, lambda *big.Rat) float64 {
	t.Helper()
	space := series.Space{Order: order, Pool: workers.New(2, nil)}
	var solutions [3][]Sector
	for patch := range solutions {
		// Coefficients that neither grow nor fall, and a branch point at the centre.
		monomial := series.Monomial{Scale: big.NewFloat(1), Plus: big.NewRat(int64(patch-2), 2), Minus: big.NewRat(int64(-patch), 2)}
		solutions[patch] = []Sector{{big.NewRat(int64(patch-1), 3), space.Expand(monomial)}}
	}
	var jumps [2]Jumps
	for k, count := range []int{nodes, order + 40} {
		contour, err := newContour(space, lambda, count)
		if err != nil {
			t.Fatal(err)
		}
		jumps[k] = contour.Jumps([3][]OnAxis{contour.Restrict(solutions[0]), contour.Restrict(solutions[1]), contour.Restrict(solutions[2])}, 0)
	}
	worst := math.Inf(-1)
	for patch := range solutions {
		want := jumps[1].coefficients(patch, order+1)
		for n, got := range jumps[0].coefficients(patch, order+1) {
			if got.Sub(got, want[n]); got.Sign() != 0 {
				worst = max(worst, float64(got.MantExp(nil))+series.BitsPerOrder*float64(order-n))
			}
		}
	}
	return worst
}

func TestTheNodesAreEnoughAndNoMore(t *testing.T) {
	// These orders gain no nodes from rounding up to whole blocks.
	for order, lambda := range map[int]*big.Rat{22: big.NewRat(9, 4), 59: big.NewRat(3, 2), 201: big.NewRat(1, 5), 502: big.NewRat(1, 1)} {
		if bits := excessBits(t, order, nodeCount(order), lambda); bits > -20 {
			t.Errorf("at λ = %v and the order %d the quadrature is off by 2^%.0f units", lambda, order, bits)
		}
	}
	const order = 201
	if bits := excessBits(t, order, nodeCount(order)-lanes.Block, big.NewRat(1, 1)); bits < 0 {
		t.Errorf("a block of nodes less would do: it is off by 2^%.0f units", bits)
	}
}
