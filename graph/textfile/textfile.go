// Package textfile reads text as editors, spreadsheets and shells save it, so
// that parsers see one clean form: UTF-8 with "\n" between lines.
package textfile

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/width"

	"github.com/feynperiod/feynperiod/graph"
)

// maxBytes is the size of the largest input.
const maxBytes = 4 << 20

// ReadFile reads the file at path as [Read] does. Errors name the path.
func ReadFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", graph.Inputf("%s: %w", path, withoutPath(err))
	}
	defer file.Close() //nolint:errcheck // Nothing was written.
	text, err := Read(file)
	if err != nil {
		return "", graph.Inputf("%s: %w", path, err)
	}
	return text, nil
}

// Read decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and
// applies [Clean]. Binary data and more than 4 MiB are a [graph.ErrInput].
//
// A legacy code page is not guessed. Each of its bytes outside ASCII becomes
// U+FFFD, which is harmless in a comment and a syntax error anywhere else.
func Read(r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return "", graph.Inputf("cannot be read: %w", withoutPath(err))
	}
	if len(data) > maxBytes {
		return "", graph.Inputf("the input is larger than the limit of %d MiB", maxBytes>>20)
	}
	if advice := containerAdvice(data); advice != "" {
		return "", graph.Inputf("%s", advice)
	}
	decoded, err := detectEncoding(data).NewDecoder().Bytes(data)
	if err != nil {
		return "", graph.Inputf("cannot be decoded: %w", err)
	}
	text := Clean(string(decoded))
	if at := strings.IndexFunc(text, isControl); at >= 0 {
		r, _ := utf8.DecodeRuneInString(text[at:])
		return "", graph.Inputf("line %d: control character %U: this is not a text file",
			1+strings.Count(text[:at], "\n"), r)
	}
	return text, nil
}

// Clean unifies line ends and undoes what word processors and PDF viewers do to
// typed text: exotic spaces, invisible marks, full-width digits, the typographic
// minus and quotes. Lines keep their numbers.
func Clean(text string) string {
	const endOfFileMark = "\x1a" // left by DOS tools
	text = strings.TrimSuffix(text, endOfFileMark)
	return strings.Map(plainRune, lineEnds.Replace(width.Fold.String(text)))
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n")

func plainRune(r rune) rune {
	switch r {
	case '\n', '\t':
		return r
	case '\ufeff', '\u200b', '\u200e', '\u200f', '\u2060':
		return -1
	case '−', '–':
		return '-'
	case '“', '”':
		return '"'
	case '‘', '’':
		return '\''
	}
	if unicode.IsSpace(r) {
		return ' '
	}
	return r
}

func isControl(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }

// detectEncoding goes by the byte-order mark or, without one, by the zero bytes
// that pad a first character in ASCII.
func detectEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	zeros := func(from, to int) bool {
		return len(data) >= to && bytes.Count(data[from:to], []byte{0}) == to-from
	}
	switch {
	case starts("\xff\xfe\x00\x00"), zeros(1, 4):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case zeros(0, 2):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros(1, 2):
		return utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)
	case starts("\xfe\xff"), zeros(0, 1):
		return utf.UTF16(utf.BigEndian, utf.IgnoreBOM)
	}
	return utf.UTF8
}

// containerAdvice recognises the files that are most often given in place of text.
func containerAdvice(data []byte) string {
	for _, kind := range []struct{ magic, advice string }{
		{"PK\x03\x04", "this is a workbook or a zip archive, not text: save it as CSV or plain text"},
		{"\xd0\xcf\x11\xe0", "this is an Office document, not text: save it as CSV or plain text"},
		{`{\rtf`, "this is rich text: save it as plain text"},
		{"\x1f\x8b", "this is compressed with gzip: unpack it first"},
		{"%PDF-", "this is a PDF document, not text"},
	} {
		if bytes.HasPrefix(data, []byte(kind.magic)) {
			return kind.advice
		}
	}
	return ""
}

func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
