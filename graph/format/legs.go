package format

// External legs, however a format writes them. A graph has no place for them:
// two make a two-point function, and any others are dropped, with a note.

import (
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
)

// placeLegs settles the legs, once the graph is read.
func (r *reader) placeLegs() {
	if len(r.legs) == 0 {
		return
	}
	carriers := slices.Compact(slices.Sorted(slices.Values(r.legs)))
	switch names, _ := r.externalNames(); {
	case names == nil && len(r.legs) == 2 && len(carriers) == 2:
		r.notef("the two legs make %s and %s the external vertices of a two-point function", r.legs[0], r.legs[1])
		r.external = r.legs
	case names == nil:
		r.notef("the legs at %s were dropped, which leaves the period of the graph; --external keeps two or three vertices external",
			strings.Join(r.legs, ", "))
		if r.Graph.Dimension(nil).Value().Equal(eps.Int(4)) {
			return // A plain edge is the same in both spaces, and so is the period.
		}
	case !sameSet(names, carriers):
		r.notef("the legs at %s were dropped, as the external vertices are %s", strings.Join(r.legs, ", "), strings.Join(names, ", "))
	}
	r.notePositionSpace()
}

// notePositionSpace is for texts that physicists mostly mean in momentum space.
func (r *reader) notePositionSpace() {
	if r.space == "" && !r.Momentum && !r.options.SpaceChosen {
		r.notef("the graph was read in position space, which is the default; if its legs carry momenta, give --space momentum")
	}
}

func sameSet(a, b []string) bool {
	return slices.Equal(slices.Compact(slices.Sorted(slices.Values(a))), slices.Compact(slices.Sorted(slices.Values(b))))
}

// amputate takes plain edges to dangling vertices for legs. The integral over such
// a vertex diverges, so nothing else can be meant. A single one is more likely a
// slip of the pen, and stays to be refused.
func (r *reader) amputate() {
	g := r.Graph
	external, _ := r.externalNames()
	ends := endsAt(g)
	var legs []string
	var tips []int
	for _, e := range g.Edges {
		tip, root := e.From, e.To
		if ends[root] == 1 {
			tip, root = root, tip
		}
		plain := slices.Contains([]string{"", " power=1", " weight=1"}, e.Attributes())
		if ends[tip] == 1 && plain && !slices.Contains(external, g.Vertices[tip]) {
			legs, tips = append(legs, g.Vertices[root]), append(tips, tip)
		}
	}
	if len(legs) < 2 || r.legs != nil || external != nil && !sameSet(external, legs) {
		return
	}
	slices.Sort(tips)
	names := make([]string, len(tips))
	for i, tip := range slices.Backward(tips) {
		names[i], g = g.Vertices[tip], g.Without(tip)
	}
	if slices.Min(endsAt(g)) >= 2 {
		r.notef("the edges to the dangling vertices %s were read as legs", strings.Join(names, ", "))
		r.Graph, r.legs = g, legs
	}
}

// endsAt counts the ends of edges at each vertex.
func endsAt(g *graph.Graph) []int {
	ends := make([]int, len(g.Vertices))
	for _, e := range g.Edges {
		ends[e.From]++
		ends[e.To]++
	}
	return ends
}
