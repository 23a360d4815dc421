package completed

// A part that touches only three vertices, its corners, is fixed by conformal symmetry
// up to a constant: it is a triangle times a smaller period. With ∞ among the corners
// this eliminates a two-point insertion or a chain, and for a part of one vertex it is
// the star-triangle identity.

import (
	"cmp"
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// Corners is the size of the boundary that fixes a conformal integral up to a constant.
const Corners = 3

// pieces visits each set of so many vertices with each connected set of internal
// vertices that it cuts off, until that reports false.
func (g Graph) pieces(size int, visit func(cut, part bitset.Set) bool) {
	all, internal := g.Vertices(), g.Internal()
	for cut := range all.Subsets(size) {
		for rest := all &^ cut; rest != 0; {
			part := g.Component(rest)
			if rest &^= part; part&^internal == 0 && !visit(cut, part) {
				return
			}
		}
	}
}

// Parts lists the connected sets of internal vertices that have exactly the given
// number of neighbours.
func (g Graph) Parts(neighbours int) (parts []bitset.Set) {
	g.pieces(neighbours, func(cut, part bitset.Set) bool {
		if g.Boundary(part) == cut {
			parts = append(parts, part)
		}
		return true
	})
	return parts
}

// Cuts lists the parts with at most three corners: those with fewest first, and among
// them the largest. Of the two sides of a cut through a period it lists the smaller.
func (g Graph) Cuts() (parts []bitset.Set) {
	period := g.IsPeriod()
	g.pieces(Corners, func(_, part bitset.Set) bool {
		if !period || 2*part.Len() <= g.Len()-Corners {
			parts = append(parts, part)
		}
		return true
	})
	slices.SortFunc(parts, func(p, q bitset.Set) int {
		return cmp.Or(cmp.Compare(g.Boundary(p).Len(), g.Boundary(q).Len()), cmp.Compare(q.Len(), p.Len()), cmp.Compare(p, q))
	})
	return slices.Compact(parts)
}

// ProductPart finds a part with three corners, where neither side is a mere star.
func (g Graph) ProductPart() (found bitset.Set, ok bool) {
	period := g.IsPeriod()
	g.pieces(Corners, func(cut, part bitset.Set) bool {
		found, ok = part, part.Len() > 1 && (g.Len()-Corners-part.Len() > 1 || !period) && g.Boundary(part) == cut
		return !ok
	})
	return found, ok
}

// A Side is an edge of the triangle that replaces a part.
type Side struct{ U, V, Label int }

// Triangle returns the edges that have the same degree at each corner as the part.
func (g Graph) Triangle(part bitset.Set) (sides [Corners]Side) {
	corner := g.Boundary(part).Members()
	var degrees [Corners]int
	total := 0
	for i, v := range corner {
		degrees[i] = g.DegreeInto(v, part)
		total = g.sum(total, 1, degrees[i])
	}
	for i := range sides {
		sides[i] = Side{corner[(i+1)%Corners], corner[(i+2)%Corners], g.sum(g.halved(total), -1, degrees[i])}
	}
	return sides
}

// Closed returns the period by which a part differs from its triangle.
func (g Graph) Closed(part bitset.Set) Graph {
	vertices := (part | g.Boundary(part)).Members()
	period := g.Keeping(vertices, 0)
	for _, s := range g.Triangle(part) {
		u, v := slices.Index(vertices, s.U), slices.Index(vertices, s.V)
		period.Paint(u, 0)
		period.Add(u, v, g.sum(g.Half, -1, s.Label)-period.Label(u, v))
	}
	return period
}

// Replaced returns g with a part replaced by its triangle.
func (g Graph) Replaced(part bitset.Set) Graph {
	vertices := (g.Vertices() &^ part).Members()
	rest := g.Keeping(vertices, 0)
	for _, s := range g.Triangle(part) {
		rest.Join(slices.Index(vertices, s.U), slices.Index(vertices, s.V), 1, s.Label)
	}
	return rest
}
