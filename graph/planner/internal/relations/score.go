package relations

import (
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

// The scores, tuned on φ³ theory at six loops. An edge counts 1. The relations that prove
// useful seldom have two numerators in a term, or a star.
const (
	perVertex    = 3
	perNumerator = 4
	perStar      = 5
	// perRelation is added for each integration by parts on the way from the target.
	perRelation = 2
	// maxExcess bounds by how much a term exceeds the graph that its relation is written for.
	maxExcess = 9
	// The moves that add a star, and the duals, which are slow to find, wait so much longer.
	growthDelay, dualDelay = 3, 10
	// window is the range of scores whose candidates are kept in memory.
	window = 3
	// The horizon of a search lies log₂ of its limit, less horizonShift, above its target.
	horizonShift = 16
)

// divergent is the score of an edge that cannot be integrated.
const divergent = 1 << 20

func edgeScore(label, half int) int {
	switch {
	case label < 0:
		return 1 - perNumerator*label
	case label >= half:
		return divergent
	}
	return min(label, 1)
}

// Score tells how hard a graph is likely to be for a search.
func Score(g completed.Graph) int {
	sum, internal := perVertex*g.Len(), g.Internal()
	for v := range internal.All() {
		for rest := g.Neighbours(v) &^ (internal & bitset.Below(v)); rest != 0; rest &= rest - 1 {
			sum += edgeScore(g.Label(v, rest.First()), g.Half)
		}
	}
	return sum
}
