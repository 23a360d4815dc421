// Package format reads and writes graphs in the notations of the field, and
// detects which one a text is in.
//
// Nothing is misread in silence: where a text can mean two things it is refused,
// and where a convention decides, [Source.Notes] says which.
package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
)

// A Format is a notation for graphs.
type Format string

// The formats. Each is both read and written.
const (
	GraphFile   Format = "graph"       // one edge a line, with attributes
	EdgeList    Format = "edges"       // the same on one line: 0 1, 0 2, 1 2
	CSV         Format = "csv"         // a table with a header row
	Maple       Format = "maple"       // [[1,2],[1,3]], as for HyperInt
	Mathematica Format = "mathematica" // {1 <-> 2, 1 <-> 3}
	Python      Format = "python"      // [(0, 1), (0, 2)]
	Feyntrop    Format = "feyntrop"    // the JSON input of feyntrop
	Nickel      Format = "nickel"      // e123|e23|e3|e|
	Graph6      Format = "graph6"      // D~{
	Sparse6     Format = "sparse6"     // :Da@_Q_QN
	DOT         Format = "dot"         // graph { 0 -- 1 }
	Integrand   Format = "integrand"   // 1/(x[1,5]*x[2,5]*x[3,5]*x[4,5])
)

// A codec is the reader and the writer of a format.
type codec struct {
	format  Format
	aliases []string
	read    func(*reader, string) error
	write   func(*writer) (string, error)
}

var codecs = []codec{
	{GraphFile, []string{"file", "text", "txt"}, (*reader).graphFile, (*writer).graphFile},
	{EdgeList, []string{"edgelist", "edge-list"}, (*reader).graphFile, (*writer).edgeList},
	{CSV, nil, (*reader).table, (*writer).table},
	{Maple, []string{"hyperint", "mpl"}, (*reader).list, (*writer).maple},
	{Mathematica, []string{"wolfram", "wl", "m"}, (*reader).list, (*writer).mathematica},
	{Python, []string{"py"}, (*reader).list, (*writer).python},
	{Feyntrop, []string{"json"}, (*reader).feyntrop, (*writer).feyntrop},
	{Nickel, nil, oneLine((*reader).nickel), (*writer).nickel},
	{Graph6, []string{"g6"}, oneLine((*reader).graph6), (*writer).graph6},
	{Sparse6, []string{"s6"}, oneLine((*reader).sparse6), (*writer).sparse6},
	{DOT, []string{"graphviz", "gv"}, (*reader).dot, (*writer).dot},
	{Integrand, []string{"conformal"}, (*reader).integrand, (*writer).integrand},
}

// All lists the formats.
func All() []Format {
	formats := make([]Format, len(codecs))
	for i, c := range codecs {
		formats[i] = c.format
	}
	return formats
}

// Lookup finds a format by its name or its usual file extension, in any case. An
// unknown one is a [graph.ErrInput].
func Lookup(name string) (Format, error) {
	c, err := codecOf(Format(name))
	return c.format, err
}

func codecOf(f Format) (codec, error) {
	name := strings.ToLower(string(f))
	var names []string
	for _, c := range codecs {
		if name == string(c.format) || slices.Contains(c.aliases, name) {
			return c, nil
		}
		names = append(names, string(c.format))
	}
	return codec{}, graph.Inputf("unknown graph format %q; the formats are %s", f, strings.Join(names, ", "))
}

// A Source is a graph together with what its text says about it.
type Source struct {
	// Graph has passed [graph.Graph.Validate].
	Graph *graph.Graph
	// Format is the format of the text, or empty for a named graph.
	Format Format
	// Momentum is set if the text says that its powers are those of momentum space.
	Momentum bool
	// Notes say what was skipped or settled by convention. Show them to the user.
	Notes []string
}

// Options adjust reading. The zero value takes everything from the text.
type Options struct {
	// Format turns detection off.
	Format Format
	// Dim overrides the dimension of the text, and becomes [graph.Graph.Dim].
	Dim *graph.Dimension
	// External overrides the names of the external vertices.
	External []string
	// SpaceChosen says that the user has chosen the space, and needs no note on the default.
	SpaceChosen bool
	// Amputate reads two or more plain edges to dangling vertices as external legs.
	// Without it they are kept, though no integral with them has a value.
	Amputate bool
}

// Read reads a graph in any format. Its errors are of the class [graph.ErrInput].
func Read(text string, options Options) (*Source, error) {
	r := newReader(options)
	if err := r.read(text); err != nil {
		return nil, graph.Inputf("%w", err)
	}
	return &r.Source, nil
}

// Parse is [Read] for a graph in position space, without the notes. It refuses a
// text that is in momentum space.
func Parse(text string) (*graph.Graph, error) {
	source, err := Read(text, Options{})
	if err != nil {
		return nil, err
	}
	if source.Momentum {
		return nil, graph.Inputf("the powers of this graph are those of momentum space")
	}
	return source.Graph, nil
}

// Write writes a graph in a format, ending in a newline. It refuses to drop
// external vertices or attributes that the format cannot hold. The notes say
// what else a reader of the text must be told, such as the dimension. Its errors
// are of the class [graph.ErrInput].
func Write(source *Source, f Format) (text string, notes []string, err error) {
	c, err := codecOf(f)
	if err != nil {
		return "", nil, err
	}
	if err := source.Graph.Validate(); err != nil {
		return "", nil, err
	}
	w := &writer{Graph: source.Graph, momentum: source.Momentum, format: c.format}
	if text, err = c.write(w); err != nil {
		return "", nil, graph.Inputf("%w", err)
	}
	return text + "\n", w.notes, nil
}

// atLine puts the number of a line before an error, unless that is unknown.
func atLine(line int, err error) error {
	if err == nil || line == 0 {
		return err
	}
	return fmt.Errorf("line %d: %w", line, err)
}

// excerpt quotes the start of a text for a message.
func excerpt(text string) string {
	const limit = 40
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if runes := []rune(first); len(runes) > limit {
		first = string(runes[:limit]) + "…"
	}
	return fmt.Sprintf("%q", first)
}
