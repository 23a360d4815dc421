package lanes

import "math/bits"

// runPortable takes one lane at a time. Most jobs are small, and would spend their
// time on clearing a buffer for the largest.
func (j *job) runPortable() {
	const small = 64
	if size := j.terms * j.limbs; size <= small {
		var a, b [small]int64
		j.runBuffered(a[:size], b[:size])
	} else {
		var a, b [batchLimbs]int64
		j.runBuffered(a[:size], b[:size])
	}
}

// runBuffered lays out the limbs of a in rising order and those of b in falling
// order, so that each column of limb products is one inner product. It sums the
// columns in 128 bits, from the last to the first.
func (j *job) runBuffered(a, b []int64) {
	sign, n, terms := int64(1), j.limbs, j.terms
	if j.form&reversed != 0 {
		sign = -1
	}
	for lane := range j.lanes {
		if lane == 0 || j.form&broadcast == 0 {
			gather(a, terms, j.a, j.aStart+lane, j.aStep, j.aStride)
		}
		gather(b, terms, j.b, j.bStart+lane+(n-1)*j.bStride, j.bStep, -j.bStride)
		hi, lo := unsignedDot(0, 0, a[terms:], b)
		for column := n - 1; column >= 0; column-- {
			hi, lo = ShiftLimb(hi, lo)
			// Only the first and the last pair of limbs have a signed integer part.
			partners, last := b[(n-1-column)*terms:], column*terms
			hi, lo = signedDot(hi, lo, a[:terms], partners)
			if column > 0 {
				hi, lo = unsignedDot(hi, lo, a[terms:last], partners[terms:])
				hi, lo = signedDot(hi, lo, a[last:last+terms], partners[last:])
			}
			z := &j.z[lane+column*j.zStride]
			hi, lo = AddWide(hi, lo, sign, *z)
			*z = int64(lo & LimbMask)
		}
	}
	Vec{j.z, j.zStride, j.lanes, n}.Wrap()
}

// gather fills a buffer with one limb of all terms, then the next limb, and so on.
func gather(buffer []int64, terms int, words []int64, start, step, stride int) {
	for ; len(buffer) > 0; buffer, start = buffer[terms:], start+stride {
		for t := range buffer[:terms] {
			buffer[t] = words[start+t*step]
		}
	}
}

func signedDot(hi, lo uint64, x, y []int64) (uint64, uint64) {
	for i, factor := range y[:len(x)] {
		hi, lo = AddWide(hi, lo, x[i], factor)
	}
	return hi, lo
}

// Inlined, the loop would lose its registers to the variables of the caller.
//
//go:noinline
func unsignedDot(hi, lo uint64, x, y []int64) (uint64, uint64) {
	for i, factor := range y[:len(x)] {
		high, low := bits.Mul64(uint64(x[i]), uint64(factor))
		var carry uint64
		lo, carry = bits.Add64(lo, low, 0)
		hi, _ = bits.Add64(hi, high, carry)
	}
	return hi, lo
}

// AddWide adds x·y to a signed number of 128 bits.
func AddWide(hi, lo uint64, x, y int64) (uint64, uint64) {
	high, low := bits.Mul64(uint64(x), uint64(y))
	lo, carry := bits.Add64(lo, low, 0)
	return hi + high + carry - uint64(x>>63&y+y>>63&x), lo
}

// ShiftLimb drops the last limb of a signed number of 128 bits.
func ShiftLimb(hi, lo uint64) (uint64, uint64) {
	return uint64(int64(hi) >> LimbBits), hi<<(64-LimbBits) | lo>>LimbBits
}
