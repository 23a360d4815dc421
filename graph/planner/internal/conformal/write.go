package conformal

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/canon"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

// write adds the steps of a feasible route to the builder.
func (s *Solver) write(r *route) assembly.Value {
	switch r.way {
	case scaleless:
		return assembly.Value{}
	case triangle:
		return assembly.Constant(assembly.Unit())
	case star:
		return assembly.Constant(starTriangle(r.peeler.Graph))
	case throughCut:
		return s.write(r.rest).Times(s.write(r.part).AsFactor())
	}
	p := r.peeler
	if r.chains != nil {
		return p.writeRings(r)
	}
	v := p.writeFunction(p.Vertices()&^r.frame.Set(), r.frame)
	if p.period {
		return s.builder.Integrate(v)
	}
	return v
}

// starTriangle is the period of a graph with four vertices, in the plan's measure.
func starTriangle(g completed.Graph) assembly.Factor {
	dim := g.Dim
	f := assembly.Gamma(dim.Lambda(), 1)
	for v := range completed.Corners {
		power := g.Power(v, completed.Corners)
		f = f.Times(assembly.Gamma(dim.Half().Sub(power), 1)).Times(assembly.Gamma(power, -1))
	}
	return f
}

// writeFunction writes the function with the edges among its external vertices.
func (p *peeler) writeFunction(internal bitset.Set, f frame) assembly.Value {
	v := p.writeParts(internal, f)
	if p.period || internal != p.Internal() {
		v = p.solver.builder.Settle(v)
		p.show(v, internal, f, true)
	}
	return v
}

// writeParts is writeFunction without a step for those edges.
func (p *peeler) writeParts(internal bitset.Set, f frame) assembly.Value {
	v := assembly.Constant(assembly.Unit()).WithEdges(p.Power(f[at0], f[atZ]), p.Power(f[at1], f[atZ]))
	var done bitset.Set
	for part := range p.Components(internal) {
		done |= part
		v = p.solver.builder.Multiply(v, p.writeConnected(part, f))
		p.show(v, done, f, false)
	}
	return v
}

func (p *peeler) show(v assembly.Value, internal bitset.Set, f frame, externalEdges bool) {
	p.solver.builder.Show(v.Ref, func() *graph.Graph { return p.Subgraph(internal, f, externalEdges) })
}

// A written part remembers its value, and where the vertices of that value's
// frame stand in the order of [shape].
type written struct {
	value     assembly.Value
	positions frame
}

// shape returns a key that is the same for parts that are isomorphic in some
// order of their frames, and that order.
func shape(g completed.Graph, part bitset.Set, f frame) (key string, order frame) {
	vertices := slices.Concat(f[:], part.Members())
	c := canon.New(len(vertices))
	for i := len(f); i < len(vertices); i++ {
		c.SetVertex(i, 1)
		for j, u := range vertices[:i] {
			c.SetEdge(i, j, uint64(g.Label(u, vertices[i])))
		}
	}
	form := c.Canonical()
	for i := range order {
		order[i] = vertices[form.Order[i]]
	}
	return form.Key, order
}

func (p *peeler) writeConnected(part bitset.Set, f frame) assembly.Value {
	if touched := p.Boundary(part).Len(); touched < completed.Corners {
		return assembly.Value{}
	} else if touched == completed.Corners {
		return p.writeTriangle(part, f)
	}
	key, order := shape(p.Graph, part, f)
	w, known := p.solver.shapes[key]
	if !known {
		w = p.writeAppended(part, f, order)
		p.solver.shapes[key] = w
	}
	var from frame
	for i, position := range w.positions {
		from[i] = order[position]
	}
	v := p.reframed(w.value, part, from, f)
	p.show(v, part, f, false)
	return v
}

func (p *peeler) writeTriangle(part bitset.Set, f frame) assembly.Value {
	v := assembly.Constant(p.solver.write(p.periodOf(part)).AsFactor())
	for _, s := range p.Triangle(part) {
		switch bitset.Of(s.U, s.V) {
		case bitset.Of(f[at0], f[atZ]):
			v.Power0 = p.PowerOf(s.Label)
		case bitset.Of(f[at1], f[atZ]):
			v.Power1 = p.PowerOf(s.Label)
		}
	}
	return v
}

func (p *peeler) writeAppended(part bitset.Set, f, order frame) (w written) {
	position, neighbour, _ := p.AppendedAt(part, f)
	f = f.Turned(position, atZ)
	inner := f
	inner[atZ] = neighbour
	source := p.writeFunction(part&^bitset.Of(neighbour), inner)
	w.value = p.solver.builder.Append(source, p.Power(f[atZ], neighbour))
	p.show(w.value, part, f, false)
	for i, v := range f {
		w.positions[i] = slices.Index(order[:], v)
	}
	return w
}

// reframed takes the value of a part to another order of its frame. The step of
// the value is a function of the cross-ratio alone, which needs a permutation
// unless the frames differ by a double transposition. The rest of the covariant
// function is a product of edges, with the part's degree at each external vertex.
func (p *peeler) reframed(v assembly.Value, part bitset.Set, from, to frame) assembly.Value {
	if from == to {
		return v
	}
	edges := p.covariantEdges(v, part, from)
	position := func(i int) int { return slices.Index(from[:], to[i]) }
	v.Power0, v.Power1 = edges[position(at0)][position(atZ)], edges[position(at1)][position(atZ)]
	aligned := from.Turned(position(atInfinity), atInfinity)
	if aligned == to {
		return v
	}
	var order [3]plan.Point
	for i := range order {
		order[i] = plan.Point(slices.Index(to[:], aligned[i]))
	}
	return p.solver.builder.Inside(v, func(in plan.Ref) plan.Step { return plan.Permute{In: in, Order: order} })
}

// covariantEdges completes the edges 0z and 1z of v to the six edges of a frame.
func (p *peeler) covariantEdges(v assembly.Value, part bitset.Set, f frame) (edges [4][4]eps.Rational) {
	var lack [4]eps.Rational
	for i, vertex := range f {
		lack[i] = p.PowerOf(p.DegreeInto(vertex, part))
	}
	join := func(i, j int, power eps.Rational) {
		edges[i][j], edges[j][i] = power, power
		lack[i], lack[j] = lack[i].Sub(power), lack[j].Sub(power)
	}
	join(at0, atZ, v.Power0)
	join(at1, atZ, v.Power1)
	join(atZ, atInfinity, lack[atZ])
	join(at0, at1, lack[at0].Add(lack[at1]).Sub(lack[atInfinity]).Mul(eps.Frac(1, 2)))
	join(at0, atInfinity, lack[at0])
	join(at1, atInfinity, lack[at1])
	return edges
}
