package hyperlog

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/ball"
)

func point(re, im string) Point {
	x, _ := new(big.Rat).SetString(re)
	y, _ := new(big.Rat).SetString(im)
	return Point{x, y}
}

func reals(values ...int64) (letters []Point) {
	for _, n := range values {
		letters = append(letters, integerPoint(n))
	}
	return letters
}

// randomPoint is never real. Half of the points are too long for single words.
func randomPoint(r *rand.Rand) Point {
	scale := []int64{3, 1e13}[r.IntN(2)]
	part := func() *big.Rat {
		return big.NewRat((1+r.Int64N(4*scale))*(1-2*r.Int64N(2)), scale+r.Int64N(2*scale))
	}
	return Point{part(), part()}
}

func randomWord(r *rand.Rand, length int, x Point) []Point {
	alphabet := []Point{{}, x}
	for len(alphabet) < 5 {
		if p := randomPoint(r); !onPath(p.Mul(x.Inv())) {
			alphabet = append(alphabet, p)
		}
	}
	var word []Point
	for len(word) < length {
		if letter := alphabet[r.IntN(len(alphabet))]; len(word) > 0 || !letter.equal(x) {
			word = append(word, letter)
		}
	}
	return word
}

func mustG(t *testing.T, letters []Point, x Point, bits uint) Complex {
	t.Helper()
	value, err := G(t.Context(), letters, x, bits)
	if err != nil {
		t.Fatalf("G(%v; %v): %v", letters, x, err)
	}
	for _, part := range []ball.Real{value.Re, value.Im} {
		if !part.IsExact() && part.Rad.MantExp(nil) > -int(bits) {
			t.Fatalf("G(%v; %v) has the radius %v at %d bits", letters, x, part.Rad, bits)
		}
	}
	return value
}

func overlap(z, w Complex) bool { return z.Re.Overlaps(w.Re) && z.Im.Overlaps(w.Im) }

func TestValuesAgreeWithGiNaC(t *testing.T) {
	if _, err := exec.LookPath("ginsh"); err != nil {
		t.Skip("ginsh is not installed")
	}
	r := rand.New(rand.NewPCG(1, 1))
	text := func(p Point) string { return fmt.Sprintf("(%v+(%v)*I)", p.re(), p.im()) }
	script := "Digits=50:\n"
	var values []ball.Real
	for range 25 {
		x := randomPoint(r)
		word := randomWord(r, 1+r.IntN(3), x)
		var letters []string
		for _, letter := range word {
			letters = append(letters, text(letter.Mul(x.Inv())))
		}
		// GiNaC wants a positive argument, so the trailing zeros are tested at 3.
		script += fmt.Sprintf("v=evalf(G({3*%s},3)):\nreal_part(v);\nimag_part(v);\n", strings.Join(letters, ",3*"))
		for i := range word {
			word[i] = word[i].Mul(x.Inv()).scale(big.NewRat(3, 1))
		}
		value := mustG(t, word, integerPoint(3), 200)
		values = append(values, value.Re, value.Im)
	}
	ginsh := exec.CommandContext(t.Context(), "ginsh")
	ginsh.Stdin = strings.NewReader(script)
	output, err := ginsh.Output()
	lines := strings.Fields(string(output))
	if err != nil || len(lines) != len(values) {
		t.Fatalf("ginsh: %v\n%s", err, output)
	}
	for i, line := range lines {
		want, ok := new(big.Rat).SetString(line)
		if !ok || !values[i].Overlaps(ball.FromRat(want, 300).Widen(big.NewFloat(1e-45))) {
			t.Errorf("part %d is %v, and GiNaC has %s", i, values[i], line)
		}
	}
}

func TestShuffleProduct(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 25 {
		bits, x := uint(10+r.IntN(400)), randomPoint(r)
		word, letter := randomWord(r, 1+r.IntN(4), x), randomWord(r, 1, x)
		var sum Complex
		for i := range len(word) + 1 {
			longer := append(append(word[:i:i], letter...), word[i:]...)
			sum = sum.Add(mustG(t, longer, x, bits), 2*bits)
		}
		if want := mustG(t, word, x, bits).Mul(mustG(t, letter, x, bits), 2*bits); !overlap(sum, want) {
			t.Errorf("%v ш %v at %v is %v, want %v", word, letter, x, sum, want)
		}
	}
}

func TestBoundsHoldAtAnyPrecision(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 40 {
		x := randomPoint(r)
		word := randomWord(r, 1+r.IntN(12), x)
		word = append(word, x.Mul(point("1/2", fmt.Sprintf("1e-%d", r.IntN(4)))))
		bits := uint(r.IntN(200))
		if rough, fine := mustG(t, word, x, bits), mustG(t, word, x, bits+130); !overlap(rough, fine) {
			t.Errorf("G(%v; %v) is %v at %d bits, but %v", word, x, rough, bits, fine)
		}
	}
}

func TestClosedForms(t *testing.T) {
	const bits = 700
	pi := ball.Pi(2 * bits)
	piTimes := func(power uint, a, b int64) ball.Real {
		return pi.PowUint(power, 2*bits).MulRat(big.NewRat(a, b), 2*bits)
	}
	log := func(x string) ball.Real {
		value, _ := ball.FromRat(point(x, "0").Re, 2*bits).Log(2 * bits)
		return value
	}
	one := integerPoint(1)
	for _, test := range []struct {
		letters []Point
		x       Point
		want    Complex
	}{
		{nil, Point{}, Complex{Re: ball.FromInt64(1)}},
		{reals(2, 0), Point{}, Complex{}},
		{reals(0, 1), one, Complex{Re: piTimes(2, -1, 6)}},
		{reals(1, 0), one, Complex{Re: piTimes(2, 1, 6)}},
		{reals(0, -1), one, Complex{Re: piTimes(2, 1, 12)}},
		{reals(0, 0, 1, 1, 0, 0, 1, 1), one, Complex{Re: piTimes(8, 2, 3628800)}},
		{reals(0), integerPoint(-2), Complex{log("2"), pi}},
		{reals(0), point("-3", "-3"), Complex{log("18").Scale(-1), piTimes(1, -3, 4)}},
		{reals(0, 0), point("0", "1"), Complex{Re: piTimes(2, -1, 8)}},
		{reals(-1), point("1e60", "0"), Complex{Re: log("1" + strings.Repeat("0", 59) + "1")}},
		{reals(1), point("1e-200", "0"), Complex{Re: log("0." + strings.Repeat("9", 200))}},
		{[]Point{point("1/2", "1e-50")}, one, Complex{Im: pi.Widen(big.NewFloat(5e-50))}},
	} {
		got := mustG(t, test.letters, test.x, bits)
		if !overlap(got, test.want) || test.want.Im.IsZero() && test.x.isReal() && !got.Im.IsZero() {
			t.Errorf("G(%v; %v) = %v, want %v", test.letters, test.x, got, test.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	zeros := make([]Point, 20)
	for i, test := range []struct {
		letters []Point
		x       Point
		want    error
	}{
		{reals(2, 1), integerPoint(2), graph.ErrInput},
		{reals(0, 1), integerPoint(2), graph.ErrInput},
		{reals(2, 0), integerPoint(2), graph.ErrInput},
		{reals(0, 3, 4), integerPoint(4), graph.ErrInput},
		{reals(0), Point{}, graph.ErrInput},
		{make([]Point, MaxWeight+1), integerPoint(2), graph.ErrInput},
		{append(reals(2, 3, 2, 3, 2, 3, 2, 3, 2, 3), zeros...), integerPoint(1), graph.ErrOutOfReach},
		{[]Point{point("1/2", "1e-400")}, integerPoint(1), graph.ErrOutOfReach},
	} {
		if _, err := G(t.Context(), test.letters, test.x, 50); !errors.Is(err, test.want) {
			t.Errorf("case %d: %v", i, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := G(ctx, reals(2), integerPoint(1), 50); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancellation: %v", err)
	}
}

// allWords lists the words up to a length in three letters that end in the second.
func allWords(length int) [][]byte {
	words := [][]byte{{1}}
	for i := 0; len(words[i]) < length; i++ {
		for letter := range byte(3) {
			words = append(words, append([]byte{letter}, words[i]...))
		}
	}
	return words
}

func TestSharedSuffixesGiveTheSameValues(t *testing.T) {
	alphabet := []Point{{}, point("1/2", "6/7"), point("1/2", "-6/7")}
	var set Words
	for i, word := range allWords(4) {
		if first, again := set.Add(word), set.Add(word); first != i || again != i {
			t.Fatalf("%v is not at %d", word, i)
		}
	}
	values, err := set.Values(t.Context(), alphabet, 100)
	if err != nil {
		t.Fatal(err)
	}
	for i, word := range allWords(4) {
		var letters []Point
		for _, letter := range word {
			letters = append(letters, alphabet[letter])
		}
		if want := mustG(t, letters, integerPoint(1), 200); !overlap(values[i], want) {
			t.Errorf("%v is %v, want %v", word, values[i], want)
		}
	}
}

// BenchmarkWords evaluates 364 words to 100 digits next to exp(iπ/3).
func BenchmarkWords(b *testing.B) {
	var set Words
	for _, word := range allWords(6) {
		set.Add(word)
	}
	for name, im := range map[string]string{"short": "13/15", "long": "0.866025403784438646763723"} {
		b.Run(name, func(b *testing.B) {
			letter := point("1/2", im)
			for b.Loop() {
				if _, err := set.Values(b.Context(), []Point{{}, letter, letter.Conj()}, 340); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
