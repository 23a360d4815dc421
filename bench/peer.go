package bench

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// A peer is another program that does the same work as a case.
type peer struct {
	name string
	// command is the program and its arguments.
	command []string
	// probe, if set, is a command that succeeds only where the peer is
	// installed. Otherwise it is enough that the program is on PATH.
	probe []string
	// prepare makes the peer's standard input, and the check of its output.
	prepare func(ctx context.Context) (input string, check func(output string) error, err error)
}

func (p peer) installed(ctx context.Context) bool {
	if p.probe != nil {
		return exec.CommandContext(ctx, p.probe[0], p.probe[1:]...).Run() == nil
	}
	_, err := exec.LookPath(p.command[0])
	return err == nil
}

// measure times the peer from its start to its end, giving up after limit.
func (p peer) measure(ctx context.Context, limit time.Duration) peerRow {
	row := peerRow{Name: p.name}
	input, check, err := p.prepare(ctx)
	if err != nil {
		row.Error = err.Error()
		return row
	}
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	cmd := exec.CommandContext(limited, p.command[0], p.command[1:]...)
	cmd.Stdin = strings.NewReader(input)
	start := time.Now()
	output, err := outputOf(cmd)
	row.Seconds = time.Since(start).Seconds()
	if err != nil && limited.Err() != nil {
		row.Unfinished = true
		return row
	}
	if err == nil {
		err = check(string(output))
	}
	if err != nil {
		row.Error = err.Error()
	}
	return row
}

// outputOf runs cmd. If that fails, the error quotes its standard error.
func outputOf(cmd *exec.Cmd) ([]byte, error) {
	var complaint bytes.Buffer
	cmd.Stderr = &complaint
	cmd.WaitDelay = 200 * time.Millisecond
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%w: %.500s", err, bytes.TrimSpace(complaint.Bytes()))
	}
	return output, nil
}

var gpCommand = []string{"gp", "-q", "-f", "--default", "parisizemax=4000000000"}
