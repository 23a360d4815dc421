package lanes

import "math/bits"

// Add adds x to v, on the lanes and limbs that both have. It does not carry.
func (v Vec) Add(x Vec) { v.AddSigned(1, x) }

// Sub subtracts x from v, on the lanes and limbs that both have. It does not carry.
func (v Vec) Sub(x Vec) { v.AddSigned(-1, x) }

// AddSigned is Add for the sign 1 and Sub for the sign −1.
func (v Vec) AddSigned(sign int, x Vec) {
	v.lanes, v.limbs = min(v.lanes, x.lanes), min(v.limbs, x.limbs)
	if Counting {
		Work.Vector.Add(int64(v.lanes * v.limbs))
	}
	if v.lanes > 0 {
		add(v, x, sign)
	}
}

func addPortable(v, x Vec, sign int) {
	for k := range v.limbs {
		sum := v.plane(k)
		for i, limb := range x.plane(k)[:len(sum)] {
			sum[i] += int64(sign) * limb
		}
	}
}

// AddToAll adds the first lane of x to every lane of v. It does not carry.
func (v Vec) AddToAll(x Vec) {
	for k := range min(v.limbs, x.limbs) {
		if limb, plane := x.words[k*x.stride], v.plane(k); limb != 0 {
			for i := range plane {
				plane[i] += limb
			}
		}
	}
}

// Carry brings every limb after the first into [0, 2⁵²). All operations but Add
// and Sub need carried operands.
func (v Vec) Carry() {
	if v.lanes > 0 {
		carry(v)
	}
}

func carryPortable(v Vec) {
	for k := v.limbs - 1; k > 0; k-- {
		low := v.plane(k)
		high := v.plane(k - 1)[:len(low)]
		for i, limb := range low {
			high[i] += limb >> LimbBits
			low[i] = limb & LimbMask
		}
	}
}

// Negated returns −v in new storage.
func (v Vec) Negated() Vec {
	negated := New(v.lanes, v.limbs)
	negated.Sub(v)
	negated.Carry()
	return negated
}

// AddLanes adds the sum of all lanes of x, at most 2047, to the first lane of v.
// It does not carry.
func (v Vec) AddLanes(x Vec) {
	for k := range min(v.limbs, x.limbs) {
		var sum int64
		for _, limb := range x.plane(k) {
			sum += limb
		}
		v.words[k*v.stride] += sum
	}
}

// SuffixSums replaces each of at most 2047 lanes by its sum with all later ones.
func (v Vec) SuffixSums() {
	for k := range v.limbs {
		plane := v.plane(k)
		for i := len(plane) - 2; i >= 0; i-- {
			plane[i] += plane[i+1]
		}
	}
	v.Carry()
}

// Shift multiplies v by 2^exponent, rounding down.
func (v Vec) Shift(exponent int) {
	if whole := min(-exponent/LimbBits, v.limbs); whole > 1 {
		v.shiftDownLimbs(whole - 1)
		exponent = max(exponent+(whole-1)*LimbBits, -2*LimbBits)
	}
	for exponent != 0 {
		step := max(-LimbBits, min(LimbBits, exponent))
		if step > 0 {
			v.shiftUp(uint(step))
		} else {
			v.shiftDown(uint(-step))
		}
		exponent -= step
	}
}

func (v Vec) shiftUp(by uint) {
	keep := int64(-1) // the integer part is not masked
	for k := range v.limbs - 1 {
		high := v.plane(k)
		for i, low := range v.plane(k + 1)[:len(high)] {
			high[i] = high[i]<<(by&63)&keep | low>>((LimbBits-by)&63)
		}
		keep = LimbMask
	}
	last := v.plane(v.limbs - 1)
	for i := range last {
		last[i] = last[i] << (by & 63) & LimbMask
	}
}

// shiftDownLimbs shifts by fewer whole limbs than v has.
func (v Vec) shiftDownLimbs(by int) {
	for k := v.limbs - 1; k >= by; k-- {
		copy(v.plane(k), v.plane(k-by))
	}
	for k := range by {
		clear(v.plane(k))
	}
	v.Short(by + 1).Carry() // spreads the sign
}

func (v Vec) shiftDown(by uint) {
	for k := v.limbs - 1; k > 0; k-- {
		low := v.plane(k)
		for i, high := range v.plane(k - 1)[:len(low)] {
			low[i] = low[i]>>(by&63) | high<<((LimbBits-by)&63)&LimbMask
		}
	}
	first := v.plane(0)
	for i := range first {
		first[i] >>= by & 63
	}
}

// Magnitude returns the least e with every lane in [−2^e, 2^e), but not less
// than the exponent of the last place.
func (v Vec) Magnitude() int {
	signs := v.plane(0)
	keep := int64(-1)
	for k := range v.limbs {
		var union int64
		for i, limb := range v.plane(k)[:len(signs)] {
			union |= limb ^ signs[i]>>63
		}
		if union &= keep; union != 0 {
			return bits.Len64(uint64(union)) - k*LimbBits
		}
		keep = LimbMask
	}
	return -(v.limbs - 1) * LimbBits
}

// IsZero reports whether every lane is exactly zero.
func (v Vec) IsZero() bool {
	for k := range v.limbs {
		for _, limb := range v.plane(k) {
			if limb != 0 {
				return false
			}
		}
	}
	return true
}

// Cut rounds v down to some bits after the point, at most a limb fewer than it has.
func (v Vec) Cut(fractionBits int) {
	keep, last := int64(-1)<<max(0, v.fractionBits()-fractionBits), v.plane(v.limbs-1)
	for i := range last {
		last[i] &= keep
	}
}

// Wrap brings each lane into [−2⁵¹, 2⁵¹) by adding a multiple of 2⁵².
func (v Vec) Wrap() {
	const spare = 64 - LimbBits
	first := v.plane(0)
	for i := range first {
		first[i] = first[i] << spare >> spare
	}
}
