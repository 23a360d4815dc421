package dense

// Planar embedding after Demoucron, Malgrange and Pertuiset. Draw one cycle.
// What remains falls into fragments: single edges between drawn vertices, and
// components of the undrawn vertices. A fragment fits a face that holds all the
// drawn vertices it touches. Draw a path through a fragment that fits the fewest
// faces, which splits a face in two, and repeat. If some fragment fits no face,
// the graph is not planar.

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// A Face lists the vertices around a face. All faces turn the same way, so each
// edge is run through once in each direction.
type Face []int

// Faces embeds the graph in the plane. It reports false unless the graph is
// planar and 2-connected.
func (g *Graph) Faces() ([]Face, bool) {
	ends := 0
	for _, around := range g.neighbours {
		ends += around.Len()
	}
	edges := ends / 2
	if g.Len() < 3 || edges > 3*g.Len()-6 || !g.neighbours.Connected(g.Vertices()) {
		return nil, false
	}
	// A lone edge has one face, and its first path closes the cycle.
	d := drawing{g: g, drawn: make(bitset.Adjacency, g.Len())}
	first := Face{0, g.neighbours[0].First()}
	d.faces, d.corners = append(make([]Face, 0, edges), first), append(make([]bitset.Set, 0, edges), bitset.Of(first...))
	d.draw(first)
	for len(d.faces) < edges-g.Len()+2 || d.placed != g.Vertices() {
		piece, face, ok := d.tightestFragment()
		if !ok {
			return nil, false
		}
		d.split(face, d.pathThrough(piece))
	}
	return d.faces, true
}

type drawing struct {
	g       *Graph
	drawn   bitset.Adjacency
	placed  bitset.Set
	faces   []Face
	corners []bitset.Set // of each face
	scratch []fragment
}

type fragment struct{ inside, contacts bitset.Set }

func (d *drawing) draw(path []int) {
	d.placed |= bitset.Of(path...)
	for i := range len(path) - 1 {
		d.drawn.Join(path[i], path[i+1])
	}
}

func (d *drawing) fragments() []fragment {
	fragments := d.scratch[:0]
	for u := range d.placed.All() {
		for v := range (d.g.Neighbours(u) & d.placed &^ d.drawn[u] >> u << u).All() {
			fragments = append(fragments, fragment{contacts: bitset.Of(u, v)})
		}
	}
	for inside := range d.g.Components(d.g.Vertices() &^ d.placed) {
		fragments = append(fragments, fragment{inside, d.g.Boundary(inside)})
	}
	d.scratch = fragments
	return fragments
}

func (d *drawing) tightestFragment() (best fragment, bestFace int, ok bool) {
	fewest := len(d.faces) + 1
	for _, f := range d.fragments() {
		count, last := 0, 0
		for i, corners := range d.corners {
			if f.contacts&^corners == 0 {
				count, last = count+1, i
			}
		}
		if count == 0 || f.contacts.Len() < 2 {
			return best, 0, false
		}
		if count < fewest {
			best, bestFace, fewest = f, last, count
		}
	}
	return best, bestFace, true
}

// pathThrough joins two contacts of a fragment.
func (d *drawing) pathThrough(f fragment) []int {
	path, end := append(make([]int, 0, 2+f.inside.Len()), f.contacts.First()), (f.contacts & (f.contacts - 1)).First()
	for free := f.inside; free != 0; {
		// Step to a vertex from which the end can still be reached.
		free = d.g.neighbours.Reach(bitset.Of(end), free|bitset.Of(end)) &^ bitset.Of(end)
		next := (d.g.Neighbours(path[len(path)-1]) & free).First()
		path = append(path, next)
		free &^= bitset.Of(next)
		if d.g.Neighbours(next).Has(end) {
			break
		}
	}
	return append(path, end)
}

// split draws a path across a face.
func (d *drawing) split(index int, path []int) {
	face := d.faces[index]
	start := slices.Index(face, path[0])
	face = slices.Concat(face[start:], face[:start+1])
	end := slices.Index(face, path[len(path)-1])
	inner := path[1 : len(path)-1]
	d.faces[index] = slices.Concat(face[:end+1], inner)
	slices.Reverse(d.faces[index][end+1:])
	d.faces = append(d.faces, slices.Concat(face[end:], inner))
	d.corners[index] = bitset.Of(d.faces[index]...)
	d.corners = append(d.corners, bitset.Of(d.faces[len(d.faces)-1]...))
	d.draw(path)
}
