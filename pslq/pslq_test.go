package pslq

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

// random returns a number between 1 and 2 with the given digits.
func random(rng *rand.Rand, digits int) ball.Real {
	bits := int(ball.Bits(digits))
	x := big.NewInt(1)
	for range bits/32 + 1 {
		x.Lsh(x, 32).Or(x, big.NewInt(int64(rng.Uint32())))
	}
	return ball.FromFixed(x.Rsh(x, uint(x.BitLen()-1-bits)), 1, bits)
}

// plant appends the number that completes a random relation, and returns both.
func plant(rng *rand.Rand, x []ball.Real, limit int64) ([]ball.Real, []*big.Int) {
	m := make([]big.Int, len(x)+1)
	for i := range x {
		m[i].SetInt64(rng.Int64N(2*limit) - limit)
	}
	sum, _ := combine(m[:len(x)], x)
	last := limit/2 + 1 + rng.Int64N(limit/2)
	m[len(x)].SetInt64(last)
	return append(x, sum.MulRat(big.NewRat(-1, last), longestMidpoint(x)+64)), normalise(m)
}

func randoms(rng *rand.Rand, n, digits int) []ball.Real {
	x := make([]ball.Real, n)
	for i := range x {
		x[i] = random(rng, digits)
	}
	return x
}

func find(t testing.TB, x []ball.Real, options Options) Result {
	t.Helper()
	result, err := Find(t.Context(), x, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func expect(t testing.TB, got Result, want []*big.Int) {
	t.Helper()
	if got.Outcome != Found || !slices.EqualFunc(got.Relation, want, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
		t.Fatalf("got %+v, want %v", got, want)
	}
}

func tenTo(exponent int) ball.Real {
	x, _ := ball.FromInt64(10).PowInt(exponent, 20000)
	return x
}

func TestDigitsNeededSuffice(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{2, 3, 4, 5, 8, 13, 21, 34, 55} {
		for _, height := range []int{2, 5, 9} {
			options := Options{Height: height}
			digits := DigitsNeeded(n, options)
			x, want := plant(rng, randoms(rng, n-1, digits), ball.PowerOfTen(height).Num().Int64()/int64(n/2+1)+2)
			got := find(t, x, options)
			expect(t, got, want)
			if total := got.DigitsUsed + got.SpareDigits; total > digits+3 || total < digits-3 {
				t.Errorf("%d used and %d spare of %d digits", got.DigitsUsed, got.SpareDigits, digits)
			}
			if got := find(t, randoms(rng, n, digits), options); got.Outcome != None {
				t.Errorf("%d random numbers of %d digits at height %d: %+v", n, digits, height, got)
			}
		}
	}
}

// With too few digits to confirm a planted relation, the bound must not deny it.
func TestBoundNeverExceedsARelation(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	closest := 0.0
	for range 400 {
		n := 2 + rng.IntN(8)
		digits := 1 + rng.IntN(4*n+8)
		x, m := plant(rng, randoms(rng, n-1, digits), 10000)
		got := find(t, x, Options{Height: 5})
		if got.Outcome == Found {
			expect(t, got, m)
			continue
		}
		square := new(big.Int)
		for _, c := range m {
			square.Add(square, new(big.Int).Mul(c, c))
		}
		ratio, _ := new(big.Rat).SetFrac(new(big.Int).Mul(got.NormBound, got.NormBound), square).Float64()
		if closest = max(closest, ratio); ratio > 1 || got.Outcome != TooFewDigits || got.DigitsNeeded <= digits {
			t.Fatalf("the relation %v at %d digits: %+v", m, digits, got)
		}
	}
	if closest < 0.4 {
		t.Errorf("the square of the bound reached only %g of that of a relation", closest)
	}
}

func TestNumbersOfVeryDifferentSizes(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 30 {
		x := randoms(rng, 2+rng.IntN(8), 1500)
		for i := range x {
			x[i] = x[i].Scale(-rng.IntN(3500))
		}
		x, want := plant(rng, x, 1e6)
		expect(t, find(t, x, Options{}), want)
	}
}

func TestPowerOfTenIsFree(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	x, want := plant(rng, randoms(rng, 5, 60), 1000)
	x[5] = x[5].Mul(tenTo(-400), 300)
	expect(t, find(t, x, Options{}), unscale(want, []int{0, 0, 0, 0, 0, 400}))
	x[5] = random(rng, 60).Mul(tenTo(400), 300)
	if got := find(t, x, Options{}); got.Outcome != None || !got.Rescaled {
		t.Errorf("got %+v", got)
	}
}

func TestNearRelationIsNone(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for _, n := range []int{2, 3, 12} {
		x, _ := plant(rng, randoms(rng, n-1, 2000), 1000)
		x[0] = x[0].Add(random(rng, 2000).Mul(tenTo(-900), 7000), 7000)
		if got := find(t, x, Options{WrongDigits: 8}); got.Outcome != None || got.HeldDigits < 897 || got.HeldDigits > 902 {
			t.Errorf("%d numbers: %+v", n, got)
		}
		x, want := plant(rng, x, 1e9) // A true relation behind the near one.
		expect(t, find(t, x, Options{}), want)
	}
}

func TestWrongLastDigits(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	x, want := plant(rng, randoms(rng, 4, 80), 1000)
	x[4] = x[4].Add(tenTo(-76), 400)
	if got := find(t, x, Options{}); got.Outcome == Found {
		t.Errorf("a relation outside the radii: %+v", got)
	}
	got := find(t, x, Options{WrongDigits: 6})
	if expect(t, got, want); got.WrongDigits != 4 {
		t.Errorf("%d wrong digits", got.WrongDigits)
	}
}

func TestExactAndZero(t *testing.T) {
	pi := ball.Pi(200)
	for want, x := range map[string][]ball.Real{
		"[0 1]":               {pi, {}},
		"[0 1 0]":             {pi, ball.New(new(big.Float), tenTo(-50).Mid), ball.FromInt64(1)},
		"[987654321987 -100]": {ball.FromInt64(100), ball.FromInt64(987654321987)},
		"[0 3 -2]":            {pi, ball.FromInt64(2), ball.FromInt64(3)},
	} {
		if got := find(t, x, Options{}); fmt.Sprint(got.Relation) != want {
			t.Errorf("got %+v, want %s", got, want)
		}
	}
	vague := ball.New(new(big.Float), big.NewFloat(1))
	if got := find(t, []ball.Real{vague, vague}, Options{}); got.Outcome != TooFewDigits {
		t.Errorf("got %+v", got)
	}
	if _, err := Find(t.Context(), []ball.Real{pi}, Options{}); !errors.Is(err, ErrInput) {
		t.Errorf("one number: %v", err)
	}
}

// Huge coefficients make the rows long, which calls for the medium level.
func TestLongRelation(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	x, m := randoms(rng, 5, 12000), make([]big.Int, 6)
	for i := range x {
		random(rng, 1800).Scale(5900).Mid.Int(&m[i])
	}
	sum, _ := combine(m[:5], x)
	m[5].SetInt64(-1)
	expect(t, find(t, append(x, sum), Options{}), normalise(m))
}

func TestThreadsAgree(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	x, want := plant(rng, randoms(rng, 69, 150), 4)
	expect(t, find(t, x, Options{Threads: 1}), want)
	expect(t, find(t, x, Options{Threads: 3}), want)
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if _, err := Find(ctx, randoms(rand.New(rand.NewPCG(9, 9)), 150, 3000), Options{}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkPlanted(b *testing.B) {
	for _, n := range []int{10, 50, 100, 200} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, uint64(n)))
			x, want := plant(rng, randoms(rng, n-1, 11*n), 1e8)
			for b.Loop() {
				expect(b, find(b, x, Options{}), want)
			}
		})
	}
}
