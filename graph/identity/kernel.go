package identity

import "github.com/feynperiod/feynperiod/graph/internal/bitset"

// kernel is the least number of internal vertices that are left when products
// are split and appended edges peeled off; 0 means constructible.
//
// These are the planner's rules on bare sets of vertices. Unlike the planner it
// weighs no costs and does not try the orders in which stars become triangles,
// which are moves of the search. That makes it a hundred times quicker.
func (f figure) kernel() int {
	if part, ok := f.productPart(); ok {
		period, rest := f.factors(part)
		return max(period.kernel(), rest.kernel())
	}
	if !f.isPeriod() {
		return f.peel(f.internals())
	}
	least := max(f.Len()-4, 0)
	for frame := range f.Vertices().Subsets(4) {
		if least = min(least, f.peel(f.Vertices()&^frame)); least == 0 {
			break
		}
	}
	return least
}

// peel is the size of the largest kernel among some internal vertices.
func (f figure) peel(internals bitset.Set) (largest int) {
	for part := range f.Components(internals) {
		frame := f.Boundary(part)
		if frame.Len() < 4 && part.Len() == 1 {
			continue // a star
		}
		size := part.Len()
		for v := range frame.All() {
			if near := f.Neighbours(v) & part; near.Len() == 1 && f.appendable(f.Label(v, near.First())) {
				size = f.peel(part &^ near)
				break
			}
		}
		largest = max(largest, size)
	}
	return largest
}

// appendable reports whether a power is λ − k and positive.
func (l lattice) appendable(label int) bool { return l.regular(label) && (l.half-label)%l.unit == 0 }
