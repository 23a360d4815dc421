package main

// The options that place the vertices of a graph: --frame, --limit and --near.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
)

func (f *graphFlags) addFrame(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&f.frame, "frame", nil,
		"construct with these `VERTICES` at 0,1,z,∞; inf is the vertex that completion adds")
}

func (f *graphFlags) addLimit(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.limit, "limit", "", "take the leading coefficient of a function at the `POINT` 0, 1 or inf")
	completeWith(cmd, "limit", "0", "1", "inf")
}

func isInfinity(name string) bool {
	return slices.Contains([]string{"inf", "infinity", "infty", "oo", "∞"}, strings.ToLower(name))
}

// frameIn returns --frame as the planner takes it.
func (f graphFlags) frameIn(g *graph.Graph) (frame []int, err error) {
	if f.frame == nil {
		return nil, nil
	}
	kind, _ := g.Kind(g.Dimension(nil)) // The planner tells what is wrong with the graph.
	added, names := len(g.Vertices), f.frame
	for _, name := range names {
		v := slices.Index(g.Vertices, strings.TrimSpace(name))
		if v < 0 && isInfinity(strings.TrimSpace(name)) && kind != graph.CompletedPeriod {
			v = added
		}
		if v < 0 {
			return nil, graph.Inputf("--frame names %q, but the vertices are %s", name, strings.Join(g.Vertices, ", "))
		}
		frame = append(frame, v)
	}
	if len(frame) == 3 && kind != graph.CompletedPeriod {
		frame = append(frame, added)
	}
	switch {
	case len(g.External) == 3:
		return nil, graph.Inputf("the frame of a graphical function is its external vertices; choose them with --external")
	case len(frame) != 4 || len(slices.Compact(slices.Sorted(slices.Values(frame)))) != 4:
		return nil, graph.Inputf("--frame needs four different vertices, for 0, 1, z and infinity, not %q", strings.Join(names, ","))
	case !g.HasIndices():
		return frame, nil
	case frame[3] != added:
		return nil, graph.Inputf("a graph with indices has no completion, so --frame chooses only 0, 1 and z")
	}
	return frame[:3], nil
}

// parseSingularPoint reads the value of a flag.
func parseSingularPoint(flag, text string) (gsvh.Chart, error) {
	switch {
	case text == "0":
		return gsvh.AtZero, nil
	case text == "1":
		return gsvh.AtOne, nil
	case isInfinity(text):
		return gsvh.AtInfinity, nil
	}
	return 0, graph.Inputf("%s takes the point 0, 1 or inf, not %q", flag, text)
}

// applyLimit replaces a graphical function by the two-point function of its limit.
func (f graphFlags) applyLimit(source *format.Source) error {
	if f.limit == "" {
		return nil
	}
	chart, err := parseSingularPoint("--limit", f.limit)
	if err != nil {
		return err
	}
	if source.Momentum && len(source.Graph.External) == 3 {
		return graph.OutOfReachf("--limit needs position space; `exact --near %s` expands a function in momentum space", f.limit)
	}
	pair := [...][2]int{gsvh.AtZero: {0, 2}, gsvh.AtOne: {1, 2}, gsvh.AtInfinity: {0, 1}}[chart]
	limit, power, err := source.Graph.Limit(source.Graph.Dimension(nil), pair[0], pair[1])
	if err != nil {
		return err
	}
	var factor string
	if square := [...]string{gsvh.AtZero: "z*zb", gsvh.AtOne: "(1-z)*(1-zb)", gsvh.AtInfinity: "z*zb"}[chart]; !power.IsZero() {
		factor = fmt.Sprintf("(%s)^(%v) * ", square, power.Neg())
	}
	source.Graph = limit
	source.Notes = append(source.Notes, fmt.Sprintf("the result is the limit of %sf(z) at z = %s, which is a two-point function", factor, f.limit))
	return nil
}

// nearFlags turn an exact function into its expansion.
type nearFlags struct {
	point  string
	degree int
}

func (f *nearFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.point, "near", "", "expand a function around the `POINT` 0, 1 or inf")
	cmd.Flags().IntVar(&f.degree, "degree", 0, "with --near, go through the degree `N` in z and zb (default: 0, or the leading terms)")
	completeWith(cmd, "near", "0", "1", "inf")
}

func (f *nearFlags) entryPoint(cmd *cobra.Command) (entryPoint, error) {
	chosen := cmd.Flags().Changed("degree")
	switch {
	case f.point == "" && chosen:
		return nil, graph.Inputf("--degree needs --near")
	case f.point == "":
		return crosscheck.Exact, nil
	case cmd.Flags().Changed("limit"):
		return nil, graph.Inputf("give either --near or --limit")
	}
	chart, err := parseSingularPoint("--near", f.point)
	return func(ctx context.Context, g *graph.Graph, options crosscheck.Options) (*crosscheck.Report, error) {
		return crosscheck.Expand(ctx, g, crosscheck.Near{Chart: chart, Degree: f.degree, Leading: !chosen}, options)
	}, err
}
