package lanes

import (
	"math/big"
)

// A Complex is an immutable vector of the complex numbers (Re + i·Im)·2^Exponent.
// The lanes share the exponent, so errors are relative to the largest lane.
type Complex struct {
	Re, Im   Vec
	Exponent int
}

// Mantissas are rescaled only when their magnitude leaves this range.
const (
	LeastMagnitude = -2
	MostMagnitude  = 12
)

// NewComplex takes over two carried vectors of one shape.
func NewComplex(re, im Vec, exponent int) Complex {
	if size := max(re.Magnitude(), im.Magnitude()); size < LeastMagnitude || size > MostMagnitude {
		re.Shift(-size)
		im.Shift(-size)
		exponent += size
	}
	return Complex{re, im, exponent}
}

// Real takes over a vector of real numbers.
func Real(re Vec) Complex { return NewComplex(re, New(re.lanes, re.limbs), 0) }

func (x Complex) blank() (re, im Vec) {
	return New(x.Re.lanes, x.Re.limbs), New(x.Re.lanes, x.Re.limbs)
}

// Constant returns the integer n in the shape of x.
func (x Complex) Constant(n int) Complex {
	re, im := x.blank()
	for i := range re.lanes {
		re.words[i] = int64(n)
	}
	return NewComplex(re, im, 0)
}

// Fixed returns the parts of x·2^−exponent in new storage.
func (x Complex) Fixed(exponent int) (re, im Vec) {
	re, im = x.Re.Clone(), x.Im.Clone()
	by := max(x.Exponent-exponent, -(re.limbs+1)*LimbBits)
	re.Shift(by)
	im.Shift(by)
	return re, im
}

// Add returns x + y.
func (x Complex) Add(y Complex) Complex { return x.addSigned(1, y) }

// Sub returns x − y.
func (x Complex) Sub(y Complex) Complex { return x.addSigned(-1, y) }

func (x Complex) addSigned(sign int, y Complex) Complex {
	exponent := max(x.Exponent, y.Exponent)
	re, im := x.Fixed(exponent)
	if y.Exponent < exponent {
		y.Re, y.Im = y.Fixed(exponent)
	}
	re.AddSigned(sign, y.Re)
	im.AddSigned(sign, y.Im)
	re.Carry()
	im.Carry()
	return NewComplex(re, im, exponent)
}

// Plus returns x + n, for a small n.
func (x Complex) Plus(n int) Complex {
	exponent := max(0, x.Exponent)
	re, im := x.Fixed(exponent)
	addend := New(1, re.limbs)
	addend.SetFloat(0, big.NewFloat(float64(n)), -exponent)
	re.AddToAll(addend)
	re.Carry()
	return NewComplex(re, im, exponent)
}

// Neg returns −x.
func (x Complex) Neg() Complex { return Complex{x.Re.Negated(), x.Im.Negated(), x.Exponent} }

// Conj returns the complex conjugate of x.
func (x Complex) Conj() Complex { return Complex{x.Re, x.Im.Negated(), x.Exponent} }

// TimesI returns i·x.
func (x Complex) TimesI() Complex { return Complex{x.Im.Negated(), x.Re, x.Exponent} }

// Shifted returns x·2^exponent.
func (x Complex) Shifted(exponent int) Complex { return Complex{x.Re, x.Im, x.Exponent + exponent} }

// Short returns x cut to at most the given number of limbs.
func (x Complex) Short(limbs int) Complex {
	return Complex{x.Re.Short(limbs), x.Im.Short(limbs), x.Exponent}
}

// Padded returns x in new storage with exactly the given number of limbs.
func (x Complex) Padded(limbs int) Complex {
	re, im := New(x.Re.lanes, limbs), New(x.Re.lanes, limbs)
	re.Set(x.Re)
	im.Set(x.Im)
	return Complex{re, im, x.Exponent}
}

// Mul returns x·y, to the limbs of x.
func (x Complex) Mul(y Complex) Complex {
	re, im := x.blank()
	SetComplexProduct(re, im, x, y)
	return NewComplex(re, im, x.Exponent+y.Exponent)
}

// SetComplexProduct sets two vectors of zeros to the product of the mantissas of
// x and y.
func SetComplexProduct(re, im Vec, x, y Complex) {
	re.AddProduct(x.Im, y.Im)
	re.SubFromProduct(x.Re, y.Re)
	im.AddProduct(x.Re, y.Im)
	im.AddProduct(x.Im, y.Re)
}

// A Scratch is room for a chain of complex products, each of which may read the
// one before.
type Scratch struct{ parts []Vec }

// NewScratch returns room for products of the shape of x.
func NewScratch(x Complex) *Scratch {
	return &Scratch{NewBatch(4, func(int) (int, int) { return x.Re.lanes, x.Re.limbs })}
}

// Next returns two vectors of zeros, which last until the second call from now.
func (s *Scratch) Next() (re, im Vec) {
	p := s.parts
	p[0], p[1], p[2], p[3] = p[2], p[3], p[0], p[1]
	p[0].Clear()
	p[1].Clear()
	return p[0], p[1]
}

// Mul is [Complex.Mul] into the next vectors.
func (s *Scratch) Mul(x, y Complex) Complex {
	re, im := s.Next()
	re, im = re.Short(x.Re.limbs), im.Short(x.Re.limbs)
	SetComplexProduct(re, im, x, y)
	return NewComplex(re, im, x.Exponent+y.Exponent)
}

// MulReal is Mul for a real y.
func (s *Scratch) MulReal(x, y Complex) Complex {
	re, im := s.Next()
	re, im = re.Short(x.Re.limbs), im.Short(x.Re.limbs)
	re.AddProduct(x.Re, y.Re)
	im.AddProduct(x.Im, y.Re)
	return NewComplex(re, im, x.Exponent+y.Exponent)
}

// Scale returns c·x.
func (x Complex) Scale(c *big.Float) Complex {
	scale, exponent := New(1, x.Re.limbs), c.MantExp(nil)
	scale.SetFloat(0, c, -exponent)
	re, im := x.blank()
	re.AddScaled(scale, x.Re)
	im.AddScaled(scale, x.Im)
	return NewComplex(re, im, x.Exponent+exponent)
}

// ScaleRat returns c·x.
func (x Complex) ScaleRat(c *big.Rat) Complex {
	return x.Scale(new(big.Float).SetPrec(uint(x.Re.limbs * LimbBits)).SetRat(c))
}
