package graph

import (
	"errors"
	"strconv"
	"strings"
	"testing"
)

// fromEdges builds a graph from pairs of single-digit vertices, such as "01 12".
func fromEdges(text string, external ...int) *Graph {
	var edges [][2]int
	n := 0
	for _, pair := range strings.Fields(text) {
		code, _ := strconv.Atoi(pair)
		edges = append(edges, [2]int{code / 10, code % 10})
		n = max(n, code/10+1, code%10+1)
	}
	g := New(n, edges)
	g.External = external
	return g
}

// The edge lists are those of the reference periods in crosscheck/testdata.
func TestCensusNames(t *testing.T) {
	for name, edges := range map[string]string{
		"P3":   "01 02 12 03 13 23 04 14 24 34",
		"K5":   "01 02 12 03 13 23 04 14 24 34",
		"P4":   "02 12 03 13 04 14 24 34 05 15 25 35",
		"P5":   "02 03 13 04 14 24 05 15 25 35 16 26 36 46",
		"P6,1": "02 13 04 14 24 05 25 35 06 16 36 46 17 27 37 57",
		"P6,2": "03 13 04 24 34 05 15 25 06 16 26 36 17 27 47 57",
		"P6,3": "03 04 14 24 05 15 25 35 06 16 26 36 17 27 37 47",
		"P6,4": "04 14 24 34 05 15 25 35 06 16 26 36 07 17 27 37",
	} {
		g, ok, err := Named(name)
		if !ok || err != nil {
			t.Fatalf("%s: %v, %v", name, ok, err)
		}
		if g.Key() != fromEdges(edges).Key() {
			t.Errorf("%s is %s", name, g.Key())
		}
	}
}

func TestOtherNames(t *testing.T) {
	p78, _, _ := Named("P7,8")
	for name, want := range map[string]*Graph{
		"bubble": fromEdges("01 01", 0, 1), "Sunrise": fromEdges("01 01 01", 0, 1), "kite": fromEdges("02 03 23 12 13", 0, 1),
		"K_4": Wheel(3), "Zigzag:5": Zigzag(5), "P_{7,8}": p78, "p7_8": p78,
	} {
		if g, _, err := Named(name); g == nil || g.Key() != want.Key() {
			t.Errorf("%s: %v, %v", name, g, err)
		}
	}
}

func TestBadNames(t *testing.T) {
	for _, name := range []string{"zigzag:2", "wheel:x", "zigzag:99999999999999999999", "P6", "P6,5", "P7,12", "P9,191", "P10,2", "P2", "K2", "K99"} {
		if _, ok, err := Named(name); !ok || !errors.Is(err, ErrInput) {
			t.Errorf("%s: %v, %v", name, ok, err)
		}
	}
	if _, ok, _ := Named("kite.txt"); ok {
		t.Error("a file name was taken for the name of a graph")
	}
}
