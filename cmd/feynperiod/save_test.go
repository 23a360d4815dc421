package main

import (
	"os"
	"strings"
	"testing"
)

func TestOutputDestroysNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	files := map[string]string{
		"k.graph": kite, "other.graph": kite, "star.svg": threeStar, "k.dot": "graph { 0 -- 1 -- 2 -- 0 }",
		"claim.html": "6*zeta(3)", "paper.tex": `\documentclass{article}`, "notes.txt": "Remember the kite.",
	}
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Link("k.graph", "link.html"); err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{
		"verify k.graph --report k.graph", "verify --report other.graph k.graph", "verify k.graph --report link.html",
		"verify P3 --claim claim.html --report claim.html", "verify P3 --report notes.txt",
		"draw k.graph --format svg -o ./k.graph", "draw P3 -o k.dot", "draw P3 -o paper.tex", "draw P3 -o star.svg",
		"plot star.svg -o star.svg", "plot star.svg --format png -o k.graph",
		"convert k.graph --bare -o k.graph", "convert P3 --to maple -o k.graph", "convert P3 -o notes.txt",
		"bench --save k.graph", "bench --plot star.svg",
	} {
		execute(t, strings.Fields(line)...).expect(t, exitInput, "is not overwritten")
	}
	for name, text := range files {
		if got, err := os.ReadFile(name); err != nil || string(got) != text {
			t.Errorf("%s now holds %q, %v", name, got, err)
		}
	}
}

func TestOutputReplacesItsOwnKind(t *testing.T) {
	t.Chdir(t.TempDir())
	for i, line := range []string{
		"verify P3 --digits 10 --report", "draw P3 --format svg -o", "draw P3 --format dot -o", "draw P3 --format tikz -o",
		"plot x-0,x-1,x-z --external 0,1,z --resolution 8 --format svg -o", "plot x-0,x-1,x-z --external 0,1,z --resolution 8 --format png -o",
		"convert P3 --to edges -o", "convert P3 --to csv -o", "convert P3 --to nickel -o", "convert P3 --to feyntrop -o",
	} {
		args := append(strings.Fields(line), strings.Repeat("f", i+1))
		execute(t, args...).expect(t, exitDone)
		execute(t, args...).expect(t, exitDone)
	}
}
