package conformal

import (
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

// The cost model follows the number of terms of a function in the exact engine.
// An appended edge multiplies it, least along a ladder and most after a product,
// which brings in the letter zb. The numerical engine also pays most for products.
const (
	ladderGrowth  = 1.5
	turnGrowth    = 2
	productGrowth = 2.5
	productCost   = 8 // for each pair of terms
	// starCost makes the plan with fewer Γ functions win a tie.
	starCost = 0.01
	// inexactCost puts plans with fractional powers behind those without.
	inexactCost = 1e6
)

type frame = completed.Frame

const at0, at1, atZ, atInfinity = completed.At0, completed.At1, completed.AtZ, completed.AtInfinity

// A kernel is a part of a graph to which no rule applies. The zero value is none.
type kernel struct {
	graph completed.Graph
	part  bitset.Set
	frame frame
}

// An estimate tells what a function or period costs, or why it is out of reach.
type estimate struct {
	cost     float64
	terms    float64 // 0 for a function that is a product of edges
	products bool
	blocked  kernel // the largest, if there are several
}

func (e estimate) feasible() bool { return e.blocked.part == 0 }

func (e estimate) beats(other estimate) bool {
	if e.blocked.part.Len() != other.blocked.part.Len() {
		return e.blocked.part.Len() < other.blocked.part.Len()
	}
	return e.cost < other.cost
}

func (e estimate) times(other estimate) estimate {
	e.cost += other.cost
	e.products = e.products || other.products
	if e.terms > 0 && other.terms > 0 {
		e.terms *= other.terms
		e.cost += productCost * e.terms
		e.products = true
	} else {
		e.terms += other.terms
	}
	if other.blocked.part.Len() > e.blocked.part.Len() {
		e.blocked = other.blocked
	}
	return e
}

func (e estimate) appended(growth float64) estimate {
	if e.products {
		growth = productGrowth
	}
	e.terms = max(e.terms, 1) * growth
	e.cost += e.terms
	return e
}

// constant is the estimate for a period as a factor of something else.
func (e estimate) constant() estimate { return estimate{cost: e.cost, blocked: e.blocked} }

// A peeler estimates the functions within one graph.
type peeler struct {
	completed.Graph
	period bool
	solver *Solver
	parts  map[bitset.Set]*route // the periods of the parts with three corners
}

func (p *peeler) periodOf(part bitset.Set) *route {
	r := p.parts[part]
	if r == nil {
		r = p.solver.solve(p.Closed(part))
		p.parts[part] = r
	}
	return r
}

func (p *peeler) function(internal bitset.Set, f frame) (e estimate) {
	for part := range p.Components(internal) {
		e = e.times(p.connected(part, f))
	}
	return e
}

func (p *peeler) connected(part bitset.Set, f frame) estimate {
	p.solver.work++
	switch touched := p.Boundary(part).Len(); {
	case touched < completed.Corners:
		return estimate{}
	case touched == completed.Corners:
		return p.periodOf(part).constant()
	}
	position, neighbour, ok := p.AppendedAt(part, f)
	if !ok {
		return estimate{blocked: kernel{p.Graph, part, f}}
	}
	appends := p.Appends(p.Label(f[position], neighbour))
	f = f.Turned(position, atZ)
	f[atZ] = neighbour
	e := p.function(part&^bitset.Of(neighbour), f)
	for range appends {
		if position == atZ {
			e = e.appended(ladderGrowth)
		} else {
			e = e.appended(turnGrowth)
		}
	}
	return e
}
