package kernel

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/internal/iterated"
	"github.com/feynperiod/feynperiod/symbolic/internal/poly"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
)

// A fibre is the line of one variable x. It takes functions from one space to another
// without x, by an integral or by a derivative at 0.
type fibre struct {
	*poly.Ring
	x int
	// derivative is the order of that. For an integral it is 0, and all letters are linear.
	derivative int
	from, to   *iterated.Space
	// lines has the coefficients of the powers of x in each letter that holds it.
	lines   map[poly.Letter][]poly.Product
	shifted map[[2]poly.Letter][]poly.Product
	gaps    map[[2]poly.Letter]poly.Product
	// The paths lead from the base point to 0 and to ∞.
	down, up *iterated.Path
	images   *sparse.Memo
}

// newFibre takes all letters of the functions and of their denominators, in order.
func newFibre(from *iterated.Space, letters []poly.Letter, x, derivative int) *fibre {
	f := &fibre{Ring: from.Ring, x: x, derivative: derivative, from: from, to: from.Blank(),
		lines: map[poly.Letter][]poly.Product{}, shifted: map[[2]poly.Letter][]poly.Product{}, gaps: map[[2]poly.Letter]poly.Product{}}
	f.images = from.Memo(f.newImage)
	var lower, higher []poly.Letter
	for _, l := range letters {
		if f.Degrees(l).Degree(x) == 0 || l == poly.Letter(x) {
			continue
		}
		if f.Polynomial(l).Last().Degree(x) > 0 {
			lower = append(lower, l)
		} else if derivative == 0 {
			higher = append(higher, l)
		}
	}
	f.down, f.up = f.paths(f.scales(lower), f.scales(higher))
	return f
}

// line returns the coefficients of the powers of x in a letter, or nil if it has no x.
func (f *fibre) line(l poly.Letter) []poly.Product {
	if f.lines[l] == nil && f.Degrees(l).Degree(f.x) > 0 {
		for _, c := range f.Polynomial(l).Coefficients(f.x) {
			f.lines[l] = append(f.lines[l], f.Factor(c))
		}
	}
	return f.lines[l]
}

// gap returns ρ_l − ρ_m. The root of the letter x is 0.
func (f *fibre) gap(l, m poly.Letter) poly.Product {
	pair := [2]poly.Letter{l, m}
	if _, known := f.gaps[pair]; !known {
		p, q := f.Polynomial(l).Coefficients(f.x), f.Polynomial(m).Coefficients(f.x)
		gap := f.Factor(f.Sub(f.Mul(p[1], q[0]), f.Mul(p[0], q[1])))
		gap = f.TimesPower(f.TimesPower(gap, f.line(l)[1], -1), f.line(m)[1], -1)
		f.gaps[pair], f.gaps[[2]poly.Letter{m, l}] = gap, poly.Product{Unit: f.Field.Neg(gap.Unit), Factors: gap.Factors}
	}
	return f.gaps[pair]
}

var errConstants = graph.OutOfReachf("its parametric integral leads to constants beyond alternating sums")

// A scale is the letters whose roots are ± one monomial at the base point.
type scale struct{ negative, positive []poly.Letter }

// scales groups letters by the size of their roots, from the smallest up.
func (f *fibre) scales(letters []poly.Letter) (scales []scale) {
	dominant := map[poly.Letter][2]poly.Term{}
	for _, l := range letters {
		c := f.Polynomial(l).Coefficients(f.x)
		if len(c) > 2 {
			f.Fail(errConstants)
			return nil
		}
		dominant[l] = [2]poly.Term{c[0].Last(), c[1].Last()}
	}
	compare := func(l, m poly.Letter) int {
		return dominant[m][0].Times(dominant[l][1].Monomial).Compare(dominant[l][0].Times(dominant[m][1].Monomial))
	}
	slices.SortStableFunc(letters, compare)
	for i, l := range letters {
		if i == 0 || compare(letters[i-1], l) != 0 {
			scales = append(scales, scale{})
		}
		switch last := &scales[len(scales)-1]; dominant[l][0].Value {
		case dominant[l][1].Value:
			last.negative = append(last.negative, l)
		case f.Field.Neg(dominant[l][1].Value):
			last.positive = append(last.positive, l)
		default:
			f.Fail(errConstants)
		}
	}
	return scales
}

// legs leads x up past one scale, with the given letters below it. It passes above a
// positive root, where only the sum of all terms is regular.
func (s scale) legs(below []poly.Letter) []iterated.Leg {
	leg := func(ofBelow, ofNegative, ofPositive [3]int) iterated.Leg {
		exponents := map[poly.Letter][3]int{}
		for i, letters := range [][]poly.Letter{below, s.negative, s.positive} {
			for _, l := range letters {
				exponents[l] = [][3]int{ofBelow, ofNegative, ofPositive}[i]
			}
		}
		return iterated.Leg{Exponents: exponents}
	}
	if len(s.positive) == 0 {
		return []iterated.Leg{leg([3]int{1, -1}, [3]int{0, -1}, [3]int{})} // x = |ρ|·t/(1−t)
	}
	towards := leg([3]int{1}, [3]int{0, 0, 1}, [3]int{0, 1}) // x = |ρ|·t
	around := leg([3]int{}, [3]int{}, [3]int{1})
	beyond := leg([3]int{-1}, [3]int{-1, 0, 1}, [3]int{-1, 1}) // x = |ρ|/t
	around.Turn, around.Backward, beyond.Backward = true, true, true
	return []iterated.Leg{towards, around, beyond}
}

// paths leads from the base point past the lower scales to 0, and past the higher ones to ∞.
func (f *fibre) paths(lower, higher []scale) (down, up *iterated.Path) {
	var legs [2][]iterated.Leg
	below := []poly.Letter{poly.Letter(f.x)}
	for side, scales := range [][]scale{lower, higher} {
		for _, s := range scales {
			legs[side], below = append(legs[side], s.legs(below)...), slices.Concat(below, s.negative, s.positive)
		}
	}
	return f.from.Path(iterated.Reversed(legs[0])...), f.from.Path(legs[1]...)
}
