package main

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/draw"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/planner"
)

type drawCommand struct {
	*app
	graphFlags
	output string
	steps  bool
}

// renderers holds the formats of a figure, by their names and file extensions.
var renderers = map[string]func(draw.Figure, context.Context) (string, error){
	"svg": draw.Figure.SVG, "dot": draw.Figure.DOT, "gv": draw.Figure.DOT, "tikz": draw.Figure.TikZ, "tex": draw.Figure.TikZ,
}

func newDrawCommand(a *app) *cobra.Command {
	d := &drawCommand{app: a}
	cmd := &cobra.Command{
		Use:   "draw GRAPH",
		Short: "Draw a graph, or each step of its construction",
		Long: `Draw a graph, or each step of its construction. --format is svg, dot or tikz; by
default it follows the extension of --output, or is svg.

` + graphHelp,
		Example: `  feynperiod draw P6,3 --steps -o steps.svg
  feynperiod draw wheel:5 --format tikz`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return d.run(cmd.Context(), args[0]) },
	}
	d.add(cmd)
	cmd.Flags().StringVarP(&d.output, "output", "o", "", "write to `FILE`")
	cmd.Flags().BoolVar(&d.steps, "steps", false, "add the steps of the construction, or the kernel that blocks it")
	return cmd
}

func (d *drawCommand) run(ctx context.Context, argument string) error {
	name := cmp.Or(strings.ToLower(d.format), extension(d.output), "svg")
	render, ok := renderers[name]
	if !ok {
		return graph.Inputf("a graph is drawn as svg, dot or tikz, not as %q", name)
	}
	if err := d.checkOutput(picture(fileOrNone(d.output), name), argument); err != nil {
		return err
	}
	d.asWritten = !d.steps
	source, err := d.loadGraph(argument, d.graphFlags)
	if err != nil {
		return err
	}
	figure := draw.Figure{{Graph: source.Graph}}
	if source.Momentum {
		figure[0].Caption = "the graph in momentum space"
	}
	if d.steps {
		steps, err := d.construction(ctx, source)
		if err != nil {
			return err
		}
		figure[0].Caption = cmp.Or(figure[0].Caption, "the graph")
		figure = append(figure, steps...)
	}
	text, err := render(figure, ctx)
	if err != nil {
		return err
	}
	return d.deliver(document{Format: name, Text: text}, d.output)
}

func (d *drawCommand) construction(ctx context.Context, source *format.Source) (draw.Figure, error) {
	construction, err := crosscheck.Plan(ctx, source.Graph, crosscheck.Options{Integral: d.integral(source)})
	if blocked, ok := errors.AsType[*planner.KernelError](err); ok {
		d.note("the graph is not constructible, so its smallest kernel is drawn in place of the steps")
		return draw.Figure{{Graph: blocked.Kernel, Caption: "its smallest kernel, which is not constructible"}}, nil
	}
	if err != nil {
		return nil, err
	}
	return draw.Steps(construction), nil
}
