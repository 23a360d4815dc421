package partition

import (
	"cmp"
	"math/big"
	"slices"
)

// A diagram is two partitions drawn on the same indices, with the names of the
// indices forgotten. The metrics link up to loops and to paths that end in
// vectors. Two pairs of partitions have the same diagram just if a permutation of
// the indices relates them.
type diagram struct {
	loops []int // half the number of indices on each
	paths []path
}

type path struct {
	indices int
	ends    [2]end
}

// An end is a vector in one of the two partitions.
type end struct{ side, vector int8 }

func (e end) code() byte { return byte(2*e.side - e.vector) }

func overlay(p, q Partition) diagram {
	sides := [2]Partition{p, q}
	var d diagram
	var seen uint32
	// follow walks from index i, first along the given side, to a vector or back to i.
	follow := func(i, side int8) (steps int, last end) {
		for start := i; ; side = 1 - side {
			seen |= 1 << i
			next := sides[side][i]
			if next < 0 || next == start {
				return steps, end{side, next}
			}
			i, steps = next, steps+1
		}
	}
	for i := range int8(len(p)) {
		if seen&(1<<i) != 0 {
			continue
		}
		steps, first := follow(i, 0)
		if first.vector >= 0 {
			d.loops = append(d.loops, (steps+1)/2)
			continue
		}
		more, second := follow(i, 1)
		d.paths = append(d.paths, path{steps + more + 1, [2]end{first, second}})
	}
	return d
}

// key sorts the parts of d, and returns a string that identifies it.
func (d diagram) key() string {
	slices.Sort(d.loops)
	for i := range d.paths {
		if ends := &d.paths[i].ends; ends[0].code() > ends[1].code() {
			ends[0], ends[1] = ends[1], ends[0]
		}
	}
	slices.SortFunc(d.paths, func(p, q path) int {
		return cmp.Or(cmp.Compare(q.indices, p.indices),
			cmp.Compare(p.ends[0].code(), q.ends[0].code()), cmp.Compare(p.ends[1].code(), q.ends[1].code()))
	})
	key := make([]byte, 0, 64)
	for _, length := range d.loops {
		key = append(key, byte(length))
	}
	key = append(key, 0)
	for _, p := range d.paths {
		key = append(key, byte(p.indices), p.ends[0].code(), p.ends[1].code())
	}
	return string(key)
}

// contraction has a factor D for each loop, and a scalar product for each path.
func (d diagram) contraction() Coefficient {
	powers := exponents{dim: len(d.loops)}
	for _, p := range d.paths {
		switch p.ends[0].vector + p.ends[1].vector {
		case Z1 + Z2:
			powers.sum++
		case Z2 + Z2:
			powers.norm++
		}
	}
	return Coefficient{numerator: polynomial{powers: big.NewRat(1, 1<<powers.sum)}}
}
