package expr

import (
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

var constants = map[string]*node{
	"pi": apply(kindPi), "Pi": apply(kindPi), "PI": apply(kindPi),
	"I": apply(kindImaginaryUnit), "i": apply(kindImaginaryUnit),
	"Catalan":    apply(kindIm, polylog(2, apply(kindImaginaryUnit))),
	"EulerGamma": apply(kindEulerGamma), "Euler": apply(kindEulerGamma), "em": apply(kindEulerGamma),
}

var elementary = map[string]kind{
	"log": kindLog, "ln": kindLog, "Log": kindLog, "exp": kindExp, "Exp": kindExp, "sqrt": kindSqrt, "Sqrt": kindSqrt,
	"Re": kindRe, "real": kindRe, "Im": kindIm, "imag": kindIm,
	"Gamma": kindGamma, "GAMMA": kindGamma, "tgamma": kindGamma,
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
	"Cl": (*parser).clausen, "Clausen": (*parser).clausen, "ClausenCl": (*parser).clausen,
	"f": (*parser).fWord, "gamma": (*parser).gamma, "exp_": (*parser).formPower,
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
	euler        = regexp.MustCompile(`^gamma(?:_? ?E\b|_\{ *E *\})`)
	attachedRest = regexp.MustCompile(`^ *\n *([A-Za-z]+)`)
)

// named reads a constant or a call.
func (p *parser) named() *node {
	c := call{position: p.at}
	if n := p.variable(); n != nil {
		return n
	}
	if p.match(euler) != nil {
		return apply(kindEulerGamma)
	}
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
	case c.name == "gamma" && p.next() != '(' && p.next() != '[':
		p.notef("gamma is read as Euler's constant")
		return apply(kindEulerGamma)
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
		if p.at++; isKnown(name + "_") {
			return name + "_"
		}
	}
	return name
}

func (p *parser) formZeta(c call, symbol string) *node {
	var indices []int
	for _, digits := range strings.Split(strings.Join(strings.Fields(symbol), ""), "z")[1:] {
		index, _ := strconv.Atoi(digits) // Out of range it is the largest int, and refused as such.
		indices = append(indices, index)
	}
	c.name, c.lowered = "z", true
	if largest := slices.Max(indices); p.dialect != FORM {
		p.refuseRunTogether(c, largest)
	} else if largest > mzv.MaxWeight {
		p.notef("%s is read as zeta(%s)", p.written(c), joinIndices(indices))
	}
	return p.convergentZeta(c, p.outermostFirst(c, indices))
}

// refuseRunTogether fails on an index that is as likely to be several. Below the
// limit it is not, for no one gives a name to ζ(1,3) or ζ(3,1).
func (p *parser) refuseRunTogether(c call, index int) {
	if index > mzv.MaxWeight && index < math.MaxInt {
		p.failAt(c.position, "the digits %d after %s may be one index or several, in either order; "+
			"write them in round brackets with the outermost sum first, as in zeta(35) or zeta(5,3)", index, c.name)
	}
}

// written returns the text of a call that has just been read.
func (p *parser) written(c call) string {
	return excerpt(strings.Join(strings.Fields(p.source.text[c.position:p.at]), ""))
}

// latexArgument reads a group in braces or a single digit, as in \frac{15}2.
func (p *parser) latexArgument() *node {
	if c := p.peek(); isDigit(c) {
		p.at++
		return integer(int(c - '0'))
	}
	return p.bareArgument()
}
