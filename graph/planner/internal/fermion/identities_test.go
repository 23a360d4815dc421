package fermion

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/search"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/spinor"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/weyl"
	"github.com/feynperiod/feynperiod/symbolic"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// These tests take the generalized graphs that the identities produce, construct
// each as it stands, and compare the exact periods.

// An oracle computes periods with no identity, and remembers them.
type oracle struct {
	*testing.T
	known map[string]mzv.Number
}

func newOracle(t *testing.T) oracle { return oracle{t, map[string]mzv.Number{}} }

func (o oracle) inFrame(d *weyl.Diagram, frame spinor.Frame) mzv.Number {
	w := newWriter(o.Context(), make([]string, 64))
	p, _ := w.steps.Finish(w.construct(search.NewConstruction(d), frame))
	return exactPeriod(o.T, p)
}

func (o oracle) period(d *weyl.Diagram) (period mzv.Number, constructible bool) {
	if period, known := o.known[d.Key()]; known {
		return period, true
	}
	fixed, _ := search.NewConstruction(d).Cheapest()
	if fixed == 0 {
		return period, false
	}
	v := fixed.Members()
	o.known[d.Key()] = o.inFrame(d, spinor.Frame{v[0], v[1], spinor.Nowhere, v[2]})
	return o.known[d.Key()], true
}

// vanishes checks that the terms add up to zero. It returns 1 if it could compute
// them all and they are not all zero.
func (o oracle) vanishes(terms []weyl.Term) (checked int) {
	var sum mzv.Number
	for _, term := range terms {
		product := mzv.FromRat(term.Coefficient)
		for _, d := range term.Factors {
			period, ok := o.period(d)
			if !ok {
				return 0
			}
			product = product.Mul(period)
		}
		if sum = sum.Add(product); !product.IsZero() {
			checked = 1
		}
	}
	if !sum.IsZero() {
		o.Errorf("the identity for %v misses by %v", terms[0].Factors[0].Loops, sum)
	}
	return checked
}

// generalized lists the diagrams of at most the given size that star-triangle
// identities make of a census.
func generalized(t *testing.T, loops, vertices int) []*weyl.Diagram {
	var small []*weyl.Diagram
	seen := map[string]bool{}
	var visit func(d *weyl.Diagram)
	visit = func(d *weyl.Diagram) {
		if seen[d.Key()] {
			return
		}
		if seen[d.Key()] = true; d.Vertices.Len() <= vertices {
			small = append(small, d)
		}
		for _, star := range d.Stars() {
			visit(d.StarTriangle(star).Factors[0])
		}
	}
	for _, g := range fixture.Census(t, census.Yukawa, loops) {
		for _, term := range diagramOf(t, g).Chiralities() {
			visit(term.Factors[0])
		}
	}
	return small
}

func diagramOf(t *testing.T, g *graph.Graph) *weyl.Diagram {
	_, d, err := problemOf(t, g).diagram()
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// sample is what the identities are tested on.
func sample(t *testing.T) []*weyl.Diagram {
	if fixture.Long() {
		return generalized(t, 4, 6)
	}
	return generalized(t, 3, 6)
}

func equation(d *weyl.Diagram, terms ...weyl.Term) []weyl.Term {
	return append([]weyl.Term{{Coefficient: big.NewRat(-1, 1), Factors: []*weyl.Diagram{d}}}, terms...)
}

func TestIdentitiesKeepThePeriod(t *testing.T) {
	o, checked := newOracle(t), map[string]int{}
	for _, d := range sample(t) {
		for _, relation := range d.StarTriangles() {
			checked["star-triangle"] += o.vanishes(relation)
		}
		for _, larger := range d.TriangleStars() {
			checked["triangle-star"] += o.vanishes(equation(d, weyl.Term{Coefficient: big.NewRat(1, 1), Factors: []*weyl.Diagram{larger}}))
		}
		for _, part := range d.Parts() {
			if terms, ok := d.Factor(part); ok && len(terms) == 1 {
				checked["factor"] += o.vanishes(equation(d, terms...))
			} else if ok {
				checked["factor with two lines"] += o.vanishes(equation(d, terms...))
			}
		}
		for _, relation := range d.Relations() {
			checked[[]string{"exchange", "by parts"}[min(len(relation)/4, 1)]] += o.vanishes(relation)
		}
	}
	t.Log(checked)
	for _, name := range []string{"star-triangle", "triangle-star", "factor", "factor with two lines", "exchange", "by parts"} {
		if checked[name] == 0 {
			t.Errorf("the identity %q was never checked", name)
		}
	}
}

// frames lists the choices of 0, 1, z and ∞ in which d is constructible. Each run of
// six differs only in the order of 0, 1 and ∞.
func frames(d *weyl.Diagram) []spinor.Frame {
	var all []spinor.Frame
	c := search.NewConstruction(d)
	for fixed := range d.Vertices.Subsets(3) {
		for z := range (d.Vertices &^ fixed).All() {
			if v := fixed.Members(); c.Reaches(fixed, z) {
				for i := range 3 {
					all = append(all, spinor.Frame{v[i], v[(i+1)%3], z, v[(i+2)%3]}, spinor.Frame{v[i], v[(i+2)%3], z, v[(i+1)%3]})
				}
			}
		}
	}
	return all
}

// A long run takes some frames at four loops. For the reduced graphs up to three
// loops it tries every choice of z and of the fixed vertices, these in one order.
func TestAllFramesOfGeneralizedGraphsAgree(t *testing.T) {
	o, random, checked := newOracle(t), rand.New(rand.NewPCG(1, 1)), 0
	check := func(d *weyl.Diagram, frame spinor.Frame) {
		want, _ := o.period(d)
		if got := o.inFrame(d, frame); !got.Equal(want) {
			t.Errorf("%v in the frame %v: %v, want %v", d.Loops, frame, got, want)
		}
		checked++
	}
	for _, d := range sample(t) {
		all := frames(d)
		for _, i := range random.Perm(len(all))[:min(3, len(all))] {
			check(d, all[i])
		}
	}
	if fixture.Long() {
		for _, d := range generalized(t, 3, 6) {
			if len(d.Stars()) > 0 {
				continue
			}
			for orders := range slices.Chunk(frames(d), 6) {
				check(d, orders[random.IntN(len(orders))])
			}
		}
	}
	if t.Log(checked, "frames"); checked == 0 {
		t.Error("no frame was checked")
	}
}

func problemOf(t *testing.T, g *graph.Graph) *problem {
	t.Helper()
	p, err := examine(t.Context(), g, graph.Dimension{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func exactPeriod(t *testing.T, p *plan.Plan) (period mzv.Number) {
	t.Helper()
	result, err := symbolic.Evaluate(t.Context(), p, symbolic.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	for _, term := range result.Terms {
		if term.Order != 0 {
			t.Fatalf("a pole is left: %v", term.Constant)
		}
		period = term.Constant
	}
	return period
}

func TestCompletionUndoesTheRemovalOfAnyVertex(t *testing.T) {
	for _, g := range fixture.Census(t, census.Yukawa, 3) {
		for v := range g.Vertices {
			opened := g.Without(v)
			yukawa := len(g.Edges)-len(opened.Edges) == 3
			completed, err := opened.Complete(graph.Dimension{})
			if err != nil || opened.IsYukawaVertex(graph.Dimension{}) != yukawa || completed.Key() != g.Key() {
				t.Errorf("%s without the vertex %d is completed to %v, %v", g.Key(), v, completed, err)
			}
		}
	}
}
