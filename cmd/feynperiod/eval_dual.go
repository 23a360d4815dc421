package main

// eval --dual: the dual bases of the paper's sections 4 to 6.

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/partition"
	"github.com/feynperiod/feynperiod/pslq/expr"
)

// maxWholeBasis bounds a basis all of whose duals are printed.
const maxWholeBasis = 250

// A dual is Σ Exact·Structure over its terms. Contracting a tensor with it gives the
// coefficient of the structure Of.
type dual struct {
	Of    string            `json:"of"`
	Terms []crosscheck.Term `json:"terms"`
}

var (
	tensorFactor   = regexp.MustCompile(`^(?:g\((\w+),(\w+)\)|z([12])\((\w+)\))$`)
	exponentDigits = regexp.MustCompile(`\^(\d+)`)
	indexNumber    = regexp.MustCompile(`[(,]\d+`)
)

// printDuals takes a spin, for the whole basis, or one structure.
func (a *app) printDuals(points int, argument string, format expr.Dialect) error {
	switch {
	case points < 1 || points > 3:
		return graph.Inputf("--dual takes the number of external points, which is 1, 2 or 3, not %d", points)
	case a.dim != "" || len(a.at) > 0:
		return graph.Inputf("--dual gives formulas in D, z and zb, and takes neither --dim nor --at")
	}
	basis, names, chosen, err := chooseDuals(points-1, argument)
	if err != nil {
		return err
	}
	structure := func(i int) string {
		return indexNumber.ReplaceAllStringFunc(basis.At(i).String(), func(match string) string {
			number, _ := strconv.Atoi(match[1:])
			return match[:1] + names[number-1]
		})
	}
	var duals []dual
	var blocks []string
	for _, i := range chosen {
		d, text := dual{Of: structure(i)}, "dual of "+structure(i)+"\n"
		for j := range basis.Len() {
			if c := basis.Dual(i, j); !c.IsZero() {
				d.Terms = append(d.Terms, crosscheck.Term{Structure: structure(j), Exact: coefficientIn(format, c)})
			}
		}
		if a.format != "" {
			text = crosscheck.Sum(d.Terms, format) + "\n"
		} else {
			text += termLines(d.Terms)
		}
		duals, blocks = append(duals, d), append(blocks, text)
	}
	return a.print(struct {
		Status crosscheck.Status `json:"status"`
		Duals  []dual            `json:"duals"`
	}{crosscheck.Computed, duals}, strings.Join(blocks, "\n"))
}

// coefficientIn writes a coefficient. Its plain form suits every program.
func coefficientIn(format expr.Dialect, c partition.Coefficient) string {
	if format != expr.LaTeX {
		return c.String()
	}
	return strings.NewReplacer("*", " ", "zb", `\bar z`).Replace(exponentDigits.ReplaceAllString(c.String(), "^{$1}"))
}

func termLines(terms []crosscheck.Term) string {
	var text strings.Builder
	for _, t := range terms {
		fmt.Fprintf(&text, "  %s * %s\n", t.Exact, t.Structure)
	}
	return text.String()
}

// chooseDuals returns a basis, the names of its indices, and the elements that are asked for.
func chooseDuals(vectors int, argument string) (basis *partition.Basis, names []string, chosen []int, err error) {
	spin, notSpin := strconv.Atoi(argument)
	var element partition.Partition
	if notSpin != nil {
		if element, names, err = parseStructure(argument); err != nil {
			return nil, nil, nil, err
		}
		spin = len(names)
	}
	if basis, err = partition.New(vectors, spin); err != nil {
		return nil, nil, nil, err
	}
	switch i, found := basis.Index(element); {
	case notSpin != nil && found:
		return basis, names, []int{i}, nil
	case notSpin != nil:
		return nil, nil, nil, graph.Inputf("%s has a vector that an integral with %d external points does not", argument, vectors+1)
	case basis.Len() == 0 || spin == 0:
		return nil, nil, nil, graph.Inputf("the spin must be positive and, for one external point, even, but it is %d", spin)
	case basis.Len() > maxWholeBasis:
		return nil, nil, nil, graph.Inputf("the basis has %d elements, past the limit of %d; name one of them, such as %v",
			basis.Len(), maxWholeBasis, basis.At(0))
	}
	for i := range spin {
		names = append(names, string(rune('a'+i)))
	}
	for i := range basis.Len() {
		chosen = append(chosen, i)
	}
	return basis, names, chosen, nil
}

// parseStructure reads a product such as g(a,b)*z1(c). Its indices come sorted.
func parseStructure(text string) (element partition.Partition, names []string, err error) {
	var factors [][]string
	for factor := range strings.SplitSeq(strings.ReplaceAll(text, " ", ""), "*") {
		match := tensorFactor.FindStringSubmatch(factor)
		if match == nil {
			return nil, nil, graph.Inputf("--dual takes a spin, or a product such as g(a,b)*z1(c)*z2(d), but this has %q", factor)
		}
		factors, names = append(factors, match), append(names, match[1], match[2], match[4])
	}
	names = slices.DeleteFunc(slices.Sorted(slices.Values(names)), func(name string) bool { return name == "" })
	if len(slices.Compact(slices.Clone(names))) < len(names) {
		return nil, nil, graph.Inputf("in %s an index is repeated", text)
	}
	element = make(partition.Partition, len(names))
	for _, match := range factors {
		if i := slices.Index(names, match[4]); i >= 0 {
			element[i] = map[string]int8{"1": partition.Z1, "2": partition.Z2}[match[3]]
			continue
		}
		i, j := slices.Index(names, match[1]), slices.Index(names, match[2])
		element[i], element[j] = int8(j), int8(i)
	}
	return element, names, nil
}
