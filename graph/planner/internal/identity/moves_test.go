package identity

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
	"github.com/feynperiod/feynperiod/graph/planner/internal/conformal"
	"github.com/feynperiod/feynperiod/numeric/tropical"
	"github.com/feynperiod/feynperiod/symbolic"
)

func figureOf(t testing.TB, g *graph.Graph, expected ...eps.Rational) figure {
	t.Helper()
	powers, _ := g.Powers(g.Dimension(nil))
	whole, err := completed.NewPowers(g.Dimension(nil), append(powers, expected...)...).Of(g)
	if err != nil {
		t.Fatal(err)
	}
	return figure{whole}
}

// inDimension gives all edges of a regular completed graph the same power.
func inDimension(t testing.TB, g *graph.Graph, d int) *graph.Graph {
	t.Helper()
	dim, err := graph.NewDimension(eps.Int(d))
	if err != nil {
		t.Fatal(err)
	}
	g = g.Clone()
	g.Dim = &dim
	for i := range g.Edges {
		g.Edges[i].Power = graph.Constant(eps.Frac(d*len(g.Vertices), 2*len(g.Edges)))
	}
	return g
}

// skewed adds ±1/den in turn along a random square or hexagon, which keeps the degrees.
func skewed(t testing.TB, g *graph.Graph, den int, r *rand.Rand) figure {
	t.Helper()
	f := figureOf(t, g, eps.Frac(1, den))
	step := f.Unit / den
	for {
		cycle, closed := r.Perm(f.Len())[:4+2*r.IntN(2)], true
		for i, v := range cycle {
			closed = closed && f.Label(v, cycle[(i+1)%len(cycle)]) != 0
		}
		if closed {
			for i, v := range cycle {
				f.Add(v, cycle[(i+1)%len(cycle)], step*(1-2*(i%2)))
			}
			return f
		}
	}
}

func (m move) factor() float64 {
	product := 1.0
	for _, label := range m.transformed {
		unit := float64(m.to.Unit)
		product *= math.Gamma(float64(m.to.Half-label)/unit) / math.Gamma(float64(label)/unit)
	}
	return product
}

// estimate reports false for a graph with a negative power in each decompletion.
func estimate(t *testing.T, f figure) (tropical.Result, bool) {
	t.Helper()
	result, err := tropical.Estimate(t.Context(), f.Written(), tropical.Options{Samples: 40_000, Seed: 1, Threads: 1})
	if err != nil && !errors.Is(err, graph.ErrOutOfReach) {
		t.Fatalf("%s: %v", f, err)
	}
	return result, err == nil
}

// The powers are uneven, so that no symmetry hides a wrong move or Γ factor.
func TestEachIdentityByMonteCarlo(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	quartic, cubic := fixture.Parse(t, "zigzag:5"), fixture.Census(t, census.Phi3, 3)[0]
	checked, withFactor := map[string]int{}, map[string]int{}
	for _, g := range []*graph.Graph{inDimension(t, quartic, 4), inDimension(t, quartic, 5), inDimension(t, cubic, 3), inDimension(t, cubic, 6)} {
		f := skewed(t, g, 5, r)
		here := map[string]int{}
		for _, start := range []figure{f, firstMove(f)} {
			before, _ := estimate(t, start)
			for m := range start.moves(AllMoves) {
				if here[m.identity] >= 2 || m.to.Key() == start.Key() {
					continue
				}
				after, ok := estimate(t, m.to)
				if !ok {
					continue
				}
				factor := m.factor()
				sigma := math.Hypot(before.Error, factor*after.Error)
				if math.Abs(before.Value-factor*after.Value) > 5*sigma || sigma > 0.03*before.Value {
					t.Errorf("%s %s of %s: %v before, %v times %v after", m.identity, m.where(), start, before, factor, after)
				}
				here[m.identity]++
				checked[m.identity]++
				if math.Abs(factor-1)*before.Value > 10*sigma {
					withFactor[m.identity]++
				}
			}
		}
	}
	for _, name := range []string{twistName, dualName, splitName, starName, triangleName} {
		if checked[name] == 0 || name != twistName && withFactor[name] == 0 {
			t.Errorf("%s was checked %d times, %d of them with a Γ factor that matters", name, checked[name], withFactor[name])
		}
	}
}

// firstMove turns a star into a triangle, if there is one, to make room for other moves.
func firstMove(f figure) figure {
	if moves := f.starToTriangle(0); moves != nil {
		return moves[0].to
	}
	return f
}

// exact is the value at the start of a chain as text, or empty if its end is not constructible.
func exact(t testing.TB, c *Chain) string {
	t.Helper()
	b := assembly.NewBuilder(c.to.Dim)
	solver := conformal.NewSolver(t.Context(), b)
	solver.Powers = c.to.Powers
	v, err := solver.Solve(c.End())
	if err != nil {
		return ""
	}
	p, _ := b.Finish(v.Times(c.Factor()))
	result, err := symbolic.Evaluate(t.Context(), p, symbolic.Options{Threads: 1})
	if err != nil || len(result.Terms) != 1 {
		t.Fatalf("%v: %v\n%v", result, err, c.Notes())
	}
	if f := result.Terms[0].Function; f != nil {
		return f.String()
	}
	return result.Terms[0].Constant.String()
}

// A random walk meets weighted and negative edges, which Monte Carlo cannot check.
func TestWalksKeepTheExactValue(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	checked, negative := map[string]int{}, 0
	for _, g := range []*graph.Graph{
		fixture.Parse(t, "zigzag:6"), fixture.Parse(t, "wheel:5"), fixture.Parse(t, "P6,3"),
		fixture.Census(t, census.Phi3, 3)[1], fixture.Census(t, census.Phi3, 4)[0],
		inDimension(t, fixture.Parse(t, "zigzag:4"), 8),
		fixture.Parse(t, "external 0 1 z; a 0; a 1; a b; b 0; b c; b 1; c z; c 1"),
		fixture.Parse(t, "dim 6; external 0 1 z; a 0; a 1; a b; b z; b c; c 0; c z power=1"),
		fixture.Parse(t, "dim 8; external 0 1 z; a 0 power=1; a 1; a b power=2; b z; b 0 power=1"),
	} {
		start := figureOf(t, g)
		at := Start(start.Graph)
		want := exact(t, at)
		for range 8 {
			m, ok := randomMove(at.to, start.Len()+1, r)
			if !ok {
				break
			}
			at = &Chain{move: m, parent: at, depth: at.depth + 1}
			if got := exact(t, at); got == "" {
				continue
			} else if got != want {
				t.Fatalf("got %s, want %s\n%v", got, want, at.Notes())
			}
			checked[m.identity]++
			for _, e := range m.to.Edges() {
				negative += max(-e.Label, 0)
			}
		}
	}
	if len(checked) != 5 || negative == 0 {
		t.Errorf("the walks met only %v, and %d negative powers", checked, negative)
	}
}

// randomMove picks an identity first, so that the rare ones get their turn.
func randomMove(f figure, vertices int, r *rand.Rand) (move, bool) {
	var kinds [][]move
	key := f.Key()
	for m := range f.movesWithin(vertices) {
		if m.to.Key() == key {
			continue
		}
		if len(kinds) == 0 || kinds[len(kinds)-1][0].identity != m.identity {
			kinds = append(kinds, nil)
		}
		kinds[len(kinds)-1] = append(kinds[len(kinds)-1], m)
	}
	if len(kinds) == 0 {
		return move{}, false
	}
	moves := kinds[r.IntN(len(kinds))]
	return moves[r.IntN(len(moves))], true
}

// The dual of a double pyramid has about twice its vertices.
func TestNoMoveExceedsTheLimitOnVertices(t *testing.T) {
	const rim = 35
	text := "dim 35/6\n"
	for v := range rim {
		text += fmt.Sprintf("top %d power=1\nbottom %[1]d power=1\n%[1]d %d power=1\n", v, (v+1)%rim)
	}
	g := fixture.Parse(t, text)
	for m := range figureOf(t, g).movesWithin(0) {
		if m.to.Len() > graph.MaxVertices {
			t.Fatalf("the %s %s has %d vertices", m.identity, m.where(), m.to.Len())
		}
	}
}

func TestCancelledSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if met, found := NewSearch(100).Run(ctx, figureOf(t, fixture.Parse(t, "HCZbmqw")).Graph, func(*Chain) bool { return true }); found || len(met) > 1 {
		t.Errorf("the search went on to %d graphs", len(met))
	}
}
