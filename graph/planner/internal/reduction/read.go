package reduction

import (
	"cmp"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/propagator"
)

// Read returns a valid graph as a sum of graphs without δ edges, and its free indices.
func Read(g *graph.Graph, dim graph.Dimension) ([]Graph, []plan.Index, error) {
	powers, err := g.Powers(dim)
	if err != nil {
		return nil, nil, err
	}
	d := draft{source: g, dim: dim, coefficient: eps.Int(1)}
	d.internal = bitset.Below(len(g.Vertices)) &^ bitset.Of(g.External...)
	for i, e := range g.Edges {
		d.edges = append(d.edges, draftEdge{e, i, powers[i]})
	}
	drafts, err := d.withoutDeltas()
	if err != nil {
		return nil, nil, err
	}
	free := FreeIndices(g)
	graphs := make([]Graph, len(drafts))
	for i, d := range drafts {
		graphs[i] = d.graph(free)
	}
	return slices.DeleteFunc(graphs, Graph.vanishes), free, nil
}

// FreeIndices lists the indices that occur once, in the order of their names.
// Those of one edge are symmetric and share a slot, and so do those in the
// numerators of parallel edges.
func FreeIndices(g *graph.Graph) (free []plan.Index) {
	uses := map[string]int{}
	for _, e := range g.Edges {
		for _, name := range e.Indices() {
			uses[name]++
		}
	}
	type group struct {
		ends bitset.Set
		edge int
	}
	var groups []group
	for i, e := range g.Edges {
		own := group{edge: i}
		if len(e.Index) > 0 {
			own = group{ends: bitset.Of(e.From, e.To)}
		}
		for _, name := range e.Indices() {
			if uses[name] > 1 {
				continue
			}
			if !slices.Contains(groups, own) {
				groups = append(groups, own)
			}
			free = append(free, plan.Index{Name: name, Slot: plan.Slot(slices.Index(groups, own))})
		}
	}
	slices.SortFunc(free, func(a, b plan.Index) int { return cmp.Compare(a.Name, b.Name) })
	return free
}

// A slotter gives the contracted indices of one form on one edge a common slot.
type slotter struct {
	free  []plan.Index
	next  plan.Slot
	first map[string]plan.Slot // where each contracted index was met first
	links []plan.Pair
	// symmetry is the factor that contracting every index of every slot brings.
	symmetry eps.Rational
}

func (s *slotter) slots(names []string) []plan.Slot {
	slots := make([]plan.Slot, len(names))
	contracted := 0
	for i, name := range names {
		if k := slices.IndexFunc(s.free, func(index plan.Index) bool { return index.Name == name }); k >= 0 {
			slots[i] = s.free[k].Slot
			continue
		}
		slots[i] = s.next
		contracted++
		s.symmetry = s.symmetry.Mul(eps.Int(contracted))
		if partner, met := s.first[name]; met {
			s.links = append(s.links, plan.Pair{A: partner, B: s.next})
		}
		s.first[name] = s.next
	}
	if contracted > 0 {
		s.next++
	}
	return slots
}

func (d draft) graph(free []plan.Index) Graph {
	s := slotter{free: free, first: map[string]plan.Slot{}, symmetry: eps.Int(1)}
	for _, index := range free {
		s.next = max(s.next, index.Slot+1)
	}
	g := Graph{dim: d.dim, names: d.source.Vertices, external: d.source.External, internal: d.internal}
	for _, e := range d.edges {
		p := propagator.New(e.base(), s.slots(e.Index)...)
		for _, slot := range s.slots(e.Deriv) {
			p = p.Differentiated(slot)
		}
		if len(p.Numerator) == 0 {
			return Graph{}
		}
		g.edges = append(g.edges, edge{p, e.From, e.To, e.Line})
	}
	g.links, g.factor = s.links, assembly.Scalar(d.coefficient.Mul(s.symmetry.Pow(-1)))
	return g
}
