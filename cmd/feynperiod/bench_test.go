package main

import (
	"path/filepath"
	"testing"

	"github.com/feynperiod/feynperiod/bench"
)

func TestBenchListsAndMeasures(t *testing.T) {
	execute(t, "bench", "--list", "--long", "--only", "zigzag5").expect(t, exitDone, "numeric/zigzag5/digits=1000\n")
	var m bench.Measurement
	execute(t, "bench", "--case", "exact/zigzag/loops=5").expect(t, exitDone).decode(t, &m)
	if m.Seconds <= 0 || m.PeakBytes <= 0 {
		t.Errorf("got %+v", m)
	}
}

func TestBenchRefusesBeforeItRuns(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing", "run.json")
	execute(t, "bench", "--only", "(").expect(t, exitInput, "--only")
	execute(t, "bench", "--only", "no such case").expect(t, exitInput, "no benchmark is selected")
	execute(t, "bench", "--only", "no such case", "--list").expect(t, exitInput, "no benchmark is selected")
	execute(t, "bench", "--plot", "growth.gif").expect(t, exitInput, ".svg or .png")
	execute(t, "bench", "--compare", missing).expect(t, exitInput, "run.json")
	execute(t, "bench", "--save", missing).expect(t, exitInput, "missing")
}
