package tropical

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/numeric/internal/sampling"
)

const (
	testdata = "../../crosscheck/testdata/"
	zeta3    = 1.2020569031595942854
	zeta5    = 1.0369277551433699263
	kite     = "external 0 1; 0 2; 0 3; 2 3; 1 2; 1 3"
	hard     = "x[5,6] x[3,4]/(x[1,5] x[2,5] x[3,5] x[4,5] x[1,6] x[2,6] x[3,6] x[4,6] x[5,7] x[6,7] x[3,7] x[4,7])"
)

func expandText(t testing.TB, text string, order int, options Options) ([]Result, error) {
	t.Helper()
	source, err := format.Read(text, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	options.Momentum = options.Momentum || source.Momentum
	return Expand(t.Context(), source.Graph, order, options)
}

func estimate(t testing.TB, text string, options Options) (Result, error) {
	t.Helper()
	results, err := expandText(t, text, 0, options)
	if err != nil {
		return Result{}, err
	}
	return results[0], nil
}

// expect demands agreement within four standard errors, and that this says something.
func expect(t *testing.T, text string, options Options, want, wantError float64) {
	t.Helper()
	expectSeries(t, text, options, []float64{want}, wantError)
}

func expectSeries(t *testing.T, text string, options Options, want []float64, wantError float64) {
	t.Helper()
	if options.Samples == 0 {
		options.Samples = 20_000
	}
	if os.Getenv("FEYNPERIOD_LONG") != "" {
		options.Samples *= 50
	}
	results, err := expandText(t, text, len(want)-1, options)
	if err != nil || len(results) != len(want) {
		t.Fatalf("%q: got %v, %v", text, results, err)
	}
	size := 0.0
	for k, got := range results {
		size = max(size, math.Abs(want[k]))
		if math.Abs(got.Value-want[k]) > 4*math.Hypot(got.Error, wantError) || got.Error > 0.08*size*float64(k+1) {
			t.Errorf("%q, order %d: got %+v; want %v", text, k, got, want[k])
		}
	}
}

// point reads "1/3+4/5i" or "-2".
func point(text string) *Point {
	z := Point{new(big.Rat), new(big.Rat)}
	if imaginary, ok := strings.CutSuffix(text, "i"); ok {
		sign := strings.LastIndexAny(text, "+-")
		z.Im.SetString(imaginary[sign:])
		text = text[:sign]
	}
	z.Re.SetString(text)
	return &z
}

func readLines(t *testing.T, name string) []string {
	t.Helper()
	data, err := os.ReadFile(testdata + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(data)), "\n")
}

func TestReferenceValues(t *testing.T) {
	checked := 0
	for _, name := range []string{"phi4.jsonl", "phi3.jsonl", "functions.jsonl", "epsilon.jsonl", "spin.jsonl"} {
		for i, line := range readLines(t, name) {
			var c struct {
				Name, Graph string
				Args        []string
				Terms       []struct {
					Order     int
					Structure string
					Value     float64 `json:",string"`
				}
			}
			if err := json.Unmarshal([]byte(line), &c); err != nil {
				t.Fatal(err)
			}
			if strings.HasPrefix(c.Name, "cat eye") || c.Terms[0].Structure != "" {
				continue
			}
			options := Options{Seed: uint64(i), Momentum: slices.Contains(c.Args, "momentum"), SchemeG: slices.Contains(c.Args, "G")}
			for _, arg := range c.Args {
				if z, ok := strings.CutPrefix(arg, "--at="); ok {
					options.At = point(z)
				}
			}
			var want []float64
			for _, term := range c.Terms {
				want = append(want, term.Value)
			}
			expectSeries(t, "dim "+c.Args[slices.Index(c.Args, "--dim")+1]+"\n"+c.Graph, options, want, 0)
			checked++
		}
	}
	if checked != 80 {
		t.Errorf("checked %d cases", checked)
	}
}

// The values are those of the formulas in windfolgen/svbwalkthrough.
func TestConformalIntegralsWithNumerators(t *testing.T) {
	options := Options{At: point("1/3+2/5i"), Samples: 50_000}
	expect(t, hard, options, 50.76522286206765, 0)
	expect(t, "x[1,6] x[2,3] x[2,4]/(x[1,7] x[1,8] x[2,5] x[2,6] x[2,8] x[3,6] x[3,8] x[4,6] x[4,7] x[5,6] x[5,7] x[5,8] x[6,7])",
		options, 120.2941631546783, 0)
}

func TestSevenLoopGraphsThatAreNotConstructible(t *testing.T) {
	for _, line := range readLines(t, "phi4-7-loop-estimates.txt") {
		var code string
		var want, wantError float64
		if _, err := fmt.Sscan(line, &code, &want, &wantError); err != nil {
			t.Fatal(err)
		}
		expect(t, code, Options{Samples: 40_000}, want, wantError)
	}
}

// chain is the convolution of two edges in position space, and the one-loop
// bubble in momentum space.
func chain(d, p, q float64) float64 {
	a := func(x float64) float64 { return math.Gamma(d/2-x) / math.Gamma(x) }
	return a(p) * a(q) * a(d-p-q)
}

func TestChainsAndBubblesInAnyDimension(t *testing.T) {
	for _, c := range []struct{ d, p, q float64 }{
		{3, 1, 1}, {3.9, 1, 1.25}, {5, 1.5, 2}, {10, 4, 3}, {2.5, 0.75, 1}, {40, 12, 15},
		{4, 1.9999, 1}, {4, 1.0001, 1}, // next to divergences, where α spans e^10000
	} {
		want := chain(c.d, c.p, c.q)
		expect(t, fmt.Sprintf("dim %v; external 0 1; 0 x power=%v; x 1 power=%v", c.d, c.p, c.q), Options{}, want, 1e-3*want)
		expect(t, fmt.Sprintf("dim %v; space momentum; external 0 1; 0 1 power=%v; 0 1 power=%v; ", c.d, c.p, c.q), Options{}, want, 1e-3*want)
	}
}

func TestFormsOfOnePeriodAgree(t *testing.T) {
	for _, text := range []string{"wheel:3", "P3", kite, kite + "; 0 1 power=-7/3", "space momentum\nwheel:3",
		"0 1 power=3; 0 1 power=-2; 0 2; 0 3; 1 2; 1 3; 2 3",
		"space momentum; external a 1; a 0 power=5; 0 2; 0 3; 2 3; 1 2; 1 3"} {
		expect(t, text, Options{}, 6*zeta3, 0)
	}
	// The completion has a negative edge, which must go to infinity.
	completed, err := graph.Wheel(5).Complete(graph.Dimension{})
	if err != nil {
		t.Fatal(err)
	}
	text, _, _ := format.Write(&format.Source{Graph: completed}, format.GraphFile)
	expect(t, text, Options{}, 70*1.0083492773819228268, 0)

	for _, trivial := range []string{"0 1; 0 1", "external 0 1; 0 1", "space momentum; external 0 1; 0 1"} {
		expect(t, trivial, Options{}, 1, 0)
	}
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	options := Options{Samples: 7*sampling.BlockSize + 13, Seed: 7, Threads: 1}
	want, _ := estimate(t, "wheel:3", options)
	for _, options.Threads = range []int{0, 2, 5} {
		if got, err := estimate(t, "wheel:3", options); got != want || err != nil {
			t.Errorf("%d threads give %+v, %v; one gives %+v", options.Threads, got, err, want)
		}
	}
	options.Seed++
	if other, _ := estimate(t, "wheel:3", options); other.Value == want.Value {
		t.Error("the seed has no effect")
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		text, cause string
		class       error
	}{
		{"external 0 1; 0 x; x 1", "diverges", graph.ErrInput},
		{"0 1; 0 1; 1 2; 2 0", "{0, 1}", graph.ErrInput},
		{"0 1; 1 2; 2 0", "neither logarithmic nor completed", graph.ErrInput},
		{"space momentum; external 0 1; 0 1; 0 1", "diverges as a whole", graph.ErrInput},
		{"space momentum; external 0 1; 0 a; 0 a; a 1 power=3/2; 0 1", "{0 a, 0 a}", graph.ErrInput},
		{"space momentum; external 0 1; 0 1 power=2; 0 1", "diverges where", graph.ErrInput},
		{"space momentum; external 0 1; 0 a; 1 b", "disconnected", graph.ErrInput},
		{"space momentum; 0 1; 1 2; 2 0", "not logarithmic", graph.ErrInput},
		{"external 0 1; 0 x power=3/2+1/1000003; x 1 power=1+1/1000033", "common denominator", graph.ErrInput},
		{"external 0 1 z; x 0; x 1; x z", "needs a point", graph.ErrInput},
		{"external 0 1; x 0 index=a power=3/2; x 1", "scalar", graph.ErrOutOfReach},
		{"external 0 1; x 0 deriv=a,a power=2; x 1", "distributions", graph.ErrOutOfReach},
		{"dim 100; external 0 1; 0 x power=49; x 1 power=49; x y power=-25; 0 y power=49; y 1 power=49", "the limit of Monte Carlo is 48", graph.ErrInput},
	} {
		if _, err := estimate(t, c.text, Options{}); !errors.Is(err, c.class) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%q: got %v, want %q", c.text, err, c.cause)
		}
	}
	if _, err := estimate(t, "wheel:3", Options{Samples: 5}); !errors.Is(err, graph.ErrInput) {
		t.Errorf("five samples give %v", err)
	}
}

func TestTheLimitOnEdgesComesBeforeTheTable(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := estimate(t, "zigzag:14", Options{})
	runtime.ReadMemStats(&after)
	if !errors.Is(err, graph.ErrInput) || !strings.Contains(err.Error(), "27 edges; the limit is 26") {
		t.Errorf("got %v", err)
	}
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 4<<20 {
		t.Errorf("the refusal took %d bytes", allocated)
	}
}

func TestCancelStopsTheSampling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	options := Options{Samples: 10 * DefaultSamples, Progress: func(string, float64) { cancel() }}
	if _, err := Estimate(ctx, graph.Wheel(3), options); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestDecimals(t *testing.T) {
	for want, r := range map[string]Result{
		"182.94 0.12":        {Value: 182.9431, Error: 0.1234},
		"0.02500 0.00031":    {Value: 0.025, Error: 0.000314},
		"1.2346e+06 4.3e+03": {Value: 1234567, Error: 4321},
		"1.2346e-20 4.3e-23": {Value: 1.234567e-20, Error: 4.321e-23},
		"1 0":                {Value: 1},
	} {
		if value, standardError := r.Decimals(); value+" "+standardError != want {
			t.Errorf("%+v is written %s %s, want %s", r, value, standardError, want)
		}
	}
}

func BenchmarkEstimate(b *testing.B) {
	for _, loops := range []int{6, 8, 10} {
		b.Run(fmt.Sprint("loops=", loops), func(b *testing.B) {
			for b.Loop() {
				if _, err := Estimate(b.Context(), graph.Zigzag(loops), Options{Threads: 1}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.N)*DefaultSamples/b.Elapsed().Seconds(), "samples/s")
		})
	}
}
