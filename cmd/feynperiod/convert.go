package main

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
)

type convertCommand struct {
	*app
	graphFlags
	to, output     string
	bare, complete bool
}

func newConvertCommand(a *app) *cobra.Command {
	c := &convertCommand{app: a}
	var names []string
	for _, f := range format.All() {
		names = append(names, string(f))
	}
	cmd := &cobra.Command{
		Use:   "convert GRAPH",
		Short: "Write a graph in another format",
		Long: "Write a graph in another format. What the format cannot hold is refused, not\ndropped. The formats are:\n\n  " +
			strings.Join(names, " ") + "\n\n" + graphHelp,
		Example: `  feynperiod convert P6,2 --to graph6
  feynperiod convert "e123|e23|e3|e|" --to maple`,
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error { return c.run(args[0]) },
	}
	c.add(cmd)
	flags := cmd.Flags()
	flags.StringVar(&c.to, "to", "", "write the `FORMAT`, as does --format (default: by the extension of --output, or graph)")
	flags.StringVarP(&c.output, "output", "o", "", "write to `FILE`")
	flags.BoolVar(&c.bare, "bare", false, "drop the external vertices and all attributes")
	flags.BoolVar(&c.complete, "complete", false, "write the completion of a period")
	completeWith(cmd, "to", names...)
	completeWith(cmd, "from", names...)
	return cmd
}

func (c *convertCommand) run(argument string) error {
	target, err := c.target()
	if err != nil {
		return err
	}
	if err := c.checkOutput(output{fileOrNone(c.output), holdsGraphIn(target)}, argument); err != nil {
		return err
	}
	c.asWritten = !c.complete
	source, err := c.loadGraph(argument, c.graphFlags)
	if err != nil {
		return err
	}
	if err := c.reshape(source); err != nil {
		return err
	}
	text, notes, err := format.Write(source, target)
	if err != nil {
		return err
	}
	c.note(notes...)
	return c.deliver(document{Format: string(target), Text: text, Notes: append(source.Notes, notes...)}, c.output)
}

// holdsGraphIn tells an earlier conversion to the target from other files.
func holdsGraphIn(target format.Format) func([]byte) bool {
	if target == format.EdgeList {
		target = format.GraphFile // They have one reader.
	}
	return func(content []byte) bool {
		source, err := format.Load("-", bytes.NewReader(content), format.Options{})
		return err == nil && source.Format == target && len(source.Graph.Edges)+len(source.Graph.External) > 1
	}
}

func (c *convertCommand) target() (format.Format, error) {
	if name := cmp.Or(c.to, c.format); name != "" {
		return format.Lookup(name)
	}
	byExtension, _ := format.Lookup(extension(c.output))
	return cmp.Or(byExtension, format.GraphFile), nil
}

func (c *convertCommand) reshape(source *format.Source) (err error) {
	if c.complete {
		if source.Momentum {
			return graph.Inputf("--complete needs a graph in position space")
		}
		dim := source.Graph.Dimension(nil)
		if source.Graph.IsYukawaVertex(dim) {
			const sign = "infinity closes the open fermion line, so the trace of the given graph is minus the period of this one"
			c.note(sign)
			source.Notes = append(source.Notes, sign)
		}
		if source.Graph, err = source.Graph.Complete(dim); err != nil {
			return err
		}
	}
	if c.bare {
		source.Graph.External = nil
		for i, e := range source.Graph.Edges {
			source.Graph.Edges[i] = graph.Edge{From: e.From, To: e.To}
		}
	}
	return nil
}
