package tropical

import (
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
)

// A form writes the vector along an edge, a distance or a momentum, as a sum of the
// vectors that are integrated and, after those, of the external ones. The forms of a
// graph are totally unimodular: in any basis of edges their entries are 0 and ±1.
type form []int8

func (f form) add(factor int8, g form) {
	for i := range f {
		f[i] += factor * g[i]
	}
}

// first is the position of the first entry that is not 0, or the length.
func (f form) first() int {
	for i, c := range f {
		if c != 0 {
			return i
		}
	}
	return len(f)
}

// pivot changes the variables so that the one in the given column becomes the
// vector of by, which must not be one of the forms itself.
func pivot(forms []form, by form, column int) {
	for _, f := range forms {
		if factor := f[column] * by[column]; factor != 0 {
			f.add(-factor, by)
			f[column] = factor
		}
	}
}

// distances returns the forms of position space. The first terminal is the origin.
func distances(g *graph.Graph, terminals []int) []form {
	var order []int
	for v := range g.Vertices {
		if !slices.Contains(terminals, v) {
			order = append(order, v)
		}
	}
	order = append(order, terminals[1:]...)
	forms := make([]form, len(g.Edges))
	for i, e := range g.Edges {
		forms[i] = make(form, len(order))
		if k := slices.Index(order, e.To); k >= 0 {
			forms[i][k] = 1
		}
		if k := slices.Index(order, e.From); k >= 0 {
			forms[i][k] = -1
		}
	}
	return forms
}

// momenta returns the forms of momentum space. The edges outside a spanning tree
// carry the loop momenta, and the external ones leave at the first terminal.
func momenta(g *graph.Graph, terminals []int) ([]form, error) {
	// The path from a vertex to the first terminal has an entry for each edge.
	paths := make([]form, len(g.Vertices))
	paths[terminals[0]] = make(form, len(g.Edges))
	for range g.Vertices {
		for i, e := range g.Edges {
			known, next, sign := e.From, e.To, int8(-1)
			if paths[known] == nil {
				known, next, sign = next, known, 1
			}
			if paths[known] != nil && paths[next] == nil {
				paths[next] = slices.Clone(paths[known])
				paths[next][i] = sign
			}
		}
	}
	if v := slices.IndexFunc(paths, func(path form) bool { return path == nil }); v >= 0 {
		return nil, graph.Inputf("the graph is disconnected: no path leads from %s to %s", g.Vertices[terminals[0]], g.Vertices[v])
	}
	var flows []form
	for i, e := range g.Edges {
		loop := slices.Clone(paths[e.To])
		loop.add(-1, paths[e.From])
		if loop[i]++; loop[i] != 0 {
			flows = append(flows, loop)
		}
	}
	for _, v := range terminals[1:] {
		flows = append(flows, paths[v])
	}
	forms := make([]form, len(g.Edges))
	for i := range forms {
		for _, flow := range flows {
			forms[i] = append(forms[i], flow[i])
		}
		if forms[i].first() == len(flows) {
			return nil, graph.Inputf("%s carries no momentum", g.DescribeEdge(i))
		}
	}
	return forms, nil
}

// A gram holds the scalar products of the one or two external vectors.
type gram [2][2]float64

// dot multiplies two combinations of the external vectors.
func (g *gram) dot(x, y []float64) (sum float64) {
	for i, a := range x {
		for j, b := range y {
			sum += a * b * g[i][j]
		}
	}
	return sum
}

// maxSquare bounds |z|² and |1−z|², and their inverses.
const maxSquare = 1e40

// triangle returns the three external vertices, rotated so that the external vectors
// are the two shorter sides of their triangle, and the products of those. No
// distance is then a small difference.
func triangle(external []int, z Point, momentum bool) ([]int, gram, error) {
	square := func(re *big.Rat) *big.Rat {
		s := new(big.Rat).Mul(re, re)
		return s.Add(s, new(big.Rat).Mul(z.Im, z.Im))
	}
	one := big.NewRat(1, 1)
	// Each vertex has the square of the opposite side, or of its momentum.
	squares := []*big.Rat{square(new(big.Rat).Sub(z.Re, one)), square(z.Re), one}
	if momentum {
		squares[0], squares[1] = squares[1], squares[0]
	}
	for _, s := range squares {
		if s.Sign() == 0 {
			return nil, gram{}, graph.Inputf("z = %s is a singular point", z.Re.RatString())
		}
		if size := approximate(s); size > maxSquare || size < 1/maxSquare {
			return nil, gram{}, graph.OutOfReachf("Monte Carlo needs |z|² and |1−z|² from %g to %g", 1/maxSquare, maxSquare)
		}
	}
	longest := slices.Index(squares, slices.MaxFunc(squares, (*big.Rat).Cmp))
	i, j := (longest+1)%3, (longest+2)%3
	excess := new(big.Rat).Add(squares[i], squares[j])
	product := approximate(excess.Sub(excess, squares[longest])) / 2
	products := gram{{approximate(squares[j]), product}, {product, approximate(squares[i])}}
	if momentum {
		products = gram{{products[1][1], -product}, {-product, products[0][0]}}
	}
	return []int{external[longest], external[i], external[j]}, products, nil
}

// stretched lengthens the shorter vector by the given share of the way to the length of the other.
func (g gram) stretched(share float64) gram {
	short := 0
	if g[1][1] < g[0][0] {
		short = 1
	}
	if g[short][short] == 0 || share == 0 {
		return g
	}
	factor := math.Pow(g[1-short][1-short]/g[short][short], share/2)
	for i := range g {
		g[i][short] *= factor
		g[short][i] *= factor
	}
	return g
}
