package format

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/textfile"
)

var (
	// A path has a folder or an extension, and none of the signs of a graph in place.
	pathLike = regexp.MustCompile(`^[^=\[\]{}|;\n]*(\.\pL\w*|/[^/\s=\[\]{}(),]*\pL[^/\s=\[\]{}(),]*|/)$`)
	wordLike = regexp.MustCompile(`^\pL\p{Ll}+$`)
)

// Load resolves the GRAPH argument of a command. It is, in this order: "-" for
// stdin, the path of a file, a name that [graph.Named] knows, or a graph
// written in place. Its errors are of the class [graph.ErrInput], and name the file.
func Load(argument string, stdin io.Reader, options Options) (*Source, error) {
	if argument == "-" {
		text, err := textfile.Read(stdin)
		if err != nil {
			return nil, fmt.Errorf("standard input: %w", err)
		}
		return readFrom("standard input", text, options)
	}
	info, statErr := os.Stat(argument)
	_, isName, _ := graph.Named(argument)
	if statErr == nil && (!info.IsDir() || !isName) || os.IsPermission(statErr) {
		return loadFile(argument, isName, options)
	}
	if pathLike.MatchString(argument) && !strings.Contains(argument, ", ") {
		return nil, noFile(argument, "")
	}
	return loadInPlace(argument, options)
}

// noFile suggests a file, or else says why the argument is no graph either.
func noFile(argument, otherwise string) error {
	if near := nearestFile(argument); near != "" {
		otherwise = fmt.Sprintf("; did you mean %s?", near)
	}
	return graph.Inputf("there is no file %q%s", argument, otherwise)
}

func loadFile(path string, isName bool, options Options) (*Source, error) {
	text, err := textfile.ReadFile(path)
	if err != nil {
		return nil, err
	}
	source, err := readFrom(path, text, options)
	if err == nil && isName {
		source.Notes = append(source.Notes, fmt.Sprintf("%s was read as a file, not as the graph of that name", path))
	}
	return source, err
}

func readFrom(origin, text string, options Options) (*Source, error) {
	source, err := Read(text, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", origin, err)
	}
	return source, nil
}

// loadInPlace keeps in mind that a short argument may be a mistyped file name:
// "my-graph" is also an edge, and "Dog" is also graph6.
func loadInPlace(argument string, options Options) (*Source, error) {
	source, err := Read(argument, options)
	_, isName, _ := graph.Named(argument)
	oneWord := argument != "" && !isName && !strings.ContainsAny(argument, " \t\n,;")
	oneEdge := err == nil && len(source.Graph.Edges) == 1 && len(source.Graph.External) == 0 && source.Format == GraphFile
	switch {
	case (err != nil || oneEdge) && isWord(argument) && !isName && options.Format == "":
		return nil, noFile(argument, ", and "+unknownName(argument).Error())
	case err != nil && oneWord:
		return nil, fmt.Errorf("there is no file %s, and it is no name like zigzag:7, wheel:5 or P6,2; "+
			"as a graph in place: %w", excerpt(argument), err)
	case err != nil:
		return nil, err
	case oneEdge:
		return nil, noFile(argument, ", and as an edge list it has just one edge")
	case source.Format == Graph6 && wordLike.MatchString(argument):
		source.Notes = append(source.Notes, fmt.Sprintf("there is no file %q; it was read as graph6", argument))
	}
	return source, nil
}
