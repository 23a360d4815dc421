package cauchy

// The sums Im Σ w·σⁿ over the nodes, for all n and for σ = r or 1/r.
//
// The sum of order n is wanted to 1.9(N−n) bits, so σ is divided by 4, which makes
// the last places of all orders about equal. A table holds the first powers of σ²
// side by side for each node, and the weights w move on from one such block of
// orders to the next.

import (
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

// A kernel holds the powers of σ/4 on a segment.
type kernel struct {
	base, giant lanes.Complex // the first, and that for the next block
	re, im      lanes.Rows    // for each node, the even ones of a block
	imaginary   bool          // whether σ is, so that im is not needed
	tableBits   int           // the magnitude of the table
}

func newKernel(sigma lanes.Complex, imaginary bool) kernel {
	nodes, limbs := sigma.Re.Len(), sigma.Re.Limbs()
	k := kernel{base: sigma.Shifted(-2), re: lanes.NewRows(nodes, babySteps, limbs), imaginary: imaginary}
	if !imaginary {
		k.im = lanes.NewRows(nodes, babySteps, limbs)
	}
	square, scratch := k.base.Mul(k.base), lanes.NewScratch(sigma)
	k.giant = sigma.Constant(1)
	for j := range babySteps {
		k.tableBits = max(k.tableBits, k.giant.Magnitude())
		re, im := k.giant.Fixed(0)
		k.re.SetColumn(j, re)
		if !imaginary {
			k.im.SetColumn(j, im)
		}
		k.giant = k.times(scratch, k.giant, square)
	}
	k.giant = k.giant.Padded(limbs) // out of the scratch
	return k
}

// times multiplies by an even power of σ/4.
func (k kernel) times(scratch *lanes.Scratch, x, power lanes.Complex) lanes.Complex {
	if k.imaginary {
		return scratch.MulReal(x, power)
	}
	return scratch.Mul(x, power)
}

// A moments holds the first Taylor coefficients of Φ, or a share of them.
type moments struct {
	space    series.Space
	count    int
	size     int // the magnitude of the weights, to which the accuracy is relative
	exponent int
	constant *big.Float
	halves   [2]lanes.Vec // the coefficients of (4r)ⁿ/2^exponent, by the parity of n
}

func (c *Contour) newMoments(count, size int) *moments {
	// The share of one segment is that much larger than the weights.
	growth := int((arcBitsPerOrder - 2) * float64(count))
	m := &moments{space: c.space, count: count, size: size, exponent: size + growth, constant: new(big.Float).SetPrec(c.precision())}
	for parity := range m.halves {
		m.halves[parity] = lanes.New((count+1-parity)/2, lanes.Limbs(m.wantedBits(count)+growth))
	}
	return m
}

// wantedBits returns the accuracy of the coefficient of (4r)ⁿ.
func (m *moments) wantedBits(n int) int {
	return int(series.BitsPerOrder*float64(m.space.Order-n)) + 2*n + guardBits(m.space)
}

// add adds the sums for the n of one parity, with a sign.
func (m *moments) add(sign int, k kernel, weights lanes.Complex, parity int, scratch *lanes.Scratch) {
	if parity == 1 {
		weights = scratch.Mul(weights, k.base)
	}
	half := m.halves[parity]
	room := lanes.New(babySteps, max(half.Limbs(), weights.Re.Limbs()))
	falling := k.giant.Magnitude() < 0
	for lo := 0; lo < half.Len() && !m.space.Pool.Stopped(); lo += babySteps {
		if lo > 0 {
			weights = k.times(scratch, weights, k.giant)
		}
		hi := min(half.Len(), lo+babySteps)
		bits := m.wantedBits(2*hi) + weights.Exponent + k.tableBits - m.size
		if falling {
			if bits+lanes.MostMagnitude < 0 {
				return
			}
			weights = weights.Short(lanes.Limbs(bits) + 1)
		}
		block := room.Slice(0, hi-lo)
		block.Clear()
		sum := block.Short(min(lanes.Limbs(bits), weights.Re.Limbs()))
		sum.AddCombination(weights.Im, k.re)
		if !k.imaginary {
			sum.AddCombination(weights.Re, k.im)
		}
		block.Shift(weights.Exponent - m.exponent)
		half.Slice(lo, hi).AddSigned(sign, block)
	}
}

// merge adds another share to m.
func (m *moments) merge(share *moments) {
	m.constant.Add(m.constant, share.constant)
	for parity, half := range m.halves {
		half.Add(share.halves[parity])
		half.Carry()
	}
}

// coefficients returns the coefficients of the powers of r.
func (m *moments) coefficients() []*big.Float {
	coefficients := []*big.Float{m.constant}
	for n := 1; n < m.count; n++ {
		coefficients = append(coefficients, m.halves[n%2].Float(n/2, m.exponent+2*n).SetPrec(m.constant.Prec()))
	}
	return coefficients
}
