// Package partition gives the tensor bases Π₀, Π₁ and Π₂ and their duals. It is another
// name for the package graph/partition, which the planner uses too.
package partition

import "github.com/feynperiod/feynperiod/graph/partition"

type (
	// A Partition is one element of a basis.
	Partition = partition.Partition
	// A Basis is Π₀, Π₁ or Π₂ for one spin.
	Basis = partition.Basis
	// A Coefficient is a rational function of D, z and zb.
	Coefficient = partition.Coefficient
)

// The vectors, as entries of a [Partition].
const (
	Z1 = partition.Z1
	Z2 = partition.Z2
)

// New is [partition.New].
func New(vectors, spin int) (*Basis, error) { return partition.New(vectors, spin) }
