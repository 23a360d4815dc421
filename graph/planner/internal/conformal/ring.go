package conformal

// Rings. Send two vertices of a frame, its axis, to 0 and ∞. If a part then runs from a
// third one to the fourth through vertices v₁, v₂, … each of which cuts it in two, it
// is the convolution of the functions between these:
//
//	∫ f₁(v₁)·f₂(v₂/v₁)·…·fₖ(z/vₖ₋₁) ∏ d^Dv/|v|^D.
//
// In a period the rest of the graph closes the ring. Nothing can be appended to an open
// ring, so an edge before or after it counts as one more of its links.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
)

// A link costs ringCost, and more as the square of its number of logarithms, which its
// internal vertices bound. So any plan without a ring comes first, unless it is shunned.
const (
	ringCost    = 10 * inexactCost
	shunnedCost = 1e4 * ringCost
)

// Rings lets a solver use rings, and tells which it has written.
type Rings struct {
	// Wanted prefers a ring to a plan without one.
	Wanted bool
	// Avoided holds the keys of rings that are not to be used.
	Avoided map[string]bool
	// Written has the rings by their steps.
	Written map[plan.Ref]Ring
}

// A Ring describes a step.
type Ring struct {
	// Key is the same for rings whose links differ only in their order and direction.
	Key  string
	Note string
}

// A link is the function of some internal vertices, with the axis as its 0 and ∞.
type link struct {
	internal bitset.Set
	frame    frame
}

// A chain is a part as a row of links. For a period the last link is the rest of the graph.
type chain struct {
	estimate
	part  bitset.Set
	links []link
}

// withRings returns the route through a frame on which rings replace the parts that are
// blocked. A period takes one ring only.
func (p *peeler) withRings(plain route) route {
	f, r := plain.frame, route{peeler: p, frame: plain.frame}
	internal := p.Vertices() &^ f.Set()
	for part := range p.Components(internal) {
		own := p.connected(part, f)
		if p.Boundary(part) == f.Set() && (!own.feasible() || p.solver.Rings.Wanted && plain.feasible() && r.chains == nil) {
			if c := p.bestChain(part, f); c != nil && p.period {
				return route{estimate: c.estimate, peeler: p, frame: f, chains: []*chain{c}}
			} else if c != nil {
				own, r.chains = c.estimate, append(r.chains, c)
			}
		}
		r.estimate = r.times(own)
	}
	if r.chains != nil && r.feasible() {
		return r
	}
	if p.solver.Rings.Wanted {
		plain.cost += shunnedCost
	}
	return plain
}

// bestChain tries each axis in a frame. It returns nil if none gives a ring.
func (p *peeler) bestChain(part bitset.Set, f frame) (best *chain) {
	axes := []frame{f, {f[0], f[1], f[3], f[2]}, {f[0], f[2], f[3], f[1]}}
	if p.period { // The other two vertices of the frame are another axis.
		for _, g := range axes {
			axes = append(axes, g.Turned(at0, at1))
		}
	}
	var rows [6][]joint // for each axis
	for v := range part.All() {
		p.solver.work++
		var reached [len(f)]bitset.Set // from each vertex of the frame, without v
		for side := range p.Components(part &^ bitset.Of(v)) {
			for position, u := range f {
				if side&p.Neighbours(u) != 0 {
					reached[position] |= side
				}
			}
		}
		for k, g := range axes {
			if before := reached[slices.Index(f[:], g[at1])]; before&p.Neighbours(g[atZ]) == 0 {
				rows[k] = append(rows[k], joint{vertex: v, before: before})
			}
		}
	}
	for k, g := range axes {
		if rows[k] == nil {
			continue
		}
		c := p.chainOf(part, g, rows[k])
		if c != nil && p.period {
			c = p.extended(c, link{p.Vertices() &^ f.Set() &^ part, frame{g[at0], g[atZ], g[at1], g[atInfinity]}})
		}
		if c != nil && (best == nil || c.cost < best.cost) && (len(p.solver.Rings.Avoided) == 0 || !p.solver.Rings.Avoided[p.keyOf(c)]) {
			best = c
		}
	}
	return best
}

// A joint is a vertex that cuts a part in two, between 1 and z.
type joint struct {
	vertex int
	before bitset.Set
	best   *chain // from 1 to here
}

// chainOf returns the cheapest way to cut a part into two or more links from 1 to z.
func (p *peeler) chainOf(part bitset.Set, f frame, inner []joint) *chain {
	slices.SortStableFunc(inner, func(x, y joint) int { return x.before.Len() - y.before.Len() })
	joints := slices.Concat([]joint{{f[at1], 0, &chain{part: part}}}, inner, []joint{{vertex: f[atZ], before: part}})
	for k := 1; k < len(joints); k++ {
		to := &joints[k]
		for i, from := range joints[:k] {
			if from.best == nil || i == 0 && k == len(joints)-1 {
				continue
			}
			between := link{to.before &^ from.before &^ bitset.Of(from.vertex), frame{f[at0], from.vertex, to.vertex, f[atInfinity]}}
			if c := p.extended(from.best, between); c != nil && (to.best == nil || c.cost < to.best.cost) {
				to.best = c
			}
		}
	}
	return joints[len(joints)-1].best
}

// extended returns a chain with a further link, or nil if that is not constructible.
func (p *peeler) extended(c *chain, l link) *chain {
	e := p.function(l.internal, l.frame)
	if !e.feasible() {
		return nil
	}
	logs := float64(l.internal.Len() + 1)
	cost := c.cost + e.cost + ringCost*(1+logs*logs/8)
	return &chain{estimate{cost: cost}, c.part, append(slices.Clip(c.links), l)}
}

func (p *peeler) keyOf(c *chain) string {
	keys := make([]string, len(c.links))
	for i, l := range c.links {
		keys[i], _ = shape(p.Graph, l.internal, l.frame)
		keys[i] += fmt.Sprint(p.Label(l.frame[at1], l.frame[atZ]))
	}
	slices.Sort(keys)
	return strings.Join(keys, "|")
}

// writeRings writes a route that has chains.
func (p *peeler) writeRings(r *route) assembly.Value {
	if p.period {
		return p.writeChain(r.chains[0], r.frame)
	}
	plain := p.Internal()
	for _, c := range r.chains {
		plain &^= c.part
	}
	v := p.writeParts(plain, r.frame)
	for _, c := range r.chains {
		v = p.solver.builder.Multiply(v, p.writeChain(c, r.frame))
	}
	return v
}

// writeChain writes the period, or the part in the frame f. A link from u to w has a
// factor |u|^−2σ by its scaling. Powers of |w/u| in the links cancel that against the
// measure, and leave one of |z|.
func (p *peeler) writeChain(c *chain, f frame) assembly.Value {
	b, ring := p.solver.builder, plan.Convolve{Closed: p.period}
	factor, joints := assembly.Unit(), bitset.Of()
	var power eps.Rational
	for i, l := range c.links {
		if i > 0 {
			power = power.Add(p.Dim.Half()).Sub(p.scaling(l))
		}
		v := b.Settle(p.writeParts(l.internal, l.frame).WithEdges(power, eps.Rational{}))
		if v.IsZero() {
			return v
		}
		p.show(v, l.internal, l.frame, true)
		factor, joints, ring.Factors = factor.Times(v.Factor), joints|bitset.Of(l.frame[at1], l.frame[atZ]), append(ring.Factors, v.Ref)
	}
	own := c.links[0].frame
	own[atZ] = c.links[len(c.links)-1].frame[atZ]
	v := assembly.Value{Factor: factor, Ref: b.Add(ring)}
	p.solver.Rings.Written[v.Ref] = Ring{p.keyOf(c), fmt.Sprintf("A ring through %s goes around the axis %s.",
		p.List(joints), p.List(bitset.Of(own[at0], own[atInfinity])))}
	if p.period {
		b.Show(v.Ref, func() *graph.Graph { return p.Written() })
		return v
	}
	p.show(v, c.part, own, false)
	return p.reframed(v.WithEdges(power.Add(p.Power(own[at0], own[atZ])).Neg(), eps.Rational{}), c.part, own, f)
}

// scaling returns the σ of a link, with its edges from z to 0 and to 1.
func (p *peeler) scaling(l link) eps.Rational {
	f := l.frame
	sigma := p.Power(f[at0], f[atZ]).Add(p.Power(f[at1], f[atZ]))
	for position, v := range f { // as the powers at each internal vertex add up to D
		share := p.PowerOf(p.DegreeInto(v, l.internal)).Mul(eps.Frac(1, 2))
		if position == atInfinity {
			share = share.Neg()
		}
		sigma = sigma.Add(share)
	}
	return sigma
}
