// Package workers runs nested loops on a bounded number of threads.
package workers

import (
	"sync"
	"sync/atomic"
)

// A Pool limits how many tasks run at once. The goroutine that makes it counts
// as one of them. A loop that waits for its tasks lends its thread to others,
// so loops may nest to any depth without idling a processor.
type Pool struct {
	busy chan struct{} // one token for each running task
	done <-chan struct{}
}

// New returns a pool of at least one thread, whose work is to stop when done is
// closed.
func New(threads int, done <-chan struct{}) *Pool {
	p := &Pool{make(chan struct{}, max(1, threads)), done}
	p.busy <- struct{}{}
	return p
}

// Serial returns a pool that stops with p but runs each loop in its caller.
func (p *Pool) Serial() *Pool { return New(1, p.done) }

// Stopped reports whether the work is no longer wanted. Long loops then end
// early and leave meaningless numbers, which the caller must discard.
func (p *Pool) Stopped() bool {
	select {
	case <-p.done:
		return true
	default:
		return false
	}
}

// For calls task(0) … task(count−1), starting them in this order, and waits for
// all. It must be called by the maker of the pool or from one of its tasks.
func (p *Pool) For(count int, task func(i int)) {
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			task(i)
		}
	}
	helpers := min(count, cap(p.busy)) - 1
	if helpers <= 0 {
		work()
		return
	}
	var running sync.WaitGroup
	allStarted := make(chan struct{})
	for range helpers {
		running.Go(func() {
			select {
			case p.busy <- struct{}{}:
				work()
				<-p.busy
			case <-allStarted:
			}
		})
	}
	work()
	close(allStarted)
	<-p.busy
	running.Wait()
	p.busy <- struct{}{}
}

// Do runs different tasks as For does.
func (p *Pool) Do(tasks ...func()) {
	p.For(len(tasks), func(i int) { tasks[i]() })
}
