package cauchy

import (
	"math/big"
	"testing"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/workers"
)

// The moments M[k] = ∫ s^2k (1−s²)^μ ds obey (2k+2μ+3)·M[k+1] = (2k+1)·M[k].
func TestTheRuleIsExactUpToItsDegree(t *testing.T) {
	const count, limbs = 37, 9
	for _, mu := range []*big.Rat{new(big.Rat), big.NewRat(-1, 2), big.NewRat(-3, 4), big.NewRat(1, 5)} {
		rule, err := newRule(mu, count, limbs)
		if err != nil {
			t.Fatal(err)
		}
		nodes, term := rule.nodes(0, count, limbs, workers.New(1, nil))
		want, err := totalWeight(mu, limbs*lanes.LimbBits)
		if err != nil {
			t.Fatal(err)
		}
		want.SetPrec(limbs * lanes.LimbBits)
		for k := range int64(2 * count) {
			got := term.Re.Sum(term.Exponent + 1)
			if got.Sub(got, want); got.Sign() != 0 && got.MantExp(nil) > -(limbs-2)*lanes.LimbBits {
				t.Fatalf("for μ = %v moment %d is off by %.2g", mu, 2*k, got)
			}
			ratio := new(big.Rat).Quo(big.NewRat(2*k+1, 2), new(big.Rat).Add(mu, big.NewRat(2*k+3, 2)))
			want.Mul(want, new(big.Float).SetPrec(want.Prec()).SetRat(ratio))
			term = term.Mul(nodes).Mul(nodes)
		}
	}
}
