package mzv

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
)

func TestBasesHaveZagiersDimensions(t *testing.T) {
	dims := []int{1, 0, 1}
	for weight := 0; weight <= MaxWeight; weight++ {
		dims = append(dims, dims[weight]+dims[weight+1])
		distinct := map[Monomial]bool{}
		for _, m := range Basis(weight) {
			distinct[m] = m.Weight() == weight
			if !distinct[m] {
				t.Errorf("%v is listed at weight %d", m, weight)
			}
		}
		if len(distinct) != dims[weight] {
			t.Errorf("weight %d has %d monomials, want %d", weight, len(distinct), dims[weight])
		}
	}
}

func TestReferenceResultsPrintAsWritten(t *testing.T) {
	count := 0
	// The other files keep their formulas as they were published.
	for _, file := range []string{"phi4.jsonl", "phi3.jsonl", "functions.jsonl", "spin.jsonl", "epsilon.jsonl"} {
		data, err := os.ReadFile(filepath.Join("../../crosscheck/testdata", file))
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(`"exact": *"([^"]*)"`).FindAllStringSubmatch(string(data), -1) {
			count++
			if x, err := Parse(match[1]); err != nil || x.String() != match[1] {
				t.Errorf("%s prints as %v (%v)", match[1], x, err)
			}
		}
	}
	if count < 50 {
		t.Errorf("only %d reference results", count)
	}
}

func randomNumber(r *rand.Rand) Number {
	var x Number
	for range r.IntN(4) {
		for _, m := range Basis(r.IntN(13)) {
			x = x.Add(FromTerms(Term{big.NewRat(r.Int64N(5)-2, r.Int64N(3)+1), m}))
		}
	}
	return x
}

func TestNumbersFormARing(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		x, y, z := randomNumber(r), randomNumber(r), randomNumber(r)
		if !x.Add(y).Mul(z).Equal(z.Mul(y).Add(x.Mul(z))) || !x.Mul(y).Mul(z).Equal(x.Mul(y.Mul(z))) {
			t.Fatalf("the ring laws fail for %v, %v, %v", x, y, z)
		}
		if x.Sub(y).IsZero() != (x.String() == y.String()) {
			t.Fatalf("wrong difference of %v and %v", x, y)
		}
	}
}

func TestNumbersShareNoCoefficients(t *testing.T) {
	c := big.NewRat(1, 2)
	x := FromRat(c)
	c.SetInt64(3)
	x.Terms()[0].Coefficient.SetInt64(4)
	if x.String() != "1/2" {
		t.Errorf("1/2 became %v", x)
	}
}

func TestParseRefusesMalformedText(t *testing.T) {
	for _, text := range []string{"", "*2", "2 3", "1/0", "pi", "1/pi^2", "zeta(3,5)", "zeta(3)^100", "1 +", "2^3"} {
		if x, err := Parse(text); !errors.Is(err, graph.ErrInput) {
			t.Errorf("%q reads as %v (%v)", text, x, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("-1/3 + 2*zeta(3)^2*pi^2 - pi^4/10 + zeta(5,3)")
	f.Fuzz(func(t *testing.T, text string) {
		x, err := Parse(text)
		if err != nil || x.Weight() > 99 {
			return
		}
		if y, err := Parse(x.String()); err != nil || !y.Equal(x) {
			t.Errorf("%v reads back as %v (%v)", x, y, err)
		}
	})
}
