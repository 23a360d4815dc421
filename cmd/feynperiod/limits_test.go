package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// numbered joins the format for 0 to n−1.
func numbered(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i)
	}
	return strings.Join(parts, separator)
}

func nested(n int, open, inside, shut string) string {
	return strings.Repeat(open, n) + inside + strings.Repeat(shut, n)
}

// beyond makes for each row of docs/limits.md a command line with n of its
// quantity. The last word is given on standard input.
var beyond = map[string]func(n int) []string{
	"Text of a graph":      func(n int) []string { return []string{"plan", kite + "#" + strings.Repeat("x", n<<10)} },
	"Any other file":       func(n int) []string { return []string{"pslq", strings.Repeat("1", n<<20)} },
	"Nesting in a graph":   func(n int) []string { return []string{"plan", nested(n, "[", "1,2", "]")} },
	"Nesting in a formula": func(n int) []string { return []string{"eval", nested(n, "(", "1", ")")} },
	"Vertices":             func(n int) []string { return []string{"plan", numbered(n-1, "hub v%d", "\n")} },
	"Edges":                func(n int) []string { return []string{"plan", strings.Repeat("0 1\n", n)} },
	"Dimension":            func(n int) []string { return []string{"plan", fmt.Sprint("--dim=", n), kite} },
	"Size of a power":      func(n int) []string { return []string{"plan", fmt.Sprint(kite, "0 1 power=", n)} },
	"Free indices of a graphical function": func(n int) []string {
		return []string{"plan", threeStar + "0 z index=" + numbered(n, "a%d", ",")}
	},
	"Free indices otherwise, or indices on one edge": func(n int) []string {
		return []string{"plan", kite + "0 1 index=" + numbered(n, "a%d", ",")}
	},
	"Contracted indices": func(n int) []string {
		return []string{"plan", kite + numbered(n, "0 2 power=0 index=a%[1]d\n1 3 power=0 index=a%[1]d", "\n")}
	},
	"Order in ε":                  func(n int) []string { return []string{"exact", "--dim=4-eps", fmt.Sprint("--order=", n), kite} },
	"Degree of an expansion in z": func(n int) []string { return []string{"exact", "--near=0", fmt.Sprint("--degree=", n), threeStar} },
	"Internal vertices for `--limit`": func(n int) []string {
		return []string{"plan", "--limit=0", "external 0 1 z\n" + numbered(n, "0 x%[1]d\n1 x%[1]d\nz x%[1]d", "\n")}
	},
	"Digits of an integral":              func(n int) []string { return []string{"verify", fmt.Sprint("--digits=", n), kite} },
	"Digits in `eval`, `fit` and `pslq`": func(n int) []string { return []string{"eval", fmt.Sprint("--digits=", n), "pi"} },
	"Exponent in a formula":              func(n int) []string { return []string{"eval", fmt.Sprint("2^", n)} },
	"Exponent in a point":                func(n int) []string { return []string{"verify", fmt.Sprint("--at=1e", n), threeStar} },
	"Characters in a point":              func(n int) []string { return []string{"verify", "--at=" + strings.Repeat("2", n), threeStar} },
	"Points": func(n int) []string {
		return slices.Concat([]string{"verify"}, slices.Repeat([]string{"--at=2"}, n), []string{threeStar})
	},
	"Numbers in a relation":       func(n int) []string { return []string{"pslq", numbered(n, "1.2345%d", "\n")} },
	"Weight of a basis for `fit`": func(n int) []string { return []string{"fit", fmt.Sprint("--weight=", n), "1.2345"} },
	"Edges for Monte Carlo":       func(n int) []string { return []string{"estimate", fmt.Sprint("wheel:", (n+1)/2)} },
	"Loops of a census":           func(n int) []string { return []string{"census", fmt.Sprint("--loops=", n), ""} },
	"Threads":                     func(n int) []string { return []string{"verify", fmt.Sprint("--threads=", n), kite} },
}

func TestEachDocumentedLimitIsRefusedByName(t *testing.T) {
	table, _, _ := strings.Cut(readPage(t, "docs/limits.md"), "\n## ")
	rows := regexp.MustCompile(`(?m)^\| (.+) \| ([\d,]+)`).FindAllStringSubmatch(table, -1)
	if len(rows) != len(beyond) {
		t.Errorf("the table has %d rows, and %d are tested", len(rows), len(beyond))
	}
	for _, row := range rows {
		t.Run(row[1], func(t *testing.T) {
			limit := strings.ReplaceAll(row[2], ",", "")
			n, err := strconv.Atoi(limit)
			if err != nil || beyond[row[1]] == nil {
				t.Fatal("this row is not tested")
			}
			args := beyond[row[1]](n + 1)
			args, stdin := args[:len(args)-1], args[len(args)-1]
			if stdin != "" {
				args = append(args, "-")
			}
			got := executeWithInput(t, stdin, args...).expect(t, exitInput)
			if !regexp.MustCompile(`\b` + limit + `\b`).MatchString(got.stderr) {
				t.Errorf("the message does not name %s: %.300s", limit, got.stderr)
			}
		})
	}
}
