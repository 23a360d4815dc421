package format

import (
	"cmp"
	"errors"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
)

const (
	k4   = "0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n"
	star = "dim 6\nexternal 0 1 z\nx 0 power=3/2 deriv=a,b\nx 1 weight=1/lambda\nx z\n"
	kite = "external 0 1\n0 2\n0 3\n2 3\n1 2\n1 3\n"
)

// meaning is a text that two sources share if they stand for the same integral.
func meaning(t testing.TB, source *Source) string {
	t.Helper()
	g := source.Graph.Clone()
	dim := g.Dimension(nil)
	powers, err := (&writer{Graph: g, momentum: source.Momentum}).scalarPowers()
	if err != nil {
		powers, err = g.Powers(dim)
	}
	for i := range g.Edges {
		if err == nil {
			g.Edges[i].Power, g.Edges[i].Weight = graph.Constant(powers[i]), nil
		}
	}
	space := "position"
	if source.Momentum {
		space = "momentum"
	}
	return strings.Join([]string{space, dim.String(), g.Key()}, " ")
}

func mustRead(t testing.TB, text string) *Source {
	t.Helper()
	source, err := Read(text, Options{})
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return source
}

func TestGraphFileKeepsWhatItSays(t *testing.T) {
	g := mustRead(t, "# The three-star\ndim 4-2eps\nexternal 0 1 z\nx 0 power=3/2 deriv=a\n1 x index=a,b\nx z fermion\nx z\n").Graph
	first, second := g.Edges[0], g.Edges[1]
	if g.Dim.String() != "4-2eps" || len(g.Edges) != 4 || g.Vertices[g.External[2]] != "z" || g.Vertices[g.External[0]] != "0" {
		t.Errorf("read %+v", g)
	}
	if first.Power.String() != "3/2" || first.Deriv[0] != "a" || first.Line != 4 || g.Vertices[first.From] != "x" {
		t.Errorf("the first edge is %+v", first)
	}
	if g.Vertices[second.From] != "1" || len(second.Index) != 2 || !g.Edges[2].Fermion || g.Edges[3].Fermion {
		t.Errorf("the other edges are %+v", g.Edges[1:])
	}
}

// spellings lists texts with their format and the clean graph file that they stand for.
var spellings = []struct {
	format     Format
	text, same string
}{
	{GraphFile, "0 1, 0 2, 0 3, 1 2, 1 3, 2 3", k4},
	{GraphFile, "0 1;0 2;0 3;1 2;1 3;2 3;", k4},
	{GraphFile, "0-1,0-2,0-3,1-2,1-3,2-3", k4},
	{GraphFile, "0-1 0-2 0-3 1-2 1-3 2-3", k4},
	{GraphFile, "0,1 0,2 0,3 1,2 1,3 2,3", k4},
	{GraphFile, "0,1;0,2;0,3;1,2;1,3;2,3", k4},
	{GraphFile, "1 <-> 2, 1 <-> 3, 1 <-> 4, 2 <-> 3, 2 <-> 4, 3 <-> 4", k4},
	{GraphFile, "\ufeff0;1\r\n0;2\r\n;\r\n0;3\r\n1;2\r\n1;3\r\n2;3", k4},
	{GraphFile, "\"0\",\"1\",\n0,2,\n,,\n0,3\n1\t2\n 1  3 // rung\n2 3 # rung\n", k4},
	{GraphFile, "```text\n０ 1\n0.0 2.0\n0 3\n1.000e+00 2.000e+00\n1 3\n2 3\n```\n", k4},
	{GraphFile, "0 v1, 0 v2, 0 v3, v1 v2, v1 v3, v2 v3", k4},
	{GraphFile, "My graph\n\n" + k4, k4},
	{GraphFile, "K4\nWheel with 3 spokes (2026)\n" + k4, k4},
	{GraphFile, "3-loop wheel\n" + k4, k4},
	{GraphFile, "Leaf 0; 0 1", "0 1\n1 2"},
	{GraphFile, "a leaf fermion\na b", "0 1 fermion\n0 2"},
	{GraphFile, "v1 v", "0 1"},
	{GraphFile, "from 0\nto 0", "0 1\n1 2"},
	{GraphFile, "Table 1\n" + k4, k4},
	{GraphFile, "start_vertex,end_vertex\n" + k4, k4},
	{GraphFile, "u v\nu a\nu b\nv a\nv b\na b", k4},
	{GraphFile, "left right\nleft up\nleft down\nright up\nright down\nup down", k4},
	{GraphFile, "external 0 1, 0 2, 0 3, 2 3, 1 2, 1 3", kite},
	{GraphFile, "external source sink\nsource a\nsource b\na b\nsink a\nsink b", kite},
	{GraphFile, "DIM 6\nExternal 0 1 z\nx 0 POWER = 1.5 Deriv = a, b\nx 1 Weight = 1 / LAMBDA\nx z", star},
	{GraphFile, "D = 6; external: 0, 1, z; x 0 deriv=a,b power=15e-1; x 1 power=1; x z;", star},
	{GraphFile, "dim;6\nexternal;0;1;z\nx;0;power=3/2;deriv=a,b\nx;1;power=1\nx;z;;", star},
	{GraphFile, "x 0 power=3/2 deriv=a,b, x 1 power=1, x z, dim 6, external 0 1 z", star},
	{GraphFile, "A star with spin\n" + star, star},

	{CSV, "from,to\n0,1\n0,2\n0,3\n1,2\n1,3\n2,3\n", k4},
	{CSV, "u v\n" + k4, k4},
	{CSV, "sep=;\nEdges of K4;\n;\nSource;Target\n0;1\n0;2\n0;3\n1.0;2.0\n1;3\n2;3\n;\n", k4},
	{CSV, ",Vertex 1,Vertex 2\n0,0,1\n1,0,2\n2,0,3\n3,1,2\n4,1,3\n5,2,3\n", k4},
	{CSV, "dim,6,,\nexternal,0,1,z\nfrom,to,power,deriv\nx,0,3/2,\"a,b\"\nx,1,1,\nx,z,,\n", star},
	{CSV, "id;To;From;Power;Deriv;Comment\n1;0;x;1,5;a b;\n2;1;x;1;;light\n3;z;x;;;\nexternal;0;1;z\ndim;6", star},
	{CSV, "from\tto\tderiv\tpower\nx\t0\ta,b\t1.5\nx\t1\t\t1\nx\tz\ndim 6\nexternal 0 1 z", star},
	{CSV, "from to attributes\n" + star, star},

	{Maple, "[[1,2],[1,3],[1,4],[2,3],[2,4],[3,4]]", k4},
	{Maple, "# HyperInt\nE := [{1,2},{1,3},{1,4},\n {2,3},{2,4},{3,4}]:", k4},
	{Maple, "The wheel\n[[1,2],[1,3],[1,4],[2,3],[2,4],[3,4]];", k4},
	{Maple, "external 1 2\n[[1,3],[1,4],[3,4],[2,3],[2,4]]", kite},
	{Maple, "GraphTheory:-Graph({{1,2},{1,3},{1,4},{2,3},{2,4},{3,4}})", k4},
	{Mathematica, "{{1,2},{1,3},{1,4},{2,3},{2,4},{3,4}}", k4},
	{Mathematica, "(* K4 *) g = Graph[{1<->2, 1<->3, 1<->4, 2<->3, 2<->4, 3<->4}, VertexLabels -> \"Name\"];", k4},
	{Mathematica, `Graph[{a,b,c,d}, {UndirectedEdge[a,b], a \[UndirectedEdge] c, a -> d, b<->c, b<->d, DirectedEdge[c,d]}]`, k4},
	{Mathematica, "UndirectedEdge[1,2], UndirectedEdge[1,3], 1<->4, 2<->3, 2<->4, 3<->4", k4},
	{Python, "edges = [(0, 1), (0, 2), (0, 3),  # spokes\n (1, 2), (1, 3), (2, 3),]", k4},
	{Python, "(0,1),(0,2),(0,3),(1,2),(1,3),(2,3)", k4},
	{Python, "(0,1)\n(0,2)\n(0,3)\n(1,2)\n(1,3)\n(2,3)", k4},
	{Python, `nx.Graph([('a','b'),("a","c"),('a','d'),('b','c'),('b','d'),('c','d')])`, k4},
	{Python, "graph = [((0,1), 1/2), ((1,2), 1.5), ((2,0), 1)]", "space momentum\n0 1 power=1/2\n1 2 power=3/2\n2 0"},

	{Python, `edges = [((0,2), 1, '0'), ((0,3), 1, 0), ((2,3), '1+ep', "0.0")]` + "\nD0 = 6\nreplacement_rules = [(sp[0,0], '1')]",
		"space momentum\ndim 6\n0 2 power=1\n0 3 power=1\n2 3 power=1+eps"},
	{Python, "[(-1,0),(0,2),(0,3),(2,3),(1,2),(1,3),(1,-1)]", kite},
	{Maple, "[[0,[1,2]],['0',[1,3]],[0,[2,3]]]", "space momentum\n1 2\n1 3\n2 3"},
	{Python, `import pySecDec as psd
if __name__ == "__main__":
    li = psd.LoopIntegralFromGraph(
        internal_lines = [[0,[1,3]],[0,[1,4]],[0,[3,4]],[0,[2,3]],[0,[2,4]]],
        external_lines = [['p',1],['-p',2]], powerlist = [1,1,'1+eps',1,1],
        replacement_rules = [('p*p',-1)], dimensionality = '4 - 2*eps')`,
		"space momentum\ndim 4-2eps\nexternal 0 1\n0 2\n0 3\n2 3 power=1+eps\n1 2\n1 3"},
	{Maple, "external 2 3 1\n[{1,4},{2,4},{3,4},[1,2]]", "external 0 1 z\nx 0\nx 1\nx z\n0 z power=-1"},
	{Maple, "restart: n := 4:\nE := [[1,2],[1,3],[1,4],[2,3],[2,4],[3,4]]:\ngraphPolynomial(E);", k4},
	{Integrand, "(* ::Package:: *)\n\nintegrand=1/(x[1,5] x[2,5] x[3,5] x[4,5]);\n\nprefactor=x[1,3]/(z-zz);\nOrderY=4;", "external 0 1 z\n0 x\n1 x\nz x"},
	{Integrand, "1/(x(1,5)*x(2,5)*x(3,5)*x(4,5))", "external 0 1 z\n0 x\n1 x\nz x"},
	{"", "dim 3 - 2*ep\nkite", "dim 3-2eps\n" + kite},
	{"", `dim 4 - 2 \[Epsilon]; external = {2, 3}; kite`, "dim 4-2eps\nexternal 2 3\n0 2\n0 3\n2 3\n1 2\n1 3"},

	{Feyntrop, `{"graph": [[[0,1],1],[[0,2],1],[[0,3],1.0],[[1,2],1],[[1,3],1],[[2,3],1]], "dimension": 4, "N": 1e6,
		"scalarproducts": [[0,0,0,0],[0,0,0,0],[0,0,0,0],[0,0,0,0]], "masses_sqr": [0,0,0,0,0,0]}`, "space momentum\n" + k4},
	{Feyntrop, `{"graph": [[[0,1],0.3333333333333333],[[0,1],2]], "dimension": 3.9, "scalarproducts": [[-1,1],[1,-1]]}`,
		"space momentum\ndim 39/10\nexternal 0 1\n0 1 power=1/3\n0 1 power=2"},

	{Nickel, "e123|e23|e3|e|", k4},
	{Nickel, "E123|E23|E3|E|\n", k4},
	{Nickel, "123|23|3||", k4},
	{Nickel, "e123-e23-e3-e-", k4},
	{Nickel, "'e123|e23|e3|e|:0_0_0_0|0_0_0|0_0|0|'", k4},
	{Nickel, "e12|23|3|e|", kite},

	{Graph6, "C~", k4},
	{Graph6, ">>graph6<<C~\r\n", k4},
	{Graph6, "# The four-loop zigzag\nE]~o", "zigzag:4"},
	{Sparse6, ":CcKI", k4},
	{Sparse6, ">>sparse6<<:CcKI", k4},

	{DOT, "graph { 0 -- 1 -- 2 -- 0; 3 -- {0 1 2} }", k4},
	{DOT, "/* K4 */ strict graph G\n{\n node [shape=point]\n a--b--c--d--a [color=red]\n a--c; b--d [label=e6] // rungs\n}", k4},
	{DOT, `digraph "star" { graph [dimension=6, external="0 1 z"]; x -> 0 [power=1.5, deriv="a,b"];
		{ edge [power=1]; x -> 1 } x -> z }`, star},

	{Integrand, "1/(x[1,2] x[1,3] x[1,4] x[2,3] x[2,4] x[3,4])", k4},
	{Integrand, "f := x[1,2]/x[1,2]^2/x[1,3]*(x[1,4]*x[2,3])^(-1)*x[2,4]^-1*x[4,3]**-1;", k4},
	{Integrand, "x[1,3] x[2,4]/(x[1,5] x[2,5] x[3,5] x[4,5])", "external 0 1 z\n0 1 power=-1\n0 x\n1 x\nz x"},
	{Integrand, "x[1,2]/(x[1,5] x[2,5] x[3,5] x[5,6] x[1,6] x[2,6] x[4,6])", "external 0 1 z\n0 z power=-1\n0 a\nz a\n1 a\na b\n0 b\nz b"},
	{Integrand, "dim 6\nexternal a b c d\n1/(x[a,y]^(3/2) x[b,y] x[c,y]^2 x[d,y]^1.5)", "dim 6\nexternal 0 1 z\nx 0 power=3/2\nx 1 power=1\nx z"},

	{"", "dim 6\nwheel:3", "dim 6\n" + k4},
}

func TestEverySpellingReadsAsItsCleanFile(t *testing.T) {
	for _, c := range spellings {
		source, err := Read(c.text, Options{})
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		if got, want := meaning(t, source), meaning(t, mustRead(t, c.same)); got != want || source.Format != c.format {
			t.Errorf("%q\nis %s: %s\nnot %s: %s", c.text, source.Format, got, c.format, want)
		}
	}
}

var refusals = []struct{ text, cause string }{
	{"", "no edges"},
	{"# nothing\ndim 4", "no edges"},
	{"0 1\n1\n", "line 2: expected an edge"},
	{"x 0\nx", "line 2: expected an edge"},
	{"12\n" + k4, "line 1: expected an edge"},
	{"# A code\nD~", "line 2: graph6"},
	{"x\nx 0\nx 1", "line 1: expected an edge"},
	{"0 1\n\n1 2 powr=2", `line 3: unknown attribute "powr"`},
	{"x 0 powr=2\nx 1\n0 1", `line 1: unknown attribute "powr"`},
	{"x 0 fermoin\nx 1\n0 1", `line 1: unexpected "fermoin"`},
	{"extrnal 0 1\n0 1\n", "line 1: unexpected"},
	{"Dmension 6\n" + k4, "disconnected"},
	{"exernal 0 1\n0 1\n", "line 1: unexpected"},
	{"0 1 2\n1 2", "line 1: a third column is ambiguous"},
	{"0,1,3/2\n1,2,1", "line 1: a third column is ambiguous"},
	{"0 1 1 2", "line 1: unexpected"},
	{"0;1;1,5", "line 1: unexpected"},
	{"0 1 power=1,5", "comma"},
	{"0 1 power=", "power: the value is missing"},
	{"0 1 power=1/(2", "line 1: power:"},
	{"0 1 power=1 weight=1", "has two"},
	{"0 1 power=0.3333333", "looks like 1/3 rounded"},
	{"0 1 index=", "indices are missing"},
	{"0 1 index=a b", "unexpected"},
	{"0 fermion", "line 1: expected an edge"},
	{"0 1\n1 2.5", "line 2"},
	{"0 1\n1 caf\ufffd", "save the file as UTF-8"},
	{"0 1\n1 1", "self-loop"},
	{"a b\n" + k4, "disconnected"},
	{"dim 4\ndim 6\n0 1", "line 2: the dimension is given twice"},
	{"dim 2\n0 1", "line 1: the dimension must be above 2"},
	{"external 0\n0 1", "line 1: a graph has two or three external vertices"},
	{"external 0 0\n0 1", "line 1: the external vertex 0 is named twice"},
	{"external 0 1\nexternal 0 1\n0 1", "line 2: the external vertices are given twice"},
	{"external 0 1 Z\nx 0\nx 1\nx z", "z and Z would be different vertices"},
	{"space fourier\n0 1", "position or momentum"},
	{"0 " + strings.Repeat("a", 65), "limit of 64"},
	{strings.Repeat("0 1\n", 401), "line 401: the graph has more edges than the limit"},

	{"from,to,mass\n0,1,5", `line 2: "5" stands in the unknown column "mass"`},
	{"from,to,power\n0,1,1,5", "line 2: the row has more cells"},
	{"from,to,power\n0,1,3/2/2026", "turned into a date"},
	{"from,to,power\n0,1,2-Mar", "turned into a date"},
	{"from,to,power\n0,,1", "line 2: the row lacks"},
	{"from,to,power\n0,1,#DIV/0!", "line 2: a cell holds the spreadsheet error #DIV/0!"},
	{"0,1\n#N/A,2", "line 2: a cell holds"},
	{"from,to,target\n0,1,2", "two columns"},

	{"[[1,2],\n[2,3]", "line 2: expected a comma or \"]\", but the text ends"},
	{"[[1,2],[2,3}]", `expected a comma or "]", not "}"`},
	{"[(1,2,3),(2,3,1)]", "a third entry"},
	{"[1,2,3]", "expected an edge"},
	{"[[1,2],[2,-3]]", "not a name"},
	{"[((0,1),2),(1,2)]", "every edge of a list has a power"},
	{"[[1,2]];\n[[2,3]];", "expected the end"},
	{"[((0,1),1,'mm')]", `the mass "mm"`},
	{"[[1,[0,1]]]", `the mass "1"`},
	{"internal_lines = [[0,[1,2]],[0,[1,2]]]\npowerlist = [2]*2", "line 2: powerlist: the value goes on"},
	{"internal_lines = [[0,[1,2]],[0,[1,2]]]\npowerlist = [2]", "1 entries for 2 edges"},
	{"E := [[1,2],[2,3]]:\nweights := [1,2]:", "line 2: this statement may change"},
	{"e = [(1,2),(2,3)];\ne.append((3,1))", "line 2: this statement may change"},
	{"f = 1/x[1,2];\n\ng = 1/x[2,3];", "line 3: expected the end"},
	{"f = 1/x[1,2];\nf = 2 f;", "line 2: this statement may change"},
	{"dim 4-2e-1\n0 1", "unexpected"},
	{"zigzga7", "did you mean zigzag:7?"},
	{"Sunrize", "did you mean sunrise?"},
	{"Graph[{1<->2}, EdgeWeight -> {2}]", "EdgeWeight"},
	{"Graph[{1,2,3},{1<->2}]", "disconnected"},
	{strings.Repeat("[", 1000) + "1", "nested deeper"},

	{`{"graph": [[[0,1],1]], "masses_sqr": [1]}`, "massless"},
	{`{"graph": [[[0,1],1]], "masses": [1]}`, `unknown field "masses"`},
	{`{"graph": [[[0,1],1]], "masses_sqr": [null]}`, "expected a number"},
	{`{"graph": [[0,1]]}`, "expected [[u, v], power]"},
	{"{\"graph\":\n[[[0,1],1]],,}", "line 2: this is not JSON"},
	{`{"graph": [[[0,1],1]], "scalarproducts": [[1,0],[0,0]]}`, "conserve"},
	{`{"graph": [[[0,1],1],[[1,2],1]], "scalarproducts": [[2,-1,-1],[-1,2,-1],[-1,-1,2]]}`, "two-point"},

	{"e12|e0|e|", "earlier vertex"},
	{"e17|e2|e|", "only 3 lists"},
	{"e11|e|:0_1_1|0|", "colours"},
	{"D~", "has 5 vertices and 3 characters"},
	{"D~~", "stray bits"},
	{"C~\nD~{", "line 2: a graph in the format graph6 takes one line"},
	{"HCpvbqk\nHCZbmqw", "line 2"},
	{"~??~", "limit of 60"},
	{":B~~~", "beyond"},

	{"graph {\n a -- b [power=3/2] }", "line 2: a syntax error in DOT"},
	{"graph { a -- b [label=2] }", "may be a power"},
	{"strict graph { a -- b; b -- a }", "strict"},
	{"graph { a -- b; c }", "disconnected"},
	{`graph { "<b>" -- a }`, "not a name"},
	{"graph {a--b} graph {a--b}", "2 graphs"},

	{"1/x[1,2] x[2,3]", "ambiguous"},
	{"1/x[1,2] + 1/x[2,3]", "a sum"},
	{strings.Repeat("(", 30) + "x[1,2]" + strings.Repeat(")^(1+eps)", 30), "limit of 60 characters"},
	{strings.Repeat("\n", maxTextBytes) + k4, "limit of 512 KiB"},
	{"2/x[1,2]", "no place for a factor"},
	{"1/x[1,2]^1/2", "no place for a factor"},
	{"external 1 2 3 4\n1/(x[1,5] x[2,5] x[3,5] x[4,5]^2)", "not conformal"},
}

func TestRefusalsNameTheCause(t *testing.T) {
	for _, c := range refusals {
		_, err := Read(c.text, Options{})
		if !errors.Is(err, graph.ErrInput) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%.60q: got %v, want %q", c.text, err, c.cause)
		}
	}
}

func TestConventionsAreNoted(t *testing.T) {
	for text, want := range map[string]string{
		"My graph\n" + k4:                 `line 1, "My graph", was skipped`,
		"a A\na b\nA b":                   "a and A are different vertices",
		"u,v\nu,a\nv,a":                   "line 1 was read as an edge",
		"e12|23|3|e|":                     "two-point function",
		"e11|e|":                          "position space",
		"bubble":                          "position space",
		"e12|e3|e3|e|":                    "the legs at 0, 1, 2, 3 were dropped",
		"external 0 2\ne12|e3|e3|e|":      "were dropped, as the external vertices are 0, 2",
		"[{1,2},{2,3},[1,3]]":             "inverse edge",
		"f = 1/x[1,2];\nn = 3;":           "the others (line 2) were skipped",
		"{{1,2},{1,2}}":                   "parallel edges",
		"graph { a -- b [weight=2] }":     "weight of a propagator",
		"[((0,1),2)]":                     "momentum space",
		"1/(x[1,5] x[2,5] x[3,5] x[4,5])": "x1 = 0, x3 = 1, x2 = z and x4 = ∞",
		`{"graph": [[[0,1],0.14285714285714285]]}`:                  "read as 1/7",
		`{"graph": [[[0,1],1]], "scalarproducts": [[4,-4],[-4,4]]}`: "not for the file's p² = 4",
	} {
		if notes := strings.Join(mustRead(t, text).Notes, "\n"); !strings.Contains(notes, want) {
			t.Errorf("%q has the notes %q, want %q", text, notes, want)
		}
	}
	if notes := mustRead(t, star).Notes; notes != nil {
		t.Errorf("a clean file has the notes %q", notes)
	}
}

func TestDanglingEdgesAreLegs(t *testing.T) {
	const legless = "0 2\n0 3\n2 3\n1 2\n1 3\n"
	for text, same := range map[string]string{
		k4 + "0 a\n1 b\nc 2\n3 d": k4,
		"[[5,1],[6,2],[7,3],[8,4],[1,2],[1,3],[1,4],[2,3],[2,4],[3,4]]": k4,
		"in 0\n" + legless + "1 out":                                    kite,
		kite + "0 in\n1 out":                                            kite,
		k4 + "0 a":                                                      "",
		k4 + "0 a power=2\n1 b":                                         "",
		kite + "2 a\n3 b":                                               "",
		"external a b\n" + legless + "0 a\n1 b":                         "",
		"x 0\nx 1\nx z":                                                 "",
	} {
		source, err := Read(text, Options{Amputate: true})
		if err != nil || meaning(t, source) != meaning(t, mustRead(t, cmp.Or(same, text))) || (same == "") != (source.Notes == nil) {
			t.Errorf("%q: got %+v, %v", text, source, err)
		}
	}
}

func TestOptionsOverrideTheText(t *testing.T) {
	dim, _ := graph.ParseDimension("5")
	source, err := Read("dim 6\nexternal 2 3\n"+k4, Options{Dim: &dim, External: []string{"3", "0", "1"}})
	if err != nil || meaning(t, source) != meaning(t, mustRead(t, "dim 5\nexternal 3 0 1\n"+k4)) {
		t.Errorf("got %+v, %v", source, err)
	}
	if _, err := Read("C~", Options{Format: Nickel}); err == nil {
		t.Error("graph6 was read as a Nickel index")
	}
	if _, err := Parse("space momentum\n" + k4); !errors.Is(err, graph.ErrInput) {
		t.Errorf("Parse dropped the space: %v", err)
	}
}
