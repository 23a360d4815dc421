package poly

// Sums of products of letters. Over a common denominator they can be a thousand times
// longer, so terms are added only where that cancels a pole, or where it is cheap.

import (
	"cmp"
	"math"
	"slices"
)

// Expand returns p times those factors that have positive exponents.
func (r *Ring) Expand(p Polynomial, factors []Factor) Polynomial {
	for _, f := range factors {
		for range f.Exponent {
			p = r.Mul(p, r.Polynomial(f.Letter))
		}
	}
	return p
}

// Fraction returns p in lowest terms, as a polynomial over factors. A product alone need
// not be, since a letter in a numerator may be reducible.
func (r *Ring) Fraction(p Product) (numerator Polynomial, denominator []Factor) {
	numerator = r.Expand(Polynomial{{Value: p.Unit}}, p.Factors)
	for _, f := range p.Factors {
		for ; f.Exponent < 0; f.Exponent++ {
			quotient, ok := r.divide(numerator, r.Polynomial(f.Letter))
			if !ok {
				denominator = append(denominator, Factor{f.Letter, -f.Exponent})
				break
			}
			numerator = quotient
		}
	}
	return numerator, denominator
}

func lesser(i, j int) int     { return min(i, j) }
func greater(i, j int) int    { return max(i, j) }
func difference(i, j int) int { return i - j }

// envelope applies op to the exponents of each letter in all terms.
func envelope(terms []Product, op func(i, j int) int) []Factor {
	factors := terms[0].Factors
	for _, t := range terms[1:] {
		factors = combine(factors, t.Factors, op)
	}
	return factors
}

// Merge adds up the terms that have the same factors. It overwrites its argument.
func (r *Ring) Merge(terms []Product) []Product {
	slices.SortFunc(terms, func(p, q Product) int {
		return slices.CompareFunc(p.Factors, q.Factors, func(a, b Factor) int {
			return cmp.Or(cmp.Compare(a.Letter, b.Letter), cmp.Compare(a.Exponent, b.Exponent))
		})
	})
	merged := terms[:0]
	for _, t := range terms {
		if last := len(merged) - 1; last >= 0 && slices.Equal(merged[last].Factors, t.Factors) {
			t.Unit, merged = r.Field.Add(t.Unit, merged[last].Unit), merged[:last]
		}
		if t.Unit != 0 {
			merged = append(merged, t)
		}
	}
	return merged
}

// Total returns a sum as one product.
func (r *Ring) Total(terms []Product) Product {
	if terms = r.Merge(slices.Clone(terms)); len(terms) == 0 {
		return Product{}
	}
	numerator, factors := r.total(terms)
	return r.TimesPower(r.Factor(numerator), Product{1, factors}, 1)
}

// total first adds the terms with the highest pole in a long letter, since that pole
// is likely to cancel among them. The terms are merged.
func (r *Ring) total(terms []Product) (Polynomial, []Factor) {
	least := Product{Factors: envelope(terms, lesser)}
	varying := combine(envelope(terms, greater), least.Factors, difference)
	if len(varying) == 0 || r.Err() != nil {
		return Polynomial{{Value: terms[0].Unit}}, terms[0].Factors
	}
	letter := slices.MaxFunc(varying, r.byLength).Letter
	highest, others := partition(terms, func(t Product) bool { return t.Exponent(letter) == least.Exponent(letter) })
	p, a := r.total(highest)
	q, b := r.total(others)
	if len(p) == 0 {
		return q, b
	} else if len(q) == 0 {
		return p, a
	}
	common := combine(a, b, lesser)
	sum := r.AddMul(r.Expand(p, combine(a, common, difference)), r.Expand(q, combine(b, common, difference)), Term{Value: 1})
	// A pole can cancel only if both have it.
	for _, f := range combine(a, b, greater) {
		for n := f.Exponent; n < 0 && f.Exponent == (Product{Factors: common}).Exponent(f.Letter); n++ {
			quotient, ok := r.divide(sum, r.Polynomial(f.Letter))
			if !ok {
				break
			}
			sum, common, f.Exponent = quotient, combine(common, []Factor{{f.Letter, -1}}, difference), f.Exponent+1
		}
	}
	return sum, common
}

func (r *Ring) byLength(a, b Factor) int {
	return len(r.Polynomial(a.Letter)) - len(r.Polynomial(b.Letter))
}

func partition(terms []Product, chosen func(Product) bool) (in, out []Product) {
	for _, t := range terms {
		if chosen(t) {
			in = append(in, t)
		} else {
			out = append(out, t)
		}
	}
	return in, out
}

// cheap is the length of a numerator up to which a sum is added up in any case.
const cheap = 2000

// simplify returns a sum in which no term has a higher pole than the whole.
func (r *Ring) simplify(terms []Product) []Product {
	if terms = r.Merge(terms); len(terms) < 2 {
		return terms
	}
	poles := envelope(terms, lesser)
	for _, pole := range slices.Backward(slices.SortedStableFunc(slices.Values(poles), r.byLength)) {
		for n := pole.Exponent; n < 0 && len(terms) > 1 && r.Err() == nil; n++ {
			if r.length(terms) < cheap {
				return r.Merge([]Product{r.Total(terms)})
			}
			highest, others := partition(terms, func(t Product) bool { return t.Exponent(pole.Letter) == n })
			groups := r.cancelling(highest, pole.Letter)
			if groups == nil && len(highest) > 0 {
				break
			}
			for _, group := range groups {
				others = append(others, r.Total(group))
			}
			terms = r.Merge(others)
		}
	}
	if len(terms) > 1 && r.length(terms) < cheap {
		return r.Merge([]Product{r.Total(terms)})
	}
	return terms
}

// length bounds the terms of the numerator of a sum.
func (r *Ring) length(terms []Product) (length float64) {
	common := envelope(terms, lesser)
	for _, t := range terms {
		var degrees [Variables]int
		sparse, dense := 1.0, 1.0
		for _, f := range combine(t.Factors, common, difference) {
			sparse *= math.Pow(float64(len(r.Polynomial(f.Letter))), float64(f.Exponent))
			for x := range degrees {
				degrees[x] += f.Exponent * r.Degrees(f.Letter).Degree(x)
			}
		}
		for _, degree := range degrees {
			dense *= float64(degree + 1)
		}
		length = max(length, min(sparse, dense/float64(slices.Max(degrees[:])+1)))
	}
	return length
}

// cancelling splits terms with one pole in a letter into groups in which it cancels,
// judging by a random zero of the letter. If it does not cancel, there are none.
func (r *Ring) cancelling(terms []Product, l Letter) (groups [][]Product) {
	zero := r.zeroOf(l)
	if zero == nil || len(terms) == 0 {
		return slices.Collect(slices.Chunk(terms, max(len(terms), 1)))
	}
	f, sum := r.Field, uint64(0)
	unpaired, paired := map[uint64]int{}, make([]bool, len(terms))
	for i, t := range terms {
		residue := t.Unit
		for _, factor := range t.Factors {
			if factor.Letter != l {
				residue = f.Mul(residue, r.power(zero.value(r, factor.Letter), factor.Exponent))
			}
		}
		sum = f.Add(sum, residue)
		if j, found := unpaired[f.Neg(residue)]; found {
			groups, paired[i], paired[j] = append(groups, []Product{terms[j], t}), true, true
			delete(unpaired, f.Neg(residue))
		} else {
			unpaired[residue] = i
		}
	}
	if sum != 0 {
		return nil
	}
	var rest []Product
	for i, t := range terms {
		if !paired[i] {
			rest = append(rest, t)
		}
	}
	return append(groups, rest)
}
