package ball

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/ALTree/bigfloat"
)

func rat(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

func around(mid, rad string) Real {
	return FromRat(rat(mid), 400).Widen(new(big.Float).SetRat(rat(rad)))
}

func holds(x Real, r *big.Rat) bool {
	distance := new(big.Rat).Sub(rational(x.mid()), r)
	return distance.Abs(distance).Cmp(rational(x.rad())) <= 0
}

func must(x Real, err error) Real {
	if err != nil {
		panic(err)
	}
	return x
}

// randomBall returns a ball that excludes zero, and one of its two ends.
func randomBall(rng *rand.Rand) (Real, *big.Rat) {
	x := FromRat(big.NewRat(2*rng.Int64N(1e15)-1e15+1, rng.Int64N(1e15)+1), 8+rng.UintN(200))
	x = x.Widen(x.Scale(-2 - rng.IntN(200)).Mid)
	end := new(big.Rat).Mul(rational(x.Rad), big.NewRat(2*rng.Int64N(2)-1, 1))
	return x, end.Add(end, rational(x.Mid))
}

func TestArithmeticHoldsTheEndsOfItsOperands(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		x, a := randomBall(rng)
		y, b := randomBall(rng)
		prec := 2 + rng.UintN(200)
		cube := new(big.Rat).Mul(a, a)
		cube.Mul(cube, a)
		root := must(x.Abs().Sqrt(prec))
		for name, ok := range map[string]bool{
			"sum":        holds(x.Add(y, prec), new(big.Rat).Add(a, b)),
			"difference": holds(x.Sub(y, prec), new(big.Rat).Sub(a, b)),
			"product":    holds(x.Mul(y, prec), new(big.Rat).Mul(a, b)),
			"multiple":   holds(x.MulRat(b, prec), new(big.Rat).Mul(a, b)),
			"quotient":   holds(must(x.Quo(y, prec)), new(big.Rat).Quo(a, b)),
			"cube":       holds(x.PowUint(3, prec), cube),
			"root":       holds(root.Mul(root, 500), new(big.Rat).Abs(a)),
		} {
			if !ok {
				t.Fatalf("the %s of %v and %v at %d bits misses", name, x, y, prec)
			}
		}
	}
}

// expSeries is the obvious twin of Exp.
func expSeries(x Real, prec uint) Real {
	halvings := uint(max(x.Mid.MantExp(nil)+8, 0))
	prec += halvings + 32
	x = x.Scale(-int(halvings))
	sum, term := FromInt64(1), FromInt64(1)
	for k := int64(1); term.Mid.MantExp(nil) > -int(prec); k++ {
		term = term.Mul(x, prec).quo(FromInt64(k), prec)
		sum = sum.Add(term, prec)
	}
	return sum.Widen(term.AbsUpper()).PowUint(1<<halvings, prec)
}

func TestExpAndLogAgainstTheSeries(t *testing.T) {
	var group sync.WaitGroup // Above 900 bits bigfloat would race.
	for _, digits := range []int{5, 60, 400} {
		for _, text := range []string{"1", "-1/3", "-740", "-5000", "800", "1e-40", "-1e-300"} {
			group.Go(func() {
				prec := Bits(digits) + 8
				x := FromRat(rat(text), 2*prec+32)
				want := expSeries(x, 2*prec+1100)
				if got := must(x.Exp(prec)); !got.Overlaps(want) || got.Digits() < digits {
					t.Errorf("exp(%s) to %d digits = %v, want %v", text, digits, got, want)
				}
				if got := must(want.Log(prec)); !got.Overlaps(x) || got.Digits() < digits {
					t.Errorf("log(exp(%s)) to %d digits = %v", text, digits, got)
				}
			})
		}
	}
	group.Wait()
}

// Short numbers have series of their own, and all others go through bigfloat.
func TestShortLogarithms(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for trial := range 60 {
		x, prec := FromInt64(2+rng.Int64N(1<<(1+trial%shortBits))/2).Scale(rng.IntN(70)-60), 2+rng.UintN(1500)
		switch trial {
		case 0:
			x, prec = FromInt64(3), 30_000
		case 1:
			x = FromInt64(1<<shortBits - 1).Scale(-shortBits)
		}
		got, err := x.Log(prec)
		if want := guarded(bigfloat.Log, x.Mid, prec+100, shortBits); !got.IsZero() &&
			(err != nil || !got.Overlaps(want) || got.Rad.MantExp(nil) > got.Mid.MantExp(nil)-int(prec)+1) {
			t.Errorf("log %v at %d bits is %v, want %v", x, prec, got, want)
		}
	}
}

func TestPow(t *testing.T) {
	if got := must(FromInt64(8).Pow(FromRat(rat("-2/3"), 300), 200)); !holds(got, rat("1/4")) || got.Digits() < 58 {
		t.Errorf("8^(-2/3) = %v", got)
	}
	if got := must(FromInt64(-3).PowInt(-3, 200)); !holds(got, rat("-1/27")) {
		t.Errorf("(-3)^(-3) = %v", got)
	}
}

func TestDomains(t *testing.T) {
	one, unsure := FromInt64(1), around("0.1", "0.2")
	for name, f := range map[string]func() (Real, error){
		"quotient": func() (Real, error) { return one.Quo(unsure, 50) },
		"inverse":  func() (Real, error) { return Real{}.PowInt(-1, 50) },
		"root":     func() (Real, error) { return unsure.Sqrt(50) },
		"log":      func() (Real, error) { return one.Neg().Log(50) },
		"power":    func() (Real, error) { return one.Neg().Pow(one, 50) },
		"exp":      func() (Real, error) { return one.Scale(40).Exp(50) },
	} {
		if _, err := f(); !errors.Is(err, ErrDomain) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestPi(t *testing.T) {
	const want = "3.1415926535897932384626433832795028841971693993751"
	if got, err := Pi(200).Text(50); got != want {
		t.Errorf("got %s, %v", got, err)
	}
	fine := Pi(5000)
	for prec := uint(10); prec < 2000; prec += 37 {
		if x := Pi(prec); !holds(x, rational(fine.Mid)) || x.Rad.MantExp(nil) > 4-int(prec) {
			t.Errorf("at %d bits: %v", prec, x)
		}
	}
}

func TestText(t *testing.T) {
	for _, c := range []struct {
		mid, rad string
		digits   int
		want     string
	}{
		{"0", "0", 5, "0"},
		{"-1", "0", 4, "-1.000"},
		{"2/3", "1e-9", 5, "0.66667"},
		{"9.9996", "1e-9", 4, "10.00"},
		{"0.00078921", "1e-12", 3, "0.000789"},
		{"1234", "0", 4, "1234"},
		{"1234", "0", 3, "1.23e3"},
		{"-1.25e-30", "1e-40", 3, "-1.25e-30"},
		{"1.2345", "4e-5", 5, "1.2345"},
		{"1.2345", "6e-5", 5, ""},
		{"1e-9", "1e-8", 1, ""},
	} {
		got, err := around(c.mid, c.rad).Text(c.digits)
		if got != c.want || errors.Is(err, ErrTooWide) != (c.want == "") {
			t.Errorf("%s ± %s to %d digits = %q, %v; want %q", c.mid, c.rad, c.digits, got, err, c.want)
		}
	}
}

func TestAgreement(t *testing.T) {
	for _, c := range []struct {
		x, y     Real
		digits   int
		overlaps bool
	}{
		{FromInt64(3), FromInt64(3), AllDigits, true},
		{around("1.23456", "1e-20"), around("1.23459", "1e-20"), 5, false},
		{around("1.5", "2e-10"), around("1.5", "2e-30"), 10, true},
		{around("0.9999", "0"), around("1.0001", "0"), 4, false},
		{FromInt64(1), FromInt64(-1), 0, false},
		{Real{}, around("0", "1e-50"), 0, true},
	} {
		if got := c.x.Agreement(c.y); got != c.digits || c.x.Overlaps(c.y) != c.overlaps {
			t.Errorf("%v and %v agree on %d digits, want %d and overlap %t", c.x, c.y, got, c.digits, c.overlaps)
		}
	}
}
