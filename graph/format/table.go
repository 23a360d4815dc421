package format

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

// The roles of a column, beside the attributes.
const (
	fromColumn    = "from"
	toColumn      = "to"
	ignoredColumn = "ignored"
)

// columnRoles is keyed by titles in lower case, without spaces and punctuation.
var columnRoles = map[string]string{
	"from": fromColumn, "source": fromColumn, "src": fromColumn, "start": fromColumn, "tail": fromColumn,
	"u": fromColumn, "i": fromColumn, "v1": fromColumn, "vertex1": fromColumn, "node1": fromColumn,
	"vertexa": fromColumn, "nodea": fromColumn, "fromvertex": fromColumn,

	"to": toColumn, "target": toColumn, "dst": toColumn, "dest": toColumn, "destination": toColumn, "end": toColumn,
	"head": toColumn, "v": toColumn, "j": toColumn, "v2": toColumn, "vertex2": toColumn, "node2": toColumn,
	"vertexb": toColumn, "nodeb": toColumn, "tovertex": toColumn,

	"power": powerKey, "exponent": powerKey, "weight": weightKey, "index": indexKey, "indices": indexKey,
	"deriv": derivKey, "derivative": derivKey, "fermion": fermionKey,

	"edge": ignoredColumn, "id": ignoredColumn, "no": ignoredColumn, "nr": ignoredColumn, "name": ignoredColumn,
	"comment": ignoredColumn, "comments": ignoredColumn, "note": ignoredColumn, "notes": ignoredColumn,
	"remark": ignoredColumn, "remarks": ignoredColumn, "description": ignoredColumn,
}

var (
	punctuation  = regexp.MustCompile(`[\s_.-]+`)
	decimalToken = regexp.MustCompile(`^\d{1,20}(\.\d{1,20}([eE][-+]?\d\d?)?|[eE][-+]\d\d?)\b`)
	commaNumber  = regexp.MustCompile(`^[-+]?\d+,\d+([eE][-+]?\d+)?$`)
)

// A header is the row that names the columns of a table.
type header struct {
	line      int // counted from 0
	delimiter rune
	titles    []string
	roles     []string // "" for an unknown column
}

// headerLike returns the first line with content, if it names the two ends of an edge.
func headerLike(lines []string) *header {
	at := slices.IndexFunc(lines, hasContent)
	if at < 0 || strings.Contains(lines[at], "=") {
		return nil
	}
	for _, delimiter := range ",;\t " {
		h := &header{line: at, delimiter: delimiter}
		h.titles, _ = h.cells(lines[at])
		for _, title := range h.titles {
			h.roles = append(h.roles, columnRoles[strings.ToLower(punctuation.ReplaceAllString(title, ""))])
		}
		if slices.Contains(h.roles, fromColumn) && slices.Contains(h.roles, toColumn) {
			return h
		}
	}
	return nil
}

// findHeader is [headerLike], except for a line like "u v" that is an edge itself,
// as one of its names recurs or no rows follow.
func (r *reader) findHeader(lines []string) *header {
	h := headerLike(lines)
	if h == nil {
		return nil
	}
	namesAttribute := func(role string) bool { return role != fermionKey && attributeOf(role) != "" }
	if slices.ContainsFunc(h.roles, namesAttribute) && !slices.Contains(h.roles, "") {
		return h
	}
	from, to := h.titles[slices.Index(h.roles, fromColumn)], h.titles[slices.Index(h.roles, toColumn)]
	ends := slices.DeleteFunc(r.wordsIn(lines), func(word string) bool { return word != from && word != to })
	if len(ends) > 2 || !slices.ContainsFunc(lines[h.line+1:], hasContent) {
		return nil
	}
	return h
}

func (h *header) cells(line string) ([]string, error) {
	if h.delimiter == ' ' {
		return strings.Fields(content(line)), nil
	}
	if !strings.Contains(line, `"`) {
		line = withoutComment(line)
	}
	parser := csv.NewReader(strings.NewReader(line))
	parser.Comma, parser.TrimLeadingSpace = h.delimiter, h.delimiter != '\t'
	cells, err := parser.Read()
	if err != nil {
		return nil, errors.New("the quotes of this row do not match")
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells, nil
}

func (r *reader) table(text string) error {
	lines := strings.Split(text, "\n")
	h := r.findHeader(lines)
	if h == nil {
		return r.graphFile(text)
	}
	for i, role := range h.roles {
		if role != "" && role != ignoredColumn && slices.Contains(h.roles[:i], role) {
			return atLine(h.line+1, fmt.Errorf("two columns give the %q of an edge", role))
		}
	}
	for i := h.line + 1; i < len(lines); i++ {
		var err error
		// A header may also stand above the lines of a graph file.
		if line := content(lines[i]); line == "" || isDirective(wordToken.FindString(line)) || h.isStatement(line) {
			err = r.statements(line, i+1)
		} else {
			err = r.row(h, lines[i], i+1)
		}
		if err != nil {
			return atLine(i+1, err)
		}
	}
	return nil
}

// isStatement tells whether a line names its attributes itself. It then needs no
// header, provided that its first two columns are the ends.
func (h *header) isStatement(line string) bool {
	words := splitNames(line)
	if h.roles[0] != fromColumn || h.roles[1] != toColumn || len(words) < 2 {
		return false
	}
	return len(words) == 2 && !strings.ContainsAny(line, ",;.") ||
		len(words) > 2 && attributeToken.MatchString(strings.Join(words[2:], " "))
}

func (r *reader) row(h *header, text string, line int) error {
	cells, err := h.cells(text)
	if err != nil {
		return err
	}
	values := map[string]string{}
	for i, cell := range cells {
		switch {
		case cell == "":
		case i >= len(h.roles):
			return fmt.Errorf("the row has more cells than the header, from %s on; quote a cell that holds a comma", excerpt(cell))
		case h.roles[i] != "":
			values[h.roles[i]] = cell
		case h.titles[i] == "" && i == 0: // the row numbers of a data frame
		default:
			return fmt.Errorf("%s stands in the unknown column %s; the columns are from, to, %s and comment",
				excerpt(cell), excerpt(h.titles[i]), strings.Join(attributeKeys, ", "))
		}
	}
	if values[fromColumn] == "" || values[toColumn] == "" {
		return errors.New("the row lacks one of the two vertices of an edge")
	}
	if values[powerKey]+values[weightKey] == "" && (slices.Contains(h.roles, powerKey) || slices.Contains(h.roles, weightKey)) {
		r.notef("rows with neither a power nor a weight were read as plain edges")
	}
	e, err := r.addEdge(vertexInCell(values[fromColumn]), vertexInCell(values[toColumn]), line)
	for _, key := range attributeKeys {
		value := values[key]
		if err != nil || value == "" {
			continue
		}
		if (key == powerKey || key == weightKey) && commaNumber.MatchString(value) {
			value = strings.Replace(value, ",", ".", 1)
		}
		if key == indexKey && value[0] >= '0' && value[0] <= '9' {
			r.notef("the column %q was read as spin indices, not as row numbers", indexKey)
		}
		err = setAttribute(e, key, value)
	}
	return err
}

// vertexInCell undoes the "1.0", "1,0" or "1.00e+00" that programs make of a number.
func vertexInCell(cell string) string {
	if text := strings.Replace(cell, ",", ".", 1); text != "" && decimalToken.FindString(text) == text {
		if number, _ := new(big.Rat).SetString(text); number.IsInt() {
			return number.RatString()
		}
	}
	return cell
}

func (w *writer) table() (string, error) {
	rows := [][]string{{fromColumn, toColumn}}
	for _, e := range w.Edges {
		rows = append(rows, []string{w.Vertices[e.From], w.Vertices[e.To]})
	}
	// With a column of powers, the header cannot be taken for an edge.
	ambiguous := slices.Contains(w.Vertices, fromColumn) || slices.Contains(w.Vertices, toColumn)
	for _, key := range attributeKeys {
		if needed := w.uses(key) || key == powerKey && ambiguous; !needed {
			continue
		}
		rows[0] = append(rows[0], key)
		for i, e := range w.Edges {
			rows[i+1] = append(rows[i+1], attributeValue(e, key))
		}
	}
	var text strings.Builder
	for _, line := range w.directives(",") {
		text.WriteString(line + "\n")
	}
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		return "", err
	}
	return strings.TrimSuffix(text.String(), "\n"), nil
}
