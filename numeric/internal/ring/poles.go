package ring

// The poles of the transforms lie on the real axis of ν. The contour must leave those
// that come from 0 on its right and those from ∞ on its left. If the integral diverges,
// or nearly so, no straight line does that, and small circles make up for it.

import (
	"math"
	"math/big"
	"slices"
)

// A pole is one of a mode. Its place is counted from the shift.
type pole struct {
	at   *big.Rat
	side int
	of   *factor
	term *farTerm
}

// wrong reports whether the line passes a pole on the wrong side.
func (p pole) wrong() bool { return p.at.Sign() != p.side }

// poles lists those of a mode up to well beyond the farthest on a wrong side, and at
// least one of each term.
func (c *Convolution) poles(n int) []pole {
	var leading, all []pole
	farthest := 0.0
	for _, f := range c.factors {
		for _, t := range f.far {
			at := sub(times(t.side, plus(times(2, t.a), t.leading[n].degree)), c.shift)
			leading, farthest = append(leading, pole{at, t.side, f, t}), max(farthest, -float64(t.side)*toFloat64(at))
		}
	}
	for _, p := range leading {
		for all = append(all, p); float64(p.side)*toFloat64(p.at) <= farthest+1; all = append(all, p) {
			p.at = plus(p.at, 2*p.side)
		}
	}
	return all
}

// separatePoles chooses the shift. It fails if poles of two factors pinch the contour, so
// that the integral diverges, or if there are too few modes to get past the wrong ones.
func (c *Convolution) separatePoles() bool {
	c.shift = new(big.Rat)
	var left, right *big.Rat
	var fractions []*big.Rat
	for n := range c.modes {
		for _, p := range c.poles(n) {
			if p.side == fromZero && (right == nil || p.at.Cmp(right) < 0) {
				right = p.at
			}
			if p.side == fromInfinity && (left == nil || p.at.Cmp(left) > 0) {
				left = p.at
			}
			if n == 0 {
				fractions = append(fractions, sub(p.at, floor(p.at)))
			}
		}
	}
	if c.shift = half(add(left, right)); toFloat64(sub(right, left)) < 0.5 {
		c.shift = clearest(fractions, c.shift)
	}
	for _, f := range c.factors {
		for _, t := range f.far {
			c.check.Defect = max(c.check.Defect, t.dropped)
		}
	}
	pinch := math.Inf(-1)
	for n := range c.modes {
		poles := c.poles(n)
		for _, p := range poles {
			for _, q := range poles {
				if p.side != q.side && (p.of != q.of || p.of.power > 1) && p.at.Cmp(q.at) == 0 {
					pinch = max(pinch, min(p.term.leading[n].size, q.term.leading[n].size))
				}
			}
		}
	}
	c.check.Residue = pinch
	return math.IsInf(pinch, -1) && !slices.ContainsFunc(c.poles(c.modes-checkedModes), pole.wrong)
}

func floor(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }

// clearest returns the number near a centre that is farthest from all with the given
// fractional parts.
func clearest(fractions []*big.Rat, centre *big.Rat) *big.Rat {
	slices.SortFunc(fractions, (*big.Rat).Cmp)
	fractions = append(fractions, plus(fractions[0], 1))
	widest := 1
	for k := 2; k < len(fractions); k++ {
		if sub(fractions[k], fractions[k-1]).Cmp(sub(fractions[widest], fractions[widest-1])) > 0 {
			widest = k
		}
	}
	middle := half(add(fractions[widest], fractions[widest-1]))
	return add(middle, floor(add(sub(centre, middle), big.NewRat(1, 2))))
}

// clearance returns the distance from a place to the nearest other pole.
func clearance(poles []pole, at *big.Rat) float64 {
	nearest := math.Inf(1)
	for _, p := range poles {
		if p.at.Cmp(at) != 0 {
			nearest = min(nearest, math.Abs(toFloat64(sub(p.at, at))))
		}
	}
	return nearest
}

// poleOrder bounds the order of the poles of the product.
func (c *Convolution) poleOrder() int {
	total := 0
	for _, f := range c.factors {
		most := 0
		for _, t := range f.far {
			most = max(most, len(t.coefficients.logs))
		}
		total += most * f.power
	}
	return total
}
