package fit

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// p8 is equation P8 of O. Schnetz, "Graphical functions with spin".
const p8 = `15/2*zeta(5) - 39*zeta(3)^2 + 175/8*zeta(7) - 143*zeta(3)*zeta(5) - 44*zeta(3)^3 + 16745/36*zeta(9)
	+ 332*zeta(3)*zeta(7) + 165*zeta(5)^2 + 3/10*pi^6*zeta(5) - 189/50*pi^4*zeta(7) - 1701/2*pi^2*zeta(9)
	- 567/5*zeta(5,3,3) - 5/2*zeta(3)^2*zeta(5) + 160377/20*zeta(11) - 14*zeta(3)^4 + 18985/72*zeta(3)*zeta(9)
	- 4485/8*zeta(5)*zeta(7)`

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func evaluate(t testing.TB, text string, digits int) ball.Real {
	t.Helper()
	e, err := expr.Parse(text, expr.Plain)
	check(t, err)
	x, err := e.Evaluate(t.Context(), digits)
	check(t, err)
	return x
}

// digitsOf returns no more than a user would have: the printed digits of a formula.
func digitsOf(t testing.TB, formula string, digits int) ball.Real {
	t.Helper()
	text, err := evaluate(t, formula, digits).Text(digits)
	check(t, err)
	return evaluate(t, text, digits)
}

func search(t testing.TB, x ball.Real, options Options) Result {
	t.Helper()
	result, err := Search(t.Context(), x, options)
	check(t, err)
	return result
}

func expectNumber(t testing.TB, got Result, want string) {
	t.Helper()
	wanted, err := mzv.Parse(strings.Join(strings.Fields(want), " "))
	check(t, err)
	if number, ok := got.Number(); !ok || !number.Equal(wanted) || got.Fit.String() != wanted.String() {
		t.Errorf("got %v (%s), want %v", number, got.Note(), wanted)
	}
}

func constants(t testing.TB, list string) []*expr.Expr {
	t.Helper()
	parsed, err := expr.ParseList(list, expr.Plain)
	check(t, err)
	return parsed
}

type reference struct {
	Name  string
	Terms []struct{ Value, Exact string }
}

func references(t testing.TB, file string) []reference {
	data, err := os.ReadFile("../../crosscheck/testdata/" + file)
	check(t, err)
	var cases []reference
	for line := range bytes.Lines(data) {
		var c reference
		check(t, json.Unmarshal(line, &c))
		cases = append(cases, c)
	}
	return cases
}

func TestReferencePeriods(t *testing.T) {
	for _, file := range []string{"phi4.jsonl", "phi3.jsonl"} {
		for _, c := range references(t, file) {
			var loops int
			_, err := fmt.Sscan(c.Name, &loops)
			check(t, err)
			term := c.Terms[0]
			if term.Exact == "" || loops > 7 {
				continue
			}
			got := search(t, digitsOf(t, term.Value, 99), Options{MaxWeight: max(2*loops-3, 1)})
			expectNumber(t, got, term.Exact)
		}
	}
}

func TestP8(t *testing.T) {
	expectNumber(t, search(t, digitsOf(t, p8, 500), Options{MaxWeight: 12, WrongDigits: 8}), p8)
	few := search(t, digitsOf(t, p8, 80), Options{MaxWeight: 12})
	if few.Outcome != pslq.TooFewDigits || few.DigitsNeeded < 400 || few.DigitsNeeded > 520 {
		t.Fatal(few.Note())
	}
}

func TestFamilies(t *testing.T) {
	for _, c := range []struct {
		formula string
		digits  int
		options Options
		want    string
	}{
		{"22/7", 20, Options{}, "22/7"},
		{"6*zeta(3)", 16, Options{}, "6*zeta(3)"},
		{"zeta(6,2)", 60, Options{Weight: 8}, ""},
		{"zeta(12)", 25, Options{Weight: 12}, "none"},
		{"3*zeta(3)^5 - zeta(15)/7", 30, Options{Family: OddZetas, Weight: 15}, ""},
		{"zeta(5,3,3)+15/2*pi^2*zeta(9)+pi^4*zeta(7)/30-pi^6*zeta(5)/378", 45, Options{Family: SingleValued, Weight: 11}, ""},
		{"zeta(7,7,3,3) - 2*zeta(17,3) + zeta(3)*zeta(17)", 400, Options{Weight: 20}, ""},
		{"Li(2,1/2)", 40, Options{}, "-1/2*log(2)^2 + pi^2/12"},
		{"Li(4,1/2)", 60, Options{Family: Alternating, Weight: 4}, ""},
		{"zeta(2,-1,3,-1)", 250, Options{Family: Alternating, Weight: 7}, ""},
		{"zeta(3) + 2*pi^3", 40, Options{Weight: 3, Constants: constants(t, "pi^3")}, "zeta(3) + 2*pi^3"},
		{"1e-300*zeta(3)/7", 40, Options{}, ""},
		{"1e300*(zeta(5) - zeta(3))", 60, Options{MaxWeight: 5}, ""},
	} {
		got := search(t, digitsOf(t, c.formula, c.digits), c.options)
		switch {
		case got.Outcome != pslq.Found:
			if c.want != "none" {
				t.Errorf("%s: %s", c.formula, got.Note())
			}
		case c.want != "" && got.Fit.String() != c.want:
			t.Errorf("%s: got %v, want %s", c.formula, got.Fit, c.want)
		case !evaluate(t, got.Fit.String(), 2*c.digits).Overlaps(evaluate(t, c.formula, 2*c.digits)):
			t.Errorf("%s is not %v", c.formula, got.Fit)
		}
	}
}

func TestBasesAreIndependentAndCounted(t *testing.T) {
	var l library
	for _, s := range []space{{OddZetas, 0, 16}, {SingleValued, 0, 13}, {Phi4, 11, 13}, pure(MZVs, 13), pure(Alternating, 8)} {
		basis, err := l.basis(t.Context(), s)
		check(t, err)
		values, err := new(expr.Evaluator).Reals(t.Context(), attempt{basis: basis}.formulas(), 20*len(basis))
		check(t, err)
		result, err := pslq.Find(t.Context(), values, pslq.Options{Height: 14})
		check(t, err)
		if len(basis) != s.size() || result.Outcome != pslq.None {
			t.Errorf("%v: %d elements for %d, %s", s, len(basis), s.size(), result.Note())
		}
	}
}

func TestDependentBasis(t *testing.T) {
	got := search(t, digitsOf(t, "zeta(3)", 30), Options{Constants: constants(t, "zeta(3); zeta(2); pi^2; zeta(2,1); 0")})
	if fmt.Sprint(got.Fit) != "zeta(3)" || len(got.Dependencies) != 3 || !strings.Contains(fmt.Sprint(got.Dependencies), "6*zeta(2) - pi^2") {
		t.Errorf("got %v with %v", got.Fit, got.Dependencies)
	}
}

func TestDigitsBeyondTheSearchMustAgree(t *testing.T) {
	if got := search(t, digitsOf(t, "zeta(3)", 900), Options{Weight: 3}); got.DigitsUsed+got.SpareDigits < 898 {
		t.Error(got.Note())
	}
	if got := search(t, digitsOf(t, "zeta(3) + pi/10^700", 900), Options{Weight: 3}); got.Outcome != pslq.None {
		t.Error(got.Note())
	}
}

func TestNotes(t *testing.T) {
	for _, c := range []struct {
		digits  int
		options Options
		want    string
	}{
		{100, Options{Weight: 5}, "no fit to MZVs of weight 5: any relation has a norm of at least "},
		{30, Options{MaxWeight: 11}, "too few digits: a fit to MZVs up to weight 11 would need about "},
		{30, Options{MaxWeight: 11}, "; MZVs of weight 11 would need about "},
		{100, Options{MaxWeight: 13}, "; with MZVs of weight 13, any relation has a norm of at least "},
		{100, Options{}, "no fit to MZVs of weight 1"},
		{8, Options{}, "too few digits"},
	} {
		if got := search(t, digitsOf(t, "exp(1)", c.digits), c.options).Note(); !strings.Contains(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestZero(t *testing.T) {
	for text, want := range map[string]pslq.Outcome{"0": pslq.Found, "0.00000000000000": pslq.Found, "0.00": pslq.TooFewDigits} {
		if got := search(t, evaluate(t, text, 20), Options{}); got.Outcome != want {
			t.Errorf("%s: %s", text, got.Note())
		}
	}
}

func TestWrongOptions(t *testing.T) {
	for _, options := range []Options{
		{Weight: 1}, {Weight: 21}, {MaxWeight: -1}, {Weight: 3, MaxWeight: 5}, {Family: 9},
		{Family: Alternating, Weight: 14}, {Constants: constants(t, "0; 0")}, {Constants: constants(t, "I")},
	} {
		if _, err := Search(t.Context(), ball.Pi(200), options); !errors.Is(err, pslq.ErrInput) {
			t.Errorf("%+v: %v", options, err)
		}
	}
}

func BenchmarkSevenLoops(b *testing.B) {
	x := digitsOf(b, "exp(1)", 100) // No fit, so that every basis is tried.
	for b.Loop() {
		search(b, x, Options{MaxWeight: 11})
	}
}
