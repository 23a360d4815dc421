package series

// The sweep along a row. Let q be the common denominator of b and λ, and write
// c' for c[m+1,mb−1] and ΔB for B[m,mb] − B[m+1,mb−1]. The coefficient of L^l in
// the recurrence of solve.go, times q², has integer weights:
//
//	x₁x₂·c[l] = y₁y₂·c'[l] + q(x₁+x₂)(l+1)·(c'−c)[l+1] + q²(l+1)(l+2)·(c'−c)[l+2] + q²·ΔB[l],
//	x₁ = q(b+mb),  x₂ = q(b+m+λ),  y₁ = q(b+m+1),  y₂ = q(b+mb−1+λ).
//
// It is solved from the highest l down. If x₁x₂ = 0 it gives c[l+1] instead,
// from the same right side: that unknown is still zero where it occurs there.

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
)

// SweepBits returns the extra bits that sweeps need up to a given λ. A sweep
// magnifies an error at mb = 0 as a harmonic polynomial grows towards its middle.
func SweepBits(order int, lambda float64) int {
	const absorbed = GuardBits / 2
	n, power := float64(order), max(0, lambda-1)
	return max(0, int(2*GrowthBits(n/2, power)-GrowthBits(n, power))-absorbed)
}

// GrowthBits returns the size of the coefficient of rⁿ in (1−r)^(−1−power).
func GrowthBits(n, power float64) float64 {
	logFactorial := func(x float64) float64 {
		log, _ := math.Lgamma(x + 1)
		return log
	}
	return (logFactorial(n+power) - logFactorial(n) - logFactorial(power)) / math.Ln2
}

// An equation is the recurrence for one b and λ.
type equation struct {
	b, lambda *big.Rat
	reach     float64 // a bound on |b| + λ + m + 1
	// q, q·b and q·λ if all weights fit a word; otherwise q is 0.
	q, qb, qLambda int64
	portable       bool // tests set it, to go without assembly
}

func (sp Space) newEquation(b, lambda *big.Rat, logs int) *equation {
	bSize, _ := b.Float64()
	lambdaSize, _ := lambda.Float64()
	e := &equation{b: b, lambda: lambda, reach: math.Abs(bSize) + lambdaSize + float64(sp.Order+1)}
	q := new(big.Int).GCD(nil, nil, b.Denom(), lambda.Denom())
	q.Mul(q.Quo(b.Denom(), q), lambda.Denom())
	const weightBits = 60
	if 2*(float64(q.BitLen())+math.Log2(e.reach+float64(2*logs))) <= weightBits {
		e.q = q.Int64()
		e.qb = e.q / b.Denom().Int64() * b.Num().Int64()
		e.qLambda = e.q / lambda.Denom().Int64() * lambda.Num().Int64()
	}
	return e
}

// sweep solves row d, given as one vector for each power of L. The rows must be
// zero, except for coefficients that the recurrence leaves free; the vectors of B
// end in a lane of zeros. It reports false if a coefficient overflows.
func (e *equation) sweep(rows, right []lanes.Vec, d int) bool {
	if e.q == 0 {
		return e.sweepWide(rows, right, d)
	}
	var s step
	fast := newLaneSolver(rows, right, e.q*e.q)
	if lanes.Counting {
		lanes.Work.Scalar.Add(int64(width(d) * rows[0].Limbs() * max(3, 5*len(rows)-3)))
	}
	for i := width(d) - 1; i >= 0; i-- {
		mb := int64(d/2 - i)
		m := int64(d) - mb
		x1, x2 := e.qb+e.q*mb, e.qb+e.q*m+e.qLambda
		outer, slope := (x2+e.q-e.qLambda)*(x1-e.q+e.qLambda), e.q*(x1+x2)
		if hasLaneSolver && !e.portable && mb > 0 && x1*x2 > 0 {
			if !fast.solve(i, outer, slope, x1*x2) {
				return false
			}
			continue
		}
		s.lane, s.previous, s.hasPrevious = i, i, 0
		if mb > 0 {
			s.previous, s.hasPrevious = i+1, -1
		}
		for l := len(rows) - 1; l >= 0; l-- {
			n := int64(l + 1)
			s.weights = [4]int64{outer, slope * n, e.q * e.q * n * (n + 1), e.q * e.q}
			unknown, divisor := l, x1*x2
			if divisor == 0 {
				unknown, divisor = l+1, s.weights[1]
			}
			if unknown < len(rows) && !s.solve(&rows[unknown], divisor, rows[l:], &right[l]) {
				return false
			}
		}
	}
	return true
}

// A step finds one coefficient.
type step struct {
	lane, previous int
	hasPrevious    int64    // a mask
	weights        [4]int64 // of c'[l], (c'−c)[l+1], (c'−c)[l+2] and ΔB
}

// solve sums the right side from the last limb up, and divides it from the first
// limb down. The rows begin at the power l.
func (s *step) solve(unknown *lanes.Vec, divisor int64, rows []lanes.Vec, right *lanes.Vec) bool {
	w := s.weights
	if divisor < 0 {
		divisor, w = -divisor, [4]int64{-w[0], -w[1], -w[2], -w[3]}
	}
	target, stride := unknown.Raw()
	b, bStride := right.Raw()
	var c [3][]int64
	for k := range min(len(c), len(rows)) {
		c[k], _ = rows[k].Raw()
	}
	var hi, lo uint64
	for k := unknown.Limbs() - 1; ; k-- {
		here, previous := s.lane+k*stride, s.previous+k*stride
		hi, lo = lanes.AddWide(hi, lo, w[0], c[0][previous]&s.hasPrevious)
		hi, lo = lanes.AddWide(hi, lo, w[3], b[s.lane+k*bStride]-b[s.lane+1+k*bStride])
		if c[1] != nil {
			hi, lo = lanes.AddWide(hi, lo, w[1], c[1][previous]&s.hasPrevious-c[1][here])
		}
		if c[2] != nil {
			hi, lo = lanes.AddWide(hi, lo, w[2], c[2][previous]&s.hasPrevious-c[2][here])
		}
		if k == 0 {
			return divideLane(target[s.lane:], stride, unknown.Limbs(), hi, lo, uint64(divisor))
		}
		target[here] = int64(lo & lanes.LimbMask)
		hi, lo = lanes.ShiftLimb(hi, lo)
	}
}

// divideLane divides a number whose integer part is the signed pair hi, lo. It
// reports false if the quotient does not fit a limb.
func divideLane(words []int64, stride, limbs int, hi, lo, divisor uint64) bool {
	// A bias of half the range makes the dividend positive.
	const bias = 1 << (lanes.LimbBits - 1)
	hi, lo = lanes.AddWide(hi, lo, bias, int64(divisor))
	if hi >= divisor {
		return false
	}
	whole, rest := bits.Div64(hi, lo, divisor)
	words[0] = int64(whole - bias)
	for k := 1; k < limbs; k++ {
		var limb uint64
		limb, rest = bits.Div64(rest>>(64-lanes.LimbBits), rest<<lanes.LimbBits|uint64(words[k*stride]), divisor)
		words[k*stride] = int64(limb)
	}
	return whole < 2*bias
}
