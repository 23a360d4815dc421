package fermion

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
	"github.com/feynperiod/feynperiod/graph/planner/internal/conformal"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/search"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/spinor"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/weyl"
)

// A writer turns recipes into the steps of one plan.
type writer struct {
	ctx     context.Context
	names   []string
	steps   *assembly.Builder
	scalars *conformal.Solver
	written map[*search.Recipe]assembly.Value
}

func newWriter(ctx context.Context, names []string) *writer {
	steps := assembly.NewBuilder(graph.Dimension{})
	return &writer{ctx, names, steps, conformal.NewSolver(ctx, steps), map[*search.Recipe]assembly.Value{}}
}

// follow writes the period that a recipe computes.
func (w *writer) follow(r *search.Recipe) assembly.Value {
	value, known := w.written[r]
	if known {
		return value
	}
	if r.Rule == search.Construct {
		value = w.constructible(r.Diagram, r.Fixed)
	} else {
		terms := make([]assembly.Value, len(r.Terms))
		for i, term := range r.Terms {
			terms[i] = scaled(assembly.Constant(assembly.Unit()), term.Coefficient)
			for _, factor := range term.Factors {
				terms[i] = w.steps.Multiply(terms[i], w.follow(factor))
			}
		}
		value = w.steps.Sum(terms)
	}
	w.written[r] = value
	return value
}

// constructible writes a diagram that is constructible with the fixed vertices at
// 0, 1 and ∞. If it has lost its fermions, the scalar planner may know better.
func (w *writer) constructible(d *weyl.Diagram, fixed bitset.Set) assembly.Value {
	if len(d.Loops) == 0 && d.Vertices != fixed {
		if value, err := w.scalars.Solve(w.scalarGraph(d)); err == nil {
			return value
		}
	}
	v := fixed.Members()
	return w.construct(search.NewConstruction(d), spinor.Frame{v[0], v[1], spinor.Nowhere, v[2]})
}

func (w *writer) construct(c *search.Construction, frame spinor.Frame) assembly.Value {
	return spinor.Period(w.ctx, w.steps, c, frame, w.names)
}

func (w *writer) scalarGraph(d *weyl.Diagram) completed.Graph {
	var names []string
	var edges []completed.Edge
	vertices := d.Vertices.Members()
	for i, u := range vertices {
		names = append(names, w.names[u])
		for j, v := range vertices[:i] {
			edges = append(edges, completed.Edge{From: j, To: i, Power: eps.Int(d.Pole(u, v))})
		}
	}
	return w.scalars.Powers.Complete(names, edges, nil)
}

func scaled(v assembly.Value, c *big.Rat) assembly.Value { return v.Scaled(eps.Const(c)) }

// notes tell which identities the plan rests on, since they leave no steps.
func (w *writer) notes() []string {
	uses := map[search.Rule]int{}
	for r := range w.written {
		uses[r.Rule]++
	}
	var identities []string
	if n := uses[search.StarTriangle]; n > 0 {
		identities = append(identities, fmt.Sprintf("the star-triangle identity (%d×)", n))
	}
	if n := uses[search.Factor]; n > 0 {
		identities = append(identities, fmt.Sprintf("the factor identity (%d×)", n))
	}
	if uses[search.Elimination] > 0 {
		identities = append(identities, "relations from exchanges and integration by parts")
	}
	if len(identities) == 0 {
		return nil
	}
	return []string{"The graph was reduced by " + strings.Join(identities, " and by ") + "."}
}
