package identity

import (
	"iter"
	"math"

	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

// An Equal graph, times Num/Den, is the one that a move starts from, in the usual measure.
type Equal struct {
	To       completed.Graph
	Num, Den int32
}

// Equals yields the ends of some moves from a convergent graph whose powers and D/2 are
// integers, but for those with a huge factor.
func Equals(g completed.Graph, kinds Moves) iter.Seq[Equal] {
	return func(yield func(Equal) bool) {
		for m := range (figure{g}).moves(kinds) {
			// Each Γ(D/2−p)/Γ(p) is a product of the integers between its arguments.
			num, den := 1.0, 1.0
			for _, p := range m.transformed {
				for k := min(p, g.Half-p); k < max(p, g.Half-p); k++ {
					if 2*p < g.Half {
						num *= float64(k)
					} else {
						den *= float64(k)
					}
				}
			}
			if max(num, den) < math.MaxInt32 && !yield(Equal{m.to.Graph, int32(num), int32(den)}) {
				return
			}
		}
	}
}
