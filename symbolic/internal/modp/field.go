// Package modp is arithmetic modulo primes just below 2⁶², and the way back
// from residues to rational numbers.
package modp

import (
	"math/big"
	"math/bits"
)

const primeBits = 62

// A Field is the integers modulo a prime P = 2⁶² − gap. Its elements are the
// uint64 values below P.
type Field struct {
	P   uint64
	gap uint64
}

// First returns the field of the largest prime below 2⁶².
func First() Field { return Field{P: 1<<primeBits + 1}.Next() }

// Next returns the field of the next smaller prime.
func (f Field) Next() Field {
	p := f.P - 2
	// ProbablyPrime is a proof below 2⁶⁴.
	for !new(big.Int).SetUint64(p).ProbablyPrime(0) {
		p -= 2
	}
	return Field{P: p, gap: 1<<primeBits - p}
}

// Add returns a + b.
func (f Field) Add(a, b uint64) uint64 { return f.fold(a + b) }

// Sub returns a − b.
func (f Field) Sub(a, b uint64) uint64 { return f.fold(a + f.P - b) }

// Neg returns −a.
func (f Field) Neg(a uint64) uint64 { return f.fold(f.P - a) }

// fold reduces a value below 2P without a branch.
func (f Field) fold(a uint64) uint64 { return min(a, a-f.P) }

// Mul returns a·b. It replaces 2⁶² by the gap twice.
func (f Field) Mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a<<2, b)
	top, mid := bits.Mul64(hi, f.gap<<2)
	return f.fold(f.fold(lo>>2+top*f.gap) + f.fold(mid>>2))
}

// Inv returns 1/a, and 0 for a = 0.
func (f Field) Inv(a uint64) uint64 {
	r, nextR := int64(f.P), int64(a)
	t, nextT := int64(0), int64(1)
	for nextR != 0 {
		q := r / nextR
		r, nextR = nextR, r-q*nextR
		t, nextT = nextT, t-q*nextT
	}
	if t < 0 {
		t += int64(f.P)
	}
	return uint64(t)
}

// Int returns the residue of n.
func (f Field) Int(n int) uint64 {
	r := int64(n) % int64(f.P)
	if r < 0 {
		r += int64(f.P)
	}
	return uint64(r)
}

// Frac returns the residue of a/b.
func (f Field) Frac(a, b int) uint64 { return f.Mul(f.Int(a), f.Inv(f.Int(b))) }

// Rat returns the residue of x. It reports false if P divides the denominator.
func (f Field) Rat(x *big.Rat) (uint64, bool) {
	p := new(big.Int).SetUint64(f.P)
	num := new(big.Int).Mod(x.Num(), p).Uint64()
	den := new(big.Int).Mod(x.Denom(), p).Uint64()
	return f.Mul(num, f.Inv(den)), den != 0
}

// shortRun is the length below which the division that prepares a multiplier
// costs more than it saves.
const shortRun = 6

// AddMul adds c·src to the first len(src) entries of dst.
func (f Field) AddMul(dst, src []uint64, c uint64) {
	dst = dst[:len(src)]
	switch {
	case c == 0:
	case c == 1:
		for i, x := range src {
			dst[i] = f.Add(dst[i], x)
		}
	case c == f.P-1:
		for i, x := range src {
			dst[i] = f.Sub(dst[i], x)
		}
	case len(src) < shortRun:
		for i, x := range src {
			dst[i] = f.Add(dst[i], f.Mul(c, x))
		}
	default:
		// Shoup's method: with c·2⁶⁴/P at hand, the quotient is off by one at most.
		scaled, _ := bits.Div64(c, 0, f.P)
		for i, x := range src {
			q, _ := bits.Mul64(scaled, x)
			dst[i] = f.Add(dst[i], f.fold(c*x-q*f.P))
		}
	}
}

// Small returns the fraction with the residue a whose numerator and denominator are
// below 2²⁴, if there is one.
func (f Field) Small(a uint64) (numerator, denominator int, ok bool) {
	const bound = 1 << 24
	r, nextR := int64(f.P), int64(a)
	t, nextT := int64(0), int64(1)
	for nextR >= bound {
		q := r / nextR
		r, nextR = nextR, r-q*nextR
		t, nextT = nextT, t-q*nextT
	}
	if nextT < 0 {
		nextR, nextT = -nextR, -nextT
	}
	return int(nextR), int(nextT), nextT < bound
}
