package format

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
)

func inFolderWith(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestLoadResolvesEveryKindOfArgument(t *testing.T) {
	inFolderWith(t, map[string]string{"k4.txt": k4, "wide": "\xff\xfeC\x00~\x00\r\x00\n\x00", "P4": k4})
	want := meaning(t, mustRead(t, k4))
	for _, argument := range []string{"k4.txt", "./wide", "P4", "-", "wheel:3", "C~", "e123|e23|e3|e|", "0-1,0-2,0-3,1-2,1-3,2-3",
		"0 1 weight=1/lambda, 0 2, 0 3, 1 2, 1 3, 2 3 weight=1/lambda", "dim 8/2\n" + k4, k4, "1/(x[0,1]*x[0,2]*x[0,3]*x[1,2]*x[1,3]*x[2,3])",
		"1/x(0,1)/x(0,2)/x(0,3)/x(1,2)/x(1,3)/x(2,3)", "nx.Graph([(0,1),(0,2),(0,3),(1,2),(1,3),(2,3)])"} {
		source, err := Load(argument, strings.NewReader(k4), Options{})
		if err != nil || meaning(t, source) != want {
			t.Errorf("%q: got %+v, %v", argument, source, err)
		} else if noted := argument == "P4" || argument == "e123|e23|e3|e|"; noted != (len(source.Notes) > 0) {
			t.Errorf("%q has the notes %q", argument, source.Notes)
		}
	}
}

func TestAMistypedFileNameSaysSo(t *testing.T) {
	inFolderWith(t, nil)
	for _, argument := range []string{"k4.txt", "graphs/k4", "my graph.txt", "my graph", "my-graph", "kyte", "Dog", `C:\graphs\k4`, "zigzag7", "P6,2.txt"} {
		if _, err := Load(argument, nil, Options{}); !errors.Is(err, graph.ErrInput) || !strings.Contains(err.Error(), "there is no file") {
			t.Errorf("%q: got %v", argument, err)
		}
	}
	source, err := Load("Cr", nil, Options{})
	if err != nil || len(source.Notes) != 1 {
		t.Errorf("a word that is also graph6 gives %+v, %v", source, err)
	}
}

func TestErrorsNameTheirOrigin(t *testing.T) {
	inFolderWith(t, map[string]string{"bad.txt": "0 1\n1"})
	for argument, want := range map[string]string{
		"bad.txt": "bad.txt: line 2", "-": "standard input: line 2", ".": ".: cannot be read", "zigzag:2": "number of loops",
		"bad": "did you mean bad.txt?", "dab.txt": "did you mean bad.txt?", "whel:3": "did you mean wheel:3?", "triangle": "the names are",
		"my_graph": "the names are", "MyGraph": "the names are", "zigzag 7": "did you mean zigzag:7?", "HCpvbq": "graph6", "": "no edges",
	} {
		if _, err := Load(argument, strings.NewReader("0 1\n1"), Options{}); !errors.Is(err, graph.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", argument, err, want)
		}
	}
}
