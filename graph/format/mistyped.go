package format

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/agnivade/levenshtein"
)

// typedWord matches a word, perhaps with a number, and the parts of a name such as zigzag:7.
var typedWord = regexp.MustCompile(`^(\pL\p{Ll}{2,}|\p{Ll}[\pL\d_]{1,30}?|\p{Lu}[\p{Lu}_]{3,}|\p{Lu}\p{Ll}+[\p{Lu}_]\p{Ll}{3,})[ :=_(\[-]?(\d*)[)\]]?$`)

// isWord tells a word that is no graph from a graph in a notation without spaces.
func isWord(text string) bool {
	return typedWord.MatchString(text) && !isGraph6(text)
}

// unknownName explains a word, with the name that was probably meant.
func unknownName(word string) error {
	parts := typedWord.FindStringSubmatch(word)
	hint := "the names are such as zigzag:7, wheel:5, P7,8, K5, bubble, sunrise and kite"
	switch near := nearest(strings.ToLower(parts[1]), []string{"zigzag", "wheel", "bubble", "sunrise", "kite"}); {
	case (near == "zigzag" || near == "wheel") && parts[2] == "":
		hint = fmt.Sprintf("did you mean %s:N, with N loops?", near)
	case near == "zigzag" || near == "wheel":
		hint = fmt.Sprintf("did you mean %s:%s?", near, parts[2])
	case near != "":
		hint = fmt.Sprintf("did you mean %s?", near)
	}
	return fmt.Errorf("no graph has the name %s; %s", excerpt(word), hint)
}

// nearestFile names a file whose name is close to the path, with or without its extension.
func nearestFile(path string) string {
	folder, typed := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Join(folder, ".")) // A folder that cannot be read gives no hint.
	var names []string
	for _, entry := range entries {
		if strings.TrimSuffix(entry.Name(), filepath.Ext(entry.Name())) == typed {
			return folder + entry.Name()
		}
		names = append(names, entry.Name())
	}
	if near := nearest(typed, names); near != "" {
		return folder + near
	}
	return ""
}

// nearest returns the choice that a slip or two would turn into the word, or "".
func nearest(word string, choices []string) (best string) {
	least := min(2, len(word)/2) + 1
	for _, choice := range choices {
		if distance := levenshtein.ComputeDistance(word, choice); distance < least {
			best, least = choice, distance
		}
	}
	return best
}
