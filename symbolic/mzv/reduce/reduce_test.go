package reduce

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/internal/motivic"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

var reducer Reducer

func zeta(t *testing.T, c mzv.Composition) mzv.Number {
	t.Helper()
	x, err := reducer.Zeta(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// The identities are Euler's, Zagier's ζ({3,1}ⁿ) = 2π⁴ⁿ/(4n+2)!, and the
// reflection formula ζ(a)ζ(b) = ζ(a,b) + ζ(b,a) + ζ(a+b).
func TestKnownIdentities(t *testing.T) {
	for want, c := range map[string]mzv.Composition{
		"1":                             {},
		"pi^2/6":                        {2},
		"691/638512875*pi^12":           {12},
		"zeta(3)":                       {2, 1},
		"-1/6*pi^2*zeta(3) + 2*zeta(5)": {4, 1},
		"-4/2835*pi^6 + zeta(3)^2":      {4, 2},
		"pi^10/39916800":                {2, 2, 2, 2, 2},
		"pi^12/43589145600":             {3, 1, 3, 1, 3, 1},
		"zeta(3)*zeta(5) - zeta(5,3) - pi^8/9450": {3, 5},
	} {
		if got := zeta(t, c).String(); got != want {
			t.Errorf("%v = %s, want %s", c, got, want)
		}
	}
}

func TestReductionsAgreeWithPARI(t *testing.T) {
	if _, err := exec.LookPath("gp"); err != nil {
		t.Skip("gp is not installed")
	}
	top := 15
	if os.Getenv("FEYNPERIOD_LONG") != "" {
		top = mzv.MaxWeight
	}
	r := rand.New(rand.NewPCG(1, 1))
	script, count := "default(realprecision, 150);\n", 0
	for weight := 2; weight <= top; weight++ {
		for range 3 {
			c := randomComposition(r, weight)
			script += fmt.Sprintf("print(abs((%v)/%v - 1) < 1e-100)\n", zeta(t, c), c)
			count++
		}
	}
	script = regexp.MustCompile(`zeta\(([\d,]*)\)`).ReplaceAllString(script, "zetamult([$1])")
	gp := exec.CommandContext(t.Context(), "gp", "-q", "-f")
	gp.Stdin = strings.NewReader(strings.ReplaceAll(script, "pi", "Pi"))
	if output, err := gp.CombinedOutput(); err != nil || string(output) != strings.Repeat("1\n", count) {
		t.Errorf("PARI disagrees (%v):\n%s", err, output)
	}
}

func randomComposition(r *rand.Rand, weight int) mzv.Composition {
	for {
		c := mzv.Composition{2 + r.IntN(4)}
		for c.Weight() < weight {
			c = append(c, 1+r.IntN(3))
		}
		if c.Weight() == weight {
			return c
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, test := range []struct {
		c    mzv.Composition
		want error
	}{
		{mzv.Composition{1, 2}, graph.ErrInput},
		{mzv.Composition{3, 0}, graph.ErrInput},
		{mzv.Composition{12, 9}, graph.ErrOutOfReach},
		{mzv.Composition{math.MaxInt, math.MaxInt, 5}, graph.ErrOutOfReach},
	} {
		if _, err := reducer.Zeta(t.Context(), test.c); !errors.Is(err, test.want) {
			t.Errorf("%v: %v", test.c, err)
		}
	}
	heavy, _ := mzv.Parse("zeta(3)^7")
	if _, err := reducer.FAlphabet(t.Context(), heavy); !errors.Is(err, graph.ErrOutOfReach) {
		t.Errorf("%v in the f-alphabet: %v", heavy, err)
	}
}

// The deep values are those of Schlotterer and Stieberger, "Motivic multiple
// zeta values and superstring amplitudes", with f₂ = π²/6.
func TestFAlphabetMatchesPublishedForms(t *testing.T) {
	for text, want := range map[string]string{
		"0":                           "0",
		"2 + pi^4/90 + zeta(3)^2":     "2 + pi^4/90 + 2*f[3,3]",
		"zeta(3)*zeta(5) + zeta(5,3)": "f[3,5] - 4*f[5,3]",
		"zeta(7,3)":                   "-6*f[5,5] - 14*f[7,3]",
		"zeta(9,3)":                   "-6*f[5,7] - 15*f[7,5] - 27*f[9,3]",
		"zeta(5,3,3)":                 "-5*f[5,3,3] - 15/2*pi^2*f[9] - 1/30*pi^4*f[7] + 1/378*pi^6*f[5]",
	} {
		x, _ := mzv.Parse(text)
		if got, err := reducer.FAlphabet(t.Context(), x); err != nil || got.String() != want {
			t.Errorf("%s = %v (%v), want %s", text, got, err, want)
		}
	}
}

// The f-alphabet is built from generators alone. For any other value, cutting
// the word must still agree with removing a first letter: the coaction respects
// the relations that the reduction has used.
func TestDerivationsRemoveTheFirstLetter(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for weight := 5; weight <= 15; weight++ {
		c := randomComposition(r, weight)
		rest, err := reducer.words(t.Context(), zeta(t, c))
		if err != nil {
			t.Fatal(err)
		}
		for m := 3; m <= weight; m += 2 {
			derivative, _ := reducer.lift(weight-m, func(ring *motivic.Ring) ([]uint64, error) {
				return ring.Derive(t.Context(), c, m)
			})
			tails, _ := reducer.words(t.Context(), derivative)
			for w, coefficient := range tails {
				rest.add(fWord{w.piPower, letter(m) + w.letters}, new(big.Rat).Neg(coefficient))
			}
		}
		if delete(rest, fWord{piPower: weight}); len(rest) != 0 {
			t.Errorf("%v leaves %v", c, rest)
		}
	}
}
