package alternating

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
	"github.com/feynperiod/feynperiod/symbolic/internal/pure"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
)

// integral returns the coordinates of a combination of words, which are written in the digits 0, 1 and 2.
func integral(t *testing.T, r *Ring, terms map[string]int) []uint64 {
	t.Helper()
	var words []uint64
	weight := 0
	for digits, c := range terms {
		if weight = len(digits); words == nil {
			words = make([]uint64, ternary(1<<weight))
		}
		word := 0
		for _, d := range digits {
			word = 3*word + int(d-'0')
		}
		words[word] = r.field.Int(c)
	}
	coordinates, err := r.Integral(3, weight, words)
	if err != nil {
		t.Fatal(err)
	}
	return coordinates
}

func TestKnownSums(t *testing.T) {
	r := NewRing(t.Context(), modp.First())
	for _, zero := range []map[string]int{
		{"02": 2, "01": 1},   // Li₂(−1) = −ζ(2)/2
		{"002": 4, "001": 3}, // Li₃(−1) = −¾ζ(3)
		{"022": 8, "001": 1}, // Euler's Σ (−1)ᵐ/(m²n) = ζ(3)/8
	} {
		if got := integral(t, r, zero); slices.Max(got) != 0 {
			t.Errorf("%v is %v", zero, got)
		}
	}
}

// The solver uses few of these relations at each weight, so that fresh ones test it.
func TestFreshRelationsHold(t *testing.T) {
	r, random := NewRing(t.Context(), modp.First()), rand.New(rand.NewPCG(1, 1))
	for weight := 2; weight <= 8; weight++ {
		if got, err := r.Integral(3, weight, r.relation(weight, random)); err != nil || slices.Max(got) != 0 {
			t.Errorf("weight %d: %v, %v", weight, got, err)
		}
	}
}

func TestIPiSquared(t *testing.T) {
	r := NewRing(t.Context(), modp.First())
	iPi := sparse.Entry{Key: IPi, Value: 1}
	if got := r.Times(iPi, iPi); got != (sparse.Entry{Key: pure.Key(2, 0), Value: r.field.Int(-1)}) {
		t.Errorf("got %v", got)
	}
}
