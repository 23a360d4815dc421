package expr

import (
	"regexp"
	"strings"
)

// ParseList reads expressions that stand one on a line or between semicolons,
// or a single list in braces or square brackets with commas. It fails as [Parse]
// does.
func ParseList(text string, dialect Dialect) ([]*Expr, error) {
	s, err := newSource(text)
	if err != nil {
		return nil, err
	}
	from, to, separators := 0, len(s.text), "\n;"
	if inner := bracketedList.FindStringSubmatchIndex(s.text); inner != nil && isList(s.text[inner[2]:inner[3]]) {
		from, to, separators = inner[2], inner[3], ","
	}
	var list []*Expr
	for from < to {
		end := from + itemLength(s.text[from:to], separators)
		if strings.Trim(s.text[from:end], " \n,") != "" {
			e, err := parseStretch(s, from, end, dialect)
			if err != nil {
				return nil, err
			}
			list = append(list, e)
		}
		from = end + 1
	}
	return list, nil
}

var bracketedList = regexp.MustCompile(`(?s)^[ \n]*(?:[A-Za-z%][\w\[\]]{0,60} *:?=[ \n]*)?[\[{](.*)[\]}][ \n;:]*$`)

// isList reports whether the text between two brackets has a comma of its own.
func isList(inner string) bool { return itemLength(inner, ",") < len(inner) }

// itemLength returns the place of the first separator outside all brackets.
func itemLength(text, separators string) int {
	depth := 0
	for i := range len(text) {
		switch c := text[i]; {
		case closers[c] != "":
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case depth == 0 && strings.IndexByte(separators, c) >= 0:
			return i
		}
	}
	return len(text)
}
