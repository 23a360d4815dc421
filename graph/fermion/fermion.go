// Package fermion plans the primitive periods of Yukawa-φ⁴ theory in four
// dimensions: the last section of O. Schnetz, "Graphical functions with spin".
//
// A closed fermion loop is its γ trace, with tr 1 = 1 and no further sign. [Build]
// reduces the completed graph by identities and constructs what is left from
// graphical functions with open fermion lines. All spinor algebra is done here, so
// the engines see only scalar functions. docs/internals/fermions.md has the derivation.
package fermion

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/fermion/internal/search"
	"github.com/feynperiod/feynperiod/graph/fermion/internal/spinor"
	"github.com/feynperiod/feynperiod/graph/fermion/internal/weyl"
	"github.com/feynperiod/feynperiod/graph/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/internal/convention"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner"
)

// maxLoops bounds the fermion loops, each of which doubles the chiralities.
const maxLoops = 8

const traceNormalisation = " A fermion loop is its gamma trace, with tr 1 = 1 and no further sign."

// Build returns the construction of a period with fermions, completed or not.
// All its fermion lines must be closed; the error for a Yukawa vertex graph lists
// the edges that close it. If options.Frame is set, no identity is used, and the
// graph is constructed as it stands with these vertices at 0, 1, z and ∞.
//
// A graph with external vertices, in another dimension than 4 or with fractional
// powers of squared distances in its denominators has its traces taken first. That
// reaches only small graphs, and ignores options.Frame.
//
// The errors are those of [planner.Build]. Momentum space and indices beside
// fermions are out of reach.
func Build(ctx context.Context, g *graph.Graph, options planner.Options) (*planner.Construction, error) {
	p, err := examine(ctx, g, options)
	if err != nil {
		return nil, err
	}
	var c *planner.Construction
	switch odd := p.oddLoop(); {
	case odd != nil:
		c = p.vanishing(odd)
	case p.conformal() && p.wholePoles():
		c, err = p.byIdentities(ctx, options.Frame)
	default:
		c, err = p.byTraces(ctx)
	}
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	if err := c.Plan.Validate(); err != nil {
		return nil, fmt.Errorf("the planner for fermions made a faulty plan: %w", err)
	}
	return c, nil
}

func (p *problem) byIdentities(ctx context.Context, frame []int) (*planner.Construction, error) {
	completed, d, err := p.diagram()
	if err != nil {
		return nil, err
	}
	w := newWriter(ctx, completed.Vertices)
	var value assembly.Value
	if len(frame) > 0 {
		value, err = w.inFrame(d.Chiralities(), frame)
	} else {
		value, err = w.cheapest(d.Chiralities())
	}
	if err != nil {
		return nil, err
	}
	return p.construction(w.steps, value, w.notes()...), nil
}

// cheapest searches for the best recipe, and writes it.
func (w *writer) cheapest(sum []weyl.Term) (assembly.Value, error) {
	recipe, kernel := search.Find(w.ctx, sum)
	if kernel != nil {
		return assembly.Value{}, kernelError{kernel.Subgraph(w.names, kernel.Vertices, kernel.Vertices)}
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

// vanishing is the construction of a graph with a loop of odd length.
func (p *problem) vanishing(loop []int) *planner.Construction {
	note := fmt.Sprintf("The fermion loop through %s has an odd number of edges, so its trace vanishes.",
		strings.Join(graphtext.Names(p.Graph, p.along(loop)), ", "))
	return p.construction(assembly.NewBuilder(p.dim), assembly.Value{}, note)
}

// construction finishes the plan whose result is value.
func (p *problem) construction(steps *assembly.Builder, value assembly.Value, notes ...string) *planner.Construction {
	c := &planner.Construction{
		Kind: p.kind, Dim: p.dim, Loops: convention.LoopOrder(p.Graph, p.kind), Exact: p.dim.Even(), Notes: notes,
		Normalisation: convention.PositionSpace(p.Graph, p.kind, p.dim) + traceNormalisation,
	}
	var subgraphs []*graph.Graph
	c.Plan, subgraphs = steps.Finish(value)
	c.Plan.Integrations = convention.Integrations(p.Graph, p.kind)
	for i, step := range c.Plan.Steps {
		text := plan.Describe(step)
		if subgraphs[i] != nil && subgraphs[i].HasFermions() {
			text += "; a spinor component of"
		}
		c.Steps = append(c.Steps, planner.Description{Text: text, Subgraph: subgraphs[i]})
	}
	return c
}

// A kernelError is a [planner.KernelError] whose kernel is a completed graph.
type kernelError struct{ kernel *graph.Graph }

func (e kernelError) Error() string {
	return fmt.Sprintf("the graph is not constructible; the identities leave this completed kernel with %d vertices, "+
		"whose fermion edges stand in the order of their lines:\n  %s",
		len(e.kernel.Vertices), strings.Join(graphtext.Edges(e.kernel), "\n  "))
}

func (e kernelError) Unwrap() error { return &planner.KernelError{Kernel: e.kernel} }
