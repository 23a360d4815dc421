package crosscheck_test

import (
	"encoding/json"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// quickDigits bounds the digits of the reference cases unless the tests are long.
const quickDigits = 15

// A referenceCase is a line of a file in testdata.
type referenceCase struct {
	Name, Graph string
	Args        []string
	Digits      int
	Terms       []crosscheck.Term
}

func readCases(t *testing.T, name string) []referenceCase {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	var cases []referenceCase
	for line := range strings.Lines(string(text)) {
		var c referenceCase
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		cases = append(cases, c)
	}
	return cases
}

func (c referenceCase) options(t *testing.T) crosscheck.Options {
	t.Helper()
	flags := pflag.NewFlagSet(c.Name, pflag.ContinueOnError)
	dim, at, order := flags.String("dim", "4", ""), flags.String("at", "", ""), flags.Int("order", 0, "")
	space, scheme := flags.String("space", "", ""), flags.String("scheme", "", "")
	if err := flags.Parse(c.Args); err != nil {
		t.Fatal(err)
	}
	options := crosscheck.Options{Digits: c.Digits, Order: *order}
	if !long() {
		options.Digits = min(c.Digits, quickDigits)
	}
	options.Integral.Dim = new(must(graph.ParseDimension(*dim)))
	options.Integral.Momentum, options.Integral.SchemeG = *space == "momentum", *scheme == "G"
	if *at != "" {
		options.Points = []crosscheck.Point{must(crosscheck.ParsePoint(*at, c.Digits))}
	}
	return options
}

// check runs the case through Verify, or through Numeric where no exact result exists.
func (c referenceCase) check(t *testing.T) *crosscheck.Report {
	t.Helper()
	g, options := must(format.Parse(c.Graph)), c.options(t)
	compute, status := crosscheck.Verify, crosscheck.Verified
	if !options.Integral.Dim.Even() || strings.Contains(c.Name, "fractional powers") {
		compute, status = crosscheck.Numeric, crosscheck.Computed
	}
	report, err := compute(t.Context(), g, options)
	if err != nil {
		t.Fatal(err)
	}
	if report.Status != status || report.Digits != options.Digits || len(report.Terms) != len(c.Terms) {
		t.Fatalf("want %s with %d terms:\n%s", status, len(c.Terms), report)
	}
	for i, want := range c.Terms {
		got := report.Terms[i]
		if got.Order != want.Order || got.Structure != want.Structure || !sameDigits(got.Value, want.Value, options.Digits) {
			t.Errorf("got %+v\nwant %+v", got, want)
		}
		if want.Exact != "" && !must(mzv.Parse(got.Exact)).Equal(must(mzv.Parse(want.Exact))) {
			t.Errorf("the exact term is %s, want %s", got.Exact, want.Exact)
		}
	}
	return report
}

// sameDigits reports whether got has the given number of significant digits,
// and is within a unit in the last of them of want.
func sameDigits(got, want string, digits int) bool {
	mantissa, _, _ := strings.Cut(got, "e")
	written := strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "-0")
	x, okX := new(big.Rat).SetString(got)
	y, okY := new(big.Rat).SetString(want)
	units, okUnits := new(big.Rat).SetString(written)
	if !okX || !okY || !okUnits || len(written) != digits {
		return false
	}
	miss := new(big.Rat).Sub(x, y)
	miss.Mul(miss, units).Quo(miss, x)
	return miss.Abs(miss).Cmp(big.NewRat(1, 1)) <= 0
}

func TestReferenceCases(t *testing.T) {
	// The quick run takes every case of a file whose position is a multiple of its stride.
	for file, stride := range map[string]int{"phi4": 4, "phi3": 3, "functions": 1, "spin": 1, "epsilon": 4} {
		for i, c := range readCases(t, file+".jsonl") {
			if !long() && i%stride != 0 {
				continue
			}
			t.Run(file+"/"+c.Name, func(t *testing.T) {
				report := c.check(t)
				if term := report.Terms[0]; long() && file == "phi4" && report.Construction.Loops <= 7 && term.Fit != term.Exact {
					t.Errorf("the fit is missing:\n%s", report)
				}
			})
		}
	}
}

func TestAllConstructibleNineLoopPeriods(t *testing.T) {
	if !long() {
		t.Skip("set FEYNPERIOD_LONG=1")
	}
	options := crosscheck.Options{Digits: 30, Search: -1}
	verified := 0
	for _, member := range must(census.Generate(t.Context(), census.Phi4, 9)) {
		g := must(format.Parse(member.Text))
		if _, err := crosscheck.Plan(t.Context(), g, options); err != nil {
			continue
		}
		report, err := crosscheck.Verify(t.Context(), g, options)
		if err != nil || report.Status != crosscheck.Verified {
			t.Fatalf("%s: %v\n%v", member.Name, err, report)
		}
		verified++
	}
	if verified < 56 {
		t.Errorf("%d graphs are verified, want 56", verified)
	}
}
