package format

// Lists of edges in Maple, Mathematica and Python. One grammar reads them all:
//
//	terms = term { "," term } [ "," ]
//	term  = part [ arrow part ]
//	part  = atom | [ atom ] bracket terms bracket

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
)

// A term is an atom, a bracketed list with an optional head, or an arrow.
type term struct {
	text    string // the atom, the head or the arrow
	bracket string // "" for an atom and an arrow
	parts   []term
	line    int
}

var (
	negativeNumber = regexp.MustCompile(`^-\d+$`)
	closers        = map[string]string{"(": ")", "[": "]", "{": "}"}
	// Mathematica's own characters for its edges are in the private use area.
	arrows = []string{"<->", "->", "↔", `\[UndirectedEdge]`, `\[DirectedEdge]`, `\[TwoWayRule]`, "\uf3d4", "\uf3d5", "\uf120"}
)

func (t term) isAtom() bool { return t.bracket == "" && t.parts == nil }
func (t term) isList() bool { return t.bracket != "" && t.text == "" }

// isEdge tells whether t is two atoms in a list, in an arrow or under an edge's head.
func (t term) isEdge() bool {
	return len(t.parts) == 2 && t.parts[0].isAtom() && t.parts[1].isAtom() &&
		slices.Contains(append([]string{"", "UndirectedEdge", "DirectedEdge", "Rule", "TwoWayRule"}, arrows...), t.text)
}

func (s *tokenStream) terms(closer string) (terms []term, err error) {
	for !s.accept(closer) {
		t, err := s.term()
		if err != nil {
			return nil, err
		}
		terms = append(terms, t)
		// Outside all brackets, a line end may stand for the comma.
		if s.accept(",") || closer == "" && s.peek().line > t.line {
			continue
		}
		if closer == "" {
			return terms, s.expect("")
		}
		if s.peek().text != closer {
			return nil, s.unexpected(fmt.Sprintf("a comma or %q", closer))
		}
	}
	return terms, nil
}

func (s *tokenStream) term() (term, error) {
	left, err := s.part()
	arrow := s.peek().text
	if err != nil || !s.accept(arrows...) {
		return left, err
	}
	right, err := s.part()
	return term{text: arrow, parts: []term{left, right}, line: left.line}, err
}

func (s *tokenStream) part() (term, error) {
	t := term{line: s.peek().line}
	t.text = s.atom()
	if closer, ok := closers[s.peek().text]; ok && (t.text == "" || s.peek().line == t.line) {
		t.bracket = s.next().text
		return t, s.nested(func() (err error) {
			t.parts, err = s.terms(closer)
			return err
		})
	}
	if t.text == "" {
		return t, s.unexpected("a vertex or a list")
	}
	return t, nil
}

// atom takes a string, or words and numbers with signs between them: -3/2, nx.Graph.
func (s *tokenStream) atom() string {
	if text := s.peek().text; len(text) > 2 && (text[0] == '"' || text[0] == '\'') {
		return s.next().text[1 : len(text)-1]
	}
	var text strings.Builder
	for afterWord := false; ; {
		next := s.peek().text
		isSign := slices.Contains([]string{"-", "+", "*", "/", ".", ":-"}, next)
		if !isSign && (afterWord || !wordToken.MatchString(strings.TrimPrefix(next, "."))) {
			return text.String()
		}
		afterWord = !isSign
		text.WriteString(s.next().text)
	}
}

func (r *reader) list(text string) error {
	tokens, err := tokenize(text)
	if err != nil {
		return err
	}
	if secDecStart.MatchString(withoutComments(text)) {
		return r.secDecScript(tokens)
	}
	s, err := r.graphStatement(tokens, holdsList)
	if err != nil {
		return err
	}
	terms, err := s.terms("")
	if err != nil {
		return err
	}
	whole := term{bracket: "[", parts: terms}
	if len(terms) == 1 && strings.HasSuffix(terms[0].text, "Graph") {
		whole, err = r.graphCall(terms[0])
	} else if len(terms) == 1 && terms[0].isList() && !terms[0].isEdge() {
		whole = terms[0]
	}
	if err != nil {
		return err
	}
	return r.listedEdges(whole)
}

// holdsList tells a list of edges from the other values of a script.
func holdsList(s statement) bool {
	value, err := newTokenStream(s.tokens).term()
	isGraphCall := strings.HasSuffix(value.text, "Graph") && slices.ContainsFunc(value.parts, term.isList)
	return err == nil && (isGraphCall || value.isList() && slices.ContainsFunc(value.parts, func(t term) bool { return !t.isAtom() }))
}

func (r *reader) listedEdges(whole term) error {
	hasSets := slices.ContainsFunc(whole.parts, func(t term) bool { return t.isList() && t.bracket == "{" })
	for _, t := range r.withoutLegs(whole.parts) {
		if err := r.listedEdge(t); err != nil {
			return atLine(t.line, err)
		}
		if t.isEdge() != whole.parts[0].isEdge() {
			return atLine(t.line, errors.New("either every edge of a list has a power, or none"))
		}
		if hasSets && t.isEdge() && t.isList() && t.bracket == "[" {
			r.notef("among sets {u,v}, a list [u,v] was read as an inverse edge, of weight -1, as in HyperInt's graphical functions")
			r.Graph.Edges[len(r.Graph.Edges)-1].Weight = graph.Constant(eps.Int(-1))
		}
	}
	if whole.bracket == "{" && r.hasParallelEdges() {
		r.notef("repeated edges in braces were read as parallel edges, as in a Mathematica list; a Maple set would merge them")
	}
	return nil
}

// withoutLegs takes out the legs, which end in a negative number, as in QGRAF and
// GraphState. A single one stays, to be refused as a slip.
func (r *reader) withoutLegs(all []term) (edges []term) {
	var legs []string
	for _, t := range all {
		tip := slices.IndexFunc(t.parts, func(end term) bool { return negativeNumber.MatchString(end.text) })
		if t.isEdge() && tip >= 0 {
			legs = append(legs, t.parts[1-tip].text)
		} else {
			edges = append(edges, t)
		}
	}
	if len(legs) < 2 {
		return all
	}
	r.legs = legs
	return edges
}

func (r *reader) hasParallelEdges() bool {
	seen := map[[2]int]bool{}
	for _, e := range r.Graph.Edges {
		seen[[2]int{min(e.From, e.To), max(e.From, e.To)}] = true
	}
	return len(seen) < len(r.Graph.Edges)
}

// graphCall returns the list of edges in Graph[edges] or Graph[vertices, edges].
// It passes over options for the display.
func (r *reader) graphCall(call term) (edges term, err error) {
	for _, argument := range call.parts {
		switch {
		case argument.isList() && !slices.ContainsFunc(argument.parts, func(t term) bool { return !t.isAtom() }):
			for _, vertex := range argument.parts {
				if _, err := r.vertex(vertex.text); err != nil {
					return edges, atLine(vertex.line, err)
				}
			}
		case argument.isList() && edges.parts == nil:
			edges = argument
		case argument.text == "->" && !strings.Contains(argument.parts[0].text, "Weight"):
		case argument.text == "->":
			return edges, atLine(argument.line, fmt.Errorf("%s may mean powers or weights; %s", argument.parts[0].text, attributeAdvice))
		default:
			return edges, atLine(argument.line, fmt.Errorf("%s takes a list of vertices and a list of edges", call.text))
		}
	}
	return edges, nil
}

const attributeAdvice = "use a graph file with power= or weight="

func (r *reader) listedEdge(t term) error {
	switch {
	case t.isEdge():
		_, err := r.addEdge(t.parts[0].text, t.parts[1].text, t.line)
		return err
	case t.isList() && len(t.parts) == 2 && t.parts[0].isEdge() && t.parts[1].isAtom():
		return r.momentumEdge("feyntrop", t.parts[0], t.parts[1].text, "0")
	case t.isList() && len(t.parts) == 3 && t.parts[0].isEdge() && t.parts[1].isAtom() && t.parts[2].isAtom():
		return r.momentumEdge("feyntrop", t.parts[0], t.parts[1].text, t.parts[2].text)
	case t.isList() && len(t.parts) == 2 && t.parts[0].isAtom() && t.parts[1].isEdge():
		return r.momentumEdge("pySecDec", t.parts[1], "", t.parts[0].text)
	case t.isAtom():
		return fmt.Errorf("expected an edge, a pair of vertices, not %s", excerpt(t.text))
	case len(t.parts) == 3:
		return errors.New("an edge is a pair of vertices; a third entry may be a power, a weight or a key, so " + attributeAdvice)
	}
	return errors.New("expected an edge, a pair of vertices such as [1,2] or 1 <-> 2")
}

func (w *writer) maple() (string, error)       { return w.list("[%s]", "[%d,%d]", ",", 1) }
func (w *writer) mathematica() (string, error) { return w.list("{%s}", "%d <-> %d", ", ", 1) }
func (w *writer) python() (string, error)      { return w.list("[%s]", "(%d, %d)", ", ", 0) }

func (w *writer) list(whole, edge, separator string, firstVertex int) (string, error) {
	if err := w.requirePlain(0); err != nil {
		return "", err
	}
	var edges []string
	for _, e := range w.numberedEdges(firstVertex) {
		edges = append(edges, fmt.Sprintf(edge, e[0], e[1]))
	}
	return fmt.Sprintf(whole, strings.Join(edges, separator)), nil
}
