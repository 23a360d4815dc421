// Package weyl holds the generalized completed graphs of Yukawa-φ⁴ theory in
// four dimensions, and the identities between their periods.
//
// In a chiral basis slash(x) has the blocks X(x) = x₀ + iσ·x and its conjugate
// X̄(x), with X·X̄ = x². A closed fermion line v₀ v₁ … of even length is the 2×2
// trace
//
//	tr X(v₁−v₀) X̄(v₂−v₁) X(v₃−v₂) ⋯ X̄(v₀−v₋₁),
//
// and its Dirac trace is the mean of this and its mirror image, halved to make
// tr 1 = 1. The numerators are kept apart from the denominators, so that the
// identities for the spin leave the rest of the graph alone. They are derived in
// docs/internals/fermions.md.
package weyl

import (
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/canon"
)

// vertexWeight is D, the sum of the weights at each vertex of a completed graph.
const vertexWeight = 4

// A Diagram is the integrand ∏ |u−v|^(−2·Pole(u,v)) times the traces of its
// loops. Its vertices keep their numbers while the identities remove others.
type Diagram struct {
	Vertices bitset.Set
	Loops    []Loop
	size     int
	poles    []int16
}

// A Term is a rational multiple of a product of periods.
type Term struct {
	Coefficient *big.Rat
	Factors     []*Diagram
}

// New returns the diagram with the vertices 0 to n−1 and no edges.
func New(n int) *Diagram {
	return &Diagram{Vertices: bitset.Below(n), size: n, poles: make([]int16, n*n)}
}

// Clone returns a copy. It shares the loops, which are never changed in place.
func (d *Diagram) Clone() *Diagram {
	return &Diagram{d.Vertices, slices.Clone(d.Loops), d.size, slices.Clone(d.poles)}
}

// Pole is the power of 1/|u−v|². The weight of the edge is less than this by
// 1/2 for each fermion line along it.
func (d *Diagram) Pole(u, v int) int { return int(d.poles[u*d.size+v]) }

// AddPole multiplies by |u−v|^(−2·power).
func (d *Diagram) AddPole(u, v, power int) {
	d.poles[u*d.size+v] += int16(power)
	d.poles[v*d.size+u] += int16(power)
}

// A Slash is the numerator of one fermion edge: X(To−From), or X̄ if Barred.
// Row and Column number the passages of the line through From and To. They
// label the spinor indices, and each is shared with the neighbouring slash.
type Slash struct {
	From, To    int
	Barred      bool
	Row, Column int
}

// Slashes lists the numerators of all loops.
func (d *Diagram) Slashes() []Slash {
	var slashes []Slash
	for _, loop := range d.Loops {
		first := len(slashes)
		for i, v := range loop {
			next := (i + 1) % len(loop)
			slashes = append(slashes, Slash{v, loop[next], i%2 == 1, first + i, first + next})
		}
	}
	return slashes
}

// Adjacency joins the vertices that share a denominator or a numerator.
func (d *Diagram) Adjacency() bitset.Adjacency {
	adjacent := make(bitset.Adjacency, d.size)
	for v := range d.Vertices.All() {
		adjacent[v] = d.poleNeighbours(v)
	}
	for _, loop := range d.Loops {
		for i, v := range loop {
			adjacent.Join(v, loop.at(i+1))
		}
	}
	return adjacent
}

func (d *Diagram) poleNeighbours(v int) bitset.Set {
	var neighbours bitset.Set
	for u, pole := range d.poles[v*d.size : (v+1)*d.size] {
		if pole != 0 {
			neighbours |= bitset.Of(u)
		}
	}
	return neighbours
}

// passages counts how often a fermion line passes through v.
func (d *Diagram) passages(v int) int {
	count := 0
	for _, loop := range d.Loops {
		for _, u := range loop {
			if u == v {
				count++
			}
		}
	}
	return count
}

// lack is what the weights at v fall short of D.
func (d *Diagram) lack(v int) int {
	lack := vertexWeight + d.passages(v)
	for u := range d.Vertices.All() {
		lack -= d.Pole(u, v)
	}
	return lack
}

// remove deletes vertices with their denominators.
func (d *Diagram) remove(vertices bitset.Set) {
	for v := range vertices.All() {
		for u := range d.Vertices.All() {
			d.AddPole(u, v, -d.Pole(u, v))
		}
	}
	d.Vertices &^= vertices
}

// Key is the same for diagrams that differ only in the numbers of their vertices
// and in how their loops are written. They have the same period. The diagram must
// be simplified.
func (d *Diagram) Key() string {
	const ordinary, even, odd, link = 1, 2, 3, 1
	node := func(v int) int { return (d.Vertices & bitset.Below(v)).Len() }
	nodes, chiral := d.Vertices.Len(), 0
	for _, loop := range d.Loops {
		if loop.Chiral() {
			chiral++
		}
	}
	// Each passage of a line through a vertex is a further node.
	g := canon.New(nodes + d.countSlashes())
	for v := range d.Vertices.All() {
		for u := range d.poleNeighbours(v).All() {
			g.SetArc(node(v), node(u), uint64(uint16(d.Pole(u, v))))
		}
	}
	for _, loop := range d.Loops {
		for i, v := range loop {
			colour := uint64(ordinary)
			// A reflection of space mirrors all loops, so a single one may be mirrored.
			if chiral > 1 && loop.Chiral() {
				colour = [2]uint64{even, odd}[i%2]
			}
			g.SetVertex(nodes+i, colour)
			g.SetEdge(nodes+i, node(v), link)
			g.SetEdge(nodes+i, nodes+(i+1)%len(loop), link)
		}
		nodes += len(loop)
	}
	return g.Canonical().Key
}

// countSlashes is the total length of the loops.
func (d *Diagram) countSlashes() int {
	count := 0
	for _, loop := range d.Loops {
		count += len(loop)
	}
	return count
}

// Degree is the degree of the numerator in the coordinates.
func (d *Diagram) Degree() int {
	degree := d.countSlashes()
	for _, pole := range d.poles {
		degree -= int(min(pole, 0)) // Each pair of vertices comes twice.
	}
	return degree
}
