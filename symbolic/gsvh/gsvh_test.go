package gsvh

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
)

var notations = map[string]string{
	"0":      "0",
	"z - z":  "0",
	"-3/4":   "-3/4",
	"I[z,0]": "1",
	"I[z, 1,0,0]/(z-zb) + I[z,0,1,0]/(zb - z)": "(-I[z,0,1,0] + I[z,1,0,0])/(z-zb)",
	"2*zeta(3) + I[z,0,0,1,0]":                 "I[z,0,0,1,0] + 2*zeta(3)",
	"1/z + 1/(1-z)":                            "1/(z*(1-z))",
	"(z+zb)^2*pi^2/3/(z-1)^3":                  "-1/3*(zb^2 + 2*z*zb + z^2)*pi^2/(1-z)^3",
	"z^-2*I[z,zb,0,1,0] - (1-zb)*zeta(5,3)":    "I[z,zb,0,1,0]/z^2 - (1 - zb)*zeta(5,3)",
	"I[z,1/zb,-zb+1,zb/(-1+zb),0]/(z*zb-1)":    "-I[z,1/zb,1-zb,zb/(zb-1),0]/(1-z*zb)",
	"1/(z+zb-2)/(z+zb)":                        "-1/((z+zb)*(2-z-zb))",
	"2/(z+zb-1)/(2*z*zb-2*z-2*zb)^2":           "-1/2/((1-z-zb)*(z+zb-z*zb)^2)",
}

func TestNotation(t *testing.T) {
	for text, want := range notations {
		f, err := Parse(text)
		if err != nil || f.String() != want {
			t.Errorf("%s: got %v, %v; want %s", text, f, err, want)
		}
	}
}

func TestScale(t *testing.T) {
	f, _ := Parse("I[z,0,0]/z + 2")
	if got := f.Scale(big.NewRat(-1, 2)).String(); got != "-1/2*I[z,0,0]/z - 1" || len(f.Scale(new(big.Rat)).Terms) != 0 {
		t.Errorf("got %s", got)
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for text, cause := range map[string]string{
		"":                       "expected a number",
		"z +\n zb z":             "line 2, column 5: expected an operator",
		"1/(z+2*zb)":             "a divisor must be",
		"1/0":                    "a divisor must be",
		"I[z,0,0]*I[z,1,0]":      "product of two words",
		"I[z,2,0]":               `the letter "2"`,
		"I[0,1]":                 "does not end at z",
		"(z":                     `expected ")"`,
		"z^1000":                 "exponent",
		"((9^200)^200)^200":      "too large",
		"(1+z+zb+zeta(3))^200":   "weight",
		strings.Repeat("(", 200): "nested",
	} {
		if _, err := Parse(text); !errors.Is(err, graph.ErrInput) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.20q: got %v, want %q", text, err, cause)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range notations {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		function, err := Parse(text)
		if err != nil {
			return
		}
		// Once written, a function has no sum left that could cancel, but a numerator
		// may still share a factor with its denominator.
		again, err := Parse(function.String())
		if err != nil && !errors.Is(err, errTooLarge) && !strings.Contains(err.Error(), "exponent") {
			t.Fatalf("%q is written as %q: %v", text, function, err)
		}
		if err == nil && len(again.Terms) != len(function.Terms) {
			t.Fatalf("%q is written as %q, and then as %q", text, function, again)
		}
	})
}
