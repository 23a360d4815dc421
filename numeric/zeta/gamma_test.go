package zeta

import (
	"math/big"
	"testing"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

// Γ(1 + h) = 1 − γh + h²·0.989…, and the two sides share no code.
func TestEulerGammaIsTheSlopeOfGamma(t *testing.T) {
	for _, prec := range []uint{2, 50, 333, 1500} {
		h := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), prec+20))
		g, _ := Gamma(h.Add(h, big.NewRat(1, 1)), 2*prec+60)
		want := ball.FromInt64(1).Sub(g, 2*prec+60).Scale(int(prec) + 20).Widen(ball.FromInt64(1).Scale(-int(prec) - 19).Mid)
		if got, err := EulerGamma(t.Context(), prec); err != nil || !got.Overlaps(want) || got.Rad.MantExp(nil) > -int(prec) {
			t.Errorf("at %d bits got %v (%v), want %v", prec, got, err, want)
		}
	}
}
