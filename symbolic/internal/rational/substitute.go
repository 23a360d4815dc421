package rational

import "github.com/feynperiod/feynperiod/symbolic/internal/sphere"

// Conjugate exchanges z and zb.
func (r Ring) Conjugate(f Function) Function {
	add := func(sum *Function, l Line) { r.merge(sum, OfZ(l)) }
	step := func(sum Function, t Pole) Function {
		if t == AtBar {
			return r.scale(r.over(sum, AtBar), r.P-1)
		}
		return mapRows(sum, func(l Line) Line { return r.stepLine(l, t) })
	}
	return horner(f[:], add, step, r.merge)
}

// pullBack writes the function whose powers make up the family t, taken at m(x),
// as sign · x^exponents[0] · (x−1)^exponents[1].
//
// With the forms ℓ₀ = x, ℓ₁ = 1−x and ℓ∞ = −1, which sum to zero, m(x) is −ℓ_a/ℓ_c
// and m(x)−1 is ℓ_b/ℓ_c, where m takes a, b, c to 0, 1, ∞.
func pullBack(t Pole, m sphere.Map) (sign int, exponents [3]int) {
	formSign := [3]int{1, -1, -1}
	inverse := m.Inverse()
	zero, pole := inverse[sphere.Zero], inverse[sphere.Infinity]
	sign = -1
	if t == AtOne {
		zero, sign = inverse[sphere.One], 1
	}
	if t != Polynomial {
		zero, pole = pole, zero
	}
	exponents[zero], exponents[pole] = 1, -1
	return sign * formSign[zero] * formSign[pole], exponents
}

// SubstituteLine returns l(m(x)).
func (r Ring) SubstituteLine(l Line, m sphere.Map) Line {
	one := Monomial(Polynomial, 0, 1)
	step := func(sum Line, t Pole) Line {
		sign, exponents := pullBack(t, m)
		return r.scaleLine(r.linePower(r.linePower(sum, AtZero, exponents[0]), AtOne, exponents[1]), r.Int(sign))
	}
	return horner(l[:], func(sum *Line, c uint64) { r.AddLine(sum, one, c) }, step, r.mergeLine)
}

// Substitute returns f(m(z), m(zb)).
func (r Ring) Substitute(f Function, m sphere.Map) Function {
	add := func(sum *Function, l Line) { r.merge(sum, OfBar(r.SubstituteLine(l, m))) }
	step := func(sum Function, t Pole) Function {
		if t != AtBar {
			sign, exponents := pullBack(t, m)
			return r.scale(r.Times(sum, Factors{Z: exponents[0], ZMinusOne: exponents[1]}), r.Int(sign))
		}
		// m(z) − m(zb) is ±(z−zb) over the denominators of both.
		var pole [3]int
		pole[m.Inverse()[sphere.Infinity]] = 1
		return r.scale(r.Times(sum, Factors{pole[0], pole[1], pole[0], pole[1], -1}), r.Int(m.Sign()))
	}
	return horner(f[:], add, step, r.merge)
}
