package batch

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
)

var (
	// Comments, what nauty's generators write to standard error, and the frames
	// that spreadsheets and Markdown put around a table.
	remark = regexp.MustCompile(`^\s*(#|//|>[AZ] |sep=.\s*$|\x60{3}\w*\s*$|[\s,;]*$)`)
	cell   = regexp.MustCompile(`[^\s,;"]+`)
	// A name, and a graph in one word: graph6, sparse6 or a Nickel index. The
	// separators of a spreadsheet occur in none of them.
	nameAndWord = regexp.MustCompile(`^("[^"]*"|\S*[^\s,;]|[^\t]+\t)[\s,;]+"?([^\s,;"]+)"?[\s,;]*$`)
	nameAndRest = regexp.MustCompile(`^("[^"]*"|[^\t]+\t|\S+\s)\s*(\S.*)$`)
)

// Read reads a list of graphs, one a line, from text that package textfile has
// decoded. A line is a graph in any notation that fits on it, with or without a
// name before it, or a JSON object with "graph" and perhaps "name", "dim",
// "external", "space", "scheme" and "args". A header may name such columns too.
// The given args come after those of each line, and so override them.
//
// The notes say what was settled by convention. A line that cannot be read is a
// [graph.ErrInput] that names it, and so is a text without graphs.
func Read(ctx context.Context, text string, args []string) (entries []Entry, notes []string, err error) {
	note := func(sentences ...string) {
		for _, sentence := range sentences {
			if !slices.Contains(notes, sentence) {
				notes = append(notes, sentence)
			}
		}
	}
	var columns *header
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		// A header may be a comment, if it has nothing but known titles.
		if len(entries) == 0 {
			if h := readHeader(strings.TrimLeft(line, "# ")); h != nil && (!remark.MatchString(line) || h.unused() == nil) {
				columns = h
				continue
			}
		}
		if remark.MatchString(line) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		entry, source, err := readLine(line, columns, args)
		if err != nil && len(entries) == 0 && columns == nil && headerFollows(lines[i+1:]) {
			note(fmt.Sprintf("line %d was skipped as a title", i+1))
			continue
		}
		if err != nil {
			cause := strings.TrimPrefix(err.Error(), "line 1: ")
			if strings.HasPrefix(cause, "line ") {
				cause = "in its graph, " + cause
			}
			return nil, nil, graph.Inputf("line %d: %s", i+1, cause)
		}
		entry.Name = cmp.Or(entry.Name, fmt.Sprint("line ", i+1))
		if strings.ContainsRune(entry.Name, '\ufffd') {
			note("some letters of the names are in an unknown encoding, and are lost; save the file as UTF-8")
		}
		entries = append(entries, entry)
		note(source.Notes...)
	}
	if columns != nil && (columns.delimiter != ' ' || !columns.isPlain()) && columns.unused() != nil {
		note("these columns say nothing about the integrals here: " + strings.Join(columns.unused(), ", "))
	}
	if len(entries) == 0 {
		return nil, nil, graph.Inputf("there are no graphs in it")
	}
	return entries, notes, nil
}

func readLine(row string, columns *header, args []string) (entry Entry, source *format.Source, err error) {
	line, byHeader := strings.TrimSpace(row), false
	switch {
	case line == "[" || strings.HasPrefix(line, `[{"`):
		err = errors.New("this is a JSON array; give one object a line, as from jq -c '.[]'")
	case strings.HasPrefix(line, "{") && strings.Contains(line, `"`):
		entry, err = splitJSON(line)
		byHeader = true
	case columns != nil:
		entry, byHeader, err = columns.row(row)
	}
	if err != nil {
		return entry, nil, err
	}
	if !byHeader {
		entry = splitText(line)
	}
	entry.Args = append(entry.Args, args...)
	if source, _, err = entry.job(crosscheck.DefaultDigits, true); err != nil {
		return entry, nil, err
	}
	if !byHeader {
		if err := checkName(entry, source); err != nil {
			return entry, nil, err
		}
	}
	if len(source.Graph.Edges) == 1 && len(source.Graph.External) == 0 && source.Format != format.Graph6 {
		return entry, nil, fmt.Errorf("%q is no graph, nor a name and a graph; each line must hold a whole graph", line)
	}
	entry.Graph6 = graph6(source)
	entry.Graph, _, err = format.Write(source, format.GraphFile)
	return entry, source, err
}

// splitText tells the name from the graph. A graph in one word is its own name.
func splitText(line string) Entry {
	line, _, _ = strings.Cut(line, " #")
	line = strings.TrimSpace(line)
	named := func(parts []string) Entry { return Entry{Name: strings.Trim(parts[1], "\" \t"), Graph: parts[2]} }
	if parts := nameAndWord.FindStringSubmatch(line); parts != nil && isGraph(parts[2]) {
		return named(parts)
	}
	if word := strings.Trim(line, `",;`); !strings.ContainsAny(word, " \t") {
		if strings.ContainsAny(word, ",;") && !isGraph(word) {
			if entry, ok := splitColumns(word); ok {
				return entry
			}
		}
		return Entry{Name: nautyHeader.Replace(word), Graph: word}
	}
	if parts := nameAndRest.FindStringSubmatch(line); parts != nil && !isGraph(line) && isGraph(parts[2]) {
		return named(parts)
	}
	if entry, ok := splitColumns(line); ok && !isGraph(line) {
		return entry
	}
	if parts := nameAndWord.FindStringSubmatch(line); parts != nil && len(parts[2]) > 2 {
		return named(parts) // Too long for a vertex: a faulty code, which is then the error.
	}
	return Entry{Graph: line}
}

// splitColumns finds the one graph6 code in a row of a table. What stands before
// it is the name, or else the code itself.
func splitColumns(line string) (entry Entry, ok bool) {
	for _, span := range cell.FindAllStringIndex(line, -1) {
		code := line[span[0]:span[1]]
		if _, err := format.Read(code, format.Options{Format: format.Graph6}); err != nil || len(code) <= 2 {
			continue
		}
		if ok {
			return Entry{}, false
		}
		entry, ok = Entry{Name: cmp.Or(strings.Trim(line[:span[0]], " \t,;\""), code), Graph: code}, true
	}
	return entry, ok
}

// checkName deals with a name that is another graph. Before a code it is a label, as
// documented. But in "D~{ P5" the columns may well be the other way round.
func checkName(entry Entry, source *format.Source) error {
	other, err := format.Read(entry.Name, format.Options{})
	if err != nil || len(other.Graph.Edges) < 2 || entry.Name == entry.Graph || other.Graph.Key() == source.Graph.Key() {
		return nil //nolint:nilerr // Most names are no graphs.
	}
	if source.Format == "" && other.Format != "" {
		return fmt.Errorf("%s and %s are different graphs; a first line such as graph,name says which is meant", entry.Name, entry.Graph)
	}
	source.Notes = append(source.Notes, fmt.Sprintf("%s was read as the name of %s, though it is another graph", entry.Name, entry.Graph))
	return nil
}

var nautyHeader = strings.NewReplacer(">>graph6<<", "", ">>sparse6<<", "")

func isGraph(text string) bool {
	source, err := format.Read(text, format.Options{})
	return err == nil && len(source.Graph.Edges) > 1
}

func splitJSON(line string) (Entry, error) {
	var object struct {
		Name, Dim            json.RawMessage // strings or numbers
		External             json.RawMessage // a string or a list
		Graph, Space, Scheme string
		Args                 []string
	}
	if err := json.Unmarshal([]byte(line), &object); err != nil {
		return Entry{}, fmt.Errorf(`it is no JSON object with a string "graph" and a list of strings "args": %w`, err)
	}
	if object.Graph == "" {
		return Entry{}, errors.New(`the JSON object has no "graph"`)
	}
	entry := Entry{Name: jsonText(object.Name), Graph: object.Graph, Args: object.Args}
	entry.set("--dim", jsonText(object.Dim))
	entry.set("--space", object.Space)
	entry.set("--scheme", object.Scheme)
	entry.set(externalRole, strings.Trim(jsonText(object.External), "[]"))
	return entry, nil
}

func jsonText(raw json.RawMessage) string {
	var text string
	if json.Unmarshal(raw, &text) != nil {
		return string(raw)
	}
	return text
}
