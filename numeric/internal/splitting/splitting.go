// Package splitting sums hypergeometric series by binary splitting: the sum of a
// range of terms is one fraction, made from those of its two halves. Nearly all
// work is then in products of long integers of like size, where FFTs pay.
package splitting

import (
	"context"
	"math/big"

	"github.com/remyoudompheng/bigfft"
)

// A Series gives term k of Σ a(k) · p(0)⋯p(k) / (q(0)⋯q(k)).
type Series func(k int64) (a, p, q *big.Int)

// Sum returns the sum of the terms 0 ≤ k < terms as a fraction.
func (s Series) Sum(ctx context.Context, terms int64) (numerator, denominator *big.Int, err error) {
	whole := s.split(ctx, 0, terms)
	return whole.t, whole.q, ctx.Err()
}

// A stretch of a series has the sum t/q, and the terms that follow it carry the
// further factor p/q.
type stretch struct{ p, q, t *big.Int }

func (s Series) split(ctx context.Context, from, to int64) stretch {
	if to-from == 1 || ctx.Err() != nil {
		a, p, q := s(from)
		return stretch{p, q, a.Mul(a, p)}
	}
	middle := (from + to) / 2
	a, b := s.split(ctx, from, middle), s.split(ctx, middle, to)
	t := bigfft.Mul(a.t, b.q)
	return stretch{bigfft.Mul(a.p, b.p), bigfft.Mul(a.q, b.q), t.Add(t, bigfft.Mul(a.p, b.t))}
}

// Product multiplies small factors.
func Product(factors ...int64) *big.Int {
	p := big.NewInt(1)
	for _, f := range factors {
		p.Mul(p, big.NewInt(f))
	}
	return p
}
