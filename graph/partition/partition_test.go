package partition

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
)

func basis(t testing.TB, vectors, spin int) *Basis {
	t.Helper()
	b, err := New(vectors, spin)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func TestSizesFollowThePaper(t *testing.T) {
	for vectors := range 3 {
		for spin := range 11 {
			// Σⱼ spin! vectors^(spin−2j) / (2ʲ j! (spin−2j)!)
			want, pairings := 0, 1
			for left := spin; left >= 0; left -= 2 {
				want += pairings * int(power(big.NewRat(int64(vectors), 1), left).Num().Int64())
				pairings = pairings * left * (left - 1) / (spin - left + 2)
			}
			b := basis(t, vectors, spin)
			if b.Len() != want {
				t.Errorf("Π%d has %d elements at spin %d, want %d", vectors, b.Len(), spin, want)
			}
			for i := range b.Len() {
				if j, ok := b.Index(b.At(i)); !ok || j != i {
					t.Fatalf("%v is at %d, but is found at %d", b.At(i), i, j)
				}
			}
		}
	}
}

// The duals are those of the paper's examples ex1pt and ex2pta, and of the example
// after the bilinear form on Π₂.
func TestDualsOfThePaper(t *testing.T) {
	for _, test := range []struct {
		vectors int
		of      Partition
		want    []string
	}{
		{0, Partition{}, []string{"1 1"}},
		{0, Partition{1, 0}, []string{"1/D g(1,2)"}},
		{0, Partition{1, 0, 3, 2}, []string{
			"(D+1)/((D-1)*D*(D+2)) g(1,2)*g(3,4)", "-1/((D-1)*D*(D+2)) g(1,3)*g(2,4)", "-1/((D-1)*D*(D+2)) g(1,4)*g(2,3)",
		}},
		{1, Partition{Z1}, []string{"1 z1(1)"}},
		{1, Partition{1, 0}, []string{"-1/(D-1) z1(1)*z1(2)", "1/(D-1) g(1,2)"}},
		{1, Partition{Z1, Z1}, []string{"D/(D-1) z1(1)*z1(2)", "-1/(D-1) g(1,2)"}},
		{1, Partition{1, 0, Z1}, []string{"-1/(D-1) z1(1)*z1(2)*z1(3)", "1/(D-1) g(1,2)*z1(3)"}},
		{1, Partition{Z1, Z1, Z1}, []string{
			"(D+2)/(D-1) z1(1)*z1(2)*z1(3)", "-1/(D-1) g(2,3)*z1(1)", "-1/(D-1) g(1,2)*z1(3)", "-1/(D-1) g(1,3)*z1(2)",
		}},
		{2, Partition{Z1}, []string{"2*(z+zb)/(z-zb)^2 z2(1)", "-4*(z*zb)/(z-zb)^2 z1(1)"}},
		{2, Partition{Z2}, []string{"-4/(z-zb)^2 z2(1)", "2*(z+zb)/(z-zb)^2 z1(1)"}},
	} {
		b := basis(t, test.vectors, len(test.of))
		i, _ := b.Index(test.of)
		var got []string
		for j := range b.Len() {
			if c := b.Dual(i, j); !c.IsZero() {
				got = append(got, fmt.Sprint(c, " ", b.At(j)))
			}
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("the dual of %v is %q, want %q", test.of, got, test.want)
		}
	}
}

const prime = 1<<31 - 1

func inverseOf(x *big.Int) *big.Int { return new(big.Int).ModInverse(x, big.NewInt(prime)) }

// addMul adds c times y to x, modulo the prime.
func addMul(x, y []uint64, c uint64) {
	for i := range x {
		x[i] = (x[i] + c*y[i]) % prime
	}
}

// residues evaluates a matrix at one point modulo a prime, each diagram once.
func residues(t *testing.T, b *Basis, entry func(i, j int) Coefficient, dim *big.Rat) func(i, j int) uint64 {
	known := map[string]uint64{}
	return func(i, j int) uint64 {
		key := overlay(b.elements[i], b.elements[j]).key()
		if _, ok := known[key]; !ok {
			value, ok := entry(i, j).At(dim, big.NewRat(-13, 7), big.NewRat(17, 11))
			if !ok {
				t.Fatalf("%v has a pole", entry(i, j))
			}
			residue := inverseOf(value.Denom())
			known[key] = residue.Mul(residue, value.Num()).Mod(residue, big.NewInt(prime)).Uint64()
		}
		return known[key]
	}
}

func TestDualsInvertTheGramMatrix(t *testing.T) {
	r, dim := rand.New(rand.NewPCG(1, 1)), big.NewRat(1009, 101)
	top := [...]int{12, 10, 7}
	if os.Getenv("FEYNPERIOD_LONG") != "" {
		top = maxSpins
	}
	for vectors := range 3 {
		for spin := range top[vectors] + 1 {
			b := basis(t, vectors, spin)
			gram, dual := residues(t, b, b.Gram, dim), residues(t, b, b.Dual, dim)
			for trial := range min(b.Len(), 12) {
				i, k := r.IntN(b.Len()), r.IntN(b.Len())
				if trial%3 == 0 {
					i, k = trial, trial
				}
				var sum uint64
				for j := range b.Len() {
					sum = (sum + dual(i, j)*gram(j, k)) % prime
				}
				if sum > 1 || (sum == 1) != (i == k) {
					t.Fatalf("the dual of %v fails on %v", b.At(i), b.At(k))
				}
			}
		}
	}
}

func TestGramMatchesExplicitTensors(t *testing.T) {
	const dim, spin = 3, 4
	vectors := map[int8][dim]int64{Z1: {1, 0, 0}, Z2: {2, 3, 0}}
	component := func(p Partition, indices [spin]int) int64 {
		product := int64(1)
		for i, partner := range p {
			if partner < 0 {
				product *= vectors[partner][indices[i]]
			} else if indices[i] != indices[partner] {
				return 0
			}
		}
		return product
	}
	b := basis(t, 2, spin)
	for i, p := range b.elements {
		for j, q := range b.elements {
			var want int64
			for n := range dim * dim * dim * dim {
				indices := [spin]int{n % dim, n / dim % dim, n / dim / dim % dim, n / dim / dim / dim}
				want += component(p, indices) * component(q, indices)
			}
			if got, _ := b.Gram(i, j).At(big.NewRat(dim, 1), big.NewRat(2, 1), big.NewRat(3, 1)); got.Cmp(big.NewRat(want, 1)) != 0 {
				t.Fatalf("⟨%v, %v⟩ = %v, want %d", p, q, got, want)
			}
		}
	}
}

// In an integer dimension the bases become dependent, and just then a dual has a
// pole. The ranks were first found in floating point, with explicit vectors.
func TestRanksInIntegerDimensions(t *testing.T) {
	for _, test := range []struct{ dim, vectors, spin, rank, size int }{
		{4, 2, 4, 43, 43}, {4, 2, 5, 142, 142}, {4, 2, 6, 494, 499},
		{3, 2, 4, 41, 43}, {3, 1, 6, 71, 76}, {3, 0, 8, 91, 105},
	} {
		b, dim := basis(t, test.vectors, test.spin), big.NewRat(int64(test.dim), 1)
		if got := rank(b.Len(), residues(t, b, b.Gram, dim)); got != test.rank || b.Len() != test.size {
			t.Errorf("%+v: rank %d of %d", test, got, b.Len())
		}
		regular := true
		for i := range b.Len() {
			_, ok := b.Dual(i, i).At(dim, big.NewRat(1, 3), big.NewRat(1, 2))
			regular = regular && ok
		}
		if regular != (test.rank == test.size) {
			t.Errorf("%+v: regular duals: %v", test, regular)
		}
	}
}

// G·X·G = G, also where the Gram matrix G is singular.
func TestSymmetricDualsInvertTheGramMatrixOnItsImage(t *testing.T) {
	for _, ranks := range []map[plan.Slot]int{{0: 2, 1: 2, 2: 2}, {0: 3, 1: 1}, {0: 6}} {
		s, err := NewSymmetric(1, ranks)
		if err != nil {
			t.Fatal(err)
		}
		// gram contracts an element of i with the polynomial j, the mean of its elements.
		gram := func(i, j int) (mean eps.Rational) {
			for _, p := range s.members[j] {
				mean = mean.Add(overlay(s.members[i][0], p).contraction().finitePart(eps.Int(3)))
			}
			return mean.Mul(eps.Frac(1, len(s.members[j])))
		}
		dual := func(i, j int) (value eps.Rational) {
			for _, term := range s.Dual(i, j, eps.Int(3)) {
				value = value.Add(term.Value)
			}
			return value
		}
		g, x := table(len(s.members), gram), table(len(s.members), dual)
		for i, row := range times(times(g, x), g) {
			if !slices.EqualFunc(row, g[i], eps.Rational.Equal) {
				t.Errorf("the ranks %v: row %d is %v, want %v", ranks, i, row, g[i])
			}
		}
	}
}

func table(n int, entry func(i, j int) eps.Rational) [][]eps.Rational {
	rows := make([][]eps.Rational, n)
	for k := range n * n {
		rows[k/n] = append(rows[k/n], entry(k/n, k%n))
	}
	return rows
}

func times(a, b [][]eps.Rational) [][]eps.Rational {
	return table(len(a), func(i, j int) (sum eps.Rational) {
		for k := range a {
			sum = sum.Add(a[i][k].Mul(b[k][j]))
		}
		return sum
	})
}

func rank(size int, entry func(i, j int) uint64) (rank int) {
	pivots := make([][]uint64, size)
	for i := range size {
		row := make([]uint64, size)
		for j := range row {
			row[j] = entry(i, j)
		}
		for j := range row {
			if pivots[j] != nil {
				addMul(row, pivots[j], prime-row[j])
			} else if row[j] != 0 {
				pivots[j], rank = make([]uint64, size), rank+1
				addMul(pivots[j], row, inverseOf(new(big.Int).SetUint64(row[j])).Uint64())
				break
			}
		}
	}
	return rank
}

func TestLimits(t *testing.T) {
	for _, request := range [][2]int{{3, 2}, {-1, 2}, {0, -1}, {0, 15}, {1, 13}, {2, 11}} {
		if _, err := New(request[0], request[1]); !errors.Is(err, graph.ErrInput) {
			t.Errorf("%v: %v", request, err)
		}
	}
}

// BenchmarkDuals computes, from nothing, the dual of one element of each shape.
// All other duals are permutations of these.
func BenchmarkDuals(b *testing.B) {
	for _, size := range [][2]int{{0, 10}, {1, 10}, {2, 6}, {2, 8}} {
		b.Run(fmt.Sprintf("Pi%d/spin%d", size[0], size[1]), func(b *testing.B) {
			for b.Loop() {
				set, shapes := basis(b, size[0], size[1]), map[string]bool{}
				for i, p := range set.elements {
					if shape := overlay(p, p).key(); !shapes[shape] {
						shapes[shape] = true
						for j := range set.Len() {
							set.Dual(i, j)
						}
					}
				}
			}
		})
	}
}
