package bench

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/feynperiod/feynperiod/graph"
)

// A Measurement is the cost of one run of a case.
type Measurement struct {
	Seconds   float64 `json:"seconds"`
	PeakBytes int64   `json:"peak_bytes"`
}

// Measure runs the named case once, in this process, and checks its result.
// The run is cold, and the peak memory its own, only if the process is new. An
// unknown name is a [graph.ErrInput], and a wrong result is an error too.
func Measure(ctx context.Context, name string, threads int) (Measurement, error) {
	cases := suite()
	i := slices.IndexFunc(cases, func(c benchCase) bool { return c.name() == name })
	if i < 0 {
		return Measurement{}, graph.Inputf("there is no benchmark %q", name)
	}
	return cases[i].measure(ctx, threads)
}

func (c benchCase) measure(ctx context.Context, threads int) (Measurement, error) {
	w, restore, err := c.setUp(ctx, threads)
	defer restore()
	if err != nil {
		return Measurement{}, err
	}
	start := time.Now()
	if err := w.run(ctx); err != nil {
		return Measurement{}, err
	}
	m := Measurement{time.Since(start).Seconds() / float64(max(w.operations, 1)), peakMemory()}
	if err := w.check(ctx); err != nil {
		return Measurement{}, fmt.Errorf("wrong result: %w", err)
	}
	return m, nil
}

// setUp prepares the work and, until restore is called, holds the whole process
// to the threads of the case, so that the garbage collector gets no free core.
func (c benchCase) setUp(ctx context.Context, threads int) (w work, restore func(), err error) {
	if c.threads > 0 {
		threads = c.threads
	}
	before := runtime.GOMAXPROCS(threads)
	w, err = c.prepare(ctx, threads)
	return w, func() { runtime.GOMAXPROCS(before) }, err
}

// peakMemory is the largest resident size of this process so far. Where the
// system does not tell, it is what the Go runtime has asked of the system.
func peakMemory() int64 {
	var kilobytes int64
	if _, err := fmt.Sscan(procField("/proc/self/status", "VmHWM"), &kilobytes); err == nil {
		return kilobytes << 10
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.Sys)
}

// procField reads a "key: value" line of a file in Linux's /proc, or nothing.
func procField(path, key string) string {
	text, _ := os.ReadFile(path)
	for line := range strings.Lines(string(text)) {
		if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == key {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
