package written

// Functions with all of Schnetz's letters. Beside the real axis, they have letters that
// vanish on three more curves: the unit circle, the line Re z = ½, and the circle
// |1−z| = 1. Package pure does not know these, so such functions live in a space of package
// iterated. Like a graphical function, they are regular on all four curves.

import (
	"slices"

	"github.com/feynperiod/feynperiod/symbolic/gsvh"
	"github.com/feynperiod/feynperiod/symbolic/internal/iterated"
	"github.com/feynperiod/feynperiod/symbolic/internal/poly"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
)

// The positions in an alphabet. The first six hold z, and are those of [gsvh.Letter]. The
// last three occur in denominators only.
const (
	atZero      = 0
	firstCurve  = 2
	barZero     = 6
	barOne      = 7
	letterCount = 8
	factorCount = 11
)

// factors has the coefficients of 1, z, zb and z·zb in each.
var factors = [factorCount][4]int{
	{0, 1}, {1, -1}, {0, 1, -1}, {1, 0, 0, -1}, {1, -1, -1}, {0, 1, 1, -1}, {0, 0, 1}, {1, 0, -1}, {0, 1, 1}, {2, -1, -1}, {0, 1, 1, -2},
}

// exponents points to those of the factors in a denominator.
func exponents(d *gsvh.Denominator, c *gsvh.Curves) [factorCount]*int {
	return [...]*int{&d.Z, &d.OneMinusZ, &d.Difference, &c[0], &c[1], &c[2], &d.Zb, &d.OneMinusZb, &c[3], &c[4], &c[5]}
}

// An alphabet has the factors as letters of a ring.
type alphabet struct {
	*poly.Ring
	space   *iterated.Space
	letters [factorCount]poly.Letter
	// inChart has them as functions of y, for z = y, 1−y and 1/y.
	inChart [3][factorCount]poly.Product
}

func newAlphabet(space *iterated.Space) *alphabet {
	a := &alphabet{Ring: space.Ring, space: space}
	one := poly.Number(1)
	for chart := range a.inChart {
		var z [2]poly.Product
		for i, variable := range []poly.Letter{poly.Z, poly.Zb} {
			y := variable.Product()
			z[i] = [...]poly.Product{y, a.Total([]poly.Product{one, a.Scaled(y, -1, 1)}), a.TimesPower(one, y, -1)}[chart]
		}
		for i, c := range factors {
			terms := []poly.Product{one, z[0], z[1], a.TimesPower(z[0], z[1], 1)}
			for k := range terms {
				terms[k] = a.Scaled(terms[k], c[k], 1)
			}
			a.inChart[chart][i] = a.Total(terms)
		}
	}
	for i := 0; i < factorCount && a.Err() == nil; i++ {
		a.letters[i] = a.inChart[gsvh.AtZero][i].Factors[0].Letter
	}
	return a
}

func (a *alphabet) position(l poly.Letter) int { return slices.Index(a.letters[:], l) }

// pathTo leads to 1 or to −∞: first zb, at z = 0, and then z. In the corner between, z
// passes one curve, on which a function is regular but need not be constant.
func (a *alphabet) pathTo(p sphere.Point) *iterated.Path {
	if p == sphere.Zero {
		return nil
	}
	// On each side, a letter has become a power of x and of 1−x, for the variable x that moves.
	type powers [letterCount][2]int
	leg := func(on powers, negative bool) iterated.Leg {
		leg := iterated.Leg{Exponents: map[poly.Letter][3]int{}}
		for i, n := range on {
			if leg.Exponents[a.letters[i]] = [3]int{n[0], n[1]}; negative { // x = −t/(1−t)
				leg.Exponents[a.letters[i]] = [3]int{n[0], -n[0] - n[1]}
			}
		}
		return leg
	}
	first, second, curve := powers{2: {1, 0}, 4: {0, 1}, 5: {1, 0}, 6: {1, 0}, 7: {0, 1}}, powers{{1, 0}, {0, 1}, {0, 1}, {0, 1}, {1, 0}}, gsvh.OneMinusZb
	if p == sphere.Infinity {
		second, curve = powers{{1, 0}, {0, 1}, 3: {1, 0}, 5: {0, 1}}, gsvh.InverseZb
	}
	// Before the curve z is t times its value there, and after it 1/t times that.
	before, after := powers{{1, 0}}, powers{{-1, 0}}
	before[curve], after[curve] = [2]int{0, 1}, [2]int{-1, 1}
	beyond := leg(after, false)
	beyond.Backward = true
	return a.space.Path(leg(first, p == sphere.Infinity), leg(before, false), beyond, leg(second, p == sphere.Infinity))
}

// denominator splits p into a polynomial and the denominator of a label. It reports a letter
// of the denominator that is not in the alphabet, or else −1.
func (a *alphabet) denominator(p poly.Product) (numerator poly.Polynomial, label Label, foreign poly.Letter) {
	numerator, below := a.Fraction(p)
	for _, f := range below {
		i := a.position(f.Letter)
		if i < 0 {
			return nil, label, f.Letter
		}
		*exponents(&label.denominator, &label.curves)[i] = f.Exponent
		for range f.Exponent {
			numerator = a.Scale(numerator, a.inChart[gsvh.AtZero][i].Unit)
		}
	}
	return numerator, label, -1
}

// rational is the inverse of [alphabet.denominator], in the variable of a chart.
func (a *alphabet) rational(r gsvh.Rational, chart gsvh.Chart) poly.Product {
	var terms []poly.Product
	for _, m := range r.Numerator {
		// See regulator.Expand for a prime that divides the denominator.
		c, _ := a.Field.Rat(m.Coefficient)
		terms = append(terms, a.TimesPower(a.TimesPower(poly.Number(c), a.inChart[chart][atZero], m.Z), a.inChart[chart][barZero], m.Zb))
	}
	p := a.Total(terms)
	for i, n := range exponents(&r.Denominator, &r.Curves) {
		p = a.TimesPower(p, a.inChart[chart][i], -*n)
	}
	return p
}
