// Package motivic reduces multiple zeta values to the basis of package mzv,
// modulo a prime. It uses no table of results and no numerics, only relations
// that are proved.
package motivic

import (
	"context"
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// A Ring is the MZVs modulo one prime. It solves each weight when it is first
// needed. It is not safe for concurrent use, but distinct rings are independent.
type Ring struct {
	field     modp.Field
	solved    int                       // the highest weight that is ready
	values    [MaxWeight + 1][][]uint64 // of the compositions without ones, by weight and rank
	expanders [MaxWeight + 1]*expander
	inverses  [MaxWeight + 1]uint64
	scratch   []uint64
}

// NewRing returns the MZVs over a field. It does no heavy work.
func NewRing(f modp.Field) *Ring {
	r := &Ring{field: f, solved: 1}
	for n := range r.inverses {
		r.inverses[n] = f.Inv(uint64(n))
	}
	return r
}

// Zeta returns the coordinates of ζ(n), for 1 ≤ n ≤ MaxWeight. ζ(1) is
// regularised to zero.
func (r *Ring) Zeta(n int) []uint64 {
	coordinates := make([]uint64, Dim(n))
	if generator, ok := mzv.Generator(mzv.Composition{n}); ok {
		coordinates[slices.Index(mzv.Basis(n), generator)] = 1
	} else if n > 0 && len(coordinates) > 0 {
		isPowerOfPi := func(m mzv.Monomial) bool { return m.PiPower() == n }
		coordinates[slices.IndexFunc(mzv.Basis(n), isPowerOfPi)] = r.evenZeta(n / 2)
	}
	return coordinates
}

// evenZeta returns ζ(2k)/π^(2k) from Euler's (k + ½) ζ(2k) = Σ ζ(2j) ζ(2k−2j).
func (r *Ring) evenZeta(k int) uint64 {
	f := r.field
	ratios := []uint64{0, r.inverses[6]}
	for n := 2; n <= k; n++ {
		var sum uint64
		for j := 1; j < n; j++ {
			sum = f.Add(sum, f.Mul(ratios[j], ratios[n-j]))
		}
		ratios = append(ratios, f.Mul(sum, f.Frac(2, 2*n+1)))
	}
	return ratios[k]
}

// Integral returns the coordinates in mzv.Basis(weight) of a sum of iterated
// integrals from 0 to 1. The coefficients are indexed by the 2^weight words in
// the forms dx/x (bit 0) and dx/(x−1) (bit 1), the highest bit being the form
// nearest to 1. Both divergent logarithms are shuffle-regularised to zero.
// Integral does not change words.
func (r *Ring) Integral(ctx context.Context, weight int, words []uint64) ([]uint64, error) {
	if err := r.prepare(ctx, weight); err != nil {
		return nil, err
	}
	if len(words) != 1<<weight {
		return nil, fmt.Errorf("%d coefficients for the words of weight %d", len(words), weight)
	}
	if weight < 2 {
		return slices.Clone(words[:dims[weight]]), nil
	}
	r.scratch = append(r.scratch[:0], words...)
	r.regularise(r.scratch, weight)
	for w := word(1); w < 1<<(weight-1); w += 2 {
		if c := r.scratch[w]; c != 0 {
			r.expanders[weight].add(w, r.signed(c, w.depth()))
		}
	}
	return r.evaluate(weight), nil
}

// Multizeta returns the coordinates of a convergent ζ(c).
func (r *Ring) Multizeta(ctx context.Context, c mzv.Composition) ([]uint64, error) {
	weight := c.Weight()
	if err := r.prepare(ctx, weight); err != nil {
		return nil, err
	}
	r.expanders[weight].add(wordOf(c), 1)
	return r.evaluate(weight), nil
}

// signed returns (−1)ⁿ·c.
func (r *Ring) signed(c uint64, n int) uint64 {
	if n%2 == 1 {
		return r.field.Neg(c)
	}
	return c
}

// prepare solves all weights up to the given one.
func (r *Ring) prepare(ctx context.Context, weight int) error {
	if weight > MaxWeight {
		return graph.OutOfReachf("multiple zeta values are reduced up to weight %d, and this needs weight %d",
			MaxWeight, weight)
	}
	for n := r.solved + 1; n <= weight; n++ {
		if err := buildLevel(ctx, n); err != nil {
			return err
		}
		r.expanders[n] = newExpander(r.field, n)
		values, err := r.solution(ctx, n)
		if err != nil {
			return err
		}
		r.values[n], r.solved = values, n
	}
	return ctx.Err()
}

// evaluate returns the coordinates of the sum that the expander of a weight holds.
func (r *Ring) evaluate(weight int) []uint64 {
	coordinates := make([]uint64, dims[weight])
	for i, c := range r.expanders[weight].expand() {
		r.field.AddMul(coordinates, r.values[weight][i], c)
	}
	return coordinates
}

// product returns the coordinates of ζ(a)·ζ(b), for compositions without ones.
func (r *Ring) product(a, b mzv.Composition) []uint64 {
	wa, wb := a.Weight(), b.Weight()
	return r.times(wa, r.values[wa][rank(a)], wb, r.values[wb][rank(b)])
}

func (r *Ring) times(wa int, a []uint64, wb int, b []uint64) []uint64 {
	product := make([]uint64, dims[wa+wb])
	for i, x := range a {
		for j, y := range b {
			k := Times(wa, i, wb, j)
			product[k] = r.field.Add(product[k], r.field.Mul(x, y))
		}
	}
	return product
}

// regularise moves the coefficients of divergent words onto convergent ones.
// Shuffling a word with a single letter gives zero. That trades a word that ends
// in n zeros for words that end in n−1, and likewise for the ones at the start.
func (r *Ring) regularise(words []uint64, weight int) {
	f := r.field
	trade := func(w, shorter, letter word, run, from, to int) {
		if words[w] == 0 {
			return
		}
		c := f.Mul(words[w], r.inverses[run])
		for n := from; n < to; n++ {
			v := shorter.insert(letter, n)
			words[v] = f.Sub(words[v], c)
		}
	}
	for zeros := weight - 1; zeros > 0; zeros-- {
		for w := word(1) << zeros; w < 1<<weight; w += 2 << zeros {
			trade(w, w>>1, 0, zeros, zeros, weight)
		}
	}
	for ones := weight - 2; ones > 0; ones-- {
		inner := weight - ones - 1
		start := word(1<<ones-1) << (inner + 1)
		for w := start + 1; w < start+1<<inner; w += 2 {
			trade(w, w.low(weight-1), 1, ones, 0, inner+1)
		}
	}
}
