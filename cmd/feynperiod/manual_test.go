package main

import (
	"cmp"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A shownCommand is a line "$ …" in a console block of the manual.
type shownCommand struct {
	line   string
	output []string
	code   int
}

func readPage(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(checkout, name))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func shownCommands(page string) []shownCommand {
	var commands []shownCommand
	for _, block := range regexp.MustCompile("(?s)```console\n(.*?)```").FindAllStringSubmatch(page, -1) {
		for _, entry := range strings.Split("\n"+strings.TrimSpace(block[1]), "\n$ ")[1:] {
			lines := strings.Split(entry, "\n")
			if lines[0] == "echo $?" {
				commands[len(commands)-1].code, _ = strconv.Atoi(lines[1])
			} else {
				commands = append(commands, shownCommand{line: lines[0], output: lines[1:]})
			}
		}
	}
	return commands
}

// shellWords splits at spaces outside double quotes.
func shellWords(line string) []string {
	words := regexp.MustCompile(`"[^"]*"|\S+`).FindAllString(line, -1)
	for i, word := range words {
		words[i] = strings.Trim(word, `"`)
	}
	return words
}

func (c shownCommand) execute(t *testing.T) outcome {
	t.Helper()
	line, target, redirected := strings.Cut(strings.Replace(c.line, "go run ./cmd/feynperiod", "feynperiod", 1), " > ")
	switch words := shellWords(line); words[0] {
	case "cat":
		text, err := os.ReadFile(words[1])
		if err != nil {
			t.Fatal(err)
		}
		return outcome{stdout: string(text)}
	case "feynperiod":
		got := execute(t, words[1:]...)
		if redirected {
			if err := os.WriteFile(target, []byte(got.stdout), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		return got
	}
	t.Fatalf("no test runs %q", c.line)
	return outcome{}
}

// check looks for the shown lines in their order. One that ends in … is a prefix.
func (c shownCommand) check(t *testing.T) {
	t.Helper()
	got := c.execute(t).expect(t, c.code)
	lines := strings.Split(got.stdout+got.stderr, "\n")
	for _, shown := range c.output {
		prefix, shortened := strings.CutSuffix(shown, "…")
		if prefix == "" {
			continue
		}
		i := slices.IndexFunc(lines, func(line string) bool { return line == shown || shortened && strings.HasPrefix(line, prefix) })
		if i < 0 {
			t.Fatalf("the output lacks %q:\n%s%s", shown, got.stdout, got.stderr)
		}
		lines = lines[i+1:]
	}
}

// installCommand is run by TestInstallFromTheCheckout, and testCommand runs all tests.
const installCommand, testCommand = "go install ./cmd/feynperiod", "go test ./..."

func TestEveryCommandInTheManual(t *testing.T) {
	var commands []shownCommand
	for _, name := range []string{"README.md", "docs/tutorial.md", "docs/commands.md", "docs/conventions.md", "docs/paper.md"} {
		commands = append(commands, shownCommands(readPage(t, name))...)
	}
	for _, match := range regexp.MustCompile("`(feynperiod .*?)`").FindAllStringSubmatch(readPage(t, "examples/README.md"), -1) {
		commands = append(commands, shownCommand{line: match[1]})
	}
	if len(commands) < 30 {
		t.Fatalf("only %d commands were found", len(commands))
	}
	work := t.TempDir()
	if err := os.CopyFS(filepath.Join(work, "examples"), os.DirFS(filepath.Join(checkout, "examples"))); err != nil {
		t.Fatal(err)
	}
	t.Chdir(work)
	for _, c := range commands {
		if c.line != installCommand && c.line != testCommand {
			t.Run(c.line, c.check)
		}
	}
}

func TestInstallFromTheCheckout(t *testing.T) {
	skipUnlessLong(t)
	t.Setenv("GOBIN", t.TempDir())
	mustRun(t, checkout, "go", shellWords(installCommand)[1:]...)
	expectMainJob(t, filepath.Join(os.Getenv("GOBIN"), "feynperiod"), "version")
}

func TestLinksInTheManualLeadSomewhere(t *testing.T) {
	pages, err := fs.Glob(os.DirFS(checkout), "*/*.md")
	if err != nil {
		t.Fatal(err)
	}
	link := regexp.MustCompile(`\]\(([\w./-]+\.(?:md|svg|go))?(?:#([^)\s]+))?\)`)
	internals, err := fs.Glob(os.DirFS(checkout), "docs/*/*.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range append(append(pages, internals...), "README.md") {
		for _, match := range link.FindAllStringSubmatch(readPage(t, name), -1) {
			target := readPage(t, path.Join(path.Dir(name), cmp.Or(match[1], path.Base(name))))
			heading := `(?im)^#+ ` + strings.ReplaceAll(regexp.QuoteMeta(match[2]), "-", `\W+`)
			if match[2] != "" && !regexp.MustCompile(heading).MatchString(target) {
				t.Errorf("%s has a link to the missing heading %s", name, match[0])
			}
		}
	}
}

func TestTheGoInTheReadmeIsThatOfTheExample(t *testing.T) {
	shown := regexp.MustCompile("(?s)```go\n(.*?)```").FindStringSubmatch(readPage(t, "README.md"))[1]
	unindented := strings.ReplaceAll(readPage(t, "examples/library/main.go"), "\n\t", "\n")
	if !strings.Contains(unindented, shown) {
		t.Errorf("examples/library/main.go lacks\n%s", shown)
	}
}
