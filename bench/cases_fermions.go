package bench

import (
	"context"
	"fmt"
	"time"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// tenLoopYukawa holds completed graphs with ten loops: a fermion loop 0 1 … 17 and
// these bosons. The paper takes 15 minutes and 2 GB for such a graph of weight 12.
var tenLoopYukawa = []struct {
	name   string
	weight int
	bosons [][2]int
}{
	{"weight11", 11, [][2]int{{0, 9}, {1, 8}, {2, 6}, {3, 12}, {4, 14}, {5, 15}, {7, 17}, {10, 13}, {11, 16}}},
	{"weight12a", 12, [][2]int{{0, 15}, {1, 13}, {2, 17}, {3, 12}, {4, 8}, {5, 9}, {6, 11}, {7, 16}, {10, 14}}},
	{"weight12b", 12, [][2]int{{0, 6}, {1, 10}, {2, 11}, {3, 14}, {4, 13}, {5, 12}, {7, 16}, {8, 15}, {9, 17}}},
}

func fermionCases() []benchCase {
	var cases []benchCase
	for _, c := range tenLoopYukawa {
		cases = append(cases, benchCase{
			series: "exact/yukawa-10-loops/" + c.name, targetTime: time.Minute, targetMemory: gigabyte,
			prepare: func(_ context.Context, threads int) (work, error) {
				return yukawaWork(fermionLoop(c.bosons), c.weight, threads), nil
			},
		})
	}
	return cases
}

// fermionLoop runs one loop through the ends of the bosons, in their order.
func fermionLoop(bosons [][2]int) *graph.Graph {
	n := 2 * len(bosons)
	g := graph.New(n, bosons)
	for v := range n {
		g.Edges = append(g.Edges, graph.Edge{From: v, To: (v + 1) % n, Fermion: true})
	}
	return g
}

// yukawaWork times the search and the exact engine.
func yukawaWork(g *graph.Graph, weight, threads int) work {
	options := crosscheck.Options{Digits: checkedDigits, Threads: threads}
	var report *crosscheck.Report
	return work{
		run: func(ctx context.Context) (err error) {
			report, err = crosscheck.Exact(ctx, g, options)
			return err
		},
		check: func(ctx context.Context) error {
			period, err := mzv.Parse(report.Terms[0].Exact)
			if err != nil {
				return err
			}
			if period.Weight() != weight {
				return fmt.Errorf("the period has weight %d, not %d", period.Weight(), weight)
			}
			return checkAsClaim(ctx, report, options)
		},
	}
}
