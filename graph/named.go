package graph

import (
	"regexp"
	"strconv"
)

var (
	familyName = regexp.MustCompile(`^(zigzag|wheel):(.*)$`)
	censusName = regexp.MustCompile(`^P_?(\d+)(?:,(\d+))?$`)
)

// sixLoopComplements holds P6,2 to P6,4 of O. Schnetz's census by the cubic
// complements of their completed graphs, an edge being two digits.
var sixLoopComplements = map[int][]int{
	2: {1, 2, 7, 12, 14, 23, 35, 37, 45, 46, 56, 67},
	3: {1, 2, 7, 12, 13, 23, 34, 45, 46, 56, 57, 67},
	4: {1, 2, 3, 12, 13, 23, 45, 46, 47, 56, 57, 67},
}

// Named returns the graph "zigzag:N" or "wheel:N" with N loops, or a completed
// graph by its name in the φ⁴ census: P3, P4, P5, P6,1 to P6,4, and the zigzags
// P7,1, P8,1 and so on. It reports false if the text has no such form, and true
// with an error if it has but names no graph.
func Named(name string) (g *Graph, ok bool, err error) {
	if match := familyName.FindStringSubmatch(name); match != nil {
		loops, err := parseLoops(name, match[2])
		if err != nil {
			return nil, true, err
		}
		if match[1] == "wheel" {
			return Wheel(loops), true, nil
		}
		return Zigzag(loops), true, nil
	}
	if match := censusName.FindStringSubmatch(name); match != nil {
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
	missing, ok := sixLoopComplements[number]
	if loops != 6 || !ok {
		return nil, Inputf("unknown graph %s: the census names are P3, P4, P5, P6,1 to P6,4, "+
			"and the zigzags P7,1, P8,1, ...; give any other graph by its edges", name)
	}
	var absent [8][8]bool
	for _, e := range missing {
		absent[e/10][e%10] = true
	}
	var edges [][2]int
	for v := range 8 {
		for u := range v {
			if !absent[u][v] {
				edges = append(edges, [2]int{u, v})
			}
		}
	}
	return New(8, edges), nil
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
