package main

import (
	"os"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/graph/textfile"
)

const graphHelp = `GRAPH is a file, - for standard input, a name (zigzag:7, wheel:5, P6,2) or a
graph written in place (an edge list, graph6, a Nickel index).`

// graphFlags say how to read a GRAPH argument and which integral it stands for.
type graphFlags struct {
	from, space, scheme string
	external, frame     []string
	limit               string
	asWritten           bool // The graph is shown, not integrated, so dangling edges are no legs.
}

func (f *graphFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.from, "from", "", "read the graph as `FORMAT` (default: detect it)")
	flags.StringSliceVar(&f.external, "external", nil, "the `VERTICES` that play 0,1 or 0,1,z")
	flags.StringVar(&f.space, "space", "", "the `SPACE` of the integral: position (the default) or momentum")
	flags.StringVar(&f.scheme, "scheme", "", "the `SCHEME` of a loop in momentum space: G divides by ε times the bubble, MSbar multiplies by e^(γε)")
	completeWith(cmd, "space", "position", "momentum")
	completeWith(cmd, "scheme", "G", "MSbar")
}

// loadGraph resolves a GRAPH argument, and prints what reading it had to settle.
func (a *app) loadGraph(argument string, f graphFlags) (*format.Source, error) {
	options := format.Options{External: f.external, SpaceChosen: f.space != "", Amputate: !f.asWritten}
	if a.dim != "" {
		dim, err := graph.ParseDimension(a.dim)
		if err != nil {
			return nil, err
		}
		options.Dim = &dim
	}
	if f.from != "" {
		var err error
		if options.Format, err = format.Lookup(f.from); err != nil {
			return nil, err
		}
	}
	source, err := format.Load(argument, a.stdin, options)
	if err != nil {
		return nil, err
	}
	if err = f.applySpace(source); err == nil {
		err = f.applyLimit(source)
	}
	if a.note(source.Notes...); err == nil {
		_, err = f.frameIn(source.Graph)
	}
	return source, err
}

func (f graphFlags) applySpace(source *format.Source) error {
	switch strings.ToLower(f.space) {
	case "":
	case "momentum":
		source.Momentum = true
	case "position":
		if source.Momentum {
			return graph.Inputf("the powers of this graph are those of momentum space, so --space position would misread them")
		}
	default:
		return graph.Inputf("--space is position or momentum, not %q", f.space)
	}
	switch {
	case f.scheme != "" && !strings.EqualFold(f.scheme, "G") && !strings.EqualFold(f.scheme, "MSbar"):
		return graph.Inputf("--scheme is G or MSbar, not %q", f.scheme)
	case f.scheme != "" && !source.Momentum:
		return graph.Inputf("--scheme %s needs --space momentum", f.scheme)
	}
	return nil
}

// integral tells the planner which integral a loaded graph stands for.
func (f graphFlags) integral(source *format.Source) planner.Options {
	frame, _ := f.frameIn(source.Graph) // Loading has checked it.
	return planner.Options{
		Frame: frame, Momentum: source.Momentum,
		SchemeG: strings.EqualFold(f.scheme, "G"), SchemeMSbar: strings.EqualFold(f.scheme, "MSbar"),
	}
}

// fileName matches arguments that were surely meant as the name of a file.
var fileName = regexp.MustCompile(`^[\w./\\:~-]*\w\.[A-Za-z]{1,4}$`)

// readText resolves an argument that is - for standard input, a file, or the
// text itself.
func (a *app) readText(argument string) (string, error) {
	if argument == "-" {
		return textfile.Read(a.stdin)
	}
	if _, err := os.Stat(argument); err == nil || fileName.MatchString(argument) {
		return textfile.ReadFile(argument)
	}
	return textfile.Clean(argument), nil
}
