package gsvh

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

const maxNesting = 100

// Parse reads a function in the notation of [Function.String]: integers, z, zb,
// even powers of pi, generators zeta(…) and words I[z,…,0], joined by + - * / ^ and
// parentheses. Divisors are products of numbers and the factors of [Denominator] and [Curves],
// and no product has two words. Errors are of the class [graph.ErrInput].
func Parse(text string) (*Function, error) {
	p := parser{text: text, budget: budget(1<<18 + 8*len(text))}
	value, err := p.sum()
	if err == nil && p.peek() != 0 {
		err = errors.New("expected an operator")
	}
	if err != nil {
		before := text[:p.position]
		line, column := strings.Count(before, "\n")+1, len(before)-strings.LastIndexByte(before, '\n')
		return nil, graph.Inputf("line %d, column %d: %w", line, column, err)
	}
	function, err := p.budget.function(value)
	if err != nil {
		return nil, graph.Inputf("%w", err)
	}
	return function, nil
}

type parser struct {
	text              string
	position, nesting int
	budget            budget
}

// peek skips blanks and returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	for ; p.position < len(p.text); p.position++ {
		if c := p.text[p.position]; !strings.ContainsRune(" \t\r\n", rune(c)) {
			return max(c, 1)
		}
	}
	return 0
}

func (p *parser) accept(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.position++
	return true
}

// token reads what an anchored pattern matches, without its blanks.
func (p *parser) token(pattern *regexp.Regexp) string {
	p.peek()
	match := pattern.FindString(p.text[p.position:])
	p.position += len(match)
	return strings.Join(strings.Fields(match), "")
}

func (p *parser) sum() (formal, error) {
	total := formal{}
	for first := true; ; first = false {
		negative := p.accept('-')
		if !negative && !p.accept('+') && !first {
			return total, nil
		}
		term, err := p.product()
		if err != nil {
			return nil, err
		}
		for a, c := range term {
			if negative {
				c = new(big.Rat).Neg(c)
			}
			if err := total.addTerm(a, c); err != nil {
				return nil, err
			}
		}
	}
}

func (p *parser) product() (formal, error) {
	product, err := p.power()
	for err == nil {
		divide := p.accept('/')
		if !divide && !p.accept('*') {
			break
		}
		var factor formal
		if factor, err = p.power(); err == nil && divide {
			factor, err = factor.inverse()
		}
		if err == nil {
			product, err = p.budget.mul(product, factor)
		}
	}
	return product, err
}

var (
	exponentPattern = regexp.MustCompile(`^(?:-?\d+|\(-?\d+\))`)
	atomPattern     = regexp.MustCompile(`^(\d+|zeta\s*\([\d,\s]*\)|pi(\s*\^\s*\d+)?|zb|z|I\s*\[[-+/()\w,\s]*\])`)
)

func (p *parser) power() (formal, error) {
	base, err := p.operand()
	if err != nil || !p.accept('^') {
		return base, err
	}
	n, err := strconv.Atoi(strings.Trim(p.token(exponentPattern), "()"))
	if err != nil || n > maxExponent || n < -maxExponent {
		return nil, fmt.Errorf("expected an integer exponent of size %d at most", maxExponent)
	}
	return p.budget.power(base, n)
}

func (p *parser) operand() (formal, error) {
	if p.accept('(') {
		if p.nesting++; p.nesting > maxNesting {
			return nil, fmt.Errorf("more than %d nested parentheses", maxNesting)
		}
		inner, err := p.sum()
		p.nesting--
		if err == nil && !p.accept(')') {
			err = errors.New(`expected ")"`)
		}
		return inner.factored(), err
	}
	switch token := p.token(atomPattern); {
	case token == "":
		return nil, errors.New("expected a number, z, zb, pi, zeta(…) or I[z,…,0]")
	case len(token) > maxBits/4:
		return nil, errTooLarge
	case token == "z":
		return single(atom{exponents: [factorCount]int{factorZ: 1}}), nil
	case token == "zb":
		return single(atom{exponents: [factorCount]int{factorZb: 1}}), nil
	case token[0] == 'I':
		return parseWord(token)
	default:
		return parseConstant(token)
	}
}

// otherSpellings are how computer algebra systems may write the letters.
var otherSpellings = map[string]string{"-zb+1": "1-zb", "zb/(-1+zb)": "zb/(zb-1)", "-zb/(1-zb)": "zb/(zb-1)", "-zb/(-zb+1)": "zb/(zb-1)"}

func parseWord(token string) (formal, error) {
	names := strings.Split(token[len("I["):len(token)-len("]")], ",")
	if len(names) < 2 || names[0] != "z" || names[len(names)-1] != "0" {
		return nil, fmt.Errorf("%s does not end at z and start at 0, as in I[z,0,1,0]", token)
	}
	var word []byte
	for _, name := range names[1 : len(names)-1] {
		letter := slices.Index(letterNames[:], cmp.Or(otherSpellings[name], name))
		if letter < 0 {
			return nil, fmt.Errorf("%s has the letter %q; the letters are %s", token, name, strings.Join(letterNames[:], ", "))
		}
		word = append(word, byte(letter))
	}
	return single(atom{word: string(word)}), nil
}

func parseConstant(token string) (formal, error) {
	number, err := mzv.Parse(token)
	if err != nil {
		return nil, err
	}
	value := formal{}
	for _, t := range number.Terms() {
		value[atom{constant: t.Monomial}] = t.Coefficient
	}
	return value, nil
}
