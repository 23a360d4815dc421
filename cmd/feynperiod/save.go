package main

// Writing pictures, pages and converted graphs to files.

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
)

// checkWritable finds a mistyped path before the work, not after it. An empty path
// is no file, and passes.
func checkWritable(path string) error {
	if path == "-" {
		return graph.Inputf("standard output has the answer already; give the name of a file in place of -")
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return graph.Inputf("%s is a folder; give the name of a file", path)
	}
	_, err := os.Stat(filepath.Dir(path))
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
