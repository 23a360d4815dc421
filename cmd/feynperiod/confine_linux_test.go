package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestLimitsOfTheShellRefuse(t *testing.T) {
	for _, c := range []struct {
		limit, line, phrase string
		code                int
	}{
		{"-v 2000000", "numeric P6,4 --digits 500", "needs about", exitInput},
		{"-v 1750000", "estimate wheel:13 --external 1,3 --json", `"status":"error"`, exitInput},
		{"-v 4000000", "verify P3 --digits 20", "verified", exitDone},
	} {
		shell := exec.CommandContext(t.Context(), "sh", "-c", "ulimit "+c.limit+` && MALLOC_ARENA_MAX=1 exec "$0" `+c.line, os.Args[0])
		output, _ := shell.CombinedOutput()
		outcome{code: shell.ProcessState.ExitCode(), stdout: string(output)}.expect(t, c.code, c.phrase)
		if strings.Contains(string(output), "goroutine") {
			t.Errorf("%s crashed:\n%.300s", c.line, output)
		}
	}
}
