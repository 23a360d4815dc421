package graph

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/feynperiod/feynperiod/graph/eps"
)

// The limits of a [Formula].
const (
	maxFormulaLength = 200  // bytes of text
	maxFormulaDegree = 8    // in ε, of every intermediate value
	maxValueLength   = 2000 // bytes in the text of every intermediate value
	maxExponent      = 16
)

// maxPower bounds the absolute value of an edge's power at ε = 0.
const maxPower = 1000

// A Formula is an immutable rational expression in lambda and eps.
type Formula struct {
	text string
	root *node
}

// A node is a number, a symbol or an operation of a formula.
type node struct {
	operation   byte // one of + - * / ^, or one of the constants below
	value       eps.Rational
	exponent    int
	left, right *node
}

const (
	number       = '#'
	lambdaSymbol = 'l'
	epsSymbol    = 'e'
	juxtaposed   = ' ' // a product without its sign, such as 2eps
)

// Constant returns the formula whose value is x in every dimension.
func Constant(x eps.Rational) *Formula {
	return &Formula{x.String(), &node{operation: number, value: x}}
}

// String returns the text of the formula, without spaces.
func (f *Formula) String() string { return f.text }

// Evaluate returns the value for the given λ. It fails on a division by zero, and if
// an intermediate value exceeds the degree 8 in ε or 2000 characters.
func (f *Formula) Evaluate(lambda eps.Rational) (eps.Rational, error) {
	value, err := f.root.evaluate(lambda)
	if err != nil {
		return value, Inputf("%s %w", f.text, err)
	}
	return value, nil
}

// finiteIn returns unit times the value, and checks that it can be a power.
func (f *Formula) finiteIn(dim Dimension, unit eps.Rational) (eps.Rational, error) {
	value, err := f.Evaluate(dim.Lambda())
	if err != nil {
		return value, err
	}
	value = value.Mul(unit)
	limit, finite := value.At(new(big.Rat))
	switch {
	case !finite:
		return value, Inputf("%s is infinite at eps = 0", f)
	case limit.Abs(limit).Cmp(big.NewRat(maxPower, 1)) > 0:
		return value, Inputf("the power %s exceeds the limit of %d", value, maxPower)
	case value.Degree() > 0 && !dim.Regulated():
		return value, Inputf("%s depends on eps, but the dimension %s does not; use --dim %[2]s-eps", f, dim)
	}
	return value, nil
}

func (n *node) mentions(symbol byte) bool {
	return n != nil && (n.operation == symbol || n.left.mentions(symbol) || n.right.mentions(symbol))
}

func (n *node) evaluate(lambda eps.Rational) (eps.Rational, error) {
	switch n.operation {
	case number:
		return n.value, nil
	case lambdaSymbol:
		return lambda, nil
	case epsSymbol:
		return eps.Epsilon(), nil
	}
	left, err := n.left.evaluate(lambda)
	if err != nil {
		return left, err
	}
	if n.operation == '^' {
		return raise(left, n.exponent)
	}
	right, err := n.right.evaluate(lambda)
	if err != nil {
		return right, err
	}
	return combine(n.operation, left, right)
}

func raise(base eps.Rational, exponent int) (value eps.Rational, err error) {
	operation := byte('*')
	if exponent < 0 {
		operation, exponent = '/', -exponent
	}
	value = eps.Int(1)
	for ; exponent > 0 && err == nil; exponent-- {
		value, err = combine(operation, value, base)
	}
	return value, err
}

func combine(operation byte, x, y eps.Rational) (value eps.Rational, err error) {
	switch operation {
	case '+':
		value = x.Add(y)
	case '-':
		value = x.Sub(y)
	case '*', juxtaposed:
		value = x.Mul(y)
	default:
		var ok bool
		if value, ok = x.Quo(y); !ok {
			return value, errors.New("divides by zero")
		}
	}
	if value.Degree() > maxFormulaDegree {
		return value, fmt.Errorf("exceeds the limit of degree %d in eps", maxFormulaDegree)
	}
	if len(value.String()) > maxValueLength {
		return value, fmt.Errorf("exceeds the limit of %d digits", maxValueLength)
	}
	return value, nil
}
