package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"
)

const checkout = "../.."

// asProgram makes the test binary act as the program. All processes that the
// tests start inherit it, the workers of a census among them.
const asProgram = "FEYNPERIOD_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" && !slices.Contains(os.Args, "-test.fuzzworker") {
		main()
	}
	if err := os.Setenv(asProgram, "1"); err != nil {
		panic(err)
	}
	m.Run()
}

func requireProgram(t *testing.T, names ...string) {
	t.Helper()
	for _, name := range names {
		if _, err := exec.LookPath(name); err != nil {
			t.Skip(name, "is not installed")
		}
	}
}

func skipUnlessLong(t *testing.T, programs ...string) {
	t.Helper()
	if os.Getenv("FEYNPERIOD_LONG") != "1" {
		t.Skip("set FEYNPERIOD_LONG=1")
	}
	requireProgram(t, programs...)
}

// An outcome is what one command line did.
type outcome struct {
	code           int
	stdout, stderr string
}

// execute runs a command line in this process.
func execute(t *testing.T, args ...string) outcome {
	t.Helper()
	return executeWithInput(t, "", args...)
}

func executeWithInput(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	code := run(t.Context(), args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

// expect checks the exit code, and that each phrase occurs in one of the streams.
func (o outcome) expect(t *testing.T, code int, phrases ...string) outcome {
	t.Helper()
	if o.code != code {
		t.Fatalf("exit code %d, want %d\n%s%s", o.code, code, o.stdout, o.stderr)
	}
	for _, phrase := range phrases {
		if !strings.Contains(o.stdout+o.stderr, phrase) {
			t.Errorf("the output lacks %q:\n%s%s", phrase, o.stdout, o.stderr)
		}
	}
	return o
}

// decode reads standard output, which must be a single JSON value.
func (o outcome) decode(t *testing.T, object any) {
	t.Helper()
	if err := json.Unmarshal([]byte(o.stdout), object); err != nil {
		t.Fatalf("%v in\n%s", err, o.stdout)
	}
}

func TestMistakesOnTheCommandLine(t *testing.T) {
	for line, phrase := range map[string]string{
		"--digts 30":     "did you mean --digits?",
		"-digits 30":     "did you mean --digits?",
		"--dimension=6":  "did you mean --dim?",
		"--frobnicate":   "see feynperiod --help",
		"--digits many":  "must be an integer",
		"--digits 0":     "at least 1",
		"--threads -1":   "--threads must be",
		"frobnicate":     `unknown command "frobnicate"`,
		"--no-cache --x": "unknown flag",
	} {
		t.Run(line, func(t *testing.T) {
			args := strings.Fields(line)
			if got := execute(t, args...).expect(t, exitInput, phrase); got.stdout != "" {
				t.Errorf("standard output has %q", got.stdout)
			}
			var object struct{ Status, Message string }
			execute(t, append(args, "--json")...).expect(t, exitInput).decode(t, &object)
			if object.Status != "error" || !strings.Contains(object.Message, phrase) {
				t.Errorf("the JSON object is %+v", object)
			}
		})
	}
}

func TestMistypedCommand(t *testing.T) {
	execute(t, "plna", "P3").expect(t, exitInput, "did you mean plan or plot?")
	execute(t, "verfy", "P3").expect(t, exitInput, "did you mean verify?")
	execute(t, "plan").expect(t, exitInput, "usage: feynperiod plan GRAPH")
	execute(t, "plan", "0", "1,", "1", "2").expect(t, exitInput, "not 4", "in quotes")
	execute(t, "bench", "all").expect(t, exitInput, "no argument")
}

func TestVersionAndCompletion(t *testing.T) {
	execute(t, "--version").expect(t, exitDone, "feynperiod version ")
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		execute(t, "completion", shell).expect(t, exitDone, "feynperiod")
	}
	execute(t, "verify", "--help").expect(t, exitDone, "Examples:", "--json  ")
	execute(t, "__complete", "--dig").expect(t, exitDone, "--digits")
}

func TestEveryCommandHasAnExample(t *testing.T) {
	var check func(*cobra.Command)
	check = func(cmd *cobra.Command) {
		if !cmd.Hidden && (cmd.Short == "" || !strings.Contains(cmd.Example, cmd.CommandPath())) {
			t.Errorf("%s lacks a summary or an example", cmd.CommandPath())
		}
		for _, child := range cmd.Commands() {
			check(child)
		}
	}
	check(new(app).newRoot())
}

func TestNegativeArgumentsAreNotFlags(t *testing.T) {
	for _, argument := range []string{"-1.5", "-.5", "-pi^2/6", "-zeta(3)", "-(1+2)", "-z5z3"} {
		var a app
		var got []string
		root := a.newRoot()
		root.AddCommand(&cobra.Command{Use: "echo", Run: func(_ *cobra.Command, args []string) { got = args }})
		root.SetArgs(protectNegatives(root, []string{"echo", "--json", argument, "--order", "-2"}))
		if err := root.Execute(); err != nil || !slices.Equal(got, []string{argument}) || a.order != -2 {
			t.Errorf("%s gives the arguments %q, the order %d and the error %v", argument, got, a.order, err)
		}
	}
}

func TestPanicBecomesAnError(t *testing.T) {
	err := supervise(t.Context(), func() error { panic("index out of range") })
	if exitCode(err) != exitFault || !strings.Contains(err.Error(), "index out of range") {
		t.Errorf("got %v", err)
	}
}

func TestInterruptionAbandonsDeafWork(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	err := supervise(ctx, func() error {
		interrupt()
		<-t.Context().Done()
		return nil
	})
	if !errors.Is(err, context.Canceled) || exitCode(err) != exitInterrupted {
		t.Errorf("got %v", err)
	}
}

func TestProgressShowsOnlyOnATerminal(t *testing.T) {
	var screen bytes.Buffer
	newDisplay(&screen).update("appending", 0.5)
	if screen.Len() > 0 {
		t.Errorf("a pipe got %q", &screen)
	}
	d := &display{terminal: &screen, task: "working", started: time.Now()}
	d.update("appending", 0.5)
	for _, elapsed := range []time.Duration{3 * time.Second, 7 * time.Second} {
		if d.draw(d.started.Add(elapsed)); !strings.Contains(screen.String(), "appending") || !strings.Contains(screen.String(), " "+elapsed.String()) {
			t.Errorf("after %v without an update the terminal got %q", elapsed, &screen)
		}
	}
	if _, err := (sharedWriter{d, &screen}).Write([]byte("done\n")); err != nil || !strings.HasSuffix(screen.String(), " \rdone\n") {
		t.Errorf("the bar stays on the terminal: %q, %v", &screen, err)
	}
}
