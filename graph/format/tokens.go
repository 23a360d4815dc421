package format

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// maxTokens is far more than the largest graph needs.
const maxTokens = 50000

// A token is a word, a number, a string or a sign of a computer algebra language.
type token struct {
	text string // "" at the end of the input
	line int
}

var (
	blankToken   = regexp.MustCompile(`^(\s+|#.*|\(\*(?s:.*?)\*\)|\\\n)`)
	algebraToken = regexp.MustCompile(`^(\d+\.\d*|\.\d+|[\pL\pN_]+|"[^"\n]*"|'[^'\n]*'|\\\[\w+\]|<->|->|:=|:-|\*\*|.)`)
)

// A tokenStream serves the parsers of lists and of integrands.
type tokenStream struct {
	tokens []token // the last one marks the end
	depth  int
}

func tokenize(text string) ([]token, error) {
	var tokens []token
	line := 1
	for text != "" {
		match := blankToken.FindString(text)
		if match == "" {
			if strings.HasPrefix(text, "(*") {
				return nil, atLine(line, fmt.Errorf("the comment %s is not closed", excerpt(text)))
			}
			match = algebraToken.FindString(text)
			tokens = append(tokens, token{match, line})
		}
		if len(tokens) > maxTokens {
			return nil, atLine(line, fmt.Errorf("the expression is longer than the limit of %d symbols", maxTokens))
		}
		line += strings.Count(match, "\n")
		text = text[len(match):]
	}
	return tokens, nil
}

func newTokenStream(tokens []token) *tokenStream {
	end := token{line: 1}
	if len(tokens) > 0 {
		end.line = tokens[len(tokens)-1].line
	}
	return &tokenStream{tokens: append(slices.Clip(tokens), end)}
}

func (s *tokenStream) peek() token { return s.tokens[0] }

func (s *tokenStream) next() token {
	t := s.tokens[0]
	if len(s.tokens) > 1 {
		s.tokens = s.tokens[1:]
	}
	return t
}

// accept consumes the next token if it has one of the given texts.
func (s *tokenStream) accept(texts ...string) bool {
	for _, text := range texts {
		if s.peek().text == text {
			s.next()
			return true
		}
	}
	return false
}

func (s *tokenStream) expect(text string) error {
	if s.accept(text) {
		return nil
	}
	if text == "" {
		return s.unexpected("the end of the graph")
	}
	return s.unexpected(fmt.Sprintf("%q", text))
}

func (s *tokenStream) unexpected(wanted string) error {
	t := s.peek()
	if t.text == "" {
		return atLine(t.line, fmt.Errorf("expected %s, but the text ends", wanted))
	}
	return atLine(t.line, fmt.Errorf("expected %s, not %s", wanted, excerpt(t.text)))
}

// nested runs a parser one bracket deeper.
func (s *tokenStream) nested(parse func() error) error {
	if s.depth == maxNesting {
		return atLine(s.peek().line, errNested)
	}
	s.depth++
	defer func() { s.depth-- }()
	return parse()
}
