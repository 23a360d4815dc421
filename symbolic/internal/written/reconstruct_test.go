package written

import (
	"errors"
	"math/big"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
	"github.com/feynperiod/feynperiod/symbolic/internal/scalar"
)

func roundTrip(t *testing.T, f *gsvh.Function, threads int) (*gsvh.Function, error) {
	exact, err := Reconstruct(t.Context(), threads, func(a scalar.Algebra, _ int) map[int]Image {
		return map[int]Image{0: SingleValued(a, Read(a, f))}
	})
	return exact[0].Function(), err
}

// The graphs of the other tests have short coefficients, which no prime divides.
func TestAwkwardCoefficientsAreRecoveredOnAnyThreads(t *testing.T) {
	first := new(big.Int).SetUint64(modp.First().P).String()
	for _, text := range []string{
		"3^200/7^150*I[z,0,1,0]/(z-zb) + zeta(3)/(1-zb)",
		first + "*I[z,1,0] + (1 + " + first + "*z)*pi^2",
	} {
		f, err := gsvh.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		for _, threads := range []int{1, 3} {
			if got, err := roundTrip(t, f, threads); err != nil || got.String() != f.String() {
				t.Errorf("on %d threads %v comes back as %v (%v)", threads, f, got, err)
			}
		}
	}
}

func TestCoefficientPastAllPrimesIsRefused(t *testing.T) {
	f, err := gsvh.Parse("(3^200)^20/(7^200)^10")
	if err != nil {
		t.Fatal(err)
	}
	if got, err := roundTrip(t, f, 1); !errors.Is(err, graph.ErrOutOfReach) {
		t.Errorf("got %.40s (%v)", got.String(), err)
	}
}
