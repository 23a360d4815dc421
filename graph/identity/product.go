package identity

import (
	"context"
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// productPart finds a part with a cut of three vertices, where neither side is a mere star.
func (f figure) productPart() (bitset.Set, bool) {
	for part := range f.parts(3) {
		if beyond := f.Len() - 3 - part.Len(); part.Len() > 1 && (beyond > 1 || !f.isPeriod()) {
			return part, true
		}
	}
	return 0, false
}

// solveProduct searches the orbits of the two factors one after the other. A
// factor may be planar where the product is not.
func (s *search) solveProduct(ctx context.Context, n *node, part bitset.Set) (*chain, error) {
	period, rest := n.to.factors(part)
	c := n.chain()
	var ends [2]figure
	for i, factor := range []figure{period, rest} {
		solved, err := s.solve(ctx, factor)
		if solved == nil || err != nil {
			return nil, err
		}
		if len(solved.links) > 0 {
			c.links = append(c.links, link{fmt.Sprintf("factor at the cut %s", n.to.list(n.to.Boundary(part))), factor})
			c.links = append(c.links, solved.links...)
		}
		c.transformed = append(c.transformed, solved.transformed...)
		ends[i] = solved.end
	}
	if ends[0].Len()+ends[1].Len()-3 > graph.MaxVertices {
		return nil, nil
	}
	c.end = ends[1].times(ends[0])
	c.links = append(c.links, link{"product with the other factor", c.end})
	return c, nil
}

// factors splits a product at a cut of three vertices: the part becomes a period
// of its own, and a triangle takes its place in the rest.
func (f figure) factors(part bitset.Set) (period, rest figure) {
	cut := f.Boundary(part)
	corners, first := cut.Members(), [3]int{0, 1, 2}
	period = f.keeping(slices.Concat(corners, part.Members()), 0)
	for corner := range 3 {
		period.Paint(corner, internal)
	}
	period.closeTriangle(first)
	rest = f.keeping(slices.Concat(corners, (f.Vertices()&^cut&^part).Members()), 0)
	rest.addTriangle(first, period.sides(first), -1)
	rest.addTriangle(first, [3]int{f.half, f.half, f.half}, 1)
	return period, rest
}

// times is the inverse of factors: it glues a period onto the first three vertices.
func (f figure) times(period figure) figure {
	product := f.keeping(f.Vertices().Members(), period.Len()-3)
	place := func(v int) int {
		if v < 3 {
			return v
		}
		return f.Len() + v - 3
	}
	for _, e := range period.Edges() {
		product.Add(place(e.U), place(e.V), e.Label)
	}
	product.addTriangle([3]int{0, 1, 2}, [3]int{f.half, f.half, f.half}, -1)
	return product
}
