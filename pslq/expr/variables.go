package expr

import (
	"context"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/pslq/internal/refusal"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
	"github.com/feynperiod/feynperiod/symbolic/mzv/reduce"
)

const indexPattern = `\s*((?:[\pL\pN]|\\?_)+)\s*`

var (
	epsilon   = regexp.MustCompile(`^(?:(?:var)?epsilon|(?:Curly)?Epsilon|eps|ep)\b`)
	remainder = regexp.MustCompile(`^(?:O|Order)\s*[(\[]`)
	conjugate = regexp.MustCompile(`^(?:(?:zb|zz|zbar|(?:bar|overline) +z)\b|(?:bar|overline|conj|conjugate|Conjugate) *[({\[] *z *[)}\]])`)
	point     = regexp.MustCompile(`^z\b`)
	word      = regexp.MustCompile(`^I\s*\[[-+/()\w,\s]*\]`)
	// A structure is written as in g(a,b) and z1[a], or as in LaTeX.
	metric = regexp.MustCompile(`^g(?:[(\[]` + indexPattern + `,` + indexPattern + `[)\]]|\^\{` + indexPattern + ` ` + indexPattern + `\})`)
	vector = regexp.MustCompile(`^(?:z([12])[(\[]` + indexPattern + `[)\]]|hat *\{?z\}?_([12])\^\{` + indexPattern + `\})`)
)

// variable reads a variable, or takes nothing and returns nil.
func (p *parser) variable() *node {
	start := p.at
	n := p.anyVariable()
	if n != nil && !p.hasVariables {
		p.failAt(start, "%s is a variable, and here a constant is needed", p.written(call{position: start}))
	}
	return n
}

func (p *parser) anyVariable() *node {
	if parts := p.match(metric); parts != nil {
		indices := []string{parts[1] + parts[3], parts[2] + parts[4]}
		slices.Sort(indices)
		return structure("g", indices...)
	}
	if parts := p.match(vector); parts != nil {
		return structure("z"+parts[1]+parts[3], parts[2]+parts[4])
	}
	if text := p.match(word); text != nil {
		return &node{kind: kindWord, text: strings.ReplaceAll(strings.Join(strings.Fields(text[0]), ""), "zz", "zb")}
	}
	switch {
	case p.match(epsilon) != nil:
		return apply(kindEpsilon)
	case p.match(conjugate) != nil:
		return apply(kindZb)
	case !formZeta.MatchString(p.rest()) && p.match(point) != nil:
		return apply(kindZ)
	case p.match(remainder) != nil:
		p.at--
		return apply(kindRemainder, p.bareArgument())
	}
	return nil
}

func structure(name string, indices ...string) *node {
	return &node{kind: kindStructure, text: name + "(" + strings.ReplaceAll(strings.Join(indices, ","), `\`, "") + ")"}
}

// IsFunction reports whether e depends on z.
func (e *Expr) IsFunction() bool { return e.root.has(kindZ, kindZb, kindWord) }

// At returns the constant that a function is at z = re + i·im. A function with
// single-valued words I[z,…,0] is refused; package gsvh reads those.
func (e *Expr) At(re, im *big.Rat) (*Expr, error) {
	if e.root.has(kindWord) {
		return nil, refusal.Inputf("the function has single-valued words")
	}
	root := e.root
	for k, y := range map[kind]*big.Rat{kindZ: im, kindZb: new(big.Rat).Neg(im)} {
		value := apply(kindSum, rational(re), apply(kindProduct, rational(y), apply(kindImaginaryUnit)))
		root = root.replaced(k, func(*node) *node { return value })
	}
	return &Expr{root: root}, nil
}

// InBasis returns e with its multiple zeta values written in the basis of package
// mzv, as far as that reaches.
func (e *Expr) InBasis(ctx context.Context) *Expr {
	var reducer reduce.Reducer
	return &Expr{root: e.root.replaced(kindZeta, func(n *node) *node {
		if _, isGenerator := mzv.Generator(mzv.Composition(n.indices)); !isGenerator {
			if number, err := reducer.Zeta(ctx, mzv.Composition(n.indices)); err == nil {
				return FromNumber(number).root
			}
		}
		return n
	})}
}

// Rational returns the parts of e if it is plain arithmetic in exact rational
// numbers and i.
func (e *Expr) Rational() (re, im *big.Rat, ok bool) {
	if e.root.has(kindZeta, kindPolylog, kindHyperlog) {
		return nil, nil, false
	}
	v, err := newPass(context.Background(), 64, nil).evaluate(e.root)
	if err != nil || v.exact == nil {
		return nil, nil, false
	}
	return v.exact.Re, v.exact.Im, true
}
