// Package graphtest makes random constructible graphs, for property tests of the
// engines and of other interpreters of a plan.
package graphtest

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/weights"
)

// A Shape says what kind of graph is wanted. All its powers of squared distances
// are integers at ε = 0 if the dimension is even.
type Shape struct {
	Dim graph.Dimension
	// Internal is the number of internal vertices, at least 1.
	Internal int
	// Spin is the number of free indices, and Contractions that of contracted ones.
	Spin, Contractions int
	// Divergent asks for divergences, all of which the dimension regulates.
	// Otherwise the graph converges.
	Divergent bool
}

// Function returns a graphical function that the rules R1 to R4 construct.
// It panics if it finds no graph of the shape.
func Function(r *rand.Rand, shape Shape) *graph.Graph { return sample(r, shape, 3) }

// TwoPoint returns a two-point function that is the integral of such a function.
// It panics as [Function] does.
func TwoPoint(r *rand.Rand, shape Shape) *graph.Graph { return sample(r, shape, 2) }

const maxTries = 100_000

func sample(r *rand.Rand, shape Shape, external int) *graph.Graph {
	for range maxTries {
		d := draft{Shape: shape, random: r, graph: graph.New(3, nil)}
		d.graph.Dim, d.graph.External = &shape.Dim, []int{0, 1, 2}[:external]
		d.function([3]int{0, 1, 2}, shape.Internal-3+external)
		if d.decorate() && d.acceptable() {
			return d.graph
		}
	}
	panic(fmt.Sprintf("graphtest: no graph of the shape %+v", shape))
}

type draft struct {
	Shape
	random *rand.Rand
	graph  *graph.Graph
}

func (d *draft) ceilLambda() int {
	whole, _ := d.Dim.Lambda().Limit().Float64()
	return int(whole + 0.999)
}

// join adds an edge of power λ − k, in a random direction.
func (d *draft) join(u, v, k int) {
	if d.random.IntN(2) == 0 {
		u, v = v, u
	}
	d.graph.Edges = append(d.graph.Edges, weights.Edge(u, v, d.Dim.Lambda().Sub(eps.Int(k)), d.Dim))
}

// function adds edges from z to the other external vertices, and so many internal ones.
func (d *draft) function(external [3]int, internal int) {
	for _, v := range external[:2] {
		switch roll := d.random.IntN(12); {
		case roll == 0:
			d.join(v, external[2], d.ceilLambda()+1)
		case roll < 3 && d.Divergent:
			d.join(v, external[2], 0)
			d.join(v, external[2], d.ceilLambda()-1)
		case roll < 8 || internal == 0:
			d.join(v, external[2], d.random.IntN(d.ceilLambda()))
		}
	}
	if internal > 1 && d.random.IntN(4) == 0 {
		first := 1 + d.random.IntN(internal-1)
		d.appendEdge(external, first)
		internal -= first
	}
	if internal > 0 {
		d.appendEdge(external, internal)
	}
}

func (d *draft) appendEdge(external [3]int, internal int) {
	at := d.random.IntN(3)
	v := d.graph.Vertex(fmt.Sprint(len(d.graph.Vertices)))
	d.join(v, external[at], d.random.IntN(d.ceilLambda())*d.random.IntN(2))
	external[at] = external[2]
	external[2] = v
	d.function(external, internal-1)
}

// decorate puts the indices on random edges. Each adds 1/2 to the power, which
// keeps an edge appendable.
func (d *draft) decorate() bool {
	var names []string
	for k := range d.Spin + d.Contractions {
		names = append(names, string(rune('a'+k)))
	}
	for _, name := range append(names, names[d.Spin:]...) {
		e := &d.graph.Edges[d.random.IntN(len(d.graph.Edges))]
		if slices.Contains(e.Indices(), name) {
			return false
		}
		if len(e.Deriv) > 0 || len(e.Index) == 0 && d.random.IntN(2) == 0 {
			e.Deriv = append(e.Deriv, name)
		} else {
			e.Index = append(e.Index, name)
		}
		power, _ := e.PowerIn(d.Dim)
		e.Power = graph.Constant(power.Add(eps.Frac(1, 2)))
	}
	return true
}

func (d *draft) acceptable() bool {
	divergences, err := d.graph.Divergences(context.Background(), d.Dim)
	return err == nil && len(divergences) > 0 == d.Divergent &&
		!slices.ContainsFunc(divergences, func(region graph.Divergence) bool { return weights.OnPole(d.graph, region) })
}
