package relations

// The points δ of slopes.go. They are found breadth first, by moves that add to the slopes
// along a square of vertices with alternating signs, so that one of its edges vanishes or
// can be appended.

import (
	"iter"
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

// A deformation has what is added to the slope of each pair of vertices, in units of 1/Unit.
type deformation [maxDeformed * (maxDeformed - 1) / 2]int8

// maxSlope keeps a deformation within its bytes.
const maxSlope = 60

// maxDivergent bounds the divergent sets, whose families grow exponentially.
const maxDivergent = 16

// A square has the pairs that rise at its even places, and those that fall at its odd ones.
type square [4]int

// added moves a point along the square, and reports whether it stays small.
func (s square) added(point deformation, times int) (moved deformation, small bool) {
	for i, pair := range s {
		slope := int(point[pair]) + times*(1-2*(i%2))
		if point[pair] = int8(slope); max(slope, -slope) > maxSlope {
			return point, false
		}
	}
	return point, true
}

type deformer struct {
	completed.Graph
	*approximator
	pairs      [][2]int
	number     [maxDeformed][maxDeformed]int // of each pair
	divergent  []bitset.Set
	squares    []square
	symmetries [][]int // the identity first
}

// newDeformer reports false if some divergence is not regulated, or there are too many.
func newDeformer(a *approximator, g completed.Graph) (*deformer, bool) {
	d := &deformer{Graph: g, approximator: a, divergent: divergentSets(g)}
	for pair := range g.Vertices().Subsets(2) {
		u, v := pair.Members()[0], pair.Members()[1]
		d.number[u][v], d.number[v][u], d.pairs = len(d.pairs), len(d.pairs), append(d.pairs, [2]int{u, v})
	}
	for four := range g.Vertices().Subsets(4) {
		v := four.Members()
		for _, c := range [][4]int{{v[0], v[1], v[2], v[3]}, {v[0], v[1], v[3], v[2]}, {v[0], v[2], v[1], v[3]}} {
			d.squares = append(d.squares, square{d.number[c[0]][c[1]], d.number[c[1]][c[2]], d.number[c[2]][c[3]], d.number[c[3]][c[0]]})
		}
	}
	d.findSymmetries(nil)
	return d, len(d.divergent) <= maxDivergent && d.admits(deformation{}, nil)
}

// divergentSets lists the sets of vertices that diverge at ε = 0. Of a set and its
// complement it takes the one without the last vertex.
func divergentSets(g completed.Graph) (sets []bitset.Set) {
	for set := range bitset.Set(1) << (g.Len() - 1) {
		if whole, _ := completed.Split(degreeOf(g, set)); whole <= 0 && set.Len() > 1 && set.Len() < g.Len()-1 {
			sets = append(sets, set)
		}
	}
	return sets
}

// gain is what a square adds to the slopes within a set: 0, 1 or −1.
func (d *deformer) gain(s square, set bitset.Set) (sum int) {
	for i, pair := range s {
		if set.Has(d.pairs[pair][0]) && set.Has(d.pairs[pair][1]) {
			sum += 1 - 2*(i%2)
		}
	}
	return sum
}

// fit reports whether two sets are nested or disjoint, so that they can diverge together.
func fit(a, b bitset.Set) bool { return a&b == 0 || a&b == a || a&b == b }

// degreeOf is the label of the degree of convergence where some vertices approach each other.
func degreeOf(g completed.Graph, set bitset.Set) int {
	degree := g.Half * (set.Len() - 1)
	for v := range set.All() {
		degree -= g.DegreeInto(v, set&bitset.Below(v))
	}
	return degree
}

// mostNested is the size of the largest family of sets that fit together.
func mostNested(sets []bitset.Set) (most int) {
	for i, set := range sets {
		fitting := slices.DeleteFunc(slices.Clone(sets[:i]), func(other bitset.Set) bool { return !fit(set, other) })
		most = max(most, 1+mostNested(fitting))
	}
	return most
}

// admits reports whether all divergences are regulated at a point, and some keep their degrees.
func (d *deformer) admits(point deformation, kept []bitset.Set) bool {
	g := d.apply(point)
	return !slices.ContainsFunc(d.divergent, func(set bitset.Set) bool {
		degree := degreeOf(g, set)
		_, slope := completed.Split(degree)
		return slope == 0 || slices.Contains(kept, set) && degree != degreeOf(d.Graph, set)
	})
}

// maxSymmetries bounds the work on each point. Any symmetries may be left out.
const maxSymmetries = 48

// findSymmetries extends the images of the first vertices in all ways.
func (d *deformer) findSymmetries(image []int) {
	next := len(image)
	if next == d.Len() {
		d.symmetries = append(d.symmetries, slices.Clone(image))
	}
	for to := range (d.Vertices() &^ bitset.Of(image...)).All() {
		fits := len(d.symmetries) < maxSymmetries
		for v, other := range image {
			fits = fits && d.Label(v, next) == d.Label(other, to)
		}
		if fits {
			d.findSymmetries(append(image, to))
		}
	}
}

func (d *deformer) apply(point deformation) completed.Graph {
	g := d.Copy()
	for k, pair := range d.pairs {
		g.Add(pair[0], pair[1], int(point[k])*completed.Epsilon)
	}
	return g
}

// least returns the first image of a point.
func (d *deformer) least(point deformation) deformation {
	least := point
	for _, image := range d.symmetries[1:] {
		var moved deformation
		for k, pair := range d.pairs {
			moved[d.number[image[pair[0]]][image[pair[1]]]] = point[k]
		}
		if slices.Compare(moved[:], least[:]) < 0 {
			least = moved
		}
	}
	return least
}

// constructible yields the points whose graphs are, the nearest first, while it may go on.
func (d *deformer) constructible(kept []bitset.Set, goOn func() bool) iter.Seq[deformation] {
	return func(yield func(deformation) bool) {
		keeping := slices.DeleteFunc(slices.Clone(d.squares), func(s square) bool {
			return slices.ContainsFunc(kept, func(set bitset.Set) bool { return d.gain(s, set) != 0 })
		})
		seen := map[deformation]bool{{}: true}
		for queue := []deformation{{}}; len(queue) > 0 && goOn(); queue = queue[1:] {
			for next := range d.moves(queue[0], keeping) {
				if d.work += 1 + len(d.symmetries)/8; seen[d.least(next)] {
					continue
				}
				seen[d.least(next)], queue = true, append(queue, next)
				if d.work += 10; d.apply(next).Kernel() == 0 && d.admits(next, kept) && !yield(next) {
					return
				}
			}
		}
	}
}

// moves yields the points one square away.
func (d *deformer) moves(point deformation, squares []square) iter.Seq[deformation] {
	_, plain := completed.Split(d.Half)
	return func(yield func(deformation) bool) {
		for _, s := range squares {
			for i, k := range s {
				whole, slope := completed.Split(d.Label(d.pairs[k][0], d.pairs[k][1]))
				for _, aim := range []int{0, plain} {
					change := (aim - slope - int(point[k])) * (1 - 2*(i%2))
					if change == 0 || aim == 0 && whole != 0 || d.Appends(whole+aim*completed.Epsilon) == 0 && aim != 0 {
						continue
					}
					if next, small := s.added(point, change); small && !yield(next) {
						return
					}
				}
			}
		}
	}
}
