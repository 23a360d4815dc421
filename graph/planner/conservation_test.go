package planner_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/symbolic"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// flowsInto returns for each edge at v the graph in which that edge has a further
// derivative by v or, in momentum space, the momentum that it brings to v.
func flowsInto(g *graph.Graph, v int, momentum bool) (terms []*graph.Graph, ok bool) {
	for i, e := range g.Edges {
		if e.From != v && e.To != v {
			continue
		}
		if !momentum && len(e.Index) > 0 || e.From == v && len(e.Indices())%2 != 0 {
			return nil, false
		}
		power, _ := e.PowerIn(*g.Dim)
		term := g.Clone()
		changed := &term.Edges[i]
		changed.From, changed.To = e.From+e.To-v, v
		if momentum {
			changed.Index, changed.Power = append(changed.Index, "a"), graph.Constant(power.Sub(eps.Frac(1, 2)))
		} else {
			changed.Deriv, changed.Power = append(changed.Deriv, "a"), graph.Constant(power.Add(eps.Frac(1, 2)))
		}
		terms = append(terms, term)
	}
	return terms, true
}

// exactPlans plans all the graphs for the exact engine, or returns nil.
func exactPlans(graphs []*graph.Graph, options planner.Options) (plans []*planner.Construction) {
	for _, g := range graphs {
		c, err := planner.Build(context.Background(), g, options)
		if err != nil || !c.Exact {
			return nil
		}
		plans = append(plans, c)
	}
	return plans
}

// Integration by parts and the conservation of momentum relate graphs whose
// plans have little in common, and the planner knows of neither.
func TestWhatFlowsIntoAVertexAddsUpToZero(t *testing.T) {
	wanted := 60
	if fixture.Long() {
		wanted = 600
	}
	for seed := uint64(0); wanted > 0; seed++ {
		g, options := arbitrary(seed)
		v := int(seed) % len(g.Vertices)
		if len(g.Vertices) > 5 || len(g.External) != 2 || slices.Contains(g.External, v) || !g.Dim.Even() {
			continue
		}
		terms, ok := flowsInto(g, v, options.Momentum)
		if !ok {
			continue
		}
		sum := map[string]mzv.Number{}
		for _, c := range exactPlans(terms, options) {
			addExactTerms(t, sum, c)
		}
		for key, number := range sum {
			if !number.IsZero() {
				t.Errorf("seed %d, %s in D = %v: the term %s adds up to %v", seed, g.Key(), g.Dim, key, number)
			}
		}
		wanted -= min(len(sum), 1)
	}
}

func addExactTerms(t *testing.T, sum map[string]mzv.Number, c *planner.Construction) {
	t.Helper()
	result, err := symbolic.Evaluate(context.Background(), c.Plan, symbolic.Options{Threads: 1})
	if err != nil {
		t.Fatalf("%v\n%v", err, c)
	}
	for _, term := range result.Terms {
		if c.Limit && term.Order < 0 {
			t.Fatalf("a pole is left in a convergent integral\n%v", c)
		}
		for _, s := range c.Plan.Structures(term.Monomial) {
			key := fmt.Sprint(term.Order, " ", s.Name)
			sum[key] = sum[key].Add(term.Constant.Scale(s.Factor))
		}
	}
}
