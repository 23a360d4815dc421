package closedform

import (
	"context"
	"fmt"
	"math/big"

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
	axisOrder int            // the highest power of y−yb in a denominator
}

// A group is a rational function, with coprime integers in its numerator, times a
// sum of terms.
type group struct {
	factor gsvh.Rational
	terms  []term
}

// A term is coefficient · constant · log(y·yb)^logs · G(word; 1).
type term struct {
	coefficient *big.Rat
	constant    mzv.Monomial
	logs        int
	word        []gsvh.Pole
	// G is the value at this position of the expansion's words, or its conjugate.
	position   int
	conjugated bool
}

func expand(ctx context.Context, f *gsvh.Function, chart gsvh.Chart) (*expansion, error) {
	source, err := symbolic.Expand(ctx, f, chart)
	if err != nil {
		return nil, err
	}
	e, byFactor := new(expansion), map[string]*group{}
	for _, t := range source.Terms {
		content, factor := t.Factor.SplitContent()
		name := fmt.Sprint(factor)
		if byFactor[name] == nil {
			byFactor[name] = &group{factor: factor}
			e.groups = append(e.groups, byFactor[name])
		}
		position, conjugated := e.addWord(t.Word)
		g := byFactor[name]
		g.terms = append(g.terms, term{content, t.Constant, t.Logs, t.Word, position, conjugated})
		e.axisOrder = max(e.axisOrder, factor.Denominator.Difference)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return e, nil
}

// addWord keeps, of a word and its conjugate, the one that ends in 1/y. That
// halves the work, and keeps the suffixes shared.
func (e *expansion) addWord(word []gsvh.Pole) (position int, conjugated bool) {
	conjugated = len(word) > 0 && word[len(word)-1] == gsvh.InverseYb
	letters := make([]byte, len(word))
	for i, pole := range word {
		if conjugated && pole != gsvh.Origin {
			pole = gsvh.InverseY + gsvh.InverseYb - pole
		}
		letters[i] = byte(pole)
	}
	return e.words.Add(letters), conjugated
}
