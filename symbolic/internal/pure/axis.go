package pure

// On the real axis z = zb = x a pure function is an iterated integral of dx/x
// and dx/(x−1) alone. This is where its values at 1 and ∞ come from, and the one
// place where words are written out: densely, since there are only 2^w.

import (
	"slices"

	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
)

// A wordBlock is a constant times a combination of all words of one length, in
// the order that motivic.Ring.Integral reads.
type wordBlock struct {
	constant uint64
	length   int
	words    []uint64
}

// axisResidue is the residue at p of the derivative of an element along the axis.
func (s *Space) axisResidue(key uint64, p sphere.Point) sparse.Vector {
	if p == sphere.Infinity {
		finite := sparse.Add(s.Field, s.axisResidue(key, sphere.Zero), s.axisResidue(key, sphere.One))
		return sparse.Sub(s.Field, nil, finite)
	}
	return sparse.Add(s.Field, s.Derivative(key, Zero+Letter(p)), s.Derivative(key, ZeroBar+Letter(p)))
}

func (s *Space) axisWords(key uint64) []wordBlock {
	e := s.element(key)
	if e.axis != nil || s.Err() != nil {
		return e.axis
	}
	if IsConstant(key) {
		e.axis = []wordBlock{{key, 0, []uint64{1}}}
		return e.axis
	}
	blocks := []wordBlock{}
	for outermost, p := range []sphere.Point{sphere.Zero, sphere.One} {
		for _, term := range s.axisResidue(key, p) {
			for _, inner := range s.axisWords(term.Key) {
				words := blockOf(&blocks, inner.constant, inner.length+1)
				s.Field.AddMul(words[outermost<<inner.length:], inner.words, term.Value)
			}
		}
	}
	e.axis = withoutZeros(blocks)
	return e.axis
}

// blockOf finds or adds the block of a constant.
func blockOf(blocks *[]wordBlock, constant uint64, length int) []uint64 {
	for _, b := range *blocks {
		if b.constant == constant {
			return b.words
		}
	}
	words := make([]uint64, 1<<length)
	*blocks = append(*blocks, wordBlock{constant, length, words})
	return words
}

func withoutZeros(blocks []wordBlock) []wordBlock {
	return slices.DeleteFunc(blocks, func(b wordBlock) bool { return slices.Max(b.words) == 0 })
}

// VanishesOnAxis reports whether a function of one weight is zero for z = zb.
func (s *Space) VanishesOnAxis(v sparse.Vector) bool {
	var blocks []wordBlock
	for _, term := range v {
		for _, b := range s.axisWords(term.Key) {
			s.Field.AddMul(blockOf(&blocks, b.constant, b.length), b.words, term.Value)
		}
	}
	return len(withoutZeros(blocks)) == 0
}

// Value returns the regularized value of v at p: the constant term of its
// expansion in log(y·yb), y being the local variable.
func (s *Space) Value(v sparse.Vector, p sphere.Point) sparse.Vector {
	sum := sparse.NewSum(s.Field)
	for _, term := range v {
		if IsConstant(term.Key) {
			sum.Add(term.Key, term.Value)
		} else if p != sphere.Zero {
			sum.AddMul(s.integrateAxis(term.Key, p), term.Value)
		}
	}
	return sum.Vector()
}

// integrateAxis carries an element from 0 to 1, or along the negative axis to ∞.
func (s *Space) integrateAxis(key uint64, p sphere.Point) sparse.Vector {
	e := s.element(key)
	if e.values[p] != nil {
		return *e.values[p]
	}
	sum := sparse.NewSum(s.Field)
	for _, b := range s.axisWords(key) {
		words := b.words
		if p == sphere.Infinity {
			words = s.towardsInfinity(words)
		}
		coordinates, err := s.zetas.Integral(s.ctx, b.length, words)
		if err != nil {
			s.Fail(err)
			return nil
		}
		for _, term := range constant(b.length, coordinates) {
			sum.Add(s.MulConstants(b.constant, term.Key), term.Value)
		}
	}
	value := sum.Vector()
	e.values[p] = &value
	return value
}

// towardsInfinity substitutes x → x/(x−1), which takes (0, 1) to (0, −∞), and the
// forms ω₀, ω₁ to ω₀ − ω₁, −ω₁.
func (s *Space) towardsInfinity(words []uint64) []uint64 {
	words = slices.Clone(words)
	for bit := 1; bit < len(words); bit <<= 1 {
		for start := 0; start < len(words); start += 2 * bit {
			for i := start; i < start+bit; i++ {
				words[i+bit] = s.Field.Neg(s.Field.Add(words[i], words[i+bit]))
			}
		}
	}
	return words
}

// AxisSeries returns the coefficients of y⁰ to y^degree at least in the
// expansion of an element along the axis at p. Each is a polynomial in
// L = log(y·yb), with the power of L above the key of the constant.
func (s *Space) AxisSeries(key uint64, p sphere.Point, degree int) []sparse.Vector {
	e := s.element(key)
	for k := len(e.series[p]); k <= degree; k++ {
		e.series[p] = append(e.series[p], s.axisCoefficient(key, p, k))
	}
	return e.series[p]
}

// axisCoefficient solves y·dF/dy = A + B·y/(y−1) at the power y^k, where y·d/dy
// acts as k + 2·d/dL.
func (s *Space) axisCoefficient(key uint64, p sphere.Point, k int) sparse.Vector {
	if s.Err() != nil {
		return nil
	}
	f, chart := s.Field, sphere.Chart(p)
	source := sparse.NewSum(f)
	for _, a := range s.axisResidue(key, chart[sphere.Zero]) {
		source.AddMul(s.AxisSeries(a.Key, p, k)[k], a.Value)
	}
	for _, b := range s.axisResidue(key, chart[sphere.One]) {
		for _, lower := range s.AxisSeries(b.Key, p, k-1)[:k] {
			source.AddMul(lower, f.Neg(b.Value))
		}
	}

	solution := sparse.NewSum(f)
	if k == 0 {
		solution.AddMul(s.Value(sparse.Unit(key), p), 1)
		for _, e := range source.Vector() {
			solution.Add(e.Key+OneLog, f.Mul(e.Value, f.Frac(1, 2*int(e.Key>>KeyBits+1))))
		}
		return solution.Vector()
	}
	inverse := f.Frac(1, k)
	for _, e := range source.Vector() {
		value := e.Value
		for logs := int(e.Key >> KeyBits); logs >= 0; logs-- {
			value = f.Mul(value, inverse)
			solution.Add(uint64(logs)*OneLog|e.Key&KeyMask, value)
			value = f.Mul(value, f.Int(-2*logs))
		}
	}
	return solution.Vector()
}
