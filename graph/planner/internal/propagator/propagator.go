package propagator

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
)

// A Propagator is Numerator(x̂)/|x|^(2·Power), where x leads from the start of
// the edge to its end.
type Propagator struct {
	Power     eps.Rational
	Numerator Polynomial
}

// New returns the numerator form with one vector for each slot that is given.
func New(power eps.Rational, slots ...plan.Slot) Propagator {
	pairs := make([]plan.Pair, len(slots))
	for i, slot := range slots {
		pairs[i] = plan.Pair{A: slot, B: Along}
	}
	return Propagator{power, Product(pairs...)}
}

// Rank is the number of indices.
func (p Propagator) Rank() int { return p.Numerator.Rank() }

// Reversed returns the same function as a propagator in the other direction.
func (p Propagator) Reversed() Propagator {
	if p.Rank()%2 != 0 {
		p.Numerator = p.Numerator.Scaled(eps.Int(-1))
	}
	return p
}

// Times merges a double edge.
func (p Propagator) Times(q Propagator) Propagator {
	return Propagator{p.Power.Add(q.Power), p.Numerator.Times(q.Numerator)}
}

// Differentiated applies t·∂ at the end of the edge, by the paper's partialQ.
func (p Propagator) Differentiated(slot plan.Slot) Propagator {
	numerator := p.Numerator.flatMap(func(t Term) []Term {
		exponent := p.Power.Mul(eps.Int(-2)).Sub(eps.Int(t.vectors()))
		terms := Polynomial{t.scaled(exponent)}.Times(Product(plan.Pair{A: slot, B: Along}))
		for i, pair := range t.Monomial.Pairs() {
			if pair.B == Along {
				pairs := t.Monomial.Pairs()
				pairs[i].B = slot
				terms = append(terms, Term{t.Factor, plan.NewMonomial(pairs...)})
			}
		}
		return terms
	})
	return Propagator{p.Power.Add(eps.Frac(1, 2)), numerator}
}

// Base is the power of the scalar edge whose derivatives give a term of the
// differential form.
func (p Propagator) Base(t Term) eps.Rational { return p.Power.Sub(eps.Frac(t.vectors(), 2)) }

// Differential returns the differential form: in its terms each t·x̂ stands for
// t·∂, applied to the scalar edge of the power [Propagator.Base]. This inverts the
// paper's triangular matrix T. It reports false if T is singular, as for x/x²,
// which is the derivative of a logarithm.
func (p Propagator) Differential() (form Polynomial, ok bool) {
	for rest := p.Numerator; len(rest) > 0; {
		t := slices.MaxFunc(rest, func(s, t Term) int { return s.vectors() - t.vectors() })
		m, base := t.vectors(), p.Base(t)
		// The m derivatives give coefficient(m−j) times the terms with j new metrics.
		coefficient := func(k int) eps.Rational { return assembly.Pochhammer(base, k).Mul(eps.Int(-2).Pow(k)) }
		if coefficient(m).IsZero() {
			return nil, false
		}
		t = t.scaled(coefficient(m).Pow(-1))
		form = append(form, t)
		for j, level := range t.pairings() {
			rest = Collect(slices.Concat(rest, level.Scaled(coefficient(m-j).Neg())))
		}
	}
	return form, true
}

// OnPole reports whether an edge has a pole that no regulator makes integrable,
// half being D/2.
func OnPole(power eps.Rational, rank int, half eps.Rational) bool {
	return assembly.IsGammaPole(margin(power, rank, half))
}

// margin is the argument of the Γ function that the pole at x = 0 produces.
func margin(power eps.Rational, rank int, half eps.Rational) eps.Rational {
	return half.Sub(power).Add(eps.Frac(rank%2, 2))
}
