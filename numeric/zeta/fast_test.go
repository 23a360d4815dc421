package zeta

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

func byHolder(ctx context.Context, s Indices, prec uint, progress func(float64)) (ball.Real, error) {
	values, err := holder(ctx, []Indices{s}, prec, progress)
	if err != nil {
		return ball.Real{}, err
	}
	return values[0], nil
}

func TestFastMethodsHoldTheirBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for trial := range 120 {
		s, sum := Indices{(2 + rng.IntN(30)) * (1 - trial%4)}, single
		if trial%2 == 1 {
			s, sum = Indices{2 + rng.IntN(4)}, doubleTails
			for range rng.IntN(4) {
				s = append(s, 1+rng.IntN(3))
			}
		} else if trial == 0 {
			s[0] = -1
		}
		prec := 1 + rng.UintN(1200)
		got, err := sum(t.Context(), s, prec, func(float64) {})
		want, _ := byHolder(t.Context(), s, prec+100, func(float64) {})
		if err != nil || !got.Overlaps(want) || got.Rad.MantExp(nil) > -int(prec) {
			t.Errorf("zeta%v at %d bits is %v (%v), want %v", s, prec, got, err, want)
		}
	}
}

func TestMethodsMixInOneCall(t *testing.T) {
	const prec = 10_000
	values, err := Values(t.Context(), []Indices{{3}, {-2, 1}, {2, 1}}, prec)
	if err != nil || values[0].Agreement(values[1].Scale(3)) < 3000 || values[0].Agreement(values[2]) < 3000 {
		t.Errorf("got %v, %v", values, err)
	}
}

func BenchmarkMethods(b *testing.B) {
	for _, s := range []Indices{{3}, {21}, {3, 1}, {5, 3}, {5, 3, 3}, {6, 4, 3, 1, 1}} {
		for _, prec := range []uint{1000, 4000, 12_000, 36_000} {
			fast := doubleTails
			if len(s) == 1 {
				fast = single
			}
			for i, sum := range []method{byHolder, fast} {
				b.Run(fmt.Sprint(s, "/", prec, []string{"/holder", "/fast"}[i]), func(b *testing.B) {
					for b.Loop() {
						if _, err := sum(b.Context(), s, prec, func(float64) {}); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
		}
	}
}
