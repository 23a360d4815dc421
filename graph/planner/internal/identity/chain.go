package identity

import (
	"fmt"

	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
	"github.com/feynperiod/feynperiod/graph/planner/internal/propagator"
)

// A Chain of moves leads from one graph to another.
type Chain struct {
	move   // the last
	parent *Chain
	depth  int
	kernel int // the internal vertices of the kernel at its end
}

// Start returns the chain without moves.
func Start(g completed.Graph) *Chain { return &Chain{move: move{to: figure{g}}} }

// End is the graph that the chain leads to.
func (c *Chain) End() completed.Graph { return c.to.Graph }

// Constructible reports whether a search has found no kernel at the end.
func (c *Chain) Constructible() bool { return c.kernel == 0 }

// Factor is the value of the first graph over that of the last, in the measure of a plan.
func (c *Chain) Factor() assembly.Factor {
	if c.parent == nil {
		return assembly.Unit()
	}
	factor := c.parent.Factor().Times(assembly.Gamma(c.to.Dim.Lambda(), c.parent.to.Len()-c.to.Len()))
	return factor.Times(c.gammas())
}

// gammas is the product of Γ(D/2−p)/Γ(p) over the transformed edges.
func (m move) gammas() assembly.Factor {
	factor := assembly.Unit()
	for _, label := range m.transformed {
		factor = factor.Times(propagator.ScalarFourier(m.to.PowerOf(label), m.to.Dim.Half()))
	}
	return factor
}

// Notes has a line for each move that ends in the graph it leads to, and one for the
// Γ functions that they bring in the usual measure.
func (c *Chain) Notes() []string {
	notes, factor := make([]string, c.depth), assembly.Unit()
	for ; c.parent != nil; c = c.parent {
		notes[c.depth-1] = fmt.Sprintf("%d. %s %s: %s", c.depth, c.identity, c.where(), c.to)
		factor = factor.Times(c.gammas())
	}
	if text := factor.String(); text != "1" {
		notes = append(notes, fmt.Sprintf("The identities bring the factor %s.", text))
	}
	return notes
}
