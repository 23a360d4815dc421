package modular

// From fixed-point numbers to residues, and back by the Chinese remainder theorem
// in the form
//
//	n/M ≡ Σ yᵢ/pᵢ modulo 1,   yᵢ ≡ n/(M/pᵢ) modulo pᵢ,   M = ∏ pᵢ.
//
// The sum is needed only to the limbs of the result, and takes one field at a time.

import (
	"math/big"
	"math/bits"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
)

// A Converter serves the numbers up to some length in one field.
type Converter struct {
	*Field

	places    []Quad // 2^(−52k)
	fractions []Quad // the limbs of 2⁵²/p
}

// NewConverter prepares for numbers of at most the given limbs.
func (f *Field) NewConverter(limbs int) *Converter {
	c := &Converter{f, make([]Quad, limbs), make([]Quad, limbs)}
	place, step, rests := one, f.PowerOfTwo(-lanes.LimbBits), [4]uint64{1, 1, 1, 1}
	for k := range limbs {
		c.places[k], place = place, f.Mul(place, step)
		for i, rest := range rests {
			var limb uint64
			limb, rests[i] = bits.Div64(rest>>(64-lanes.LimbBits), rest<<lanes.LimbBits, uint64(f.primes[i]))
			c.fractions[k][i] = float64(limb)
		}
	}
	return c
}

// SetResidues sets the start of dst to the lanes of x, read as dyadic fractions.
func (c *Converter) SetResidues(dst []Quad, x lanes.Vec) {
	words, stride := x.Raw()
	dst = dst[:x.Len()]
	clear(dst)
	for k := range x.Limbs() {
		c.addIntegers(dst, words[k*stride:][:len(dst)], &c.places[k])
	}
}

// Cofactor returns 1/(M/p), for a modulus M that the primes p divide.
func (f *Field) Cofactor(modulus *big.Int) (cofactor Quad) {
	for i, p := range f.primes {
		prime, rest := big.NewInt(int64(p)), new(big.Int)
		cofactor[i] = f.reduce(i, float64(rest.Mod(rest.Quo(modulus, prime), prime).Int64()))
	}
	return f.Inverse(cofactor)
}

// AddFractions adds 2⁵²·Σ yᵢ/pᵢ to each lane of sum, modulo 2⁵², for reduced y. It
// is off by up to 2⁴⁹ in the last place. It does not carry, and the limbs have room
// for 500 calls. It overwrites the padding of sum, which must not be a slice, and y
// must have a multiple of four entries.
func (c *Converter) AddFractions(sum lanes.Vec, y []Quad) {
	words, stride := sum.Raw()
	count := (sum.Len() + 3) &^ 3
	addFractions(words[:(sum.Limbs()-1)*stride+count], stride, y[:count], c.fractions[:sum.Limbs()])
}
