package weyl

import (
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// A Star is a Yukawa vertex: one fermion line of weight 3/2 runs through its centre,
// and one boson of weight 1 leaves it.
type Star struct {
	centre         int
	boson          int
	loop, position int
}

// Stars lists the vertices to which the star-triangle identity applies.
func (d *Diagram) Stars() []Star {
	var stars []Star
	for l, loop := range d.Loops {
		for i, x := range loop {
			before, after := loop.at(i-1), loop.at(i+1)
			rest := d.poleNeighbours(x) &^ bitset.Of(before, after)
			if before != after && rest.Len() == 1 && d.Pole(x, rest.First()) == 1 &&
				d.Pole(x, before) == 2 && d.Pole(x, after) == 2 && d.passages(x) == 1 {
				stars = append(stars, Star{x, rest.First(), l, i})
			}
		}
	}
	return stars
}

// StarTriangle integrates over the centre x of a star:
//
//	∫ d⁴x/π²  X(x−a) X̄(b−x) / (|x−a|⁴ |x−b|⁴ |x−c|²) = X(c−a) X̄(b−c) / (|a−c|² |b−c|² |a−b|²).
//
// The fermion line takes a detour through the far end c of the boson.
func (d *Diagram) StarTriangle(s Star) Term {
	reduced := d.Clone()
	reduced.remove(bitset.Of(s.centre))
	loop := slices.Clone(d.Loops[s.loop])
	loop[s.position] = s.boson
	reduced.Loops[s.loop] = loop
	reduced.addTriangle(loop.at(s.position-1), loop.at(s.position+1), s.boson, 1)
	return Term{reduced.Simplify(), []*Diagram{reduced}}
}

// StarTriangles writes the identity for each star as a relation.
func (d *Diagram) StarTriangles() []Relation {
	var relations []Relation
	for _, star := range d.Stars() {
		relations = append(relations, Relation{{big.NewRat(-1, 1), []*Diagram{d}}, d.StarTriangle(star)})
	}
	return relations
}

// TriangleStars applies the identity from right to left, wherever that makes a
// second star. The new vertex takes the number of one that was removed, and the
// period stays the same. The diagram must be simplified.
func (d *Diagram) TriangleStars() []*Diagram {
	removed := bitset.Below(d.size) &^ d.Vertices
	if removed == 0 {
		return nil
	}
	var diagrams []*Diagram
	for l, loop := range d.Loops {
		for i := range loop {
			if larger := d.triangleStar(l, i, removed.First()); len(larger.Stars()) > 1 {
				diagrams = append(diagrams, larger)
			}
		}
	}
	return diagrams
}

// triangleStar lets loop l pass through the new vertex x in place of its position i.
func (d *Diagram) triangleStar(l, i, x int) *Diagram {
	loop := slices.Clone(d.Loops[l])
	a, c, b := loop.at(i-1), loop[i], loop.at(i+1)
	larger := d.Clone()
	larger.Vertices |= bitset.Of(x)
	loop[i], larger.Loops[l] = x, loop
	larger.addTriangle(a, b, c, -1)
	larger.AddPole(x, a, 2)
	larger.AddPole(x, b, 2)
	larger.AddPole(x, c, 1)
	return larger
}

func (d *Diagram) addTriangle(a, b, c, power int) {
	d.AddPole(a, b, power)
	d.AddPole(b, c, power)
	d.AddPole(c, a, power)
}
