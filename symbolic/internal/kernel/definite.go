package kernel

// The integrals of pure functions over one variable x, from 0 to ∞.
//
// Write the letters that hold x as a·(x − ρ), and dF = Σ F_m dlog m. The integral
// J_l(F) = ∫ F dx/(x − ρ_l) is again pure, since
//
//	dJ_l(F) = Σ_m J_l(F_m) dlog a_m + Σ_{m≠l} (J_l − J_m)(F_m) dlog(ρ_l − ρ_m) − F(0) dlog ρ_l,
//
// where a letter without x is its own a. So the recursion on the weight needs no
// primitive, and only the value at the base point remains to be found. There the
// roots ρ lie at scales that are infinitely far apart, and each scale is one leg of a
// path. All divergent logarithms of x are set to zero; they cancel in the sum.

import (
	"github.com/feynperiod/feynperiod/symbolic/internal/iterated"
	"github.com/feynperiod/feynperiod/symbolic/internal/poly"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
)

// An operation takes a pure function to one without x: it is J_l for the letter l, or
// the value at an end. Vectors are tagged with it.
type operation int

const (
	atZero operation = iota
	atInfinity
	firstIntegral
)

func integralOver(l poly.Letter) operation { return firstIntegral + operation(l) }

// newImage carries out a sum of operations whose results have one weight.
func (f *fibre) newImage(operations sparse.Vector) sparse.Vector {
	form, value := iterated.Form{}, sparse.NewSum(f.Field)
	for op, v := range iterated.Tagged[operation](operations) {
		switch op {
		case atZero:
			value.AddMul(f.down.Value(v), 1)
		case atInfinity:
			value.AddMul(f.up.Value(v), 1)
		default:
			l := poly.Letter(op - firstIntegral)
			f.up.AddIntegral(&value, l, v)
			f.down.AddIntegral(&value, l, sparse.Sub(f.Field, nil, v))
			if l != poly.Letter(f.x) {
				f.to.AddForm(form, f.inverse(f.gap(l, poly.Letter(f.x))), iterated.Tag(atZero), v)
			}
		}
		for m, derivative := range f.from.Derivatives(v) {
			f.addDerivative(form, op, m, derivative)
		}
	}
	return sparse.Add(f.Field, f.to.PrimitiveOf(form, f.images.Apply), value.Vector())
}

// addDerivative adds what the term v·dlog m of dF gives to the differential of op(F).
func (f *fibre) addDerivative(form iterated.Form, op operation, m poly.Letter, v sparse.Vector) {
	c, l, tag := f.line(m), poly.Letter(op-firstIntegral), iterated.Tag(op)
	switch {
	case c == nil:
		f.to.AddForm(form, m.Product(), tag, v)
	case op == atZero:
		f.to.AddForm(form, c[0], tag, v)
	case op == atInfinity || l == m:
		f.to.AddForm(form, c[1], tag, v)
	default:
		f.to.AddForm(form, f.TimesPower(c[1], f.gap(l, m), 1), tag, v)
		f.to.AddForm(form, f.inverse(f.gap(l, m)), iterated.Tag(integralOver(m)), v)
	}
}

func (f *fibre) inverse(p poly.Product) poly.Product { return f.TimesPower(poly.Number(1), p, -1) }
