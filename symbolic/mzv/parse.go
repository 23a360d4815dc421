package mzv

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
)

// factorSyntax is one factor with the operator before it. Exponents and indices
// have two digits at most, which bounds the work.
var factorSyntax = regexp.MustCompile(
	`^\s*([-+*/]?)\s*(?:(\d+)|(?:(pi)|zeta\((\d\d?(?:,\d\d?)*)\))(?:\^(\d\d?))?)\s*`)

// Parse reads what [Number.String] writes, with terms and factors in any order.
// Each zeta value must be a generator; package reduce takes any. Errors are of the
// class [graph.ErrInput].
func Parse(text string) (Number, error) {
	var terms []Term
	for rest := text; rest != "" || terms == nil; {
		match := factorSyntax.FindStringSubmatch(rest)
		if match == nil || !operatorFits(match[1], terms == nil) {
			return Number{}, graph.Inputf("cannot read a combination of zeta values at %.20q", rest)
		}
		switch match[1] {
		case "-":
			terms = append(terms, Term{Coefficient: big.NewRat(-1, 1)})
		case "+", "":
			terms = append(terms, Term{Coefficient: big.NewRat(1, 1)})
		}
		if err := terms[len(terms)-1].absorb(match); err != nil {
			return Number{}, err
		}
		rest = rest[len(match[0]):]
	}
	for _, t := range terms {
		if t.Monomial.piPower%2 != 0 {
			return Number{}, graph.Inputf("an odd power of pi is no multiple zeta value")
		}
	}
	return FromTerms(terms...), nil
}

func operatorFits(operator string, first bool) bool {
	if first {
		return operator != "*" && operator != "/"
	}
	return operator != ""
}

// absorb multiplies t by a match of factorSyntax.
func (t *Term) absorb(match []string) error {
	divide, integer, pi, indices := match[1] == "/", match[2], match[3], match[4]
	exponent, err := strconv.Atoi(match[5])
	if err != nil {
		exponent = 1
	}
	n, _ := new(big.Int).SetString(integer, 10)
	switch {
	case divide && (n == nil || n.Sign() == 0):
		return graph.Inputf("only a nonzero integer can divide, at %.20q", match[0])
	case divide:
		t.Coefficient.Quo(t.Coefficient, new(big.Rat).SetInt(n))
	case n != nil:
		t.Coefficient.Mul(t.Coefficient, new(big.Rat).SetInt(n))
	case pi != "":
		t.Monomial.piPower += exponent
	default:
		return t.absorbZeta(indices, exponent)
	}
	return nil
}

// maxFactors bounds the length of a monomial that is read.
const maxFactors = 100

func (t *Term) absorbZeta(indices string, exponent int) error {
	var c Composition
	for index := range strings.SplitSeq(indices, ",") {
		s, _ := strconv.Atoi(index) // factorSyntax has checked the digits
		c = append(c, s)
	}
	generator, ok := Generator(c)
	if !ok {
		return graph.Inputf("%.60s is not a generator of the basis", c.String())
	}
	if len(t.Monomial.factors)+exponent > maxFactors {
		return graph.Inputf("a term has more than %d zeta values", maxFactors)
	}
	t.Monomial = t.Monomial.Mul(Monomial{factors: strings.Repeat(generator.factors, exponent)})
	return nil
}
