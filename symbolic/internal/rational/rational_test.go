package rational

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
)

var ring = Ring{modp.First()}

func power(x uint64, n int) uint64 {
	if n < 0 {
		x, n = ring.Inv(x), -n
	}
	product := uint64(1)
	for range n {
		product = ring.Mul(product, x)
	}
	return product
}

func fraction(t Pole, k int, x, zb uint64) uint64 {
	if t == Polynomial {
		return power(x, k)
	}
	return power(ring.Sub(x, [4]uint64{AtOne: 1, AtBar: zb}[t]), -k-1)
}

// value is the slow and obvious twin of everything in this package.
func value(f Function, z, zb uint64) (sum uint64) {
	for t, rows := range f {
		for k, row := range rows {
			for tb, family := range row {
				for kb, c := range family {
					sum = ring.Add(sum, ring.Mul(c, ring.Mul(fraction(Pole(t), k, z, zb), fraction(Pole(tb), kb, zb, 0))))
				}
			}
		}
	}
	return sum
}

func factorsValue(by Factors, z, zb uint64) uint64 {
	product := power(ring.Sub(z, zb), by.Difference)
	product = ring.Mul(product, ring.Mul(power(z, by.Z), power(ring.Sub(z, 1), by.ZMinusOne)))
	return ring.Mul(product, ring.Mul(power(zb, by.Bar), power(ring.Sub(zb, 1), by.BarMinusOne)))
}

func randomFactors(r *rand.Rand) Factors {
	return Factors{r.IntN(7) - 3, r.IntN(7) - 3, r.IntN(7) - 3, r.IntN(7) - 3, r.IntN(7) - 3}
}

func randomFunction(r *rand.Rand) (f Function) {
	for range 2 {
		ring.AddMul(&f, ring.Times(Constant(1), randomFactors(r)), r.Uint64N(ring.P))
	}
	return f
}

func TestOperationsMatchValuesAtRandomPoints(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	one := uint64(1)
	maps := map[sphere.Map]func(x uint64) uint64{
		{0, 1, 2}: func(x uint64) uint64 { return x },
		{1, 0, 2}: func(x uint64) uint64 { return ring.Sub(one, x) },
		{2, 1, 0}: ring.Inv,
		{0, 2, 1}: func(x uint64) uint64 { return ring.Mul(x, ring.Inv(ring.Sub(x, one))) },
		{1, 2, 0}: func(x uint64) uint64 { return ring.Inv(ring.Sub(one, x)) },
		{2, 0, 1}: func(x uint64) uint64 { return ring.Sub(one, ring.Inv(x)) },
	}
	for range 50 {
		f, g, by := randomFunction(r), randomFunction(r), randomFactors(r)
		z, zb := r.Uint64N(ring.P), r.Uint64N(ring.P)
		check := func(name string, got Function, want uint64) {
			if value(got, z, zb) != want {
				t.Fatalf("%s is wrong for %v", name, f)
			}
		}
		check("Times", ring.Times(f, by), ring.Mul(value(f, z, zb), factorsValue(by, z, zb)))
		check("Product", ring.Product(f, g), ring.Mul(value(f, z, zb), value(g, z, zb)))
		check("Conjugate", ring.Conjugate(f), value(f, zb, z))
		for m, at := range maps {
			check("Substitute", ring.Substitute(f, m), value(f, at(z), at(zb)))
		}
		numerator, denominator := ring.Fraction(f)
		var polynomial Function
		for _, row := range numerator {
			polynomial[Polynomial] = append(polynomial[Polynomial], Line{Polynomial: row})
		}
		check("Fraction", polynomial, ring.Mul(value(f, z, zb), factorsValue(denominator, z, zb)))
	}
}

func difference(f Function, rest ...Function) (d Function) {
	ring.AddMul(&d, f, 1)
	for _, g := range rest {
		ring.AddMul(&d, g, ring.Int(-1))
	}
	return d
}

func TestCalculusIdentities(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 50 {
		f, g := randomFunction(r), randomFunction(r)
		d := ring.Derivative
		if !difference(d(ring.Product(f, g)), ring.Product(d(f), g), ring.Product(f, d(g))).IsZero() {
			t.Fatal("Leibniz's rule fails")
		}
		if !difference(ring.BarDerivative(f), ring.Conjugate(d(ring.Conjugate(f)))).IsZero() {
			t.Fatal("the two derivatives are not conjugate")
		}
		primitive, residues := ring.Integrate(f)
		simple := Function{AtZero: {residues[0]}, AtOne: {residues[1]}, AtBar: {residues[2]}}
		if !difference(f, d(primitive), simple).IsZero() {
			t.Fatal("the primitive and the residues do not add up")
		}
	}
}

func TestLaurentSeries(t *testing.T) {
	// 1/(x·(x−1)²) + x = 1/x + 2 + 4x + 4x² + …
	l := ring.linePower(Monomial(AtZero, 0, 1), AtOne, -2)
	ring.AddLine(&l, Monomial(Polynomial, 1, 1), 1)
	if lowest, got := ring.Laurent(l, 2); lowest != -1 || !reflect.DeepEqual(got, []uint64{1, 2, 4, 4}) {
		t.Errorf("got %v from x^%d", got, lowest)
	}
}
