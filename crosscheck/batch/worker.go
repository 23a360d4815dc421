package batch

// A worker process reads tasks as JSON lines and answers each with a result. It
// lives for many tasks, because the engines keep tables that are dear to build.
// The parent enforces the budget of time by killing it. The budget of memory is
// its GOMEMLIMIT, which crosscheck watches.

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"

	"github.com/feynperiod/feynperiod/graph/planner"
)

// minMemory is about what a worker needs before it has seen a graph.
const minMemory = 16 << 20

// Serve is the work of the program named by [Options.Worker]. It returns when
// its input ends, even in the middle of a graph, so that it cannot outlive the run.
func Serve(ctx context.Context, input io.Reader, output io.Writer) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go func() {
		encoder, relations := json.NewEncoder(output), new(planner.Memory)
		for decoder := json.NewDecoder(input); ; {
			var t task
			if err := decoder.Decode(&t); err != nil {
				stop(err)
				return
			}
			// The next task only comes after the answer to this one.
			go func() {
				if result := t.evaluate(ctx, relations); ctx.Err() == nil {
					if err := encoder.Encode(result); err != nil {
						stop(err)
					}
				}
			}()
		}
	}()
	<-ctx.Done()
	if err := context.Cause(ctx); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

// A worker does one task at a time: in a process if it has a command, else here.
type worker struct {
	command []string
	memory  int64     // of the process
	process *exec.Cmd // nil unless it runs
	tasks   *json.Encoder
	results *json.Decoder
	log     bytes.Buffer
	// relations serve the tasks that are done here.
	relations planner.Memory
}

// evaluate returns an error only if the run cannot go on.
func (w *worker) evaluate(ctx context.Context, t task) (Result, error) {
	used := w.process != nil
	result, err := w.attempt(ctx, t)
	// Tables left by earlier graphs must not count against this one, and a
	// process may have been killed for reasons of its own.
	if err == nil && !result.conclusive() && result.Budget.Time == 0 && (used || result.Status == Failed) {
		return w.attempt(ctx, t)
	}
	return result, err
}

func (w *worker) attempt(parent context.Context, t task) (result Result, err error) {
	ctx := parent
	if t.Budget.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(parent, t.Budget.Time)
		defer cancel()
	}
	if len(w.command) == 0 {
		result = t.evaluate(ctx, &w.relations)
	} else if result, err = w.delegate(ctx, t); err != nil {
		return result, err
	}
	if ctx.Err() != nil {
		result = t.overTime()
	}
	if !result.conclusive() {
		w.stop()
	}
	return result, parent.Err()
}

func (w *worker) delegate(ctx context.Context, t task) (result Result, err error) {
	if w.process == nil {
		if err := w.start(t); err != nil {
			return result, fmt.Errorf("cannot start a worker process: %v", err) //nolint:errorlint // Its path is not the user's.
		}
	}
	process := w.process
	spare := context.AfterFunc(ctx, func() { _ = process.Process.Kill() }) // It may have ended already.
	defer spare()
	if w.tasks.Encode(t) == nil && w.results.Decode(&result) == nil {
		return result, nil
	}
	w.stop()
	lastWords, _, _ := strings.Cut(strings.TrimSpace(w.log.String()), "\n")
	switch {
	case strings.Contains(lastWords, "out of memory"), strings.Contains(lastWords, "fit in memory"):
		return t.overMemory(), nil
	case lastWords == "":
		lastWords = process.ProcessState.String() + "; the system may have run out of memory"
	}
	return Result{Status: Failed, Message: "the worker process ended: " + lastWords}, nil
}

func (w *worker) start(t task) error {
	process := exec.Command(w.command[0], w.command[1:]...)
	process.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", t.Threads), fmt.Sprint("GOMEMLIMIT=", w.memory))
	w.log.Reset()
	process.Stderr = &w.log
	input, err := process.StdinPipe()
	if err != nil {
		return err
	}
	output, err := process.StdoutPipe()
	if err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return err
	}
	w.process, w.tasks, w.results = process, json.NewEncoder(input), json.NewDecoder(output)
	return nil
}

// stop ends the process, if there is one. It holds nothing that needs saving.
func (w *worker) stop() {
	if w.process != nil {
		_ = w.process.Process.Kill()
		_ = w.process.Wait()
		w.process = nil
	}
}
