package spinor

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph/plan"
)

// A monomial is function · s^s · t^t, times δ if it is odd. Here s = z·zb,
// t = (1−z)(1−zb) and δ = z − zb, and the function is the value of a plan step.
type monomial struct {
	function plan.Ref
	s, t     int
	odd      bool
}

// unit is the step [plan.One], with which every builder starts.
const unit plan.Ref = 0

// A form is a rational combination of monomials: one component of a tensor. The
// values of plan steps are even under z ↔ zb, and δ supplies the odd part. Forms
// hold no zero coefficient, and share coefficients, which are never changed.
type form map[monomial]*big.Rat

var (
	one      = big.NewRat(1, 1)
	minusOne = big.NewRat(-1, 1)
	half     = big.NewRat(1, 2)

	// zPlusZb is 1 + s − t, and deltaSquared is (z+zb)² − 4s.
	zPlusZb      = form{{}: one, {s: 1}: one, {t: 1}: minusOne}
	deltaSquared = form{
		{}: one, {s: 2}: one, {t: 2}: one,
		{s: 1}: big.NewRat(-2, 1), {t: 1}: big.NewRat(-2, 1), {s: 1, t: 1}: big.NewRat(-2, 1),
	}
	delta = form{{odd: true}: one}
)

func valueOf(step plan.Ref) form { return form{{function: step}: one} }

func constant(c *big.Rat) form { return form{{}: c} }

// coordinate is z, or zb if conjugate is set.
func coordinate(conjugate bool) form {
	return zPlusZb.plus(delta.scaled(sign(conjugate))).scaled(half)
}

func sign(negative bool) *big.Rat {
	if negative {
		return minusOne
	}
	return one
}

func compareMonomials(a, b monomial) int {
	parity := func(m monomial) int {
		if m.odd {
			return 1
		}
		return 0
	}
	return cmp.Or(cmp.Compare(a.function, b.function), parity(a)-parity(b), a.s-b.s, a.t-b.t)
}

// sorted lists the monomials in a fixed order, so that plans are reproducible.
func (f form) sorted() []monomial { return slices.SortedFunc(maps.Keys(f), compareMonomials) }

// add adds c·m to f in place.
func (f form) add(m monomial, c *big.Rat) {
	if old := f[m]; old != nil {
		c = new(big.Rat).Add(old, c)
	}
	if c.Sign() == 0 {
		delete(f, m)
	} else {
		f[m] = c
	}
}

// addScaled adds c·g to f in place.
func (f form) addScaled(g form, c *big.Rat) {
	for m, x := range g {
		f.add(m, new(big.Rat).Mul(x, c))
	}
}

func (f form) plus(g form) form {
	sum := make(form, len(f)+len(g))
	maps.Copy(sum, f)
	for m, c := range g {
		sum.add(m, c)
	}
	return sum
}

func (f form) scaled(c *big.Rat) form {
	scaled := make(form, len(f))
	scaled.addScaled(f, c)
	return scaled
}

// times multiplies by a rational function: the monomials of r hold no step.
func (f form) times(r form) form {
	product := form{}
	for a, x := range f {
		for b, y := range r {
			m, c := monomial{a.function, a.s + b.s, a.t + b.t, a.odd != b.odd}, new(big.Rat).Mul(x, y)
			if a.odd && b.odd {
				product.addDeltaSquared(m, c)
			} else {
				product.add(m, c)
			}
		}
	}
	return product
}

// addDeltaSquared adds c·m·δ² to f in place.
func (f form) addDeltaSquared(m monomial, c *big.Rat) {
	for d, x := range deltaSquared {
		f.add(monomial{m.function, m.s + d.s, m.t + d.t, m.odd}, new(big.Rat).Mul(c, x))
	}
}

// byFunction splits f into the rational coefficient of each step, in order.
func (f form) byFunction() (functions []plan.Ref, coefficients []form) {
	for _, m := range f.sorted() {
		if len(functions) == 0 || functions[len(functions)-1] != m.function {
			functions, coefficients = append(functions, m.function), append(coefficients, form{})
		}
		coefficients[len(functions)-1][monomial{unit, m.s, m.t, m.odd}] = f[m]
	}
	return functions, coefficients
}

// overDelta divides by δ. The quotient must be regular on the real axis, as it
// is wherever this package divides: a covariant of spin l vanishes like δ^l.
func (f form) overDelta() form {
	quotient, even := form{}, form{}
	lowest := 0
	for m, c := range f {
		if lowest = min(lowest, m.s); m.odd {
			m.odd = false
			quotient[m] = c
		} else {
			even[m] = c
		}
	}
	// Long division by δ², whose leading monomial is s².
	for len(even) > 0 {
		top := slices.MaxFunc(slices.Collect(maps.Keys(even)), compareMonomials)
		c := even[top]
		if top.s -= 2; top.s < lowest {
			panic("spinor: a tensor is not covariant under rotations")
		}
		even.addDeltaSquared(top, new(big.Rat).Neg(c))
		top.odd = true
		quotient[top] = c
	}
	return quotient
}

// derivative applies ∂/∂z, or ∂/∂zb if conjugate is set, to a rational function.
func (f form) derivative(conjugate bool) form {
	byS, byT, byDelta := form{}, form{}, form{}
	for m, c := range f {
		byS.add(monomial{unit, m.s - 1, m.t, m.odd}, new(big.Rat).Mul(c, big.NewRat(int64(m.s), 1)))
		byT.add(monomial{unit, m.s, m.t - 1, m.odd}, new(big.Rat).Mul(c, big.NewRat(int64(m.t), 1)))
		if m.odd {
			byDelta.add(monomial{unit, m.s, m.t, false}, c)
		}
	}
	// ∂s/∂z = zb, ∂t/∂z = zb − 1 and ∂δ/∂z = 1.
	result := byS.plus(byT).times(coordinate(!conjugate))
	result.addScaled(byT, minusOne)
	result.addScaled(byDelta, sign(conjugate))
	return result
}
