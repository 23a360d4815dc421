package reduction

import (
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/weights"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/propagator"
)

func (g Graph) namesOf(vertices bitset.Set) (names []string) {
	for v := range vertices.All() {
		names = append(names, g.names[v])
	}
	return names
}

func (g Graph) poleAt(vertices bitset.Set) error { return poleOn(g.namesOf(vertices)) }

func poleOn(vertices []string) error {
	return graph.OutOfReachf("a step of the construction has a divergence that the subtraction cannot treat, "+
		"in the subgraph on {%s}", strings.Join(vertices, ", "))
}

// The largest edge that a double edge or an insertion may become.
const (
	maxDerivedRank       = 12
	maxDerivedComponents = 1000
)

// checkDerived tells whether a part of g may become an edge between its ends. An
// edge on a pole would be known at separated points only, and lose a δ
// distribution. The last two vertices of a period stay apart, like external ones.
func (g Graph) checkDerived(part Graph, ends bitset.Set) error {
	if ends&g.internal != 0 && ends != g.vertices() && propagator.OnPole(part.scaling(), part.rank(), g.dim.Half()) {
		return g.poleAt(ends)
	}
	if part.rank() > maxDerivedRank || len(propagator.Basis(part.openRanks())) > maxDerivedComponents {
		return graph.OutOfReachf("the subgraph on {%s} is an edge of spin %d with too many components",
			strings.Join(g.namesOf(ends|part.internal), ", "), part.rank())
	}
	return nil
}

// checkScaleless refuses a part that hangs on one vertex if it does not vanish
// by analytic continuation.
func (g Graph) checkScaleless(inside bitset.Set) error {
	part, _ := g.around(inside)
	if _, pole := part.scaling().Add(eps.Frac(part.rank(), 2)).Integer(); pole {
		return g.poleAt(inside)
	}
	return nil
}

// everyVertex asks [Solver.audit] for all regions.
const everyVertex = -1

// audit checks by power counting the integration over one vertex of g, when all
// others are done. It reports whether that needs analytic continuation.
func (s *Solver) audit(g Graph, vertex int) (continued bool, err error) {
	outline := g.outline()
	divergences, err := outline.Divergences(s.ctx, g.dim)
	for _, d := range divergences {
		names := make([]string, len(d.Vertices))
		for i, u := range d.Vertices {
			names[i] = outline.Vertices[u]
		}
		atExternal := d.Infrared || d.Vertices[0] < len(outline.External)
		if vertex != everyVertex && (!atExternal || !slices.Contains(names, g.names[vertex])) {
			continue
		}
		if weights.OnPole(outline, d) {
			return false, poleOn(names)
		}
		continued = true
	}
	return continued, err
}

// auditStep is audit for the step that has just been written as v.
func (s *Solver) auditStep(g Graph, vertex int, v assembly.Value) error {
	continued, err := s.audit(g, vertex)
	if continued {
		s.builder.Continue(v.Ref)
	}
	return err
}
