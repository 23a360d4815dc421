package format

import (
	"regexp"
	"strings"
)

var (
	dotStart      = regexp.MustCompile(`^(?s:/\*.*?\*/\s*)*(?i:(strict\s+)?(di)?graph)(\s+[\pL\pN_.]+|\s*"[^"]*")?\s*\{`)
	jsonStart     = regexp.MustCompile(`^\{\s*"[^"]*"\s*:`)
	nickelLike    = regexp.MustCompile(`^["']?([0-9A-Za-z| ]*\|[0-9A-Za-z| ]*|e+\d[0-9A-Ze-]*-)(:.*)?["']?$`)
	graph6Like    = regexp.MustCompile(`^(>>graph6<<)?[?-~]+$`)
	distanceLike  = regexp.MustCompile(`\b[xX]2?\s*[\[(]\s*\w+\s*,\s*\w+\s*[\])]`)
	secDecStart   = regexp.MustCompile(`\binternal_lines\s*=`)
	listAssigned  = regexp.MustCompile(`(?m)(^|[;:])\s*\w+\s*:?=\s*[\[{]\s*[\[{(]`)
	listStart     = regexp.MustCompile(`^(\w+\s*:?=\s*)?([\w.:-]+\s*\[|[\w.:-]*[\[{(])|^\S+\s*(\\\[|[\x{f3d4}\x{f3d5}↔])`)
	mathematicaIn = regexp.MustCompile(`->|[dD]irectedEdge|^[^\[(]*\{|Graph\[|[\x{f3d4}\x{f3d5}↔]`)
	tupleIn       = regexp.MustCompile(`\(\s*['"\w]+\s*,`)
)

// detect tells the format of a text without a preamble. It goes by the look
// alone, so that a faulty text gets the error of the format it was meant to be in.
func (r *reader) detect(text string) Format {
	text = strings.TrimSpace(withoutComments(text))
	first, _, _ := strings.Cut(text, "\n")
	first = strings.TrimSpace(first)
	switch {
	case dotStart.MatchString(text):
		return DOT
	case jsonStart.MatchString(text):
		return Feyntrop
	case secDecStart.MatchString(text):
		return Python
	case strings.HasPrefix(first, ":"), strings.HasPrefix(first, ">>sparse6<<"):
		return Sparse6
	case isGraph6(first):
		return Graph6
	case nickelLike.MatchString(first) && (strings.ContainsAny(first, "0123456789") || !graph6Like.MatchString(first)):
		return Nickel
	case distanceLike.MatchString(text):
		return Integrand
	case listStart.MatchString(text) && !graph6Like.MatchString(text), listAssigned.MatchString(text):
		return listDialect(text)
	case graph6Like.MatchString(first) && (first == text || !validName.MatchString(first)):
		return Graph6
	case r.findHeader(strings.Split(text, "\n")) != nil:
		return CSV
	}
	return GraphFile
}

func listDialect(text string) Format {
	switch {
	case mathematicaIn.MatchString(text):
		return Mathematica
	case tupleIn.MatchString(text):
		return Python
	}
	return Maple
}
