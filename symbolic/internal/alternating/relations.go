package alternating

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// relation returns a random combination of words in three letters that vanishes.
func (r *Ring) relation(weight int, random *rand.Rand) []uint64 {
	words := make([]uint64, ternary(1<<weight))
	r.addDoubling(words, weight, random)
	// A few terms keep the words sparse, and still tell something new nearly each time.
	const products = 4
	for range products {
		length := 1 + random.IntN(weight/2)
		u, v, c := convergent(length, random), convergent(weight-length, random), random.Uint64N(r.field.P)
		if length == 1 && random.IntN(2) == 0 {
			u[0] = one // It diverges, but the difference of its products does not (Hoffman).
		}
		shuffle(0, 3, u, v, func(word int) { words[word] = r.field.Add(words[word], c) })
		stuffle(0, -1, u, v, [2]byte{one, one}, func(word, sign int) {
			words[word] = r.field.Add(words[word], r.field.Mul(c, r.field.Int(sign)))
		})
	}
	return words
}

// addDoubling states that a multiple zeta value does not change with t² in place of t.
func (r *Ring) addDoubling(words []uint64, weight int, random *rand.Rand) {
	word := 1 + 2*random.IntN(1<<(weight-2))
	c := uint64(1) << (weight - bits.OnesCount(uint(word)))
	for changed := range word + 1 {
		if changed&^word == 0 {
			words[ternary(word)+ternary(changed)] = c
		}
	}
	words[ternary(word)]--
}

// convergent returns the digits of a random word, from the outermost in.
func convergent(length int, random *rand.Rand) []byte {
	for digits := make([]byte, length); ; {
		for i := range digits {
			digits[i] = byte(random.IntN(3))
		}
		if digits[0] != one && digits[length-1] != zero {
			return digits
		}
	}
}

// shuffle visits the interleavings of two words, after some outer digits.
func shuffle(outer, base int, u, v []byte, visit func(word int)) {
	if len(u)+len(v) == 0 {
		visit(outer)
	}
	if len(u) > 0 {
		shuffle(base*outer+int(u[0]), base, u[1:], v, visit)
	}
	if len(v) > 0 {
		shuffle(base*outer+int(v[0]), base, u, v[1:], visit)
	}
}

// stuffle visits the terms in the product of two words as nested sums. An index is some
// zeros and then a pole at ±1. In the product that pole is the product of the last
// ones taken from each word.
func stuffle(outer, sign int, u, v []byte, poles [2]byte, visit func(word, sign int)) {
	if len(u)+len(v) == 0 {
		visit(outer, sign)
	}
	for choice := 1; choice <= 3; choice++ {
		words, next, word := [2][]byte{u, v}, poles, outer
		for i, digits := range words {
			if index := slices.IndexFunc(digits, func(d byte) bool { return d != zero }); choice>>i&1 != 0 && index >= 0 {
				words[i], next[i], word = digits[index+1:], digits[index], word*ternary(2<<index)
			} else if choice>>i&1 != 0 {
				word = -1
			}
		}
		if word >= 0 {
			stuffle(word+one+int(next[0]^next[1])/3, sign*(1-choice/3*2), words[0], words[1], next, visit)
		}
	}
}
