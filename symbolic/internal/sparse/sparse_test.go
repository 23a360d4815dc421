package sparse

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
)

var field = modp.First()

// randomVectors lie in a space of the given dimension. Their small entries often cancel.
func randomVectors(r *rand.Rand, count, dimension int) []Vector {
	vectors := make([]Vector, count)
	for i := range vectors {
		sum := NewSum(field)
		for range r.IntN(3 * dimension) {
			sum.Add(uint64(r.IntN(dimension))<<40, field.Int(r.IntN(3)-1))
		}
		vectors[i] = sum.Vector()
	}
	return vectors
}

func TestHashedAndMergedSumsAgree(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	hashed, merged := NewSum(field), Vector(nil)
	for _, v := range randomVectors(r, 20, 300) {
		c := field.Int(r.IntN(3) - 1)
		hashed.AddMul(v, c)
		merged = AddMul(field, merged, v, c)
	}
	if got := hashed.Vector(); !slices.Equal(got, merged) || len(got) == 0 {
		t.Errorf("hashing gives %v, merging %v", got, merged)
	}
}

// A memo that computes too often gives right results, and only slows the engine.
func TestMemoComputesOnceForEachDimension(t *testing.T) {
	const dimension = 12
	linear := func(v Vector) Vector {
		sum := NewSum(field)
		for _, e := range v {
			sum.Add(e.Key%7, field.Mul(e.Value, e.Key+1))
		}
		return sum.Vector()
	}
	calls := 0
	memo := NewMemo(field, func(v Vector) Vector {
		calls++
		return linear(v)
	})
	var span Echelon
	for _, v := range randomVectors(rand.New(rand.NewPCG(2, 2)), 4*dimension, dimension) {
		span.Insert(field, v)
		if got := memo.Apply(v); !slices.Equal(got, linear(v)) || calls != len(span.Rows) {
			t.Fatalf("%v has the image %v, after %d calls for the rank %d", v, got, calls, len(span.Rows))
		}
	}
	if calls != dimension {
		t.Errorf("the rank is %d", calls)
	}
}
