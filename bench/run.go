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

	"golang.org/x/sys/cpu"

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
	// Threads is what Worker allows a case, for the report; 0 is all cores.
	Threads int
	// Progress may be nil.
	Progress plan.Progress
}

const (
	// A case is run up to usualRuns times, until it has taken enoughTime in all.
	usualRuns  = 3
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
	report := &Report{figures{Status: statusComputed, Version: formatVersion, Machine: thisMachine(), Threads: opts.Threads}}
	for done := 0; done < len(cases); {
		count := 1
		for done+count < len(cases) && cases[done+count].series == cases[done].series {
			count++
		}
		rows := opts.measureSeries(ctx, cases[done:done+count], func(i int) {
			if opts.Progress != nil {
				opts.Progress(cases[done+i].name(), float64(done)/float64(len(cases)))
			}
		})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		report.figures.Rows, done = append(report.figures.Rows, rows...), done+count
	}
	if slices.ContainsFunc(report.figures.Rows, func(row caseRow) bool { return row.Error != "" }) {
		report.figures.Status = statusFailed
	}
	report.figures.Growth = fitGrowth(report.figures.Rows)
	return report, nil
}

// measureSeries lets the cases take turns, so that a slow spell of the machine does
// not fall on one of them and bend the growth.
func (opts Options) measureSeries(ctx context.Context, cases []benchCase, announce func(i int)) []caseRow {
	trials := make([]trial, len(cases))
	for unfinished := true; unfinished && ctx.Err() == nil; {
		unfinished = false
		for i, c := range cases {
			if trials[i].wantsRun(c) {
				announce(i)
				trials[i].run(opts.Worker(ctx, c.name()))
				unfinished = true
			}
		}
	}
	rows := make([]caseRow, len(cases))
	for i, c := range cases {
		rows[i] = caseRow{
			Name: c.name(), Series: c.series, Axis: string(c.axis), Size: c.size,
			TargetSeconds: c.targetTime.Seconds(), TargetBytes: c.targetMemory, growthTarget: c.growthTarget,
		}
		if err := cmp.Or(trials[i].err, ctx.Err()); err != nil {
			rows[i].Error = err.Error()
			continue
		}
		announce(i)
		rows[i].Measurement = trials[i].median()
		rows[i].Peers = opts.measurePeers(ctx, c, rows[i].Seconds)
	}
	return rows
}

// A trial collects the runs of one case.
type trial struct {
	runs  []Measurement
	spent time.Duration
	err   error
}

func (t *trial) wantsRun(c benchCase) bool {
	return t.err == nil && (len(t.runs) < c.leastRuns || len(t.runs) < usualRuns && t.spent < enoughTime)
}

func (t *trial) run(worker *exec.Cmd) {
	start := time.Now()
	output, err := outputOf(worker)
	var m Measurement
	if err == nil {
		err = json.Unmarshal(output, &m)
	}
	t.runs, t.spent, t.err = append(t.runs, m), t.spent+time.Since(start), err
}

func (t *trial) median() Measurement {
	slices.SortFunc(t.runs, func(a, b Measurement) int { return cmp.Compare(a.Seconds, b.Seconds) })
	return t.runs[len(t.runs)/2]
}

func (opts Options) measurePeers(ctx context.Context, c benchCase, seconds float64) []peerRow {
	limit := peerLimit
	if c.long {
		limit = longPeerLimit
	}
	var rows []peerRow
	for _, p := range c.peers {
		if !opts.SkipPeers && p.installed(ctx) {
			row := p.measure(ctx, limit)
			row.Ratio = ratio(row.Seconds, seconds)
			rows = append(rows, row)
		}
	}
	return rows
}

func thisMachine() machine {
	return machine{
		Processor: cmp.Or(procField("/proc/cpuinfo", "model name"), "unknown processor"),
		Vectors:   vectorUnit(),
		Cores:     runtime.GOMAXPROCS(0),
		System:    runtime.GOOS + "/" + runtime.GOARCH,
		Go:        runtime.Version(),
	}
}

// vectorUnit names the instructions that decide which kernels run.
func vectorUnit() string {
	switch {
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA:
		return "AVX-512 IFMA"
	case cpu.X86.HasAVX2 && cpu.X86.HasFMA:
		return "AVX2"
	}
	return ""
}

// ratio is a/b, or 0 if b was too small for the clock.
func ratio(a, b float64) float64 {
	if b <= 0 {
		return 0
	}
	return a / b
}
