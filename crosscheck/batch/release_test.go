package batch

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/feynperiod/feynperiod/crosscheck"
)

// The first release wrote testdata/release.jsonl, by
//
//	feynperiod census release.txt --digits 15 --search=-1 --estimate --samples 1000 -o release.jsonl
func TestAFileOfTheReleaseGoesOn(t *testing.T) {
	const stored = "testdata/release.jsonl"
	list, errList := os.ReadFile("testdata/release.txt")
	results, errResults := os.ReadFile(stored)
	path := filepath.Join(t.TempDir(), "results")
	if errList != nil || errResults != nil || os.WriteFile(path, results, 0o600) != nil {
		t.Fatal(errList, errResults)
	}
	before, err := Merge([]string{stored})
	if err != nil {
		t.Fatal(err)
	}
	entries, options := mustRead(t, string(list)), Options{Search: -1, Path: path}
	after, lines := mustRun(t, entries, options)
	for i, want := range []Status{Verified, Confirmed, Computed, OutOfReach, Refused} {
		old, r := before.Records[i], after[i]
		if r.Status != want || !reflect.DeepEqual(r.Estimate, old.valuedEstimate()) || old.Status != OutOfReach && !reflect.DeepEqual(r, old) {
			t.Errorf("%+v\nhas become\n%+v", old, r)
		}
	}
	options.Worker = crashingWorker
	if _, again := mustRun(t, entries, options); again != lines {
		t.Errorf("a further run has computed again:\n%s", again)
	}
	for _, paths := range [][]string{{stored, path}, {path, stored}} {
		if merged, err := Merge(paths); err != nil || !reflect.DeepEqual(merged.Records, after) {
			t.Errorf("merging %v gives %+v, %v", paths, merged, err)
		}
	}
}

func TestAFunctionOutOfReachIsEstimatedAtEachPoint(t *testing.T) {
	entries := mustRead(t, "x[1,5] x[2,3] x[2,4]/(x[1,6] x[1,7] x[2,5] x[2,6] x[2,7] x[3,5] x[3,7] x[4,5] x[4,6] x[5,6] x[5,7])", "--at=i", "--at=2+i")
	records, _ := mustRun(t, entries, Options{Search: -1, Estimate: &crosscheck.MonteCarlo{Samples: 1000}})
	if e := records[0].Estimates; len(e) != 2 || e[1].At != "2+i" || e[1].Value == "" || *records[0].Estimate != e[0] {
		t.Errorf("got %+v", records[0])
	}
}
