package splitting

// Series with harmonic sums, by binary splitting of matrices.
//
// A range of terms is a block. It acts on each list H of harmonic sums by a
// triangular matrix, and adds c·Hᵀ K H′ to the series, where c is the
// hypergeometric factor before it. With D the least common multiple of its range,
// an entry of weight w is an integer over D^w, and in K over a further Q. That
// keeps most entries far shorter than a common denominator would.
//
// Blocks are exact up to a length at which their entries are about as long as the
// result. They are then joined from the last to the first, and K of the whole tail is
// rounded each time, to the few bits that the size of c calls for.

import (
	"context"
	"math"
	"math/big"
	"math/bits"
)

// A Nested series is
//
//	Σ c(m) Σ λ H_j(m) H′_l(m) / m^(Weight − w_j − w′_l)   over 1 ≤ m ≤ Terms and the couplings.
//
// H_j(m) is the harmonic sum Σ Π σᵢ^nᵢ/nᵢ^|sᵢ| over m > n_j > … > n₁ ≥ 1 of the first
// j indices sᵢ of one list, σᵢ is the sign of sᵢ, and w_j = Σ |sᵢ|.
type Nested struct {
	Terms int64
	// Ratio is c(m)/c(m−1), with c(0) = 1. Both parts are positive.
	Ratio func(m int64) (p, q int64)
	// Indices has the two lists, innermost index first.
	Indices   [2][]int
	Weight    int
	Couplings []Coupling
}

// A Coupling is the factor λ of H_J·H′_L.
type Coupling struct {
	J, L   int
	Factor int64
}

// A matrix has nil for an entry that is zero. Entries are shared and never changed.
type matrix [][]*big.Int

func newMatrix(rows, columns int) matrix {
	m, entries := make(matrix, rows), make([]*big.Int, rows*columns)
	for i := range m {
		m[i] = entries[i*columns : (i+1)*columns]
	}
	return m
}

type block struct {
	// The hypergeometric factor changes by p/q, and d is the least common multiple.
	p, q, d *big.Int
	// steps act on the two lists. Their unit diagonal is not stored.
	steps [2]matrix
	k     matrix
}

type nesting struct {
	Nested
	weights [2][]int
	mul     multiplier
}

// blockLength is how many bits of precision make a block one term longer, at weight 1.
const blockLength = 16

// Sums returns for each j the series with H_j(1) = 1 in place of H₀(1) = 1; the first is the
// series itself. They are in units of 2^−fractionBits, which may be negative, and
// err by at most two units. The memory grows with the precision alone.
func (s Nested) Sums(ctx context.Context, fractionBits int, progress func(fraction float64)) ([]*big.Int, error) {
	n := &nesting{Nested: s, mul: chooseMultiplier()}
	for side, indices := range s.Indices {
		n.weights[side] = []int{0}
		for i, index := range indices {
			n.weights[side] = append(n.weights[side], n.weights[side][i]+max(index, -index))
		}
	}
	// An error in K of the tail from m on is multiplied by c(m−1) and two harmonic
	// sums, each at most m. There are fewer blocks than terms.
	guard := 3*bits.Len64(uint64(s.Terms)) + bits.Len(uint(len(n.weights[0])*len(n.weights[1]))) + 1
	starts, sizes := n.boundaries(fractionBits)
	blocks := make(chan block, 1)
	go func() {
		defer close(blocks)
		for i := len(starts) - 2; i >= 0 && ctx.Err() == nil; i-- {
			blocks <- n.split(starts[i], starts[i+1])
		}
	}()
	tail, scale, i := newMatrix(len(n.weights[0]), len(n.weights[1])), 0, len(starts)-1
	for b := range blocks {
		i--
		next := fractionBits + guard + sizes[i]
		tail, scale = n.prepend(b, tail, scale, next), next
		progress(1 - float64(starts[i]-1)/float64(s.Terms))
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	sums := make([]*big.Int, len(tail))
	for j, row := range tail {
		if sums[j] = new(big.Int); row[0] != nil {
			sums[j].Rsh(row[0], uint(guard))
		}
	}
	return sums, nil
}

// boundaries returns where blocks start, and there ⌈log₂ c⌉ up to the rounding of float64.
func (n *nesting) boundaries(fractionBits int) (starts []int64, sizes []int) {
	logs := make([]float64, n.Terms+1)
	largest := 0.0
	for m := int64(1); m <= n.Terms; m++ {
		p, q := n.Ratio(m)
		logs[m] = logs[m-1] + math.Log2(float64(p)/float64(q))
		largest = max(largest, logs[m])
	}
	for m := int64(1); m <= n.Terms; {
		size := int(math.Ceil(logs[m-1]))
		starts, sizes = append(starts, m), append(sizes, size)
		// Where c still grows, the tail is as long as the result.
		length := fractionBits + size
		if m == 1 || logs[m] > logs[m-1] {
			length = fractionBits + int(largest)
		}
		m += int64(max(length/(blockLength*(n.Weight+2)), 8))
	}
	return append(starts, n.Terms+1), sizes
}

// prepend returns K of a block and the tail that follows it. The tail is in units of
// 2^−from, and the result in units of 2^−to.
func (n *nesting) prepend(b block, tail matrix, from, to int) matrix {
	powers := n.powers(b.d)
	k := n.pulledBack(b, n.scaled(tail, powers))
	for j, row := range k {
		for l := range row {
			if row[l] == nil && b.k[j][l] == nil {
				continue
			}
			// Both parts come to the finer of the two units and 1, so that nothing is lost.
			finest := max(from, to, 0)
			sum := shifted(b.k[j][l], finest)
			sum.Add(sum, shifted(row[l], finest-from)).Rsh(sum, uint(finest-to))
			row[l] = sum.Div(sum, n.mul(powers[n.weightOf(j, l)], b.q))
		}
	}
	return k
}

func shifted(x *big.Int, by int) *big.Int {
	if x == nil {
		return new(big.Int)
	}
	return new(big.Int).Lsh(x, uint(by))
}

func (n *nesting) weightOf(j, l int) int { return n.Weight - n.weights[0][j] - n.weights[1][l] }
