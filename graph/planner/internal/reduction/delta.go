package reduction

// An index that is repeated within an edge is dropped from the numerator form,
// and is a Laplacian in the differential form (the paper's Qbb). The Laplacian of
// a plain edge is a δ distribution (Qdelta), which contracts the edge. Any further
// derivatives move to the neighbouring edges by parts, where they may make new δs.

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// maxDrafts bounds the graphs that integration by parts may produce.
const maxDrafts = 1024

// A draft is a multiple of a graph whose indices still have names.
type draft struct {
	source      *graph.Graph
	dim         graph.Dimension
	coefficient eps.Rational
	internal    bitset.Set
	edges       []draftEdge
}

// A draftEdge may have both forms: the derivatives then act on the numerator.
type draftEdge struct {
	graph.Edge
	origin int // in the source
	power  eps.Rational
}

// base is the power before the derivatives act.
func (e draftEdge) base() eps.Rational { return e.power.Sub(eps.Frac(len(e.Deriv), 2)) }

// withoutPair removes an index that occurs twice, if there is one.
func withoutPair(names []string) ([]string, bool) {
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			return slices.DeleteFunc(slices.Clone(names), func(other string) bool { return other == name }), true
		}
	}
	return names, false
}

func (d draft) withoutDeltas() (finished []draft, err error) {
	for pending, count := []draft{d}, 0; len(pending) > 0; count++ {
		d, pending = pending[0], pending[1:]
		delta := d.dropPairs()
		switch {
		case count > maxDrafts:
			return nil, graph.Inputf("the derivatives of the delta edges give more than the limit of %d graphs", maxDrafts)
		case d.coefficient.IsZero():
		case delta < 0:
			finished = append(finished, d)
		default:
			next, err := d.integrateDelta(delta)
			if err != nil {
				return nil, err
			}
			pending = append(pending, next...)
		}
	}
	return finished, nil
}

// dropPairs removes repeated indices until it meets a δ edge. It returns the
// position of that edge, or −1.
func (d *draft) dropPairs() int {
	d.edges = slices.Clone(d.edges)
	for i := range d.edges {
		e := &d.edges[i]
		for found := true; found; {
			e.Index, found = withoutPair(e.Index)
		}
		for len(e.Index) == 0 {
			rest, found := withoutPair(e.Deriv)
			if !found {
				break
			}
			excess := e.base().Sub(d.dim.Lambda())
			if excess.IsZero() {
				return i
			}
			d.coefficient = d.coefficient.Mul(eps.Int(4)).Mul(e.base()).Mul(excess)
			e.Deriv = rest
		}
	}
	return -1
}

// integrateDelta integrates over one end of a δ edge. In the measure of a plan
// the Laplacian of a plain edge is −4δ.
func (d draft) integrateDelta(i int) (drafts []draft, err error) {
	delta := d.edges[i]
	derivatives, _ := withoutPair(delta.Deriv)
	d.edges = slices.Concat(d.edges[:i], d.edges[i+1:])
	d.coefficient = d.coefficient.Mul(eps.Int(-4))
	gone, kept := delta.From, delta.To
	if d.internal.Has(delta.To) {
		gone, kept = kept, gone
		d.coefficient = d.coefficient.Mul(eps.Int(-1).Pow(len(derivatives)))
	}
	if !d.internal.Has(gone) {
		return nil, nil // The external vertices are apart.
	}
	drafts = []draft{d}
	for _, name := range derivatives {
		if drafts = differentiate(drafts, gone, name); len(drafts) > maxDrafts {
			break
		}
	}
	for k := range drafts {
		if err := drafts[k].identify(gone, kept, delta); err != nil {
			return nil, err
		}
	}
	return drafts, nil
}

// differentiate applies the product rule at a vertex.
func differentiate(drafts []draft, v int, name string) (terms []draft) {
	for _, d := range drafts {
		for i, e := range d.edges {
			if e.From != v && e.To != v {
				continue
			}
			term := d
			if e.From == v {
				term.coefficient = d.coefficient.Neg()
			}
			e.Deriv, e.power = append(slices.Clone(e.Deriv), name), e.power.Add(eps.Frac(1, 2))
			term.edges = slices.Clone(d.edges)
			term.edges[i] = e
			terms = append(terms, term)
		}
	}
	return terms
}

// identify moves the edges of one vertex to another. A self-loop vanishes if its
// power is negative, or by continuation if it depends on ε.
func (d *draft) identify(gone, kept int, delta draftEdge) error {
	d.internal &^= bitset.Of(gone)
	for i := range d.edges {
		e := &d.edges[i]
		if e.From == gone {
			e.From = kept
		}
		if e.To == gone {
			e.To = kept
		}
		if e.From != e.To {
			continue
		}
		if e.power.Degree() == 0 && e.power.Limit().Sign() >= 0 {
			return graph.Inputf("the integral diverges: %s is a delta distribution, which turns %s into a self-loop",
				d.source.DescribeEdge(delta.origin), d.source.DescribeEdge(e.origin))
		}
		d.coefficient = eps.Rational{}
	}
	return nil
}
