package relations

// The subtraction of poles, which lowers the degree that slopes.go needs. Where a set S of
// vertices diverges logarithmically, with the degree ω, a period has the pole
//
//	P(S and a point) · P(the rest and a point) / (Γ(D/2)·ω),
//
// each point standing for all the other vertices. Both factors are completed once a shift t_S
// of the slopes has made ω vanish. Let t_S keep the degrees of the sets that are nested with
// S or disjoint from it, and let R_F be the product of the residues of such a family F. Then
//
//	Q = Σ_F (−1)^|F| R_F(shifted by Σ t_S) / ∏ Γ(D/2)·ω
//
// has none of these poles, since those of F and of F with S cancel. The empty family gives P.
// So Q is interpolated in place of P, and the residues, which are smaller, in their turn. The
// points of Q need not keep the degrees of the subtracted sets.

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

// A pole is a set that can be subtracted, with the square along which it is shifted.
type pole struct {
	set   bitset.Set
	shift square
}

// subtractable finds a square for each logarithmic set. It also returns the sets that have none.
func (d *deformer) subtractable() (poles []pole, left []bitset.Set) {
	for _, set := range d.divergent {
		i := slices.IndexFunc(d.squares, func(s square) bool {
			return d.gain(s, set) != 0 &&
				!slices.ContainsFunc(d.divergent, func(other bitset.Set) bool { return other != set && fit(set, other) && d.gain(s, other) != 0 })
		})
		if whole, _ := completed.Split(degreeOf(d.Graph, set)); i >= 0 && whole == 0 {
			poles = append(poles, pole{set, d.squares[i]})
		} else {
			left = append(left, set)
		}
	}
	return poles, left
}

// families lists those of the poles whose sets fit together, the empty one first.
func families(poles []pole) [][]pole {
	all := [][]pole{nil}
	for _, p := range poles {
		for _, family := range all {
			if !slices.ContainsFunc(family, func(other pole) bool { return !fit(p.set, other.set) }) {
				all = append(all, append(slices.Clip(family), p))
			}
		}
	}
	return all
}

// residue returns the term of a family in Q, at a point.
func (d *deformer) residue(family []pole, point deformation) Term {
	term, g := Term{Coefficient: eps.Int(1), Residues: len(family)}, d.apply(point)
	sets := make([]bitset.Set, len(family))
	for i, p := range family {
		degree := degreeOf(g, p.set)
		term.Coefficient, sets[i] = term.Coefficient.Mul(d.PowerOf(-degree).Pow(-1)), p.set
		for k, pair := range p.shift {
			g.Add(d.pairs[pair][0], d.pairs[pair][1], degree*d.gain(p.shift, p.set)*(1-2*(k%2)))
		}
	}
	for _, whole := range append(sets, g.Vertices()) {
		if piece := collapsed(g, whole, sets); piece.Len() > completed.Corners {
			term.Factors = append(term.Factors, piece)
		}
	}
	return term
}

// collapsed turns into a point what lies outside a whole, and each of the largest sets within it.
func collapsed(g completed.Graph, whole bitset.Set, sets []bitset.Set) completed.Graph {
	var points []bitset.Set
	for rest := g.Vertices(); rest != 0; rest &^= points[len(points)-1] {
		point := bitset.Of(rest.First())
		if point&whole == 0 {
			point = g.Vertices() &^ whole
		}
		for _, set := range sets {
			if set != whole && set&^whole == 0 && set&point != 0 {
				point |= set
			}
		}
		points = append(points, point)
	}
	piece := g.Keeping(nil, len(points))
	for i, point := range points {
		piece.Names[i] = g.Names[point.First()]
		for j, other := range points[:i] {
			for v := range point.All() {
				piece.Add(i, j, g.DegreeInto(v, other))
			}
		}
	}
	return piece
}
