package crosscheck

import (
	"math/big"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/numeric/ball"
)

func testBall(mid string, radius float64) ball.Real {
	x, _ := new(big.Rat).SetString(mid)
	return ball.FromRat(x, 200).Widen(big.NewFloat(radius))
}

func TestJudge(t *testing.T) {
	for _, c := range []struct {
		x, y   string
		radius float64 // of x
		want   verdict
	}{
		{"1.23456", "1.23460", 0, agree},
		{"1.23456", "1.23462", 0, differ},
		{"0.9999999", "1", 1e-6, agree},
		{"1.23456", "1.23456", 1e-4, undecided},
		{"1e-40", "-1e-40", 0, differ},
		{"0", "0", 1e-6, agree},
		{"0", "0", 1e-4, undecided},
		{"0", "1e-40", 1e-6, undecided},
		{"1e-40", "0", 1e-50, differ},
	} {
		if got := judge(testBall(c.x, c.radius), testBall(c.y, 0), 0, 5); got != c.want {
			t.Errorf("%+v gives %d", c, got)
		}
	}
}

func TestDeparture(t *testing.T) {
	for _, c := range []struct {
		x, y  string
		digit int
	}{
		{"527.74501", "527.75501", 5},
		{"527.74501", "527.755", 5},
		{"0.00100000", "0.00100900", 4},
		{"1.999999", "2.000001", 7},
		{"5", "-5", 1},
		{"5", "5000", 1},
	} {
		if got := departure(testBall(c.x, 0), testBall(c.y, 0)); got != c.digit {
			t.Errorf("%+v gives %d", c, got)
		}
	}
}

// The Gram determinant of t0, t1, t2, z1 and z2 vanishes in four dimensions only.
func TestDependentStructuresAreComparedAsTensors(t *testing.T) {
	z := Point{Re: big.NewRat(1, 3), Im: big.NewRat(4, 5)}
	slots := []plan.Slot{0, 1, 2, plan.Z1, plan.Z2}
	external := [2][2]*big.Rat{{big.NewRat(1, 1), z.Re}, {z.Re, big.NewRat(169, 225)}}
	determinant := table{}
	for _, permutation := range combin.Permutations(5, 5) {
		coefficient := big.NewRat(1, 1)
		var pairs []plan.Pair
		for i, j := range permutation {
			for _, later := range permutation[i+1:] {
				if later < j {
					coefficient.Neg(coefficient)
				}
			}
			if min(i, j) >= 3 {
				coefficient.Mul(coefficient, external[i-3][j-3])
			} else {
				pairs = append(pairs, plan.Pair{A: slots[i], B: slots[j]})
			}
		}
		key := termKey{monomial: plan.NewMonomial(pairs...)}
		determinant[key] = determinant[key].Add(ball.FromRat(coefficient, 200), 200)
	}
	if !sameTensor(table{}, determinant, 4, z, 30) {
		t.Error("the determinant does not vanish in four dimensions")
	}
	if sameTensor(table{}, determinant, 5, z, 30) {
		t.Error("the determinant vanishes in five dimensions")
	}
	key := keysOf(determinant)[0]
	if sameTensor(table{key: testBall("1e-25", 0)}, determinant, 4, z, 30) {
		t.Error("a difference in digit 25 is missed")
	}
}

func TestASmallTensorIsNotZero(t *testing.T) {
	key := termKey{monomial: plan.NewMonomial(plan.Pair{A: 0, B: plan.Z1})}
	if sameTensor(table{key: testBall("1e-60", 0)}, table{}, 4, Point{Re: big.NewRat(3, 1)}, 30) {
		t.Error("a result that the exact engine lacks passes for being small")
	}
}
