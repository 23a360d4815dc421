package format

import "strings"

// withoutComment cuts off what follows "#" or "//", and a whole line that starts with "%".
func withoutComment(line string) string {
	line, _, _ = strings.Cut(line, "#")
	if before, _, found := strings.Cut(line, "//"); found && (before == "" || strings.HasSuffix(before, " ")) {
		line = before
	}
	if strings.HasPrefix(strings.TrimSpace(line), "%") {
		return ""
	}
	return line
}

func withoutComments(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = withoutComment(line)
	}
	return strings.Join(lines, "\n")
}

// content strips a line of its comment, and of the quotes and empty cells that a
// spreadsheet adds.
func content(line string) string {
	return strings.Trim(strings.ReplaceAll(withoutComment(line), `"`, " "), " \t,;")
}

func hasContent(line string) bool { return content(line) != "" }

// bareLine is the [content] of a line, without the quotes of a Python string.
func bareLine(line string) string { return strings.Trim(content(line), "'") }
