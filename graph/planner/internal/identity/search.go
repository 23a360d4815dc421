// Package identity searches the orbit of a convergent scalar graph under the twist,
// planar duality, the Fourier split and the star-triangle identity.
package identity

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

const (
	// maxGrowth is how many vertices new stars may add to the first graph of a search.
	maxGrowth = 2
	// A graph with more than smallGraph vertices takes more of the budget than
	// one unit, as each set of four of them is tried.
	smallGraph = 12
)

// A Search is best first, by the size of the kernel. It is deterministic: its
// budget counts graphs, not seconds.
type Search struct {
	budget   int
	tried    int
	smallest int             // of the kernels met
	hopeless map[string]bool // graphs whose orbit has been searched in vain
}

// NewSearch returns a search that tries so many graphs, in all its orbits together.
func NewSearch(budget int) *Search {
	return &Search{budget: budget, smallest: graph.MaxVertices, hopeless: map[string]bool{}}
}

// Run offers to solved each graph of the orbit that is constructible or a product,
// until that reports true. It returns the chains to all the graphs that it has met.
// The start must converge, and be [completed.Graph.Constant].
func (s *Search) Run(ctx context.Context, start completed.Graph, solved func(*Chain) bool) (met []*Chain, found bool) {
	met = []*Chain{Start(start)}
	if s.hopeless[start.Key()] {
		return met, false
	}
	s.try(met[0])
	seen := map[string]bool{start.Key(): true}
	for queue := met[:1:1]; len(queue) > 0 && s.budget > 0; {
		best := queue[0]
		queue = queue[1:]
		if _, product := best.to.ProductPart(); product {
			if solved(best) {
				return met, true
			}
			continue // The factors have orbits of their own.
		}
		for m := range best.to.movesWithin(min(start.Len()+maxGrowth, graph.MaxVertices)) {
			if ctx.Err() != nil || s.budget <= 0 {
				return met, false
			}
			key := m.to.Key()
			if seen[key] || s.hopeless[key] {
				continue
			}
			next := &Chain{move: m, parent: best, depth: best.depth + 1}
			if met, seen[key] = append(met, next), true; s.try(next) && solved(next) {
				return met, true
			}
			at, _ := slices.BinarySearchFunc(queue, next, func(a, b *Chain) int { return cmp.Or(a.Compare(b), -1) })
			queue = slices.Insert(queue, at, next)
		}
	}
	for key := range seen {
		s.hopeless[key] = true
	}
	return met, false
}

// Compare puts the most promising graph first.
func (c *Chain) Compare(other *Chain) int {
	return cmp.Or(c.kernel-other.kernel, c.to.Len()-other.to.Len(), c.depth-other.depth)
}

// try finds the kernel at the end of a chain, and pays for it.
func (s *Search) try(c *Chain) (constructible bool) {
	s.tried++
	s.budget -= max(1, int(math.Pow(float64(c.to.Len())/smallGraph, 4)))
	if c.kernel = c.to.Kernel(); c.kernel > 0 {
		s.smallest = min(s.smallest, c.kernel)
	}
	return c.kernel == 0
}

// Failure tells whether the orbit or the budget ran out.
func (s *Search) Failure() error {
	switch {
	case s.tried == 1 && s.budget > 0:
		return errors.New("no identity leads to another graph")
	case s.budget > 0:
		return fmt.Errorf("identities do not help: no kernel among the %d graphs that they lead to has fewer than %d internal vertices",
			s.tried, s.smallest)
	}
	return fmt.Errorf("the search for identities stopped at its budget, after %d graphs; no kernel had fewer than %d internal vertices",
		s.tried, s.smallest)
}
