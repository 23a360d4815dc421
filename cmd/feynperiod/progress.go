package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	// redrawEvery is also how long a job runs before anything shows, so quick ones do not flicker.
	redrawEvery = 400 * time.Millisecond
	barWidth    = 20
)

// A display keeps a line with the task, the time so far and, where the work tells
// how far it is, a bar with the time left. It is silent unless it writes to a terminal.
type display struct {
	mutex    sync.Mutex
	terminal io.Writer // nil if silent
	started  time.Time

	task        string
	fraction    float64
	taskStarted time.Time
	expectedEnd time.Time

	shown   int  // columns of the line on the terminal
	waiting bool // for input, which the user may be typing
	midLine bool // other output has the line
}

func newDisplay(w io.Writer) *display {
	d := &display{task: "working", started: time.Now(), taskStarted: time.Now()}
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		d.terminal = w
	}
	return d
}

// progress is the [plan.Progress] of all commands.
func (a *app) progress(task string, fraction float64) { a.display.update(task, fraction) }

func (d *display) update(task string, fraction float64) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	now := time.Now()
	if fraction < d.fraction || fraction == 0 {
		d.taskStarted, d.expectedEnd = now, now // A new task needs a new estimate of the time.
	} else if fraction > d.fraction {
		d.expectedEnd = d.taskStarted.Add(time.Duration(float64(now.Sub(d.taskStarted)) / fraction))
	}
	d.task, d.fraction = task, fraction
}

// keepTime draws until the display is closed, so the clock runs within a long step too.
func (d *display) keepTime() {
	for now := range time.Tick(redrawEvery) {
		if !d.draw(now) {
			return
		}
	}
}

// draw reports whether the display is still open.
func (d *display) draw(now time.Time) bool {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.terminal == nil || d.waiting || d.midLine {
		return d.terminal != nil
	}
	clock := " " + now.Sub(d.started).Truncate(time.Second).String()
	if d.fraction > 0 {
		full := min(int(d.fraction*barWidth), barWidth)
		clock = fmt.Sprintf(" %2.0f%% |%s%s|%s", min(100*d.fraction, 99), strings.Repeat("█", full), strings.Repeat(" ", barWidth-full), clock)
	}
	if left := d.expectedEnd.Sub(now).Round(time.Second); left > 0 {
		clock += fmt.Sprint(", about ", left, " left")
	}
	// A line that wraps could not be erased, so the task gives way.
	room, task, tail := d.columns()-1, []rune(d.task), []rune(clock)
	tail = tail[max(len(tail)-room, 0):]
	task = task[:min(len(task), room-len(tail))]
	d.erase()
	d.shown = len(task) + len(tail)
	fmt.Fprint(d.terminal, string(task), string(tail)) // A line that cannot be drawn is no reason to stop the work.
	return true
}

func (d *display) columns() int {
	if file, ok := d.terminal.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			return width
		}
	}
	return 80
}

func (d *display) erase() {
	if d.shown > 0 {
		fmt.Fprint(d.terminal, "\r", strings.Repeat(" ", d.shown), "\r")
		d.shown = 0
	}
}

// close frees the line for good.
func (d *display) close() {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.erase()
	d.terminal = nil
}

func (d *display) setWaiting(waiting bool) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.erase()
	d.waiting = waiting
}

// A sharedWriter and a sharedReader take the terminal from the display while they use it.
type (
	sharedWriter struct {
		display *display
		stream  io.Writer
	}
	sharedReader struct {
		display *display
		stream  io.Reader
	}
)

func (w sharedWriter) Write(p []byte) (int, error) {
	d := w.display
	d.mutex.Lock()
	d.erase()
	d.midLine = true
	d.mutex.Unlock()
	// Ctrl-C must get through while a full pipe blocks this.
	n, err := w.stream.Write(p)
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.midLine = n > 0 && p[n-1] != '\n'
	return n, err
}

func (r sharedReader) Read(p []byte) (int, error) {
	r.display.setWaiting(true)
	defer r.display.setWaiting(false)
	return r.stream.Read(p)
}
