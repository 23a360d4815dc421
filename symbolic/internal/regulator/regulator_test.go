package regulator

import (
	"reflect"
	"testing"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
)

// The exponents of graphs are mostly linear in ε, which leaves these cases untried.
func TestSeriesMatchExactArithmetic(t *testing.T) {
	f, e := modp.First(), eps.Epsilon()
	rational, _ := e.Quo(eps.Int(3).Sub(e))
	for _, small := range []eps.Rational{e, rational, rational.Mul(e).Mul(e)} {
		for count := 1; count <= 6; count++ {
			for _, n := range []int{-2, 0, 5} {
				inverse, _ := eps.Int(1).Quo(small.Add(eps.Int(n)))
				got := Invert(f, Shift(f, Expand(f, small, count), n, count))
				if want := Expand(f, inverse, count); !reflect.DeepEqual(got, want) {
					t.Errorf("%d terms of %v: got %v, want %v", count, inverse, got, want)
				}
			}
		}
	}
}
