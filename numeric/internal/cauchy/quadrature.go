package cauchy

// The Gauss–Jacobi rule of even degree n for ∫ (1−s²)^μ f(s) ds over [−1, 1].
//
// Its nodes are the roots of a Gegenbauer polynomial. With s = cos θ and α = μ + ½,
//
//	P = Σ g[k]·cos((n−2k)θ),   g[k] ∝ (α)ₖ(α)ₙ₋ₖ/(k!(n−k)!),   k = 0 … n,
//
// which Clenshaw's recurrence sums with one product for each pair of terms. So it
// does P'/2s, a sum of sin((n−2k)θ)/sin 2θ. A node has the weight
//
//	W·n!/(2μ+2)ₙ₋₁ · P(1)²/((1−s²)·P'²),   W = ∫ (1−s²)^μ ds.

import (
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/internal/gamma"
	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/workers"
)

// seedBits is the accuracy of the nodes from double precision, relative to the
// distance between them.
const seedBits = 26

// A rule makes any of its positive nodes, which it numbers in rising order.
type rule struct {
	mu    *big.Rat
	count int // n/2
	// Lane j has the coefficient of cos 2jθ in P, and that of sin 2jθ/sin 2θ in P'/2s.
	cosines, sines lanes.Vec
	scale          *big.Float // the weight times (1−s²)·P'²
}

func newRule(mu *big.Rat, count, limbs int) (*rule, error) {
	prec := uint(limbs * lanes.LimbBits)
	total, err := totalWeight(mu, prec)
	if err != nil {
		return nil, err
	}
	r := &rule{mu, count, lanes.New(count+1, limbs), lanes.New(count+1, limbs), nil}
	float := func(n int) *big.Float { return new(big.Float).SetPrec(prec).SetInt64(int64(n)) }
	// The recurrences are cheapest in integers: twice(k) is 2μ + k times the
	// denominator of μ.
	twice := func(k int) *big.Float {
		n := new(big.Int).Mul(mu.Denom(), big.NewInt(int64(k)))
		return new(big.Float).SetInt(n.Add(n, mu.Num()).Add(n, mu.Num()))
	}
	n, g, atOne := 2*count, float(1), float(0)
	for k := range count + 1 {
		j := count - k
		if j == 0 {
			g.SetMantExp(g, -1) // the middle term has no twin
		}
		r.cosines.SetFloat(j, g, 0)
		r.sines.SetFloat(j, float(0).Mul(g, big.NewFloat(float64(2*j))), 0)
		atOne.Add(atOne, g)
		g.Mul(g.Mul(g, twice(2*k+1)), big.NewFloat(float64(n-k)))
		if j > 0 {
			g.Quo(g.Quo(g, twice(2*(n-k)-1)), big.NewFloat(float64(k+1)))
		}
	}
	above, below, bottom := float(0).Mul(atOne, atOne), float(1), new(big.Float).SetInt(mu.Denom())
	for k := 2; k <= n; k++ {
		above.Mul(above.Mul(above, bottom), big.NewFloat(float64(k)))
		below.Mul(below, twice(k))
	}
	r.scale = above.Mul(above.Quo(above, below), total)
	return r, nil
}

// guess returns the asymptotic place of node i.
func (r *rule) guess(i int) float64 {
	mu, _ := r.mu.Float64()
	return math.Sin((float64(i) + 0.5) * math.Pi / (float64(2*r.count) + mu + 0.5))
}

// nodes returns the nodes from lo up to hi, and their weights.
func (r *rule) nodes(lo, hi, limbs int, pool *workers.Pool) (nodes, weights lanes.Complex) {
	nodes = r.seeds(lo, hi, limbs)
	for _, bits := range lanes.NewtonSteps(seedBits, (limbs-1)*lanes.LimbBits) {
		s := nodes.Short(lanes.Limbs(bits) + 1)
		value, _ := r.sums(r.cosines, s, pool)
		step, _ := value.Mul(r.slope(s.Short(lanes.Limbs(bits/2)+1), pool).Inverse().Padded(s.Re.Limbs())).Fixed(0)
		refined, _ := nodes.Fixed(0)
		refined.Sub(step)
		refined.Carry()
		nodes = lanes.Real(refined)
	}
	sineSquared := nodes.Mul(nodes).Neg().Plus(1)
	return nodes, r.slope(nodes, pool).PowInt(2).Mul(sineSquared).Inverse().Scale(r.scale)
}

// seeds finds nodes in double precision.
func (r *rule) seeds(lo, hi, limbs int) lanes.Complex {
	nodes := lanes.New(hi-lo, limbs)
	for i := lo; i < hi; i++ {
		s := r.guess(i)
		for step, tries := 1.0, 0; math.Abs(step) > 1e-15 && tries < 8; tries++ {
			x := 4*s*s - 2
			var c1, c2, s1, s2 float64
			for j := r.count; j > 0; j-- {
				c1, c2 = r.cosines.Float64(j)-c2+x*c1, c1
				s1, s2 = r.sines.Float64(j)-s2+x*s1, s1
			}
			step = (r.cosines.Float64(0) + x/2*c1 - c2) / (2 * s * s1)
			s -= step
		}
		nodes.SetFloat64(i-lo, s)
	}
	return lanes.Real(nodes)
}

// slope returns P'.
func (r *rule) slope(s lanes.Complex, pool *workers.Pool) lanes.Complex {
	_, sum := r.sums(r.sines, s, pool)
	return sum.Mul(s).Shifted(1)
}

// sums returns Σ c[j]·cos 2jθ and Σ c[j]·sin 2jθ/sin 2θ, to the limbs of s.
func (r *rule) sums(c lanes.Vec, s lanes.Complex, pool *workers.Pool) (cosines, sines lanes.Complex) {
	cosine := s.Mul(s).Shifted(1).Plus(-1)
	x, _ := cosine.Fixed(-1)
	minusC := c.Short(x.Limbs()).Negated()
	last, before := lanes.New(x.Len(), x.Limbs()), lanes.New(x.Len(), x.Limbs())
	for j := r.count; j > 0 && !pool.Stopped(); j-- {
		before.AddToAll(minusC.Lane(j))
		before.SubFromProduct(x, last)
		last, before = before, last
	}
	before.AddToAll(minusC.Lane(0))
	before.Carry()
	sines = lanes.Real(last)
	return cosine.Mul(sines).Sub(lanes.Real(before)), sines
}

// totalWeight returns ∫ (1−s²)^μ ds = √π Γ(μ+1)/Γ(μ+3/2).
func totalWeight(mu *big.Rat, prec uint) (*big.Float, error) {
	if mu.Sign() == 0 {
		return big.NewFloat(2), nil
	}
	top, err := gamma.Of(new(big.Rat).Add(mu, big.NewRat(1, 1)), prec)
	if err != nil {
		return nil, err
	}
	bottom, err := gamma.Of(new(big.Rat).Add(mu, big.NewRat(3, 2)), prec)
	if err != nil {
		return nil, err
	}
	total := new(big.Float).Sqrt(ball.Pi(prec).Mid)
	return total.Quo(total.Mul(total, top.Mid), bottom.Mid), nil
}

// Legendre returns the positive nodes of the Gauss–Legendre rule of degree 2·count,
// in rising order, and their weights.
func Legendre(count, limbs int, pool *workers.Pool) (nodes, weights lanes.Complex) {
	r, _ := newRule(new(big.Rat), count, limbs) // only a Γ function can fail, and μ = 0 needs none
	return r.nodes(0, count, limbs, pool)
}
