package weyl

import (
	"math/bits"
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// Converges applies the cut rule: a cut with two or more vertices on each side
// must weigh more than 4. It visits all cuts, so it is for small diagrams.
func (d *Diagram) Converges() bool {
	vertices := d.Vertices.Members()
	n := len(vertices)
	twice := make([]int, n*n) // twice the weights
	for i, u := range vertices {
		for j, v := range vertices {
			twice[i*n+j] = 2 * d.Pole(u, v)
		}
	}
	for _, s := range d.Slashes() {
		i, j := slices.Index(vertices, s.From), slices.Index(vertices, s.To)
		twice[i*n+j]--
		twice[j*n+i]--
	}
	// A Gray code moves one vertex at a time across the cut; the last stays put.
	var side bitset.Set
	cut := 0
	for step := uint(1); step < 1<<(n-1); step++ {
		i := bits.TrailingZeros(step)
		side ^= bitset.Of(i)
		growth := 2 * vertexWeight
		for j := range side.All() {
			growth -= 2 * twice[i*n+j]
		}
		if side.Has(i) {
			cut += growth
		} else {
			cut -= growth
		}
		if size := side.Len(); cut <= 2*vertexWeight && size >= 2 && size <= n-2 {
			return false
		}
	}
	return true
}
