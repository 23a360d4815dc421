package bench

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"time"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
)

// Options choose the cases and say how to run them.
type Options struct {
	// Only selects cases by name; nil selects all.
	Only *regexp.Regexp
	// Long adds the cases that take from many seconds to many minutes.
	Long bool
	// SkipPeers leaves other programs out.
	SkipPeers bool
	// Worker returns a command that calls [Measure] for the named case in a new
	// process and prints the [Measurement] as JSON.
	Worker func(ctx context.Context, name string) *exec.Cmd
	// Progress may be nil.
	Progress plan.Progress
}

const (
	// A case is run up to maxRuns times, until it has taken enoughTime in all.
	maxRuns    = 3
	enoughTime = time.Second

	peerLimit     = 30 * time.Second
	longPeerLimit = 10 * time.Minute
)

// Names lists the cases that the options select. To select none is a [graph.ErrInput].
func Names(opts Options) ([]string, error) {
	cases, err := opts.cases()
	var names []string
	for _, c := range cases {
		names = append(names, c.name())
	}
	return names, err
}

func (opts Options) cases() ([]benchCase, error) {
	cases := slices.DeleteFunc(suite(), func(c benchCase) bool {
		return c.long && !opts.Long || opts.Only != nil && !opts.Only.MatchString(c.name())
	})
	if len(cases) == 0 {
		return nil, graph.Inputf("no benchmark is selected; --list without --only shows them, and --long adds more")
	}
	return cases, nil
}

// Run measures the selected cases, one at a time and each in new processes. A
// case that fails does not end the run: the report holds its error. To select no
// case is a [graph.ErrInput].
func Run(ctx context.Context, opts Options) (*Report, error) {
	cases, err := opts.cases()
	if err != nil {
		return nil, err
	}
	if opts.Worker == nil {
		return nil, errors.New("bench: Options.Worker is not set")
	}
	report := &Report{figures{Status: statusComputed, Version: formatVersion, Machine: thisMachine()}}
	for i, c := range cases {
		if opts.Progress != nil {
			opts.Progress(c.name(), float64(i)/float64(len(cases)))
		}
		row := opts.row(ctx, c)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if row.Error != "" {
			report.figures.Status = statusFailed
		}
		report.figures.Rows = append(report.figures.Rows, row)
	}
	report.figures.Growth = fitGrowth(report.figures.Rows)
	return report, nil
}

func (opts Options) row(ctx context.Context, c benchCase) caseRow {
	row := caseRow{
		Name: c.name(), Series: c.series, Axis: string(c.axis), Size: c.size,
		TargetSeconds: c.targetTime.Seconds(), TargetBytes: c.targetMemory,
	}
	var err error
	if row.Measurement, err = opts.medianRun(ctx, c); err != nil {
		row.Error = err.Error()
		return row
	}
	limit := peerLimit
	if c.long {
		limit = longPeerLimit
	}
	for _, p := range c.peers {
		if !opts.SkipPeers && p.installed(ctx) {
			result := p.measure(ctx, limit)
			result.Ratio = ratio(result.Seconds, row.Seconds)
			row.Peers = append(row.Peers, result)
		}
	}
	return row
}

func (opts Options) medianRun(ctx context.Context, c benchCase) (Measurement, error) {
	var runs []Measurement
	for start := time.Now(); len(runs) < maxRuns && time.Since(start) < enoughTime; {
		output, err := outputOf(opts.Worker(ctx, c.name()))
		if err != nil {
			return Measurement{}, err
		}
		var m Measurement
		if err := json.Unmarshal(output, &m); err != nil {
			return Measurement{}, err
		}
		runs = append(runs, m)
	}
	slices.SortFunc(runs, func(a, b Measurement) int { return cmp.Compare(a.Seconds, b.Seconds) })
	return runs[len(runs)/2], nil
}

func thisMachine() machine {
	return machine{
		Processor: cmp.Or(procField("/proc/cpuinfo", "model name"), "unknown processor"),
		Cores:     runtime.GOMAXPROCS(0),
		System:    runtime.GOOS + "/" + runtime.GOARCH,
		Go:        runtime.Version(),
	}
}

// ratio is a/b, or 0 if b was too small for the clock.
func ratio(a, b float64) float64 {
	if b <= 0 {
		return 0
	}
	return a / b
}
