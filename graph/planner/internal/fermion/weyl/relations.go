package weyl

// Linear relations. Write (a u v b) for a piece of a fermion line, the product of
// the slashes from a to u to v to b. In the embedding of R⁴ in the light cone of
// R^(1,5) it is the Clifford product of the null vectors of its vertices. The
// anticommutator of two of them is the exchange relation, and the invariance of
// one integration under conformal maps is integration by parts.

import (
	"math/big"
	"slices"
)

// A Relation lists terms, of one factor each, whose periods add up to zero.
type Relation []Term

// Relations lists the exchanges and the integrations by parts in which the
// diagram is a term and every term converges. The diagram must be simplified.
func (d *Diagram) Relations() []Relation {
	var relations []Relation
	keep := func(r Relation) {
		if !slices.ContainsFunc(r[1:], func(t Term) bool { return !t.Factors[0].Converges() }) {
			relations = append(relations, r)
		}
	}
	for l, loop := range d.Loops {
		for i, u := range loop {
			keep(d.exchange(l, i))
			v := loop.at(i + 1)
			if d.Pole(u, v) == 2 && d.passages(u) == 1 {
				keep(d.byParts(l, i, i+1))
			}
			if d.Pole(u, v) == 2 && d.passages(v) == 1 {
				keep(d.byParts(l, i+1, i))
			}
		}
	}
	return relations
}

// with adds c times the diagram d with its loop l replaced, unless the line then
// takes a step of length zero.
func (r Relation) with(c int, d *Diagram, l int, loop Loop) Relation {
	for i, v := range loop {
		if v == loop.at(i+1) {
			return r
		}
	}
	d = d.Clone()
	d.Loops[l] = loop
	factor := d.Simplify()
	return append(r, Term{factor.Mul(factor, big.NewRat(int64(c), 1)), []*Diagram{d}})
}

// withPole returns a copy times |u−v|^(−2·power).
func (d *Diagram) withPole(u, v, power int) *Diagram {
	d = d.Clone()
	d.AddPole(u, v, power)
	return d
}

// exchange acts on the vertices u and v at the positions i and i+1 of loop l:
//
//	(a u v b) + (a v u b) + |u−v|² (a b) = 0.
//
// With a = b this is the triangle identity.
func (d *Diagram) exchange(l, i int) Relation {
	loop := d.Loops[l]
	r := Relation{{big.NewRat(1, 1), []*Diagram{d}}}
	return r.with(1, d, l, loop.swapped(i)).with(1, d.withPole(loop[i], loop.at(i+1), -1), l, loop.withoutPair(i))
}

// byParts moves the end y of a Dirac propagator to the other neighbours of its
// end x. They stand at two adjacent positions of loop l, and no other line passes
// through x. If F = ∏ |x−j|^(−2pⱼ) has weight 4 in x, then
//
//	∫ d⁴x F · [Σ pⱼ (a x j b)/|x−j|² + 2 (a b)] = 0.
func (d *Diagram) byParts(l, atX, atY int) Relation {
	loop := d.Loops[l]
	x, y := loop.at(atX), loop.at(atY)
	f := d.withPole(x, y, -1)
	r := Relation{{big.NewRat(1, 1), []*Diagram{d}}}
	for j := range f.poleNeighbours(x).All() {
		if j != y {
			moved := slices.Clone(loop)
			moved[atY%len(loop)] = j
			r = r.with(f.Pole(x, j), f.withPole(x, j, 1), l, moved)
		}
	}
	return r.with(2, f, l, loop.withoutPair(min(atX, atY)))
}
