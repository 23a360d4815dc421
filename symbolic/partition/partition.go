// Package partition gives the tensor bases Π₀, Π₁ and Π₂ and their duals. It forwards to
// the package graph/partition, which the planner uses too, and which documents all names.
package partition

import "github.com/feynperiod/feynperiod/graph/partition"

type (
	// A Partition is one element of a basis.
	Partition []int8
	// A Basis is Π₀, Π₁ or Π₂ for one spin.
	Basis struct{ *partition.Basis }
	// A Coefficient is a rational function of D, z and zb.
	Coefficient struct{ partition.Coefficient }
)

// The vectors, as entries of a [Partition].
const (
	Z1 = partition.Z1
	Z2 = partition.Z2
)

// New returns Π₀, Π₁ or Π₂, according to the number of vectors.
func New(vectors, spin int) (*Basis, error) {
	b, err := partition.New(vectors, spin)
	if err != nil {
		return nil, err
	}
	return &Basis{b}, nil
}

// String writes the tensor as "g(1,2)*z1(3)".
func (p Partition) String() string { return partition.Partition(p).String() }

// At returns element i.
func (b *Basis) At(i int) Partition { return Partition(b.Basis.At(i)) }

// Index returns the position of p. It reports false if p is not an element.
func (b *Basis) Index(p Partition) (int, bool) { return b.Basis.Index(partition.Partition(p)) }

// Gram returns the contraction of two elements.
func (b *Basis) Gram(i, j int) Coefficient { return Coefficient{b.Basis.Gram(i, j)} }

// Dual returns the coefficient of element j in the dual of element i.
func (b *Basis) Dual(i, j int) Coefficient { return Coefficient{b.Basis.Dual(i, j)} }
