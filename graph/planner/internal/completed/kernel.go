package completed

import "github.com/feynperiod/feynperiod/graph/internal/bitset"

// AppendedAt finds an external vertex that hangs on the part by one edge that can
// be appended. It returns its position in the frame and its neighbour. It prefers
// the shortest string of plain edges, and then z.
func (g Graph) AppendedAt(part bitset.Set, f Frame) (position, neighbour int, ok bool) {
	fewest := 0
	for _, candidate := range [...]int{AtZ, At0, At1, AtInfinity} {
		near := g.Neighbours(f[candidate]) & part
		if near.Len() != 1 {
			continue
		}
		if appends := g.Appends(g.Label(f[candidate], near.First())); appends > 0 && (fewest == 0 || appends < fewest) {
			position, neighbour, fewest = candidate, near.First(), appends
		}
	}
	return position, neighbour, fewest > 0
}

// Kernel is the least number of internal vertices that are left when products
// are split and appended edges peeled off; 0 means constructible.
//
// These are the reductions on bare sets of vertices. Unlike the package conformal it
// weighs no costs and does not try the orders in which stars become triangles. That
// makes it a hundred times quicker.
func (g Graph) Kernel() int {
	if part, ok := g.ProductPart(); ok {
		return max(g.Closed(part).Kernel(), g.Replaced(part).Kernel())
	}
	if !g.IsPeriod() {
		return g.peel(g.Internal())
	}
	least := max(g.Len()-len(Frame{}), 0)
	for frame := range g.Vertices().Subsets(len(Frame{})) {
		if least = min(least, g.peel(g.Vertices()&^frame)); least == 0 {
			break
		}
	}
	return least
}

// Peels reports whether a graph that is no product has no kernel.
func (g Graph) Peels() bool {
	if !g.IsPeriod() {
		return g.peel(g.Internal()) == 0
	}
	for frame := range g.Vertices().Subsets(len(Frame{})) {
		if g.hasLoneEdge(frame) && g.peel(g.Vertices()&^frame) == 0 {
			return true
		}
	}
	return g.Len() <= len(Frame{})
}

// hasLoneEdge is a quick test for what peel needs: that the inside falls apart, or that
// some vertex of the frame has a single edge into it.
func (g Graph) hasLoneEdge(frame bitset.Set) bool {
	inside := g.Vertices() &^ frame
	for ; frame != 0; frame &= frame - 1 {
		if (g.Neighbours(frame.First()) & inside).Len() <= 1 {
			return true
		}
	}
	return g.Component(inside) != inside
}

// peel is the size of the largest kernel among some internal vertices.
func (g Graph) peel(internal bitset.Set) (largest int) {
	for internal != 0 {
		part := g.Component(internal)
		internal &^= part
		frame := g.Boundary(part)
		if frame.Len() <= Corners && part.Len() == 1 {
			continue // a star
		}
		size := part.Len()
		for ; frame != 0; frame &= frame - 1 {
			v := frame.First()
			if near := g.Neighbours(v) & part; near.Len() == 1 && g.Appends(g.Label(v, near.First())) > 0 {
				size = g.peel(part &^ near)
				break
			}
		}
		largest = max(largest, size)
	}
	return largest
}
