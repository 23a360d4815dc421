// Package modular evaluates and interpolates polynomials modulo primes of 48 bits,
// four primes at a time, and carries long numbers to and from their residues.
//
// A residue is an integer of either sign, held in a double. With fused
// multiply-adds, and q the integer nearest to a·b/p,
//
//	high = a·b rounded,   a·b − q·p = (high − q·p) + (a·b − high)
//
// is exact. It is at most p in size if b is reduced, which means at most p/2 or a
// hair more, and |a| ≤ 15p < 2⁵². So a transform needs no reduction on its way.
//
// Each kernel exists in portable Go and for AVX2. The two give the same bits.
package modular

import (
	"math"
	"math/big"
	"sync"
)

const (
	// Bits is the length of the product of the primes of a field. That product falls
	// short of 2^Bits by less than a thousandth.
	Bits = len(Quad{}) * primeBits

	primeBits = 48
	// rootBits makes each prime 1 modulo 2^rootBits.
	rootBits = 16
	// rounder leaves no bits after the point to a sum that is near it.
	rounder = 3 << 51
)

// A Quad is a number modulo each prime of a field.
type Quad [4]float64

var one = Quad{1, 1, 1, 1}

// A Field is the arithmetic modulo four primes.
type Field struct {
	primes, inverses Quad
	root             Quad // of unity, of the order 2^rootBits
	half             Quad
}

// known holds the fields found so far, in the order of falling primes.
var known struct {
	sync.Mutex

	fields []*Field
}

// Fields returns fields that have no prime in common, always the same ones.
func Fields(count int) []*Field {
	known.Lock()
	defer known.Unlock()
	for len(known.fields) < count {
		bound := float64(1<<primeBits + 1)
		if n := len(known.fields); n > 0 {
			bound = known.fields[n-1].primes[len(Quad{})-1]
		}
		known.fields = append(known.fields, fieldBelow(bound))
	}
	return known.fields[:count:count]
}

func fieldBelow(bound float64) *Field {
	f := &Field{}
	for i := 0; i < len(f.primes); {
		bound -= 1 << rootBits
		f.primes[i], f.inverses[i], f.half[i] = bound, 1/bound, (1-bound)/2
		// A base that is not a square gives the root. Passing over the few primes
		// that need a larger base costs nothing.
		for _, base := range []float64{3, 5, 7} {
			f.root[i] = f.power(i, base, uint64(bound)>>rootBits)
			if f.power(i, f.root[i], 1<<(rootBits-1)) == -1 && big.NewInt(int64(bound)).ProbablyPrime(0) {
				i++
				break
			}
		}
	}
	return f
}

// Modulus returns the product of the primes.
func (f *Field) Modulus() *big.Int {
	product := big.NewInt(1)
	for _, p := range f.primes {
		product.Mul(product, big.NewInt(int64(p)))
	}
	return product
}

// nearestQuotient returns x/p rounded, for the prime i.
func (f *Field) nearestQuotient(i int, x float64) float64 {
	return math.FMA(x, f.inverses[i], rounder) - rounder
}

func (f *Field) reduce(i int, x float64) float64 {
	return math.FMA(-f.nearestQuotient(i, x), f.primes[i], x)
}

// product returns a·b, not reduced.
func (f *Field) product(i int, a, b float64) float64 {
	high := float64(a * b) // the conversion keeps the compiler from fusing
	return math.FMA(-f.nearestQuotient(i, high), f.primes[i], high) + math.FMA(a, b, -high)
}

func (f *Field) power(i int, base float64, exponent uint64) float64 {
	result := 1.0
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = f.reduce(i, f.product(i, result, base))
		}
		base = f.reduce(i, f.product(i, base, base))
	}
	return result
}

// Mul returns a·b. Here and below, single numbers are reduced.
func (f *Field) Mul(a, b Quad) Quad {
	for i := range a {
		a[i] = f.reduce(i, f.product(i, a[i], b[i]))
	}
	return a
}

// Inverse returns 1/a.
func (f *Field) Inverse(a Quad) Quad {
	for i := range a {
		a[i] = f.power(i, a[i], uint64(f.primes[i])-2)
	}
	return a
}

// PowerOfTwo returns 2^exponent, for either sign of the exponent.
func (f *Field) PowerOfTwo(exponent int) (power Quad) {
	for i := range power {
		base := 2.0
		if exponent < 0 {
			base = f.half[i]
		}
		power[i] = f.power(i, base, uint64(max(exponent, -exponent)))
	}
	return power
}

// Multiply sets dst[k] to x[k]·y[k], reduced. The factors y must be reduced.
func (f *Field) Multiply(dst, x, y []Quad) { f.combine(dst, 0, x, x, y, 1) }

// AddProducts adds x[k]·y[k] to dst[k], and reduces. The factors y must be reduced.
func (f *Field) AddProducts(dst, x, y []Quad) { f.combine(dst, 1, dst, x, y, 1) }

// Scale sets dst[k] to c·x[k], reduced.
func (f *Field) Scale(dst []Quad, c Quad, x []Quad) { f.combine(dst, 0, x, x, []Quad{c}, 0) }

// Reduce reduces x in place.
func (f *Field) Reduce(x []Quad) { f.Scale(x, one, x) }

// inversesOf returns 1/x[k] for all k, at the cost of one inversion.
func (f *Field) inversesOf(x []Quad) []Quad {
	inverses, running := make([]Quad, len(x)), one
	for k := range x {
		inverses[k], running = running, f.Mul(running, x[k])
	}
	running = f.Inverse(running)
	for k := len(x) - 1; k >= 0; k-- {
		inverses[k], running = f.Mul(inverses[k], running), f.Mul(running, x[k])
	}
	return inverses
}
