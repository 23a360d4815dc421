package draw

import (
	"fmt"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
)

func (s *sheet) dot(w *strings.Builder) {
	w.WriteString("digraph {\n  graph [layout=neato, inputscale=72, splines=true];\n")
	fmt.Fprintf(w, "  node [shape=point, width=0.1, fontname=Helvetica, fontsize=%d, fontcolor=\"#%s\"];\n", fontSize, nameColour)
	fmt.Fprintf(w, "  edge [dir=none, fontname=Helvetica, fontsize=%d, fontcolor=\"#%s\"];\n", fontSize, labelColour)
	for i, c := range s.cells {
		prefix := ""
		if s.framed() {
			prefix = fmt.Sprintf("panel%d_", i)
		} else if c.scene != nil {
			dotDirectives(w, c.scene.graph)
		}
		if c.scene != nil {
			c.scene.dot(w, prefix, c.origin)
		}
		if len(c.caption) > 0 {
			centre := (c.captionLine(0) + c.captionLine(len(c.caption)-1)) / 2
			fmt.Fprintf(w, "  \"caption %d\" [shape=plain, fontcolor=black, label=%s, pos=%s];\n",
				i, dotString(strings.Join(c.caption, "\n")), dotPosition(centre))
		}
	}
	w.WriteString("}\n")
}

// dotDirectives keeps what the picture alone would lose, for the reader of DOT.
func dotDirectives(w *strings.Builder, g *graph.Graph) {
	if g.Dim != nil {
		fmt.Fprintf(w, "  dimension=%s;\n", dotString(g.Dim.String()))
	}
	if len(g.External) > 0 {
		fmt.Fprintf(w, "  external=%s;\n", dotString(strings.Join(graphtext.Names(g, g.External), " ")))
	}
}

func (s *scene) dot(w *strings.Builder, prefix string, origin point) {
	id := func(v int) string { return dotString(prefix + s.graph.Vertices[v]) }
	for v, n := range s.nodes {
		attributes := "pos=" + dotPosition(origin+n.at)
		if name := s.graph.Vertices[v]; n.role == "" {
			attributes += ", xlabel=" + dotString(name)
		} else {
			attributes += fmt.Sprintf(`, shape=circle, width=0.27, fixedsize=true, label=%q, color="#%s", fontcolor="#%[2]s"`, n.role, externalColour)
			if name != n.role {
				attributes += ", xlabel=" + dotString(name)
			}
		}
		fmt.Fprintf(w, "  %s [%s];\n", id(v), attributes)
	}
	for i, e := range s.graph.Edges {
		fmt.Fprintf(w, "  %s -> %s [%s];\n", id(e.From), id(e.To), strings.Join(dotAttributes(e, s.lines[i]), ", "))
	}
}

func dotAttributes(e graph.Edge, l line) (attributes []string) {
	for attribute := range strings.FieldsSeq(e.Attributes()) {
		key, value, hasValue := strings.Cut(attribute, "=")
		if !hasValue {
			value = "true"
		}
		attributes = append(attributes, dotString(key)+"="+dotString(value))
	}
	if text := edgeText(e); text != "" {
		attributes = append(attributes, "label="+dotString(text))
	}
	if l.arrow != nil {
		attributes = append(attributes, "dir=forward")
	}
	if l.fermion {
		attributes = append(attributes, "penwidth=2.6")
	}
	if l.negative {
		attributes = append(attributes, "style=dashed")
	}
	return attributes
}

func dotPosition(p point) string { return fmt.Sprintf(`"%.1f,%.1f!"`, real(p), -imag(p)) }

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "&", "&amp;")

func dotString(text string) string { return `"` + dotEscapes.Replace(text) + `"` }
