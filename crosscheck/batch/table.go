package batch

// A list of graphs may be a table, whose header says what each column holds.

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// The roles of a column, or of a key in JSON, beside the options.
const (
	graphRole    = "graph"
	nameRole     = "name"
	externalRole = "external"
)

// roles is keyed by titles in lower case, without spaces and punctuation.
var roles = map[string]string{
	"graph": graphRole, "graphs": graphRole, "graph6": graphRole, "g6": graphRole, "sparse6": graphRole,
	"nickel": graphRole, "nickelindex": graphRole, "edgelist": graphRole, "integrand": graphRole,
	"name": nameRole, "names": nameRole, "label": nameRole, "graphname": nameRole,
	"external": externalRole, "externals": externalRole,
	"dim": "--dim", "dimension": "--dim", "d": "--dim", "space": "--space", "scheme": "--scheme",
}

var (
	punctuation = regexp.MustCompile(`[\s_.#-]+`)
	// The two halves of a name such as P7,8, which a table may leave unquoted.
	nameHalves = regexp.MustCompile(`^P\d+,\d+$`)
)

type header struct {
	delimiter rune
	titles    []string
	roles     []string // "" for a column that is not used
}

// readHeader returns nil unless the line has a title for the column of the graphs.
func readHeader(line string) *header {
	if strings.HasPrefix(line, "{") {
		return nil
	}
	for _, delimiter := range "\t,; " {
		h := &header{delimiter: delimiter}
		h.titles = h.cells(line)
		for _, title := range h.titles {
			h.roles = append(h.roles, roles[strings.ToLower(punctuation.ReplaceAllString(title, ""))])
		}
		// Beside a column of codes, one called "graph" holds their names.
		first := slices.Index(h.roles, graphRole)
		if first < 0 {
			continue
		}
		for i, title := range h.titles {
			if strings.EqualFold(title, graphRole) && !slices.Contains(h.roles, nameRole) &&
				(i > first || slices.Contains(h.roles[i+1:], graphRole)) {
				h.roles[i] = nameRole
			}
		}
		// "graph 1 D~{" is a row.
		if slices.ContainsFunc(h.titles, isGraph) {
			return nil
		}
		return h
	}
	return nil
}

// headerFollows reports whether a header is among the next few lines.
func headerFollows(lines []string) bool {
	const maxTitles = 4
	return slices.ContainsFunc(lines[:min(len(lines), maxTitles)], func(line string) bool { return !remark.MatchString(line) && readHeader(line) != nil })
}

func (h *header) cells(line string) []string {
	if h.delimiter == ' ' {
		line = strings.Join(strings.Fields(line), " ")
	}
	parser := csv.NewReader(strings.NewReader(line))
	parser.Comma, parser.LazyQuotes, parser.TrimLeadingSpace = h.delimiter, true, h.delimiter != '\t'
	raw, _ := parser.Read() // With lazy quotes only an empty line fails.
	var cells []string
	for _, cell := range raw {
		cell = strings.TrimSpace(cell)
		if last := len(cells) - 1; h.delimiter == ',' && last >= 0 && len(raw) > len(h.titles) && nameHalves.MatchString(cells[last]+","+cell) {
			cells[last] += "," + cell
		} else {
			cells = append(cells, cell)
		}
	}
	for len(cells) > len(h.titles) && h.titles != nil && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// unused lists the titles of the columns that play no part.
func (h *header) unused() (titles []string) {
	for i, role := range h.roles {
		if h.titles[i] != "" && (role == "" || slices.Index(h.roles, role) < i) {
			titles = append(titles, h.titles[i])
		}
	}
	return titles
}

// isPlain reports whether the header says no more than a line does by itself: that
// the graph comes after its name.
func (h *header) isPlain() bool {
	column := slices.Index(h.roles, graphRole)
	return !slices.Contains(h.roles[column:], nameRole) &&
		!slices.ContainsFunc(h.roles, func(role string) bool { return role != "" && role != graphRole && role != nameRole })
}

// row reads a line by the header. It reports false for one that is better read by itself,
// as under a mere title such as "Graph list".
func (h *header) row(line string) (entry Entry, ok bool, err error) {
	line, _, _ = strings.Cut(line, " #")
	cells, column := h.cells(line), slices.Index(h.roles, graphRole)
	fits := column < len(cells) && len(cells) <= len(h.titles)
	switch {
	case h.isPlain() && (h.delimiter == ' ' || len(cells) != len(h.titles) || len(cells) == 1 || !isGraph(cells[column]) && isGraph(splitText(line).Graph)):
		return entry, false, nil
	case !fits:
		return entry, false, fmt.Errorf("the row has %d cells, but the header has %d; quote a cell that holds %q", len(cells), len(h.titles), h.delimiter)
	case cells[column] == "":
		return entry, false, errors.New("the cell of the graph is empty")
	}
	entry = Entry{Name: strings.Join(cells[:column], string(h.delimiter)), Graph: cells[column]}
	if entry.Name == "" && !strings.ContainsAny(entry.Graph, " \t") {
		entry.Name = entry.Graph
	}
	for i, cell := range cells {
		if slices.Index(h.roles, h.roles[i]) == i {
			entry.set(h.roles[i], cell)
		}
	}
	return entry, true, nil
}

// set gives the entry the value of a column or a key, unless that is empty.
func (e *Entry) set(role, value string) {
	switch {
	case value == "":
	case role == nameRole:
		e.Name = value
	case role == externalRole:
		e.Graph = "external " + value + "\n" + e.Graph
	case strings.HasPrefix(role, "--"):
		e.Args = append(e.Args, role, value)
	}
}
