package batch

import (
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"
)

func TestWorkersShareTheMemory(t *testing.T) {
	// This worker logs its limit, and runs out of memory below 500 MB.
	const script = `echo $GOMEMLIMIT >>"$1"; [ $GOMEMLIMIT -gt 500000000 ] && exec "$0" serve; echo out of memory >&2`
	if _, err := os.Stat("/bin/sh"); err != nil {
		t.Skip(err)
	}
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(656 << 20))
	log := filepath.Join(t.TempDir(), "log")
	records, _ := mustRun(t, mustRead(t, "P3\nP4"), Options{Threads: 2, Worker: []string{"/bin/sh", "-c", script, os.Args[0], log}})
	limits, _ := os.ReadFile(log)
	// Twice 304 MiB, then 624 MiB.
	if got := strings.Join(strings.Fields(string(limits)), " "); got != "318767104 318767104 654311424" {
		t.Errorf("the limits were %s", got)
	}
	for _, r := range records {
		if r.Status != Verified {
			t.Errorf("%s is %s", r.Name, r.Status)
		}
	}
}
