package modular

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
)

// random returns reduced residues, many of them as large as they can be.
func (f *Field) random(r *rand.Rand, count, room int) []Quad {
	x := make([]Quad, room)
	for k := range count {
		for i, p := range f.primes {
			x[k][i] = []float64{float64(r.Int64N(int64(p))) - (p-1)/2, (p - 1) / 2, (1 - p) / 2}[r.IntN(3)]
		}
	}
	return x
}

func (f *Field) congruent(x, y []Quad) bool {
	return slices.EqualFunc(x, y, func(a, b Quad) bool {
		for i, p := range f.primes {
			if math.Mod(a[i]-b[i], p) != 0 {
				return false
			}
		}
		return true
	})
}

func TestFieldsHaveDistinctPrimesAndTheirRoots(t *testing.T) {
	last := math.Inf(1)
	for _, f := range Fields(100) {
		for i, p := range f.primes {
			prime := big.NewInt(int64(p))
			power := new(big.Int).Exp(big.NewInt(int64(f.root[i]+p)), big.NewInt(1<<(rootBits-1)), prime)
			if p >= last || p < 0.9999*(1<<primeBits) || !prime.ProbablyPrime(10) || power.Int64() != int64(p)-1 {
				t.Fatalf("%v with the root %v will not do", p, f.root[i])
			}
			last = p
		}
	}
}

func TestProductsOfUnreducedResiduesAreExact(t *testing.T) {
	r, f := rand.New(rand.NewPCG(1, 1)), Fields(1)[0]
	x, y, got := f.random(r, 2000, 2000), f.random(r, 2000, 2000), make([]Quad, 2000)
	for k := range x {
		for i, p := range f.primes {
			x[k][i] += math.Copysign(14*p, x[k][i])
		}
	}
	f.Multiply(got, x, y)
	for k := range x {
		for i, p := range f.primes {
			rest := new(big.Int).Mul(big.NewInt(int64(x[k][i])), big.NewInt(int64(y[k][i])))
			if rest.Sub(rest, big.NewInt(int64(got[k][i]))).Mod(rest, big.NewInt(int64(p))).Sign() != 0 || math.Abs(got[k][i]) > p/2+1 {
				t.Fatalf("%v·%v gives %v modulo %v", x[k][i], y[k][i], got[k][i], p)
			}
		}
	}
}

func TestFourierTransformsMultiplyPolynomials(t *testing.T) {
	r, f := rand.New(rand.NewPCG(2, 2)), Fields(3)[2]
	for _, count := range []int{1, 2, 3, 17, 32, 33, 100, 191, 530, 4001} {
		transform := f.Fourier(2*count - 1)
		x, y := f.random(r, count, transform.Size), f.random(r, count, transform.Size)
		want := make([]Quad, transform.Points)
		for k := range count {
			f.combine(want[k:k+count], 1, want[k:], y, x[k:], 0)
		}
		transform.Evaluate(x, count)
		transform.Evaluate(y, count)
		f.Reduce(y[:transform.Points])
		f.Multiply(x[:transform.Points], x, y)
		transform.Interpolate(x)
		size := float64(transform.Size)
		if f.Scale(want, Quad{size, size, size, size}, want); !f.congruent(x[:len(want)], want) {
			t.Errorf("the product is wrong for %d coefficients", count)
		}
	}
}

func TestCosineTransformsInvertEachOther(t *testing.T) {
	r, f := rand.New(rand.NewPCG(3, 3)), Fields(1)[0]
	for count := 1; count <= 2001; count += 1 + count/5 {
		transform := f.Cosine(count)
		x := f.random(r, count, transform.Size)
		want, size := make([]Quad, transform.Points), float64(transform.Size)
		f.Scale(want, Quad{size, size, size, size}, x)
		transform.Evaluate(x, count)
		f.Reduce(x[:transform.Points])
		if transform.Interpolate(x); !f.congruent(x[:len(want)], want) {
			t.Errorf("%d coefficients do not come back", count)
		}
	}
}

func TestAVX2GivesTheSameBitsAsPortableCode(t *testing.T) {
	if !accelerated {
		t.Skip("no AVX2 kernels on this processor")
	}
	defer func() { accelerated = true }()
	const count, limbs = 37, 5
	work := func() ([]Quad, []*big.Int) {
		r, f := rand.New(rand.NewPCG(4, 4)), Fields(2)[1]
		numbers, converter, transform := lanes.New(count, limbs), f.NewConverter(limbs), f.Cosine(count)
		for i := range count {
			numbers.SetRat(i, big.NewRat(r.Int64()-r.Int64(), 1<<20+1))
		}
		x := make([]Quad, transform.Size)
		converter.SetResidues(x, numbers)
		transform.Evaluate(x, count)
		f.Reduce(x[:transform.Points])
		transform.Interpolate(x)
		f.Reduce(x)
		converter.AddFractions(numbers, x)
		numbers.Carry()
		numbers.Wrap()
		units := make([]*big.Int, count)
		for i := range units {
			units[i] = numbers.Units(i)
		}
		return x, units
	}
	fast, fastUnits := work()
	accelerated = false
	slow, slowUnits := work()
	if !slices.Equal(fast, slow) || !slices.EqualFunc(fastUnits, slowUnits, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
		t.Error("the kernels differ")
	}
}
