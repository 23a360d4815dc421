package expr

// The grammar, after the respelling of source.go:
//
//	statement = [label "="] (decimal "+/-" decimal | sum) [";"]
//	sum       = product {("+" | "-") product}
//	product   = signed {("*" | "/") signed | power}
//	signed    = ("+" | "-") signed | power
//	power     = atom [("^" | "**") signed]
//	atom      = number | name [arguments] | "(" sum ")" | "{" sum "}" | "[" sum "]"
//
// Numbers are in literal.go, names in names.go, and variables in variables.go.

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/symbolic/mzv/reduce"
)

// Parse reads one expression, which may span lines. Errors name the line and column.
func Parse(text string, dialect Dialect) (*Expr, error) {
	s, err := newSource(text)
	if err != nil {
		return nil, err
	}
	return parseStretch(s, 0, len(s.text), dialect)
}

type parser struct {
	scanner
	ctx     context.Context
	dialect Dialect
	// hasVariables admits ε, tensor structures, z and zb.
	hasVariables bool
	depth        int
	notes        []string
	reducer      reduce.Reducer
}

func parseStretch(s *source, from, to int, dialect Dialect) (*Expr, error) {
	p := &parser{scanner: scanner{source: s, at: from, end: to}, ctx: context.Background(), dialect: dialect}
	root := p.statement()
	if p.err != nil {
		return nil, p.err
	}
	return &Expr{withExactShortDecimals(root), strings.Join(p.notes, "\n")}, nil
}

func withExactShortDecimals(root *node) *node {
	if isLoneDecimal(root) {
		return root
	}
	return root.mapDecimals((*decimal).withinFormula)
}

// notef says how a text was read, up to a few times.
func (p *parser) notef(format string, args ...any) {
	const mostNotes = 3
	if note := fmt.Sprintf(format, args...); len(p.notes) < mostNotes && !slices.Contains(p.notes, note) {
		p.notes = append(p.notes, note)
	}
}

// label matches what programs put before a result: "F =", "%1 =", "Out[3]=", "P_{6,2} :=".
var label = regexp.MustCompile(`^[ \n]*[A-Za-z%][\w \[\]{},/]{0,60}:?=`)

func (p *parser) statement() *node {
	p.match(label)
	root := p.measurement()
	if root == nil {
		root = p.sum()
	}
	if p.peek() == ',' && p.at+1 < p.end && isDigit(p.source.text[p.at+1]) {
		p.failAt(p.at, "a comma within a number; write a decimal point, and separate numbers by line breaks or semicolons")
	}
	if p.accept("...") || p.accept(";") || p.accept(":") || p.accept(",") || p.accept(".") {
		p.accept(";")
	}
	if p.peek(); p.at < p.end {
		p.unexpected("an operator or the end")
	}
	return root
}

// isLoneDecimal reports whether n is a decimal, up to a sign and a power of ten.
func isLoneDecimal(n *node) bool {
	switch n.kind {
	case kindNegation:
		return isLoneDecimal(n.operands[0])
	case kindProduct:
		return len(n.operands) == 2 && isLoneDecimal(n.operands[0]) && isPowerOfTen(n.operands[1])
	}
	return n.kind == kindDecimal
}

func isPowerOfTen(n *node) bool {
	if n.kind != kindPower {
		return false
	}
	_, isInteger := n.operands[1].smallInteger()
	return isInteger && n.operands[0].is(10)
}

var ellipsis = regexp.MustCompile(`^\+[ \n]*\.\.\.`)

func (p *parser) sum() *node {
	terms := []*node{p.product()}
	for {
		switch {
		case p.accept("+/-"):
			p.failAt(p.at-len("+/-"), "an error may only be stated for a lone number; within a formula write it as 1.234(5)")
		case p.hasVariables && p.match(ellipsis) != nil:
			terms = append(terms, apply(kindRemainder))
		case p.accept("+"):
			terms = append(terms, p.product())
		case p.accept("-"):
			terms = append(terms, apply(kindNegation, p.product()))
		default:
			return gather(kindSum, terms)
		}
	}
}

func (p *parser) product() *node {
	factors := []*node{p.signed()}
	for {
		switch {
		case p.accept("*"):
			factors = append(factors, p.signed())
		case p.accept("/"):
			factors = append(factors, apply(kindInverse, p.signed()))
		case p.factorFollows():
			factors = append(factors, p.signed())
		default:
			return gather(kindProduct, factors)
		}
	}
}

// factorFollows reports whether what comes next would be an implied product.
func (p *parser) factorFollows() bool {
	c := p.peek()
	return isLetter(c) || c == '(' || c == '{'
}

// signed reads a power with any signs before it.
func (p *parser) signed() *node {
	if !p.enter() {
		return integer(0)
	}
	defer p.leave()
	switch {
	case p.accept("-"):
		return apply(kindNegation, p.signed())
	case p.accept("+"):
		return p.signed()
	}
	base := p.atom()
	if p.accept("^") || p.accept("**") {
		return apply(kindPower, base, p.signed())
	}
	return base
}

// enter counts one more level of nesting, and reports whether it is allowed.
func (p *parser) enter() bool {
	if p.depth > maxDepth {
		p.failAt(p.at, "the nesting is deeper than the limit of %d", maxDepth)
		return false
	}
	p.depth++
	return true
}

func (p *parser) leave() { p.depth-- }

var closers = map[byte]string{'(': ")", '[': "]", '{': "}"}

// bareArgument reads an atom that is an argument without brackets of its own.
func (p *parser) bareArgument() *node {
	if !p.enter() {
		return integer(0)
	}
	defer p.leave()
	return p.atom()
}

func (p *parser) atom() *node {
	switch c := p.peek(); {
	case isDigit(c) || c == '.':
		return p.number()
	case isLetter(c):
		return p.named()
	case closers[c] != "":
		p.at++
		inner := p.sum()
		p.expect(closers[c])
		return inner
	}
	p.unexpected("a number, a name or a bracket")
	return integer(0)
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.unexpected(`"` + token + `"`)
	}
}
