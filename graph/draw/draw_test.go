package draw

import (
	"context"
	"encoding/xml"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/planner"
)

const decorated = "dim 6-eps; external a b z; x a power=3/2 deriv=m; x b weight=1/lambda index=m,n; x z fermion; x z; a b power=-1"

func must(t *testing.T, render func(context.Context) (string, error)) string {
	t.Helper()
	text, err := render(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// picture is what an XML parser finds in an SVG.
type picture struct {
	Captions []string `xml:"text"`
	Scenes   []struct {
		Paths []struct {
			D      string `xml:"d,attr"`
			Dashes string `xml:"stroke-dasharray,attr"`
		} `xml:"path"`
		Arrows   []struct{} `xml:"polygon"`
		Vertices []struct{} `xml:"circle"`
		Texts    []string   `xml:"text"`
	} `xml:"g"`
}

func parseSVG(t *testing.T, f Figure) (p picture) {
	t.Helper()
	if err := xml.Unmarshal([]byte(must(t, f.SVG)), &p); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestSVGShowsPowersIndicesAndArrows(t *testing.T) {
	scene := parseSVG(t, Figure{{Graph: fixture.Parse(t, decorated)}}).Scenes[0]
	if len(scene.Paths) != 5 || len(scene.Vertices) != 4 || len(scene.Arrows) != 2 {
		t.Fatalf("drew %+v", scene)
	}
	if scene.Paths[2].D == scene.Paths[3].D || scene.Paths[4].Dashes == "" || scene.Paths[0].Dashes != "" {
		t.Errorf("the edges are %+v", scene.Paths)
	}
	for _, want := range []string{"3/2 ∂m", "ν=1/λ [m,n]", "−1", "0", "1", "z", "a", "x"} {
		if !slices.Contains(scene.Texts, want) {
			t.Errorf("%q is not among %q", want, scene.Texts)
		}
	}
}

func TestArrowsPointAlongTheirEdges(t *testing.T) {
	s, err := newScene(t.Context(), fixture.Parse(t, "0 1 fermion; 1 0 fermion; 2 1 index=a; 0 2"), loneEdgeLength)
	if err != nil {
		t.Fatal(err)
	}
	for i, e := range s.graph.Edges[:3] {
		arrow := s.lines[i].arrow
		if dot(direction(arrow[0]-centroid(arrow)), direction(s.nodes[e.To].at-s.nodes[e.From].at)) < 0.9 {
			t.Errorf("the arrow of edge %d is %v", i, arrow)
		}
	}
}

func TestEveryStepHasAPanel(t *testing.T) {
	c, err := planner.Build(t.Context(), fixture.Parse(t, "P6,3"), planner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	p := parseSVG(t, Steps(c))
	captions := strings.Join(p.Captions, " ")
	for i, step := range c.Steps {
		if !strings.Contains(captions, step.Text) {
			t.Errorf("step %d, %q, is missing", i, step.Text)
		}
	}
	if len(p.Scenes) < len(c.Steps)/2 || len(p.Scenes[len(p.Scenes)-1].Vertices) != 7 {
		t.Errorf("%d steps have the pictures %+v", len(c.Steps), p.Scenes)
	}
}

func TestLayoutsAreLegible(t *testing.T) {
	for text, planar := range map[string]bool{
		"wheel:3": true, "wheel:7": true, "external 0 1; 0 2; 0 3; 2 3; 1 2; 1 3": true, "0 1": true,
		"external 0 1 z; 1 a; 0 a; a b; 0 b; b c; 0 c; c z": true,
		"P3": false, "P6,4": false, "HCpvbqk": false, "zigzag:9": false, "zigzag:30": false,
	} {
		g := fixture.Parse(t, text)
		points, err := layout(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range g.Edges {
			for v, p := range points {
				if room := distanceToSegment(p, points[e.From], points[e.To]); v != e.From && v != e.To && room < 0.15 {
					t.Errorf("%s: the vertex %d is %.2f from an edge", text, v, room)
				}
			}
			for _, f := range g.Edges {
				if planar && segmentsCross(points[e.From], points[e.To], points[f.From], points[f.To]) {
					t.Errorf("%s: %v crosses %v", text, e, f)
				}
			}
		}
		if again, _ := layout(t.Context(), g); !slices.Equal(points, again) {
			t.Errorf("%s: the layout changes from run to run", text)
		}
	}
}

func TestDOTReadsBackAsTheGraph(t *testing.T) {
	for _, text := range []string{decorated, "P6,2"} {
		g := fixture.Parse(t, text)
		back := fixture.Parse(t, must(t, Figure{{Graph: g}}.DOT))
		if back.Key() != g.Key() || back.Dimension(nil).String() != g.Dimension(nil).String() {
			t.Errorf("%s reads back as %s", text, back.Key())
		}
	}
}

// hostile has the signs of every output language in each place that takes text.
func hostile(t *testing.T) (Figure, string) {
	const text = `</text><b>&"];\input{x}%$_^~#α_é`
	g := fixture.Parse(t, decorated)
	g.Vertices[0], g.Edges[0].Deriv = text, []string{text}
	return Figure{{Graph: g, Caption: text}, {Caption: "Γ(λ)"}}, text
}

func TestTextStaysText(t *testing.T) {
	figure, text := hostile(t)
	if p := parseSVG(t, figure); p.Captions[0] != text || !slices.Contains(p.Scenes[0].Texts, text) {
		t.Errorf("the SVG holds %+v", p)
	}
	if tikz := must(t, figure.TikZ); strings.Contains(tikz, `\input`) || !strings.Contains(tikz, `\textbackslash{}input\{x\}\%\$\_`) {
		t.Errorf("the TikZ is\n%s", tikz)
	}
	if dot := must(t, figure.DOT); !strings.Contains(dot, `"panel0_</text><b>&amp;\"];\\input`) {
		t.Errorf("the DOT is\n%s", dot)
	}
}

func runPeer(t *testing.T, input, program string, args ...string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(program, "is not installed")
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "figure.tex"), []byte(input), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), program, append(args, "figure.tex")...)
	cmd.Dir = folder
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}

func TestGraphvizAcceptsTheDOT(t *testing.T) {
	figure, _ := hostile(t)
	runPeer(t, must(t, figure.DOT), "dot", "-Tsvg")
}

func TestLaTeXAcceptsTheTikZ(t *testing.T) {
	if exec.CommandContext(t.Context(), "kpsewhich", "tikz.sty").Run() != nil {
		t.Skip("TikZ is not installed")
	}
	figure, _ := hostile(t)
	runPeer(t, `\documentclass{article}\usepackage{tikz}\begin{document}`+must(t, figure.TikZ)+`\end{document}`,
		"pdflatex", "-halt-on-error", "-no-shell-escape")
}

func TestRefusalAndCancel(t *testing.T) {
	for _, g := range []*graph.Graph{{}, graph.New(2, [][2]int{{0, 5}}), graph.New(2, [][2]int{{1, 1}})} {
		if _, err := (Figure{{Graph: g}}).SVG(t.Context()); !errors.Is(err, graph.ErrInput) {
			t.Errorf("%+v gives %v", g, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Figure{{Graph: graph.Zigzag(58)}}).SVG(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
