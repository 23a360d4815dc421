package poly

import (
	"cmp"
	"math"
	"math/bits"
)

// A monomial has nine exponents in each of two words. The highest bit of each
// stays clear, and shows an overflow or a borrow.
const (
	// Variables is the number of variables.
	Variables = 2 * perWord
	// MaxDegree bounds the degree in each of them.
	MaxDegree = 1<<(fieldBits-1) - 1

	perWord   = 9
	fieldBits = 7
	guards    = (1<<(perWord*fieldBits) - 1) / (1<<fieldBits - 1) << (fieldBits - 1)
)

// A Monomial is a product of variables. The zero value is 1.
type Monomial struct{ high, low uint64 }

// Power returns the variable x to the nth power.
func Power(x, n int) Monomial {
	if x < perWord {
		return Monomial{high: uint64(n) << offset(x)}
	}
	return Monomial{low: uint64(n) << offset(x-perWord)}
}

func offset(position int) int { return (perWord - 1 - position) * fieldBits }

// Degree returns the exponent of x.
func (m Monomial) Degree(x int) int {
	if x < perWord {
		return int(m.high >> offset(x) & MaxDegree)
	}
	return int(m.low >> offset(x-perWord) & MaxDegree)
}

// Times returns m·n.
func (m Monomial) Times(n Monomial) Monomial { return Monomial{m.high + n.high, m.low + n.low} }

func (m Monomial) over(n Monomial) Monomial { return Monomial{m.high - n.high, m.low - n.low} }
func (m Monomial) valid() bool              { return (m.high|m.low)&guards == 0 }
func (m Monomial) above(n Monomial) bool    { return m.high > n.high || m.high == n.high && m.low > n.low }

// firstDifference returns the first variable in which m and n differ, if there is one.
func (m Monomial) firstDifference(n Monomial) int {
	if m.high != n.high {
		return (bits.LeadingZeros64(m.high^n.high) - 1) / fieldBits
	}
	return perWord + (bits.LeadingZeros64(m.low^n.low)-1)/fieldBits
}

// lowestDegree returns a variable with the least exponent above 0.
func (m Monomial) lowestDegree() (x, degree int) {
	degree = math.MaxInt
	for y := range Variables {
		if d := m.Degree(y); d > 0 && d < degree {
			x, degree = y, d
		}
	}
	return x, degree
}

// Compare is the lexicographic order, in which the first variable counts most.
func (m Monomial) Compare(n Monomial) int {
	return cmp.Or(cmp.Compare(m.high, n.high), cmp.Compare(m.low, n.low))
}
