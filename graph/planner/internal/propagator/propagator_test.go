package propagator

// The examples are those of the paper, with p = λν. They hold in a generic
// dimension and for generic powers, here functions of ε.

import (
	"slices"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
)

var (
	dim, _ = graph.ParseDimension("6-2eps")
	power  = eps.Frac(1, 3).Add(eps.Epsilon().Mul(eps.Int(5)))
)

func differential(p eps.Rational, slots ...plan.Slot) Propagator {
	q := New(p.Sub(eps.Frac(len(slots), 2)))
	for _, slot := range slots {
		q = q.Differentiated(slot)
	}
	return q
}

func metrics(slots ...plan.Slot) Polynomial {
	var pairs []plan.Pair
	for pair := range slices.Chunk(slots, 2) {
		pairs = append(pairs, plan.Pair{A: pair[0], B: pair[1]})
	}
	return Product(pairs...)
}

func expectSum(t *testing.T, got Polynomial, want ...Polynomial) {
	t.Helper()
	if rest := Collect(append(got.Scaled(eps.Int(-1)), slices.Concat(want...)...)); len(rest) > 0 {
		t.Errorf("%v is off by %v", got, rest)
	}
}

func TestExamples1And2(t *testing.T) {
	expectSum(t, differential(power, 0).Numerator, New(power, 0).Numerator.Scaled(eps.Int(1).Sub(power.Add(power))))
	less := power.Sub(eps.Int(1))
	expectSum(t, differential(power, 0, 1).Numerator,
		New(power, 0, 1).Numerator.Scaled(eps.Int(4).Mul(power).Mul(less)), metrics(0, 1).Scaled(eps.Int(-2).Mul(less)))
}

func TestRepeatedIndices(t *testing.T) {
	for _, rest := range [][]plan.Slot{nil, {2}, {2, 3}, {2, 2, 3}} {
		all := append([]plan.Slot{0, 1}, rest...)
		expectSum(t, New(power, all...).Numerator.Contracted(0, 1, dim.Value()), New(power, rest...).Numerator)
		first := eps.Int(len(all)).Sub(power.Add(power))
		qbb := first.Mul(first.Add(dim.Lambda()).Add(dim.Lambda()))
		expectSum(t, differential(power, all...).Numerator.Contracted(0, 1, dim.Value()), differential(power, rest...).Numerator.Scaled(qbb))
	}
}

func TestDifferentialFormInvertsDifferentiation(t *testing.T) {
	for _, slots := range [][]plan.Slot{{0}, {0, 1}, {0, 0, 1}, {0, 1, 2, 3}, {0, 0, 0, 0, 1}} {
		p := New(power, slots...)
		form, _ := p.Differential()
		var terms []Polynomial
		for _, term := range form {
			vectors, pairs := Split(term.Monomial)
			var derivatives []plan.Slot
			for _, vector := range vectors {
				derivatives = append(derivatives, vector.A)
			}
			terms = append(terms, differential(power, derivatives...).Numerator.Times(Product(pairs...)).Scaled(term.Factor.Rational))
		}
		expectSum(t, p.Numerator, terms...)
	}
	if _, ok := New(eps.Frac(1, 2), 0).Differential(); ok {
		t.Error("x/x² is the derivative of a power")
	}
}

func TestSphereAverages(t *testing.T) {
	d := dim.Value()
	expectSum(t, New(power, 0, 1, 2).Numerator.Averaged(d))
	expectSum(t, New(power, 0, 1).Numerator.Averaged(d), metrics(0, 1).Scaled(d.Pow(-1)))
	expectSum(t, New(power, 0, 1, 2, 3).Numerator.Averaged(d).Scaled(d.Mul(d.Add(eps.Int(2)))),
		metrics(0, 1, 2, 3), metrics(0, 2, 1, 3), metrics(0, 3, 1, 2))
}

func TestBasisCountsThePartitions(t *testing.T) {
	ranks := map[plan.Slot]int{}
	for rank, size := range []int{1, 1, 2, 4, 10, 26, 76} {
		if got := len(Basis(ranks)); got != size {
			t.Errorf("Π₁ has %d elements at spin %d, want %d", got, rank, size)
		}
		ranks[plan.Slot(rank)] = 1
	}
	if got := len(Basis(map[plan.Slot]int{0: 3, 1: 3})); got != 10 {
		t.Errorf("two symmetric triples have %d monomials, want 10", got)
	}
}

// ratio returns a product of factors in which the Γ functions cancel.
func ratio(t *testing.T, factors ...assembly.Factor) eps.Rational {
	t.Helper()
	v := assembly.Constant(assembly.Unit())
	for _, f := range factors {
		v = v.Times(f)
	}
	f := assembly.NewBuilder(dim).Sum([]assembly.Value{v}).Factor
	if f.Class() != "" {
		t.Fatalf("Γ functions are left in %v", f)
	}
	return f.Rational
}

func TestConvolutionFormula(t *testing.T) {
	other := eps.Frac(3, 7).Sub(eps.Epsilon().Mul(eps.Int(3)))
	for _, c := range [][2][]plan.Slot{{}, {{0}}, {nil, {0}}, {{0}, {1}}, {{0, 0}, {1}}, {{0, 1, 2}, {0, 3}}, {{0, 0}, {1, 1}}} {
		first, second := power.Sub(eps.Frac(len(c[0]), 2)), other.Sub(eps.Frac(len(c[1]), 2))
		chain, factor, _ := Chain(differential(power, c[0]...), differential(other, c[1]...), dim)
		// Γ(D/2−p)/Γ(p) is inverted by p → D/2 − p.
		inverse := func(p eps.Rational) assembly.Factor { return ScalarFourier(dim.Half().Sub(p), dim.Half()) }
		r := ratio(t, factor, inverse(first), inverse(second), inverse(dim.Value().Sub(first).Sub(second)), assembly.Gamma(dim.Lambda(), -1))
		expectSum(t, chain.Numerator.Scaled(r), differential(power.Add(other).Sub(dim.Half()), slices.Concat(c[0], c[1])...).Numerator)
	}
}

func TestFourierTransformTwiceIsAReflection(t *testing.T) {
	for _, p := range []Propagator{New(power), New(power, 0), New(power, 0, 1), New(power, 0, 0, 1, 2, 2)} {
		once, first, _ := p.Fourier(dim.Half())
		twice, second, _ := once.Fourier(dim.Half())
		// At odd rank the sign of the reflection is the i² that was left out.
		expectSum(t, twice.Numerator.Scaled(ratio(t, first, second)), p.Numerator)
	}
}
