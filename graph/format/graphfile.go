package format

// The graph file, with the liberties that people take:
//
//	line      = { statement [ "," | ";" ] } [ "#" comment ]
//	statement = "dim" formula | "external" names | "space" word | edge
//	edge      = name joint name { attribute }
//	joint     = " " | "," | ";" | "-" | "--" | "->" | "<->"
//
// A comma or a semicolon may stand inside an edge or between edges, but not
// both on one line. So "0,1" and "0 1, 1 2" are read, and "0,1,2" is refused.

import (
	"errors"
	"fmt"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
)

// The statements other than edges.
const (
	dimKey      = "dim"
	externalKey = "external"
	spaceKey    = "space"
)

// directiveOf returns the statement that a word opens, or "".
func directiveOf(word string) string {
	switch strings.ToLower(word) {
	case "dim", "dimension":
		return dimKey
	case "external", "externals":
		return externalKey
	case "space":
		return spaceKey
	}
	return ""
}

func isDirective(word string) bool { return directiveOf(word) != "" }

func (r *reader) graphFile(text string) error {
	lines := strings.Split(text, "\n")
	if h := headerLike(lines); h != nil && h.delimiter != ' ' && len(h.titles) == 2 {
		r.notef("line %d was read as an edge, not as a header", h.line+1)
	}
	for i, line := range lines {
		if err := r.statements(content(line), i+1); err != nil {
			return atLine(i+1, err)
		}
	}
	return nil
}

func (r *reader) statements(text string, line int) error {
	s := &scanner{text}
	joint := ""
	for s.rest != "" {
		isDirective, err := r.directive(s, line)
		if err == nil && !isDirective {
			joint, err = r.edge(s, line, joint)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// directive reads a statement other than an edge, if there is one.
func (r *reader) directive(s *scanner, line int) (found bool, err error) {
	key, inCells := dimKey, false
	if s.take(shortDimToken) == "" {
		if key = directiveOf(wordToken.FindString(s.rest)); key == "" {
			return false, nil
		}
		s.take(wordToken)
		inCells = s.take(assignToken) == ";"
	}
	switch key {
	case dimKey:
		var text string
		if text, err = s.formula(); err == nil {
			err = r.setDim(text)
		}
	case spaceKey:
		err = r.setSpace(s.take(wordToken))
	case externalKey:
		err = r.setExternal(s.externalNames(inCells), line)
	}
	s.take(separatorToken)
	return true, err
}

// edge reads an edge and the separator after it. It returns the joint, which all
// edges of a line must share.
func (r *reader) edge(s *scanner, line int, earlierJoint string) (joint string, err error) {
	start := s.rest
	if attributeToken.MatchString(s.rest) {
		return "", fmt.Errorf("expected two vertex names before %s", excerpt(s.rest))
	}
	from := s.vertex()
	if joint = s.take(jointToken); joint == "" {
		joint = " "
	}
	if from == "" || attributeToken.MatchString(s.rest) || !wordToken.MatchString(s.rest) {
		return "", fmt.Errorf("expected an edge, two vertex names made of letters, digits and underscores, at %s", excerpt(start))
	}
	if earlierJoint != "" && joint != earlierJoint {
		return "", fmt.Errorf("the edge at %s is not written like the one before it on this line", excerpt(start))
	}
	e, err := r.addEdge(from, s.vertex(), line)
	if err != nil {
		return "", err
	}
	for {
		separator := s.take(separatorToken)
		switch {
		case attributeToken.MatchString(s.rest):
			if err := s.attribute(e); err != nil {
				return "", err
			}
		case s.rest == "":
			return joint, nil
		case separator == "" && joint == " ", strings.HasPrefix(separator, joint), !wordToken.MatchString(s.rest):
			return "", strayAfterEdge(from, s.rest)
		default:
			return joint, nil
		}
	}
}

const attributeHelp = "the attributes are power=, weight=, index=, deriv= and fermion"

// strayAfterEdge explains why the rest of a line cannot follow an edge from a vertex.
func strayAfterEdge(from, rest string) error {
	if isProseName(from) {
		return fmt.Errorf("unexpected %s after what reads as an edge from %s; "+
			"the other statements are dim, external and space, and a comment starts with #", excerpt(rest), from)
	}
	if _, err := parseFormula(rest); err == nil {
		return fmt.Errorf("a third column is ambiguous: write power=%s or weight=%[1]s, "+
			"or name the columns in a header row such as from,to,power", rest)
	}
	return fmt.Errorf("unexpected %s after an edge; %s", excerpt(rest), attributeHelp)
}

func (s *scanner) attribute(e *graph.Edge) (err error) {
	word := s.take(wordToken)
	key, value := attributeOf(word), "true"
	hasValue := s.take(equalsToken) != ""
	switch key {
	case powerKey, weightKey:
		value, err = s.formula()
	case indexKey, derivKey:
		value = s.indices()
	case fermionKey:
		if hasValue {
			value = s.take(wordToken)
		}
	default:
		err = errors.New("unknown attribute " + excerpt(word) + "; " + attributeHelp)
	}
	if err != nil {
		return err
	}
	return setAttribute(e, key, value)
}

func (w *writer) graphFile() (string, error) {
	lines := w.directives(" ")
	if lines == nil && capitalWord.MatchString(w.Vertices[w.Edges[0].From]) {
		lines = []string{spaceKey + " position"} // After this, the first edge is not taken for a title.
	}
	return strings.Join(append(lines, graphtext.Edges(w.Graph)...), "\n"), nil
}

func (w *writer) edgeList() (string, error) {
	return strings.Join(append(w.directives(" "), graphtext.Edges(w.Graph)...), "; "), nil
}

// directives writes the statements other than edges, with a separator between their words.
func (w *writer) directives(separator string) []string {
	var lines []string
	if w.Dim != nil {
		lines = append(lines, dimKey+separator+w.Dim.String())
	}
	if w.momentum {
		lines = append(lines, spaceKey+separator+"momentum")
	}
	if len(w.External) > 0 {
		lines = append(lines, externalKey+separator+strings.Join(graphtext.Names(w.Graph, w.External), separator))
	}
	return lines
}
