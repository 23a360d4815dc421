package graph

// Power counting. For a set S of vertices let
//
//	ω(S) = (D/2)(|S| − 1) − (the powers of the edges inside S).
//
// The integral converges where the vertices of S approach each other if
// ω(S) > 0; S may hold one external vertex. It converges where the vertices
// outside a set T go to infinity if ω(T) > ω(all vertices); T holds all the
// external vertices. This is Proposition 11 of Borinsky and Schnetz, "Graphical
// functions in even dimensions", as the paper quotes it.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// A Divergence is a region in which an integral fails to converge at ε = 0.
type Divergence struct {
	// Vertices approach each other or, if Infrared is set, go to infinity.
	Vertices []int
	Infrared bool
	// Edges are those that scale in this region.
	Edges []int
	// Degree is the power by which the region misses convergence: 0 at ε = 0
	// for a logarithmic divergence, and positive for a worse one.
	Degree eps.Rational
	// Reducible is set if the region consists of smaller ones that diverge or
	// converge independently. It has no pole of its own.
	Reducible bool
}

// CheckConvergence returns an error that names the smallest divergent subgraph
// at ε = 0, if there is one.
func (g *Graph) CheckConvergence(ctx context.Context, dim Dimension) error {
	divergences, err := g.Divergences(ctx, dim)
	if err != nil || len(divergences) == 0 {
		return err
	}
	return Inputf("the integral diverges in D = %s: %s", dim, g.DescribeDivergence(divergences[0]))
}

// DescribeDivergence names the subgraph and its kind of divergence for a message.
func (g *Graph) DescribeDivergence(d Divergence) string {
	strength := "a logarithmic"
	if d.Degree.Limit().Sign() > 0 {
		strength = "a power-like"
	}
	region := "ultraviolet"
	if d.Infrared {
		region = "infrared"
	}
	text := fmt.Sprintf("the subgraph on %s has %s %s divergence", g.names(d.Vertices), strength, region)
	if len(d.Edges) == 1 && len(d.Vertices) == 2 {
		text += ": the pole of " + g.DescribeEdge(d.Edges[0]) + " is too strong to integrate"
	}
	return text
}

// Divergences lists the regions that diverge by power counting at ε = 0: the
// irreducible ones first, and the smaller before the larger. It fails as
// [Graph.Kind] does, or if more than 65,536 sets of vertices may diverge.
func (g *Graph) Divergences(ctx context.Context, dim Dimension) ([]Divergence, error) {
	kind, err := g.Kind(dim)
	if err != nil {
		return nil, err
	}
	powers, err := g.Powers(dim)
	if err != nil {
		return nil, err
	}
	c := counting{Graph: g, half: dim.Half(), powers: powers, adjacent: g.neighbours()}
	c.all = bitset.Below(len(g.Vertices))
	if kind == CompletedPeriod {
		c.all >>= 1 // A set and its complement diverge together, so drop the last vertex.
	}
	c.search = newSubsetSearch(g, dim, powers)
	if err := c.shortDistances(ctx); err != nil {
		return nil, err
	}
	if err := c.largeDistances(ctx); err != nil {
		return nil, err
	}
	slices.SortFunc(c.found, func(a, b Divergence) int {
		switch {
		case a.Reducible && !b.Reducible:
			return 1
		case b.Reducible && !a.Reducible:
			return -1
		}
		return cmp.Or(cmp.Compare(len(a.Vertices), len(b.Vertices)), slices.Compare(a.Vertices, b.Vertices))
	})
	return c.found, nil
}

type counting struct {
	*Graph
	half     eps.Rational
	powers   []eps.Rational
	adjacent bitset.Adjacency
	all      bitset.Set
	search   *subsetSearch
	found    []Divergence
}

func (c *counting) shortDistances(ctx context.Context) error {
	external := bitset.Of(c.External...)
	for _, allowed := range append([]int{-1}, c.External...) {
		var within bitset.Set
		if allowed >= 0 {
			within = bitset.Of(allowed)
		}
		err := c.search.each(ctx, within, c.all&^external, 0, func(s bitset.Set) {
			if s.Len() >= 2 && s != c.all {
				inside, omega := c.omega(s)
				c.record(Divergence{Vertices: s.Members(), Edges: inside, Degree: omega.Neg(), Reducible: !c.biconnected(s)})
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *counting) largeDistances(ctx context.Context) error {
	external := bitset.Of(c.External...)
	if external == 0 {
		return nil
	}
	_, whole := c.omega(c.all)
	return c.search.each(ctx, external, c.all&^external, approximate(whole), func(near bitset.Set) {
		far := c.all &^ near
		if far == 0 {
			return
		}
		_, omega := c.omega(near)
		d := Divergence{Vertices: far.Members(), Infrared: true, Degree: whole.Sub(omega), Reducible: !c.adjacent.Connected(far)}
		for i, e := range c.Edges {
			if far&bitset.Of(e.From, e.To) != 0 {
				d.Edges = append(d.Edges, i)
			}
		}
		c.record(d)
	})
}

func (c *counting) record(d Divergence) {
	if d.Degree.Limit().Sign() >= 0 {
		c.found = append(c.found, d)
	}
}

// biconnected tells whether s is irreducible: ω adds up over the blocks of s.
func (c *counting) biconnected(s bitset.Set) bool {
	for v := range s.All() {
		if !c.adjacent.Connected(s &^ bitset.Of(v)) {
			return false
		}
	}
	return c.adjacent.Connected(s)
}

func (c *counting) omega(s bitset.Set) (inside []int, omega eps.Rational) {
	omega = c.half.Mul(eps.Int(s.Len() - 1))
	for i, e := range c.Edges {
		if s.Has(e.From) && s.Has(e.To) {
			inside = append(inside, i)
			omega = omega.Sub(c.powers[i])
		}
	}
	return inside, omega
}

func approximate(x eps.Rational) float64 {
	value, _ := x.Limit().Float64()
	return value
}
