package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/pslq"
)

const (
	exitDone        = 0
	exitNegative    = 1
	exitInput       = 2
	exitOutOfReach  = 3
	exitFault       = 4
	exitInterrupted = 130
)

// errNegative ends a command that has printed its answer, when that answer is
// no: the results disagree, or there is no relation.
var errNegative = errors.New("the answer is no")

// print writes the answer of a command: object under --json, and text otherwise.
func (a *app) print(object any, text string) error {
	a.answered.Store(true)
	if a.json {
		return writeJSON(a.stdout, object)
	}
	_, err := io.WriteString(a.stdout, text)
	return err
}

func writeJSON(w io.Writer, object any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(object)
}

// note tells the user something that is no part of the answer.
func (a *app) note(sentences ...string) {
	for _, sentence := range sentences {
		fmt.Fprintln(a.stderr, "note:", sentence)
	}
}

// finish reports the error of a command, if any, and returns the exit code.
func (a *app) finish(err error, asJSON bool) int {
	code := exitCode(err)
	if code == exitDone || code == exitNegative {
		return code
	}
	message := err.Error()
	if code == exitInterrupted {
		message = "interrupted"
	}
	fmt.Fprintln(a.stderr, "feynperiod:", message)
	if asJSON && !a.answered.Load() {
		// If standard output is broken too, the message above has to do.
		_ = writeJSON(a.stdout, struct {
			Status  string `json:"status"`
			Message string `json:"message"`
		}{"error", message})
	}
	return code
}

func exitCode(err error) int {
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errNegative):
		return exitNegative
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case errors.Is(err, graph.ErrOutOfReach):
		return exitOutOfReach
	case errors.Is(err, graph.ErrInput), errors.Is(err, pslq.ErrInput), isBadPath(err):
		return exitInput
	}
	return exitFault
}

// isBadPath tells a file that cannot be opened from, say, a full disk.
func isBadPath(err error) bool {
	failure, ok := errors.AsType[*fs.PathError](err)
	return ok && failure.Op != "write" && failure.Op != "sync"
}
