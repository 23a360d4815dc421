package format

// The Nickel index lists for each vertex 0, 1, …, 9, A, B, … its later
// neighbours and an "e" for each external leg, and ends each list with "|".

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
)

const (
	nickelDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	nickelLeg    = -1
)

func (r *reader) nickel(line string) error {
	index, colours, _ := strings.Cut(strings.NewReplacer(" ", "", "-", "|").Replace(line), ":")
	if strings.Trim(colours, "0_|:") != "" {
		return fmt.Errorf("the Nickel index has the colours %s; only massless graphs without colours are read", excerpt(colours))
	}
	lists := strings.Split(strings.TrimSuffix(index, "|"), "|")
	if len(lists) > len(nickelDigits) {
		return fmt.Errorf("a Nickel index has at most %d vertices", len(nickelDigits))
	}
	var edges [][2]int
	for v, list := range lists {
		for _, symbol := range list {
			u := strings.Index(nickelDigits, strings.ToUpper(string(symbol)))
			switch {
			case symbol == 'e', symbol == 'E' && len(lists) < u:
				r.legs = append(r.legs, fmt.Sprint(v))
			case u < 0:
				return fmt.Errorf("the character %q cannot occur in a Nickel index", symbol)
			case u < v:
				return fmt.Errorf("the Nickel index lists the earlier vertex %c at the vertex %c", symbol, nickelDigits[v])
			case u > len(lists): // the empty list of the last vertex may be left out
				return fmt.Errorf("the Nickel index names the vertex %c, but has only %d lists", symbol, len(lists))
			case len(edges) <= graph.MaxEdges:
				edges = append(edges, [2]int{v, u})
			}
		}
	}
	return r.addNumbered(len(lists), edges)
}

// maxNumberings bounds the ties that the search for the least index follows.
const maxNumberings = 20000

// nickel writes the least index over all numberings of the vertices. It numbers
// one vertex at a time and keeps every choice that ties for the least list.
func (w *writer) nickel() (string, error) {
	if err := w.requirePlain(2); err != nil {
		return "", err
	}
	if len(w.Vertices) > len(nickelDigits) {
		return "", w.cannotHold(fmt.Sprintf("more than %d vertices", len(nickelDigits)))
	}
	all := make([]int, len(w.Vertices))
	joins := make([][]int, len(w.Vertices))
	for v := range all {
		all[v], joins[v] = v, make([]int, len(all))
	}
	for _, e := range w.Edges {
		joins[e.From][e.To]++
		joins[e.To][e.From]++
	}
	var index strings.Builder
	candidates := []numbering{{all}}
	for position := range all {
		var least []int
		least, candidates = w.leastLists(candidates, joins, position)
		if len(candidates) > maxNumberings {
			return "", errors.New("the graph is too symmetric for the search for its Nickel index")
		}
		for _, u := range least {
			index.WriteByte(("e" + nickelDigits)[u-nickelLeg])
		}
		index.WriteByte('|')
	}
	return index.String(), nil
}

// A numbering holds the vertices that are still to be numbered, in cells. The
// cells come in order, but the order within each is open.
type numbering [][]int

// leastLists gives the position to each vertex that may come next, and returns
// the least list that results with the distinct numberings that reach it.
func (w *writer) leastLists(candidates []numbering, joins [][]int, position int) (least []int, best []numbering) {
	seen := map[string]bool{}
	for _, candidate := range candidates {
		for _, v := range candidate[0] {
			rest := candidate.after(v, joins[v])
			var list []int
			if slices.Contains(w.External, v) {
				list = append(list, nickelLeg)
			}
			for i, u := range slices.Concat(rest...) {
				list = append(list, slices.Repeat([]int{position + 1 + i}, joins[v][u])...)
			}
			if best == nil || slices.Compare(list, least) < 0 {
				least, best = list, nil
				clear(seen)
			}
			if key := fmt.Sprint(rest); slices.Equal(list, least) && !seen[key] {
				seen[key], best = true, append(best, rest)
			}
		}
	}
	return least, best
}

// after removes v, and splits each cell so that vertices with more edges to v come first.
func (n numbering) after(v int, joins []int) numbering {
	var rest numbering
	for _, cell := range n {
		cell = slices.DeleteFunc(slices.Clone(cell), func(u int) bool { return u == v })
		slices.SortStableFunc(cell, func(a, b int) int { return cmp.Compare(joins[b], joins[a]) })
		for i, u := range cell {
			if i == 0 || joins[u] != joins[cell[i-1]] {
				rest = append(rest, nil)
			}
			rest[len(rest)-1] = append(rest[len(rest)-1], u)
		}
	}
	return rest
}
