package identity

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/dense"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
)

// maxUnit bounds the common denominator of the powers, so that labels stay small.
const maxUnit = 1000

// A lattice holds the powers of a search: the multiples of 1/unit.
type lattice struct {
	dim  graph.Dimension
	unit int // the label of the power 1
	half int // the label of the power D/2
}

// newLattice reports false if the powers depend on ε or have no small denominator.
func newLattice(dim graph.Dimension, powers []eps.Rational) (lattice, bool) {
	l := lattice{dim: dim, unit: 1}
	for _, power := range append(slices.Clone(powers), dim.Half()) {
		scaled, constant := power.Mul(eps.Int(l.unit)).Constant()
		if !constant || scaled.Denom().Cmp(big.NewInt(int64(maxUnit/l.unit))) > 0 {
			return lattice{}, false
		}
		l.unit *= int(scaled.Denom().Int64())
	}
	l.half = l.label(dim.Half())
	return l, true
}

func (l lattice) label(power eps.Rational) int {
	scaled, _ := power.Mul(eps.Int(l.unit)).Constant()
	return int(scaled.Num().Int64())
}

func (l lattice) power(label int) eps.Rational { return eps.Frac(label, l.unit) }

// regular reports whether the Fourier transform of an edge has a finite factor other than 0.
func (l lattice) regular(label int) bool { return 0 < label && label < l.half }

// The colours of the vertices of a graphical function. A period has only internal ones.
const (
	internal = iota
	atZero
	atOne
	atZ
	atInfinity
)

// A figure is a completed graph whose labels are powers. At each internal
// vertex they add up to D.
type figure struct {
	*dense.Graph
	lattice
	names []string
}

// newFigure completes a convergent scalar graph. A two-point function becomes
// the period with the same value. It reports false if the graph is of another sort.
func newFigure(g *graph.Graph, dim graph.Dimension) (figure, bool) {
	kind, err := g.Kind(dim)
	if err != nil || g.HasFermions() || g.HasIndices() || len(g.Vertices) >= graph.MaxVertices {
		return figure{}, false
	}
	powers, _ := g.Powers(dim) // Kind has checked them.
	l, ok := newLattice(dim, powers)
	if !ok {
		return figure{}, false
	}
	f := figure{dense.New(len(g.Vertices)), l, g.Vertices}
	for i, e := range g.Edges {
		f.Add(e.From, e.To, l.label(powers[i]))
	}
	if kind == graph.CompletedPeriod {
		return f, true
	}
	infinity := f.Len()
	f = f.keeping(f.Vertices().Members(), 1)
	if !slices.Contains(g.Vertices, "inf") {
		f.names[infinity] = "inf"
	}
	for v := range (bitset.Below(infinity) &^ bitset.Of(g.External...)).All() {
		f.Add(v, infinity, f.lack(v))
	}
	switch kind {
	case graph.TwoPoint:
		f.closeTriangle([3]int{g.External[0], g.External[1], infinity})
	case graph.Function:
		for i, v := range append(slices.Clone(g.External), infinity) {
			f.Paint(v, atZero+i)
		}
	}
	return f, true
}

// lack is D minus the powers at a vertex.
func (f figure) lack(v int) int { return 2*f.half - f.Degree(v) }

// closeTriangle completes three vertices by edges among them. No half labels
// arise, since the labels at all other vertices add up to an even number.
func (f figure) closeTriangle(corners [3]int) {
	lacks := [3]int{f.lack(corners[0]), f.lack(corners[1]), f.lack(corners[2])}
	mean := (lacks[0] + lacks[1] + lacks[2]) / 2
	f.addTriangle(corners, [3]int{mean - lacks[0], mean - lacks[1], mean - lacks[2]}, 1)
}

// addTriangle adds sign·sides[i] to the edge opposite corners[i].
func (f figure) addTriangle(corners, sides [3]int, sign int) {
	for i, side := range sides {
		f.Add(corners[(i+1)%3], corners[(i+2)%3], sign*side)
	}
}

// sides lists the labels of the edges opposite three vertices.
func (f figure) sides(c [3]int) [3]int {
	return [3]int{f.Label(c[1], c[2]), f.Label(c[2], c[0]), f.Label(c[0], c[1])}
}

// keeping is the figure induced on some vertices, followed by new ones.
func (f figure) keeping(vertices []int, extra int) figure {
	names := make([]string, 0, len(vertices)+extra)
	for _, v := range vertices {
		names = append(names, f.names[v])
	}
	for k := 1; len(names) < cap(names); k++ {
		if name := "n" + strconv.Itoa(k); !slices.Contains(f.names, name) {
			names = append(names, name)
		}
	}
	return figure{f.Select(vertices, extra), f.lattice, names}
}

func (f figure) internals() bitset.Set {
	var set bitset.Set
	for v := range f.Len() {
		if f.Colour(v) == internal {
			set |= bitset.Of(v)
		}
	}
	return set
}

func (f figure) isPeriod() bool { return f.internals() == f.Vertices() }

// graph writes the figure as a completed period, or as a graphical function without ∞.
func (f figure) graph() *graph.Graph {
	g := &graph.Graph{Vertices: f.names, Dim: &f.dim}
	formulas := map[int]*graph.Formula{f.half - f.unit: nil} // nil is a plain edge
	for _, e := range f.Edges() {
		if _, known := formulas[e.Label]; !known {
			formulas[e.Label] = graph.Constant(f.power(e.Label))
		}
		g.Edges = append(g.Edges, graph.Edge{From: e.U, To: e.V, Power: formulas[e.Label]})
	}
	if f.isPeriod() {
		return g
	}
	var coloured [atInfinity + 1]int
	for v := range f.Len() {
		coloured[f.Colour(v)] = v
	}
	g.External = coloured[atZero:atInfinity]
	return g.Without(coloured[atInfinity])
}

// list writes a set of vertices, such as "{a, b}".
func (f figure) list(set bitset.Set) string {
	var names []string
	for v := range set.All() {
		names = append(names, f.names[v])
	}
	return fmt.Sprintf("{%s}", strings.Join(names, ", "))
}

// String writes the figure as an edge list that can be read back.
func (f figure) String() string { return strings.Join(graphtext.Lines(f.graph()), ", ") }
