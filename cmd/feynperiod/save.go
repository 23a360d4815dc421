package main

// Writing pictures, pages and converted graphs to files.

import (
	"bytes"
	"cmp"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
)

// marks has the signs by which the start of a file shows that it is earlier output of each format.
var marks = map[string]*regexp.Regexp{
	"html": regexp.MustCompile(`(?i)^\s*<(!doctype )?html`),
	"svg":  regexp.MustCompile(`^(?s:\s*<[?!].*?>)*\s*<svg`),
	"png":  regexp.MustCompile(`^.PNG`),
	"tikz": regexp.MustCompile(`^\\begin\{tikzpicture\}`),
	"dot":  regexp.MustCompile(`^digraph \{\s*graph \[layout=neato, inputscale`),
}

// An output is a file that a command is to write.
type output struct {
	path string // "" for none
	// replaces reports whether the content is earlier output of the same kind.
	replaces func(content []byte) bool
}

// picture is the output of a page or a picture in the named format.
func picture(path, name string) output {
	name = cmp.Or(map[string]string{"tex": "tikz", "gv": "dot"}[name], name)
	// A DOT or TeX file may be the user's own work, whatever its name.
	named := extension(path) == name && name != "dot" && name != "tikz"
	return output{path, func(content []byte) bool {
		source, err := format.Load("-", bytes.NewReader(content), format.Options{})
		return marks[name].Match(content) || named && (err != nil || len(source.Graph.Edges) < 2)
	}}
}

// checkOutput is called before the work. It refuses a mistyped path, and one that would
// destroy an input of the command, or any file but earlier output of the same kind.
func (a *app) checkOutput(o output, inputs ...string) error {
	if o.path == "-" {
		return graph.Inputf("standard output has the answer already; give the name of a file in place of -")
	}
	info, err := os.Stat(o.path)
	switch {
	case err != nil:
		_, err = os.Stat(filepath.Dir(o.path))
		return err
	case info.IsDir():
		return graph.Inputf("%s is a folder; give the name of a file", o.path)
	case !info.Mode().IsRegular() || info.Size() == 0:
		return nil
	}
	for _, input := range inputs {
		other, err := os.Stat(input)
		if input == "-" && a.stdinFile != nil {
			other, err = a.stdinFile.Stat()
		}
		if err == nil && os.SameFile(info, other) {
			return graph.Inputf("%s is an input of this command, and is not overwritten; choose another file", o.path)
		}
	}
	file, err := os.Open(o.path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // Nothing was written.
	const enough = 4 << 20
	content, err := io.ReadAll(io.LimitReader(file, enough))
	if err == nil && !o.replaces(content) {
		err = graph.Inputf("%s holds something else than what this command writes, and is not overwritten; choose another file, or delete it", o.path)
	}
	return err
}

// saveFile writes what render makes to path, unless path is empty. A failure to
// render leaves the file as it was.
func saveFile(path string, render func(io.Writer) error) error {
	if path == "" {
		return nil
	}
	var content bytes.Buffer
	if err := render(&content); err != nil {
		return err
	}
	return os.WriteFile(path, content.Bytes(), 0o666)
}

func extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// isFile tells the value of --output from standard output.
func isFile(path string) bool { return path != "" && path != "-" }

// fileOrNone is the value of --output, with "" for standard output.
func fileOrNone(path string) string {
	if isFile(path) {
		return path
	}
	return ""
}

// A document is the answer of a command that writes a graph or a picture.
type document struct {
	Status crosscheck.Status `json:"status"`
	Format string            `json:"format"`
	Text   string            `json:"text,omitempty"`
	File   string            `json:"file,omitempty"`
	Notes  []string          `json:"notes,omitempty"`
}

// deliver writes the text of a document to the file at path, or else prints it.
func (a *app) deliver(d document, path string) error {
	d.Status = crosscheck.Computed
	if isFile(path) {
		if err := os.WriteFile(path, []byte(d.Text), 0o666); err != nil {
			return err
		}
		d.Text, d.File = "", path
	}
	return a.print(d, d.Text)
}
