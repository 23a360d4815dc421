package expr

// The meaning of zeta values and polylogarithms in each notation. All become
// one of three nodes: ζ with the outermost index first, the classical Liₙ(x),
// or the hyperlogarithm G of GiNaC.

import (
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/numeric/hyperlog"
	"github.com/feynperiod/feynperiod/numeric/zeta"
)

func (p *parser) zeta(c call) *node {
	if c.name == "zeta" && (c.shape() == "LL" && c.arguments[0].bracket == '{' || c.shape() == "xx" && c.bracket == '(' && p.dialect == GiNaC) {
		signed := p.withSigns(c, p.orders(c, c.arguments[0].items), p.indices(c, c.arguments[1].items))
		return p.convergentZeta(c, p.outermostFirst(c, signed))
	}
	if strings.Contains(c.shape(), "L") && !p.hasShape(c, "indices, or one list of them", "L") {
		return integer(0)
	}
	indices := p.indices(c, flat(c.arguments))
	switch {
	case len(indices) == 0:
		p.failAt(c.position, "%s needs an index", c.name)
	case len(indices) == 1:
		alternates := p.dialect == FORM || p.dialect.innermostFirst()
		if indices[0] < 0 && (c.name == "Zeta" || c.name == "zeta" && !alternates) {
			p.failAt(c.position, "%s(%d) is Riemann's function to some programs and an alternating sum to others; for the sum write mzv(%[2]d)", c.name, indices[0])
		}
	case c.name == "Zeta":
		p.failAt(c.position, "Zeta with several arguments is Hurwitz's function in Mathematica and a derivative in Maple; write zeta(5,3) for a multiple zeta value")
	}
	return p.convergentZeta(c, p.outermostFirst(c, indices))
}

// withSigns returns the indices of an alternating sum that is written as in GiNaC:
// zeta({3,1},{-1,1}).
func (p *parser) withSigns(c call, indices, signs []int) []int {
	if len(indices) != len(signs) || slices.ContainsFunc(signs, func(s int) bool { return s != 1 && s != -1 }) {
		p.failAt(c.position, "zeta with two arguments takes in GiNaC one sign, 1 or -1, for each index; a multiple zeta value is zeta({5,3})")
		return nil
	}
	for i := range indices {
		indices[i] *= signs[i]
	}
	return indices
}

func (p *parser) convergentZeta(c call, indices zeta.Indices) *node {
	if err := indices.Validate(); err != nil {
		p.failAt(c.position, "%s: %v", excerpt("zeta("+joinIndices(indices)+")"), err)
	}
	if len(indices) == 0 {
		return integer(1)
	}
	return &node{kind: kindZeta, indices: indices}
}

func (p *parser) indices(c call, items []*node) []int {
	indices := make([]int, len(items))
	for i, item := range items {
		var ok bool
		if indices[i], ok = item.smallInteger(); !ok {
			p.failAt(c.position, "the indices of %s must be integers within the limit of %d", c.name, zeta.MaxWeight)
		}
	}
	return indices
}

// orders returns positive indices, or none if they are not.
func (p *parser) orders(c call, items []*node) []int {
	orders := p.indices(c, items)
	if slices.ContainsFunc(orders, func(m int) bool { return m < 1 || m > zeta.MaxWeight }) {
		p.failAt(c.position, "the indices of %s must be from 1 to the limit of %d", c.name, zeta.MaxWeight)
		return nil
	}
	return orders
}

func polylog(order int, x *node) *node {
	n := apply(kindPolylog, x)
	n.indices = []int{order}
	return n
}

// polylog reads Li(n, x), and Li({m…}, {x…}) = Σ Π xᵢ^nᵢ/nᵢ^mᵢ over n₁ > n₂ > ….
func (p *parser) polylog(c call) *node {
	if !p.hasShape(c, "an index and an argument, or a list of each", "xx", "LL") {
		return integer(0)
	}
	orders, points := p.orders(c, c.arguments[0].items), slices.Clone(c.arguments[1].items)
	switch {
	case len(orders) != len(points):
		p.failAt(c.position, "%s takes as many arguments as indices", c.name)
	case len(orders) == 1:
		if orders[0] <= hyperlog.MaxWeight {
			return polylog(orders[0], points[0])
		}
	case c.name == "Mpl" || c.name == "Li" && p.dialect.innermostFirst():
		if c.name == "Li" {
			p.notef("Li is read with the innermost sum first, as Mpl is in %v", p.dialect)
		}
		slices.Reverse(orders)
		slices.Reverse(points)
	case c.bracket == '[':
		p.failAt(c.position, "the order of indices in %s[{…},{…}] differs between packages; write Li({…},{…}), outermost sum first", c.name)
	}
	if p.err != nil {
		return integer(0)
	}
	if !slices.ContainsFunc(points, func(x *node) bool { return !x.is(1) && !x.is(-1) }) {
		return p.convergentZeta(c, p.withSigns(c, orders, p.indices(c, points)))
	}
	var letters []*node
	for i, m := range orders {
		if !p.withinWeight(c, len(letters)+m) {
			return integer(0)
		}
		letters = appendLetter(letters, m, apply(kindInverse, gather(kindProduct, points[:i+1])))
	}
	return signedHyperlog(len(orders), letters, integer(1))
}

func (p *parser) dilog(c call) *node {
	if !p.hasShape(c, "one argument", "x") {
		return integer(0)
	}
	x := c.arguments[0].items[0]
	if p.dialect.runsInMaple() {
		return polylog(2, apply(kindSum, integer(1), apply(kindNegation, x)))
	}
	if p.dialect != PARI {
		p.failAt(c.position, "dilog(x) is Li(2,x) with --dialect pari and Li(2,1-x) with --dialect maple; choose one")
	}
	return polylog(2, x)
}

// hyperlog reads G(a…; x) in its spellings, and HyperInt's Hlog(x, [a…]).
func (p *parser) hyperlog(c call) *node {
	operands := flat(c.arguments)
	switch {
	case c.name != "Hlog":
		p.hasShape(c, "letters and an argument", "Lx", strings.Repeat("x", max(len(operands), 2)))
	case p.hasShape(c, "an argument and a list of letters", "xL"):
		operands = append(operands[1:], operands[0])
	}
	if p.err != nil || !p.withinWeight(c, len(operands)-1) {
		return integer(0)
	}
	return apply(kindHyperlog, operands...)
}

// harmonicPolylog reads H(m…; x) of Remiddi and Vermaseren. An index ±m stands
// for m−1 zeros and the letter ±1.
func (p *parser) harmonicPolylog(c call) *node {
	operands := flat(c.arguments)
	if !p.hasShape(c, "indices and an argument", "Lx", strings.Repeat("x", max(len(operands), 2))) {
		return integer(0)
	}
	var letters []*node
	ones := 0
	for _, m := range p.indices(c, operands[:len(operands)-1]) {
		size := max(m, -m, 1)
		if !p.withinWeight(c, len(letters)+size) {
			return integer(0)
		}
		letters = appendLetter(letters, size, integer(m/size))
		if m > 0 {
			ones++
		}
	}
	return signedHyperlog(ones, letters, operands[len(operands)-1])
}

// appendLetter appends m−1 zeros and then the letter.
func appendLetter(letters []*node, m int, letter *node) []*node {
	return append(append(letters, slices.Repeat([]*node{integer(0)}, m-1)...), letter)
}

// signedHyperlog returns (−1)^k G(letters; x).
func signedHyperlog(k int, letters []*node, x *node) *node {
	g := apply(kindHyperlog, append(letters, x)...)
	if k%2 == 1 {
		return apply(kindNegation, g)
	}
	return g
}

func (p *parser) withinWeight(c call, weight int) bool {
	if weight > hyperlog.MaxWeight {
		p.failAt(c.position, "the weight of %s is over the limit of %d", c.name, hyperlog.MaxWeight)
	}
	return p.err == nil
}

// formPower reads FORM's exp_, which is a power and not the exponential.
func (p *parser) formPower(c call) *node {
	if !p.hasShape(c, "a base and an exponent, as it is a power in FORM; the exponential is exp(x)", "xx") {
		return integer(0)
	}
	return apply(kindPower, flat(c.arguments)...)
}
