// Package assembly writes plans. It shares equal steps, and it holds back
// constant factors and scalar edges, so that they merge before they cost a step.
package assembly

import (
	"fmt"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
)

// one is the position of the step [plan.One] in every builder.
const one plan.Ref = 0

// A Builder collects steps, also those of attempts that are given up.
type Builder struct {
	Dim       graph.Dimension
	steps     []plan.Step
	position  map[string]plan.Ref
	subgraphs map[plan.Ref]func() *graph.Graph
	continued map[plan.Ref]bool
}

// NewBuilder starts a plan in the given dimension.
func NewBuilder(dim graph.Dimension) *Builder {
	b := &Builder{
		Dim:       dim,
		position:  map[string]plan.Ref{},
		subgraphs: map[plan.Ref]func() *graph.Graph{},
		continued: map[plan.Ref]bool{},
	}
	b.Add(plan.One{})
	return b
}

// Add returns the position of the step, which it adds unless it is there already.
func (b *Builder) Add(step plan.Step) plan.Ref {
	key := fmt.Sprintf("%T%v", step, step)
	ref, known := b.position[key]
	if !known {
		ref = plan.Ref(len(b.steps))
		b.steps = append(b.steps, step)
		b.position[key] = ref
	}
	return ref
}

// Step returns the step at a position.
func (b *Builder) Step(ref plan.Ref) plan.Step { return b.steps[ref] }

// Show records which subgraph a step computes. The first record stands.
func (b *Builder) Show(ref plan.Ref, subgraph func() *graph.Graph) {
	if ref != one && b.subgraphs[ref] == nil {
		b.subgraphs[ref] = subgraph
	}
}

// Continue records that steps exist only as analytic continuations.
func (b *Builder) Continue(refs ...plan.Ref) {
	for _, ref := range refs {
		b.continued[ref] = ref != one && !b.Dim.Regulated()
	}
}

// Continued reports whether a step is continued in a dimension without ε.
func (b *Builder) Continued(ref plan.Ref) bool { return b.continued[ref] }

// Needed lists in order the steps on which the given ones depend, these included.
func (b *Builder) Needed(results ...plan.Ref) []plan.Ref {
	var order []plan.Ref
	seen := map[plan.Ref]bool{}
	var visit func(plan.Ref)
	visit = func(ref plan.Ref) {
		if seen[ref] {
			return
		}
		seen[ref] = true
		for _, in := range b.steps[ref].Inputs() {
			visit(in)
		}
		order = append(order, ref)
	}
	for _, ref := range results {
		visit(ref)
	}
	return order
}
