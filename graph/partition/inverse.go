package partition

// The inverse of the Gram matrix, without elimination.
//
// Let H be the inverse of the matrix ẑ_a·ẑ_b of the k vectors, and split the
// metric as g = g⊥ + Σ H_ab ẑ_a ẑ_b. With g⊥ in place of g the Gram matrix falls
// into blocks, since g⊥ annihilates the vectors. Each block is that of Π₀ in D − k
// dimensions, times a factor ẑ_a·ẑ_b for each index on a vector. So its inverse is
// the Weingarten function of the orthogonal group, times factors H_ab.
//
// Going back from g⊥ to g, an entry of the inverse is a sum over the ways to get
// rid of the paths of its diagram. Two ends in the same partition can be joined by
// a metric, for a factor −H_ab. A path of a single index can be dropped, for a
// factor H_ab. The loops that remain give the Weingarten function. Each move
// leads to another diagram, so one table of diagrams serves the whole recursion.

import (
	"math/big"
	"slices"
)

// An inverse holds the entries that have been met, by the keys of their diagrams.
type inverse struct {
	vectors    int
	weingarten *weingarten
	numerators map[string]polynomial // over the Weingarten denominator, and (z−zb)² for each path of Π₂
	entries    map[string]Coefficient
}

func newInverse(vectors, spin int) *inverse {
	return &inverse{vectors, newWeingarten(vectors, spin/2), map[string]polynomial{}, map[string]Coefficient{}}
}

func (v *inverse) entry(d diagram) Coefficient {
	key := d.key()
	entry, ok := v.entries[key]
	if !ok {
		entry = reduced(v.numerator(d), v.weingarten.poles)
		if v.vectors == 2 && !entry.IsZero() {
			entry.axisPoles = len(d.paths)
		}
		v.entries[key] = entry
	}
	return entry
}

func (v *inverse) numerator(d diagram) polynomial {
	key := d.key()
	sum, ok := v.numerators[key]
	switch {
	case ok:
	case len(d.paths) == 0:
		sum = v.weingarten.numerator(d.loops)
	default:
		sum = v.removeFirstPath(d)
	}
	v.numerators[key] = sum
	return sum
}

// removeFirstPath sums over what can become of the first end of the first path.
func (v *inverse) removeFirstPath(d diagram) polynomial {
	sum, first, rest := polynomial{}, d.paths[0], d.paths[1:]
	near, far := first.ends[0], first.ends[1]
	move := func(sign int64, other end, loops []int, paths []path) {
		c, powers := v.inverseProduct(near, other)
		sum.addMul(v.numerator(diagram{slices.Clone(loops), slices.Clone(paths)}), big.NewRat(sign*c, 1), powers)
	}
	if first.indices == 1 {
		move(1, far, d.loops, rest)
	} else if near.side == far.side {
		move(-1, far, append(slices.Clip(d.loops), first.indices/2), rest)
	}
	for i, p := range rest {
		for j, other := range p.ends {
			if other.side == near.side {
				joined := slices.Clone(rest)
				joined[i] = path{first.indices + p.indices, [2]end{far, p.ends[1-j]}}
				move(-1, other, d.loops, joined)
			}
		}
	}
	return sum
}

// inverseProduct returns H_ab as a monomial; for two vectors, times (z−zb)².
func (v *inverse) inverseProduct(a, b end) (int64, exponents) {
	switch {
	case v.vectors == 1:
		return 1, exponents{}
	case a.vector != b.vector:
		return 2, exponents{sum: 1}
	case a.vector == Z1:
		return -4, exponents{norm: 1}
	default:
		return -4, exponents{}
	}
}
