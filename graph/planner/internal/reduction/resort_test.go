package reduction

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/graphtest"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/conformal"
	"github.com/feynperiod/feynperiod/symbolic"
)

type rule func(*Solver, Graph) (assembly.Value, error)

// exactBy returns the exact value through order ε⁰, if the rule applies.
func exactBy(t *testing.T, solve rule, g *graph.Graph) (text string, ok bool) {
	t.Helper()
	terms, indices, err := Read(g, *g.Dim)
	if err != nil || len(terms) != 1 {
		return "", false
	}
	b := assembly.NewBuilder(*g.Dim)
	v, err := solve(NewSolver(t.Context(), b, conformal.NewSolver(t.Context(), b)), terms[0])
	if err != nil {
		return "", false
	}
	p, _ := b.Finish(v)
	p.Indices = indices
	result, err := symbolic.Evaluate(context.Background(), p, symbolic.Options{Threads: 1})
	if err != nil {
		t.Fatalf("%s: %v", g.Key(), err)
	}
	for _, term := range result.Terms {
		text += fmt.Sprintln(term.Order, term.Monomial.Pairs(), term.Constant, term.Function)
	}
	return text, true
}

func TestLastResortsAgreeWithTheDirectPlan(t *testing.T) {
	dim, _ := graph.ParseDimension("6-eps")
	for name, c := range map[string]struct {
		generate func(*rand.Rand, graphtest.Shape) *graph.Graph
		shape    graphtest.Shape
		resort   rule
	}{
		"duals":                  {graphtest.TwoPoint, graphtest.Shape{Dim: dim, Internal: 2, Spin: 2}, (*Solver).dualized},
		"duals with a link":      {graphtest.TwoPoint, graphtest.Shape{Dim: dim, Internal: 2, Spin: 1, Contractions: 1}, (*Solver).dualized},
		"function duals":         {graphtest.Function, graphtest.Shape{Dim: dim, Internal: 1, Spin: 2}, (*Solver).dualized},
		"function duals, spin 3": {graphtest.Function, graphtest.Shape{Dim: dim, Internal: 1, Spin: 3}, (*Solver).dualized},
		"expanded constant":      {graphtest.TwoPoint, graphtest.Shape{Dim: dim, Internal: 2, Contractions: 2}, (*Solver).expanded},
		"expanded with a spin":   {graphtest.Function, graphtest.Shape{Dim: dim, Internal: 1, Spin: 1, Contractions: 1}, (*Solver).expanded},
	} {
		r := rand.New(rand.NewPCG(7, 8))
		for compared, tries := 0, 0; compared < 3; tries++ {
			if tries > 100 {
				t.Fatalf("%s: the rule seldom applies", name)
			}
			g := c.generate(r, c.shape)
			if got, ok := exactBy(t, c.resort, g); ok {
				if want, _ := exactBy(t, (*Solver).Solve, g); got != want {
					t.Fatalf("%s: %s gives\n%swant\n%s", name, g.Key(), got, want)
				}
				compared++
			}
		}
	}
}
