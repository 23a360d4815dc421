package tropical

// From a graph to its parametric integral. In position space, writing each edge as
// 1/|x|^(2p) = ∫ α^p e^(−αx²) dα/α / Γ(p) makes the V internal vertices Gaussian:
//
//	Γ(ω)/∏Γ(p) · ∫ ∏ α^p / (K^ω · K₀₁^(D/2−ω)),         ω = Σp − V·D/2.
//
// In momentum space with L loops, and 1/α as the Schwinger parameter, it is
//
//	Γ(ω)/∏Γ(p) · ∫ ∏ α^(D/2−p) / (K^(D/2−ω) · K₀₁^ω),   ω = Σp − L·D/2.
//
// A period is either integral with the denominator K^(D/2) and Γ(D/2) for Γ(ω).

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
)

// maxDenominator keeps sums of exponents in their common unit within an int64.
const maxDenominator = 1e12

// An integral is a scalar graph with its powers at ε = 0.
type integral struct {
	names     []string
	vertices  []int // positions in names
	terminals []int // none for a period
	lines     []line
	half      *big.Rat // D/2
	momentum  bool
}

type line struct {
	u, v  int
	power *big.Rat
}

func newIntegral(ctx context.Context, g *graph.Graph, dim graph.Dimension, momentum bool) (*integral, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if len(g.External) == 3 {
		return nil, graph.OutOfReachf("the Monte Carlo takes periods and two-point functions, not graphical functions")
	}
	if g.HasIndices() {
		return nil, graph.OutOfReachf("the Monte Carlo takes scalar graphs, without indices")
	}
	powers, err := g.Powers(dim)
	if err != nil {
		return nil, err
	}
	in := &integral{names: g.Vertices, terminals: g.External, half: dim.Half().Limit(), momentum: momentum}
	for v := range g.Vertices {
		in.vertices = append(in.vertices, v)
	}
	for i, e := range g.Edges {
		if momentum && e.Power == nil && e.Weight == nil {
			powers[i] = eps.Int(1)
		}
		in.lines = append(in.lines, line{min(e.From, e.To), max(e.From, e.To), powers[i].Limit()})
	}
	if momentum {
		return in, cmp.Or(in.checkSize(), in.checkPositive())
	}
	kind, err := g.Kind(dim)
	if err != nil {
		return nil, err
	}
	in.mergeParallel()
	if kind == graph.CompletedPeriod {
		in.decomplete()
	}
	if err := in.checkSize(); err != nil {
		return nil, err
	}
	// The table would find a divergence too, but this names it as other commands do.
	return in, cmp.Or(g.CheckConvergence(ctx, dim), in.checkPositive())
}

// mergeParallel also drops the factors 1: powers of 0, and the edges between the
// terminals.
func (in *integral) mergeParallel() {
	var merged []line
	for _, l := range in.lines {
		if i := slices.IndexFunc(merged, func(m line) bool { return m.u == l.u && m.v == l.v }); i >= 0 {
			merged[i].power.Add(merged[i].power, l.power)
		} else {
			merged = append(merged, l)
		}
	}
	in.lines = slices.DeleteFunc(merged, func(l line) bool {
		return l.power.Sign() == 0 || slices.Contains(in.terminals, l.u) && slices.Contains(in.terminals, l.v)
	})
}

// decomplete removes the vertex with the most negative powers, and then the most edges.
func (in *integral) decomplete() {
	negatives, degrees := make([]int, len(in.names)), make([]int, len(in.names))
	for _, l := range in.lines {
		for _, v := range []int{l.u, l.v} {
			degrees[v]++
			if l.power.Sign() < 0 {
				negatives[v]++
			}
		}
	}
	infinity := slices.MaxFunc(in.vertices, func(u, v int) int {
		return cmp.Or(cmp.Compare(negatives[u], negatives[v]), cmp.Compare(degrees[u], degrees[v]))
	})
	in.vertices = slices.Delete(in.vertices, infinity, infinity+1)
	in.lines = slices.DeleteFunc(in.lines, func(l line) bool { return l.u == infinity || l.v == infinity })
}

func (in *integral) checkSize() error {
	if len(in.lines) > MaxEdges {
		return graph.Inputf("the Monte Carlo would sample %d edges; the limit is %d", len(in.lines), MaxEdges)
	}
	return nil
}

func (in *integral) checkPositive() error {
	for _, l := range in.lines {
		if l.power.Sign() <= 0 {
			return graph.OutOfReachf("the Monte Carlo needs positive powers, but the edge %s has the power %s",
				in.describe(l), l.power.RatString())
		}
	}
	return nil
}

func (in *integral) describe(l line) string { return in.names[l.u] + " " + in.names[l.v] }

// explain names the edges of a divergent region.
func (in *integral) explain(d divergence) error {
	var edges []string
	for e, l := range in.lines {
		if d.edges>>e&1 != 0 {
			edges = append(edges, in.describe(l))
		}
	}
	return graph.Inputf("the integral diverges where the subgraph with the edges {%s} shrinks to a point",
		strings.Join(edges, ", "))
}

// omega is the ω of the formulas above.
func (in *integral) omega() (*big.Rat, error) {
	integrations := len(in.vertices) - 2
	if in.momentum {
		integrations = len(in.lines) - len(in.vertices) + 1
	}
	measure := new(big.Rat).Mul(in.half, big.NewRat(int64(integrations), 1))
	total := new(big.Rat)
	for _, l := range in.lines {
		total.Add(total, l.power)
	}
	omega := new(big.Rat).Sub(total, measure)
	switch {
	case len(in.terminals) == 0 && in.momentum && omega.Sign() != 0:
		return nil, graph.Inputf("the graph is not logarithmic in momentum space: its powers add up to %s, not to %s",
			total.RatString(), measure.RatString())
	case len(in.terminals) == 0:
		return in.half, nil
	case omega.Sign() <= 0:
		return nil, graph.Inputf("the integral diverges as a whole: its powers add up to %s, not to more than %s",
			total.RatString(), measure.RatString())
	}
	return omega, nil
}

// parametric returns the integrand and the logarithm of the factor before it.
func (in *integral) parametric() (f *integrand, logPrefactor float64, err error) {
	if err := in.checkConnected(); err != nil {
		return nil, 0, err
	}
	omega, err := in.omega()
	if err != nil {
		return nil, 0, err
	}
	denominator, err := in.commonDenominator()
	if err != nil {
		return nil, 0, err
	}
	inUnits := func(x *big.Rat) int64 { return new(big.Rat).Mul(x, big.NewRat(denominator, 1)).Num().Int64() }
	half := inUnits(in.half)
	f = &integrand{vertices: len(in.vertices), s: inUnits(omega), t: half - inUnits(omega), unit: 1 / float64(denominator)}
	if in.momentum && len(in.terminals) > 0 {
		f.s, f.t = f.t, f.s
	}
	order := in.eliminationOrder()
	logPrefactor = logGamma(omega)
	for _, l := range in.lines {
		u, v, a := slices.Index(order, l.u), slices.Index(order, l.v), inUnits(l.power)
		if in.momentum {
			a = half - a
		}
		f.edges = append(f.edges, edge{min(u, v), max(u, v), a})
		logPrefactor -= logGamma(l.power)
	}
	return f, logPrefactor, nil
}

func (in *integral) checkConnected() error {
	spanning := newForest(len(in.names))
	for _, l := range in.lines {
		spanning[spanning.root(l.u)] = spanning.root(l.v)
	}
	for _, v := range in.vertices {
		if first := in.vertices[0]; spanning.root(v) != spanning.root(first) {
			return graph.Inputf("the graph is disconnected: no path leads from %s to %s", in.names[first], in.names[v])
		}
	}
	return nil
}

func (in *integral) commonDenominator() (int64, error) {
	common := new(big.Rat).SetInt(in.half.Denom())
	for _, l := range in.lines {
		lacking := new(big.Rat).Mul(common, l.power).Denom()
		common.Mul(common, new(big.Rat).SetInt(lacking))
	}
	if common.Cmp(big.NewRat(maxDenominator, 1)) > 0 {
		return 0, graph.Inputf("the common denominator of D/2 and the powers exceeds the limit of %g", maxDenominator)
	}
	return common.Num().Int64(), nil
}

// eliminationOrder puts the terminals last. Before them it always takes a vertex
// with the fewest neighbours, which keeps the meshes of [network.reduce] small.
func (in *integral) eliminationOrder() []int {
	neighbours := make([]uint64, len(in.names))
	for _, l := range in.lines {
		neighbours[l.u] |= 1 << l.v
		neighbours[l.v] |= 1 << l.u
	}
	order := slices.DeleteFunc(slices.Clone(in.vertices), func(v int) bool { return slices.Contains(in.terminals, v) })
	for i := range order {
		slices.SortStableFunc(order[i:], func(u, v int) int { return bits.OnesCount64(neighbours[u]) - bits.OnesCount64(neighbours[v]) })
		star := neighbours[order[i]]
		for u := range neighbours {
			if star>>u&1 != 0 {
				neighbours[u] = (neighbours[u] | star) &^ (1<<u | 1<<order[i])
			}
		}
	}
	return append(order, in.terminals...)
}

func logGamma(x *big.Rat) float64 {
	value, _ := x.Float64()
	logarithm, _ := math.Lgamma(value)
	return logarithm
}
