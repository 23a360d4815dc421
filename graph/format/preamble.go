package format

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// maxTitles bounds the number of lines that may be skipped as titles.
const maxTitles = 4

var (
	anyWord       = regexp.MustCompile(`[\pL\pN_\x{fffd}]+`)
	proseWord     = regexp.MustCompile(`^[\pL\x{fffd}]{4,}$|^[\pL]{3,}[_\pN]`)
	capitalWord   = regexp.MustCompile(`^\p{Lu}\pL{3,}$`)
	titleLike     = regexp.MustCompile(`^[\pL\pN][^=\[\]{}|<>]*$`)
	nearDirective = regexp.MustCompile(`(?i)^(dim|ext|spa[cs]|lambda|power|weight|\pL*(ension|ernal)\b)`)
	separatorHint = regexp.MustCompile(`(?i)^"?sep=.?"?$`)
)

// preamble reads the directives and skips the titles that may precede a graph
// in any format. It returns the text with those lines left empty.
func (r *reader) preamble(text string) (string, error) {
	lines := strings.Split(text, "\n")
	titles := 0
	for i := range lines {
		s := &scanner{content(lines[i])}
		whole := s.rest
		for found := true; found; {
			var err error
			if found, err = r.directive(s, i+1); err != nil {
				return "", atLine(i+1, err)
			}
		}
		switch {
		case s.rest == "", separatorHint.MatchString(strings.TrimSpace(lines[i])):
			lines[i] = ""
		case s.rest != whole:
			lines[i] = s.rest
			return strings.Join(lines, "\n"), nil
		case titles < maxTitles && r.isTitle(lines[i:]):
			r.notef("line %d, %s, was skipped as a title", i+1, excerpt(whole))
			lines[i] = ""
			titles++
		default:
			return strings.Join(lines, "\n"), nil
		}
	}
	return "", nil
}

// isTitle tells whether the first line is prose. To skip a mistyped edge would
// change the graph, so the line must not start like an edge among the vertices
// of the other lines.
func (r *reader) isTitle(lines []string) bool {
	line, below := content(lines[0]), withoutComments(strings.Join(lines[1:], "\n"))
	if !titleLike.MatchString(line) || nearDirective.MatchString(line) || isGraph6(line) || strings.TrimSpace(below) == "" ||
		r.findHeader(lines) != nil || dotStart.MatchString(line+below) {
		return false
	}
	names := r.wordsIn(lines[1:])
	words := anyWord.FindAllString(line, -1)
	isName := func(i int) bool {
		return i < len(words) && slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, words[i]) })
	}
	switch {
	case len(words) == 3 && attributeOf(words[2]) == fermionKey:
		return false
	case len(words) == 1: // "K5"
		return !isName(0) && len(line) > 1 && strings.ContainsFunc(line, unicode.IsLetter)
	case slices.ContainsFunc(words, isProseName) && r.detect(below) != GraphFile:
		return true
	case isName(0): // "A star with spin"
		return len(words) > 2 && !isName(1) && isProseName(words[1])
	case isName(1): // "Table 1", unless a directive came first or the vertices have such names too
		atTop := r.Graph.Dim == nil && r.external == nil && r.space == ""
		return atTop && capitalWord.MatchString(words[0]) && !isName(2) && !slices.ContainsFunc(names, isProseName)
	}
	return slices.ContainsFunc(words, isProseName)
}

// wordsIn lists what may be vertices: the words of some lines, and the external ones.
func (r *reader) wordsIn(lines []string) []string {
	external, _ := r.externalNames()
	return append(anyWord.FindAllString(withoutComments(strings.Join(lines, "\n")), -1), external...)
}

// isProseName tells a word of natural language from a keyword or a short name.
func isProseName(word string) bool {
	return proseWord.MatchString(word) && !isDirective(word) && attributeOf(word) == "" && !strings.EqualFold(word, "lambda")
}
