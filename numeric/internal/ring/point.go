package ring

import (
	"errors"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/internal/scalar"
)

// closestBits bounds how near a point may be to the unit circle, to 0 and to ∞.
const closestBits = 500

// A point is z = exp(τ + iθ).
type point struct {
	tau, cosine *big.Float
	distance    *big.Float // 2·cosh τ − 2·cos θ
	// clearBits is log₂ of the distance from η = 0 to the nearest other singularity of
	// the integrand of the model, or less.
	clearBits float64
}

func (l layout) unitPoint() point { return point{l.float(), l.rat(integer(1)), l.float(), 0} }

func (l layout) locate(z scalar.Z) (point, error) {
	square := func(x *big.Rat) *big.Rat { return new(big.Rat).Mul(x, x) }
	norm := add(square(z.Re), square(z.Im))
	radius := l.float().Sqrt(l.rat(norm))
	p := point{tau: l.float(), cosine: l.float().Quo(l.rat(z.Re), radius)}
	p.distance = l.float().Quo(l.rat(add(square(plus(z.Re, -1)), square(z.Im))), radius)
	p.clearBits = scalar.Log2(p.distance) / 2
	if norm.Cmp(integer(1)) != 0 {
		p.clearBits = min(0, scalar.Log2(l.rat(plus(norm, -1)))-2)
	}
	if size := scalar.Log2(radius); p.clearBits < -closestBits || max(size, -size) > closestBits {
		return p, errors.New("a ring takes points down to 1e-150 from these, and from the unit circle unless they are on it")
	}
	prec := l.prec() + uint(max(0, -p.clearBits))
	log, err := ball.FromRat(norm, prec).Log(prec)
	if err == nil && norm.Cmp(integer(1)) != 0 {
		p.tau.Set(log.Scale(-1).Mid)
	}
	return p, err
}
