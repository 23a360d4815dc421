package crosscheck

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/ball"
)

func TestParsePoint(t *testing.T) {
	for text, want := range map[string]string{
		"-1/2+2/3i":       "-1/2+2/3i",
		"−1/2 + 2/3*I":    "-1/2+2/3i",
		"2i/3-0.5":        "-1/2+2/3i",
		"i*2/3-.5":        "-1/2+2/3i",
		"1-1e-12":         "999999999999/1000000000000",
		"(1+i)/2 + -2^-3": "3/8+1/2i",
		"0.5+-0.25i":      "1/2-1/4i",
		"2-i":             "2-1i",
		"i/2":             "0+1/2i",
		"010/3":           "10/3",
		"1+10^-3j":        "1+1/1000i",
		"1.5E+2-1e-2i":    "150-1/100i",
		"-7+1/10^3i":      "-7+1/1000i",
		"1.00000000001":   "100000000001/100000000000",
	} {
		z, err := ParsePoint(text, 10)
		if got := (Point{Re: z.Re, Im: z.Im}).String(); err != nil || got != want {
			t.Errorf("%s reads as %s, want %s: %v", text, got, want, err)
		}
	}
}

func TestParsePointRefuses(t *testing.T) {
	for text, cause := range map[string]string{
		"0": "z = 0 is a singular", "2/2+0i": "z = 1 is a singular", "1/0": "division by zero", "1e99999": "limit",
		"": "such as", "1.5(2)": "states an error", "1+pi/10^20": "must be rational", "1 2": "such as", "2i3": "such as", "+": "such as",
		"1,5": "such as", "/2i": "such as", "0x10": "such as", "2 000": "gap",
	} {
		if _, err := ParsePoint(text, 10); !errors.Is(err, graph.ErrInput) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q gives %v, want %q", text, err, cause)
		}
	}
}

func TestSixthRootOfUnity(t *testing.T) {
	z, err := ParsePoint("exp(-i*pi/3)", 50)
	if err != nil {
		t.Fatal(err)
	}
	miss := new(big.Rat).Mul(z.Im, z.Im)
	miss.Sub(miss, big.NewRat(3, 4))
	if z.Im.Sign() >= 0 || miss.Abs(miss).Cmp(ball.PowerOfTen(-79)) > 0 {
		t.Errorf("the imaginary part is %s", z.Im.FloatString(90))
	}
}

func FuzzParsePoint(f *testing.F) {
	for _, seed := range []string{"-1/2+2/3i", "1e-30", "10^30i/7", "exp(i*pi/3)", "i*.5-3."} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		z, err := ParsePoint(text, 20)
		if err != nil {
			if !errors.Is(err, graph.ErrInput) {
				t.Fatal(err)
			}
			return
		}
		written := Point{Re: z.Re, Im: z.Im}.String()
		back, err := ParsePoint(written, 20)
		if len(written) <= maxPointLength && (err != nil || Point{Re: back.Re, Im: back.Im}.String() != written) {
			t.Fatalf("%q is written %s, which reads as %v, %v", text, written, back, err)
		}
	})
}
