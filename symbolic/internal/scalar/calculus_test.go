package scalar

import (
	"math/rand/v2"
	"testing"

	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
	"github.com/feynperiod/feynperiod/symbolic/internal/rational"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
)

// randomFunction is regular on the real axis, though its terms have poles there.
// Unlike a graphical function it has no symmetry in z and zb.
func randomFunction(a Algebra, r *rand.Rand, weight int) Function {
	f := FromPure(sparse.Unit(0))
	for range weight {
		f = a.integrate(a.Times(f, rational.Factors{Z: r.IntN(3) - 2, ZMinusOne: -1 - r.IntN(2), Bar: r.IntN(3) - 1}))
		odd := a.AddMul(f, a.conjugate(f), a.Ring.Int(-1))
		f = a.AddMul(f, a.Times(odd, rational.Factors{Difference: -1}), a.Ring.Int(1+r.IntN(5)))
	}
	return f
}

func TestCalculusIdentities(t *testing.T) {
	a, r := NewAlgebra(t.Context(), modp.First()), rand.New(rand.NewPCG(1, 1))
	check := func(name string, got, want Function) {
		if len(a.AddMul(got, want, a.Ring.Int(-1))) != 0 || len(want) == 0 || a.Space.Err() != nil {
			t.Fatalf("%s fails (%v)", name, a.Space.Err())
		}
	}
	for range 5 {
		f, g := randomFunction(a, r, 3), randomFunction(a, r, 2)
		check("the derivative of the primitive", a.derivative(a.integrate(f)), f)
		check("the symmetry of second derivatives", a.derivative(a.barDerivative(f)), a.barDerivative(a.derivative(f)))
		check("the conjugate of the derivative", a.conjugate(a.derivative(f)), a.barDerivative(a.conjugate(f)))
		check("Leibniz's rule", a.barDerivative(a.Mul(f, g)), a.AddMul(a.Mul(a.barDerivative(f), g), a.Mul(f, a.barDerivative(g)), 1))
	}
}
