package identity

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
)

const (
	// maxGrowth is how many vertices new stars may add to the first graph of a search.
	maxGrowth = 2
	// A graph with more than smallGraph vertices takes more of the budget than
	// one unit, as each set of four of them is tried.
	smallGraph = 12
)

// A chain leads from a figure to an equal one that is constructible.
type chain struct {
	links       []link
	end         figure
	transformed []int // as in a move
}

// A link is a sentence that ends in the graph it leads to.
type link struct {
	text string
	to   figure
}

// A node is a graph of the orbit, with the move that found it.
type node struct {
	move
	parent *node
	depth  int
	kernel int // its internal vertices; 0 if the graph is constructible
}

// compare puts the most promising node first.
func (n *node) compare(other *node) int {
	return cmp.Or(n.kernel-other.kernel, n.to.Len()-other.to.Len(), n.depth-other.depth)
}

func (n *node) chain() *chain {
	if n.parent == nil {
		return &chain{end: n.to}
	}
	c := n.parent.chain()
	c.links = append(c.links, link{n.identity + " " + n.where(), n.to})
	c.transformed = append(c.transformed, n.transformed...)
	c.end = n.to
	return c
}

// A search is best first, by the size of the kernel. It is deterministic: its
// budget counts graphs, not seconds.
type search struct {
	budget   int
	tried    int
	smallest int             // of the kernels met
	hopeless map[string]bool // graphs whose orbit has been searched in vain
}

func newSearch(start figure, budget int) *search {
	return &search{budget: budget, smallest: start.Len(), hopeless: map[string]bool{}}
}

// solve returns nil if it finds no chain.
func (s *search) solve(ctx context.Context, start figure) (*chain, error) {
	root := &node{move: move{to: start}}
	if s.hopeless[start.Key()] {
		return nil, nil
	}
	if s.try(root) {
		return root.chain(), nil
	}
	seen := map[string]bool{start.Key(): true}
	for queue := []*node{root}; len(queue) > 0 && s.budget > 0; {
		best := queue[0]
		queue = queue[1:]
		if part, ok := best.to.productPart(); ok {
			if c, err := s.solveProduct(ctx, best, part); c != nil || err != nil {
				return c, err
			}
			continue
		}
		for m := range best.to.moves(best.to.Len() < min(start.Len()+maxGrowth, graph.MaxVertices)) {
			if err := ctx.Err(); err != nil || s.budget <= 0 {
				return nil, err
			}
			key := m.to.Key()
			if seen[key] || s.hopeless[key] {
				continue
			}
			seen[key] = true
			next := &node{move: m, parent: best, depth: best.depth + 1}
			if s.try(next) {
				return next.chain(), nil
			}
			at, _ := slices.BinarySearchFunc(queue, next, func(a, b *node) int { return cmp.Or(a.compare(b), -1) })
			queue = slices.Insert(queue, at, next)
		}
	}
	for key := range seen {
		s.hopeless[key] = true
	}
	return nil, nil
}

// try finds the kernel of a node, and pays for it.
func (s *search) try(n *node) (constructible bool) {
	s.tried++
	s.budget -= max(1, int(math.Pow(float64(n.to.Len())/smallGraph, 4)))
	if n.kernel = n.to.kernel(); n.kernel > 0 {
		s.smallest = min(s.smallest, n.kernel)
	}
	return n.kernel == 0
}
