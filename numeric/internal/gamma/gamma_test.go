package gamma

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

func mustGamma(t *testing.T, x *big.Rat, prec uint) ball.Real {
	t.Helper()
	value, err := Of(x, prec)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// Legendre: (Γ(x)Γ(x+1/2)/Γ(2x))² = 2^(2−4x) π.
func TestDuplicationFormulaHoldsWithinTightBounds(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		digits := 10 + r.IntN(200)
		prec := ball.Bits(digits) + 30
		x := big.NewRat(7*r.Int64N(60)-209, 14)
		top := mustGamma(t, x, prec).Mul(mustGamma(t, new(big.Rat).Add(x, big.NewRat(1, 2)), prec), prec)
		left, _ := top.Quo(mustGamma(t, new(big.Rat).Add(x, x), prec), prec)
		power, _ := ball.FromInt64(16).Pow(ball.FromRat(new(big.Rat).Sub(big.NewRat(1, 2), x), prec), prec)
		left, right := left.Mul(left, prec), power.Mul(ball.Pi(prec), prec)
		if !left.Overlaps(right) || left.Digits() < digits {
			t.Errorf("at %v to %d digits: %v against %v", x, digits, left, right)
		}
	}
}

func TestIntegersAndPoles(t *testing.T) {
	if got := mustGamma(t, big.NewRat(6, 1), 64); !got.Overlaps(ball.FromInt64(120)) {
		t.Errorf("Γ(6) = %v", got)
	}
	if _, err := Of(big.NewRat(-3, 1), 64); !errors.Is(err, ErrPole) {
		t.Errorf("Γ(−3) gives the error %v", err)
	}
}

// The digits of e^γ are PARI's.
func TestExpEuler(t *testing.T) {
	value, err := ExpEuler(big.NewRat(1, 1), 200)
	if text, _ := value.Text(50); err != nil || text != "1.7810724179901979852365041031071795491696452143034" {
		t.Errorf("got %s, %v", text, err)
	}
}
