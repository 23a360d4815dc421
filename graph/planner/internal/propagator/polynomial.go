// Package propagator is the algebra of edges with spin, after the paper's
// section "Propagators".
//
// Indices are contracted with polarization vectors, as in a plan. The numerator
// of an edge is then a polynomial in the products t·t' and t·x̂, where x̂ is the
// unit vector along the edge. The numerator form, the differential form and the
// value of a two-point insertion are all of this kind.
package propagator

import (
	"maps"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
)

const (
	// FirstUnit and the slots above it name unit vectors, not polarizations.
	FirstUnit plan.Slot = 128
	// Along is the unit vector from the start of an edge to its end.
	Along = plan.Z1
)

// A Term is a multiple of a product of scalar products.
type Term struct {
	Factor   assembly.Factor
	Monomial plan.Monomial
}

// A Polynomial is an immutable sum of terms that agree in their ranks.
type Polynomial []Term

// Product returns the polynomial with the given factors and the coefficient 1.
func Product(pairs ...plan.Pair) Polynomial {
	return Polynomial{{assembly.Unit(), plan.NewMonomial(pairs...)}}
}

// Collect adds up like terms and drops those that vanish.
func Collect(terms []Term) Polynomial {
	type kind struct {
		class    string
		monomial plan.Monomial
	}
	var sum Polynomial
	position := map[kind]int{}
	for _, t := range terms {
		k := kind{t.Factor.Class(), t.Monomial}
		if i, known := position[k]; known {
			sum[i].Factor.Rational = sum[i].Factor.Rational.Add(t.Factor.Rational)
		} else {
			position[k] = len(sum)
			sum = append(sum, t)
		}
	}
	return slices.DeleteFunc(sum, func(t Term) bool { return t.Factor.Rational.IsZero() })
}

// Split separates the factors whose B is an external vector, such as [Along], from
// the metrics.
func Split(m plan.Monomial) (vectors, metrics []plan.Pair) {
	for _, pair := range m.Pairs() {
		if pair.B >= plan.Z1 {
			vectors = append(vectors, pair)
		} else {
			metrics = append(metrics, pair)
		}
	}
	return vectors, metrics
}

func (t Term) vectors() int { return t.Monomial.Degree(Along) }

func (t Term) scaled(x eps.Rational) Term { return Term{t.Factor.Scaled(x), t.Monomial} }

// flatMap replaces each term by a sum.
func (p Polynomial) flatMap(replace func(Term) []Term) Polynomial {
	var terms []Term
	for _, t := range p {
		terms = append(terms, replace(t)...)
	}
	return Collect(terms)
}

// Scaled returns x·p.
func (p Polynomial) Scaled(x eps.Rational) Polynomial {
	return p.flatMap(func(t Term) []Term { return []Term{t.scaled(x)} })
}

// Times returns the product.
func (p Polynomial) Times(q Polynomial) Polynomial {
	return p.flatMap(func(s Term) (terms []Term) {
		for _, t := range q {
			monomial := plan.NewMonomial(append(s.Monomial.Pairs(), t.Monomial.Pairs()...)...)
			terms = append(terms, Term{s.Factor.Times(t.Factor), monomial})
		}
		return terms
	})
}

// Renamed returns p with another name for the vector [Along].
func (p Polynomial) Renamed(unit plan.Slot) Polynomial {
	return p.flatMap(func(t Term) []Term {
		vectors, pairs := Split(t.Monomial)
		for _, vector := range vectors {
			pairs = append(pairs, plan.Pair{A: vector.A, B: unit})
		}
		return []Term{{t.Factor, plan.NewMonomial(pairs...)}}
	})
}

// Ranks counts the indices of each slot.
func (p Polynomial) Ranks() map[plan.Slot]int {
	ranks := map[plan.Slot]int{}
	if len(p) > 0 {
		for _, slot := range ends(p[0].Monomial) {
			if slot < FirstUnit {
				ranks[slot]++
			}
		}
	}
	return ranks
}

// Rank is the number of indices.
func (p Polynomial) Rank() int {
	if len(p) == 0 {
		return 0
	}
	return len(ends(p[0].Monomial)) - p[0].vectors()
}

// ends lists the vectors of a monomial so that the partner of number i is i^1.
func ends(m plan.Monomial) (vectors []plan.Slot) {
	for _, pair := range m.Pairs() {
		vectors = append(vectors, pair.A, pair.B)
	}
	return vectors
}

// joined removes the ends i and j of two different factors, and multiplies their partners.
func joined(m plan.Monomial, i, j int) plan.Monomial {
	pairs, vectors := m.Pairs(), ends(m)
	pairs[i/2] = plan.Pair{A: vectors[i^1], B: vectors[j^1]}
	pairs = slices.Delete(pairs, j/2, j/2+1)
	return plan.NewMonomial(slices.DeleteFunc(pairs, func(p plan.Pair) bool { return p.A == p.B && p.A >= FirstUnit })...)
}

// Contracted applies ∂/∂t_a · ∂/∂t_b in the given dimension.
func (p Polynomial) Contracted(a, b plan.Slot, dimension eps.Rational) Polynomial {
	return p.flatMap(func(t Term) (terms []Term) {
		vectors := ends(t.Monomial)
		for i, first := range vectors {
			for j, second := range vectors {
				switch {
				case first != a || second != b || i == j:
				case i == j^1:
					rest := slices.Delete(t.Monomial.Pairs(), i/2, i/2+1)
					terms = append(terms, Term{t.Factor.Scaled(dimension), plan.NewMonomial(rest...)})
				default:
					terms = append(terms, Term{t.Factor, joined(t.Monomial, i, j)})
				}
			}
		}
		return terms
	})
}

// pairings returns for each j the sum over the ways to replace 2j of the
// vectors x̂ of a term by j metrics.
func (t Term) pairings() []Polynomial {
	levels := []Polynomial{{t}}
	for j := 1; 2*j <= t.vectors(); j++ {
		// Contracting x̂ with itself picks ordered pairs, and each set of j pairs j times.
		levels = append(levels, levels[j-1].Contracted(Along, Along, eps.Rational{}).Scaled(eps.Frac(1, 2*j)))
	}
	return levels
}

// Averaged returns the mean over the directions of x̂ in the given dimension.
func (p Polynomial) Averaged(dimension eps.Rational) Polynomial {
	return p.flatMap(func(t Term) []Term {
		if t.vectors()%2 != 0 {
			return nil
		}
		j := t.vectors() / 2
		moment := assembly.Pochhammer(dimension.Mul(eps.Frac(1, 2)), j).Mul(eps.Int(1 << j))
		return t.pairings()[j].Scaled(moment.Pow(-1))
	})
}

// Basis lists the monomials in metrics and x̂ with the given ranks: the paper's
// partitions Π₁, up to the symmetry within each slot.
func Basis(ranks map[plan.Slot]int) []plan.Monomial {
	var open []plan.Slot
	for _, slot := range slices.Sorted(maps.Keys(ranks)) {
		open = append(open, slices.Repeat([]plan.Slot{slot}, ranks[slot])...)
	}
	return completions(nil, open)
}

// completions pairs off the sorted open slots, so that the factors ascend.
func completions(pairs []plan.Pair, open []plan.Slot) (monomials []plan.Monomial) {
	if len(open) == 0 {
		return []plan.Monomial{plan.NewMonomial(pairs...)}
	}
	first, rest := open[0], open[1:]
	for i, partner := range rest {
		repeated := i > 0 && partner == rest[i-1]
		descends := len(pairs) > 0 && pairs[len(pairs)-1].A == first && pairs[len(pairs)-1].B > partner
		if !repeated && !descends {
			others := slices.Concat(rest[:i], rest[i+1:])
			monomials = append(monomials, completions(append(pairs, plan.Pair{A: first, B: partner}), others)...)
		}
	}
	return append(monomials, completions(append(pairs, plan.Pair{A: first, B: Along}), rest)...)
}
