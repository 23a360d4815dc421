package poly

// Values at random points. A false relation among them has a chance of about their
// degree over the prime, and another prime does not share it.

import (
	"math/big"
	"slices"
)

// A point holds the first powers of each coordinate, and the values of some letters.
type point struct {
	powers [Variables][MaxDegree + 1]uint64
	values map[Letter]uint64
}

func (r *Ring) randomPoint() *point {
	p := &point{values: map[Letter]uint64{}}
	for x := range Variables {
		p.set(r, x, r.random.Uint64N(r.Field.P))
	}
	return p
}

func (p *point) set(r *Ring, x int, coordinate uint64) {
	p.powers[x][0] = 1
	for k := range MaxDegree {
		p.powers[x][k+1] = r.Field.Mul(p.powers[x][k], coordinate)
	}
}

// evaluate returns the values at the points whose coordinates are the first, second, …
// powers of those of p. A term then costs one product at each.
func (p *point) evaluate(r *Ring, polynomial Polynomial, count int) []uint64 {
	r.work += len(polynomial) * (count + 4) / 4
	values, f := make([]uint64, count), r.Field
	// partial[x] is the product over the variables before x, which terms often share.
	var partial [Variables + 1]uint64
	var previous Monomial
	for x := range partial {
		partial[x] = 1
	}
	for _, t := range polynomial {
		for x := t.firstDifference(previous); x < Variables; x++ {
			if partial[x+1] = partial[x]; t.Degree(x) > 0 {
				partial[x+1] = f.Mul(partial[x], p.powers[x][t.Degree(x)])
			}
		}
		previous = t.Monomial
		for k := range values {
			t.Value = f.Mul(t.Value, partial[Variables])
			values[k] = f.Add(values[k], t.Value)
		}
	}
	return values
}

func (p *point) value(r *Ring, l Letter) uint64 {
	if _, known := p.values[l]; !known {
		p.values[l] = p.evaluate(r, r.Polynomial(l), 1)[0]
	}
	return p.values[l]
}

// samples returns the values of a letter or of its inverse at the first common points.
func (r *Ring) samples(l Letter, count int, inverse bool) []uint64 {
	data := r.letters[l]
	if len(data.values) < count {
		data.values = r.common.evaluate(r, data.polynomial, count)
	}
	if !inverse {
		return data.values
	}
	for k := len(data.inverses); k < count; k++ {
		data.inverses = append(data.inverses, r.Field.Inv(data.values[k]))
	}
	return data.inverses
}

func (r *Ring) sample(p Product, count int) []uint64 {
	values := slices.Repeat([]uint64{p.Unit}, count)
	for _, factor := range p.Factors {
		by := r.samples(factor.Letter, count, factor.Exponent < 0)
		for range max(factor.Exponent, -factor.Exponent) {
			r.work += count / 4
			for k := range values {
				values[k] = r.Field.Mul(values[k], by[k])
			}
		}
	}
	return values
}

// zeroOf returns a random zero of a letter, or nil if all its degrees are above 2.
func (r *Ring) zeroOf(l Letter) *point {
	data := r.letters[l]
	x, degree := data.degrees.lowestDegree()
	// A letter such as x² + y² has hardly any zero modulo some primes.
	for tries := 0; data.zero == nil && degree <= 2 && tries < 20; tries++ {
		zero := r.randomPoint()
		var c [3]uint64
		for k, coefficient := range data.polynomial.Coefficients(x) {
			c[k] = zero.evaluate(r, coefficient, 1)[0]
		}
		if roots, ok := r.roots(c); ok {
			zero.set(r, x, roots[0])
			data.zero = zero
		}
	}
	return data.zero
}

// roots solves c₂·x² + c₁·x + c₀ = 0.
func (r *Ring) roots(c [3]uint64) (roots [2]uint64, ok bool) {
	f := r.Field
	if c[2] == 0 {
		return [2]uint64{f.Neg(f.Mul(c[0], f.Inv(c[1])))}, true
	}
	r.work += 500
	discriminant := f.Sub(f.Mul(c[1], c[1]), f.Mul(4, f.Mul(c[0], c[2])))
	root := new(big.Int).ModSqrt(new(big.Int).SetUint64(discriminant), new(big.Int).SetUint64(f.P))
	if root == nil {
		return roots, false
	}
	scale := f.Neg(f.Inv(f.Add(c[2], c[2])))
	return [2]uint64{f.Mul(f.Add(c[1], root.Uint64()), scale), f.Mul(f.Sub(c[1], root.Uint64()), scale)}, true
}
