// Package reduce writes any multiple zeta value in the basis of package mzv,
// and numbers in the f-alphabet. It computes modulo primes and accepts a
// fraction only when at least 40 spare bits confirm it.
package reduce

import (
	"context"
	"math/big"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
	"github.com/feynperiod/feynperiod/symbolic/internal/motivic"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// A Reducer keeps the relations that it has solved, so that further calls are
// cheap. The zero value is ready. It is not safe for concurrent use.
type Reducer struct {
	fields     []modp.Field
	rings      []*motivic.Ring
	generators map[string]wordSum // their f-alphabet forms, by name
	inverses   [mzv.MaxWeight + 1]inverse
}

// Zeta returns ζ(c) in the basis. The empty composition gives 1. A divergent
// value is refused as [graph.ErrInput], and a weight above [mzv.MaxWeight] as
// [graph.ErrOutOfReach].
func (r *Reducer) Zeta(ctx context.Context, c mzv.Composition) (mzv.Number, error) {
	if len(c) == 0 {
		return mzv.FromRat(big.NewRat(1, 1)), nil
	}
	if err := check(c); err != nil {
		return mzv.Number{}, err
	}
	if generator, ok := mzv.Generator(c); ok {
		return mzv.FromTerms(mzv.Term{Coefficient: big.NewRat(1, 1), Monomial: generator}), nil
	}
	return r.lift(c.Weight(), func(ring *motivic.Ring) ([]uint64, error) {
		if len(c) == 1 {
			return ring.Zeta(c[0]), nil
		}
		return ring.Multizeta(ctx, c)
	})
}

func check(c mzv.Composition) error {
	weight := 0
	for i, s := range c {
		if s < 1 || i == 0 && s == 1 {
			return graph.Inputf("%.80s is no convergent multiple zeta value: "+
				"the first index must exceed 1, and the others 0", c.String())
		}
		weight += min(s, mzv.MaxWeight+1)
	}
	if weight > mzv.MaxWeight {
		return graph.OutOfReachf("%.80s is past weight %d, up to which multiple zeta values are reduced",
			c.String(), mzv.MaxWeight)
	}
	return nil
}

// lift takes primes until it can vouch for every coordinate.
func (r *Reducer) lift(weight int, residues func(*motivic.Ring) ([]uint64, error)) (mzv.Number, error) {
	basis := mzv.Basis(weight)
	lifts, terms := make([]modp.Lift, len(basis)), make([]mzv.Term, len(basis))
	for prime := 0; ; prime++ {
		field, ring := r.ring(prime)
		values, err := residues(ring)
		if err != nil {
			return mzv.Number{}, err
		}
		confirmed := true
		for i, value := range values {
			lifts[i].Add(field, value)
			if confirmed {
				terms[i].Monomial = basis[i]
				terms[i].Coefficient, confirmed = lifts[i].Rat()
			}
		}
		if confirmed {
			return mzv.FromTerms(terms...), nil
		}
	}
}

// ring returns the ring of a prime that has been used, or of the next one.
func (r *Reducer) ring(prime int) (modp.Field, *motivic.Ring) {
	if prime == len(r.rings) {
		field := modp.First()
		if prime > 0 {
			field = r.fields[prime-1].Next()
		}
		r.fields, r.rings = append(r.fields, field), append(r.rings, motivic.NewRing(field))
	}
	return r.fields[prime], r.rings[prime]
}
