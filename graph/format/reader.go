package format

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
	"github.com/feynperiod/feynperiod/graph/textfile"
)

// The limits of a text, beside those of the graph.
const (
	maxTextBytes  = 512 << 10 // a thousand bytes for each edge of the largest graph
	maxNameLength = 64
	maxNesting    = 32
)

var (
	validName = regexp.MustCompile(`^[\pL\pN_]+$`)
	// A spreadsheet's #N/A or #REF! must not pass for a comment.
	errorCell     = regexp.MustCompile(`(?m)(?:^|[,;\t="])(#(?:N/A|NV|NAME\?|[A-Z/0]{3,}!))(?:$|[,;\t" ])`)
	markdownFence = regexp.MustCompile("(?m)^```[a-z]{0,12}[ \t]*$")
	errNested     = fmt.Errorf("brackets are nested deeper than the limit of %d", maxNesting)
)

// A reader collects a graph. Every format adds to it through the same methods,
// which check names and limits.
type reader struct {
	Source
	options Options

	external     []string
	externalLine int
	legs         []string // the vertex of each
	space        string
}

func newReader(options Options) *reader {
	return &reader{Source: Source{Graph: &graph.Graph{}}, options: options}
}

func (r *reader) read(text string) error {
	if len(text) > maxTextBytes {
		return fmt.Errorf("the text of the graph is larger than the limit of %d KiB", maxTextBytes>>10)
	}
	text = textfile.Clean(text)
	if match := errorCell.FindStringSubmatchIndex(text); match != nil {
		return atLine(1+strings.Count(text[:match[2]], "\n"), fmt.Errorf("a cell holds the spreadsheet error %s", text[match[2]:match[3]]))
	}
	body, err := r.preamble(markdownFence.ReplaceAllString(text, ""))
	if err != nil {
		return err
	}
	if err := r.body(body); err != nil {
		return err
	}
	r.Graph.Dim = cmp.Or(r.options.Dim, r.Graph.Dim)
	// nauty's lists hold graphs of every shape, and an integrand is meant as it stands.
	if r.options.Amputate && !slices.Contains([]Format{Graph6, Sparse6, Integrand}, r.Format) {
		r.amputate()
	}
	r.placeLegs()
	if err := r.resolveExternal(); err != nil {
		return err
	}
	if err := r.checkLookalikes(); err != nil {
		return err
	}
	return r.Graph.Validate()
}

func (r *reader) body(text string) error {
	word := strings.TrimSpace(withoutComments(text))
	if g, ok, err := graph.Named(word); ok {
		if err == nil {
			r.adopt(g)
		}
		return err
	}
	f := r.options.Format
	if f == "" {
		f = r.detect(text)
	}
	c, err := codecOf(f)
	if err != nil {
		return err
	}
	r.Format = c.format
	if err = c.read(r, text); err != nil && r.options.Format == "" && isWord(word) {
		return unknownName(word)
	}
	return err
}

// adopt takes a named graph, whose external vertices hold unless others are given.
func (r *reader) adopt(g *graph.Graph) {
	if g.External != nil {
		r.notePositionSpace()
		if r.external == nil {
			r.external = graphtext.Names(g, g.External)
		}
	}
	g.Dim, g.External, r.Graph = r.Graph.Dim, nil, g
}

// oneLine adapts the reader of a format that gives each graph a line.
func oneLine(read func(*reader, string) error) func(*reader, string) error {
	return func(r *reader, text string) error {
		lines := strings.Split(text, "\n")
		at := slices.IndexFunc(lines, hasContent)
		if at < 0 {
			return nil
		}
		if next := slices.IndexFunc(lines[at+1:], hasContent); next >= 0 {
			return atLine(at+next+2, fmt.Errorf("a graph in the format %s takes one line, but here is a second; give one graph at a time", r.Format))
		}
		if len(lines) == 1 {
			return read(r, bareLine(text))
		}
		return atLine(at+1, read(r, bareLine(lines[at])))
	}
}

func (r *reader) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(r.Notes, note) {
		r.Notes = append(r.Notes, note)
	}
}

func checkName(name string) error {
	switch {
	case name == "":
		return errors.New("a name is missing")
	case len(name) > maxNameLength:
		return fmt.Errorf("the name %s is longer than the limit of %d bytes", excerpt(name), maxNameLength)
	case strings.ContainsRune(name, '\ufffd'):
		return fmt.Errorf("the name %s is in an unknown encoding; save the file as UTF-8", excerpt(name))
	case !validName.MatchString(name):
		return fmt.Errorf("%s is not a name: use letters, digits and underscores", excerpt(name))
	case isDirective(name) || attributeOf(name) == fermionKey:
		return fmt.Errorf("%s is a keyword and cannot be a name", excerpt(name))
	}
	return nil
}

func (r *reader) vertex(name string) (int, error) {
	if err := checkName(name); err != nil {
		return 0, err
	}
	v := r.Graph.Vertex(name)
	if v >= graph.MaxVertices {
		return 0, fmt.Errorf("the graph has more vertices than the limit of %d", graph.MaxVertices)
	}
	return v, nil
}

// addEdge returns the new edge, which is valid until the next is added.
func (r *reader) addEdge(from, to string, line int) (*graph.Edge, error) {
	if len(r.Graph.Edges) == graph.MaxEdges {
		return nil, fmt.Errorf("the graph has more edges than the limit of %d", graph.MaxEdges)
	}
	u, err := r.vertex(from)
	if err != nil {
		return nil, err
	}
	v, err := r.vertex(to)
	if err != nil {
		return nil, err
	}
	r.Graph.Edges = append(r.Graph.Edges, graph.Edge{From: u, To: v, Line: line})
	return &r.Graph.Edges[len(r.Graph.Edges)-1], nil
}

// addNumbered adds the vertices 0 to n−1 and plain edges between them.
func (r *reader) addNumbered(n int, edges [][2]int) error {
	for v := range n {
		if _, err := r.vertex(fmt.Sprint(v)); err != nil {
			return err
		}
	}
	for _, e := range edges {
		if _, err := r.addEdge(fmt.Sprint(e[0]), fmt.Sprint(e[1]), 0); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) setDim(text string) error {
	text, err := cleanFormula(text)
	if err != nil {
		return err
	}
	dim, err := graph.ParseDimension(text)
	if err != nil {
		return err
	}
	if earlier := r.Graph.Dim; earlier != nil && !earlier.Value().Equal(dim.Value()) {
		return fmt.Errorf("the dimension is given twice, as %s and as %s", earlier, dim)
	}
	r.Graph.Dim = &dim
	return nil
}

func (r *reader) setSpace(text string) error {
	space := strings.ToLower(text)
	if space != "position" && space != "momentum" {
		return fmt.Errorf("the space is position or momentum, not %s", excerpt(text))
	}
	if r.space != "" && r.space != space {
		return errors.New("the graph is said to be both in position and in momentum space")
	}
	r.space, r.Momentum = space, space == "momentum"
	return nil
}

func (r *reader) setExternal(names []string, line int) error {
	if r.external != nil {
		return errors.New("the external vertices are given twice")
	}
	if len(names) == 0 {
		return errors.New("external names no vertices")
	}
	r.external, r.externalLine = names, line
	return nil
}

// externalNames returns the external vertices in force, and the line that names them.
func (r *reader) externalNames() ([]string, int) {
	if r.options.External != nil {
		return r.options.External, 0
	}
	return r.external, r.externalLine
}

func (r *reader) resolveExternal() error {
	names, line := r.externalNames()
	if n := len(names); n == 1 || n > 3 {
		return atLine(line, fmt.Errorf("a graph has two or three external vertices, but %d are named", n))
	}
	for i, name := range names {
		v, err := r.vertex(name)
		if err == nil && slices.Contains(names[:i], name) {
			err = fmt.Errorf("the external vertex %s is named twice", name)
		}
		if err != nil {
			return atLine(line, err)
		}
		r.Graph.External = append(r.Graph.External, v)
	}
	return nil
}

// checkLookalikes deals with names such as x and X, or 1 and 01. They are
// different vertices, but if one of them dangles it is a slip of the pen.
func (r *reader) checkLookalikes() error {
	g := r.Graph
	ends := endsAt(g)
	var indices []string
	for _, e := range g.Edges {
		indices = append(indices, e.Indices()...)
	}
	for _, v := range g.External {
		if ends[v]++; ends[v] == 1 && len(g.External) == 3 {
			r.notef("the external vertex %s has no edge, so the integral does not depend on where it is", g.Vertices[v])
		}
	}
	for v, name := range g.Vertices {
		for u, other := range g.Vertices[:v] {
			if !strings.EqualFold(strings.TrimLeft(name, "0"), strings.TrimLeft(other, "0")) {
				continue
			}
			if min(ends[u], ends[v]) < 2 {
				return fmt.Errorf("%s and %s would be different vertices; if they are one, spell it one way", other, name)
			}
			r.notef("%s and %s are different vertices", other, name)
		}
	}
	for _, index := range indices {
		if lower := strings.ToLower(index); lower != index && slices.Contains(indices, lower) {
			r.notef("%s and %s are different indices", lower, index)
		}
	}
	return nil
}
