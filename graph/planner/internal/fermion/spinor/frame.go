package spinor

// Conformal frames. In homogeneous coordinates the difference of two points of
// the plane is a bracket ⟨a b⟩, which is 1 for b = ∞. A component of a tensor is
// invariant under SL(2, C), and homogeneous in each external point and in its
// conjugate. So it changes by a product of brackets when the points move and
// their cross ratio stays.

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/weyl"
)

// The positions in a [Frame].
const (
	at0 = iota
	at1
	atZ
	atInfinity
)

// A Frame lists the vertices at 0, 1, z and ∞.
type Frame [4]int

// Nowhere stands in a [Frame] for a z that nothing depends on.
const Nowhere = -1

func (f Frame) position(v int) int { return slices.Index(f[:], v) }

// withAtZ moves v to z by a double transposition, which keeps the cross ratio.
func (f Frame) withAtZ(v int) Frame {
	var moved Frame
	for p, u := range f {
		moved[p^f.position(v)^atZ] = u
	}
	return moved
}

// bracket is the point at position to minus that at from, to the given power. If
// conjugate is set, zb takes the place of z.
func bracket(from, to, power int, conjugate bool) form {
	result := constant(sign(from > to && power%2 != 0))
	var base form
	switch {
	case max(from, to) != atZ:
		return result
	case min(from, to) == at0:
		base = coordinate(conjugate != (power < 0))
		result = result.times(form{{s: min(power, 0)}: one})
	default:
		base = coordinate(conjugate != (power < 0)).plus(constant(minusOne))
		result = result.times(form{{t: min(power, 0)}: one})
	}
	for range max(power, -power) {
		result = result.times(base)
	}
	return result
}

// denominator is |u−v|^(−2·pole).
func (f Frame) denominator(u, v, pole int) tensor {
	from, to := f.position(u), f.position(v)
	return scalar(bracket(from, to, -pole, false).times(bracket(from, to, -pole, true)))
}

// slash is the numerator of a fermion edge between two external vertices.
func (f Frame) slash(s weyl.Slash) tensor { return matrix(s, f.position(s.From), f.position(s.To)) }

// matrix has the indices of s, and the value of a slash between two positions.
func matrix(s weyl.Slash, from, to int) tensor {
	return tensor{
		[]index{rowOf(s), columnOf(s)},
		map[uint]form{0b00: bracket(from, to, 1, s.Barred), 0b11: bracket(from, to, 1, !s.Barred)},
	}
}

func rowOf(s weyl.Slash) index    { return index{s.Row, true, s.From, s.Barred} }
func columnOf(s weyl.Slash) index { return index{s.Column, false, s.To, s.Barred} }

// moved returns in the frame to a tensor given in the frame from. The frames have
// the same cross ratio, or the tensor is constant and from has z [Nowhere].
// twiceWeight is twice the weight of the tensor's edges at each position of from.
func (t tensor) moved(from, to Frame, twiceWeight [4]int) tensor {
	return t.each(func(key uint, f form) form {
		var helicity [4]int
		for i, ix := range t.indices {
			if second := key>>i&1 == 1; second == ix.barred {
				helicity[from.position(ix.vertex)]++
			} else {
				helicity[from.position(ix.vertex)]--
			}
		}
		var degree, conjugateDegree [4]int
		for p := range from {
			degree[p], conjugateDegree[p] = (helicity[p]-twiceWeight[p])/2, (-helicity[p]-twiceWeight[p])/2
		}
		return f.times(jacobian(from, to, degree, false).times(jacobian(from, to, conjugateDegree, true)))
	})
}

// jacobian evaluates in the frame to the product of brackets that has the given
// degrees and is 1 in the frame from.
func jacobian(from, to Frame, degree [4]int, conjugate bool) form {
	factor := constant(one)
	multiply := func(p, q, power int) {
		if power != 0 {
			factor = factor.times(bracket(to.position(from[p]), to.position(from[q]), power, conjugate))
		}
	}
	multiply(atZ, atInfinity, degree[atZ])
	a, b, c := degree[at0], degree[at1], degree[atInfinity]-degree[atZ]
	multiply(at0, at1, (a+b-c)/2)
	multiply(at0, atInfinity, (a+c-b)/2)
	multiply(at1, atInfinity, (b+c-a)/2)
	return factor
}
