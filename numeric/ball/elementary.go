package ball

// This file is the only caller of github.com/ALTree/bigfloat, and keeps it
// away from its faults. Its cache of π has no lock, so calls take turns. Its
// Log panics on negative input and loses bits near 1, so the sign is checked
// and the lost bits are added beforehand. Its Exp loses bits far below zero,
// so it sees only arguments below 1 in size. It states no error bound: it is
// given 64 more bits than are trusted, and the tests check that against series.

import (
	"fmt"
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"
)

const (
	untrustedBits = 64
	// maxExpBits keeps e^x well inside the exponents of a big.Float.
	maxExpBits = 24
)

var bigfloatTurn sync.Mutex

// guarded returns f(x) with a relative radius of 2^−prec, for a function that
// may lose lostBits bits at x.
func guarded(f func(*big.Float) *big.Float, x *big.Float, prec, lostBits uint) Real {
	argument := float(max(prec+lostBits+untrustedBits, x.MinPrec())).Set(x)
	bigfloatTurn.Lock()
	defer bigfloatTurn.Unlock()
	y := f(argument)
	return Real{y, productUp(y, powerOfTwo(-int(prec)))}
}

// Exp returns e^x. It is [ErrDomain] if |x| reaches 2^24 or the radius exceeds 1.
func (x Real) Exp(prec uint) (Real, error) {
	if x.IsZero() {
		return FromInt64(1), nil
	}
	halvings := max(x.mid().MantExp(nil), 0)
	if halvings > maxExpBits || x.rad().Cmp(powerOfTwo(0)) > 0 {
		return Real{}, fmt.Errorf("%w: exponential of a number that is too large or too uncertain", ErrDomain)
	}
	working := prec + uint(halvings) + 8
	y := guarded(bigfloat.Exp, x.Scale(-halvings).Mid, working, 0).PowUint(1<<halvings, working)
	// e^r − 1 ≤ r + r² for r ≤ 1.
	growth := sumUp(x.rad(), productUp(x.rad(), x.rad()))
	return y.Widen(productUp(y.AbsUpper(), growth)).Round(prec), nil
}

// Log returns the natural logarithm of x, or [ErrDomain] unless x is positive.
func (x Real) Log(prec uint) (Real, error) {
	if x.Sign() <= 0 {
		return Real{}, fmt.Errorf("%w: logarithm of a number that may not be positive", ErrDomain)
	}
	// The slope on the ball is at most 1/min(x).
	return logPoint(x.mid(), prec+4).Widen(up().Quo(x.rad(), x.AbsLower())).Round(prec), nil
}

func logPoint(x *big.Float, prec uint) Real {
	offset := Real{Mid: x}.Sub(FromInt64(1), prec)
	lostBits := uint(max(-offset.Mid.MantExp(nil), 0))
	if offset.IsZero() || lostBits > prec {
		// |log(1+t) − t| ≤ t² for |t| ≤ 1/2.
		return offset.Widen(productUp(offset.AbsUpper(), offset.AbsUpper()))
	}
	if x.MinPrec() <= shortBits {
		return logShort(x, prec)
	}
	return guarded(bigfloat.Log, x, prec, lostBits)
}

// Pow returns x^y, or [ErrDomain] unless x is positive. For integer powers of
// any base see [Real.PowInt].
func (x Real) Pow(y Real, prec uint) (Real, error) {
	working := prec + maxExpBits + 4
	log, err := x.Log(working)
	if err != nil {
		return Real{}, fmt.Errorf("%w: real power of a number that may not be positive", ErrDomain)
	}
	return log.Mul(y, working).Exp(prec)
}
