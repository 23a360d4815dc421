package planner

// In four dimensions any seven points are linearly dependent on the light cone, so the
// determinant of their squared distances vanishes. Over the product of all 21 of these, it
// relates graphical functions with three internal vertices. The rule solves for the one
// with most propagators, which has no linear order of integration.

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

const gramPoints = 7

// A gramTerm is a graph in the relation, with its coefficient.
type gramTerm struct {
	completed.Graph
	coefficient int
}

func byGram(t *task) (assembly.Value, error) {
	g := t.graph
	if !t.wantsKernels() || g.IsPeriod() || g.Len() != gramPoints || !g.Dim.Lambda().Equal(eps.Int(1)) {
		return assembly.Value{}, errNotApplicable
	}
	terms := gramTerms(g)
	own := slices.IndexFunc(terms, func(term gramTerm) bool { return sameInside(term.Graph, g) })
	if own < 0 {
		return assembly.Value{}, errNotApplicable
	}
	// The first of each class stands for it, and so the given labelling for its own.
	terms[0], terms[own] = terms[own], terms[0]
	terms = mergeEqual(terms)
	if terms[0].coefficient == 0 || slices.ContainsFunc(terms[1:], func(term gramTerm) bool { return propagators(term.Graph) >= propagators(g) }) {
		return assembly.Value{}, errNotApplicable
	}
	var values []assembly.Value
	noted := len(t.notes)
	for _, term := range terms[1:] {
		v, err := t.solve(term.Graph)
		if err != nil || !term.Converges(t.ctx) {
			return assembly.Value{}, errNotApplicable
		}
		values = append(values, v.Scaled(eps.Frac(-term.coefficient, terms[0].coefficient)))
	}
	t.notes = append(t.notes[:noted], "The Gram determinant of seven points vanishes, which writes the graph as a sum of simpler ones.")
	f := g.Frame()
	extra := func(v int) eps.Rational { return g.Power(v, f[completed.AtZ]).Sub(terms[0].Power(v, f[completed.AtZ])) }
	return t.builder.Sum(values).WithEdges(extra(f[completed.At0]), extra(f[completed.At1])), nil
}

// gramTerms has a graph on the vertices of g for each permutation without a fixed point.
func gramTerms(g completed.Graph) (terms []gramTerm) {
	one, complete := g.LabelOf(eps.Int(1)), g.Copy()
	for u := range gramPoints {
		for v := range u {
			complete.Add(u, v, one-g.Label(u, v))
		}
	}
	image := []int{0, 1, 2, 3, 4, 5, 6}
	var permute func(u, sign int)
	permute = func(u, sign int) {
		if u == gramPoints {
			term := gramTerm{complete.Copy(), sign}
			for u, v := range image {
				term.Join(u, v, -1, one)
			}
			terms = append(terms, term)
		}
		for i := u; i < gramPoints; i++ {
			if image[u], image[i] = image[i], image[u]; image[u] != u {
				permute(u+1, sign*(1-2*min(i-u, 1)))
			}
			image[u], image[i] = image[i], image[u]
		}
	}
	permute(0, 1)
	return terms
}

func sameInside(g, h completed.Graph) bool {
	for u := range g.Internal().All() {
		for v := range g.Len() {
			if g.Label(u, v) != h.Label(u, v) {
				return false
			}
		}
	}
	return true
}

// mergeEqual adds up the terms that are isomorphic, perhaps after a double transposition
// of the external vertices. That keeps the value, since all four have one weight.
func mergeEqual(terms []gramTerm) (merged []gramTerm) {
	positions := map[string]int{}
	for _, term := range terms {
		if _, known := positions[term.Key()]; !known {
			for to := range len(completed.Frame{}) {
				positions[term.Framed(term.Frame().Turned(0, to)).Key()] = len(merged)
			}
			merged = append(merged, gramTerm{Graph: term.Graph})
		}
		merged[positions[term.Key()]].coefficient += term.coefficient
	}
	return merged
}

// propagators counts the edges of positive power at the internal vertices.
func propagators(g completed.Graph) (count int) {
	for _, e := range g.Edges() {
		if e.Label > 0 && (g.Internal().Has(e.U) || g.Internal().Has(e.V)) {
			count++
		}
	}
	return count
}
