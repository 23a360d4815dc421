// Package scalar is the algebra of generalized single-valued hyperlogarithms
// modulo a prime: pure functions with rational functions as coefficients. It
// ends in the inversion of the scalar effective Laplace operator.
package scalar

import (
	"context"
	"maps"
	"slices"

	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
	"github.com/feynperiod/feynperiod/symbolic/internal/pure"
	"github.com/feynperiod/feynperiod/symbolic/internal/rational"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
)

// A Term is a rational function times an element of a [pure.Space].
type Term struct {
	Key         uint64
	Coefficient rational.Function
}

// A Function lists its nonzero terms by increasing key. This is a normal form.
type Function []Term

// An Algebra does the arithmetic, for one goroutine. Failures are recorded in
// its Space.
type Algebra struct {
	Space *pure.Space
	Ring  rational.Ring
}

// NewAlgebra returns an algebra for one computation, which ctx cancels.
func NewAlgebra(ctx context.Context, f modp.Field) Algebra {
	return Algebra{pure.NewSpace(ctx, f), rational.Ring{Field: f}}
}

// A Sum collects terms in any order.
type Sum struct {
	ring  rational.Ring
	terms map[uint64]*rational.Function
}

// NewSum returns an empty sum.
func (a Algebra) NewSum() Sum { return Sum{a.Ring, map[uint64]*rational.Function{}} }

// AddTerm adds c·r at key.
func (s Sum) AddTerm(key uint64, r rational.Function, c uint64) {
	if s.terms[key] == nil {
		s.terms[key] = new(rational.Function)
	}
	s.ring.AddMul(s.terms[key], r, c)
}

// AddVector adds r·v.
func (s Sum) AddVector(r rational.Function, v sparse.Vector) {
	for _, e := range v {
		s.AddTerm(e.Key, r, e.Value)
	}
}

// AddMul adds c·f.
func (s Sum) AddMul(f Function, c uint64) {
	for _, t := range f {
		s.AddTerm(t.Key, t.Coefficient, c)
	}
}

// Function returns what was added, and empties the sum.
func (s Sum) Function() Function { return s.takeFrom(0) }

// takeFrom removes and returns the terms from the given key on.
func (s Sum) takeFrom(lowest uint64) (f Function) {
	for _, key := range slices.Sorted(maps.Keys(s.terms)) {
		if key < lowest {
			continue
		}
		if r := *s.terms[key]; !r.IsZero() {
			f = append(f, Term{key, r})
		}
		delete(s.terms, key)
	}
	return f
}

// FromPure returns v as a function.
func FromPure(v sparse.Vector) Function {
	f := make(Function, len(v))
	for i, e := range v {
		f[i] = Term{e.Key, rational.Constant(e.Value)}
	}
	return f
}

// ToPure is the inverse of [FromPure].
func (f Function) ToPure() sparse.Vector {
	v := make(sparse.Vector, len(f))
	for i, t := range f {
		v[i] = sparse.Entry{Key: t.Key, Value: t.Coefficient.BarLine()[rational.Polynomial][0]}
	}
	return v
}

// AddMul returns f + c·g.
func (a Algebra) AddMul(f, g Function, c uint64) Function {
	sum := a.NewSum()
	sum.AddMul(f, 1)
	sum.AddMul(g, c)
	return sum.Function()
}

// Times returns f times powers of z, z−1, zb, zb−1 and z−zb.
func (a Algebra) Times(f Function, by rational.Factors) Function {
	product := make(Function, len(f))
	for i, t := range f {
		if a.Space.Err() != nil {
			return nil
		}
		product[i] = Term{t.Key, a.Ring.Times(t.Coefficient, by)}
	}
	return product
}

// A Piece is a rational function times a vector.
type Piece struct {
	Coefficient rational.Function
	Vector      sparse.Vector
}

// Pieces writes terms as a sum of as few pieces as possible. Operations on pure
// functions are applied to these, not to single elements, which would fill the
// space with functions that cancel in the end.
func (a Algebra) Pieces(terms Function) []Piece {
	columns := map[uint64]sparse.Vector{}
	coefficients := map[uint64]rational.Function{}
	for _, t := range terms {
		coefficients[t.Key] = t.Coefficient
		t.Coefficient.Each(func(fraction, c uint64) {
			columns[fraction] = append(columns[fraction], sparse.Entry{Key: t.Key, Value: c})
		})
	}
	var basis sparse.Echelon
	for _, fraction := range slices.Sorted(maps.Keys(columns)) {
		if len(basis.Rows) == len(terms) || a.Space.Err() != nil {
			break
		}
		basis.Insert(a.Space.Field, columns[fraction])
	}
	pieces := make([]Piece, len(basis.Rows))
	for i, row := range basis.Rows {
		pieces[i] = Piece{coefficients[basis.Pivots[i]], row}
	}
	return pieces
}

// PurePieces returns pieces whose vectors each have one weight.
func (a Algebra) PurePieces(f Function) (pieces []Piece) {
	for len(f) > 0 {
		n := 1
		for n < len(f) && pure.Weight(f[n].Key) == pure.Weight(f[0].Key) {
			n++
		}
		pieces, f = append(pieces, a.Pieces(f[:n])...), f[n:]
	}
	return pieces
}

// Mul returns f·g.
func (a Algebra) Mul(f, g Function) Function {
	product := a.NewSum()
	right := a.PurePieces(g)
	for _, p := range a.PurePieces(f) {
		for _, q := range right {
			if a.Space.Err() != nil {
				return nil
			}
			product.AddVector(a.Ring.Product(p.Coefficient, q.Coefficient), a.Space.Mul(p.Vector, q.Vector))
		}
	}
	return product.Function()
}

// conjugate exchanges z and zb.
func (a Algebra) conjugate(f Function) Function {
	return a.transform(f, a.Ring.Conjugate, a.Space.Conjugate)
}

// Substitute returns f(m(z)).
func (a Algebra) Substitute(f Function, m sphere.Map) Function {
	if m == sphere.Identity {
		return f
	}
	return a.transform(f,
		func(r rational.Function) rational.Function { return a.Ring.Substitute(r, m) },
		func(v sparse.Vector) sparse.Vector { return a.Space.Substitute(v, m) })
}

func (a Algebra) transform(f Function,
	coefficient func(rational.Function) rational.Function, vector func(sparse.Vector) sparse.Vector,
) Function {
	image := a.NewSum()
	for _, p := range a.PurePieces(f) {
		if a.Space.Err() != nil {
			return nil
		}
		image.AddVector(coefficient(p.Coefficient), vector(p.Vector))
	}
	return image.Function()
}
