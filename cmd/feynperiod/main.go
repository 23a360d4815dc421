// Feynperiod computes massless Feynman periods exactly and, by an independent
// method, to many digits, and checks the two results against each other.
//
// Usage:
//
//	feynperiod verify zigzag:7
//	feynperiod help
//
// This package holds flags and printing only. The library starts at package
// [github.com/feynperiod/feynperiod/crosscheck].
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/feynperiod/feynperiod/crosscheck"
)

// interruptGrace is how long a command may take to wind up after Ctrl-C.
const interruptGrace = 700 * time.Millisecond

// ballastBytes are allocated and never touched. The exact engine keeps little and
// discards much, and over a tiny heap the collector would run all the time.
const ballastBytes = 16 << 20

func main() {
	if code, done := runConfined(); done {
		os.Exit(code)
	}
	// Near the limit, collecting garbage early is better than being killed.
	limit := crosscheck.MemoryLimit()
	debug.SetMemoryLimit(limit / 10 * 9)
	ballast := make([]byte, min(ballastBytes, limit/64))
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	code := run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	runtime.KeepAlive(ballast)
	os.Exit(code)
}

// run executes one command line and returns its exit code.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	d := newDisplay(stderr)
	a := &app{stdin: sharedReader{d, stdin}, stdout: sharedWriter{d, stdout}, stderr: sharedWriter{d, stderr}, display: d}
	a.stdinFile, _ = stdin.(*os.File)
	go d.keepTime()
	root := a.newRoot()
	root.SetArgs(protectNegatives(root, args))
	err := supervise(ctx, func() error { return root.ExecuteContext(ctx) })
	a.display.close()
	return a.finish(err, wantsJSON(args))
}

// supervise turns a panic of work into an error, and abandons work that does
// not heed an interruption, such as a read from a terminal.
func supervise(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- fmt.Errorf("internal fault, please report it: %v\n%s", cause, debug.Stack())
			}
		}()
		done <- work()
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(interruptGrace):
		return ctx.Err()
	}
}
