package gsvh

import (
	"fmt"
	"math/big"
	"strings"
)

// String writes f in the notation that [Parse] reads, such as
//
//	(I[z,0,1,0] - I[z,1,0,0])/(z-zb)
//
// Terms whose rational functions are proportional are written together.
func (f *Function) String() string {
	type group struct {
		factor Rational
		words  sum
	}
	var groups []*group
	byFactor := map[string]*group{}
	for _, t := range f.Terms {
		content, factor := t.Factor.SplitContent()
		name := factor.numerator().String() + factor.divisor()
		if byFactor[name] == nil {
			byFactor[name] = &group{factor: factor}
			groups = append(groups, byFactor[name])
		}
		g := byFactor[name]
		g.words = append(g.words, product{content, []string{t.Constant.String(), wordText(t.Word)}})
	}
	var total sum
	for _, g := range groups {
		p := g.factor.numerator().asProduct()
		words := g.words.asProduct()
		p = product{words.coefficient, append(p.factors, words.factors...)}
		if len(groups) == 1 && len(g.words) > 1 && len(p.nontrivial()) == 1 && g.factor.divisor() == "" {
			return g.words.String()
		}
		size := product{new(big.Rat).Abs(p.coefficient), p.factors}
		total = append(total, product{big.NewRat(int64(p.coefficient.Sign()), 1), []string{size.String() + g.factor.divisor()}})
	}
	return total.String()
}

func (r Rational) numerator() (s sum) {
	for _, m := range r.Numerator {
		s = append(s, product{m.Coefficient, []string{power("z", m.Z), power("zb", m.Zb)}})
	}
	return s
}

// divisor writes "/d", or nothing for d = 1.
func (r Rational) divisor() string {
	var powers product
	d := r.Denominator
	for i, n := range append([]int{d.Z, d.Zb, d.OneMinusZ, d.OneMinusZb, d.Difference}, r.Curves[:]...) {
		powers.factors = append(powers.factors, power(factorNames[i], n))
	}
	factors := powers.nontrivial()
	switch len(factors) {
	case 0:
		return ""
	case 1:
		return "/" + factors[0]
	default:
		return "/(" + strings.Join(factors, "*") + ")"
	}
}

func power(base string, n int) string {
	switch n {
	case 0:
		return "1"
	case 1:
		return base
	default:
		return fmt.Sprintf("%s^%d", base, n)
	}
}

var letterNames = [...]string{"0", "1", "zb", "1/zb", "1-zb", "zb/(zb-1)"}

func wordText(word []Letter) string {
	if len(word) == 0 {
		return "1"
	}
	var text strings.Builder
	for _, letter := range word {
		text.WriteString("," + letterNames[letter])
	}
	return "I[z" + text.String() + ",0]"
}

// A product is a rational number times factors in writing, some of which may be "1".
type product struct {
	coefficient *big.Rat
	factors     []string
}

func (p product) nontrivial() (factors []string) {
	for _, factor := range p.factors {
		if factor != "1" {
			factors = append(factors, factor)
		}
	}
	return factors
}

func (p product) String() string {
	factors := strings.Join(p.nontrivial(), "*")
	switch number := p.coefficient.RatString(); {
	case factors == "":
		return number
	case number == "1" || number == "-1":
		return strings.TrimSuffix(number, "1") + factors
	default:
		return number + "*" + factors
	}
}

type sum []product

// asProduct puts s in parentheses if it needs them.
func (s sum) asProduct() product {
	if len(s) == 1 {
		return s[0]
	}
	return product{big.NewRat(1, 1), []string{"(" + s.String() + ")"}}
}

func (s sum) String() string {
	if len(s) == 0 {
		return "0"
	}
	var text strings.Builder
	for i, p := range s {
		term := p.String()
		if size, negative := strings.CutPrefix(term, "-"); i > 0 && negative {
			term = " - " + size
		} else if i > 0 {
			term = " + " + term
		}
		text.WriteString(term)
	}
	return text.String()
}
