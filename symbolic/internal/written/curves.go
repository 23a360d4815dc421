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

// The positions in an alphabet. The first six hold z, and are those of [gsvh.Letter].
const (
	atZero = iota
	atOne
	firstCurve
	barZero = iota + 3
	barOne
	letterCount
)

// exponents are those of the eight letters in a product.
type exponents [letterCount]int

// An alphabet has the letters z, 1−z, zb−z, 1−z·zb, 1−z−zb, z+zb−z·zb, zb and 1−zb.
type alphabet struct {
	*poly.Ring
	space   *iterated.Space
	letters [letterCount]poly.Letter
}

func newAlphabet(space *iterated.Space) *alphabet {
	a := &alphabet{Ring: space.Ring, space: space}
	// The coefficients of 1, z, zb and z·zb.
	for i, c := range [letterCount][4]int{{0, 1}, {1, -1}, {0, -1, 1}, {1, 0, 0, -1}, {1, -1, -1}, {0, 1, 1, -1}, {0, 0, 1}, {1, 0, -1}} {
		var terms []poly.Term
		for k := range c {
			terms = append(terms, poly.Term{Monomial: poly.Power(poly.Z, k%2).Times(poly.Power(poly.Zb, k/2)), Value: a.Field.Int(c[k])})
		}
		if factors := a.Factor(a.Collect(terms)).Factors; len(factors) > 0 {
			a.letters[i] = factors[0].Letter
		}
	}
	return a
}

func (a *alphabet) position(l poly.Letter) int { return slices.Index(a.letters[:], l) }

func (a *alphabet) product(sign int, e exponents) poly.Product {
	p := poly.Number(a.Field.Int(sign))
	for i, n := range e {
		p = a.TimesPower(p, a.letters[i].Product(), n)
	}
	return p
}

// inChart returns a letter as a function of y, for z = y, 1−y or 1/y.
func (a *alphabet) inChart(position int, chart gsvh.Chart) poly.Product {
	if chart == gsvh.AtZero {
		return a.letters[position].Product()
	}
	if chart == gsvh.AtOne {
		return a.product([letterCount]int{1, 1, -1, 1, -1, 1, 1, 1}[position], unit([letterCount]int{1, 0, 2, 5, 4, 3, 7, 6}[position]))
	}
	return a.product([letterCount]int{1, -1, -1, -1, -1, -1, 1, -1}[position], [letterCount]exponents{
		{-1}, {-1, 1}, {0: -1, 2: 1, 6: -1}, {0: -1, 3: 1, 6: -1}, {0: -1, 5: 1, 6: -1}, {0: -1, 4: 1, 6: -1}, {6: -1}, {6: -1, 7: 1},
	}[position])
}

func unit(position int) (e exponents) {
	e[position] = 1
	return e
}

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
	var e exponents
	numerator, factors := a.Fraction(p)
	for _, f := range factors {
		if a.position(f.Letter) < 0 {
			return nil, label, f.Letter
		}
		e[a.position(f.Letter)] = f.Exponent
	}
	return a.Scale(numerator, a.Field.Int(1-e[firstCurve]%2*2)), Label{
		denominator: gsvh.Denominator{Z: e[0], OneMinusZ: e[1], Difference: e[2], Zb: e[6], OneMinusZb: e[7]},
		curves:      gsvh.Curves{Circle: e[3], Bisector: e[4], CircleAtOne: e[5]},
	}, -1
}

// rational is the inverse of [alphabet.denominator], in the variable of a chart.
func (a *alphabet) rational(r gsvh.Rational, chart gsvh.Chart) poly.Product {
	letter := func(position int) poly.Product { return a.inChart(position, chart) }
	var terms []poly.Product
	for _, m := range r.Numerator {
		// See regulator.Expand for a prime that divides the denominator.
		c, _ := a.Field.Rat(m.Coefficient)
		terms = append(terms, a.TimesPower(a.TimesPower(poly.Number(c), letter(atZero), m.Z), letter(barZero), m.Zb))
	}
	d, c := r.Denominator, r.Curves
	p := a.Scaled(a.Total(terms), 1-d.Difference%2*2, 1)
	for i, n := range (exponents{d.Z, d.OneMinusZ, d.Difference, c.Circle, c.Bisector, c.CircleAtOne, d.Zb, d.OneMinusZb}) {
		p = a.TimesPower(p, letter(i), -n)
	}
	return p
}
