package zeta

// The integral of a word up to x is a power series Σ cₙxⁿ. At x = 1/2 call its
// terms tₙ. One more letter turns them into
//
//	t′ₙ = tₙ/n                                        for the letter 0,
//	t′ₙ = ±uₙ/n,  uₙ = (uₙ₋₁ + tₙ₋₁)/(2a),  u₀ = 0     for a letter a ≠ 0,
//
// with the sign of a. Term n of a word needs only terms n and n−1 of the word
// without its last letter, so all words of a tree advance together and no
// series is ever stored. The terms are integers in units of 2^−F, and get
// shorter as they fall.
//
// Truncation: |cₙ| ≤ 1 by induction, as c′ₙ is at most a mean of n earlier
// coefficients. The terms after the F-th thus add up to one unit at most.
//
// Rounding: each shift or division errs by less than one unit. If t errs by
// at most e, then u errs by at most e + 2 and t′ by at most e + 3. A word of
// length d thus errs by at most 3d units a term, and by 3dF in all.

import (
	"context"
	"math/big"
	"sync"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

// A series sums the integral of one word from 0 to 1/2.
type series struct {
	last     letter
	length   int
	parent   *series
	children map[letter]*series

	term, previous, carried, sum big.Int // tₙ, tₙ₋₁, uₙ, t₀ + … + tₙ
}

// A seriesTree holds words and all their prefixes, each after its parent.
type seriesTree struct {
	empty *series
	words []*series
}

func newSeriesTree() *seriesTree {
	return &seriesTree{empty: &series{children: map[letter]*series{}}}
}

// prefixes adds w, which must not begin with 0, and returns its prefixes by
// length, from the empty word to w.
func (t *seriesTree) prefixes(w word) []*series {
	path := []*series{t.empty}
	for i, a := range w {
		parent := path[i]
		if parent.children[a] == nil {
			parent.children[a] = &series{last: a, length: i + 1, parent: parent, children: map[letter]*series{}}
			t.words = append(t.words, parent.children[a])
		}
		path = append(path, parent.children[a])
	}
	return path
}

// sumTogether sums each tree on its own goroutine.
func sumTogether(ctx context.Context, fractionBits int, lower, upper *seriesTree, progress func(float64)) error {
	var group sync.WaitGroup
	group.Go(func() { upper.sum(ctx, fractionBits, func(float64) {}) })
	lower.sum(ctx, fractionBits, progress)
	group.Wait()
	return ctx.Err()
}

// sum adds up fractionBits terms of every word, unless ctx ends first.
func (t *seriesTree) sum(ctx context.Context, fractionBits int, progress func(float64)) {
	t.empty.sum.Lsh(big.NewInt(1), uint(fractionBits))
	t.empty.previous.Set(&t.empty.sum)
	var n, remainder big.Int
	for i := 1; i <= fractionBits && ctx.Err() == nil; i++ {
		if left := 1 - float64(i)/float64(fractionBits); i%1024 == 0 {
			progress(1 - left*left)
		}
		n.SetInt64(int64(i))
		for _, s := range t.words {
			s.advance(&n, &remainder)
		}
		t.empty.previous.SetInt64(0)
	}
}

// advance adds term n. The parent has done so already.
func (s *series) advance(n, remainder *big.Int) {
	s.term, s.previous = s.previous, s.term
	if s.last == 0 {
		s.term.QuoRem(&s.parent.term, n, remainder)
	} else {
		s.carried.Add(&s.carried, &s.parent.previous)
		s.carried.Rsh(&s.carried, uint(max(s.last, 1)))
		s.term.QuoRem(&s.carried, n, remainder)
		if s.last < 0 { // The sign of a cancels in t′ but not in u.
			s.carried.Neg(&s.carried)
		}
	}
	s.sum.Add(&s.sum, &s.term)
}

func (s *series) value(fractionBits int) ball.Real {
	rounding, truncation := 3*uint64(s.length)*uint64(fractionBits), uint64(min(s.length, 1))
	return ball.FromFixed(&s.sum, rounding+truncation, fractionBits)
}
