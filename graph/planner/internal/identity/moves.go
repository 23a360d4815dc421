package identity

// The identities, each as a move from one completed graph to another.
//
// All of them replace a part of the graph by another part that is the same
// function of the vertices at which it is attached, up to Γ functions. The
// integrands are positive, so a move takes convergent graphs to convergent ones.
//
// A part attached at four vertices is conformally covariant, a function of two
// cross-ratios. The twist uses that double transpositions fix these.
//
// The other moves are Fourier transformation. It turns an edge of power p into
// one of power D/2 − p and a factor Γ(D/2−p)/Γ(p), and a planar graph into its
// dual. This holds for a whole decompleted period (Broadhurst and Kreimer). It
// also holds for a part attached at three vertices and ∞ that is planar with the
// three on one face, provided that it scales like an edge of power D/2 (Golz,
// Panzer and Schnetz); for periods that is the Fourier split of Hu, Schnetz, Shaw
// and Yeats. Edges among the three, borrowed from the rest of the graph, raise a
// scaling that is too low. The star and the triangle are the smallest such pair.

import (
	"fmt"
	"iter"
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

// The names of the identities in a chain.
const (
	twistName    = "twist"
	dualName     = "planar dual"
	splitName    = "Fourier split"
	starName     = "star to triangle"
	triangleName = "triangle to star"
)

// A figure is a graph whose powers are [completed.Graph.Constant].
type figure struct{ completed.Graph }

// regular reports whether the Fourier transform of an edge has a finite factor other than 0.
func (f figure) regular(label int) bool { return 0 < label && label < f.Half }

// sides lists the labels of the edges opposite three vertices.
func (f figure) sides(c [3]int) [3]int {
	return [3]int{f.Label(c[1], c[2]), f.Label(c[2], c[0]), f.Label(c[0], c[1])}
}

// addTriangle adds sign·sides[i] to the edge opposite corners[i].
func addTriangle(g interface{ Add(u, v, label int) }, corners, sides [3]int, sign int) {
	for i, side := range sides {
		g.Add(corners[(i+1)%3], corners[(i+2)%3], sign*side)
	}
}

// A move leads to a figure whose value, times the Γ functions of the
// transformed edges, is that of the old figure.
type move struct {
	identity    string
	where       func() string
	to          figure
	transformed []int // labels p, each with a factor Γ(D/2−p)/Γ(p)
}

// Moves is a set of kinds of moves.
type Moves uint8

// The kinds of moves.
const (
	Twists    Moves = 1 << iota
	Stars           // become triangles
	Duals           // of the whole graph, or of a part
	Triangles       // become stars, which adds a vertex
	AllMoves  = Twists | Stars | Duals | Triangles
)

// moves yields every move of some kinds from the figure, the simplest first.
func (f figure) moves(kinds Moves) iter.Seq[move] {
	return func(yield func(move) bool) {
		var parts []bitset.Set
		if kinds&(Twists|Duals) != 0 {
			parts = slices.DeleteFunc(f.Parts(4), f.isEvenStar)
		}
		_ = (kinds&Twists == 0 || each(slices.Values(parts), f.twists, yield)) &&
			(kinds&Stars == 0 || each(f.Internal().All(), f.starToTriangle, yield)) &&
			(kinds&Duals == 0 || each(f.Internal().All(), f.planarDual, yield) && each(slices.Values(parts), f.fourierSplits, yield)) &&
			(kinds&Triangles == 0 || each(f.Vertices().Subsets(3), f.trianglesToStars, yield))
	}
}

// movesWithin leaves out the moves that add a star, once there are so many vertices.
func (f figure) movesWithin(vertices int) iter.Seq[move] {
	if f.Len() >= vertices {
		return f.moves(AllMoves &^ Triangles)
	}
	return f.moves(AllMoves)
}

// each yields the moves at each place, and reports whether more are wanted.
func each[Place any](places iter.Seq[Place], movesAt func(Place) []move, yield func(move) bool) bool {
	for place := range places {
		for _, m := range movesAt(place) {
			if !yield(m) {
				return false
			}
		}
	}
	return true
}

// isEvenStar reports whether a part is one vertex with four equal edges, which
// twist and dual leave as it is.
func (f figure) isEvenStar(part bitset.Set) bool {
	for v := range f.Boundary(part).All() {
		if 2*f.Label(v, part.First()) != f.Half {
			return false
		}
	}
	return part.Len() == 1
}

// twists reattaches a part by each double transposition of its cut.
func (f figure) twists(part bitset.Set) []move {
	cut := f.Boundary(part)
	if cut|part == f.Vertices() {
		return nil // The twist would only rename the vertices.
	}
	v := cut.Members()
	return []move{
		f.twist(part, v[0], v[1], v[2], v[3]),
		f.twist(part, v[0], v[2], v[1], v[3]),
		f.twist(part, v[0], v[3], v[1], v[2]),
	}
}

// twist swaps a with b and c with d as seen from the part. Edges along the
// cycle a c b d restore the degrees.
func (f figure) twist(part bitset.Set, a, b, c, d int) move {
	to := figure{f.Copy()}
	for v := range part.All() {
		for _, pair := range [][2]int{{a, b}, {c, d}} {
			difference := f.Label(v, pair[1]) - f.Label(v, pair[0])
			to.Add(v, pair[0], difference)
			to.Add(v, pair[1], -difference)
		}
	}
	lostA, lostC := f.Degree(a)-to.Degree(a), f.Degree(c)-to.Degree(c)
	to.Add(a, c, (lostA+lostC)/2)
	to.Add(b, d, -(lostA+lostC)/2)
	to.Add(a, d, (lostA-lostC)/2)
	to.Add(b, c, -(lostA-lostC)/2)
	return move{identity: twistName, to: to, where: func() string {
		return fmt.Sprintf("of %s by (%s %s)(%s %s)", f.List(part), f.Names[a], f.Names[b], f.Names[c], f.Names[d])
	}}
}

func (f figure) starToTriangle(centre int) []move {
	if f.Neighbours(centre).Len() != 3 || f.Len() <= 4 {
		return nil
	}
	var legs []int
	for corner := range f.Neighbours(centre).All() {
		legs = append(legs, f.Label(centre, corner))
	}
	return []move{{starName, func() string { return "at " + f.Names[centre] }, figure{f.Replaced(bitset.Of(centre))}, legs}}
}

// trianglesToStars needs two sides of the triangle to be there already. What is
// missing of the sides is borrowed, and leaves edges of negative power.
func (f figure) trianglesToStars(triangle bitset.Set) []move {
	corners := [3]int(triangle.Members())
	present := f.sides(corners)
	if slices.Sort(present[:]); present[1] <= 0 {
		return nil
	}
	var moves []move
	for _, sides := range f.shares(corners, f.Half) {
		if slices.Contains(sides[:], 0) {
			continue
		}
		to := figure{f.Keeping(f.Vertices().Members(), 1)}
		addTriangle(to, corners, sides, -1)
		for i, corner := range corners {
			to.Add(corner, f.Len(), f.Half-sides[i])
		}
		where := func() string { return "at " + f.List(triangle) }
		moves = append(moves, move{triangleName, where, to, sides[:]})
	}
	return moves
}

// shares lists promising ways to spread a total over the sides of a triangle.
// Two sides get nothing, or the edge that is there, or the dual of a plain edge.
func (f figure) shares(corners [3]int, total int) [][3]int {
	var shares [][3]int
	present := f.sides(corners)
	for last := range 3 {
		i, j := (last+1)%3, (last+2)%3
		for _, p := range []int{0, present[i], f.Unit} {
			for _, q := range []int{0, present[j], f.Unit} {
				var share [3]int
				share[i], share[j], share[last] = p, q, total-p-q
				if slices.Min(share[:]) >= 0 && slices.Max(share[:]) < f.Half && !slices.Contains(shares, share) {
					shares = append(shares, share)
				}
			}
		}
	}
	return shares
}
