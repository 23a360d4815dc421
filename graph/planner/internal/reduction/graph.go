// Package reduction plans graphs with spin by the reductions R1 to R4 of the
// paper's section "Constructible graphs".
//
// Such graphs have no completion, so a function has the three external vertices
// 0, 1 and z. Whatever turns out to be scalar goes to the package conformal.
//
// Each edge is a [propagator.Propagator], and a contracted index is a link between
// two slots, carried out as soon as one step holds both. Because a propagator is
// a whole polynomial, neither a change of form nor an insertion splits the graph
// into a sum. Only the last resorts do: duals, and the expansion of links.
//
// Steps are written while searching, and each integration is checked by power
// counting as it is written. A graph may converge though no plan of it does; the
// caller then tries again with a regulator.
package reduction

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/weights"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/propagator"
)

// A Graph is a multiple of a Feynman graph in a fixed dimension. Its methods
// return changed copies. Vertices keep the numbers that the user's graph gave them.
type Graph struct {
	dim      graph.Dimension
	names    []string
	external []int
	internal bitset.Set
	edges    []edge
	// links are contractions ∂/∂t_A · ∂/∂t_B that apply to the whole integrand.
	links  []plan.Pair
	factor assembly.Factor
}

type edge struct {
	propagator.Propagator
	from, to int
	line     int
}

func (e edge) ends() bitset.Set { return bitset.Of(e.from, e.to) }

func (e edge) parallel(other edge) bool { return other.ends() == e.ends() }

// towards returns the same edge, directed to its end v.
func (e edge) towards(v int) edge {
	if e.to != v {
		e.Propagator, e.from, e.to = e.Reversed(), e.to, e.from
	}
	return e
}

func (e edge) carries(slot plan.Slot) bool {
	return len(e.Numerator) > 0 && e.Numerator[0].Monomial.Degree(slot) > 0
}

func (g Graph) vertices() bitset.Set { return g.internal | bitset.Of(g.external...) }

func (g Graph) vanishes() bool { return g.factor.Rational.IsZero() }

func (g Graph) scalar() bool {
	return !slices.ContainsFunc(g.edges, func(e edge) bool { return e.Rank() > 0 })
}

func (g Graph) adjacency() bitset.Adjacency {
	adjacent := make(bitset.Adjacency, len(g.names))
	for _, e := range g.edges {
		adjacent.Join(e.from, e.to)
	}
	return adjacent
}

// framed returns g with other external vertices.
func (g Graph) framed(external ...int) Graph {
	g.external, g.internal = external, g.vertices()&^bitset.Of(external...)
	return g
}

func (g Graph) with(edges ...edge) Graph {
	g.edges = slices.Concat(g.edges, edges)
	return g
}

// split separates the chosen edges, with the links that involve no others, from
// the rest. Both keep all vertices, and the rest keeps the factor.
func (g Graph) split(chosen func(edge) bool) (part, rest Graph) {
	part, rest = g, g
	part.edges, part.links, part.factor = nil, nil, assembly.Unit()
	rest.edges, rest.links = nil, nil
	for _, e := range g.edges {
		if chosen(e) {
			part.edges = append(part.edges, e)
		} else {
			rest.edges = append(rest.edges, e)
		}
	}
	for _, link := range g.links {
		if rest.involves(link) {
			rest.links = append(rest.links, link)
		} else {
			part.links = append(part.links, link)
		}
	}
	return part, rest
}

// around splits off some internal vertices with all their edges.
func (g Graph) around(vertices bitset.Set) (part, rest Graph) {
	part, rest = g.split(func(e edge) bool { return e.ends()&vertices != 0 })
	part.internal, rest.internal = vertices, g.internal&^vertices
	return part, rest
}

func (g Graph) involves(link plan.Pair) bool {
	return slices.ContainsFunc(g.edges, func(e edge) bool { return e.carries(link.A) || e.carries(link.B) })
}

// openRanks counts for each slot the indices that the links leave.
func (g Graph) openRanks() map[plan.Slot]int {
	ranks := map[plan.Slot]int{}
	for _, e := range g.edges {
		for slot, rank := range e.Numerator.Ranks() {
			ranks[slot] += rank
		}
	}
	for _, link := range g.links {
		ranks[link.A]--
		ranks[link.B]--
	}
	maps.DeleteFunc(ranks, func(_ plan.Slot, rank int) bool { return rank == 0 })
	return ranks
}

func (g Graph) rank() (rank int) {
	for _, e := range g.edges {
		rank += e.Rank()
	}
	return rank - 2*len(g.links)
}

// scaling is the power with which the integral scales, the paper's λN.
func (g Graph) scaling() eps.Rational {
	power := g.dim.Half().Mul(eps.Int(-g.internal.Len()))
	for _, e := range g.edges {
		power = power.Add(e.Power)
	}
	return power
}

// closed returns the period that equals the two-point function g on average. The
// edge that it adds is 1 at unit distance.
func (g Graph) closed() Graph {
	closing := propagator.New(g.dim.Half().Sub(g.scaling()))
	return g.with(edge{Propagator: closing, from: g.external[0], to: g.external[1]}).framed()
}

func (g Graph) key() string {
	var key strings.Builder
	fmt.Fprint(&key, g.external, g.internal, g.links, g.factor.Rational, g.factor.Class())
	for _, e := range g.edges {
		fmt.Fprint(&key, ";", e.from, e.to, " ", e.Power)
		for _, t := range e.Numerator {
			fmt.Fprintf(&key, "+%v%s%q", t.Factor.Rational, t.Factor.Class(), t.Monomial)
		}
	}
	return key.String()
}

// outline returns a graph with the powers and ranks of g, for power counting and
// for display. It leaves out the vertices without edges.
func (g Graph) outline() *graph.Graph {
	outline := &graph.Graph{Dim: &g.dim}
	adjacent := g.adjacency()
	for _, v := range g.external {
		if adjacent[v] != 0 {
			outline.External = append(outline.External, outline.Vertex(g.names[v]))
		}
	}
	names := g.indexNames()
	for _, e := range g.edges {
		drawn := weights.Edge(outline.Vertex(g.names[e.from]), outline.Vertex(g.names[e.to]), e.Power, g.dim)
		drawn.Line = e.line
		ranks := e.Numerator.Ranks()
		for _, slot := range slices.Sorted(maps.Keys(ranks)) {
			drawn.Index = append(drawn.Index, names[slot][:ranks[slot]]...)
			names[slot] = names[slot][ranks[slot]:]
		}
		outline.Edges = append(outline.Edges, drawn)
	}
	return outline
}

// indexNames invents a name for each index of each slot, the same for two that are linked.
func (g Graph) indexNames() map[plan.Slot][]string {
	names := map[plan.Slot][]string{}
	for i, link := range g.links {
		names[link.A] = append(names[link.A], fmt.Sprint("c", i))
		names[link.B] = append(names[link.B], fmt.Sprint("c", i))
	}
	for slot, rank := range g.openRanks() {
		for k := range rank {
			names[slot] = append(names[slot], fmt.Sprint(slot, "_", k))
		}
	}
	return names
}

// Integral returns the outline of g, unless nothing is left to integrate.
func (g Graph) Integral() (*graph.Graph, bool) {
	if g.internal == 0 {
		return nil, false
	}
	return g.outline(), true
}
