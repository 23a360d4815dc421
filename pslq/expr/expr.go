// Package expr reads, evaluates and writes constants: formulas in rational and
// decimal numbers, π, multiple zeta values, logarithms and hyperlogarithms, in
// the notations of the programs that physicists use. See docs/expressions.md.
//
// Integers and fractions are exact. A decimal is known to one unit in its last
// place, unless it states its error; only a short one within a formula, as in
// log(1.5), is exact.
//
// Every error is of the class pslq.ErrInput, or is that of the context.
package expr

import (
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/zeta"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// MaxDigits is the most digits of a number, read or asked for.
const MaxDigits = 100_000

// Input past these limits is refused too.
const (
	// maxLength is the longest text, in bytes.
	maxLength = 4 << 20
	// maxDepth is the deepest nesting of brackets, signs and powers.
	maxDepth = 200
	// maxExponent is the largest power, of ten or of anything else.
	maxExponent = 100_000
)

// An Expr is an immutable formula for a constant.
type Expr struct{ root *node }

type kind int

const (
	kindRational kind = iota // value, which is not negative
	kindDecimal              // decimal
	kindPi
	kindImaginaryUnit
	kindZeta    // indices
	kindSum     // of the operands
	kindProduct // of the operands
	kindNegation
	kindInverse
	kindPower // base and exponent
	kindLog
	kindExp
	kindSqrt
	kindRe
	kindIm
	kindPolylog  // the order indices[0], and the argument
	kindHyperlog // the letters, then the argument
)

// A node is one operation of a formula. Its kind says which fields are set.
type node struct {
	kind     kind
	operands []*node
	value    *big.Rat
	decimal  *decimal
	indices  zeta.Indices
}

func apply(k kind, operands ...*node) *node { return &node{kind: k, operands: operands} }

func rational(r *big.Rat) *node {
	n := &node{kind: kindRational, value: new(big.Rat).Abs(r)}
	if r.Sign() < 0 {
		return apply(kindNegation, n)
	}
	return n
}

func integer(n int) *node { return rational(big.NewRat(int64(n), 1)) }

// gather returns the sum or product of the operands, of which there may be none.
func gather(k kind, operands []*node) *node {
	switch {
	case len(operands) == 1:
		return operands[0]
	case len(operands) > 1:
		return apply(k, operands...)
	case k == kindSum:
		return integer(0)
	}
	return integer(1)
}

func raised(base *node, exponent int) *node {
	if exponent == 1 {
		return base
	}
	return apply(kindPower, base, integer(exponent))
}

// smallInteger returns the value of an integer as written, with any sign.
func (n *node) smallInteger() (int, bool) {
	if n.kind == kindNegation {
		value, ok := n.operands[0].smallInteger()
		return -value, ok
	}
	if n.kind != kindRational || !n.value.IsInt() || n.value.Num().BitLen() > 30 {
		return 0, false
	}
	return int(n.value.Num().Int64()), true
}

func (n *node) is(value int) bool {
	own, ok := n.smallInteger()
	return ok && own == value
}

// walk visits n and all below it.
func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, operand := range n.operands {
		operand.walk(visit)
	}
}

// mapDecimals returns a copy of n with each decimal replaced.
func (n *node) mapDecimals(replace func(*decimal) *node) *node {
	if n.kind == kindDecimal {
		return replace(n.decimal)
	}
	image := *n
	image.operands = slices.Clone(n.operands)
	for i, operand := range n.operands {
		image.operands[i] = operand.mapDecimals(replace)
	}
	return &image
}

// IsExact reports whether e can be evaluated to any precision: whether it holds
// no decimal of limited precision.
func (e *Expr) IsExact() bool { return e.writtenDigits() == 0 }

// Exactly returns e with each decimal taken as the fraction that it spells.
func (e *Expr) Exactly() *Expr {
	return &Expr{e.root.mapDecimals(func(d *decimal) *node { return rational(d.mid()) })}
}

// DecimalDigits returns the significant digits of e as written, if it is a lone
// decimal, up to a sign and a power of ten.
func (e *Expr) DecimalDigits() (digits int, ok bool) {
	if !isLoneDecimal(e.root) {
		return 0, false
	}
	return e.writtenDigits(), true
}

// writtenDigits returns the length of the longest decimal of limited precision
// in e, or 0 if there is none.
func (e *Expr) writtenDigits() int {
	longest := 0
	e.root.walk(func(n *node) {
		if n.kind == kindDecimal {
			longest = max(longest, len(n.decimal.digits))
		}
	})
	return longest
}

// FromNumber returns the formula of an exact number.
func FromNumber(x mzv.Number) *Expr {
	var terms []*node
	for _, term := range x.Terms() {
		var factors []*node
		if power := term.Monomial.PiPower(); power > 0 {
			factors = append(factors, raised(apply(kindPi), power))
		}
		for _, f := range term.Monomial.Factors() {
			factors = append(factors, raised(&node{kind: kindZeta, indices: zeta.Indices(f.Zeta)}, f.Power))
		}
		terms = append(terms, multiple(term.Coefficient, gather(kindProduct, factors)))
	}
	return &Expr{gather(kindSum, terms)}
}

// Combination returns Σ coefficients[i]·terms[i], without the zero terms. The two
// lists must be equally long.
func Combination(coefficients []*big.Rat, terms []*Expr) *Expr {
	var nodes []*node
	for i, c := range coefficients {
		if c.Sign() != 0 {
			nodes = append(nodes, multiple(c, terms[i].root))
		}
	}
	return &Expr{gather(kindSum, nodes)}
}

// multiple returns c·n, with the sign outermost so that a sum can show it.
func multiple(c *big.Rat, n *node) *node {
	switch {
	case c.Sign() < 0:
		return apply(kindNegation, multiple(new(big.Rat).Neg(c), n))
	case n.is(1):
		return rational(c)
	case rational(c).is(1):
		return n
	case c.Num().BitLen() == 1 && n.kind == kindPower && n.operands[0].kind == kindPi:
		return apply(kindProduct, n, apply(kindInverse, rational(new(big.Rat).Inv(c))))
	}
	return apply(kindProduct, rational(c), n)
}
