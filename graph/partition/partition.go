// Package partition provides the tensor bases Π₀, Π₁ and Π₂ of O. Schnetz,
// "Graphical functions with spin", and their duals under contraction.
//
// An element of Π_k is a product of metrics and of the vectors ẑ₁ … ẑ_k, in which
// each spin index occurs once. The vectors have the scalar products ẑ₁² = 1,
// ẑ₁·ẑ₂ = (z+zb)/2 and ẑ₂² = z·zb, and the trace of the metric is D.
package partition

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/feynperiod/feynperiod/graph"
)

// A Partition gives for each spin index, counted from 0, the index with which it
// shares a metric, or the vector that carries it.
type Partition []int8

// The vectors, as entries of a [Partition].
const (
	Z1 = -1
	Z2 = -2
)

// String writes the tensor as "g(1,2)*z1(3)", with indices counted from 1.
func (p Partition) String() string {
	var metrics, vectors []string
	for i, partner := range p {
		if partner < 0 {
			vectors = append(vectors, fmt.Sprintf("z%d(%d)", -partner, i+1))
		} else if int(partner) > i {
			metrics = append(metrics, fmt.Sprintf("g(%d,%d)", i+1, partner+1))
		}
	}
	if len(p) == 0 {
		return "1"
	}
	return strings.Join(append(metrics, vectors...), "*")
}

// maxSpins keeps a basis below 150,000 elements, by the number of vectors.
var maxSpins = [...]int{14, 12, 10}

// A Basis is Π₀, Π₁ or Π₂ for one spin. It is safe for concurrent use. Its elements
// are numbered from 0, and its methods panic on a number that is out of range.
type Basis struct {
	vectors  int
	elements []Partition // in lexicographic order

	mutex   sync.Mutex
	inverse *inverse
}

// New returns Π₀, Π₁ or Π₂, according to the number of vectors. The spin can be
// at most 14, 12 or 10, respectively; anything else is refused as [graph.ErrInput].
// Π₀ is empty for odd spin.
func New(vectors, spin int) (*Basis, error) {
	if vectors < 0 || vectors >= len(maxSpins) {
		return nil, graph.Inputf("a partition basis has 0, 1 or 2 vectors, not %d", vectors)
	}
	if spin < 0 || spin > maxSpins[vectors] {
		return nil, graph.Inputf("the spin of Π%d must be from 0 to %d, not %d", vectors, maxSpins[vectors], spin)
	}
	b := &Basis{vectors: vectors, inverse: newInverse(vectors, spin)}
	b.enumerate(slices.Repeat(Partition{unassigned}, spin))
	return b, nil
}

const unassigned = Z2 - 1

func (b *Basis) enumerate(p Partition) {
	i := slices.Index(p, unassigned)
	if i < 0 {
		b.elements = append(b.elements, slices.Clone(p))
		return
	}
	for vector := -b.vectors; vector < 0; vector++ {
		p[i] = int8(vector)
		b.enumerate(p)
	}
	for j := i + 1; j < len(p); j++ {
		if p[j] == unassigned {
			p[i], p[j] = int8(j), int8(i)
			b.enumerate(p)
			p[j] = unassigned
		}
	}
	p[i] = unassigned
}

// Len is the number of elements.
func (b *Basis) Len() int { return len(b.elements) }

// At returns element i.
func (b *Basis) At(i int) Partition { return slices.Clone(b.elements[i]) }

// Index returns the position of p. It reports false if p is not an element.
func (b *Basis) Index(p Partition) (int, bool) {
	return slices.BinarySearchFunc(b.elements, p, slices.Compare)
}

// Gram returns ⟨πᵢ, πⱼ⟩, the contraction of two elements over all indices.
func (b *Basis) Gram(i, j int) Coefficient {
	return overlay(b.elements[i], b.elements[j]).contraction()
}

// Dual returns the coefficient of πⱼ in the dual of πᵢ: an entry of the inverse
// of the Gram matrix. Contracting a tensor with the dual of πᵢ gives its component
// along πᵢ. Each entry is computed once for all that a permutation of the indices
// relates to it.
func (b *Basis) Dual(i, j int) Coefficient {
	d := overlay(b.elements[i], b.elements[j])
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.inverse.entry(d)
}
