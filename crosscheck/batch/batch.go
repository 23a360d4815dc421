// Package batch verifies many graphs: a census or a user's list. Results are JSON
// lines that are saved as they come, so that a run survives its own end, and can
// be spread over the tasks of a Slurm job array and merged.
package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
)

// Options say how to run a batch. The zero value verifies all graphs to 100
// digits in this process, on all cores, and keeps nothing but the summary.
type Options struct {
	// Digits and Search are those of [crosscheck.Options].
	Digits, Search int
	// Estimate, if not nil, asks for Monte Carlo on the graphs that are out of reach.
	Estimate *crosscheck.MonteCarlo
	// Budget applies to each graph.
	Budget Budget
	// Shard is the part of the entries that this run does.
	Shard Shard

	// Path names a file of results. What it holds already is not computed again.
	Path string
	// Emit, if not nil, receives the records in the order of the entries.
	Emit func(Record) error

	// Threads is the number of graphs in work at once; 0 is one for each core.
	Threads int
	// Worker is the command line of a program that calls [Serve]. With it each
	// thread has a process of its own, whose crash is merely recorded. A budget
	// of memory needs it.
	Worker []string
	// Progress and Warn may be nil.
	Progress plan.Progress
	Warn     func(sentence string)
}

// A Budget bounds the work on one graph. Zero is no bound.
type Budget struct {
	Time   time.Duration `json:"nanoseconds,omitempty"`
	Memory int64         `json:"bytes,omitempty"`
}

// A Shard is every Count-th entry from the Number-th on, counted from 1. The
// zero value is all entries.
type Shard struct{ Number, Count int }

// ParseShard reads a shard such as "3/8". Other text is a [graph.ErrInput].
func ParseShard(text string) (Shard, error) {
	number, count, _ := strings.Cut(text, "/")
	k, errK := strconv.Atoi(number)
	n, errN := strconv.Atoi(count)
	if errK != nil || errN != nil || k < 1 || k > n {
		return Shard{}, graph.Inputf("a shard is K/N with K from 1 to N, such as 3/8, not %q", text)
	}
	return Shard{k, n}, nil
}

// List returns the records of the shard as they are before any work: without a status.
func (s Shard) List(entries []Entry) []Record {
	var records []Record
	for i, entry := range entries {
		if s.Count < 1 || i%s.Count == s.Number-1 {
			records = append(records, Record{Format: formatVersion, Index: i + 1, Total: len(entries), Entry: entry})
		}
	}
	return records
}

// Check refuses, as a [graph.ErrInput], options that no graph could be run with.
// [Run] does so too, but only once the entries have been made.
func (o Options) Check() error {
	switch {
	case o.Budget.Time < 0 || o.Budget.Memory < 0:
		return graph.Inputf("a budget cannot be negative")
	case o.Budget.Memory > 0 && o.Budget.Memory < minMemory:
		return graph.Inputf("a budget of memory must be at least %s", sizeText(minMemory))
	case o.Budget.Memory > 0 && len(o.Worker) == 0:
		return graph.Inputf("a budget of memory needs worker processes")
	case o.Shard != Shard{} && (o.Shard.Number < 1 || o.Shard.Number > o.Shard.Count):
		return graph.Inputf("there is no shard %d of %d; they count from 1", o.Shard.Number, o.Shard.Count)
	case o.Digits < 0 || o.Digits > crosscheck.MaxDigits:
		return graph.Inputf("the number of digits must be from 1 to the limit of %d, not %d", crosscheck.MaxDigits, o.Digits)
	}
	return checkSamples(o.Estimate)
}

// Run verifies the entries. What goes wrong with one graph is part of its
// record; an error means that the run as a whole has stopped. The records do not
// depend on Threads, Worker or Shard, unless a graph comes close to its budget.
func Run(ctx context.Context, entries []Entry, options Options) (summary Summary, err error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	r := &run{Options: options.withDefaults(), records: options.Shard.List(entries), summary: Summary{}, earlier: map[int]Result{}}
	r.id = fingerprint(entries, r.Digits, r.Search)
	if r.Path == "" {
		return r.summary, r.compute(ctx)
	}
	if r.store, err = openStore(r.Path, r.id, r.Warn); err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, r.store.close()) }()
	if err := r.compute(ctx); err != nil {
		return nil, err
	}
	return r.summary, r.store.tidy()
}

func (o Options) withDefaults() Options {
	o.Digits = cmp.Or(o.Digits, crosscheck.DefaultDigits)
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	if o.Emit == nil {
		o.Emit = func(Record) error { return nil }
	}
	if o.Progress == nil {
		o.Progress = func(string, float64) {}
	}
	if o.Warn == nil {
		o.Warn = func(string) {}
	}
	return o
}

type run struct {
	Options
	id      string
	store   *store         // nil without a file
	earlier map[int]Result // saved results that are tried again, by their position

	mutex   sync.Mutex
	records []Record // those without a status are still to do
	emitted int
	done    int
	summary Summary
}

// compute does the open records. Worker processes share the memory that there is,
// and a graph that outgrows its share is done last, alone.
func (r *run) compute(ctx context.Context) error {
	open := r.resume()
	if err := r.flush(); err != nil {
		return err
	}
	workers, limit := min(r.Threads, len(open)), crosscheck.MemoryLimit()
	if len(r.Worker) == 0 {
		return r.pass(ctx, open, workers, 0)
	}
	// Each process holds some memory outside its heap, and so does this one.
	workers = min(workers, int(max(limit/(4*minMemory), 1)))
	share := func(workers int) int64 { return max((limit-minMemory)/int64(workers)-minMemory, minMemory) }
	if workers > 1 {
		if err := r.pass(ctx, open, workers, share(workers)); err != nil {
			return err
		}
		open = slices.DeleteFunc(open, func(i int) bool { return r.records[i].Status != "" })
	}
	return r.pass(ctx, open, min(len(open), 1), share(1))
}

// pass lets the workers take the open records in order.
func (r *run) pass(ctx context.Context, open []int, workers int, share int64) error {
	queue := make(chan int, len(open))
	for _, i := range open {
		queue <- i
	}
	close(queue)
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			if err := r.work(ctx, queue, workers, share); err != nil {
				stop(err)
			}
		})
	}
	group.Wait()
	return context.Cause(ctx)
}

// resume takes over the saved records that still stand, and lists the others.
func (r *run) resume() (open []int) {
	for i := range r.records {
		r.records[i].Run = r.id
		if saved, ok := r.store.lookup(r.records[i].Index); ok && saved.Graph == r.records[i].Graph {
			if saved.standsUnder(r.Options) {
				r.records[i] = saved
				r.done++
				continue
			}
			r.earlier[i] = saved.Result
		}
		open = append(open, i)
	}
	if r.done > 0 {
		r.Warn(fmt.Sprintf("%s holds %d of the %d results already", r.Path, r.done, len(r.records)))
	}
	return open
}

func (r *run) work(ctx context.Context, open <-chan int, workers int, share int64) error {
	w := worker{command: r.Worker, memory: min(cmp.Or(r.Budget.Memory, share), share)}
	defer w.stop()
	for i := range open {
		t, earlier := task{r.records[i].Entry, r.Digits, r.Search, r.Estimate, r.Budget, r.Threads / workers}, r.earlier[i]
		// An estimate of a graph that was out of reach is kept, unless another is asked for.
		if earlier.hasEstimate(t.Estimate) && earlier.valuedEstimate() != nil {
			t.Estimate = nil
		}
		result, err := w.evaluate(ctx, t)
		if result.Estimate == nil {
			result.Estimate, result.Estimates = earlier.valuedEstimate(), earlier.Estimates
		}
		if err != nil {
			return err
		}
		if result.Status == OverBudget && result.Budget.Time == 0 && workers > 1 && w.memory != r.Budget.Memory {
			continue
		}
		if err := r.finish(i, result); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) finish(i int, result Result) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.records[i].Result = result
	if r.store != nil {
		if err := r.store.add(r.records[i]); err != nil {
			return fmt.Errorf("%w; the same command will go on from here", err)
		}
	}
	r.done++
	if err := r.flush(); err != nil {
		return err
	}
	r.Progress(fmt.Sprintf("%d of %d graphs", r.done, len(r.records)), float64(r.done)/float64(len(r.records)))
	return nil
}

// flush emits the records before the first one that is still open.
func (r *run) flush() error {
	for ; r.emitted < len(r.records) && r.records[r.emitted].Status != ""; r.emitted++ {
		r.summary.add(r.records[r.emitted])
		if err := r.Emit(r.records[r.emitted]); err != nil {
			return err
		}
	}
	return nil
}
