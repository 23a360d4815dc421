// Package spinor turns the construction of a diagram with fermions into a plan
// of scalar steps.
//
// A completed graphical function has its external vertices at 0, 1, z and ∞, all
// in one plane. There X(x) = diag(x, xb) and X̄(x) = diag(xb, x). Each end of an
// open fermion line leaves a spinor index with two values, and the function is
// the tensor of these components: combinations of plan steps with coefficients
// rational in z and zb. Edges between external vertices, their permutations and
// all traces only change the coefficients, and cost the engines nothing.
//
// The rotations about the axis through 0 and 1 act on all indices as one SU(2).
// The part of spin l of a tensor is δ^l times scalar functions, and the Laplacian
// acts on these as in D = 4 + 2l. That is all it takes to append an edge.
// docs/internals/fermions.md has the derivation.
package spinor

import (
	"maps"
	"math/big"
	"slices"
)

// An index is one end of an open fermion line.
type index struct {
	// passage is the label that it shares with the index it will be summed with.
	passage int
	// row is set where the line starts, and unset where it ends.
	row bool
	// vertex is where it sits, and barred tells whether its edge carries X̄.
	vertex int
	barred bool
}

// A tensor holds its nonzero components. Bit i of a key is the value of index i.
type tensor struct {
	indices    []index
	components map[uint]form
}

func scalar(f form) tensor { return tensor{nil, map[uint]form{0: f}} }

// zero has the indices of t and no components.
func (t tensor) zero() tensor { return tensor{t.indices, map[uint]form{}} }

func (t tensor) keys() []uint { return slices.Sorted(maps.Keys(t.components)) }

// position finds the index with the given label, or returns −1.
func (t tensor) position(passage int) int {
	return slices.IndexFunc(t.indices, func(i index) bool { return i.passage == passage })
}

// add adds c·f to a component of a tensor under construction.
func (t tensor) add(key uint, f form, c *big.Rat) {
	if t.components[key] == nil {
		t.components[key] = form{}
	}
	if t.components[key].addScaled(f, c); len(t.components[key]) == 0 {
		delete(t.components, key)
	}
}

// plus returns t + c·u. The indices of u may stand in another order.
func (t tensor) plus(u tensor, c *big.Rat) tensor {
	sum := t.scaled(one)
	for key, f := range u.components {
		sum.add(u.rekey(key, t.indices), f, c)
	}
	return sum
}

// rekey moves the bits of a key to their places among other indices, and drops
// those that have none.
func (t tensor) rekey(key uint, indices []index) uint {
	var moved uint
	for to, i := range indices {
		if from := t.position(i.passage); from >= 0 {
			moved |= key >> from & 1 << to
		}
	}
	return moved
}

// each applies a function to every component.
func (t tensor) each(change func(key uint, f form) form) tensor {
	changed := t.zero()
	for _, key := range t.keys() {
		changed.add(key, change(key, t.components[key]), one)
	}
	return changed
}

func (t tensor) scaled(c *big.Rat) tensor {
	scaled := t.zero()
	for key, f := range t.components {
		scaled.add(key, f, c)
	}
	return scaled
}

func (t tensor) overDelta() tensor {
	return t.each(func(_ uint, f form) form { return f.overDelta() })
}

// timesDiagonal multiplies index i by the matrix diag(first, second).
func (t tensor) timesDiagonal(i int, first, second form) tensor {
	return t.each(func(key uint, f form) form { return f.times([2]form{first, second}[key>>i&1]) })
}

// product multiplies two tensors, and sums over the indices that they share.
func (w writer) product(t, u tensor) tensor {
	var shared, open []index
	for _, i := range slices.Concat(t.indices, u.indices) {
		if t.position(i.passage) < 0 || u.position(i.passage) < 0 {
			open = append(open, i)
		} else {
			shared = append(shared, i)
		}
	}
	product := tensor{open, map[uint]form{}}
	for _, a := range t.keys() {
		if w.ctx.Err() != nil {
			return product.zero()
		}
		for _, b := range u.keys() {
			if t.rekey(a, shared) == u.rekey(b, shared) {
				product.add(t.rekey(a, open)|u.rekey(b, open), w.multiply(t.components[a], u.components[b]), one)
			}
		}
	}
	return product
}

// ladder applies the raising or lowering operator of SU(2) to index i alone: the
// commutator with the matrix unit E₀₁ or E₁₀.
func (t tensor) ladder(i int, raise bool) tensor {
	moved, row := t.zero(), t.indices[i].row
	for key, f := range t.components {
		if second := key>>i&1 == 1; second == (raise == row) {
			moved.add(key^1<<i, f, sign(!row))
		}
	}
	return moved
}

// totalLadder applies J₊ or J₋, the sum of the ladders of all indices.
func (t tensor) totalLadder(raise bool) tensor {
	sum := t.zero()
	for i := range t.indices {
		for key, f := range t.ladder(i, raise).components {
			sum.add(key, f, one)
		}
	}
	return sum
}

// maxSpin is the number of open lines.
func (t tensor) maxSpin() int { return len(t.indices) / 2 }

// spin projects onto spin l. Since J₃ = 0, J₋J₊ has the eigenvalue l(l+1) there.
func (t tensor) spin(l int) tensor {
	for other := range t.maxSpin() + 1 {
		if other != l {
			eigenvalue := int64(other * (other + 1))
			t = t.totalLadder(true).totalLadder(false).plus(t, big.NewRat(-eigenvalue, 1))
			t = t.scaled(big.NewRat(1, int64(l*(l+1))-eigenvalue))
		}
	}
	return t
}
