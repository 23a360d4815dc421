package identity

import (
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/dense"
)

// planarDual dualises the period that is left when a vertex is sent to ∞.
func (f figure) planarDual(infinity int) []move {
	if !f.IsPeriod() {
		return nil
	}
	rest := f.Select((f.Vertices() &^ bitset.Of(infinity)).Members(), 0)
	faces, ok := f.embed(rest)
	if !ok || 1+len(faces) > graph.MaxVertices {
		return nil
	}
	to := figure{f.Keeping([]int{infinity}, len(faces))}
	vertexOf := (to.Vertices() &^ bitset.Of(0)).Members()
	transformed := to.addDual(rest, rest.Len(), faces, vertexOf)
	for _, v := range vertexOf {
		to.Add(v, 0, to.Lack(v))
	}
	return []move{{dualName, func() string { return "without " + f.Names[infinity] }, to, transformed}}
}

// embed finds the faces of a planar graph all of whose edges can be transformed.
func (f figure) embed(g *dense.Graph) ([]dense.Face, bool) {
	for u := range g.Len() {
		for v := range (g.Neighbours(u) & bitset.Below(u)).All() {
			if !f.regular(g.Label(u, v)) {
				return nil, false
			}
		}
	}
	return g.Faces()
}

// addDual joins the vertices of the faces on the two sides of each edge among
// the first n vertices of a plane graph, and returns the labels of those edges.
func (f figure) addDual(plane *dense.Graph, n int, faces []dense.Face, vertexOf []int) (transformed []int) {
	var onLeft [bitset.Capacity][bitset.Capacity]uint8
	for i, face := range faces {
		for k, v := range face {
			onLeft[v][face[(k+1)%len(face)]] = uint8(vertexOf[i])
		}
	}
	transformed = make([]int, 0, n+len(faces))
	for u := range n {
		for v := range (plane.Neighbours(u) & bitset.Below(u)).All() {
			f.Add(int(onLeft[u][v]), int(onLeft[v][u]), f.Half-plane.Label(u, v))
			transformed = append(transformed, plane.Label(u, v))
		}
	}
	return transformed
}

// fourierSplits dualises a part, with each vertex of its cut as ∞.
func (f figure) fourierSplits(part bitset.Set) []move {
	cut := f.Boundary(part)
	var moves []move
	for infinity := range cut.All() {
		if !f.transformable(part, infinity) {
			continue
		}
		corners := [3]int((cut &^ bitset.Of(infinity)).Members())
		// The part scales like one edge: what reaches the corners, less what reaches ∞.
		scaling := 0
		for v := range part.All() {
			scaling += f.Label(v, corners[0]) + f.Label(v, corners[1]) + f.Label(v, corners[2]) - f.Label(v, infinity)
		}
		for _, borrowed := range f.shares(corners, f.Half-scaling/2) {
			m, ok := f.fourierSplit(part, corners, infinity, borrowed)
			if !ok {
				break // Edges among the corners have no bearing on planarity, and little on the size.
			}
			moves = append(moves, m)
		}
	}
	return moves
}

// transformable is a quick test that the edges of a part can be transformed,
// and are few enough to be planar.
func (f figure) transformable(part bitset.Set, infinity int) bool {
	edges := 0
	for v := range part.All() {
		for u := range (f.Neighbours(v) &^ bitset.Of(infinity) &^ (part & bitset.Below(v))).All() {
			if edges++; !f.regular(f.Label(u, v)) {
				return false
			}
		}
	}
	return edges <= 3*part.Len()
}

// fourierSplit reports false if the part is not planar, or its dual is too large.
func (f figure) fourierSplit(part bitset.Set, corners [3]int, infinity int, borrowed [3]int) (move, bool) {
	// An apex joined to the corners forces them onto one face, and cuts that face
	// in three. The piece that lacks a corner becomes that corner of the dual.
	first := [3]int{0, 1, 2}
	plane := f.Select(slices.Concat(corners[:], part.Members()), 1)
	apex := plane.Len() - 1
	addTriangle(plane, first, f.sides(corners), -1)
	addTriangle(plane, first, borrowed, 1)
	for corner := range 3 {
		plane.Add(corner, apex, 1)
	}
	faces, ok := f.embed(plane)
	if !ok || f.Len()-part.Len()+len(faces)-3 > graph.MaxVertices {
		return move{}, false
	}
	cut := bitset.Of(corners[:]...) | bitset.Of(infinity)
	kept := slices.Concat(corners[:], []int{infinity}, (f.Vertices() &^ cut &^ part).Members())
	to := figure{f.Keeping(kept, len(faces)-3)}
	addTriangle(to, first, borrowed, -1)
	vertexOf := verticesOfFaces(faces, apex, len(kept))
	transformed := to.addDual(plane, apex, faces, vertexOf)
	for _, v := range vertexOf {
		if v < 3 {
			to.Add(v, 3, f.Degree(corners[v])-to.Degree(v))
		} else {
			to.Add(v, 3, to.Lack(v))
		}
	}
	return move{splitName, func() string {
		return fmt.Sprintf("of %s at %s, without %s", f.List(part), f.List(cut&^bitset.Of(infinity)), f.Names[infinity])
	}, to, transformed}, true
}

// verticesOfFaces gives a face at the apex the corner 0, 1 or 2 opposite to it,
// and numbers the other faces from next on.
func verticesOfFaces(faces []dense.Face, apex, next int) []int {
	vertexOf := make([]int, len(faces))
	for i, face := range faces {
		if k := slices.Index(face, apex); k >= 0 {
			vertexOf[i] = 0 + 1 + 2 - face[(k+1)%len(face)] - face[(k+len(face)-1)%len(face)]
		} else {
			vertexOf[i] = next
			next++
		}
	}
	return vertexOf
}
