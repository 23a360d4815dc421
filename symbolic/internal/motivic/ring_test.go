package motivic

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"sync"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

var ring = NewRing(modp.First())

func topWeight() int {
	if os.Getenv("FEYNPERIOD_LONG") != "" {
		return MaxWeight
	}
	return 16
}

func integral(t *testing.T, weight int, words []uint64) []uint64 {
	t.Helper()
	coordinates, err := ring.Integral(t.Context(), weight, words)
	if err != nil {
		t.Fatal(err)
	}
	return coordinates
}

func wordIntegral(t *testing.T, weight int, w word) []uint64 {
	t.Helper()
	words := make([]uint64, 1<<weight)
	words[w] = 1
	return integral(t, weight, words)
}

func multizeta(t *testing.T, c mzv.Composition) []uint64 {
	t.Helper()
	coordinates, err := ring.Multizeta(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	return coordinates
}

func randomComposition(r *rand.Rand, weight int) mzv.Composition {
	c := mzv.Composition{2}
	for range weight - 2 {
		if r.IntN(2) == 0 {
			c = append(c, 0)
		}
		c[len(c)-1]++
	}
	return c
}

func TestShuffleProductOfAnyWords(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for weight := 1; weight <= topWeight(); weight++ {
		for range 4 + 400/weight/weight {
			a := r.IntN(weight + 1)
			b := weight - a
			u, v := word(r.Uint32()).low(a), word(r.Uint32()).low(b)
			words := make([]uint64, 1<<weight)
			shuffle(u, a, v, b, func(w word) { words[w]++ })
			want := ring.times(a, wordIntegral(t, a, u), b, wordIntegral(t, b, v))
			if !slices.Equal(integral(t, weight, words), want) {
				t.Fatalf("the shuffle product of %0*b and %0*b fails", a, u, b, v)
			}
		}
	}
}

func TestStuffleProductOfAnyCompositions(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for weight := 4; weight <= topWeight(); weight++ {
		for range 4 {
			wa := 2 + r.IntN(weight-3)
			a, b := randomComposition(r, wa), randomComposition(r, weight-wa)
			words := make([]uint64, 1<<weight)
			stuffle(a, b, func(c mzv.Composition) {
				words[wordOf(c)] = ring.field.Add(words[wordOf(c)], ring.signed(1, len(c)))
			})
			want := ring.times(wa, multizeta(t, a), weight-wa, multizeta(t, b))
			if !slices.Equal(integral(t, weight, words), want) {
				t.Fatalf("the stuffle product of %v and %v fails", a, b)
			}
		}
	}
}

func TestDualityOfAnyWords(t *testing.T) {
	const weight = 9
	for w := range word(1 << weight) {
		words := make([]uint64, 1<<weight)
		words[w]++
		words[w.dual(weight)]++ // the sign of duality is (−1)^weight
		if slices.Max(integral(t, weight, words)) != 0 {
			t.Fatalf("duality fails for %09b", w)
		}
	}
}

func TestAllValuesOfOneDepthSumToZeta(t *testing.T) {
	for weight := 2; weight <= topWeight(); weight++ {
		for _, depth := range []int{1, weight / 2} {
			words := make([]uint64, 1<<weight)
			for w := word(1); w < 1<<(weight-1); w += 2 {
				if w.depth() == depth {
					words[w] = ring.signed(1, depth)
				}
			}
			if !slices.Equal(integral(t, weight, words), ring.Zeta(weight)) {
				t.Errorf("the sum theorem fails at weight %d and depth %d", weight, depth)
			}
		}
	}
}

// Two of the rings have one prime, and race to share their solutions.
func TestRingsWorkConcurrently(t *testing.T) {
	solutions.Clear()
	var group sync.WaitGroup
	for _, f := range []modp.Field{modp.First(), modp.First().Next(), modp.First()} {
		group.Go(func() {
			r := NewRing(f)
			got, err := r.Multizeta(t.Context(), mzv.Composition{2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1})
			if err != nil || !slices.Equal(got, r.Zeta(12)) {
				t.Errorf("modulo %d, the dual of ζ(12) is %v (%v)", f.P, got, err)
			}
		})
	}
	group.Wait()
}

func TestRefusals(t *testing.T) {
	r := NewRing(modp.First())
	if _, err := r.Integral(t.Context(), MaxWeight+1, nil); !errors.Is(err, graph.ErrOutOfReach) {
		t.Errorf("past the limit: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := r.Multizeta(ctx, mzv.Composition{5, 3}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancellation: %v", err)
	}
	if got, _ := r.Multizeta(t.Context(), mzv.Composition{6, 2}); !slices.Equal(got, multizeta(t, mzv.Composition{6, 2})) {
		t.Error("a cancelled call spoils the ring")
	}
}

// BenchmarkSolve is the cost of one prime, all lower weights included.
func BenchmarkSolve(b *testing.B) {
	for _, weight := range []int{11, 13, 15, 17, 19, 20} {
		b.Run(fmt.Sprint(weight), func(b *testing.B) {
			for b.Loop() {
				solutions.Clear()
				if err := NewRing(modp.First()).prepare(b.Context(), weight); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkIntegral(b *testing.B) {
	for _, weight := range []int{6, 9, 12, 15, 17, 19} {
		b.Run(fmt.Sprint(weight), func(b *testing.B) {
			words := make([]uint64, 1<<weight)
			for i := range words {
				words[i] = ring.field.Inv(uint64(i + 2))
			}
			if err := ring.prepare(b.Context(), weight); err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if _, err := ring.Integral(b.Context(), weight, words); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
