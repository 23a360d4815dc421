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
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/numeric/zeta"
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

// An Expr is an immutable formula: a constant or, from [ParseSeries], a function of z and zb.
type Expr struct {
	root  *node
	notes string // one a line, as an Expr must stay comparable
}

// Notes say how text that can mean two things was read.
func (e *Expr) Notes() []string {
	return strings.FieldsFunc(e.notes, func(r rune) bool { return r == '\n' })
}

type kind int

const (
	kindRational kind = iota // value, which is not negative
	kindDecimal              // decimal
	kindPi
	kindImaginaryUnit
	kindEulerGamma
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
	kindGamma
	kindAngle    // its operand, which must be real
	kindPolylog  // the order indices[0], and the argument
	kindHyperlog // the letters, then the argument

	// The variables, which only [ParseSeries] admits.
	kindZ
	kindZb
	kindWord // text, as in I[z,0,1,0]
	kindEpsilon
	kindStructure // text, as in g(a,b)
	kindRemainder // O(operand), or without one an ellipsis
)

// A node is one operation of a formula. Its kind says which fields are set.
type node struct {
	kind     kind
	operands []*node
	value    *big.Rat
	decimal  *decimal
	indices  zeta.Indices
	text     string

	// below has a bit for each kind among the operands at any depth, and size
	// counts them.
	below uint32
	size  int
}

func apply(k kind, operands ...*node) *node {
	n := &node{kind: k, operands: operands}
	for _, operand := range operands {
		n.below |= operand.below | 1<<operand.kind
		n.size = min(n.size+operand.size+1, math.MaxInt32/2)
	}
	return n
}

// has reports whether n or a node below it is of one of the kinds.
func (n *node) has(kinds ...kind) bool {
	return slices.ContainsFunc(kinds, func(k kind) bool { return n.kind == k || n.below&(1<<k) != 0 })
}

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

// replaced returns n with all nodes of a kind replaced.
func (n *node) replaced(k kind, replace func(*node) *node) *node {
	switch {
	case n.kind == k:
		return replace(n)
	case !n.has(k):
		return n
	}
	operands := make([]*node, len(n.operands))
	for i, operand := range n.operands {
		operands[i] = operand.replaced(k, replace)
	}
	image := apply(n.kind, operands...)
	image.indices = n.indices
	return image
}

func (n *node) mapDecimals(replace func(*decimal) *node) *node {
	return n.replaced(kindDecimal, func(n *node) *node { return replace(n.decimal) })
}

// IsExact reports whether e can be evaluated to any precision: whether it holds
// no decimal of limited precision.
func (e *Expr) IsExact() bool { return e.writtenDigits() == 0 }

// Exactly returns e with each decimal taken as the fraction that it spells.
func (e *Expr) Exactly() *Expr {
	return &Expr{root: e.root.mapDecimals(func(d *decimal) *node { return rational(d.mid()) })}
}

// DecimalDigits returns the significant digits of e as written, if it is a lone
// decimal, up to a sign and a power of ten.
func (e *Expr) DecimalDigits() (digits int, ok bool) {
	if !isLoneDecimal(e.root) {
		return 0, false
	}
	return e.writtenDigits(), true
}

// StatesError reports whether a decimal in e comes with its error, as 1.234(5) does.
func (e *Expr) StatesError() (stated bool) {
	e.root.walk(func(n *node) { stated = stated || n.kind == kindDecimal && n.decimal.stated })
	return stated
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
