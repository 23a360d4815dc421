// Package poly is the algebra of rational functions in many variables modulo a
// prime, as parametric integration needs it. Denominators are always products of
// known irreducible polynomials, the letters, so nothing needs a greatest common
// divisor.
package poly

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
)

// A Term is a nonzero multiple of a monomial.
type Term struct {
	Monomial
	Value uint64
}

// A Polynomial lists its terms in falling order. It does not change once built.
type Polynomial []Term

// Last is the term that dominates at the base point, where each variable is
// infinitely smaller than the next, and all are small.
func (p Polynomial) Last() Term { return p[len(p)-1] }

// Degree returns the degree in x.
func (p Polynomial) Degree(x int) (degree int) {
	for _, t := range p {
		degree = max(degree, t.Degree(x))
	}
	return degree
}

// degrees returns the least common multiple of the monomials.
func (p Polynomial) degrees() (m Monomial) {
	greater := func(a, b uint64) uint64 {
		keep := ((a | guards) - b) & guards
		keep -= keep >> (fieldBits - 1)
		return a&keep | b&^keep
	}
	for _, t := range p {
		m = Monomial{greater(m.high, t.high), greater(m.low, t.low)}
	}
	return m
}

// Coefficients returns those of x⁰, x¹, … up to the degree.
func (p Polynomial) Coefficients(x int) []Polynomial {
	var counts [MaxDegree + 1]int
	for _, t := range p {
		counts[t.Degree(x)]++
	}
	coefficients, room := make([]Polynomial, p.Degree(x)+1), make(Polynomial, len(p))
	for k := range coefficients {
		coefficients[k], room = room[:0:counts[k]], room[counts[k]:]
	}
	for _, t := range p {
		k := t.Degree(x)
		coefficients[k] = append(coefficients[k], Term{t.over(Power(x, k)), t.Value})
	}
	return coefficients
}

// A Ring does the arithmetic and knows the letters. It serves one goroutine. After a
// failure or a cancellation all results are void, and [Ring.Err] tells why.
type Ring struct {
	Field modp.Field

	ctx      context.Context
	err      error
	work     int
	limit    int
	letters  []*letter
	factored map[uint64][]factorization // by a hash of the polynomial
	random   *rand.Rand
	common   *point
	grid     grid
}

// NewRing returns a ring whose first letters are the variables. It lasts for one
// computation, which ctx cancels.
func NewRing(ctx context.Context, f modp.Field) *Ring {
	r := &Ring{Field: f, ctx: ctx, limit: math.MaxInt, factored: map[uint64][]factorization{}, random: rand.New(rand.NewPCG(f.P, 0))}
	r.common = r.randomPoint()
	for x := range Variables {
		r.newLetter(Polynomial{{Power(x, 1), 1}})
	}
	return r
}

// Context returns the context of the computation.
func (r *Ring) Context() context.Context { return r.ctx }

// Err returns the first failure, if any.
func (r *Ring) Err() error {
	if r.err == nil {
		r.err = r.ctx.Err()
	}
	if r.err == nil && r.work > r.limit {
		r.err = ErrWork
	}
	return r.err
}

// Fail records a failure, unless there has been one.
func (r *Ring) Fail(err error) {
	if r.Err() == nil {
		r.err = err
	}
}

// Work counts the products of two terms so far. Unlike time, it is reproducible.
func (r *Ring) Work() int { return r.work }

// Spend counts other work of that size.
func (r *Ring) Spend(work int) { r.work += work }

// ErrWork ends an attempt that takes more work than it was given.
var ErrWork = errors.New("too much work")

// Attempt runs a computation with a bound on its work, and returns its failure. The
// ring stays fit for further use.
func (r *Ring) Attempt(work int, compute func()) error {
	r.limit = r.work + work
	compute()
	err := r.err
	r.err, r.limit = nil, math.MaxInt
	return err
}

// Collect returns the sum of terms in any order.
func (r *Ring) Collect(terms []Term) (p Polynomial) {
	for _, t := range slices.SortedFunc(slices.Values(terms), func(s, t Term) int { return t.Compare(s.Monomial) }) {
		if len(p) > 0 && p.Last().Monomial == t.Monomial {
			t.Value, p = r.Field.Add(t.Value, p.Last().Value), p[:len(p)-1]
		}
		if t.Value != 0 {
			p = append(p, t)
		}
	}
	return p
}

var errDegree = graph.OutOfReachf("its parametric integral needs a polynomial of a degree above %d", MaxDegree)

// AddMul returns p + t·q.
func (r *Ring) AddMul(p, q Polynomial, t Term) Polynomial {
	if t.Value == 0 || len(q) == 0 {
		return p
	}
	r.work += len(q)
	sum, f := make(Polynomial, 0, len(p)+len(q)), r.Field
	var seen Monomial
	for _, u := range q {
		u.Monomial = u.Times(t.Monomial)
		seen = Monomial{seen.high | u.high, seen.low | u.low}
		if t.Value != 1 {
			u.Value = f.Mul(u.Value, t.Value)
		}
		for ; len(p) > 0 && p[0].above(u.Monomial); p = p[1:] {
			sum = append(sum, p[0])
		}
		if len(p) > 0 && p[0].Monomial == u.Monomial {
			u.Value, p = f.Add(u.Value, p[0].Value), p[1:]
		}
		if u.Value != 0 {
			sum = append(sum, u)
		}
	}
	if !seen.valid() {
		r.Fail(errDegree)
	}
	return append(sum, p...)
}

// Scale returns c·p.
func (r *Ring) Scale(p Polynomial, c uint64) Polynomial {
	if c == 1 {
		return p
	}
	return r.AddMul(nil, p, Term{Value: c})
}

// Sub returns p − q.
func (r *Ring) Sub(p, q Polynomial) Polynomial { return r.AddMul(p, q, Term{Value: r.Field.Neg(1)}) }

// Derivative returns ∂p/∂x.
func (r *Ring) Derivative(p Polynomial, x int) (derivative Polynomial) {
	for _, t := range p {
		if k := t.Degree(x); k > 0 {
			derivative = append(derivative, Term{t.over(Power(x, 1)), r.Field.Mul(t.Value, uint64(k))})
		}
	}
	return derivative
}
