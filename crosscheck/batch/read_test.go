package batch

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
)

func mustRead(t testing.TB, text string, args ...string) []Entry {
	t.Helper()
	entries, _, err := Read(t.Context(), text, args)
	if err != nil {
		t.Fatal(err)
	}
	return entries
}

func TestEachFormOfALine(t *testing.T) {
	const k5 = "0 1, 0 2, 0 3, 0 4, 1 2, 1 3, 1 4, 2 3, 2 4, 3 4"
	for line, name := range map[string]string{
		"D~{":                           "D~{",
		">>graph6<<D~{":                 "D~{",
		":Da@_Q_QN":                     ":Da@_Q_QN",
		"P3":                            "P3",
		"P3,1 D~{  # the first":         "P3,1",
		"P3,1;D~{;":                     "P3,1",
		`"P3,1","D~{"`:                  "P3,1",
		"the first\tD~{":                "the first",
		"P3 1\tD~{\t7.21":               "P3 1",
		"D~{ 7.21 0.01":                 "D~{",
		"P3,1,D~{,7.21":                 "P3,1",
		"D~{;7.21":                      "D~{",
		"Dog D~{":                       "Dog",
		"K5 zigzag:3":                   "K5",
		"K5 1234|234|34|4||":            "K5",
		"K5 " + k5:                      "K5",
		k5:                              "line 3",
		`{"graph": "D~{", "name": 7}`:   "7",
		`{"graph": "` + k5 + `"}`:       "line 3",
		`{"name": "a", "graph": "P3"} `: "a",
	} {
		entries := mustRead(t, "# K5\nname,graph6\n"+line+"\n\n>Z 1 graphs generated\n")
		if len(entries) != 1 || entries[0].Name != name || entries[0].Graph6 != "D~{" {
			t.Errorf("%s is read as %+v", line, entries)
		}
	}
}

func TestAHeaderSaysWhichColumnIsWhich(t *testing.T) {
	for text, want := range map[string]string{
		"graph,name\nD~{,P5":                                        "P5 D~{ []",
		"# graph name\nD~{ P5":                                      "P5 D~{ []",
		"Graph6;Label;Period\nD~{;P5;7,21;":                         "P5 D~{ []",
		"graph,name,loops\nD~{,P6,2,3":                              "P6,2 D~{ []",
		"loops\tname\tgraph\n\tP5\tP3":                              "P5 D~{ []",
		"Graph list\nP5 D~{":                                        "P5 D~{ []",
		"Report,\n\ngraph,name\nD~{,P5":                             "P5 D~{ []",
		"graph,g6\nP5,D~{":                                          "P5 D~{ []",
		"name,graph,dual\na,D~{,P5":                                 "a D~{ []",
		"My graphs\nfirst D~{":                                      "first D~{ []",
		"graph,dim,space\nC~,6,momentum":                            "C~ C~ [--dim 6 --space momentum]",
		"name,graph\na,\"0 1,0 2,0 3,1 2,1 3,2 3,0 a,1 b,2 c,3 d\"": "a C~ []",
	} {
		if e := mustRead(t, text)[0]; fmt.Sprint(e.Name, " ", e.Graph6, " ", e.Args) != want {
			t.Errorf("%q is read as %+v", text, e)
		}
	}
	for _, text := range []string{"graph,external\nC~,\"2,3\"", `{"graph": "C~", "external": [2, "3"]}`} {
		if e := mustRead(t, text)[0]; !strings.HasPrefix(e.Graph, "external 2 3\n") {
			t.Errorf("%q is read as %+v", text, e)
		}
	}
	if _, notes, _ := Read(t.Context(), "P5 D~{", nil); len(notes) != 1 {
		t.Errorf("a name that is another graph has the notes %q", notes)
	}
	if _, _, err := Read(t.Context(), "graph,name\nD~{,a,P5", nil); err == nil || !strings.Contains(err.Error(), "3 cells") {
		t.Errorf("a row that is too long gives %v", err)
	}
}

func TestTheDimensionBecomesPartOfTheGraph(t *testing.T) {
	for _, entries := range [][]Entry{
		mustRead(t, "C~", "--dim=6"),
		mustRead(t, `{"graph": "C~", "dim": 6}`),
		mustRead(t, `{"graph": "C~", "args": ["--dim", "5"]}`, "--dim=6"),
	} {
		if !strings.HasPrefix(entries[0].Graph, "dim 6\n") {
			t.Errorf("got %+v", entries)
		}
	}
}

func TestReferenceCasesAreLists(t *testing.T) {
	for name, count := range map[string]int{"phi4": 37, "phi3": 25, "yukawa-graphs": 142} {
		text, err := os.ReadFile("../testdata/" + name + ".jsonl")
		if err != nil {
			t.Fatal(err)
		}
		if entries := mustRead(t, string(text)); len(entries) != count {
			t.Errorf("%s has %d graphs, want %d", name, len(entries), count)
		}
	}
}

func TestFaultyLinesAreNamed(t *testing.T) {
	for line, phrase := range map[string]string{
		"D~":                                    "graph6",
		"P8,1 I}hPOgJ@":                         "graph6",
		`[{"graph": "D~{"}]`:                    "JSON array",
		`{"graph": "0 1\n1 2 pow"}`:             "in its graph, line 2",
		"D~{,P5":                                "different graphs",
		"0 1":                                   "whole graph",
		`{"name": "x"}`:                         `no "graph"`,
		`{"graph": "D~{"`:                       "JSON",
		`{"graph": "D~{", "args": ["--claim"]}`: "--claim",
		`{"graph": "D~{", "dim": "two"}`:        "dimension",
	} {
		_, _, err := Read(t.Context(), "D~{\n"+line, nil)
		if !errors.Is(err, graph.ErrInput) || !strings.HasPrefix(err.Error(), "line 2: ") || !strings.Contains(err.Error(), phrase) {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestRenameGoesByIsomorphism(t *testing.T) {
	entries := mustCensus(t, 6)
	renamed, err := Rename(t.Context(), entries, mustRead(t, "P6,1\nP6,4\nother D~{"))
	names := make([]string, len(entries))
	for i, e := range entries {
		names[i] = e.Name
	}
	if err != nil || renamed != 2 || !slices.Contains(names, "P6,1") || !slices.Contains(names, "P6,4") {
		t.Errorf("%d renamed: %v, %v", renamed, names, err)
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"D~{", "P8,1 I}hPOgJ@w", `"a b";:Da@_Q_QN`, `{"graph":"0 1\n1 2\n0 2","dim":6,"args":["--at=i"]}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		entries, _, err := Read(t.Context(), text, nil)
		if err != nil && !errors.Is(err, graph.ErrInput) {
			t.Fatal(err)
		}
		for _, e := range entries {
			if _, _, err := e.job(20, false); err != nil {
				t.Errorf("%q cannot be read back: %v", e.Graph, err)
			}
		}
	})
}
