package bench

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"image/png"
	"math"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/feynperiod/feynperiod/graph"
)

// BenchmarkSuite runs the cases of feynperiod bench. Within one process later
// runs find tables that earlier ones built; for a cold figure, select one case
// and give -benchtime 1x.
func BenchmarkSuite(b *testing.B) {
	cases, err := Options{Long: os.Getenv("FEYNPERIOD_LONG") == "1"}.cases()
	if err != nil {
		b.Fatal(err)
	}
	for _, c := range cases {
		b.Run(c.name(), func(b *testing.B) {
			w, restore, err := c.setUp(b.Context(), 0)
			defer restore()
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if err := w.run(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()*1e9/float64(b.N*max(w.operations, 1)), "ns/op")
			if err := w.check(b.Context()); err != nil {
				b.Fatal(err)
			}
		})
	}
}

// workerVariable makes the test binary a worker for one of the trial cases.
const workerVariable = "FEYNPERIOD_BENCH_TRIAL"

func TestMain(m *testing.M) {
	name := os.Getenv(workerVariable)
	if name == "" {
		os.Exit(m.Run())
	}
	subjects = append(subjects, trialCases)
	measurement, err := Measure(context.Background(), name, 0)
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(measurement)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func trialWorker(ctx context.Context, name string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, os.Args[0])
	cmd.Env = append(os.Environ(), workerVariable+"="+name)
	return cmd
}

func trialCases() []benchCase {
	fill := func(megabytes, want int) func(context.Context, int) (work, error) {
		return func(context.Context, int) (work, error) {
			var filled []byte
			return work{
				run: func(context.Context) error {
					filled = bytes.Repeat([]byte{1}, megabytes*megabyte)
					return nil
				},
				check: func(context.Context) error {
					if len(filled) != want*megabyte {
						return errors.New("too short")
					}
					return nil
				},
			}, nil
		}
	}
	absent := peer{name: "absent", command: []string{"feynperiod-no-such-peer"}}
	return []benchCase{
		{series: "trial/large", prepare: fill(64, 64), targetMemory: 32 * megabyte, peers: []peer{absent, formatter("package a\n")}},
		{series: "trial/long", prepare: fill(1, 1), long: true},
		{series: "trial/wrong", prepare: fill(1, 2)},
	}
}

// formatter is a peer that comes with Go.
func formatter(want string) peer {
	return peer{name: "gofmt", command: []string{"gofmt"}, prepare: func(context.Context) (string, func(string) error, error) {
		return "package   a", func(output string) error {
			if output != want {
				return errors.New("unexpected output")
			}
			return nil
		}, nil
	}}
}

func TestRunMeasuresAndChecksInNewProcesses(t *testing.T) {
	subjects = append(subjects, trialCases)
	defer func() { subjects = subjects[:len(subjects)-1] }()
	report, err := Run(t.Context(), Options{
		Only:   regexp.MustCompile("^trial/"),
		Worker: trialWorker,
	})
	if err != nil || len(report.figures.Rows) != 2 {
		t.Fatal(report, err)
	}
	large, wrong := report.figures.Rows[0], report.figures.Rows[1]
	if large.Error != "" || large.PeakBytes < 64*megabyte || len(large.Peers) != 1 || large.Peers[0].Error != "" {
		t.Errorf("the large case gave %+v", large)
	}
	if !report.Failed() || !strings.Contains(wrong.Error, "wrong result: too short") {
		t.Errorf("the wrong case gave %+v", wrong)
	}
	for _, phrase := range []string{"32 MB: MISSED", "FAILED", "gofmt "} {
		if !strings.Contains(report.String(), phrase) {
			t.Errorf("the table lacks %q:\n%s", phrase, report)
		}
	}
}

func TestCasesOfASeriesTakeTurnsAndMeetItsTarget(t *testing.T) {
	var cases []benchCase
	for size := 1; size <= 2; size++ {
		cases = append(cases, benchCase{series: "trial/long", axis: byThreads, size: size, leastRuns: 5, growthTarget: &exponents{Time: math.Log2(0.6)}})
	}
	var order []int
	opts := Options{Worker: func(ctx context.Context, _ string) *exec.Cmd { return trialWorker(ctx, "trial/long") }}
	rows := opts.measureSeries(t.Context(), cases, func(i int) { order = append(order, i) })
	if got := fmt.Sprint(order[:10]); got != "[0 1 0 1 0 1 0 1 0 1]" {
		t.Errorf("the cases ran in the order %v", order)
	}
	for seconds, want := range map[float64]string{0.55: "threads: met", 0.65: "threads: MISSED"} {
		rows[0].Seconds, rows[1].Seconds = 1, seconds
		if table := (&Report{figures{Growth: fitGrowth(rows)}}).String(); !strings.Contains(table, want) {
			t.Errorf("a ratio of %v gives\n%s", seconds, table)
		}
	}
}

func TestPeersAreCheckedAndStopped(t *testing.T) {
	if row := formatter("other").measure(t.Context(), time.Minute); row.Error == "" {
		t.Errorf("a wrong answer gave %+v", row)
	}
	if row := formatter("package a\n").measure(t.Context(), 0); !row.Unfinished {
		t.Errorf("no time at all gave %+v", row)
	}
}

func TestTheTableSaysWhyAPeerFailed(t *testing.T) {
	r := &Report{figures{Rows: []caseRow{{Name: "trial", Peers: []peerRow{{Name: "PARI", Error: "stack overflow"}}}}}}
	if !strings.Contains(r.String(), "PARI failed at trial: stack overflow") {
		t.Error(r)
	}
}

func TestCaseNamesAreUnique(t *testing.T) {
	seen := map[string]bool{}
	for _, c := range suite() {
		name := c.name()
		if seen[name] {
			t.Errorf("%s occurs twice", name)
		}
		seen[name] = true
	}
}

// lawfulReport has times digits⁴ and 3^loops, and memories digits³ and 2^loops.
func lawfulReport() *Report {
	r := &Report{figures{Version: formatVersion}}
	add := func(series string, along axis, size int, seconds, bytes float64) {
		r.figures.Rows = append(r.figures.Rows, caseRow{
			Name: benchCase{series: series, axis: along, size: size}.name(), Series: series, Axis: string(along), Size: size,
			Measurement: Measurement{seconds, int64(bytes)},
		})
	}
	for _, n := range []float64{100, 300, 1000} {
		add("power", byDigits, int(n), 1e-9*math.Pow(n, 4), n*n*n)
	}
	for _, n := range []float64{5, 6, 8} {
		add("exponential", byLoops, int(n), math.Pow(3, n), megabyte*math.Pow(2, n))
	}
	r.figures.Growth = fitGrowth(r.figures.Rows)
	return r
}

func TestGrowthAndComparison(t *testing.T) {
	now := lawfulReport()
	saved, err := json.Marshal(now)
	if err != nil {
		t.Fatal(err)
	}
	earlier, err := ParseReport(string(saved))
	if err != nil {
		t.Fatal(err)
	}
	earlier.figures.Rows[0].Seconds *= 4
	if matched := now.Compare(earlier); matched != 6 {
		t.Errorf("%d rows were compared", matched)
	}
	for _, phrase := range []string{"digits^4.00", "digits^3.00", "3.00^loops", "2.00^loops", "time 0.25, memory 1.00"} {
		if !strings.Contains(now.String(), phrase) {
			t.Errorf("the table lacks %q:\n%s", phrase, now)
		}
	}
	for _, text := range []string{"Case Time", `{"version": 2}`, "{}"} {
		if _, err := ParseReport(text); !errors.Is(err, graph.ErrInput) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}

func TestPlot(t *testing.T) {
	var picture bytes.Buffer
	if err := lawfulReport().Plot(&picture, "svg"); err != nil || !strings.Contains(picture.String(), ">exponential<") {
		t.Errorf("the SVG plot lacks its legend: %v", err)
	}
	picture.Reset()
	if err := lawfulReport().Plot(&picture, "png"); err != nil {
		t.Fatal(err)
	}
	if _, err := png.Decode(&picture); err != nil {
		t.Error(err)
	}
	if err := new(Report).Plot(&picture, "png"); !errors.Is(err, graph.ErrInput) {
		t.Errorf("an empty report gives %v", err)
	}
}
