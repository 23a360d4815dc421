// Package rational is the ring of rational functions of z and zb, modulo a
// prime, whose denominators are products of z, zb, z−1, zb−1 and z−zb.
//
// Functions are kept in partial fractions, first in z and then in zb. That is a
// normal form, so nothing ever needs cancelling; derivatives and primitives are
// read off; and multiplying or dividing by one of the five factors is a running
// sum. Everything else is Horner's rule over those.
package rational

import "github.com/feynperiod/feynperiod/symbolic/internal/modp"

// A Pole names a family of partial fractions in a variable x. Entry k of the
// polynomial family belongs to x^k, and of the family at t to (x−t)^(−k−1). The
// first three match the points of package sphere.
type Pole uint8

// The families. Only z has poles at zb.
const (
	AtZero Pole = iota
	AtOne
	Polynomial
	AtBar
)

// A Line is a rational function of one variable, by families without trailing
// zeros. The zero value is 0.
type Line [3][]uint64

// A Ring does the arithmetic. Its operands are never changed, except for the
// accumulators of AddMul and AddLine, which must start from zero.
type Ring struct{ modp.Field }

// Monomial returns c·(x−t)^(−k−1), or c·x^k for the polynomial family.
func Monomial(t Pole, k int, c uint64) (l Line) {
	l[t] = make([]uint64, k+1)
	l[t][k] = c
	return l.trimmed()
}

// IsZero reports whether l is 0.
func (l Line) IsZero() bool { return len(l[0])+len(l[1])+len(l[2]) == 0 }

func (l Line) trimmed() Line {
	for t, c := range l {
		for len(c) > 0 && c[len(c)-1] == 0 {
			c = c[:len(c)-1]
		}
		l[t] = c
	}
	return l
}

// blank returns zeros in families one longer than those of l, which has room
// for any operation in this file.
func (l Line) blank() (b Line) {
	zeros := make([]uint64, len(l[0])+len(l[1])+len(l[2])+len(l))
	for t := range l {
		n := len(l[t]) + 1
		b[t], zeros = zeros[:n:n], zeros[n:]
	}
	return b
}

// AddLine adds c·src to dst.
func (r Ring) AddLine(dst *Line, src Line, c uint64) {
	if src.IsZero() {
		return
	}
	if cap(dst[0])+cap(dst[1])+cap(dst[2]) == 0 {
		*dst = src.blank() // one allocation, with room to grow
	}
	for t, from := range src {
		if missing := len(from) - len(dst[t]); missing > 0 {
			dst[t] = append(dst[t], make([]uint64, missing)...)
		}
		r.Field.AddMul(dst[t], from, c)
	}
	*dst = dst.trimmed()
}

func (r Ring) scaleLine(l Line, c uint64) (scaled Line) {
	r.AddLine(&scaled, l, c)
	return scaled
}

// timesLine returns l·(x−s), for s = 0 or 1.
func (r Ring) timesLine(l Line, s Pole) Line {
	if l.IsZero() {
		return Line{}
	}
	out := l.blank()
	copy(out[Polynomial][1:], l[Polynomial])
	for t := AtZero; t <= AtOne; t++ {
		if len(l[t]) > 0 {
			copy(out[t], l[t][1:])
			out[Polynomial][0] = r.Add(out[Polynomial][0], l[t][0])
		}
	}
	// So far each family t has been multiplied by its own x−t.
	if s == AtZero {
		r.Field.AddMul(out[AtOne], l[AtOne], 1)
	} else {
		r.Field.AddMul(out[AtZero], l[AtZero], r.P-1)
		r.Field.AddMul(out[Polynomial], l[Polynomial], r.P-1)
	}
	return out.trimmed()
}

// overLine returns l/(x−s), for s = 0 or 1.
func (r Ring) overLine(l Line, s Pole) Line {
	if l.IsZero() {
		return Line{}
	}
	out := l.blank()
	copy(out[s][1:], l[s])

	var remainder uint64
	for k := len(l[Polynomial]) - 1; k >= 0; k-- {
		out[Polynomial][k] = remainder
		remainder = r.Add(l[Polynomial][k], remainder*uint64(s))
	}
	other := AtOne - s
	var carry uint64
	for k := len(l[other]) - 1; k >= 0; k-- {
		if s == AtZero {
			carry = r.Sub(l[other][k], carry)
		} else {
			carry = r.Sub(carry, l[other][k])
		}
		out[other][k] = carry
	}
	out[s][0] = r.Sub(remainder, carry)
	return out.trimmed()
}

// stepLine multiplies l by the function whose powers make up the family t.
func (r Ring) stepLine(l Line, t Pole) Line {
	if t == Polynomial {
		return r.timesLine(l, AtZero)
	}
	return r.overLine(l, t)
}

// horner sums coefficient(c)·step^power over the partial fractions of a function.
// add(&sum, c) adds one coefficient, and merge(&total, sum) one family.
func horner[C, T any](families [][]C, add func(*T, C), step func(T, Pole) T, merge func(*T, T)) (total T) {
	for t, family := range families {
		var sum T
		for k := len(family) - 1; k >= 0; k-- {
			add(&sum, family[k])
			if k > 0 || Pole(t) != Polynomial {
				sum = step(sum, Pole(t))
			}
		}
		merge(&total, sum)
	}
	return total
}

func (r Ring) mergeLine(total *Line, l Line) { r.AddLine(total, l, 1) }

func (r Ring) mulLines(a, b Line) Line {
	return horner(a[:], func(sum *Line, c uint64) { r.AddLine(sum, b, c) }, r.stepLine, r.mergeLine)
}

func (r Ring) deriveLine(l Line) Line {
	out := l.blank()
	for t, family := range l {
		for k, c := range family {
			if Pole(t) != Polynomial {
				out[t][k+1] = r.Mul(c, r.P-uint64(k+1))
			} else if k > 0 {
				out[t][k-1] = r.Mul(c, uint64(k))
			}
		}
	}
	return out.trimmed()
}

// Laurent returns the lowest power of x in the expansion of l at 0, and the
// coefficients from there up to x^degree.
func (r Ring) Laurent(l Line, degree int) (lowest int, coefficients []uint64) {
	lowest = -len(l[AtZero])
	coefficients = make([]uint64, max(0, degree-lowest+1))
	for i := range min(-lowest, len(coefficients)) {
		coefficients[i] = l[AtZero][-lowest-1-i]
	}
	if degree < 0 {
		return lowest, coefficients
	}
	taylor := coefficients[-lowest:]
	for k := len(l[AtOne]) - 1; k >= 0; k-- {
		taylor[0] = r.Add(taylor[0], l[AtOne][k])
		var quotient uint64 // by x−1
		for i, c := range taylor {
			quotient = r.Sub(quotient, c)
			taylor[i] = quotient
		}
	}
	r.Field.AddMul(taylor, l[Polynomial][:min(len(taylor), len(l[Polynomial]))], 1)
	return lowest, coefficients
}
