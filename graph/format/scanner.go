package format

import (
	"fmt"
	"regexp"
	"strings"
)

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
	names := splitNames(strings.Trim(s.rest[:end], "[]{}() "))
	s.skip(end)
	return names
}
