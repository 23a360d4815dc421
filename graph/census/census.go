// Package census generates the completed primitive graphs of a theory and a
// loop order.
package census

import (
	"context"
	"fmt"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/dense"
)

// A Theory is a renormalisable theory, named as on the command line.
type Theory string

// The theories that have a census.
const (
	Phi4   Theory = "phi4"   // φ⁴ theory in four dimensions
	Phi3   Theory = "phi3"   // φ³ theory in six dimensions
	Yukawa Theory = "yukawa" // Yukawa-φ⁴ theory in four dimensions
)

var (
	cubicVertex   = valence{boson: 3}
	quarticVertex = valence{boson: 4}
	yukawaVertex  = valence{boson: 1, fermion: 2}
)

// The highest loop orders have about 100,000 graphs or more, which all stay in memory.
var maxLoops = map[Theory]int{Phi4: 12, Phi3: 9, Yukawa: 7}

// completedBubble is the only primitive graph with parallel edges. In any larger
// graph they are a subdivergence, so the generator makes none.
const completedBubble = "0 1\n0 1\n0 2\n0 2\n1 2\n1 2\n"

// ParseTheory finds a theory by its name, in any case. An unknown name is a
// [graph.ErrInput].
func ParseTheory(name string) (Theory, error) {
	theory := Theory(strings.ToLower(name))
	if _, known := maxLoops[theory]; !known {
		return "", graph.Inputf("unknown theory %q: choose %s, %s or %s", name, Phi4, Phi3, Yukawa)
	}
	return theory, nil
}

// Dimension is the dimension in which the theory is renormalisable.
func (t Theory) Dimension() int {
	if t == Phi3 {
		return 6
	}
	return 4
}

// A Member is one graph of a census.
type Member struct {
	// Name is the theory, the loop order and the position in the list, such as
	// "phi4-7-12". It is not the name in Schnetz's census.
	Name string
	// Text is the completed graph as a graph file.
	Text string
}

// Generate lists, always in the same order and numbering, the completed
// primitive graphs that contribute to a beta function at the given number of
// loops. In Yukawa-φ⁴ theory these are the graphs with two more loops and a
// Yukawa vertex, then those with three more and a φ⁴ vertex; graphs with a
// fermion loop of odd length vanish and are left out.
//
// The loop order is at most 12 in φ⁴, 9 in φ³ and 7 in Yukawa-φ⁴ theory. One out of
// range, or an unknown theory, is a [graph.ErrInput].
func Generate(ctx context.Context, theory Theory, loops int) ([]Member, error) {
	theory, err := ParseTheory(string(theory))
	if err != nil {
		return nil, err
	}
	if limit := maxLoops[theory]; loops < 1 || loops > limit {
		return nil, graph.Inputf("the census of %s is generated for 1 to %d loops, not %d", theory, limit, loops)
	}
	var members []Member
	add := func(text string) {
		members = append(members, Member{fmt.Sprintf("%s-%d-%d", theory, loops, len(members)+1), text})
	}
	for _, f := range theory.families(loops) {
		graphs, err := f.generate(ctx)
		if err != nil {
			return nil, err
		}
		for _, g := range graphs {
			add(graphFile(g.unpack(), theory.Dimension()))
		}
	}
	if loops == 1 && theory != Phi3 {
		add(completedBubble)
	}
	return members, nil
}

func (t Theory) families(loops int) []family {
	switch t {
	case Phi4:
		return []family{{[]valence{quarticVertex}, []int{loops + 2}}}
	case Phi3:
		return []family{{[]valence{cubicVertex}, []int{2*loops + 2}}}
	}
	// A graph with q quartic and y Yukawa vertices has q + y/2 + 1 loops.
	var families []family
	add := func(completedLoops, quartic int) {
		counts := []int{2 * (completedLoops - 1 - quartic), quartic}
		families = append(families, family{[]valence{yukawaVertex, quarticVertex}, counts})
	}
	for quartic := 0; quartic <= loops; quartic++ {
		add(loops+2, quartic)
	}
	for quartic := 1; quartic <= loops+2; quartic++ {
		add(loops+3, quartic)
	}
	return families
}

// graphFile writes the fermions first, each loop along its arrows.
func graphFile(g *dense.Graph, dimension int) string {
	var text strings.Builder
	if dimension != 4 {
		fmt.Fprintf(&text, "dim %d\n", dimension)
	}
	for _, loop := range fermionLoops(g) {
		for i, v := range loop {
			fmt.Fprintf(&text, "%d %d fermion\n", v, loop[(i+1)%len(loop)])
		}
	}
	for _, e := range g.Edges() {
		if e.Label == boson {
			fmt.Fprintf(&text, "%d %d\n", e.U, e.V)
		}
	}
	return text.String()
}
