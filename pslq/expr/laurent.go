package expr

// Truncated Laurent series in ε whose coefficients are formulas. Rational
// coefficients are computed on the way, so that those that cancel are gone.

import (
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/pslq/internal/refusal"
)

const (
	// allOrders is how far a polynomial is known.
	allOrders = 1 << 20
	// maxOrder bounds the powers of ε, and the length of an expansion.
	maxOrder = 100
	// maxGrowth is how many nodes an expansion may add to a formula.
	maxGrowth = 1 << 20
)

// A laurent is its terms, and O(ε^known).
type laurent struct {
	terms map[termName]*node
	known int
}

func monomial(name termName, coefficient *node) laurent {
	if coefficient.is(0) {
		return laurent{known: allOrders}
	}
	return laurent{map[termName]*node{name: coefficient}, allOrders}
}

func constant(n *node) laurent { return monomial(termName{}, n) }

// valuation is the lowest power of ε that may occur.
func (a laurent) valuation() int {
	lowest := a.known
	for name := range a.terms {
		lowest = min(lowest, name.order)
	}
	return lowest
}

// An expander does the arithmetic. After the first error its results are empty.
type expander struct {
	// depth is how many terms are taken of an infinite series, and cut tells that
	// there was one.
	depth  int
	cut    bool
	budget int
	err    error
}

func (x *expander) fail(format string, args ...any) laurent {
	if x.err == nil {
		x.err = refusal.Inputf(format, args...)
	}
	return constant(integer(0))
}

// collect adds up the coefficients of each term below the known order.
func (x *expander) collect(parts map[termName][]*node, known int) laurent {
	sum := laurent{map[termName]*node{}, known}
	for name, summands := range parts {
		if name.order >= known {
			continue
		}
		total := folded(gather(kindSum, summands))
		if total.size > x.budget || max(name.order, -name.order) > maxOrder || len(name.structure) > 10*maxOrder {
			return x.fail("the expansion in eps is over the limit on its size, or that of %d on its order", maxOrder)
		}
		if !total.is(0) {
			sum.terms[name] = total
		}
	}
	return sum
}

func (x *expander) add(summands ...laurent) laurent {
	parts, known := map[termName][]*node{}, allOrders
	for _, a := range summands {
		known = min(known, a.known)
		for name, coefficient := range a.terms {
			parts[name] = append(parts[name], coefficient)
		}
	}
	return x.collect(parts, known)
}

func (x *expander) mul(a, b laurent) laurent {
	if x.budget -= len(a.terms) * len(b.terms); x.budget < 0 || x.err != nil {
		return x.fail("the expansion in eps is over the limit on its size")
	}
	known := min(a.known+b.valuation(), b.known+a.valuation())
	if known > allOrders/2 {
		known = allOrders
	}
	parts := map[termName][]*node{}
	for _, first := range a.names() {
		for _, second := range b.names() {
			name := first.times(second)
			parts[name] = append(parts[name], times(a.terms[first], b.terms[second]))
		}
	}
	return x.collect(parts, known)
}

func (a laurent) names() []termName {
	names := make([]termName, 0, len(a.terms))
	for name := range a.terms {
		names = append(names, name)
	}
	slices.SortFunc(names, termName.compare)
	return names
}

// times leaves a decimal alone if the other factor is a sign.
func times(a, b *node) *node {
	switch {
	case a.is(1):
		return b
	case b.is(1):
		return a
	case a.is(-1):
		return folded(apply(kindNegation, b))
	case b.is(-1):
		return folded(apply(kindNegation, a))
	}
	return folded(apply(kindProduct, a, b))
}

// folded returns n as a single rational number, if it is a short formula for one.
func folded(n *node) *node {
	if r := n.rationalValue(); r != nil {
		return rational(r)
	}
	return n
}

func (n *node) rationalValue() *big.Rat {
	const arithmetic = 1<<kindRational | 1<<kindSum | 1<<kindProduct | 1<<kindNegation | 1<<kindInverse
	if (n.below|1<<n.kind)&^arithmetic != 0 || n.size > 4*maxOrder {
		return nil
	}
	if re, _, ok := (&Expr{root: n}).Rational(); ok {
		return re
	}
	return nil
}
