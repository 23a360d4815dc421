package planner

import (
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
	"github.com/feynperiod/feynperiod/graph/plan"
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
	// Exact is set if the dimension is even and all powers in the plan are
	// integers at ε = 0, as the exact engine needs.
	Exact bool
	// Limit is set if the integral converges but steps of its plan do not. The
	// plan then depends on ε, its poles cancel, and its order 0 is the result.
	Limit bool
	// Normalisation states in a sentence what the result stands for.
	Normalisation string
	// Notes are sentences that belong beside the result.
	Notes []string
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
	for _, sentence := range append([]string{c.Normalisation}, c.Notes...) {
		fmt.Fprintln(&text, sentence)
	}
	return text.String()
}

// adopt takes over the plan whose result is the given value.
func (c *Construction) adopt(b *assembly.Builder, value assembly.Value, v verdict) {
	p, subgraphs := b.Finish(value)
	c.Plan = p
	if c.Limit = b.Dim.Regulated() && !c.Dim.Regulated(); c.Limit {
		c.Notes = append(c.Notes, fmt.Sprintf("Steps of the construction diverge in D = %v, "+
			"so it runs in D = %v and the result is its order eps^0.", c.Dim, b.Dim))
	}
	if v.divergence != "" && !c.Dim.Regulated() {
		p.Continued = !c.Limit
		c.Notes = append(c.Notes, fmt.Sprintf(
			"The integral diverges in D = %v (%s). The result is its analytic continuation.", c.Dim, v.divergence))
	}
	c.Exact = c.Dim.Even() && hasIntegerPowers(p)
	c.Steps = make([]Description, len(p.Steps))
	for i, step := range p.Steps {
		c.Steps[i] = Description{plan.Describe(step), subgraphs[i]}
	}
}

// hasIntegerPowers reports whether all powers of squared distances in the plan and
// all arguments of Γ are integers at ε = 0.
func hasIntegerPowers(p *plan.Plan) bool {
	odd := make([]bool, len(p.Steps)) // in rank
	for i, step := range p.Steps {
		if inputs := step.Inputs(); len(inputs) > 0 {
			odd[i] = odd[inputs[0]]
		}
		var shift eps.Rational
		if odd[i] {
			shift = eps.Frac(1, 2)
		}
		var powers []eps.Rational
		switch s := step.(type) {
		case plan.Gamma:
			for _, f := range s.Factors {
				powers = append(powers, f.Argument)
			}
		case plan.Edges:
			powers = append(powers, s.Power0, s.Power1)
		case plan.Permute:
			powers = append(powers, s.Scaling.Add(shift))
		case plan.Differentiate:
			powers, odd[i] = append(powers, s.Scaling.Add(shift)), !odd[i]
		case plan.Vector:
			odd[i] = !odd[i]
		case plan.Product:
			odd[i] = odd[i] != odd[s.Right]
		case plan.Component:
			odd[i] = false
		}
		if slices.ContainsFunc(powers, func(x eps.Rational) bool { return !x.Limit().IsInt() }) {
			return false
		}
	}
	return true
}
