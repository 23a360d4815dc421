package expr

import (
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
	lowered   bool // There are indices before any bracket, as in zeta_{5,3} and z5z3.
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

var (
	runTogether = regexp.MustCompile(`^_?(?:(\d{2,})|\{(\d{2,})\})`)
	moreLetters = regexp.MustCompile(`^_\d`)
)

// call reads what follows the name of a function: indices as in zeta3, Li_2 or
// zeta_{5,3}, a power as in log^2(2), and the arguments.
func (p *parser) call(c call) *node {
	lowered := p.next() == '_'
	k, isElementary := elementary[c.name]
	if lowered || isDigit(p.next()) {
		c.lowered, c.arguments = true, p.lowerIndices(c, isElementary)
	}
	complete := len(c.arguments) > 0 && !slices.Contains([]string{"Li", "H", "Cl", "Clausen"}, c.name)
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
	if (c.name == "log" || c.name == "ln") && c.bracket == '[' && p.next() == '(' { // Maple's log[2](8)
		p.failAt(c.position, "%s takes no base; write log(x)/log(2)", c.name)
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

// lowerIndices reads what is attached to a name, as in zeta3, H_{0,1} and f_3_5.
func (p *parser) lowerIndices(c call, isArgument bool) []argument {
	if digits := runTogether.FindStringSubmatch(p.rest()); digits != nil && !isArgument {
		index, _ := strconv.Atoi(digits[1] + digits[2]) // Out of range it is the largest int.
		if c.name == "H" {
			p.failAt(c.position, "the digits after H may be one index or several; write them with commas, as in H(0,1;x)")
		}
		p.refuseRunTogether(c, index)
	}
	p.accept("_")
	indices := p.subscript()
	for c.name == "f" && moreLetters.MatchString(p.rest()) {
		p.at++
		indices = append(indices, p.subscript()...)
	}
	return indices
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
