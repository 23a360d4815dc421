package expr

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
)

// A Series is a formula expanded in ε and in tensor structures.
type Series struct {
	// Terms come by rising order, then by structure. There is one at least.
	Terms []Term
	// If Truncated is set, the series says nothing about ε^Remainder and beyond.
	Truncated bool
	Remainder int
	// Notes say how text that can mean two things was read.
	Notes []string
}

// A Term is Coefficient · ε^Order · Structure.
type Term struct {
	Order int
	// Structure is such as "g(a,b)*z1(c)", or "" for a scalar. Metrics come first,
	// and then all is in the order of the indices.
	Structure   string
	Coefficient *Expr
}

// ParseSeries reads a formula as [Parse] does, which may also have ε, O(ε^k), the
// structures g(a,b), z1(a) and z2(a), and the variables z and zb. A formula that is
// no polynomial in ε and 1/ε, such as Gamma(eps)/(1-2*eps), is expanded through
// the given order.
func ParseSeries(ctx context.Context, text string, dialect Dialect, order int) (Series, error) {
	s, err := newSource(text)
	if err != nil {
		return Series{}, err
	}
	p := &parser{scanner: scanner{source: s, end: len(s.text)}, ctx: ctx, dialect: dialect, hasVariables: true}
	root := p.statement()
	if err := cmp.Or(ctx.Err(), p.err); err != nil {
		return Series{}, err
	}
	expanded, err := expandThrough(root, order)
	if err != nil {
		return Series{}, err
	}
	series := Series{Truncated: expanded.known < allOrders, Remainder: expanded.known, Notes: p.notes}
	for _, name := range slices.SortedFunc(maps.Keys(expanded.terms), termName.compare) {
		series.Terms = append(series.Terms, Term{name.order, name.structure, &Expr{root: withExactShortDecimals(expanded.terms[name])}})
	}
	if series.Terms == nil {
		series.Terms = []Term{{Order: min(0, expanded.known-1), Coefficient: &Expr{root: integer(0)}}}
	}
	return series, nil
}

// A termName is a power of ε and a structure.
type termName struct {
	order     int
	structure string
}

func (n termName) compare(other termName) int {
	return cmp.Or(cmp.Compare(n.order, other.order), cmp.Compare(n.structure, other.structure))
}

func (n termName) times(other termName) termName {
	factors := strings.FieldsFunc(n.structure+"*"+other.structure, func(char rune) bool { return char == '*' })
	slices.SortFunc(factors, func(a, b string) int {
		return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[len("z1"):], b[len("z1"):]), cmp.Compare(a, b))
	})
	return termName{n.order + other.order, strings.Join(factors, "*")}
}
