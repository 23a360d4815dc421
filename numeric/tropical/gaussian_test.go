package tropical

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
)

// The slow twin of the factorisation sums over all trees and forests.
func TestFactorisationEqualsTheSumOverTrees(t *testing.T) {
	g := graph.Wheel(5)
	g.External = []int{1, 3}
	in, err := newIntegral(t.Context(), g, 0, Options{})
	if err != nil {
		t.Fatal(err)
	}
	f, _ := newIntegrand(t.Context(), in)
	table := &sectors{integrand: f, spans: make([]span, f.allEdges()+1)}
	if err := newSpanFiller(table).fill(t.Context(), 0, len(f.sampled), 0); err != nil {
		t.Fatal(err)
	}
	random, evaluator := rand.New(rand.NewPCG(1, 2)), newGaussian(f)
	for trial := range 50 {
		order, alpha := make([]uint8, len(f.sampled)), evaluator.alpha
		for e := range alpha {
			order[e], alpha[e] = uint8(e), math.Exp(2*float64(trial)*random.Float64())
		}
		slices.SortFunc(order, func(a, b uint8) int { return int(math.Copysign(1, alpha[a]-alpha[b])) })
		var forests [2]float64 // U and U·F
		for set, s := range table.spans {
			if s.rank() == int64(f.variables) && int64(bits.OnesCount(uint(set))) == s.rank()+s.joined() {
				product := 1.0
				for rest := edgeSet(set); rest != 0; rest &= rest - 1 {
					product *= alpha[rest.first()]
				}
				forests[s.joined()] += product
			}
		}
		b := &evaluator.given
		if 2*trial > maxLogSpan {
			b = evaluator.adapt(order)
		}
		logU, least := evaluator.factorise(b)
		if math.Abs(logU-math.Log(forests[0])) > 1e-10 || math.Abs(least*forests[0]/forests[1]-1) > 1e-10 {
			t.Fatalf("α = %v: got %v and %v, want %v and %v", alpha, logU, least, math.Log(forests[0]), forests[1]/forests[0])
		}
	}
}

func TestExpEqualsTheLibrary(t *testing.T) {
	for x := 0.0; x < 700; x += 0.0137 {
		if got := exp(x); math.Abs(got/math.Exp(x)-1) > 1e-13 {
			t.Fatalf("exp(%v) = %v, want %v", x, got, math.Exp(x))
		}
	}
}
