package closedform

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/hyperlog"
	"github.com/feynperiod/feynperiod/symbolic"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// An expansion is a [gsvh.Expansion] arranged for many evaluations. It does not
// change once it is built.
type expansion struct {
	groups    []*group
	words     hyperlog.Words // in the letters of gsvh.Pole
	poleOrder int            // the most factors in one denominator that vanish on curves
	// general is as for a [gsvh.Function]. It marks the curves of the letters and denominators.
	general bool
	curves  [curveCount]bool
}

// A group is a rational function, with coprime integers in its numerator, times a
// sum of terms.
type group struct {
	factor gsvh.Rational
	terms  []term
}

// A term is coefficient · constant · log(y·yb)^logs · G(word; 1) · G(second; 1).
type term struct {
	coefficient  *big.Rat
	constant     mzv.Monomial
	logs         int
	word, second []gsvh.Pole
	places       [2]place
}

// A place is a position among the values of the words, which may need conjugating.
type place struct {
	position   int
	conjugated bool
}

func expand(ctx context.Context, f *gsvh.Function, chart gsvh.Chart) (*expansion, error) {
	source, err := symbolic.Expand(ctx, f, chart)
	if err != nil {
		return nil, err
	}
	e, byFactor := &expansion{general: f.IsGeneral()}, map[string]*group{}
	for _, t := range source.Terms {
		content, factor := t.Factor.SplitContent()
		name := fmt.Sprint(factor)
		if byFactor[name] == nil {
			byFactor[name] = &group{factor: factor}
			e.groups = append(e.groups, byFactor[name])
		}
		g := byFactor[name]
		g.terms = append(g.terms, term{content, t.Constant, t.Logs, t.Word, t.Second, [2]place{e.addWord(t.Word), e.addWord(t.Second)}})
		order := 0
		for curve, n := range curveExponents(factor) {
			order, e.curves[curve] = order+n, e.curves[curve] || e.general && (n > 0 || slices.Contains(t.Word, gsvh.AtAxis+gsvh.Pole(curve)))
		}
		e.poleOrder = max(e.poleOrder, order)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return e, nil
}

// addWord keeps, of a word and its conjugate, the one that ends in 1/y. That
// halves the work, and keeps the suffixes shared.
func (e *expansion) addWord(word []gsvh.Pole) place {
	conjugated := len(word) > 0 && word[len(word)-1] == gsvh.InverseYb
	letters := make([]byte, len(word))
	for i, pole := range word {
		if conjugated && pole != gsvh.Origin {
			pole = gsvh.InverseY + gsvh.InverseYb - pole
		}
		letters[i] = byte(pole)
	}
	return place{e.words.Add(letters), conjugated}
}
