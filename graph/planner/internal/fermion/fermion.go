// Package fermion plans the primitive periods of Yukawa-φ⁴ theory in four
// dimensions: the last section of O. Schnetz, "Graphical functions with spin".
//
// A closed fermion loop is its γ trace, with tr 1 = 1 and no further sign. [Build]
// reduces the completed graph by identities and constructs what is left from
// graphical functions with open fermion lines. All spinor algebra is done here, so
// the engines see only scalar functions. docs/internals/fermions.md has the derivation.
package fermion

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/search"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/spinor"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/weyl"
)

// maxLoops bounds the fermion loops, each of which doubles the chiralities.
const maxLoops = 8

// A Result is the value of a graph among the steps of a builder.
type Result struct {
	Steps *assembly.Builder
	Value assembly.Value
	Notes []string
}

// A SpinPlanner plans a graph whose edges have spin 1, and gives the notes on its plan.
type SpinPlanner func(*graph.Graph) (*plan.Plan, []string, error)

// A Blocked error carries the completed graph at which the identities stop.
type Blocked struct{ Kernel *graph.Graph }

func (b *Blocked) Error() string {
	return fmt.Sprintf("the graph is not constructible; the identities leave this completed kernel with %d vertices, "+
		"whose fermion edges stand in the order of their lines:\n  %s",
		len(b.Kernel.Vertices), strings.Join(graphtext.Edges(b.Kernel), "\n  "))
}

// Build plans a valid graph, whose fermion lines must be closed unless it is a Yukawa
// vertex graph. With a frame no identity is used. A graph with external vertices, in
// another dimension than 4 or with fractional powers of squared distances has its traces
// taken first.
func Build(ctx context.Context, g *graph.Graph, dim graph.Dimension, frame []int, spin SpinPlanner) (Result, error) {
	if g.IsYukawaVertex(dim) && !g.HasIndices() {
		return buildVertex(ctx, g, dim, frame, spin)
	}
	p, err := examine(ctx, g, dim)
	if err != nil {
		return Result{}, err
	}
	switch odd := p.oddLoop(); {
	case odd != nil:
		return Result{Steps: assembly.NewBuilder(dim), Notes: []string{fmt.Sprintf(
			"The fermion loop through %s has an odd number of edges, so its trace vanishes.",
			strings.Join(graphtext.Names(g, p.along(odd)), ", "))}}, nil
	case p.conformal() && p.wholePoles():
		return p.byIdentities(ctx, frame)
	}
	result, err := p.byTraces(spin)
	if len(frame) > 0 {
		result.Notes = append(result.Notes, "The frame was not used: it does not apply where the traces are taken first.")
	}
	return result, err
}

func buildVertex(ctx context.Context, g *graph.Graph, dim graph.Dimension, frame []int, spin SpinPlanner) (Result, error) {
	completed, err := g.Complete(dim)
	if err != nil {
		return Result{}, err
	}
	result, err := Build(ctx, completed, dim, frame, spin)
	result.Value = result.Value.Scaled(eps.Int(-1))
	result.Notes = slices.Insert(result.Notes, 0, "The fermion line is open, and the result is its trace. That is minus the period "+
		"of the completed graph, which also has the edges "+strings.Join(graphtext.Edges(completed)[len(g.Edges):], "; ")+".")
	return result, err
}

func (p *problem) byIdentities(ctx context.Context, frame []int) (Result, error) {
	completed, d, err := p.diagram()
	if err != nil {
		return Result{}, err
	}
	w := newWriter(ctx, completed.Vertices)
	var value assembly.Value
	if len(frame) > 0 {
		value, err = w.inFrame(d.Chiralities(), frame)
	} else {
		value, err = w.cheapest(d.Chiralities())
	}
	return Result{w.steps, value, w.notes()}, err
}

// cheapest searches for the best recipe, and writes it.
func (w *writer) cheapest(sum []weyl.Term) (assembly.Value, error) {
	recipe, kernel := search.Find(w.ctx, sum)
	if kernel != nil {
		return assembly.Value{}, &Blocked{kernel.Subgraph(w.names, kernel.Vertices, kernel.Vertices)}
	}
	return w.follow(recipe), nil
}

// inFrame constructs each diagram as it stands.
func (w *writer) inFrame(sum []weyl.Term, frame []int) (assembly.Value, error) {
	distinct := slices.Compact(slices.Sorted(slices.Values(frame)))
	if len(frame) != 4 || len(distinct) != 4 || distinct[0] < 0 || distinct[3] >= len(w.names) {
		return assembly.Value{}, graph.Inputf("the frame must be 4 different vertices of the completed graph")
	}
	var values []assembly.Value
	for _, term := range sum {
		c := search.NewConstruction(term.Factors[0])
		if !c.Reaches(spinor.Frame(frame).Fixed(), frame[2]) {
			return assembly.Value{}, graph.OutOfReachf("the graph is not constructible with %s, %s, %s, %s at 0, 1, z and infinity",
				w.names[frame[0]], w.names[frame[1]], w.names[frame[2]], w.names[frame[3]])
		}
		values = append(values, scaled(w.construct(c, spinor.Frame(frame)), term.Coefficient))
	}
	return w.steps.Sum(values), nil
}
