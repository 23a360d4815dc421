package expr

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

func parse(t testing.TB, text string, dialect Dialect) *Expr {
	t.Helper()
	e, err := Parse(text, dialect)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return e
}

func evaluate(t testing.TB, e *Expr, digits int) (re, im ball.Real) {
	t.Helper()
	re, im, err := new(Evaluator).Complex(t.Context(), e, digits)
	if err != nil {
		t.Fatalf("%v: %v", e, err)
	}
	return re, im
}

// expectEqual compares to 40 digits, or as far as the decimals in b reach.
func expectEqual(t testing.TB, a, b *Expr) {
	t.Helper()
	aRe, aIm := evaluate(t, a, 40)
	bRe, bIm := evaluate(t, b, 40)
	for _, pair := range [][2]ball.Real{{aRe, bRe}, {aIm, bIm}} {
		vague := a.IsExact() && pair[0].Digits() < 40 && pair[0].AbsUpper().Cmp(big.NewFloat(1e-40)) > 0
		if !pair[0].Overlaps(pair[1]) || vague {
			t.Errorf("%v has the part %v, but %v has %v", a, pair[0], b, pair[1])
		}
	}
}

// p8 is equation P8 of O. Schnetz, "Graphical functions with spin", in the
// habits of its LaTeX source.
const p8 = `P_{\overline G}&=\frac{15}2\zeta(5)-39\zeta(3)^2+\frac{175}8\zeta(7)-143\zeta(3)\zeta(5)\\\nonumber
&-\,44\zeta(3)^3+\frac{16745}{36}\zeta(9)+332\zeta(3)\zeta(7)+165\zeta(5)^2\\
&+\,\frac3{10}\pi^6\zeta(5)-\frac{189}{50}\pi^4\zeta(7)-\frac{1701}2\pi^2\zeta(9)-\frac{567}5\zeta(5,3,3)\\
&-\,\frac52\zeta(3)^2\zeta(5)+\frac{160377}{20}\zeta(11)-14\zeta(3)^4+\frac{18985}{72}\zeta(3)\zeta(9)-\frac{4485}8\zeta(5)\zeta(7).`

func TestP8(t *testing.T) {
	const want = "2.70711503673062702914661761246289747877200248498921736834416160539136002030633028709499049824279069597260752004705705955"
	x, _ := evaluate(t, parse(t, p8, Plain), 120)
	if got, err := x.Text(120); got != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestSpellings(t *testing.T) {
	for want, spellings := range map[string][]string{
		"zeta(5,3)": {
			"zetamult([5,3])", "zeta({5,3})", "MZV[{5,3}]", "z5z3", "MultiZeta(5,3)", "mzv_(5,3)", "ζ(5,3)", `\zeta_{5,3}`, `$\zeta\left(5,3\right)$`,
			"   F =\n      z5\n      z3;", "z5z\n   3", "zeta(5,\\\n  3)", "ze\n ta(5,3)", "Out[3]= MZV[{5, 3}]", "%2 = zeta(5,3) # a remark",
		},
		"-3/2*pi^2*zeta(3)": {
			"−3/2 π²ζ(3)", "-3/2 Pi^2 Zeta[3]", "- 3/2*pi_^2*z3", "-3/2*Pi**2*Zeta(3):", `-\frac32\pi^{2}\zeta_3`, "-1.5·π^2×ζ₃", `-3/2 \[Pi]^2 zeta[3]`, "-3/2pi^2zeta3",
		},
		"zeta(-3,1)":        {"zeta({3,1},{-1,1})", "MZV[{-3,1}]"},
		"Li(4,1/2)":         {"li4half", "PolyLog[4, 1/2]", `\mathrm{Li}_4\left(\tfrac{1}{2}\right)`, "Li4(0.5)", `{\rm Li}_{4}(1/2)`},
		"log(2)^2":          {"ln2^2", `\ln^2 2`, `\log^2(2)`, "Log[2]^2"},
		"G(0,2;1/3)":        {"G({0,2},1/3)", "G[0,2,1/3]", "Hlog(1/3,[0,2])", "GeneralizedPolylog([0,2],1/3)"},
		"1234567":           {"1 234 567", "1_234_567", "1234\\\n   567", "1234\n567", "1234\\\n \n>    567"},
		"1.23456789012e-15": {"1.23456789012*^-15", "1.23456789012D-15", "1.23456789012 E-15", ".123456789012e-14", "1.23456 78901 2e−15", `1.234\,567\,890\,12e-15`},
		"3.14159":           {"3.14159…", `3.14159\ldots`, "3.14159D+00", "\"3.14159\",", "+3.14159"},
		"log(2)*(1 + pi)":   {`\ln2\left(1+\pi\right)`},
		"1 - 2":             {"1+-2"},
	} {
		for _, text := range spellings {
			if got := parse(t, text, Plain).String(); got != want {
				t.Errorf("%q reads as %s, want %s", text, got, want)
			}
		}
	}
}

func TestDialectsDecideWhatIsAmbiguous(t *testing.T) {
	for _, c := range []struct {
		text    string
		dialect Dialect
		want    string
	}{
		{"zeta[3,5]", HyperInt, "zeta(5,3)"},
		{"mzv[3,5]", SubTropica, "zeta(5,3)"},
		{"zeta[5,3]", FORM, "zeta(5,3)"},
		{"zeta[1,-3]", HyperInt, "zeta(-3,1)"},
		{"zeta[-3]", HyperInt, "Li(3,-1)"},
		{"z3z5", HyperInt, "zeta(5,3)"},
		{"z3z5", FORM, "zeta(3,5)"},
		{"z35", FORM, "zeta(35)"},
		{"Li[{1,2},{1,1}]", SubTropica, "zeta(2,1)"},
		{"dilog(1/3)", Maple, "Li(2,1 - 1/3)"},
		{"dilog(1/3)", PARI, "Li(2,1/3)"},
	} {
		if got := parse(t, c.text, c.dialect).String(); got != c.want {
			t.Errorf("%s in %v reads as %s", c.text, c.dialect, got)
		}
		if _, err := Parse(c.text, Plain); !errors.Is(err, pslq.ErrInput) {
			t.Errorf("%s needs no dialect: %v", c.text, err)
		}
	}
}

func TestAGuessComesWithANote(t *testing.T) {
	for _, c := range []struct {
		text    string
		dialect Dialect
		want    string
	}{
		{"z5z3", Plain, "zeta(5,3)"},
		{`\zeta_{3,5}`, Plain, "zeta(3,5)"},
		{"zeta(3,5)", HyperInt, "zeta(5,3)"},
		{"mzv(3,5)", SubTropica, "zeta(5,3)"},
		{`\zeta_{3,5}`, HyperlogProcedures, "zeta(5,3)"},
		{"zetamult([5,3])", HyperInt, "zeta(5,3)"},
		{"f[5,3]", Plain, "-1/5*zeta(5,3)"},
		{"gamma", Plain, "EulerGamma"},
		{"gamma(1/3)", Plain, "Gamma(1/3)"},
	} {
		if e := parse(t, c.text, c.dialect); e.String() != c.want || len(e.Notes()) != 1 {
			t.Errorf("%s in %v reads as %v with the notes %q", c.text, c.dialect, e, e.Notes())
		}
	}
	if e := parse(t, "zeta(3,-1)", GiNaC); e.String() != "Li(3,-1)" {
		t.Errorf("GiNaC's sign reads as %v", e)
	}
}

// The decimals are from GiNaC, and the words f[…] from A. Stergiou's phi4-graph-atlas.
var identities = [][2]string{
	{"zeta(2,1)", "zeta(3)"},
	{"-2^2 + 2^-1 + 2^3^2 - 8/4/2", "1015/2"},
	{"(10^300 + pi) - 10^300", "4*Im(log(1+I))"},
	{"exp(pi*sqrt(163)) - 640320^3 - 744", "-7.499274028018143e-13"},
	{"log(1 + 10^-200)*10^200 - 1", "-5.00000000000000000000e-201"},
	{"(zeta(300) - 1)*2^300", "1.00000000000000000000000000000000"},
	{"8^(2/3) + (-4)^(3/2) + 0^(1/2)", "4 - 8*I"},
	{"exp(I*pi/3)", "(1 + sqrt(-3))/2"},
	{"sqrt(2*I) + log(-1)", "1 + I + I*pi"},
	{"1/(pi + I)", "(pi - I)/(pi^2 + 1)"},
	{"Li(2,1/2)", "pi^2/12 - log(2)^2/2"},
	{"Li(2,(sqrt(5)-1)/2)", "pi^2/10 - log((sqrt(5)-1)/2)^2"},
	{"Re(Li(2,exp(I*pi/3)))", "pi^2/36"},
	{"Li(3,1) + Li(3,-1) + mzv(-1)", "zeta(3)/4 - log(2)"},
	{"Li(2,10^-60)", "1.00000000000000000000000000000000e-60"},
	{"polylogmult([3,1],[-1,1])", "zeta(-3,1)"},
	{"zeta(-3,1)", "0.087785671568655302036593294997"},
	{"Li({2,1},{1/2,1/3})", "0.028589091091595563076542561677"},
	{"Mpl([1,2],[1/3,1/2])", "0.028589091091595563076542561677"},
	{"H({2,-1,0},1/3)", "-0.094855051147627666055464901681"},
	{"G(0,2,I;1/2)", "-0.0038805196529107754911301729 - 0.034576308111816736232255331*I"},
	{"exp_(2,3) + z13", "8 + zeta(13)"},
	{"Gamma(1/3)*GAMMA(2/3) + tgamma(-1/2) + Gamma[5]", "2*pi/sqrt(3) - 2*sqrt(pi) + 24"},
	{`EulerGamma + \gamma_E - Euler`, "0.57721566490153286060651209008240243104215933593992"},
	{"Cl2(pi/2) + Cl(3,pi/3)", "Catalan + zeta(3)/3"},
	{"f[3, 3] + f_3_7", "zeta(3)^2/2 + zeta(3)*zeta(7) + 3/14*zeta(5)^2 + zeta(7,3)/14"},
	{"f[3,3,5]", "z3^2*z5/2 + z3*z5z3/5 - z5z3z3/5 + pi^6*z5/1890 - pi^4*z7/150 - 3/2*pi^2*z9"},
	{"Catalan", "0.915965594177219015054603514932"},
	{"-(1 - (2 - pi))*(-3)/(-(2/7))^3 - (-pi + 1)", "-(pi-1)*3*343/8 + pi - 1"},
}

func TestIdentities(t *testing.T) {
	for _, pair := range identities {
		expectEqual(t, parse(t, pair[0], Plain), parse(t, pair[1], Plain))
	}
}

func TestFormatsReadBack(t *testing.T) {
	for _, pair := range append(identities, [2]string{p8}, [2]string{"1.2345678e-30*pi^1.2345678e1"}) {
		e := parse(t, pair[0], Plain)
		for d := range Dialect(len(dialectNames)) {
			text, err := e.Format(d)
			if err != nil && (d != PARI || !strings.HasPrefix(pair[0], "H(")) {
				t.Errorf("%v in %v: %v", e, d, err)
			} else if err == nil {
				expectEqual(t, parse(t, text, d), e)
			}
		}
	}
}

func TestPeersReadOurFormats(t *testing.T) {
	for _, peer := range []struct {
		dialect       Dialect
		command       []string
		start, format string
	}{
		{PARI, []string{"gp", "-q", "-f"}, "default(realprecision,70);\n", "print(1.0*(%s))\n"},
		{GiNaC, []string{"ginsh"}, "Digits=70:\n", "evalf(%s);\n"},
	} {
		t.Run(peer.dialect.String(), func(t *testing.T) {
			if _, err := exec.LookPath(peer.command[0]); err != nil {
				t.Skip(err)
			}
			for _, text := range []string{p8, "zeta(-3,1,1) + mzv(-3)/7 - pi^4/10", "Li(4,1/2)*log(2) + Im(Li(2,I))", "G(0,2,-3;1/2)/sqrt(2)"} {
				e := parse(t, text, Plain)
				written, _ := e.Format(peer.dialect)
				cmd := exec.CommandContext(t.Context(), peer.command[0], peer.command[1:]...)
				cmd.Stdin = strings.NewReader(peer.start + fmt.Sprintf(peer.format, written))
				output, err := cmd.Output()
				if err != nil {
					t.Fatal(err)
				}
				ours, _ := evaluate(t, e, 70)
				if theirs, _ := evaluate(t, parse(t, string(output), Plain), 70); ours.Agreement(theirs) < 55 {
					t.Errorf("%s is %v there and %v here", written, theirs, ours)
				}
			}
		})
	}
}

func TestFromNumberWritesAsTheNumberDoes(t *testing.T) {
	for _, text := range []string{"0", "-1", "-7/3 - zeta(3) + pi^4/10 - 1/2*pi^2*zeta(3)", "2/3*pi^8 + zeta(3)^2*zeta(5,3)"} {
		x, err := mzv.Parse(text)
		if got := FromNumber(x).String(); err != nil || got != x.String() {
			t.Errorf("got %s, want %v (%v)", got, x, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, phrase := range map[string]string{
		"":                              "found the end",
		"1 +\n  zeta(1,2)":              "line 2, column 3: zeta(1,2): the sum diverges",
		"ζ(3) + ζ(0)":                   "column 8: zeta(0): an index is zero",
		"zeta(2.5)":                     "must be integers",
		"zeta(2000)":                    "limit of 1000",
		"z99999999999999999999":         "limit of 1000",
		"zeta(5 3)":                     `expected ")"`,
		"zeta[3,5]":                     "differs between programs",
		"zeta35":                        "one index or several",
		"z533":                          "one index or several",
		"ζ₃₅":                           "one index or several",
		"H_{01}(1/2)":                   "one index or several",
		"exp_(1)":                       "a power in FORM",
		"log[2](8)":                     "no base",
		"Gamma(-2)":                     "a pole",
		"Gamma(pi)":                     "exact rational",
		"Cl(2,I)":                       "must be real",
		"f[2,3]":                        "letters of the f-alphabet",
		"f[11,11]":                      "limit",
		"1/eps":                         "a constant is needed",
		"Zeta[5,3]":                     "Hurwitz",
		"Li[{2,1},{1,1}]":               "differs between packages",
		`\log_2\left(8\right)`:          "no base",
		`\log_{10}\pi`:                  "no base",
		`\sqrt[3]{2}`:                   "no degree",
		"log2(8)":                       "no base",
		"1.2.3":                         "second decimal point",
		"1,5":                           "comma",
		"1.5e":                          `unknown name "e"`,
		"0x1F":                          "unknown name",
		"NaN":                           "unknown name",
		"1.5 2":                         "expected an operator",
		"(1":                            `expected ")"`,
		"1\x00":                         "expected an operator",
		"2*(1.5 ± 0.1)":                 "lone number",
		"1e100001":                      "limit of 100000",
		"1`200000":                      "limit of 100000",
		"9^9^9":                         "limit of 100000",
		"(10^100000)^100":               "limit of 10^",
		"exp(10^9)":                     "limit of 10^",
		"1/0":                           "division by zero",
		"1/(zeta(2,1) - zeta(3))":       "may be zero",
		"log(0)":                        "diverges",
		"Li(1,1)":                       "diverge",
		"Li(41,1/2)":                    "limit of 40",
		"G(1/2;1)":                      "on the path",
		"G(pi;1)":                       "must be exact",
		"sqrt(-2)":                      "not real",
		strings.Repeat("(", 100_000):    "nesting",
		strings.Repeat("-", 100_000):    "nesting",
		strings.Repeat("2^", 100_000):   "nesting",
		strings.Repeat(`\frac`, 50_000): "nesting",
		strings.Repeat("ln ", 50_000):   "nesting",
		strings.Repeat("7", 100_001):    "limit of 100000",
	} {
		e, err := Parse(text, Plain)
		if err == nil {
			_, err = e.Evaluate(t.Context(), 20)
		}
		if !errors.Is(err, pslq.ErrInput) || !strings.Contains(err.Error(), phrase) {
			t.Errorf("%q: got %v, want %q", excerpt(text), err, phrase)
		}
	}
}

func TestParseList(t *testing.T) {
	for _, text := range []string{
		"# three numbers\n1.5\n\n-2 # exact\nzeta(5,3)\n", "1.5; -2; zeta(5,3);", "{1.5, -2,\n MZV[{5,3}]}", "x = [1.5, -2, zetamult([5,3])];",
		"a = 1.\\\n5,\nb = -2,\nc = zeta(5,\n3)",
	} {
		if list, err := ParseList(text, Plain); fmt.Sprint(list) != "[1.5 -2 zeta(5,3)]" {
			t.Errorf("%q: got %v, %v", text, list, err)
		}
	}
	if _, err := ParseList("1.5\n2,5\n", Plain); err == nil || !strings.Contains(err.Error(), "line 2") {
		t.Errorf("a decimal comma: %v", err)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, err := parse(t, "zeta(5,3,3)", Plain).Evaluate(ctx, MaxDigits); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for _, pair := range identities {
		f.Add(pair[0], uint8(0))
	}
	for d, text := range []string{p8, "1.5`20*^-3", "1.234(5)e7", "[1.5 +/- 1e-3]", "z5\n z3", "{1, 2}", "ζ₃²", "zeta[3,5]", "mzv(-50)", "zeta(3,-38)"} {
		f.Add(text, uint8(d))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		dialect := Dialect(int(choice) % len(dialectNames))
		if _, err := ParseList(text, dialect); err != nil && !errors.Is(err, pslq.ErrInput) {
			t.Fatal(err)
		}
		e, err := Parse(text, dialect)
		if err != nil {
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		_, _ = Measure(ctx, []*Expr{e}, 10, false) // It may refuse, but not panic.
		e = e.Exactly()
		written, formatErr := e.Format(dialect)
		re, _, err := new(Evaluator).Complex(ctx, e, 10)
		if err != nil || formatErr != nil || len(text) > maxDepth/4 || len(written) > MaxDigits {
			return
		}
		again, _, err := new(Evaluator).Complex(ctx, parse(t, written, dialect), 10)
		if err == nil && !again.Overlaps(re) {
			t.Errorf("%q is written as %q, which is %v and not %v", text, written, again, re)
		}
	})
}
