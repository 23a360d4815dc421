package main

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/feynperiod/feynperiod/crosscheck/batch"
)

func recordsIn(t *testing.T, lines string) (records []batch.Record) {
	t.Helper()
	for line := range strings.Lines(lines) {
		var r batch.Record
		if err := json.Unmarshal([]byte(line), &r); err != nil || r.Format != 1 {
			t.Fatalf("%v in %s", err, line)
		}
		records = append(records, r)
	}
	return records
}

// savedText is empty for a file that does not exist.
func savedText(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}

func TestCensusListsGraphsThatOtherCommandsTake(t *testing.T) {
	for theory, count := range map[string]int{"phi4": 1, "phi3": 2, "yukawa": 12} {
		list := execute(t, "census", "--theory", theory, "--loops", "3", "--list").expect(t, exitDone).stdout
		records := recordsIn(t, list)
		if len(records) != count {
			t.Errorf("%s has %d graphs, want %d", theory, len(records), count)
		}
		executeWithInput(t, records[0].Graph, "plan", "-").expect(t, exitDone)
		if again := executeWithInput(t, list, "census", "-", "--list").expect(t, exitDone); len(recordsIn(t, again.stdout)) != count {
			t.Errorf("the list is read back as\n%s", again.stdout)
		}
	}
}

func TestCensusEndsWithATable(t *testing.T) {
	got := execute(t, "census", "--loops", "5", "--digits", "20").expect(t, exitDone, "441/8*zeta(7)", "36*zeta(3)^2")
	if len(recordsIn(t, got.stdout)) != 2 || !strings.HasPrefix(strings.Join(strings.Fields(got.stderr), " "), "verified 2 disagreeing 0") {
		t.Errorf("got %s%s", got.stdout, got.stderr)
	}
	var table censusObject
	executeWithInput(t, "P3\nKUWooWE_uBKE\nGQzTrg\n", "census", "-", "--digits=20", "--json", "-o", filepath.Join(t.TempDir(), "out")).
		expect(t, exitDone).decode(t, &table)
	if table.Total != 3 || table.Counts[batch.OutOfReach] != 1 || table.Counts[batch.Refused] != 1 || table.Status != "computed" {
		t.Errorf("got %+v", table)
	}
	executeWithInput(t, "EFz_\n", "census", "-", "--theory=phi3", "--digits=20").expect(t, exitDone, `"exact":"1"`)
	executeWithInput(t, "P3\n", "census", "-", "--digits=20", "--output", "-").expect(t, exitDone, `"exact":"6*zeta(3)"`)
	executeWithInput(t, "EFz_\n", "census", "-").expect(t, exitInput, "every graph was refused")
}

func TestCensusMistakes(t *testing.T) {
	for line, phrase := range map[string]string{
		"":                              "either --loops",
		"--loops 5 file":                "either --loops",
		"--loops 40":                    "1 to 12 loops",
		"--loops 5 --theory qed":        "unknown theory",
		"--loops 5 --dim 6":             "no other --dim",
		"--loops 5 --shard 0/4":         "K from 1 to N",
		"--loops 5 --memory-limit lots": "a size such as",
		"--loops 5 --memory-limit 4":    "at least",
		"--loops 5 --time-limit -1s":    "negative",
		"--loops 5 --samples 3":         "samples",
		"--loops 5 --digits 1000000":    "limit",
		"--loops 5 --list -o file":      "redirect",
		"--loops 5 -o .":                "no regular file",
		"--loops 5 -o no/such/file":     "no/such/file",
		"no-such-file":                  "no-such-file",
		"slurm --loops 5 --shards 0":    "shards",
		"slurm -":                       "standard input",
		"merge no-such-file":            "no-such-file",
	} {
		t.Run(line, func(t *testing.T) { execute(t, strings.Fields("census "+line)...).expect(t, exitInput, phrase) })
	}
}

var smallCensus = []string{"census", "--theory=phi3", "--loops=4", "--digits=20"}

func TestCensusSurvivesKillsAtRandomMoments(t *testing.T) {
	start := time.Now()
	want := execute(t, smallCensus...).expect(t, exitDone).stdout
	unbroken := time.Since(start)
	path := filepath.Join(t.TempDir(), "results.jsonl")
	r, kills := rand.New(rand.NewPCG(1, 1)), 0
	// The runs get longer and longer, so that one comes to its end on any machine.
	for life, finished := unbroken/10, false; !finished; life += life / 3 {
		program := exec.Command(os.Args[0], append(smallCensus, "--output", path, "--threads", strconv.Itoa(1+r.IntN(3)))...)
		if err := program.Start(); err != nil {
			t.Fatal(err)
		}
		timer := time.AfterFunc(time.Duration(r.Int64N(int64(life))), func() { _ = program.Process.Kill() })
		err := program.Wait()
		if finished = err == nil; timer.Stop() && !finished {
			t.Fatalf("the run fails by itself after %d kills: %v", kills, err)
		} else if !finished {
			kills++
		}
	}
	if got := savedText(path); got != want || kills == 0 {
		t.Errorf("after %d kills the results are\n%s\nand not\n%s", kills, got, want)
	}
}

// A limit on the size of files fails a write halfway, just as a full disk does.
func TestCensusSurvivesAFullDisk(t *testing.T) {
	requireProgram(t, "sh")
	path := filepath.Join(t.TempDir(), "results.jsonl")
	args := slices.Concat(smallCensus, []string{"--output", path})
	limited := exec.Command("sh", append([]string{"-c", `ulimit -f 2 && exec "$@"`, "sh", os.Args[0]}, args...)...)
	output, _ := limited.CombinedOutput()
	if limited.ProcessState.ExitCode() != exitFault || !strings.Contains(string(output), "the same command will go on") {
		t.Fatalf("%v: %s", limited.ProcessState, output)
	}
	execute(t, args...).expect(t, exitDone, "results already")
	if got, want := savedText(path), execute(t, smallCensus...).stdout; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestSlurmScriptKeepsTextAsText(t *testing.T) {
	requireProgram(t, "sh")
	t.Chdir(t.TempDir())
	const awkward = "it's \"$(touch x)\" `touch y`; %j *\n#SBATCH --array=9"
	if err := os.WriteFile(awkward, []byte("P3\nP4\nKUWooWE_uBKE\n"), 0o600); err != nil {
		t.Skip("this file system has no such names:", err)
	}
	folder := awkward + " results"
	script := execute(t, "census", "slurm", awkward, "--names", awkward, "--dir", folder, "--shards=2", "--digits=20").expect(t, exitDone).stdout
	merge := []string{"census", "merge"}
	for _, task := range []string{"1", "2"} {
		shell := exec.Command("sh", "-c", script)
		shell.Env = append(os.Environ(), "SLURM_ARRAY_TASK_ID="+task)
		if output, err := shell.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s\n%s", err, output, script)
		}
		merge = append(merge, filepath.Join(folder, "shard-"+task+".jsonl"))
	}
	if files, _ := os.ReadDir("."); len(files) != 2 {
		t.Errorf("the script has left %v", files)
	}
	execute(t, merge[:3]...).expect(t, exitNegative, "missing: 1 of 3")
	if got, want := execute(t, merge...).expect(t, exitDone).stdout, execute(t, "census", awkward, "--digits=20").stdout; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
