package expr

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/pslq"
)

func seriesText(s Series) string {
	var text strings.Builder
	for _, term := range s.Terms {
		fmt.Fprintf(&text, "%d %s: %v; ", term.Order, term.Structure, term.Coefficient)
	}
	if s.Truncated {
		fmt.Fprintf(&text, "O(%d)", s.Remainder)
	}
	return strings.TrimSpace(text.String())
}

var expansions = map[string]string{
	"6*zeta(3)":                          "0 : 6*zeta(3);",
	"-1/(4*eps)":                         "-1 : -1/4;",
	"-1/eps^3 - 29/4/eps^2 + O(eps^-1)":  "-3 : -1; -2 : -29/4; O(-1)",
	"(1 + 2ep)/(2*ep^2) + O[ep]^0":       "-2 : 1/2; -1 : 1; O(0)",
	`1.5e-3 ε + \mathcal{O}(\epsilon^2)`: "1 : 0.0015; O(2)",
	`\frac{1}{2\varepsilon} + 1 + \dots`: "-1 : 1/2; 0 : 1; O(1)",
	"(1 + eps + O(eps^2))/eps^2":         "-2 : 1; -1 : 1; O(0)",
	"1/(eps*(1 - 2*eps))":                "-1 : 1; 0 : 2; 1 : 4; 2 : 8; O(3)",
	"1/(1 - eps + O(eps^2))":             "0 : 1; 1 : 1; O(2)",
	"eps - eps":                          "0 : 0;",
	"z1(c)*2.5*g[b, a] - z2(a)/eps":      "-1 z2(a): -1; 0 g(a,b)*z1(c): 2.5;",
	`3 g^{a b} \hat z_2^{c\_1}`:          "0 g(a,b)*z2(c_1): 3;",
	`I[z, zz, 0]/(z - \bar z)`:           "0 : I[z,zb,0]/(z - zb);",
}

func TestParseSeries(t *testing.T) {
	for text, want := range expansions {
		if s, err := ParseSeries(t.Context(), text, Plain, 2); err != nil || seriesText(s) != want {
			t.Errorf("%s gives %s, %v", text, seriesText(s), err)
		}
	}
}

func TestExpansionsObeyIdentities(t *testing.T) {
	for _, text := range []string{
		"Gamma(eps)*Gamma(1/2+eps) - 2^(1-2*eps)*sqrt(pi)*Gamma(2*eps)",
		"Gamma(3-eps)/Gamma(-1-eps) - (2-eps)*(1-eps)*eps*(1+eps)",
		"Gamma(1+eps)*Gamma(1-eps) - 1 - pi^2/6*eps^2 - 7/360*pi^4*eps^4",
		"(exp(eps) - 1)/(exp(eps/2) - 1) - exp(eps/2) - 1",
	} {
		s, err := ParseSeries(t.Context(), text, Plain, 4)
		if err != nil || s.Remainder != 5 {
			t.Fatalf("%s ends at %d: %v", text, s.Remainder, err)
		}
		for _, term := range s.Terms {
			expectEqual(t, term.Coefficient, parse(t, "0", Plain))
		}
	}
}

func TestParseSeriesRefuses(t *testing.T) {
	for _, text := range []string{
		"eps^(1/2)", "eps^1.5", "1/z1(a)", "eps^1000", "2*eps 3", "log(eps)", "exp(1/eps)", "Gamma(1/3+eps)", "1/O(eps)", "1/(eps-eps)",
		"((1+pi*eps+z1(a))^50)^50",
	} {
		if s, err := ParseSeries(t.Context(), text, Plain, 2); !errors.Is(err, pslq.ErrInput) {
			t.Errorf("%s gives %s, %v", text, seriesText(s), err)
		}
	}
}

func FuzzParseSeries(f *testing.F) {
	for text := range expansions {
		f.Add(text)
	}
	f.Add("Gamma(eps)*2^eps/exp(1+eps) + f[3,5]")
	f.Fuzz(func(t *testing.T, text string) {
		s, err := ParseSeries(t.Context(), text, Plain, 2)
		if err != nil && !errors.Is(err, pslq.ErrInput) || err == nil && seriesText(s) == "" {
			t.Fatalf("%q: %v", text, err)
		}
	})
}
