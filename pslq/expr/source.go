package expr

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/feynperiod/feynperiod/pslq/internal/refusal"
)

// A source is pasted text in plain spelling: continued lines are joined,
// comments are gone, and the signs of Unicode and LaTeX have ASCII names.
type source struct {
	original string
	text     string
	origins  []int32 // Where each byte of text came from.
}

var unicodeSpellings = map[rune]string{
	'−': "-", '–': "-", '‐': "-", '‑': "-", '×': "*", '·': "*", '⋅': "*", '∗': "*", '÷': "/", '⁄': "/",
	'ζ': " zeta", 'π': " pi ", '√': " sqrt ", '±': "+/-", '…': "...", 'ⅈ': " I ",
	'ε': " eps ", 'ϵ': " eps ", 'Γ': " Gamma", 'γ': " gamma", '𝒪': " O",
	'&': " ", '$': " ", '~': " ", '"': " ", '\r': "", '\u200b': "", '\ufeff': "",
}

// latexSpellings lists the commands that are more or less than their names.
var latexSpellings = map[string]string{
	"cdot": "*", "times": "*", "pm": "+/-", "ldots": "...", "dots": "...", "cdots": "...",
	"dfrac": " frac", "tfrac": " frac", "left": " ", "right": " ", "big": " ", "Big": " ", "bigl": " ",
	"bigr": " ", "Bigl": " ", "Bigr": " ", "bigg": " ", "quad": " ", "qquad": " ", "nonumber": " ",
	"notag": " ", "displaystyle": " ", "Pi": " Pi", "mathcal": " ",
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉₋"
)

var (
	// Mathematica starts a continued line with ">", and FORM indents it.
	continuation = regexp.MustCompile(`^\\[ \t]*\r?\n(?:[ \t]*\r?\n)?[ \t]*(?:>[ \t]+)?`)
	comment      = regexp.MustCompile(`^#[^\n]*`)
	latexSpace   = regexp.MustCompile(`^\\(?:[\\,;:! ]|(?:begin|end|label)\{[\w*:-]{1,40}\})`)
	latexName    = regexp.MustCompile(`^(?:\\(?:mathrm|mathcal|operatorname|text)\{|\{\\(?:rm|cal) )([A-Za-z]{1,20})\}|^\\\[([A-Za-z]{1,20})\]|^\\([A-Za-z]+)`)
)

func newSource(original string) (*source, error) {
	if len(original) > maxLength {
		return nil, refusal.Inputf("the text has %d bytes, over the limit of %d", len(original), maxLength)
	}
	s := &source{original: original}
	var text strings.Builder
	for at := 0; at < len(original); {
		spelling, length := respell(original[at:])
		text.WriteString(spelling)
		for range len(spelling) {
			s.origins = append(s.origins, int32(at))
		}
		at += length
	}
	s.text, s.origins = text.String(), append(s.origins, int32(len(original)))
	return s, nil
}

// respell returns the plain spelling of the start of text, and the bytes it took.
func respell(text string) (spelling string, length int) {
	r, length := utf8.DecodeRuneInString(text)
	if spelling, ok := unicodeSpellings[r]; ok {
		return spelling, length
	}
	switch {
	case r == '(' && strings.HasPrefix(text, "(*"): // Mathematica's comment
		if inside, _, closed := strings.Cut(text[2:], "*)"); closed {
			return " ", len(inside) + 4
		}
		return "(*", len(text) // No formula goes on so.
	case r == '#':
		return "", len(comment.FindString(text))
	case r == '\\' || r == '{':
		return respellLaTeX(text)
	case r != '\n' && unicode.IsSpace(r):
		return " ", length
	case r < utf8.RuneSelf:
	case strings.ContainsRune(superscripts, r):
		return respellScript(text, superscripts, "^")
	case strings.ContainsRune(subscripts, r):
		return respellScript(text, subscripts, "_")
	}
	return text[:length], length
}

func respellLaTeX(text string) (spelling string, length int) {
	if match := continuation.FindString(text); match != "" {
		return "", len(match)
	}
	if match := latexSpace.FindString(text); match != "" {
		return " ", len(match)
	}
	match := latexName.FindStringSubmatch(text)
	if match == nil {
		return text[:1], 1
	}
	name := match[1] + match[2] + match[3]
	if spelling, ok := latexSpellings[name]; ok {
		return spelling, len(match[0])
	}
	return " " + name, len(match[0])
}

// respellScript turns a run of raised or lowered digits into ^{…} or _{…}.
func respellScript(text, script, operator string) (spelling string, length int) {
	run := text[:len(text)-len(strings.TrimLeft(text, script))]
	plain := strings.Map(func(r rune) rune {
		return rune("0123456789-"[utf8.RuneCountInString(script[:strings.IndexRune(script, r)])])
	}, run)
	return operator + "{" + plain + "}", len(run)
}

// errorAt returns an input error that names a place in the original text.
func (s *source) errorAt(position int, format string, args ...any) error {
	before := s.original[:s.origins[position]]
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
	return refusal.Inputf("line %d, column %d: %s", strings.Count(before, "\n")+1, column, fmt.Sprintf(format, args...))
}
