package search

import (
	"math"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/weyl"
)

// maxOpenLines bounds the open fermion lines of a graphical function. With n
// lines it has (2n)!/n!² components.
const maxOpenLines = 4

// growth is the factor by which a step becomes dearer with each vertex below it.
const growth = 3

// A Construction knows the cheapest way to build each part of one diagram from
// graphical functions. A part is a connected set of internal vertices, and its
// external vertices are its three or four neighbours.
type Construction struct {
	Diagram  *weyl.Diagram
	Adjacent bitset.Adjacency
	Slashes  []weyl.Slash
	choices  map[bitset.Set]Choice
}

// A Choice is the last step in building a part. With four neighbours it appends
// the edge from Vertex to External, and with three it integrates over Vertex.
type Choice struct {
	Vertex, External int
	// Cost is infinite if the part is not constructible.
	Cost float64
}

// NewConstruction prepares the search in one diagram.
func NewConstruction(d *weyl.Diagram) *Construction {
	return &Construction{d, d.Adjacency(), d.Slashes(), map[bitset.Set]Choice{}}
}

// Cheapest returns the best three vertices to put at 0, 1 and ∞.
func (c *Construction) Cheapest() (fixed bitset.Set, cost float64) {
	cost = math.Inf(1)
	for triple := range c.Diagram.Vertices.Subsets(3) {
		if here := c.Cost(c.Diagram.Vertices &^ triple); here < cost {
			fixed, cost = triple, here
		}
	}
	return fixed, cost
}

// Reaches reports whether the diagram is constructible with the fixed vertices at
// 0, 1 and ∞ and the given one at z.
func (c *Construction) Reaches(fixed bitset.Set, z int) bool {
	internal := c.Diagram.Vertices &^ fixed
	return !math.IsInf(c.Cost(internal)+c.Cost(internal&^bitset.Of(z)), 1)
}

// Cost estimates the work for the product of the parts among the given vertices.
func (c *Construction) Cost(internal bitset.Set) float64 {
	cost, products, functions := 0.0, 1.0, 0
	for part := range c.Adjacent.Components(internal) {
		if cost += c.Choose(part).Cost; math.IsInf(cost, 1) {
			return cost
		}
		if c.Adjacent.Boundary(part).Len() == 4 {
			products *= components(c.openLines(part))
			functions++
		}
	}
	if functions > 1 {
		cost += products * scale(internal)
	}
	return cost
}

// Choose finds the last step for a part.
func (c *Construction) Choose(part bitset.Set) Choice {
	best, known := c.choices[part]
	if known {
		return best
	}
	best.Cost = math.Inf(1)
	if lines := c.openLines(part); lines <= maxOpenLines {
		if neighbours := c.Adjacent.Boundary(part); neighbours.Len() == 4 {
			best = c.chooseEdge(part, neighbours, lines)
		} else {
			best = c.chooseIntegration(part, lines)
		}
	}
	c.choices[part] = best
	return best
}

func (c *Construction) chooseIntegration(part bitset.Set, lines int) Choice {
	best := Choice{Cost: math.Inf(1)}
	invariants := components(lines) / float64(lines+1)
	for z := range part.All() {
		if cost := c.Cost(part&^bitset.Of(z)) + invariants*scale(part); cost < best.Cost {
			best = Choice{Vertex: z, Cost: cost}
		}
	}
	return best
}

func (c *Construction) chooseEdge(part, neighbours bitset.Set, lines int) Choice {
	best := Choice{Cost: math.Inf(1)}
	for external := range neighbours.All() {
		touched := c.Adjacent[external] & part
		if touched.Len() != 1 {
			continue
		}
		x := touched.First()
		slashes := len(c.Between(x, bitset.Of(external)))
		if !appendable(c.Diagram.Pole(x, external), slashes) {
			continue
		}
		work := components(lines) * float64(1+lines) * float64(1+slashes) * scale(part)
		if cost := c.Cost(part&^touched) + work; cost < best.Cost {
			best = Choice{x, external, cost}
		}
	}
	return best
}

// appendable tells whether an edge is a polynomial times the Green's function of
// the Laplace or of the Dirac operator.
func appendable(pole, slashes int) bool { return pole == 1 || pole == 2 && slashes > 0 }

// Between lists the slashes between v and any of the others.
func (c *Construction) Between(v int, others bitset.Set) []weyl.Slash {
	var between []weyl.Slash
	for _, s := range c.Slashes {
		if s.From == v && others.Has(s.To) || s.To == v && others.Has(s.From) {
			between = append(between, s)
		}
	}
	return between
}

// openLines counts the fermion lines of a part that end on its neighbours.
func (c *Construction) openLines(part bitset.Set) int {
	lines := 0
	for _, s := range c.Slashes {
		if next := c.Slashes[s.Column]; !part.Has(s.From) && !part.Has(s.To) && part.Has(next.To) {
			lines++
		}
	}
	return lines
}

// components is the number of scalar functions in a function with open lines.
func components(lines int) float64 {
	count := 1.0
	for k := 1; k <= lines; k++ {
		count = count * float64(lines+k) / float64(k)
	}
	return count
}

func scale(vertices bitset.Set) float64 { return math.Pow(growth, float64(vertices.Len())) }
