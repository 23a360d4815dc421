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
	"regexp"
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

var (
	wordToken      = regexp.MustCompile(`^[\pL\pN_\x{fffd}]+`)
	jointToken     = regexp.MustCompile(`^(<->|->|--|-|,|;)`)
	separatorToken = regexp.MustCompile(`^[,;][,; \t]*`)
	assignToken    = regexp.MustCompile(`^[=:,;]`)
	equalsToken    = regexp.MustCompile(`^=`)
	shortDimToken  = regexp.MustCompile(`^[dD][ \t]*=`)
	attributeToken = regexp.MustCompile(`^([\pL\pN_]+[ \t]*=|(?i:fermion)\b)`)
	formulaEnd     = regexp.MustCompile(`[,;]|[ \t]([\pL_]+[ \t]*=|(?i:fermion)\b)|$`)
	decimalComma   = regexp.MustCompile(`^,\d+[ \t]*($|[,;]|[\pL]+[ \t]*=|(?i:fermion)\b)`)
	edgeStart      = regexp.MustCompile(`^[\pL\pN_]+([ \t]+|[ \t]*(<->|->|--|-)[ \t]*)`)
)

// A scanner takes tokens from the front of a text and skips the blanks after them.
type scanner struct{ rest string }

func (s *scanner) skip(n int) { s.rest = strings.TrimLeft(s.rest[n:], " \t") }

func (s *scanner) take(token *regexp.Regexp) string {
	match := token.FindString(s.rest)
	s.skip(len(match))
	return match
}

func (s *scanner) vertex() string {
	if number := s.take(decimalToken); number != "" {
		return vertexInCell(number)
	}
	return s.take(wordToken)
}

// formula takes the text up to the next separator or attribute.
func (s *scanner) formula() (string, error) {
	text := s.rest[:formulaEnd.FindStringIndex(s.rest)[0]]
	if decimalComma.MatchString(s.rest[len(text):]) {
		return "", fmt.Errorf("the comma in %s is ambiguous; write a decimal point or a fraction", excerpt(s.rest))
	}
	s.skip(len(text))
	return text, nil
}

// indices takes names with commas between them, up to an attribute or an edge.
func (s *scanner) indices() string {
	names := []string{s.take(wordToken)}
	for strings.HasPrefix(s.rest, ",") {
		ahead := *s
		ahead.skip(1)
		if attributeToken.MatchString(ahead.rest) || ahead.atEdge() || !wordToken.MatchString(ahead.rest) {
			break
		}
		names = append(names, ahead.take(wordToken))
		*s = ahead
	}
	return strings.Join(names, ",")
}

func (s *scanner) atEdge() bool {
	start := edgeStart.FindString(s.rest)
	second := s.rest[len(start):]
	return start != "" && wordToken.MatchString(second) && !attributeToken.MatchString(second)
}

// withoutComment cuts off what follows "#" or "//", and a whole line that starts with "%".
func withoutComment(line string) string {
	line, _, _ = strings.Cut(line, "#")
	if before, _, found := strings.Cut(line, "//"); found && (before == "" || strings.HasSuffix(before, " ")) {
		line = before
	}
	if strings.HasPrefix(strings.TrimSpace(line), "%") {
		return ""
	}
	return line
}

func withoutComments(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = withoutComment(line)
	}
	return strings.Join(lines, "\n")
}

// content strips a line of its comment, and of the quotes and empty cells that a
// spreadsheet adds.
func content(line string) string {
	return strings.Trim(strings.ReplaceAll(withoutComment(line), `"`, " "), " \t,;")
}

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

// externalNames takes a list of names. It ends at a separator other than the
// one after its first name.
func (s *scanner) externalNames(inCells bool) []string {
	ends := ";"
	switch {
	case inCells:
		ends = ""
	case s.atEdge():
		ends = ",;"
	case strings.HasPrefix(s.rest[len(wordToken.FindString(s.rest)):], ";"):
		ends = ""
	}
	end := strings.IndexAny(s.rest, ends)
	if end < 0 {
		end = len(s.rest)
	}
	names := splitNames(s.rest[:end])
	s.skip(end)
	return names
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
