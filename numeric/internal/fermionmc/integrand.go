package fermionmc

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
)

type edge struct {
	from, to int
	weight   float64
}

// An integrand is a logarithmic graph whose fermion lines are traced.
type integrand struct {
	vertices int
	// edges start with the fermions, line by line along the arrows.
	edges    []edge
	lines    []int // their lengths
	fermions int
	// prefactor holds the sign of the decompletion and the Γ functions.
	prefactor float64

	// traces lists the γ trace of each pairing, in the order of [eachPairing].
	traces []float64
	// sectors[s] is the tropical integral over the orders of the set s of edges,
	// divided by falloff[s] unless s has all edges.
	sectors, falloff []float64
}

func newIntegrand(ctx context.Context, g *graph.Graph) (*integrand, error) {
	var four graph.Dimension
	loops, err := g.FermionLoops()
	if err != nil {
		return nil, err
	}
	if err := g.CheckConvergence(ctx, four); err != nil {
		return nil, err
	}
	// The check of convergence has seen the errors of these two.
	kind, _ := g.Kind(four)
	powers, _ := g.Powers(four)
	f := &integrand{vertices: len(g.Vertices), prefactor: 1}
	infinity := -1
	if kind == graph.CompletedPeriod {
		infinity = 0
		if len(loops) > 0 {
			// Two slashes to and from a far point x give −x².
			infinity, f.prefactor = g.Edges[loops[0][0]].To, -1
			loops[0] = loops[0][2:]
		}
	}
	order := slices.Concat(loops...)
	for _, loop := range loops {
		f.lines, f.fermions = append(f.lines, len(loop)), f.fermions+len(loop)
	}
	for i, e := range g.Edges {
		if !e.Fermion && e.From != infinity && e.To != infinity && !powers[i].IsZero() {
			order = append(order, i)
		}
	}
	for _, i := range order {
		weight, _ := powers[i].Limit().Float64()
		if weight <= 0 {
			return nil, graph.OutOfReachf("Monte Carlo needs positive powers, but %s has the power %v", g.DescribeEdge(i), powers[i])
		}
		f.add(g.Edges[i], weight)
	}
	return f, nil
}

func (f *integrand) add(e graph.Edge, weight float64) {
	f.edges = append(f.edges, edge{e.From, e.To, weight})
	if e.Fermion {
		weight += 0.5
	}
	f.prefactor /= math.Gamma(weight)
}

func (f *integrand) vanishes() bool {
	return slices.ContainsFunc(f.lines, func(length int) bool { return length%2 == 1 })
}

// prepare fills the tables.
func (f *integrand) prepare(ctx context.Context) error {
	if len(f.edges) > maxEdges || f.fermions > maxFermionEdges {
		return graph.Inputf("the graph has %d edges to sample, %d of them fermions; the limits of Monte Carlo are %d and %d",
			len(f.edges), f.fermions, maxEdges, maxFermionEdges)
	}
	eachPairing(1<<f.fermions-1, make([]int, f.fermions), 0, func(pair []int) {
		if ctx.Err() == nil {
			f.traces = append(f.traces, contractedTrace(f.lines, pair))
		}
	})
	return f.tabulateSectors(ctx)
}

// tabulateSectors follows M. Borinsky, arXiv:2008.12310. When the α of a set of
// edges grow by a factor, the integrand falls like its power −ω. If the set holds
// an odd number of fermions, one is paired outside it, which gains a further 1/2.
func (f *integrand) tabulateSectors(ctx context.Context) error {
	all := uint(1)<<len(f.edges) - 1
	f.sectors, f.falloff = make([]float64, all+1), make([]float64, all+1)
	f.sectors[0] = 1
	component := make(components, f.vertices)
	for set := uint(1); set <= all; set++ {
		if set%(1<<14) == 0 && ctx.Err() != nil {
			break
		}
		component.reset()
		omega := float64(bits.OnesCount(set&(1<<f.fermions-1))%2) / 2
		for rest := set; rest != 0; rest &= rest - 1 {
			e := f.edges[bits.TrailingZeros(rest)]
			if omega -= e.weight; component.join(e.from, e.to) {
				omega += 2
			}
			f.sectors[set] += f.sectors[set&^(rest&-rest)]
		}
		if set != all {
			f.falloff[set] = omega
			f.sectors[set] /= omega
		}
	}
	return ctx.Err()
}

// components labels each vertex by its connected component.
type components []int

func (c components) reset() {
	for v := range c {
		c[v] = v
	}
}

// join adds an edge, and reports whether it joined two components.
func (c components) join(u, v int) bool {
	kept, dropped := c[u], c[v]
	for w, label := range c {
		if label == dropped {
			c[w] = kept
		}
	}
	return kept != dropped
}
