package planner

import (
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
)

// A Construction is a plan, with what a reader needs to know about its result.
type Construction struct {
	Plan *plan.Plan
	Kind graph.Kind
	// Dim is the dimension of the result.
	Dim graph.Dimension
	// Loops is the loop order L of the uncompleted graph, so that a period has a
	// weight of at most 2L − 3. A completed graph is opened where it leaves the
	// fewest loops, and a two-point function counts the edge 01 that closes it.
	Loops int
	// Engines can run the plan. The exact one needs an even dimension, and powers that
	// are integers at ε = 0.
	Engines Engines
	// Exact is set if the exact engine is among them.
	Exact bool
	// Hint, if not empty, names an edge that may keep the exact engine out by mistake.
	Hint string
	// Limit is set if the integral converges but steps of its plan do not. The
	// plan then depends on ε, its poles cancel, and its order 0 is the result.
	Limit bool
	// Normalisation states in a sentence what the result stands for.
	Normalisation string
	// Notes are sentences that belong beside the result.
	Notes []string
	// Sums are lines that state the linear relations in the plan. Each graph can be read
	// back from between its brackets.
	Sums []string
	// Steps describe the steps of the plan.
	Steps []Description
}

// A Description explains one step.
type Description struct {
	Text string
	// Subgraph, if not nil, is the graphical function that the step computes,
	// up to a constant and to edges among its external vertices.
	Subgraph *graph.Graph
}

// String lists the steps, one a line, each with its subgraph.
func (c *Construction) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%v in D = %v, constructed in %d steps:\n", c.Kind, c.Dim, len(c.Steps))
	for i, step := range c.Steps {
		fmt.Fprintf(&text, "%5s = %s\n", fmt.Sprint("f", i), step.Text)
		if step.Subgraph != nil {
			fmt.Fprintf(&text, "          %s\n", strings.Join(graphtext.Lines(step.Subgraph), "; "))
		}
	}
	for _, sentence := range slices.Concat([]string{c.Normalisation}, c.Notes, c.Sums) {
		fmt.Fprintln(&text, sentence)
	}
	return text.String()
}

// finish takes over the plan whose result is the given value.
func (c *Construction) finish(b *assembly.Builder, value assembly.Value) {
	var subgraphs []*graph.Graph
	c.Plan, subgraphs = b.Finish(value)
	c.Limit = b.Dim.Regulated() && !c.Dim.Regulated()
	c.Engines = enginesFor(c.Plan, c.Dim)
	c.Exact = c.Engines&ExactEngine != 0
	for i, step := range c.Plan.Steps {
		text := plan.Describe(step)
		if subgraphs[i] != nil && subgraphs[i].HasFermions() {
			text += "; a spinor component of"
		}
		c.Steps = append(c.Steps, Description{text, subgraphs[i]})
	}
}
