package tropical

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
)

// An integral is what a graph stands for in either space: a product of powers of
// vectors, and of their components, integrated over some of those vectors.
type integral struct {
	Options
	graph     *graph.Graph
	dim       graph.Dimension
	length    int // of each series
	powers    []eps.Rational
	forms     []form
	variables int // the vectors that are integrated
	gram      gram
}

func newIntegral(ctx context.Context, g *graph.Graph, order int, options Options) (*integral, error) {
	in := &integral{Options: options, graph: g.Clone(), dim: g.Dimension(options.Dim), length: 1, gram: gram{{1}}}
	if err := cmp.Or(g.Validate(), in.checkScheme(), checkContracted(g)); err != nil {
		return nil, err
	}
	if in.dim.Regulated() {
		in.length += order
	}
	if (len(g.External) == 3) != (options.At != nil) {
		return nil, graph.Inputf("a graphical function, with three external vertices, needs a point, and no other graph takes one")
	}
	var err error
	if options.Momentum {
		err = in.readMomentum()
	} else {
		err = in.readPosition(ctx)
	}
	if err == nil && len(g.External) == 0 {
		err = in.open()
	}
	return in, err
}

func (in *integral) checkScheme() error {
	if !in.SchemeG && !in.SchemeMSbar {
		return nil
	}
	if in.Dim == nil && in.graph.Dim == nil {
		in.dim, _ = graph.ParseDimension("4-2eps")
	}
	switch whole, integer := in.dim.Integer(); {
	case in.SchemeG && in.SchemeMSbar || !in.Momentum:
		return graph.Inputf("there can be one scheme, and only in momentum space")
	case whole != 4 || !integer:
		return graph.Inputf("a scheme needs D = 4 − 2ε, not D = %s", in.dim)
	}
	return nil
}

func (in *integral) readPosition(ctx context.Context) error {
	kind, err := in.graph.Kind(in.dim)
	if err != nil {
		return err
	}
	if kind == graph.CompletedPeriod && in.graph.HasIndices() {
		return graph.Inputf("a graph with indices has no completion: remove the vertex at infinity, or name external vertices")
	}
	// The table would find a divergence too, but this names it as other commands do.
	if err := in.graph.CheckConvergence(ctx, in.dim); err != nil {
		if ctx.Err() == nil && slices.ContainsFunc(in.graph.Edges, func(e graph.Edge) bool { return len(e.Deriv) > 1 }) {
			return graph.OutOfReachf("Monte Carlo takes derivatives as functions, not as distributions, and then %v", err)
		}
		return in.withoutPoles(err)
	}
	if kind == graph.CompletedPeriod {
		in.graph = in.graph.Without(in.infinity())
	}
	terminals, err := in.readEdges()
	if err == nil {
		in.forms = distances(in.graph, terminals)
		in.variables = len(in.graph.Vertices) - len(terminals)
	}
	return err
}

func (in *integral) readMomentum() error {
	for i, e := range in.graph.Edges {
		if len(e.Deriv) > 0 {
			return graph.Inputf("%s has a derivative; in momentum space write numerators with index", in.graph.DescribeEdge(i))
		}
		if e.Power == nil && e.Weight == nil {
			in.graph.Edges[i].Power = graph.Constant(eps.Int(1))
		}
	}
	terminals, err := in.readEdges()
	if err == nil {
		in.forms, err = momenta(in.graph, terminals)
		in.variables = in.graph.Loops()
	}
	return err
}

// readEdges sets the powers and the external vectors. It returns the vertices that
// are held fixed, of which a period has one.
func (in *integral) readEdges() (terminals []int, err error) {
	if in.powers, err = in.graph.Powers(in.dim); err != nil {
		return nil, err
	}
	switch terminals = in.graph.External; len(terminals) {
	case 0:
		terminals = []int{0}
	case 3:
		terminals, in.gram, err = triangle(terminals, *in.At, in.Momentum)
	}
	return terminals, err
}

// infinity chooses the vertex with the most negative powers, and then the most edges.
func (in *integral) infinity() int {
	scores := make([]int, len(in.graph.Vertices))
	for _, e := range in.graph.Edges {
		score := 1
		if power, _ := e.PowerIn(in.dim); power.Limit().Sign() < 0 {
			score = graph.MaxEdges
		}
		scores[e.From] += score
		scores[e.To] += score
	}
	return slices.Index(scores, slices.Max(scores))
}

// open turns a period into a two-point function: the vector of the edge with the
// highest power becomes external, and has the length 1.
func (in *integral) open() error {
	var total eps.Rational
	cut := 0
	for i, power := range in.powers {
		if total = total.Add(power); power.Limit().Cmp(in.powers[cut].Limit()) > 0 {
			cut = i
		}
	}
	if measure := in.dim.Half().Mul(eps.Int(in.variables)); !total.Equal(measure) {
		return graph.Inputf("the graph is not logarithmic in momentum space: its powers add up to %s, not to %s", total, measure)
	}
	in.variables--
	column := in.forms[cut].first()
	pivot(in.forms, slices.Clone(in.forms[cut]), column)
	for _, f := range in.forms {
		f[column], f[in.variables] = f[in.variables], f[column]
	}
	return nil
}

// logMeasure is the logarithm of the factor that normalises each integration.
func (in *integral) logMeasure() series {
	lambda, sum := in.dim.Lambda(), make(series, in.length)
	switch {
	case in.SchemeG: // (1−λ) times the bubble is Γ(2−λ)Γ(λ)²/Γ(2λ).
		sum.add(1, logGamma(lambda.Add(lambda), in.length))
		sum.add(-1, logGamma(eps.Int(2).Sub(lambda), in.length))
		sum.add(-2, logGamma(lambda, in.length))
	case in.SchemeMSbar:
		const euler = 0.57721566490153286061
		sum.add(euler, expand(eps.Int(1).Sub(lambda), in.length))
	default:
		copy(sum[1:], logGamma(lambda, in.length)[1:])
	}
	return sum
}

// explain names the edges of a divergent region.
func (in *integral) explain(f *integrand, d divergence) error {
	if d.edges == f.allEdges() {
		return graph.Inputf("the integral diverges: nothing sets the scale of one of its integrations")
	}
	set, fate := d.edges, "vanish"
	if d.hard {
		set, fate = f.allEdges()&^set, "grow"
	}
	var names []string
	for e, l := range f.sampled {
		for _, i := range l.edges {
			if edge := in.graph.Edges[i]; set>>e&1 != 0 {
				names = append(names, in.graph.Vertices[edge.From]+" "+in.graph.Vertices[edge.To])
			}
		}
	}
	vectors := "lengths"
	if in.Momentum {
		vectors = "momenta"
	}
	return in.withoutPoles(graph.Inputf("the integral diverges where the %s of the edges {%s} %s", vectors, strings.Join(names, ", "), fate))
}

// withoutPoles tells why a divergence is refused even with a regulator.
func (in *integral) withoutPoles(err error) error {
	if !in.dim.Regulated() || !errors.Is(err, graph.ErrInput) {
		return err
	}
	return fmt.Errorf("%w; Monte Carlo expands only what converges at eps = 0", err)
}
