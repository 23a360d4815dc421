package scalar

import (
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

// A Term is a multiple of a function.
type Term struct {
	Coefficient *big.Rat
	Function    Function
}

// Sum returns the sum of the terms.
func (al Algebra) Sum(terms ...Term) Function {
	sum := Function{size: math.Inf(-1)}
	for _, term := range terms {
		if term.Coefficient.Sign() == 0 || term.Function.IsZero() {
			continue
		}
		sum.size = max(sum.size, term.Function.size+Log2(new(big.Float).SetRat(term.Coefficient)))
		for patch, sectors := range term.Function.patches {
			for _, s := range sectors {
				sum.patches[patch] = append(sum.patches[patch], al.scaled(s, term.Coefficient))
			}
		}
	}
	al.Pool.For(patchCount, func(patch int) { sum.patches[patch] = al.collect(sum.patches[patch]) })
	return sum
}

// partition splits sectors into classes, keeping their order.
func partition(sectors []sector, alike func(x, y sector) bool) [][]sector {
	var classes [][]sector
	for _, s := range sectors {
		if k := slices.IndexFunc(classes, func(class []sector) bool { return alike(class[0], s) }); k >= 0 {
			classes[k] = append(classes[k], s)
		} else {
			classes = append(classes, []sector{s})
		}
	}
	return classes
}

func congruent(x, y *big.Rat) bool { return x.IsInt() && y.IsInt() || sub(x, y).IsInt() }

func sameFactors(x, y sector) bool { return x.plus.Cmp(y.plus) == 0 && x.minus.Cmp(y.minus) == 0 }

// mergeable reports whether two sectors add cheaply. Those without a series stay
// apart unless they are equal, since they multiply for nothing.
func mergeable(x, y sector) bool {
	if x.series == nil || y.series == nil {
		return x.series == y.series && x.a.Cmp(y.a) == 0 && sameFactors(x, y)
	}
	return congruent(x.a, y.a) && congruent(x.plus, y.plus) && congruent(x.minus, y.minus)
}

// collect merges the sectors that add cheaply.
func (al Algebra) collect(sectors []sector) []sector {
	var collected []sector
	for _, class := range partition(sectors, mergeable) {
		merged := class[0]
		if merged.series != nil && len(class) > 1 {
			merged = al.merge(class)
		} else {
			for _, s := range class[1:] {
				merged.scale = al.float().Add(merged.scale, s.scale)
			}
		}
		collected = append(collected, merged)
	}
	return collected
}

// lowest returns a sector of scale 1 with the least of each power.
func lowest(sectors []sector) sector {
	least := sector{big.NewFloat(1), sectors[0].a, sectors[0].plus, sectors[0].minus, nil}
	lower := func(x, y *big.Rat) *big.Rat { return slices.MinFunc([]*big.Rat{x, y}, (*big.Rat).Cmp) }
	for _, s := range sectors[1:] {
		least.a, least.plus, least.minus = lower(least.a, s.a), lower(least.plus, s.plus), lower(least.minus, s.minus)
	}
	return least
}

// term returns the scale and series of s as a term of a sector with the lower
// exponent a.
func (s sector) term(a *big.Rat) series.Term {
	shift := int(sub(s.a, a).Num().Int64())
	return series.Term{Scale: new(big.Float).SetMantExp(s.scale, 4*shift), Shift: shift, Series: s.series}
}

// merge adds a class of sectors, by Horner's rule in p.
func (al Algebra) merge(class []sector) sector {
	merged, zero := lowest(class), new(big.Rat)
	groups := partition(class, sameFactors)
	slices.SortStableFunc(groups, func(x, y []sector) int { return y[0].plus.Cmp(x[0].plus) })
	var pending []series.Term
	for k, group := range groups {
		terms := make([]series.Term, len(group))
		for i, s := range group {
			terms[i] = s.term(merged.a)
		}
		if minus := sub(group[0].minus, merged.minus); minus.Sign() != 0 {
			terms = []series.Term{{Scale: merged.scale, Series: al.Times(al.Combine(terms...), zero, minus)}}
		}
		pending = append(pending, terms...)
		if k+1 < len(groups) && groups[k+1][0].plus.Cmp(group[0].plus) != 0 {
			plus := sub(group[0].plus, groups[k+1][0].plus)
			pending = []series.Term{{Scale: merged.scale, Series: al.Times(al.Combine(pending...), plus, zero)}}
		}
	}
	merged.series = al.Combine(pending...)
	return merged
}

// expand multiplies out sectors whose exponents a differ by integers. It returns
// the one sector, of scale 1 and with a series of its own, that has the given
// powers of p and m.
func (al Algebra) expand(class []sector, plus, minus *big.Rat) sector {
	expanded := lowest(class)
	expanded.plus, expanded.minus = plus, minus
	var parts []series.Term
	var monomials []series.Monomial
	for _, s := range class {
		term, plus, minus := s.term(expanded.a), sub(s.plus, plus), sub(s.minus, minus)
		if s.series == nil {
			monomials = append(monomials, series.Monomial{Scale: term.Scale, Shift: term.Shift, Plus: plus, Minus: minus})
		} else {
			parts = append(parts, series.Term{Scale: expanded.scale, Series: al.Times(al.Combine(term), plus, minus)})
		}
	}
	if len(monomials) > 0 {
		parts = append(parts, series.Term{Scale: expanded.scale, Series: al.Expand(monomials...)})
	}
	if expanded.series = parts[0].Series; len(parts) > 1 {
		expanded.series = al.Combine(parts...)
	}
	return expanded
}

// An Expansion is (16t)^A·p^Plus·m^Minus·Series in one patch.
type Expansion struct {
	A, Plus, Minus *big.Rat
	Series         *series.Series
}

// Expansions returns f around 0, 1 and ∞, each as a sum in which no two exponents A
// differ by an integer.
func (al Algebra) Expansions(f Function) (zero, one, infinity []Expansion) {
	var patches [patchCount][]Expansion
	al.eachPatch(f, func(patch int) {
		for _, class := range partition(f.patches[patch], func(x, y sector) bool { return congruent(x.a, y.a) }) {
			least := lowest(class)
			s := al.expand(class, least.plus, least.minus)
			patches[patch] = append(patches[patch], Expansion{s.a, s.plus, s.minus, s.series})
		}
	})
	return patches[atZero], patches[atOne], patches[atInfinity]
}
