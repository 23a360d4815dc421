package lanes

import (
	"fmt"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomize(r *rand.Rand, v Vec) Vec {
	for k := range v.limbs {
		for i := range v.lanes {
			limb := []int64{r.Int64N(1 << LimbBits), r.Int64N(1 << LimbBits), LimbMask, 0}[r.IntN(4)]
			if k == 0 {
				limb = r.Int64N(200) - 100
			}
			v.plane(k)[i] = limb
		}
	}
	return v
}

func randomRows(r *rand.Rand, count, lanes, limbs int) Rows {
	rows := NewRows(count, lanes, limbs)
	for i := range count {
		randomize(r, rows.At(i))
	}
	return rows
}

func (k kernelSet) String() string { return [...]string{"portable", "AVX2", "AVX-512 IFMA"}[k] }

func with(set kernelSet, f func()) {
	defer func(saved kernelSet) { kernels = saved }(kernels)
	kernels = set
	f()
}

func TestProductsMatchBigIntegers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		lanes, limbs, terms := 1+r.IntN(20), 2+r.IntN(30), 1+r.IntN(70)
		x, y := randomRows(r, terms, lanes, limbs), randomRows(r, terms, lanes, limbs)
		z := New(lanes, limbs)
		z.AddProducts(x, y.From(terms-1, -1), terms)
		for i := range lanes {
			want := new(big.Int)
			for k := range terms {
				want.Add(want, new(big.Int).Mul(x.At(k).Units(i), y.At(terms-1-k).Units(i)))
			}
			want.Rsh(want, uint(z.fractionBits()))
			if want.Sub(want, z.Units(i)).CmpAbs(big.NewInt(int64(terms*limbs))) > 0 {
				t.Fatalf("%d terms of %d limbs are off by %v units", terms, limbs, want)
			}
		}
	}
}

func TestSIMDGivesTheSameBitsAsPortableCode(t *testing.T) {
	if kernels == portable {
		t.Skip("no SIMD kernels on this processor")
	}
	r := rand.New(rand.NewPCG(2, 2))
	for round := range 300 {
		lanes, limbs, terms := 3+r.IntN(30), 2+r.IntN(14), 1+r.IntN(150)
		if extremes := []int{MaxLimbs, 32, 33}; round < len(extremes) {
			limbs = extremes[round]
		}
		x, y := randomRows(r, terms, lanes, limbs+1), randomRows(r, terms, lanes, limbs)
		weights := randomize(r, New(terms, limbs))
		if round%2 == 1 {
			for i := range lanes {
				x.At(0).words[i], y.At(0).words[i] = r.Int64N(1<<LimbBits)-1<<51, []int64{-1 << 51, 1<<51 - 1}[i%2]
			}
		}
		start := randomize(r, New(lanes, limbs))
		work := func(z Vec) {
			z.AddProducts(x, y, terms)
			z.Slice(1, lanes-1).AddCombination(weights, y.From(terms-1, -1))
			z.SubFromProduct(x.At(0), y.At(0))
			z.Slice(1, lanes).Sub(x.At(0))
			z.Add(y.At(0).Slice(2, lanes))
			z.Carry()
		}
		slow := start.Clone()
		with(portable, func() { work(slow) })
		for set := portable + 1; set <= kernels; set++ {
			fast := start.Clone()
			with(set, func() { work(fast) })
			if !slices.Equal(fast.words, slow.words) {
				t.Fatalf("the %v kernels differ for %d terms, %d lanes, %d limbs", set, terms, lanes, limbs)
			}
		}
	}
}

func TestConversionsAndShiftsAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 200 {
		v := randomize(r, New(1, 2+r.IntN(9)))
		units, back := v.Units(0), New(1, v.limbs)
		if back.SetFloat(0, v.Float(0, 7), -7); back.Units(0).Cmp(units) != 0 {
			t.Fatalf("%v came back as %v", units, back.Units(0))
		}
		by := r.IntN(60 * v.limbs)
		v.Shift(-by)
		if v.Units(0).Cmp(units.Rsh(units, uint(by))) != 0 {
			t.Fatalf("a shift down by %d bits is wrong", by)
		}
		if size := v.Magnitude() + v.fractionBits(); size > units.BitLen() || size < units.BitLen()-1 {
			t.Fatalf("the magnitude of %v units is %d", units, size)
		}
		by = min(by, v.fractionBits())
		v.Shift(by)
		if v.Units(0).Cmp(units.Lsh(units, uint(by))) != 0 {
			t.Fatalf("a shift up by %d bits is wrong", by)
		}
	}
}

func TestElementaryFunctionsInvertEachOther(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	const limbs = 12
	x := NewComplex(randomize(r, New(19, limbs)), randomize(r, New(19, limbs)), -5)
	for name, y := range map[string]Complex{
		"exp log": x.Log().Exp(),
		"inverse": x.PowInt(3).Mul(x.Inverse().PowInt(2)),
		"sqrt":    x.Sqrt().PowInt(2),
	} {
		re, im := y.Sub(x).Fixed(0)
		if size := max(re.Magnitude(), im.Magnitude()); size > -(limbs-2)*LimbBits {
			t.Errorf("%s is off by 2^%d", name, size)
		}
	}
	re, im := x.Exp().Fixed(0)
	want := cmplx.Exp(complex(x.Re.Float64(0), x.Im.Float64(0)) / 32)
	if got := complex(re.Float64(0), im.Float64(0)); cmplx.Abs(got-want) > 1e-12 {
		t.Errorf("exp gives %v, want %v", got, want)
	}
}

// BenchmarkLimbProduct measures the bare cost of one product of two limbs,
// with all operands in the first-level cache.
func BenchmarkLimbProduct(b *testing.B) {
	r := rand.New(rand.NewPCG(5, 5))
	for _, limbs := range []int{3, 8, 24} {
		terms := 192 / limbs
		x, y, z := randomRows(r, terms, Block, limbs), randomRows(r, terms, Block, limbs), New(Block, limbs)
		run := func(b *testing.B) {
			for b.Loop() {
				z.AddProducts(x, y, terms)
			}
			products := b.N * terms * Block * limbProducts(limbs)
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(products), "ns/product")
		}
		for set := range kernels + 1 {
			with(set, func() { b.Run(fmt.Sprint(set, "/limbs=", limbs), run) })
		}
	}
}

func TestInverterInvertsLargeAndSmallLanes(t *testing.T) {
	const limbs = 9
	x, y := New(3, limbs), New(3, limbs)
	for i, z := range [][2]int64{{1, 1}, {-3000001, 5}, {0, -7}} {
		x.SetRat(i, big.NewRat(z[0], 3))
		y.SetRat(i, big.NewRat(z[1], 2))
	}
	re, im := New(3, limbs), New(3, limbs)
	SetComplexProduct(re, im, Complex{Re: x, Im: y}, NewInverter(3, limbs).Invert(x, y))
	if miss := NewComplex(re, im, 0).Plus(-1).Magnitude(); miss > 50-x.fractionBits() {
		t.Errorf("the inverse is off by 2^%d", miss)
	}
}
