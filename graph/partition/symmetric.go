package partition

// Tensors that are symmetric within the slots of a plan.
//
// The elements of a basis that differ by a permutation within the slots make one
// monomial. The coefficient of the monomial m in a tensor T is thus
//
//	(the number of elements in m) · Σ_ρ Dual(an element of m, ρ) · ⟨ρ, T⟩,
//
// where ⟨ρ, T⟩ depends only on the monomial of ρ. In an integer dimension the basis can
// be dependent, and the sum then has a simple pole. Its finite part gives one of the
// ways to write the tensor, since it still inverts the Gram matrix on its image.

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
)

// A Symmetric basis has the monomials with given ranks.
type Symmetric struct {
	Monomials []plan.Monomial
	basis     *Basis
	members   [][]Partition // of each monomial
}

// NewSymmetric returns the monomials of Π₀, Π₁ or Π₂, within the limits of [New].
func NewSymmetric(vectors int, ranks map[plan.Slot]int) (*Symmetric, error) {
	var slots []plan.Slot
	for _, slot := range slices.Sorted(maps.Keys(ranks)) {
		slots = append(slots, slices.Repeat([]plan.Slot{slot}, ranks[slot])...)
	}
	b, err := New(vectors, len(slots))
	if err != nil {
		return nil, err
	}
	s, position := &Symmetric{basis: b}, map[plan.Monomial]int{}
	for _, p := range b.elements {
		var pairs []plan.Pair
		for i, partner := range p {
			if partner < 0 {
				pairs = append(pairs, plan.Pair{A: slots[i], B: plan.Z1 + plan.Slot(Z1-partner)})
			} else if int(partner) > i {
				pairs = append(pairs, plan.Pair{A: slots[i], B: slots[partner]})
			}
		}
		m := plan.NewMonomial(pairs...)
		if _, known := position[m]; !known {
			position[m], s.Monomials, s.members = len(s.Monomials), append(s.Monomials, m), append(s.members, nil)
		}
		s.members[position[m]] = append(s.members[position[m]], p)
	}
	return s, nil
}

// A Term is Value · (z·zb)^To0 · ((1−z)(1−zb))^To1.
type Term struct {
	Value    eps.Rational
	To0, To1 int
}

// Dual returns the weight of the contraction with an element of the monomial j in the
// coefficient of the monomial i. For Π₂ it is multiplied by the Gram determinant
// −(z−zb)²/4 once for each index, which makes it a polynomial.
func (s *Symmetric) Dual(i, j int, dim eps.Rational) (terms []Term) {
	counts, diagrams := map[string]int64{}, map[string]diagram{}
	for _, other := range s.members[j] {
		d := overlay(s.members[i][0], other)
		key := d.key()
		counts[key], diagrams[key] = counts[key]+int64(len(s.members[i])), d
	}
	s.basis.mutex.Lock()
	defer s.basis.mutex.Unlock()
	sum := polynomial{}
	for key, d := range diagrams {
		sum.addMul(s.cleared(s.basis.inverse.numerator(d), len(d.paths)), big.NewRat(counts[key], 1), exponents{})
	}
	for distances, numerator := range sum.inDistances() {
		if value := reduced(numerator, s.basis.inverse.weingarten.poles).finitePart(dim); !value.IsZero() {
			terms = append(terms, Term{value, distances[0], distances[1]})
		}
	}
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Or(a.To0-b.To0, a.To1-b.To1) })
	return terms
}

// cleared divides p by (z−zb)² for each path, and multiplies it by −(z−zb)²/4 for each index.
func (s *Symmetric) cleared(p polynomial, paths int) polynomial {
	for k := 0; s.basis.vectors == 2 && k < len(s.members[0][0]); k++ {
		product := polynomial{}
		if k < paths {
			product.addMul(p, big.NewRat(-1, 4), exponents{})
		} else {
			product.addMul(p, big.NewRat(-1, 4), exponents{sum: 2})
			product.addMul(p, big.NewRat(1, 1), exponents{norm: 1})
		}
		p = product
	}
	return p
}

// inDistances substitutes z + zb = 1 + z·zb − (1−z)(1−zb). It returns the polynomial
// in D for each pair of powers of these two squares.
func (p polynomial) inDistances() map[[2]int]polynomial {
	terms := map[[2]int]polynomial{}
	for e, c := range p {
		for to0 := range e.sum + 1 {
			for to1 := range e.sum - to0 + 1 {
				ways := new(big.Int).Binomial(int64(e.sum), int64(to0))
				ways.Mul(ways, new(big.Int).Binomial(int64(e.sum-to0), int64(to1))).Mul(ways, big.NewInt(int64(1-2*(to1%2))))
				powers := [2]int{e.norm + to0, to1}
				if terms[powers] == nil {
					terms[powers] = polynomial{}
				}
				terms[powers].addMul(polynomial{{dim: e.dim}: c}, new(big.Rat).SetInt(ways), exponents{})
			}
		}
	}
	return terms
}

// finitePart evaluates a function of D alone. In a fixed dimension it drops any pole.
func (c Coefficient) finitePart(dim eps.Rational) (value eps.Rational) {
	fixed := dim.Degree() == 0
	if fixed {
		dim = dim.Add(eps.Epsilon())
	}
	for e, x := range c.numerator {
		value = value.Add(dim.Pow(e.dim).Mul(eps.Const(x)))
	}
	for _, root := range c.poles {
		value, _ = value.Quo(dim.Sub(eps.Int(root)))
	}
	if !fixed {
		return value
	}
	lowest, series := value.Laurent(len(c.poles) + 1)
	if lowest > 0 {
		return eps.Rational{}
	}
	return eps.Const(series[-lowest])
}
