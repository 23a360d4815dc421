// Package splitting sums series by binary splitting: the sum of a range of terms is
// one fraction, made from those of its two halves. Nearly all work is then in
// products of long integers of like size, where FFTs pay.
package splitting

import (
	"context"
	"math/big"
	"os"
	"sync"

	"github.com/remyoudompheng/bigfft"
)

// A multiplier returns the product of two integers as a new one.
type multiplier func(x, y *big.Int) *big.Int

// chooseMultiplier heeds a variable by which the benchmarks show what FFTs gain.
func chooseMultiplier() multiplier {
	if os.Getenv("FEYNPERIOD_NO_FFT") != "" {
		return func(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }
	}
	return bigfft.Mul
}

// A Series gives term k of Σ a(k) · p(0)⋯p(k) / (q(0)⋯q(k)).
type Series func(k int64) (a, p, q *big.Int)

// Sum returns the sum of the terms 0 ≤ k < terms in units of 2^−fractionBits.
// It errs by less than two units if the sum is below 2^50.
func (s Series) Sum(ctx context.Context, terms int64, fractionBits uint) (*big.Int, error) {
	sum := summation{ctx, s, terms, chooseMultiplier()}
	var a, b stretch
	var group sync.WaitGroup
	if first := func() { a = sum.split(0, terms/2) }; terms > longStretch {
		group.Go(first)
	} else {
		first()
	}
	b = sum.split(terms/2, terms)
	group.Wait()
	// The integers are much longer than the result needs. Cutting them changes the sum
	// by a few times (1 + |b| + |sum|)/a.q, and by (1 + |b|)/b.q times a.p/a.q.
	length := int(fractionBits) + 64 + max(b.t.BitLen()-b.q.BitLen(), 0)
	b.shorten(max(length+a.p.BitLen()-a.q.BitLen(), 64))
	a.shorten(length)
	whole := sum.join(a, b)
	whole.shorten(length)
	return whole.t.Lsh(whole.t, fractionBits).Div(whole.t, whole.q), ctx.Err()
}

type summation struct {
	ctx    context.Context
	series Series
	terms  int64
	mul    multiplier
}

// A stretch of a series has the sum t/q, and the terms that follow it carry the
// further factor p/q. At the end of the series p is nil.
type stretch struct{ p, q, t *big.Int }

// shorten drops the same low bits of all three, so that q keeps the given length.
func (s stretch) shorten(length int) {
	excess := uint(max(s.q.BitLen()-length, 0))
	for _, x := range []*big.Int{s.p, s.q, s.t} {
		if x != nil {
			x.Rsh(x, excess)
		}
	}
}

// A short stretch is summed term by term, which allocates less. A long one is worth a
// goroutine, or a look at the context.
const shortStretch, longStretch = 32, 2000

func (s summation) split(from, to int64) stretch {
	switch {
	case to-from <= shortStretch:
		return s.termByTerm(from, to)
	case to-from > longStretch && s.ctx.Err() != nil:
		return s.termByTerm(to-1, to)
	}
	middle := (from + to) / 2
	return s.join(s.split(from, middle), s.split(middle, to))
}

func (s summation) termByTerm(from, to int64) stretch {
	sum, term := stretch{big.NewInt(1), big.NewInt(1), new(big.Int)}, new(big.Int)
	for k := from; k < to; k++ {
		a, p, q := s.series(k)
		sum.p.Mul(sum.p, p)
		sum.q.Mul(sum.q, q)
		sum.t.Mul(sum.t, q).Add(sum.t, term.Mul(sum.p, a))
	}
	if to == s.terms {
		sum.p = nil
	}
	return sum
}

func (s summation) join(a, b stretch) stretch {
	t := s.mul(a.t, b.q)
	joined := stretch{q: s.mul(a.q, b.q), t: t.Add(t, s.mul(a.p, b.t))}
	if b.p != nil {
		joined.p = s.mul(a.p, b.p)
	}
	return joined
}

// Product multiplies small factors.
func Product(factors ...int64) *big.Int {
	p, factor := big.NewInt(factors[0]), new(big.Int)
	for _, f := range factors[1:] {
		p.Mul(p, factor.SetInt64(f))
	}
	return p
}
