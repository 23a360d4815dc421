package weyl

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// The identities for the spin hold point by point, and are tested here with
// explicit γ matrices. Those under an integral are tested in the package fermion.

type (
	point  [4]float64
	matrix [4][4]complex128
)

// slash is the chiral representation, with the blocks x₀ ± iσ·x.
func slash(x point) matrix {
	a, b := complex(x[0], x[3]), complex(x[2], x[1])
	ac, bc := complex(x[0], -x[3]), complex(x[2], -x[1])
	return matrix{{0, 0, a, b}, {0, 0, -bc, ac}, {ac, -b, 0, 0}, {bc, a, 0, 0}}
}

func (a matrix) times(b matrix) (product matrix) {
	for i := range 4 {
		for j := range 4 {
			for k := range 4 {
				product[i][j] += a[i][k] * b[k][j]
			}
		}
	}
	return product
}

func (a point) minus(b point) point { return point{a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]} }
func (a point) square() float64     { return a[0]*a[0] + a[1]*a[1] + a[2]*a[2] + a[3]*a[3] }

// integrand evaluates d. Each loop is the trace over the first size rows of its
// 4×4 matrix: 2 for the Weyl trace and 4 for the Dirac trace.
func integrand(d *Diagram, x []point, size int) float64 {
	value := 1.0
	for pair := range d.Vertices.Subsets(2) {
		v := pair.Members()
		value *= math.Pow(x[v[0]].minus(x[v[1]]).square(), -float64(d.Pole(v[0], v[1])))
	}
	for _, loop := range d.Loops {
		product := matrix{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}
		for i, v := range loop {
			product = product.times(slash(x[loop.at(i+1)].minus(x[v])))
		}
		trace := 0.0
		for i := range size {
			trace += real(product[i][i])
		}
		value *= trace
	}
	return value
}

func float(c *big.Rat) float64 {
	x, _ := c.Float64()
	return x
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-8*(1+math.Abs(a)+math.Abs(b)) }

func randomPoints(random *rand.Rand, n int) []point {
	x := make([]point, n)
	for i := range x {
		for mu := range 4 {
			x[i][mu] = random.NormFloat64() / 2
		}
	}
	return x
}

func randomLoop(random *rand.Rand, vertices, length int) Loop {
	loop := make(Loop, length)
	for i := 0; i < length; {
		if loop[i] = random.IntN(vertices); i == 0 || loop[i] != loop[i-1] && (i < length-1 || loop[i] != loop[0]) {
			i++
		}
	}
	return loop
}

func randomDiagram(random *rand.Rand, loops int) (*Diagram, []point) {
	n := 3 + random.IntN(6)
	d := New(n)
	for range loops {
		d.Loops = append(d.Loops, randomLoop(random, n, 2+2*random.IntN(5)))
	}
	return d, randomPoints(random, n)
}

// cubic returns the graph with one fermion loop 0 1 … and the given bosons.
func cubic(bosons ...[2]int) *Diagram {
	n := 2 * len(bosons)
	d := New(n)
	d.Loops = []Loop{bitset.Below(n).Members()}
	for v := range n {
		d.AddPole(v, (v+1)%n, 2)
	}
	for _, e := range bosons {
		d.AddPole(e[0], e[1], 1)
	}
	return d
}

func TestSlashSquaresToTheLength(t *testing.T) {
	x := point{1, -2, 3, 5}
	if got, want := slash(x).times(slash(x)), (matrix{{39}, {0, 39}, {0, 0, 39}, {0, 0, 0, 39}}); got != want {
		t.Fatalf("slash(x)² = %v", got)
	}
}

func TestChiralitiesAddUpToDiracTraces(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	several := 0
	for range 500 {
		d, x := randomDiagram(random, 1+random.IntN(3))
		reflected := slices.Clone(x)
		for i := range reflected {
			reflected[i][0] *= -1
		}
		terms, sum := d.Chiralities(), 0.0
		for _, term := range terms {
			sum += float(term.Coefficient) * (integrand(term.Factors[0], x, 2) + integrand(term.Factors[0], reflected, 2)) / 2
		}
		if want := integrand(d, x, 4) / math.Pow(4, float64(len(d.Loops))); !near(sum, want) {
			t.Fatalf("%v: the chiralities give %g, the Dirac traces %g", d.Loops, sum, want)
		}
		several += min(len(terms)-1, 1)
	}
	if several == 0 {
		t.Error("no diagram had two chiral loops")
	}
}

func TestSimplifyKeepsTheIntegrand(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		d, x := randomDiagram(random, 1)
		simple := d.Clone()
		factor := float(simple.Simplify())
		if got, want := factor*integrand(simple, x, 2), integrand(d, x, 2); !near(got, want) {
			t.Fatalf("%v → %v: %g, want %g", d.Loops, simple.Loops, got, want)
		}
	}
}

func TestALoopAroundATriangleIsScalar(t *testing.T) {
	d := New(3)
	d.Loops = []Loop{{0, 1, 2, 0, 1, 2}}
	if factor := d.Simplify(); len(d.Loops) != 0 || factor.Cmp(big.NewRat(2, 1)) != 0 || d.Pole(0, 2) != -1 {
		t.Errorf("got %v times the loops %v", factor, d.Loops)
	}
}

func TestExchangeHoldsPointwise(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 1000 {
		d, x := randomDiagram(random, 1)
		if d.Simplify(); len(d.Loops) == 0 {
			continue
		}
		i := random.IntN(len(d.Loops[0]))
		relation, rest := d.exchange(0, i), 0.0
		for _, term := range relation[1:] {
			rest += float(term.Coefficient) * integrand(term.Factors[0], x, 2)
		}
		if first := integrand(d, x, 2); !near(first, -rest) {
			t.Fatalf("%v at %d: %g + %g is not zero", d.Loops, i, first, rest)
		}
	}
}

// Under x → x/x² the measure d⁴x gains |x|⁻⁸, which the integrand must make up for.
func TestCompletedIntegrandIsInvariantUnderInversion(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	d := cubic([2]int{0, 3}, [2]int{1, 5}, [2]int{2, 6}, [2]int{4, 7})
	for _, d := range []*Diagram{d, d.StarTriangle(d.Stars()[0]).Factors[0]} {
		x := randomPoints(random, d.size)
		inverted, jacobian := slices.Clone(x), 1.0
		for v := range d.Vertices.All() {
			for mu := range 4 {
				inverted[v][mu] /= x[v].square()
			}
			jacobian *= math.Pow(x[v].square(), -4)
		}
		if ratio := jacobian * integrand(d, inverted, 4) / integrand(d, x, 4); !near(ratio, 1) {
			t.Errorf("%v changes by the factor %g", d.Loops, ratio)
		}
	}
}

func TestAYukawaVertexAtInfinityGivesAMinusSign(t *testing.T) {
	const far = 1e10
	x := randomPoints(rand.New(rand.NewPCG(5, 5)), 4)
	x[3] = point{0, far, 0, 0}
	line := slash(x[1].minus(x[0])).times(slash(x[2].minus(x[1])))
	open := real(line[0][0] + line[1][1] + line[2][2] + line[3][3])
	d := New(4)
	d.Loops = []Loop{{0, 1, 2, 3}}
	if closed := integrand(d, x, 4) / (far * far); !near(closed, -open) {
		t.Errorf("the closed trace tends to %g, and the open one is %g", closed, open)
	}
}

func TestKeyTellsDiagramsApartExactly(t *testing.T) {
	key := func(loops ...Loop) string {
		d := New(12)
		d.Loops = loops
		for v := range 12 {
			d.AddPole(v, (v+1)%12, v+1) // No symmetry is left.
		}
		return d.Key()
	}
	a, b := Loop{0, 1, 2, 3, 4, 5}, Loop{6, 7, 8, 9, 10, 11}
	switch {
	case key(a, b) != key(b, Loop{2, 1, 0, 5, 4, 3}):
		t.Error("the key depends on the start or the direction of a loop")
	case key(a) != key(a.Mirror()):
		t.Error("the key depends on the chirality of a single loop")
	case key(a, b) == key(a, b.Mirror()):
		t.Error("the key ignores the relative chirality of two loops")
	case key(a) == key(a.swapped(1)):
		t.Error("the key ignores the order along a loop")
	}
	if cubic([2]int{0, 2}, [2]int{1, 4}, [2]int{3, 5}).Key() != cubic([2]int{1, 3}, [2]int{2, 5}, [2]int{4, 0}).Key() {
		t.Error("the key depends on the numbers of the vertices")
	}
}

func TestCutRuleAgreesWithPowerCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	verdicts := map[bool]int{}
	for range 100 {
		order := random.Perm(8)
		d := cubic([2]int(order[0:]), [2]int(order[2:]), [2]int(order[4:]), [2]int(order[6:]))
		g := d.Subgraph(graph.New(8, nil).Vertices, d.Vertices, d.Vertices)
		err := g.CheckConvergence(t.Context(), graph.Dimension{})
		if verdicts[d.Converges()]++; d.Converges() != (err == nil) {
			t.Fatalf("bosons %v: the cut rule says %v, power counting %v", order, d.Converges(), err)
		}
	}
	if len(verdicts) != 2 {
		t.Errorf("only one kind of graph was tried: %v", verdicts)
	}
}
