package format

// A list or an integrand often comes in a script, among other statements. One of
// them holds the graph, a few are understood, and the rest are skipped with a note
// unless they may change the graph.

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	graphName     = regexp.MustCompile(`(?i)^(integrand|edges|graph)$`)
	dimensionName = regexp.MustCompile(`(?i)^(d0?|dim|dimension|dimensionality)$`)
	propertyName  = regexp.MustCompile(`(?i)^(nu$|ext|spa[cs]|power|weight|mass|exponent|indices|numerator)`)
	changingWord  = regexp.MustCompile(`(?i)^(append|extend|insert|remove|delete|drop|pop$|add(_|$|edge))`)
)

// A statement is an expression, perhaps assigned to a name.
type statement struct {
	name   string
	tokens []token // at least one
}

func (s statement) line() int { return s.tokens[0].line }

func (s statement) has(match func(string) bool) bool {
	return slices.ContainsFunc(s.tokens, func(t token) bool { return match(t.text) })
}

// assigns reports whether the tokens start with "name =" or "name :=".
func assigns(tokens []token) bool {
	return len(tokens) > 2 && wordToken.MatchString(tokens[0].text) && (tokens[1].text == "=" || tokens[1].text == ":=")
}

// splitStatements cuts outside all brackets: at ";" or ":", and before a line that assigns.
func splitStatements(tokens []token) (statements []statement) {
	start, depth := 0, 0
	cut := func(end, next int) {
		if part := tokens[start:end]; assigns(part) {
			statements = append(statements, statement{part[0].text, part[2:]})
		} else if len(part) > 0 {
			statements = append(statements, statement{"", part})
		}
		start = next
	}
	for i, t := range tokens {
		switch {
		case closers[t.text] != "":
			depth++
		case t.text == ")" || t.text == "]" || t.text == "}":
			depth--
		case depth == 0 && (t.text == ";" || t.text == ":"):
			cut(i, i+1)
		case depth == 0 && i > start && t.line > tokens[i-1].line && assigns(tokens[i:]):
			cut(i, i)
		}
	}
	cut(len(tokens), len(tokens))
	return statements
}

// graphStatement finds the one statement that holds a graph, and deals with the others.
func (r *reader) graphStatement(tokens []token, holdsGraph func(statement) bool) (*tokenStream, error) {
	statements := splitStatements(tokens)
	if len(statements) == 0 {
		return newTokenStream(nil), nil
	}
	var candidates, named []int
	for i, s := range statements {
		if holdsGraph(s) {
			if candidates = append(candidates, i); graphName.MatchString(s.name) {
				named = append(named, i)
			}
		}
	}
	if named != nil {
		candidates = named
	}
	if len(candidates) > 1 {
		return nil, atLine(statements[candidates[1]].line(), errors.New("expected the end of the graph, but here is a second; give one at a time"))
	}
	chosen := append(candidates, 0)[0]
	var skipped []string
	for i, s := range statements {
		var err error
		switch {
		case i == chosen:
		case dimensionName.MatchString(s.name):
			err = r.assignedDimension(newTokenStream(s.tokens))
		case s.mayChange(statements[chosen].name):
			err = errors.New("this statement may change the graph; leave it out, or give dim, external and space on lines before the graph")
		default:
			skipped = append(skipped, fmt.Sprint(s.line()))
		}
		if err != nil {
			return nil, atLine(s.line(), err)
		}
	}
	if skipped != nil {
		r.notef("the graph is the statement in line %d; the others (line %s) were skipped",
			statements[chosen].line(), strings.Join(slices.Compact(skipped), ", "))
	}
	return newTokenStream(statements[chosen].tokens), nil
}

// mayChange reports whether the statement may bear on the graph that has the given name.
func (s statement) mayChange(name string) bool {
	first := s.name
	if first == "" {
		first = s.tokens[0].text
	}
	isName := func(word string) bool { return word == name }
	return !isProseName(first) && s.name == "" || isName(first) || isDirective(first) || propertyName.MatchString(first) ||
		s.has(isName) && s.has(changingWord.MatchString)
}

func (r *reader) assignedDimension(s *tokenStream) error {
	text := s.atom()
	if err := s.endOfValue(); err != nil {
		return err
	}
	return r.setDim(text)
}

// endOfValue refuses a value that goes on, as [1]*5 does.
func (s *tokenStream) endOfValue() error {
	if next := s.peek().text; !slices.Contains([]string{"", ",", ";", ")"}, next) && !wordToken.MatchString(next) {
		return fmt.Errorf("the value goes on with %s; write it out", excerpt(next))
	}
	return nil
}
