package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
)

// A writer holds a valid graph on its way into a format.
type writer struct {
	*graph.Graph
	momentum bool
	format   Format
	notes    []string
}

func (w *writer) notef(format string, args ...any) {
	w.notes = append(w.notes, fmt.Sprintf(format, args...))
}

func (w *writer) cannotHold(what string) error {
	return fmt.Errorf("the format %s cannot hold %s; the formats graph, edges, csv and dot hold everything", w.format, what)
}

func (w *writer) uses(key string) bool {
	return slices.ContainsFunc(w.Edges, func(e graph.Edge) bool { return attributeValue(e, key) != "" })
}

// plainPower is the power of an edge without attributes.
func (w *writer) plainPower() eps.Rational {
	if w.momentum {
		return eps.Int(1)
	}
	return w.Dimension(nil).Lambda()
}

// scalarPowers returns the powers of the edges, for formats that know no spin.
func (w *writer) scalarPowers() ([]eps.Rational, error) {
	if w.HasFermions() || w.HasIndices() {
		return nil, w.cannotHold("fermions or indices")
	}
	powers, err := w.Powers(w.Dimension(nil))
	if err != nil {
		return nil, err
	}
	for i, e := range w.Edges {
		if e.Power == nil && e.Weight == nil {
			powers[i] = w.plainPower()
		}
	}
	return powers, nil
}

// requirePlain checks the graph for a format that holds bare edges, and at most
// the given number of external vertices.
func (w *writer) requirePlain(externals int) error {
	if len(w.External) > externals {
		return w.cannotHold("the external vertices")
	}
	powers, err := w.scalarPowers()
	if err != nil {
		return err
	}
	for i, power := range powers {
		if !power.Equal(w.plainPower()) {
			return w.cannotHold("the power of " + w.DescribeEdge(i))
		}
	}
	w.noteDimension()
	if w.momentum {
		w.notef("the format %s does not say that the graph is in momentum space", w.format)
	}
	return nil
}

func (w *writer) noteDimension() {
	if dim := w.Dimension(nil); !dim.Value().Equal(eps.Int(4)) {
		w.notef("the format %s does not hold the dimension; read it with --dim %s", w.format, dim)
	}
}

// numbers gives the vertices consecutive numbers from first on. Numeric names
// keep their order.
func (w *writer) numbers(first int) []int {
	sorted := slices.SortedFunc(slices.Values(w.Vertices), func(a, b string) int {
		return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	})
	numbers := make([]int, len(w.Vertices))
	for v, name := range w.Vertices {
		numbers[v] = first + slices.Index(sorted, name)
	}
	return numbers
}

// numberedEdges lists the edges by the [writer.numbers] of their ends.
func (w *writer) numberedEdges(first int) [][2]int {
	numbers := w.numbers(first)
	edges := make([][2]int, len(w.Edges))
	for i, e := range w.Edges {
		edges[i] = [2]int{numbers[e.From], numbers[e.To]}
	}
	return edges
}
