package tropical

import (
	"math"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

const (
	steepKite = "dim 20; external 0 1; 0 2 power=5; 0 3 power=5; 2 3 power=5; 1 2 power=5; 1 3 power=5"
	ladder    = "external 0 1 z; a 0; a 1; a b; b 0; b 1; b c; c 0; c 1; c z"
)

// The distance from the truth, in standard errors, must be a standard normal variable
// among the runs that do not warn. Values in decimals are from the numerical engine.
func TestErrorBarsAreHonest(t *testing.T) {
	type trial struct {
		text    string
		at      *Point
		order   int
		want    float64
		samples int64
	}
	trials := []trial{
		{text: "zigzag:4", want: 20 * zeta5, samples: 2000},
		{text: steepKite, want: 3.26719975788e-14, samples: 2000},
		{text: "dim 4-eps; external 0 1 z; x 0; x 1 power=1+eps; x z", at: point("1/3+2/5i"), order: 1, want: 2.67792230550, samples: 4000},
	}
	seeds := 200
	if os.Getenv("FEYNPERIOD_LONG") != "" {
		seeds, trials = 400, append(trials,
			trial{text: "dim 5; " + kite, want: 16 / math.Pi, samples: 4000},
			trial{text: "zigzag:8", want: 1716 * 1.0001227133475785, samples: 20_000}, // 1716·ζ(13)
			trial{text: steepKite, want: 3.26719975788e-14, samples: 20_000},
			trial{text: hard, at: point("1/3+2/5i"), want: 50.76522286206765, samples: 20_000},
			trial{text: ladder, at: point("1/100"), want: 417.906373474, samples: 20_000},
			trial{text: "dim 4-eps; " + kite, order: 2, want: 22.97053739966307, samples: 50_000},
			trial{text: "external 0 1; 0 x power=4/5 index=a; 1 y power=3/5 index=a; 1 x power=9/10; 0 y; x y", want: 2.175298786322553, samples: 20_000})
	}
	for _, c := range trials {
		var pulls []float64
		for seed := range seeds {
			results, err := expandText(t, c.text, c.order, Options{At: c.at, Samples: c.samples, Seed: uint64(seed), Threads: 1})
			if err != nil {
				t.Fatal(err)
			}
			if got := results[c.order]; got.Settled() {
				pulls = append(pulls, (got.Value-c.want)/got.Error)
			}
		}
		if len(pulls) < seeds/2 {
			t.Fatalf("%q: only %d runs have settled", c.text, len(pulls))
		}
		mean, spread := stat.MeanStdDev(pulls, nil)
		t.Logf("%q: %d runs, mean %.2f, spread %.2f", c.text, len(pulls), mean, spread)
		chance := 3.5 / math.Sqrt(float64(len(pulls)))
		if math.Abs(mean) > chance || math.Abs(spread-1) > chance/math.Sqrt2 || max(slices.Max(pulls), -slices.Min(pulls)) > 4.5 {
			t.Errorf("%q: the pulls have the mean %.2f and the spread %.2f", c.text, mean, spread)
		}
	}
}

func TestSteepIntegrandsAndExtremePoints(t *testing.T) {
	expect(t, steepKite, Options{Seed: 30}, 3.26719975788e-14, 0)
	expect(t, ladder, Options{At: point("1/100000")}, 3345.36972440, 0)
}

func TestTooFewSamplesAreFlagged(t *testing.T) {
	if enough, _ := estimate(t, "zigzag:4", Options{Samples: 10_000}); !enough.Settled() {
		t.Errorf("%+v is flagged", enough)
	}
	// In the chain, one sample in 10⁴ differs from the others.
	for _, text := range []string{"zigzag:9", "external 0 1; 0 x power=1.9999; x 1"} {
		if few, _ := estimate(t, text, Options{Samples: MinSamples}); few.Settled() {
			t.Errorf("%q: %+v is not flagged", text, few)
		}
	}
}
