package graph

import (
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	familyName   = regexp.MustCompile(`^(zigzag|wheel):(.*)$`)
	censusName   = regexp.MustCompile(`^p_?\{?(\d+)(?:[,_.] ?(\d+))?\}?$`)
	completeName = regexp.MustCompile(`^k_?(\d\d?)$`)
)

// censusList has a line with the name and the graph6 code of each graph from 7 to 9 loops.
//
//go:embed names.txt
var censusList string

// twoPointEdges holds the two-point functions that have a name. Their external
// vertices are 0 and 1.
var twoPointEdges = map[string][][2]int{
	"bubble":  {{0, 1}, {0, 1}},
	"sunrise": {{0, 1}, {0, 1}, {0, 1}},
	"sunset":  {{0, 1}, {0, 1}, {0, 1}},
	"kite":    {{0, 2}, {0, 3}, {2, 3}, {2, 1}, {3, 1}},
}

// sixLoopComplements holds P6,2 to P6,4 of O. Schnetz's census by the cubic
// complements of their completed graphs, an edge being two digits.
var sixLoopComplements = map[int][]int{
	2: {1, 2, 7, 12, 14, 23, 35, 37, 45, 46, 56, 67},
	3: {1, 2, 7, 12, 13, 23, 34, 45, 46, 56, 57, 67},
	4: {1, 2, 3, 12, 13, 23, 45, 46, 47, 56, 57, 67},
}

// Named returns a graph by its name, in any case:
//
//   - "zigzag:N" or "wheel:N", with N loops;
//   - a completed graph of the φ⁴ census: P3 to P9,190, and the zigzags P10,1 and so on;
//   - a complete graph, such as "K5";
//   - the two-point function "bubble", "sunrise" (or "sunset") or "kite".
//
// It reports false if the text has no such form, and true with an error if it has
// but names no graph.
func Named(name string) (g *Graph, ok bool, err error) {
	lower := strings.ToLower(name)
	if edges, ok := twoPointEdges[lower]; ok {
		last := edges[len(edges)-1]
		g = New(max(last[0], last[1])+1, edges)
		g.External = []int{0, 1}
		return g, true, nil
	}
	if match := completeName.FindStringSubmatch(lower); match != nil {
		n, _ := strconv.Atoi(match[1])
		if n < 3 || n*(n-1)/2 > MaxEdges {
			return nil, true, Inputf("%s: a complete graph needs three vertices, and must keep to the limit of %d edges", name, MaxEdges)
		}
		return simpleGraph(n, func(int, int) bool { return true }), true, nil
	}
	if match := familyName.FindStringSubmatch(lower); match != nil {
		loops, err := parseLoops(name, match[2])
		if err != nil {
			return nil, true, err
		}
		if match[1] == "wheel" {
			return Wheel(loops), true, nil
		}
		return Zigzag(loops), true, nil
	}
	if match := censusName.FindStringSubmatch(lower); match != nil {
		g, err = censusGraph(name, match[1], match[2])
		return g, true, err
	}
	return nil, false, nil
}

func parseLoops(name, text string) (int, error) {
	loops, err := strconv.Atoi(text)
	if err != nil || loops < 3 || loops > MaxVertices-2 {
		return 0, Inputf("%q: the number of loops must be an integer from 3 to %d", name, MaxVertices-2)
	}
	return loops, nil
}

func censusGraph(name, loopText, numberText string) (*Graph, error) {
	loops, err := parseLoops(name, loopText)
	if err != nil {
		return nil, err
	}
	number, _ := strconv.Atoi(numberText)
	if number == 1 || numberText == "" && loops < 6 {
		return Zigzag(loops), nil
	}
	if missing, ok := sixLoopComplements[number]; ok && loops == 6 {
		return simpleGraph(8, func(u, v int) bool { return !slices.Contains(missing, 10*u+v) }), nil
	}
	_, code, ok := strings.Cut(censusList, fmt.Sprintf("\nP%d,%d ", loops, number))
	if !ok {
		return nil, Inputf("unknown graph %s: the census names are P3, P4, P5, P6,1 to P6,4, P7,1 to P7,11, P8,1 to P8,41, "+
			"P9,1 to P9,190, and the zigzags P10,1, P11,1, ...; give any other graph by its edges", name)
	}
	return simpleGraph(loops+2, func(u, v int) bool {
		bit := v*(v-1)/2 + u
		return (code[1+bit/6]-'?')>>(5-bit%6)&1 == 1
	}), nil
}

// simpleGraph has the edges u < v that are joined, in the order of graph6.
func simpleGraph(n int, joined func(u, v int) bool) *Graph {
	var edges [][2]int
	for v := range n {
		for u := range v {
			if joined(u, v) {
				edges = append(edges, [2]int{u, v})
			}
		}
	}
	return New(n, edges)
}

// Zigzag returns the completed zigzag graph with at least three loops: the
// circulant graph C(loops+2; 1, 2).
func Zigzag(loops int) *Graph {
	n := loops + 2
	var edges [][2]int
	for v := range n {
		edges = append(edges, [2]int{v, (v + 1) % n}, [2]int{v, (v + 2) % n})
	}
	return New(n, edges)
}

// Wheel returns the uncompleted wheel with at least three spokes. Its hub is
// the vertex 0.
func Wheel(spokes int) *Graph {
	var edges [][2]int
	for v := 1; v <= spokes; v++ {
		edges = append(edges, [2]int{0, v}, [2]int{v, v%spokes + 1})
	}
	return New(spokes+1, edges)
}
