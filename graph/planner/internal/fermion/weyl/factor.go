package weyl

// The factor identity. Put the three vertices of a split at 0, 1 and ∞. The
// rotations that fix them act on all spinor indices as one SU(2), so each side
// of the split is an invariant tensor in the indices of the n fermion lines that
// cross it. Such a tensor is a combination of the n! ways to join the ends by
// unit matrices, and a unit matrix is, up to a sign, a fermion line along the
// triangle 0 1 ∞. Closing each side in all these ways gives periods, and the
// inverse of the Gram matrix 2^cycles puts them together again.

import (
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// A joining lists the ways to join n lines, as permutations, with the entries of
// the inverse Gram matrix on and off its diagonal.
type joining struct {
	ways                  [][]int
	diagonal, offDiagonal *big.Rat
}

var joinings = []joining{
	{[][]int{{}}, big.NewRat(1, 1), nil},
	{[][]int{{0}}, big.NewRat(1, 2), nil},
	{[][]int{{0, 1}, {1, 0}}, big.NewRat(1, 3), big.NewRat(-1, 6)},
}

// An end is a passage of a line through the split. The crossing line k enters
// the part at the end 2k and leaves it at the end 2k+1.
type end struct {
	vertex int
	barred bool // whether the edge that leaves it carries X̄
}

// A strand is a piece of a loop between two ends.
type strand struct {
	from, to int
	vertices []int // with the first and without the last
}

// A side is one half of a split. Its diagram has only the loops that stay on it.
type side struct {
	*Diagram
	strands []strand
}

type splitting struct {
	split        bitset.Set
	inner, outer side
	ends         []end
}

// Factor separates part from the rest at its three neighbours, the split. It
// reports false if more than two lines cross.
func (d *Diagram) Factor(part bitset.Set) ([]Term, bool) {
	split := d.Adjacency().Boundary(part)
	s := splitting{split: split, inner: d.side(part | split), outer: d.side(d.Vertices &^ part)}
	for _, loop := range d.Loops {
		s.cut(loop, part)
	}
	if len(s.inner.strands) >= len(joinings) {
		return nil, false
	}
	join := joinings[len(s.inner.strands)]
	inner, outer := make([]Term, len(join.ways)), make([]Term, len(join.ways))
	for i, way := range join.ways {
		var back, forth []strand
		for k, image := range way {
			back, forth = append(back, s.bridge(2*k+1, 2*image)), append(forth, s.bridge(2*image, 2*k+1))
		}
		inner[i], outer[i] = s.closed(s.inner, back), s.closed(s.outer, forth)
	}
	var terms []Term
	for i, a := range inner {
		for j, b := range outer {
			weight := join.offDiagonal
			if i == j {
				weight = join.diagonal
			}
			coefficient := new(big.Rat).Mul(a.Coefficient, b.Coefficient)
			terms = append(terms, Term{coefficient.Mul(coefficient, weight), slices.Concat(a.Factors, b.Factors)})
		}
	}
	return terms, true
}

func (d *Diagram) side(vertices bitset.Set) side {
	half := d.Clone()
	half.remove(d.Vertices &^ vertices)
	half.Loops = nil
	return side{Diagram: half}
}

// cut hands the pieces of a loop to the two sides.
func (s *splitting) cut(loop Loop, part bitset.Set) {
	inside := func(i int) bool { return part.Has(loop.at(i)) || part.Has(loop.at(i+1)) }
	start := 0
	for start < len(loop) && (!inside(start) || inside(start-1)) {
		start++
	}
	switch {
	case start == len(loop) && inside(0):
		s.inner.Loops = append(s.inner.Loops, loop)
		return
	case start == len(loop):
		s.outer.Loops = append(s.outer.Loops, loop)
		return
	}
	first := len(s.ends)
	for i := start; i < start+len(loop); {
		piece, inner := strand{from: len(s.ends), to: len(s.ends) + 1}, inside(i)
		s.ends = append(s.ends, end{loop.at(i), i%2 == 1})
		for ; inside(i) == inner; i++ {
			piece.vertices = append(piece.vertices, loop.at(i))
		}
		if i == start+len(loop) {
			piece.to = first
		}
		if inner {
			s.inner.strands = append(s.inner.strands, piece)
		} else {
			s.outer.strands = append(s.outer.strands, piece)
		}
	}
}

// bridge is the shortest line along the triangle that fits between two ends.
func (s *splitting) bridge(from, to int) strand {
	a, b := s.ends[from], s.ends[to]
	others := (s.split &^ bitset.Of(a.vertex, b.vertex)).Members()
	vertices := []int{a.vertex}
	switch odd := a.barred != b.barred; {
	case a.vertex == b.vertex && !odd:
		vertices = nil
	case a.vertex == b.vertex || !odd:
		vertices = append(vertices, others...)
	}
	return strand{from, to, vertices}
}

// sign is the value of a bridge when the split lies at 0, 1 and ∞ in this order.
func (s *splitting) sign(bridge strand) int {
	sign := 1
	path := append(slices.Clone(bridge.vertices), s.ends[bridge.to].vertex)
	for i := 1; i < len(path); i++ {
		if path[i] < path[i-1] {
			sign = -sign
		}
	}
	return sign
}

// closed completes one side: it joins the open ends by unit matrices.
func (s *splitting) closed(half side, bridges []strand) Term {
	d := half.Clone()
	d.Loops = append(d.Loops, s.chain(slices.Concat(half.strands, bridges))...)
	// The three denominators of the triangle are 1 at 0, 1, ∞, and restore the weights.
	corner := s.split.Members()
	lack := [3]int{d.lack(corner[0]), d.lack(corner[1]), d.lack(corner[2])}
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		d.AddPole(corner[i], corner[j], (lack[i]+lack[j]-lack[k])/2)
	}
	factor := d.Simplify()
	for _, bridge := range bridges {
		if s.sign(bridge) < 0 {
			factor.Neg(factor)
		}
	}
	return Term{factor, []*Diagram{d}}
}

// chain joins strands, one from each end, into loops.
func (s *splitting) chain(strands []strand) []Loop {
	slices.SortFunc(strands, func(a, b strand) int { return a.from - b.from })
	var loops []Loop
	used := make([]bool, len(strands))
	for start := range strands {
		if used[start] {
			continue
		}
		var loop Loop
		for k := start; !used[k]; k = strands[k].to {
			loop, used[k] = append(loop, strands[k].vertices...), true
		}
		if len(loop) > 0 && s.ends[start].barred {
			loop = loop.Mirror()
		}
		loops = append(loops, loop)
	}
	return loops
}

// Parts lists the connected sets of vertices that three vertices separate from
// the others.
func (d *Diagram) Parts() (parts []bitset.Set) {
	adjacent := d.Adjacency()
	for split := range d.Vertices.Subsets(3) {
		rest := d.Vertices &^ split
		for part := range adjacent.Components(rest) {
			if part != rest {
				parts = append(parts, part)
			}
		}
	}
	return parts
}
