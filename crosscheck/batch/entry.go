package batch

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/format"
)

// An Entry is one graph of a batch.
type Entry struct {
	// Name is for the reader, and need not be unique.
	Name string `json:"name"`
	// Graph is the text of a graph file, with its dimension.
	Graph string `json:"graph"`
	// Graph6 is the same graph in nauty's notation, if that can hold it.
	Graph6 string `json:"graph6,omitempty"`
	// Args are options as on the command line: --dim, --order, --at, --space and --scheme.
	Args []string `json:"args,omitempty"`
}

// Census returns the entries for the graphs of [census.Generate], or its error.
func Census(ctx context.Context, theory census.Theory, loops int) ([]Entry, error) {
	members, err := census.Generate(ctx, theory, loops)
	if err != nil {
		return nil, err
	}
	entries := make([]Entry, len(members))
	for i, m := range members {
		source, err := format.Read(m.Text, format.Options{Format: format.GraphFile})
		if err = errors.Join(err, ctx.Err()); err != nil {
			return nil, err
		}
		entries[i] = Entry{Name: m.Name, Graph: m.Text, Graph6: graph6(source)}
	}
	return entries, nil
}

func graph6(source *format.Source) string {
	code, _, _ := format.Write(source, format.Graph6) // Most graphs with attributes have none.
	return strings.TrimSpace(code)
}

// Rename gives each entry the name of the first isomorphic graph among the named
// ones, in whatever dimension, and counts the entries that have found one.
func Rename(ctx context.Context, entries, named []Entry) (renamed int, err error) {
	names := map[string]string{}
	for _, e := range named {
		key, err := e.key(ctx)
		if err != nil {
			return 0, err
		}
		if _, taken := names[key]; !taken {
			names[key] = e.Name
		}
	}
	for i, e := range entries {
		key, err := e.key(ctx)
		if err != nil {
			return 0, err
		}
		if name, ok := names[key]; ok {
			entries[i].Name = name
			renamed++
		}
	}
	return renamed, nil
}

func (e Entry) key(ctx context.Context) (string, error) {
	g, err := format.Parse(e.Graph)
	if err != nil {
		return "", err
	}
	return g.Key(), ctx.Err()
}

// job reads the graph and its arguments. Legs are amputated once, as a list is read.
func (e Entry) job(digits int, amputate bool) (*format.Source, crosscheck.Options, error) {
	options := crosscheck.Options{Digits: digits}
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.IntVar(&options.Order, "order", 0, "")
	dim, space, scheme := flags.String("dim", "", ""), flags.String("space", "", ""), flags.String("scheme", "", "")
	points := flags.StringArray("at", nil, "")
	if err := flags.Parse(e.Args); err != nil || flags.NArg() > 0 ||
		*space != "" && *space != "position" && *space != "momentum" || !slices.Contains([]string{"", "G", "MSbar"}, *scheme) {
		return nil, options, graph.Inputf("the args %q are not made of --dim D, --order K, --at Z, --space position|momentum and --scheme G|MSbar", e.Args)
	}
	for _, text := range *points {
		z, err := crosscheck.ParsePoint(text, digits)
		if err != nil {
			return nil, options, err
		}
		options.Points = append(options.Points, z)
	}
	reading := format.Options{SpaceChosen: *space != "", Amputate: amputate}
	if *dim != "" {
		dimension, err := graph.ParseDimension(*dim)
		if err != nil {
			return nil, options, err
		}
		reading.Dim = &dimension
	}
	source, err := format.Read(e.Graph, reading)
	if err != nil {
		return nil, options, err
	}
	if source.Momentum && *space == "position" {
		return nil, options, graph.Inputf("the powers of the graph are those of momentum space, not of --space position")
	}
	source.Momentum = source.Momentum || *space == "momentum"
	options.Integral.Momentum, options.Integral.SchemeG, options.Integral.SchemeMSbar = source.Momentum, *scheme == "G", *scheme == "MSbar"
	return source, options, nil
}
