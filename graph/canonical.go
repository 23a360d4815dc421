package graph

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph/internal/canon"
)

// Key returns a text that two valid graphs share exactly if they differ only by the
// names of the vertices, the order of the edges and the direction of scalar edges.
// Formulas and indices are compared as text, and the dimension is left out.
func (g *Graph) Key() string {
	c := g.canonical()
	var key strings.Builder
	fmt.Fprint(&key, len(c.Vertices), c.External)
	for _, e := range c.Edges {
		fmt.Fprintf(&key, ";%d %d%s", e.From, e.To, e.Attributes())
	}
	return key.String()
}

// canonical returns g with its vertices renamed "0", "1", … in a canonical order,
// the external ones first, and its edges sorted.
func (g *Graph) canonical() *Graph {
	position := make([]int, len(g.Vertices))
	for i, v := range g.coloured().Canonical().Order {
		position[v] = i
	}
	c := g.Clone()
	c.Vertices = New(len(g.Vertices), nil).Vertices
	for i, v := range c.External {
		c.External[i] = position[v]
	}
	for i := range c.Edges {
		e := &c.Edges[i]
		e.From, e.To, e.Line = position[e.From], position[e.To], 0
		if !e.directed() && e.From > e.To {
			e.From, e.To = e.To, e.From
		}
	}
	slices.SortFunc(c.Edges, func(a, b Edge) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(a.Attributes(), b.Attributes()))
	})
	return c
}

func (e Edge) directed() bool { return e.Fermion || len(e.Indices()) > 0 }

// coloured gives each bundle of parallel edges the rank of its description.
func (g *Graph) coloured() *canon.Graph {
	bundles := map[[2]int][]string{}
	for _, e := range g.Edges {
		forward, backward := [2]int{e.From, e.To}, [2]int{e.To, e.From}
		bundles[forward] = append(bundles[forward], e.Attributes())
		if !e.directed() {
			bundles[backward] = append(bundles[backward], e.Attributes())
		}
	}
	descriptions := map[[2]int]string{}
	for pair, labels := range bundles {
		slices.Sort(labels)
		descriptions[pair] = strings.Join(labels, ";")
	}
	ranked := slices.Compact(slices.Sorted(maps.Values(descriptions)))
	c := canon.New(len(g.Vertices))
	for pair, description := range descriptions {
		rank, _ := slices.BinarySearch(ranked, description)
		c.SetArc(pair[0], pair[1], uint64(rank+1))
	}
	for v := range g.Vertices {
		c.SetVertex(v, uint64(len(g.External)))
	}
	for role, v := range g.External {
		c.SetVertex(v, uint64(role))
	}
	return c
}
