package fermionmc

import (
	"slices"
	"testing"
)

// In D = 4, γ^μ γ_μ = 4, γ^μ γ^ν γ_μ = −2γ^ν, and tr γ^μ γ^ν = g^μν.
func TestContractedTraces(t *testing.T) {
	for _, c := range []struct {
		lines []int
		want  []float64
	}{{[]int{2}, []float64{4}}, {[]int{4}, []float64{16, -8, 16}}, {[]int{2, 2}, []float64{16, 4, 4}}} {
		var got []float64
		n := c.lines[0] * len(c.lines)
		eachPairing(1<<n-1, make([]int, n), 0, func(pair []int) { got = append(got, contractedTrace(c.lines, pair)) })
		if !slices.Equal(got, c.want) {
			t.Errorf("lines %v: %v, want %v", c.lines, got, c.want)
		}
	}
}
