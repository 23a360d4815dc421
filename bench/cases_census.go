package bench

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/crosscheck/batch"
	"github.com/feynperiod/feynperiod/graph/census"
)

// phi4Census counts the graphs at each loop order, and those with a plan for both engines.
var phi4Census = map[int]struct{ graphs, reached int }{6: {5, 5}, 7: {14, 10}, 8: {49, 21}, 9: {227, 61}, 10: {1354, 193}}

func censusCases() []benchCase {
	var cases []benchCase
	add := func(c benchCase, newWork func(loops, threads int) work) {
		c.axis = byLoops
		c.prepare = func(_ context.Context, threads int) (work, error) { return newWork(c.size, threads), nil }
		cases = append(cases, c)
	}
	const planning, verifying = "census/list-and-plan", "census/verify-100-digits"
	add(benchCase{series: planning, size: 8}, planCensus)
	add(benchCase{series: planning, size: 9}, planCensus)
	add(benchCase{series: planning, size: 10, long: true, targetTime: time.Minute}, planCensus)
	add(benchCase{series: verifying, size: 6}, verifyCensus)
	add(benchCase{series: verifying, size: 7, long: true}, verifyCensus)
	add(benchCase{series: verifying, size: 8, long: true, targetTime: 3 * time.Minute, targetMemory: 2 * gigabyte}, verifyCensus)
	return cases
}

// planCensus includes the search for identities and rings on each graph that has a kernel.
func planCensus(loops, threads int) work {
	var members []census.Member
	var reached atomic.Int64
	return work{
		run: func(ctx context.Context) (err error) {
			if members, err = census.Generate(ctx, census.Phi4, loops); err != nil {
				return err
			}
			reached.Store(0)
			var group errgroup.Group
			group.SetLimit(cmp.Or(threads, runtime.GOMAXPROCS(0)))
			for _, m := range members {
				group.Go(func() error {
					_, ok, err := planMember(ctx, m.Text, crosscheck.Options{})
					if ok {
						reached.Add(1)
					}
					return err
				})
			}
			return group.Wait()
		},
		check: func(context.Context) error { return checkCensus(loops, len(members), int(reached.Load())) },
	}
}

// verifyCensus stays in this process, so that all of its memory is measured. It leaves out
// the rings and kernels, which have cases of their own.
func verifyCensus(loops, threads int) work {
	var entries []batch.Entry
	var summary batch.Summary
	return work{
		run: func(ctx context.Context) (err error) {
			if entries, err = batch.Census(ctx, census.Phi4, loops); err != nil {
				return err
			}
			chosen := slices.DeleteFunc(slices.Clone(entries), func(e batch.Entry) bool {
				_, reached, _ := planMember(ctx, e.Graph, crosscheck.Options{}) // A failure shows in the count.
				return !reached
			})
			summary, err = batch.Run(ctx, chosen, batch.Options{Digits: 100, Threads: threads})
			return err
		},
		check: func(context.Context) error { return checkCensus(loops, len(entries), len(summary[batch.Verified])) },
	}
}

func checkCensus(loops, graphs, reached int) error {
	if want := phi4Census[loops]; graphs != want.graphs || reached != want.reached {
		return fmt.Errorf("%d of %d graphs were reached, not %d of %d", reached, graphs, want.reached, want.graphs)
	}
	return nil
}
