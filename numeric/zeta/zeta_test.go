package zeta

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

func value(t testing.TB, prec uint, s ...int) ball.Real {
	t.Helper()
	x, err := Value(t.Context(), s, prec)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestClosedForms(t *testing.T) {
	const prec = 600
	pi := ball.Pi(prec)
	log2, _ := ball.FromInt64(2).Log(prec)
	for _, c := range []struct {
		s    Indices
		want ball.Real
	}{
		{nil, ball.FromInt64(1)},
		{Indices{2}, pi.PowUint(2, prec).MulRat(big.NewRat(1, 6), prec)},
		{Indices{3, 1, 3, 1}, pi.PowUint(8, prec).MulRat(big.NewRat(2, 3628800), prec)},
		{Indices{-1}, log2.Neg()},
		{Indices{-1, 1}, log2.PowUint(2, prec).Scale(-1)},
		{Indices{-2, 1}, value(t, prec, 3).Scale(-3)},
	} {
		if got := value(t, prec, c.s...); !got.Overlaps(c.want) || got.Agreement(c.want) < 175 {
			t.Errorf("zeta%v = %v, want %v", c.s, got, c.want)
		}
	}
}

func randomSum(rng *rand.Rand) Indices {
	for {
		s := make(Indices, 1+rng.IntN(3))
		for i := range s {
			s[i] = (1 + rng.IntN(4)) * (2*rng.IntN(2) - 1)
		}
		if s.Validate() == nil {
			return s
		}
	}
}

// stuffle expands the product of two sums into sums.
func stuffle(a, b Indices) []Indices {
	if len(a) == 0 || len(b) == 0 {
		return []Indices{append(append(Indices{}, a...), b...)}
	}
	merged := max(a[0], -a[0]) + max(b[0], -b[0])
	if a[0]*b[0] < 0 {
		merged = -merged
	}
	var all []Indices
	for i, rests := range [][]Indices{stuffle(a[1:], b), stuffle(a, b[1:]), stuffle(a[1:], b[1:])} {
		for _, rest := range rests {
			all = append(all, append(Indices{[]int{a[0], b[0], merged}[i]}, rest...))
		}
	}
	return all
}

func TestStuffleProduct(t *testing.T) {
	const prec = 200
	rng := rand.New(rand.NewPCG(1, 1))
	for range 30 {
		a, b := randomSum(rng), randomSum(rng)
		terms, err := Values(t.Context(), stuffle(a, b), prec)
		if err != nil {
			t.Fatal(err)
		}
		var sum ball.Real
		for _, term := range terms {
			sum = sum.Add(term, 2*prec)
		}
		if product := value(t, prec, a...).Mul(value(t, prec, b...), 2*prec); !sum.Overlaps(product) || sum.Agreement(product) < 55 {
			t.Errorf("zeta%v·zeta%v = %v, but its stuffle gives %v", a, b, product, sum)
		}
	}
}

func TestBoundHoldsAndIsTight(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 100 {
		s, prec := randomSum(rng), 1+rng.UintN(400)
		got, fine := value(t, prec, s...), value(t, prec+200, s...)
		if !got.Overlaps(fine) {
			t.Errorf("zeta%v at %d bits is %v, which misses %v", s, prec, got, fine)
		}
		if got.Rad.MantExp(nil) > -int(prec)-s.firstTermBits() {
			t.Errorf("zeta%v at %d bits is too wide: %v", s, prec, got)
		}
		if actual := (ball.Real{Mid: got.Mid}).Sub(fine, 64); got.Rad.Cmp(actual.Scale(24).AbsUpper()) > 0 {
			t.Errorf("zeta%v at %d bits: the bound of %v is far above the error %v", s, prec, got, actual)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, s := range []Indices{{1}, {1, 2}, {2, 0}, {MaxWeight, 1}, {2, -1 << 31}} {
		if _, err := Value(t.Context(), s, 50); err == nil {
			t.Errorf("zeta%v has a value", s)
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, err := Value(ctx, Indices{5, 3, 3}, 1_000_000); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkZeta533(b *testing.B) {
	for _, digits := range []int{100, 1000, 10000} {
		b.Run(fmt.Sprint(digits), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				value(b, ball.Bits(digits), 5, 3, 3)
			}
		})
	}
}
