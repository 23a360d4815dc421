package hyperlog

import (
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

// A Point is a complex number with rational parts. A nil part counts as zero.
// No method changes its operands.
type Point struct{ Re, Im *big.Rat }

func realPoint(x *big.Rat) Point { return Point{Re: x} }

func integerPoint(n int64) Point { return Point{Re: big.NewRat(n, 1)} }

func (p Point) re() *big.Rat { return orZero(p.Re) }
func (p Point) im() *big.Rat { return orZero(p.Im) }

func orZero(x *big.Rat) *big.Rat {
	if x == nil {
		return new(big.Rat)
	}
	return x
}

// IsZero reports whether p is 0.
func (p Point) IsZero() bool { return p.re().Sign() == 0 && p.isReal() }

func (p Point) isReal() bool { return p.im().Sign() == 0 }

func (p Point) equal(q Point) bool { return p.re().Cmp(q.re()) == 0 && p.im().Cmp(q.im()) == 0 }

// Sub returns p − q.
func (p Point) Sub(q Point) Point {
	return Point{new(big.Rat).Sub(p.re(), q.re()), new(big.Rat).Sub(p.im(), q.im())}
}

// Conj returns the complex conjugate of p.
func (p Point) Conj() Point { return Point{p.re(), new(big.Rat).Neg(p.im())} }

// Norm returns |p|².
func (p Point) Norm() *big.Rat {
	norm := product(p.re(), p.re())
	return norm.Add(norm, product(p.im(), p.im()))
}

// Inv returns 1/p. It panics for p = 0.
func (p Point) Inv() Point {
	norm := p.Norm()
	return p.Conj().scale(norm.Inv(norm))
}

func (p Point) scale(c *big.Rat) Point { return Point{product(p.re(), c), product(p.im(), c)} }

// Mul returns p·q.
func (p Point) Mul(q Point) Point {
	return p.scale(q.re()).Sub(Point{p.im(), new(big.Rat).Neg(p.re())}.scale(q.im()))
}

func product(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }

// A Complex is a complex number known to within a rectangle. The zero value is
// exactly 0.
type Complex struct{ Re, Im ball.Real }

// Ball returns a rectangle around p.
func (p Point) Ball(prec uint) Complex {
	return Complex{ball.FromRat(p.re(), prec), ball.FromRat(p.im(), prec)}
}

// Add returns z + w.
func (z Complex) Add(w Complex, prec uint) Complex {
	return Complex{z.Re.Add(w.Re, prec), z.Im.Add(w.Im, prec)}
}

// Mul returns z · w.
func (z Complex) Mul(w Complex, prec uint) Complex {
	return Complex{
		z.Re.Mul(w.Re, prec).Sub(z.Im.Mul(w.Im, prec), prec),
		z.Re.Mul(w.Im, prec).Add(z.Im.Mul(w.Re, prec), prec),
	}
}

// MulReal returns c · z.
func (z Complex) MulReal(c ball.Real, prec uint) Complex {
	return Complex{z.Re.Mul(c, prec), z.Im.Mul(c, prec)}
}

// Conj returns the complex conjugate of z.
func (z Complex) Conj() Complex { return Complex{z.Re, z.Im.Neg()} }
