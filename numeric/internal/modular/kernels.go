package modular

import "github.com/feynperiod/feynperiod/numeric/internal/lanes"

// tally counts products of residues in all four primes as so many of limbs.
func tally(quads int) {
	if lanes.Counting {
		lanes.Work.Vector.Add(int64(quads * len(Quad{})))
	}
}

// combine sets dst[k] to multiple·z[k] + x[k]·y[k·step], reduced. The multiple is
// 0, 1 or 2, and the factors y are reduced.
func (f *Field) combine(dst []Quad, multiple float64, z, x, y []Quad, step int) {
	if len(dst) == 0 {
		return
	}
	z, x, y = z[:len(dst)], x[:len(dst)], y[:(len(dst)-1)*step+1]
	tally(len(dst))
	if accelerated {
		combineAVX2(f, &dst[0], &z[0], &x[0], &y[0], len(dst), step, multiple)
		return
	}
	for k := range dst {
		for i, factor := range &y[k*step] {
			dst[k][i] = f.reduce(i, multiple*z[k][i]+f.product(i, x[k][i], factor))
		}
	}
}

// split replaces the halves of each block of x by low ± b·high.
func (f *Field) split(x []Quad, half int, twiddles []Quad) {
	x = x[:2*half*len(twiddles)]
	tally(half * len(twiddles))
	if accelerated {
		splitAVX2(f, &x[0], &twiddles[0], half, len(twiddles))
		return
	}
	for block := range twiddles {
		low, high := x[2*half*block:][:half], x[2*half*block+half:][:half]
		for k := range low {
			for i, b := range &twiddles[block] {
				term := f.product(i, high[k][i], b)
				low[k][i], high[k][i] = low[k][i]+term, low[k][i]-term
			}
		}
	}
}

// join undoes split in the first count places of each half, but for a factor 2.
func (f *Field) join(x []Quad, half, count int, inverses []Quad) {
	x = x[:2*half*len(inverses)]
	tally(count * len(inverses))
	if accelerated {
		joinAVX2(f, &x[0], &inverses[0], half, len(inverses), count)
		return
	}
	for block := range inverses {
		low, high := x[2*half*block:][:count], x[2*half*block+half:][:count]
		for k := range low {
			for i, inverse := range &inverses[block] {
				low[k][i], high[k][i] = f.reduce(i, low[k][i]+high[k][i]), f.product(i, low[k][i]-high[k][i], inverse)
			}
		}
	}
}

// addIntegers adds c·n[k] to dst[k] and reduces, for |n[k]| < 2⁵² and |c| < p/2.
func (f *Field) addIntegers(dst []Quad, n []int64, c *Quad) {
	tally(len(dst))
	if accelerated {
		addIntegersAVX2(f, &dst[0], &n[0], c, len(dst))
		return
	}
	for k := range dst {
		for i, factor := range c {
			dst[k][i] = f.reduce(i, dst[k][i]+f.product(i, float64(n[k]), factor))
		}
	}
}

// addFractions adds Σ y[lane][i]·limbs[k][i] to limb k of each lane.
func addFractions(words []int64, stride int, y, limbs []Quad) {
	tally(len(y) * len(limbs))
	if accelerated {
		addFractionsAVX2(&words[0], &y[0], &limbs[0], stride, len(y), len(limbs))
		return
	}
	for k := range limbs {
		for lane := range y {
			var hi, lo uint64
			for i, limb := range &limbs[k] {
				hi, lo = lanes.AddWide(hi, lo, int64(y[lane][i]), int64(limb))
			}
			words[lane+k*stride] += int64(lo & lanes.LimbMask)
			if _, above := lanes.ShiftLimb(hi, lo); k > 0 {
				words[lane+(k-1)*stride] += int64(above)
			}
		}
	}
}
