package planner

// Products and identities. At a cut of three vertices a graph is a period times a
// smaller graph, and each factor may need other rules. The package identity has the
// moves from one graph to an equal one.

import (
	"errors"
	"fmt"
	"strings"

	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
	"github.com/feynperiod/feynperiod/graph/planner/internal/identity"
)

// defaultSearch keeps a search for identities that fails to about a second.
const defaultSearch = 5000

func byFactors(t *task) (assembly.Value, error) { return t.factors(t.graph) }

// factors solves the two factors of a product, each by all rules.
func (s *solver) factors(g completed.Graph) (assembly.Value, error) {
	part, ok := g.ProductPart()
	if !ok {
		return assembly.Value{}, errNotApplicable
	}
	var values [2]assembly.Value
	for i, factor := range []completed.Graph{g.Closed(part), g.Replaced(part)} {
		s.notes = append(s.notes, fmt.Sprintf("Factor %d of 2 at the cut %s: %s", i+1, g.List(g.Boundary(part)), factor))
		var failed *failure
		if values[i], failed = s.tryRules(factor); failed != nil {
			remark := "the graph is a product, and this factor is out of reach: " + factor.String()
			return assembly.Value{}, errors.New(strings.Join(append([]string{remark}, failed.remarks...), "\n"))
		}
	}
	return values[1].Times(values[0].AsFactor()), nil
}

// byIdentities searches for an equal graph that is constructible, or a product.
func byIdentities(t *task) (v assembly.Value, err error) {
	if !t.graph.Constant() || !t.graph.Converges(t.ctx) {
		return v, errNotApplicable
	}
	noted := len(t.notes)
	var found bool
	t.equals, found = t.orbits.Run(t.ctx, t.graph, func(c *identity.Chain) bool {
		t.notes = t.notes[:noted]
		if c.Constructible() {
			v, err = byReductions(&task{solver: t.solver, graph: c.End()})
			v = t.along(c, "one that is", v)
		} else {
			factor := t.along(c, "a product", assembly.Constant(assembly.Unit())).Factor
			v, err = t.factors(c.End())
			v = v.Times(factor)
		}
		return err == nil && t.accepts(v)
	})
	switch {
	case found:
		return v, nil
	case t.Unlike != nil:
		return v, errNotApplicable
	}
	return v, t.orbits.Failure()
}

// along takes the value at the end of a chain to its start, and notes the chain. goal
// says what kind of graph it ends in.
func (s *solver) along(c *identity.Chain, goal string, v assembly.Value) assembly.Value {
	if moves := c.Notes(); len(moves) > 0 {
		heading := "The graph is not constructible, but identities lead from its completion to " + goal + ":"
		if s.Unlike != nil {
			heading = "Identities lead from the completion to another graph:"
		}
		s.notes = append(append(s.notes, heading), moves...)
	}
	return v.Times(c.Factor())
}
