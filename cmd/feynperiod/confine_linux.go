package main

// Under ulimit -v or -d an allocation can fail, and Go cannot recover from that. The
// engines foretell or watch their memory, but no forecast covers every command. So
// under such a limit the work is done by a child, whose last words become a refusal.

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"runtime"
	"syscall"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
)

// stderrVariable tells the child that its messages go to the descriptor 3. The
// runtime's own go to 2, and so to the parent.
const stderrVariable = "FEYNPERIOD_CONFINED"

var allocationFailed = regexp.MustCompile(`out of memory|(?i:cannot allocate)|pthread_create failed|failed to (create new OS thread|reserve|allocate)`)

// runConfined reports false if this process is to do the work itself.
func runConfined() (code int, done bool) {
	if os.Getenv(stderrVariable) != "" {
		os.Stderr = os.NewFile(3, "stderr")
		syscall.CloseOnExec(3)
		_ = os.Unsetenv(stderrVariable) // It fails only for a faulty name.
		return 0, false
	}
	program, err := os.Executable()
	if err != nil || !isLimited(syscall.RLIMIT_AS) && !isLimited(syscall.RLIMIT_DATA) {
		return 0, false
	}
	var lastWords bytes.Buffer
	child := exec.Command(program, os.Args[1:]...)
	// The C library would map 64 MiB for each thread.
	child.Env = append(os.Environ(), stderrVariable+"=1", "MALLOC_ARENA_MAX=1")
	child.Stdin, child.Stdout, child.Stderr, child.ExtraFiles = os.Stdin, os.Stdout, &lastWords, []*os.File{os.Stderr}
	// The child is killed when the thread that started it ends.
	runtime.LockOSThread()
	child.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	if child.Start() != nil {
		return 0, false
	}
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		for s := range signals {
			_ = child.Process.Signal(s) // It may have ended already.
		}
	}()
	if err := child.Wait(); err != nil && allocationFailed.Match(lastWords.Bytes()) {
		a := app{stdout: os.Stdout, stderr: os.Stderr}
		return a.finish(graph.Inputf("%w: it has outgrown the limit of ulimit -v or -d", crosscheck.ErrMemory), wantsJSON(os.Args[1:])), true
	}
	fmt.Fprint(os.Stderr, &lastWords)
	if status, ok := child.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return 128 + int(status.Signal()), true
	}
	return child.ProcessState.ExitCode(), true
}

func isLimited(resource int) bool {
	var limit syscall.Rlimit
	return syscall.Getrlimit(resource, &limit) == nil && limit.Cur != math.MaxUint64
}
