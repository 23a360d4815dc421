package expr

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A call is a name with its arguments, as written.
type call struct {
	name      string
	position  int
	bracket   byte // That opened the arguments; 0 if there was none.
	arguments []argument
}

// An argument is an expression, or a list of them in brackets.
type argument struct {
	items   []*node
	bracket byte // 0 for an expression.
}

// flat returns the items of all arguments in one list.
func flat(arguments []argument) []*node {
	var items []*node
	for _, a := range arguments {
		items = append(items, a.items...)
	}
	return items
}

var constants = map[string]*node{
	"pi": apply(kindPi), "Pi": apply(kindPi), "PI": apply(kindPi),
	"I": apply(kindImaginaryUnit), "i": apply(kindImaginaryUnit),
	"Catalan": apply(kindIm, polylog(2, apply(kindImaginaryUnit))),
}

var elementary = map[string]kind{
	"log": kindLog, "ln": kindLog, "Log": kindLog, "exp": kindExp, "Exp": kindExp, "sqrt": kindSqrt, "Sqrt": kindSqrt,
	"Re": kindRe, "real": kindRe, "Im": kindIm, "imag": kindIm,
}

// special maps the other functions to what gives their calls a meaning.
var special = map[string]func(*parser, call) *node{
	"zeta": (*parser).zeta, "Zeta": (*parser).zeta, "mzv": (*parser).zeta, "MZV": (*parser).zeta,
	"zetamult": (*parser).zeta, "MultiZeta": (*parser).zeta,
	"Li": (*parser).polylog, "polylog": (*parser).polylog, "PolyLog": (*parser).polylog,
	"polylogmult": (*parser).polylog, "MultiPolylog": (*parser).polylog, "Mpl": (*parser).polylog,
	"dilog": (*parser).dilog,
	"G":     (*parser).hyperlog, "GeneralizedPolylog": (*parser).hyperlog, "Hlog": (*parser).hyperlog,
	"H": (*parser).harmonicPolylog, "HPL": (*parser).harmonicPolylog,
}

func isKnown(name string) bool {
	_, isElementary := elementary[name]
	return isElementary || constants[name] != nil || special[name] != nil || name == "frac"
}

var (
	// FORM writes ζ(5,3) as z5z3, and may break the line anywhere in it.
	formZeta = regexp.MustCompile(`^z(?: *\n *)?\d(?:(?: *\n *)?(?:z(?: *\n *)?)?\d)*`)
	formLi   = regexp.MustCompile(`^li(\d{1,2})half`)
	// FORM's own names end in an underscore.
	formSuffix   = regexp.MustCompile(`^_(?:[^\d{]|$)`)
	partSuffix   = regexp.MustCompile(`^_part`)
	attachedRest = regexp.MustCompile(`^ *\n *([A-Za-z]+)`)
)

// named reads a constant or a call.
func (p *parser) named() *node {
	c := call{position: p.at}
	if symbol := p.match(formZeta); symbol != nil {
		return p.formZeta(c, symbol[0])
	}
	if symbol := p.match(formLi); symbol != nil {
		order, _ := strconv.Atoi(symbol[1]) // The pattern admits only numbers.
		return p.polylog(call{name: "Li", position: c.position, arguments: []argument{
			{items: []*node{integer(order)}}, {items: []*node{rational(big.NewRat(1, 2))}},
		}})
	}
	c.name = p.name()
	switch {
	case !isKnown(c.name):
		p.failAt(c.position, "unknown name %q", excerpt(c.name))
		return integer(0)
	case constants[c.name] != nil:
		return constants[c.name]
	case c.name == "frac":
		return apply(kindProduct, p.latexArgument(), apply(kindInverse, p.latexArgument()))
	}
	return p.call(c)
}

func (p *parser) name() string {
	name := p.run(isLetter)
	if !isKnown(name) {
		if rest := attachedRest.FindStringSubmatch(p.rest()); rest != nil && isKnown(name+rest[1]) {
			name, p.at = name+rest[1], p.at+len(rest[0])
		}
	}
	if p.match(partSuffix) == nil && formSuffix.MatchString(p.rest()) {
		p.at++
	}
	return name
}

func (p *parser) formZeta(c call, symbol string) *node {
	var indices []int
	for _, digits := range strings.Split(strings.Join(strings.Fields(symbol), ""), "z")[1:] {
		index, _ := strconv.Atoi(digits) // Out of range it is the largest int, and refused as such.
		indices = append(indices, index)
	}
	return p.convergentZeta(c, indices)
}

// latexArgument reads a group in braces or a single digit, as in \frac{15}2.
func (p *parser) latexArgument() *node {
	if c := p.peek(); isDigit(c) {
		p.at++
		return integer(int(c - '0'))
	}
	return p.bareArgument()
}

// call reads what follows the name of a function: indices as in zeta3, Li_2 or
// zeta_{5,3}, a power as in log^2(2), and the arguments.
func (p *parser) call(c call) *node {
	lowered := p.next() == '_'
	if lowered || isDigit(p.next()) {
		p.accept("_")
		c.arguments = p.subscript()
	}
	k, isElementary := elementary[c.name]
	complete := len(c.arguments) > 0 && c.name != "Li" && c.name != "H"
	// ln2 (…) is a product, but log2(…) and log_2 … name a base.
	if complete && isElementary && (p.next() == '(' || lowered && p.factorFollows()) {
		p.failAt(c.position, "%s takes no base; write log(x)/log(2)", c.name)
	}
	var power *node
	if !complete && p.accept("^") {
		power = p.latexArgument()
	}
	switch next := p.peek(); {
	case complete:
	case closers[next] != "":
		c.bracket = next
		c.arguments = append(c.arguments, p.arguments()...)
	case isElementary: // As in \ln 2.
		c.arguments = []argument{{items: []*node{p.bareArgument()}}}
	default:
		p.unexpected("the arguments of " + c.name)
	}
	if c.name == "sqrt" && c.bracket == '[' && p.factorFollows() {
		p.failAt(c.position, "sqrt takes no degree; write x^(1/3) for a cube root")
	}
	result := integer(0)
	switch {
	case p.err != nil:
	case !isElementary:
		result = special[c.name](p, c)
	case p.hasShape(c, "one argument", "x"):
		result = apply(k, c.arguments[0].items[0])
	}
	if power != nil {
		return apply(kindPower, result, power)
	}
	return result
}

func (p *parser) subscript() []argument {
	if p.peek() == '{' {
		return p.arguments()
	}
	digits := p.run(isDigit)
	index, err := strconv.Atoi(digits)
	if err != nil {
		p.at -= len(digits)
		p.unexpected("an index")
	}
	return []argument{{items: []*node{integer(index)}}}
}

// arguments reads brackets with expressions and lists between commas.
func (p *parser) arguments() []argument {
	var arguments []argument
	p.commaList(func() {
		a := argument{}
		if c := p.peek(); c == '{' || c == '[' {
			a.bracket = c
			p.commaList(func() { a.items = append(a.items, p.sum()) })
		} else {
			a.items = []*node{p.sum()}
		}
		arguments = append(arguments, a)
	})
	return arguments
}

// commaList reads from an opening bracket to its partner.
func (p *parser) commaList(item func()) {
	closer := closers[p.next()]
	p.at++
	if p.accept(closer) {
		return
	}
	for more := true; more; {
		item()
		more = p.accept(",") || p.accept(";")
	}
	p.expect(closer)
}

// shape spells the arguments with x for an expression and L for a list.
func (c call) shape() string {
	var shape strings.Builder
	for _, a := range c.arguments {
		if a.bracket == 0 {
			shape.WriteByte('x')
		} else {
			shape.WriteByte('L')
		}
	}
	return shape.String()
}

// hasShape fails with the usage unless the call has one of the shapes.
func (p *parser) hasShape(c call, usage string, shapes ...string) bool {
	ok := slices.Contains(shapes, c.shape())
	if !ok {
		p.failAt(c.position, "%s takes %s", c.name, usage)
	}
	return ok
}
