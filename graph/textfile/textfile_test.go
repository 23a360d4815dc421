package textfile

import (
	"bytes"
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/feynperiod/feynperiod/graph"
)

func TestEveryEncodingAndLineEndGivesTheSameText(t *testing.T) {
	const want = "# ζ(3)\n0 1\tpower=-1\n"
	encodings := map[string]encoding.Encoding{
		"UTF-8":              utf.UTF8,
		"UTF-8 with mark":    utf.UTF8BOM,
		"UTF-16LE":           utf.UTF16(utf.LittleEndian, utf.IgnoreBOM),
		"UTF-16BE":           utf.UTF16(utf.BigEndian, utf.IgnoreBOM),
		"UTF-16LE with mark": utf.UTF16(utf.LittleEndian, utf.UseBOM),
		"UTF-16BE with mark": utf.UTF16(utf.BigEndian, utf.UseBOM),
		"UTF-32LE":           utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
		"UTF-32LE with mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE with mark": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	}
	for name, e := range encodings {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			data, err := e.NewEncoder().String(strings.ReplaceAll(want, "\n", lineEnd))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := Read(strings.NewReader(data)); got != want || err != nil {
				t.Errorf("%s, %q: %q, %v", name, lineEnd, got, err)
			}
		}
	}
}

func TestPastedTextIsCleaned(t *testing.T) {
	for given, want := range map[string]string{
		"0\u00a01 power=−1\u200b": "0 1 power=-1",
		"“a”\x1a":                 `"a"`,
		"# Schr\xf6der":           "# Schr\ufffdder",
	} {
		if got, err := Read(strings.NewReader(given)); got != want || err != nil {
			t.Errorf("%q reads as %q, %v", given, got, err)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for given, want := range map[string]string{
		strings.Repeat("1", maxBytes+1): "limit of 4 MiB",
		"PK\x03\x04...":                 "save it as CSV",
		"0 1\n1 2\x00":                  "line 2: control character U+0000",
	} {
		_, err := Read(strings.NewReader(given))
		if !errors.Is(err, graph.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	_, err := ReadFile(filepath.Join(t.TempDir(), "absent.txt"))
	if !errors.Is(err, graph.ErrInput) || !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), "absent.txt") {
		t.Errorf("a missing file gives %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"0 1\r\n", "\xff\xfe0\x00", "\x00\x00\xfe\xff\x00\x00\x000", "\xef\xbb\xbf#\xe9"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Read(bytes.NewReader(data))
		if err != nil && !errors.Is(err, graph.ErrInput) {
			t.Fatalf("unclassified error %v", err)
		}
		if !utf8.ValidString(text) || Clean(text) != text {
			t.Fatalf("%q is not clean", text)
		}
	})
}
