// Package zeta evaluates multiple zeta values and alternating sums to any
// precision, with a proven bound on the error.
//
// The convention is
//
//	ζ(s₁, …, s_r) = Σ σ₁^n₁ ⋯ σ_r^n_r / (n₁^|s₁| ⋯ n_r^|s_r|)  over  n₁ > … > n_r ≥ 1,
//
// where σᵢ is the sign of sᵢ. So ζ(5,3) = 0.0377… and ζ(−1) = −log 2.
package zeta

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

// MaxWeight is the largest sum of absolute indices that is evaluated.
const MaxWeight = 1000

// Indices lists the indices of a sum from the outermost in. A negative index
// makes its sum alternate. The empty list has the value 1.
type Indices []int

// Validate reports why the sum has no value, if it has none.
func (s Indices) Validate() error {
	weight := 0
	for _, index := range s {
		if index == 0 {
			return errors.New("an index is zero")
		}
		if index > MaxWeight-weight || index < weight-MaxWeight {
			return fmt.Errorf("the weight is over the limit of %d", MaxWeight)
		}
		weight += max(index, -index)
	}
	if len(s) > 0 && s[0] == 1 {
		return errors.New("the sum diverges, as its outermost index is 1")
	}
	return nil
}

// Value returns ζ(s) as [Values] does.
func Value(ctx context.Context, s Indices, prec uint) (ball.Real, error) {
	values, err := Values(ctx, []Indices{s}, prec)
	if err != nil {
		return ball.Real{}, err
	}
	return values[0], nil
}

// Values returns the value of each sum, with a radius below 2^−prec times the
// sum's first term. It shares work among the sums. The time grows with the
// weight and at most with the square of prec, and the memory with prec. It fails if
// [Indices.Validate] does, or if ctx ends.
func Values(ctx context.Context, sums []Indices, prec uint) ([]ball.Real, error) {
	return ValuesWithProgress(ctx, sums, prec, func(float64) {})
}

// ValuesWithProgress is [Values], and tells which fraction of the work is done.
func ValuesWithProgress(ctx context.Context, sums []Indices, prec uint, progress func(fraction float64)) (values []ball.Real, err error) {
	for _, s := range sums {
		if err := s.Validate(); err != nil {
			return nil, fmt.Errorf("zeta%v: %w", []int(s), err)
		}
	}
	values = make([]ball.Real, len(sums))
	var shared []Indices
	var places []int
	done := 0
	share := func(count int) func(float64) {
		return func(fraction float64) { progress((float64(done) + fraction*float64(count)) / float64(len(sums))) }
	}
	for i, s := range sums {
		sum := s.fastMethod(prec, len(sums))
		if sum == nil {
			shared, places = append(shared, s), append(places, i)
			continue
		}
		if values[i], err = sum(ctx, s, prec+uint(s.firstTermBits()), share(1)); err != nil {
			return nil, err
		}
		done++
	}
	rest, err := holder(ctx, shared, prec, share(len(shared)))
	if err != nil {
		return nil, err
	}
	for i, value := range rest {
		values[places[i]] = value
	}
	return values, nil
}

// holder uses the Hölder convolution of Borwein, Bradley, Broadhurst and Lisoněk:
// the iterated integral from 0 to 1 is cut at 1/2, and t → 1−t maps the upper
// half to the lower, where power series gain one bit a term.
func holder(ctx context.Context, sums []Indices, prec uint, progress func(float64)) ([]ball.Real, error) {
	if len(sums) == 0 {
		return nil, ctx.Err()
	}
	lower, upper := newSeriesTree(), newSeriesTree()
	type cut struct{ lower, upper []*series }
	cuts := make([]cut, len(sums))
	smallness := 0
	for i, s := range sums {
		w := s.word()
		cuts[i] = cut{lower.prefixes(w), upper.prefixes(w.reflected())}
		smallness = max(smallness, s.firstTermBits())
	}
	fractionBits := int(prec) + smallness + guardBits
	if err := sumTogether(ctx, fractionBits, lower, upper, progress); err != nil {
		return nil, err
	}
	values := make([]ball.Real, len(sums))
	for i, c := range cuts {
		values[i] = convolve(c.lower, c.upper, fractionBits)
		if sums[i].isNegated() {
			values[i] = values[i].Neg()
		}
	}
	return values, nil
}

// guardBits covers the rounding errors: fewer than 3·weight² units for each of
// up to 2^32 terms.
const guardBits = 56

// convolve joins each prefix of a word with the rest of it.
func convolve(lower, upper []*series, fractionBits int) ball.Real {
	prec := uint(fractionBits)
	var total ball.Real
	for k, head := range lower {
		tail := upper[len(upper)-1-k]
		total = total.Add(head.value(fractionBits).Mul(tail.value(fractionBits), prec), prec)
	}
	return total
}

// firstTermBits returns how many bits the first term of the sum lies below 1.
func (s Indices) firstTermBits() int {
	total := 0.0
	for i, index := range s {
		total += math.Abs(float64(index)) * math.Log2(float64(len(s)-i))
	}
	return int(math.Ceil(total))
}

// A letter a stands for the form dt/|a − t| on (0, 1). The letters are 0, 1,
// −1 and, after reflection, 2.
type letter int8

// A word is an iterated integral from 0, innermost letter first.
type word []letter

// word returns the integral of ζ(s): for each index the running product of the
// signs, then zeros up to the size of the index.
func (s Indices) word() word {
	var w word
	sign := letter(1)
	for _, index := range s {
		if index < 0 {
			sign, index = -sign, -index
		}
		w = append(append(w, make(word, index-1)...), sign)
	}
	slices.Reverse(w)
	return w
}

// isNegated reports whether ζ(s) is minus the integral of its word. The sum has
// the forms dt/(a − t), which are negative for a = −1.
func (s Indices) isNegated() bool {
	negated := false
	for _, a := range s.word() {
		negated = negated != (a < 0)
	}
	return negated
}

// reflected returns the word under t → 1 − t.
func (w word) reflected() word {
	image := make(word, len(w))
	for i, a := range w {
		image[len(w)-1-i] = 1 - a
	}
	return image
}
