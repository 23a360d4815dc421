package kernel

// Rational functions along a fibre: their series and their partial fractions.

import (
	"slices"

	"github.com/feynperiod/feynperiod/symbolic/internal/poly"
)

// partialFractions visits the terms in the coefficients of the powers (x − ρ_l)ⁿ in c.
// They come from its Laurent series at each pole and at infinity.
func (f *fibre) partialFractions(c poly.Product, visit func(l poly.Letter, n int, c poly.Product)) {
	for _, factor := range c.Factors {
		if factor.Exponent < 0 && f.line(factor.Letter) != nil {
			f.laurent(c, factor.Letter, -1, func(n int, c poly.Product) { visit(factor.Letter, n, c) })
		}
	}
	f.atInfinity(c, 0, func(n int, c poly.Product) { visit(poly.Letter(f.x), n, c) })
}

// atInfinity visits the terms in the coefficients of xⁿ in c, down to the last n.
func (f *fibre) atInfinity(c poly.Product, last int, visit func(n int, c poly.Product)) {
	degree := 0
	for _, factor := range c.Factors {
		degree += factor.Exponent * f.Degrees(factor.Letter).Degree(f.x)
	}
	for k, terms := range f.series(c, degree+1-last, f.reversed) {
		for _, term := range terms {
			visit(degree-k, term)
		}
	}
}

// laurent visits the terms in the coefficients of (x − ρ_l)ⁿ in c, up to the last n.
func (f *fibre) laurent(c poly.Product, l poly.Letter, last int, visit func(n int, c poly.Product)) {
	lowest := c.Exponent(l)
	count := last + 1 - lowest
	for k, terms := range f.series(c, count, func(m poly.Letter) []poly.Product { return f.taylor(m, l, count) }) {
		for _, term := range terms {
			visit(lowest+k, term)
		}
	}
}

// series returns the first coefficients of c, each as a sum, from those of its letters.
func (f *fibre) series(c poly.Product, count int, coefficients func(poly.Letter) []poly.Product) [][]poly.Product {
	if count <= 0 {
		return nil
	}
	series, outside := make([][]poly.Product, count), poly.Number(c.Unit)
	series[0] = []poly.Product{poly.Number(1)}
	for _, factor := range c.Factors {
		if f.Degrees(factor.Letter).Degree(f.x) == 0 {
			outside = f.TimesPower(outside, factor.Letter.Product(), factor.Exponent)
			continue
		}
		by := coefficients(factor.Letter)
		for range factor.Exponent {
			for k := count - 1; k >= 0; k-- {
				series[k] = f.Merge(f.convolve(series[:k+1], by))
			}
		}
		for range -factor.Exponent {
			for k := range series {
				terms := f.times(f.convolve(series[:k], by[1:]), poly.Number(f.Field.Int(-1)), 1)
				series[k] = f.times(f.Merge(append(terms, series[k]...)), by[0], -1)
			}
		}
	}
	for k := range series {
		f.times(series[k], outside, 1)
	}
	return series
}

// convolve returns the terms of the last coefficient in a series times a polynomial.
func (f *fibre) convolve(series [][]poly.Product, by []poly.Product) (terms []poly.Product) {
	for j := 0; j < len(by) && j < len(series) && f.Err() == nil; j++ {
		terms = append(terms, f.times(slices.Clone(series[len(series)-1-j]), by[j], 1)...)
	}
	return terms
}

// times multiplies terms by pⁿ in place.
func (f *fibre) times(terms []poly.Product, p poly.Product, n int) []poly.Product {
	f.Spend(20 * len(terms))
	for i := range terms {
		terms[i] = f.TimesPower(terms[i], p, n)
	}
	return terms
}

// taylor returns the first coefficients of the letter m in powers of x − ρ_l. Those of l
// itself start at the first power.
func (f *fibre) taylor(m, l poly.Letter, count int) []poly.Product {
	c, pair := f.line(m), [2]poly.Letter{m, l}
	switch {
	case m == l:
		return c[1:]
	case l == poly.Letter(f.x):
		return c
	case len(c) == 2:
		return []poly.Product{f.TimesPower(c[1], f.gap(l, m), 1), c[1]}
	}
	for k := len(f.shifted[pair]); k < min(count, len(c)); k++ {
		terms, power := []poly.Product{}, poly.Number(1)
		for j := k; j < len(c); j++ {
			terms = append(terms, f.TimesPower(c[j], power, 1))
			power = f.Scaled(f.TimesPower(power, f.gap(l, poly.Letter(f.x)), 1), j+1, j+1-k)
		}
		f.shifted[pair] = append(f.shifted[pair], f.Total(terms))
	}
	return f.shifted[pair]
}

// reversed returns the coefficients of a letter from the highest power of x down.
func (f *fibre) reversed(l poly.Letter) []poly.Product {
	c := slices.Clone(f.line(l))
	slices.Reverse(c)
	return c
}

// logDerivative returns the series of t·d/dt log m at an end, up to tⁿ. Each coefficient
// is a sum of products, from Newton's identities.
func (f *fibre) logDerivative(m poly.Letter, end operation, n int) [][]poly.Product {
	c, series := f.line(m), make([][]poly.Product, n+1)
	if end == atInfinity && c != nil {
		c, series[0] = f.reversed(m), []poly.Product{poly.Number(f.Field.Int(-1))}
	} else if m == poly.Letter(f.x) {
		return [][]poly.Product{{poly.Number(1)}}
	}
	for k := 1; k <= n; k++ {
		for j := 1; j <= k && j < len(c); j++ {
			ratio := f.TimesPower(c[j], c[0], -1)
			if j == k {
				series[k] = append(series[k], f.TimesPower(ratio, poly.Number(uint64(k)), 1))
				break
			}
			ratio.Unit = f.Field.Neg(ratio.Unit)
			for _, term := range series[k-j] {
				series[k] = append(series[k], f.TimesPower(term, ratio, 1))
			}
		}
	}
	return series
}
