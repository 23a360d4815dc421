package planner

// What to try instead, for two common slips.

import (
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// maxHintedVertices bounds the graphs in which every pair of vertices is tried.
const maxHintedVertices = 10

// suggestExternal adds to the refusal of a period two vertices that make it a two-point
// function with a plan. If it can, it avoids infrared poles, since the ultraviolet ones
// are what a logarithmic graph is expanded for.
func (p *problem) suggestExternal(refusal error) error {
	if len(p.graph.Vertices) > maxHintedVertices {
		return refusal
	}
	var best []int
	for pair := range bitset.Below(len(p.graph.Vertices)).Subsets(2) {
		opened := p.graph.Clone()
		opened.External = pair.Members()
		trial := newProblem(p.ctx, opened, Request{Options: p.Options, Only: []Rule{Reductions}})
		if trial.build() != nil || trial.result.Steps[len(trial.result.Steps)-1].Text == "zero" {
			continue
		}
		if best == nil || !trial.infrared {
			best = opened.External
		}
		if !trial.infrared {
			break
		}
	}
	if best == nil {
		return refusal
	}
	return fmt.Errorf("%w, such as with --external %s,%s", refusal, p.graph.Vertices[best[0]], p.graph.Vertices[best[1]])
}

// oddNumerator explains an edge whose numerator leaves an odd power of its length, or is empty.
func (p *problem) oddNumerator() string {
	powers, _ := p.graph.Powers(p.result.Dim)
	i := slices.IndexFunc(p.graph.Edges, func(e graph.Edge) bool {
		power, err := e.PowerIn(p.result.Dim)
		return err == nil && len(e.Index)%2 == 1 && power.Limit().IsInt()
	})
	if i < 0 || powers == nil {
		return ""
	}
	vector, numerator := "x", eps.Frac(len(p.graph.Edges[i].Index), 2)
	if p.Momentum {
		vector = "k"
	}
	length := func(power eps.Rational) string {
		if twice, whole := power.Add(power).Integer(); whole {
			return fmt.Sprintf("|%s|^%d", vector, twice)
		}
		return fmt.Sprintf("|%s|^(%v)", vector, power.Add(power))
	}
	return fmt.Sprintf("the power of %s includes its numerator, so its denominator is %s; for %s write power=%v",
		p.graph.DescribeEdge(i), length(powers[i].Add(numerator)), length(powers[i]), powers[i].Sub(numerator))
}
