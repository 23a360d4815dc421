// Package pure is the algebra of pure generalized single-valued hyperlogarithms:
// those with no rational factors, whose differential is
//
//	dF = F₀ dlog z + F₁ dlog(1−z) + F_d dlog(z−zb) + G₀ dlog zb + G₁ dlog(1−zb)
//
// with pure functions of one weight less as coefficients, and which are regular
// on the real axis.
//
// Written out in words, a function of weight w has up to 3^w terms. Yet its
// iterated derivatives span a space of modest dimension: at most 5^k after k
// steps down, and at most all functions of weight w−k. A [Space] therefore holds
// a basis of just the functions that have occurred, each defined by its five
// derivatives as vectors in that basis. The constants, monomials in multiple
// zeta values, belong to the basis. Every other element has the regularized
// value 0 at z = 0, and is thus fixed by F₀, F₁ and F_d. Linear algebra on these
// triples recognizes a function that has been met before, so that vectors are a
// normal form.
//
// All operations recurse on derivatives and end in [Space.Primitive]. Each is a
// [sparse.Memo], so that the basis grows by no more than the results need.
package pure

import (
	"context"

	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
	"github.com/feynperiod/feynperiod/symbolic/internal/motivic"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
)

// A Letter names one of the five logarithmic forms.
type Letter uint8

// The forms dlog z, dlog(1−z), dlog(z−zb), dlog zb and dlog(1−zb). The first
// three depend on z.
const (
	Zero Letter = iota
	One
	Diagonal
	ZeroBar
	OneBar
)

// The key of a basis element is its weight above its index within that weight.
// Constants take the first indices, in the order of mzv.Basis, so that the key
// of the number 1 is 0.
const (
	indexBits = 24
	// KeyBits is the size of a key. Other packages keep more data above it.
	KeyBits = 32
	// KeyMask extracts the key from such a combination.
	KeyMask = 1<<KeyBits - 1
	// OneLog is one factor L = log(y·yb) in an expansion, whose power lies above the key.
	OneLog = 1 << KeyBits
)

// Key returns the key of the element with the given weight and index.
func Key(weight, index int) uint64 { return uint64(weight<<indexBits | index) }

// Weight returns the weight of an element.
func Weight(key uint64) int { return int(key & KeyMask >> indexBits) }

// Index returns the position of an element within its weight.
func Index(key uint64) int { return int(key & (1<<indexBits - 1)) }

// IsConstant reports whether an element is a monomial in multiple zeta values.
func IsConstant(key uint64) bool { return Index(key) < motivic.Dim(Weight(key)) }

type element struct {
	derivatives [5]sparse.Vector

	// The rest is computed on demand.
	axis   []wordBlock
	values [3]*sparse.Vector
	series [3][]sparse.Vector
}

// A Space is a growing basis of pure functions modulo one prime. It serves one
// goroutine. After a failure or a cancellation all results are void, the
// operations return quickly, and [Space.Err] tells why.
type Space struct {
	Field modp.Field

	ctx      context.Context
	err      error
	zetas    *motivic.Ring
	elements [motivic.MaxWeight + 1][]*element

	primitives    *sparse.Memo
	products      *sparse.Memo
	conjugates    *sparse.Memo
	substitutions map[sphere.Map]*sparse.Memo
}

// NewSpace returns a space that holds the constants alone. It lasts for one
// computation, which ctx cancels.
func NewSpace(ctx context.Context, f modp.Field) *Space {
	s := &Space{Field: f, ctx: ctx, zetas: motivic.NewRing(f), substitutions: map[sphere.Map]*sparse.Memo{}}
	s.primitives = s.memo(s.newPrimitive)
	s.products = s.memo(s.newProduct)
	s.conjugates = s.memo(s.newConjugate)
	return s
}

func (s *Space) memo(compute func(sparse.Vector) sparse.Vector) *sparse.Memo {
	return sparse.NewMemo(s.Field, func(v sparse.Vector) sparse.Vector {
		if s.Err() != nil {
			return nil
		}
		return compute(v)
	})
}

// Context returns the context of the computation.
func (s *Space) Context() context.Context { return s.ctx }

// Err returns the first failure, if any.
func (s *Space) Err() error {
	if s.err == nil {
		s.err = s.ctx.Err()
	}
	return s.err
}

// Fail records a failure, unless there has been one.
func (s *Space) Fail(err error) {
	if s.Err() == nil {
		s.err = err
	}
}

// element returns the data of a basis element. That of a constant is blank until
// it is first asked for.
func (s *Space) element(key uint64) *element {
	weight := Weight(key)
	s.addConstants(weight)
	return s.elements[weight][Index(key)]
}

func (s *Space) addConstants(weight int) {
	if s.elements[weight] != nil {
		return
	}
	s.elements[weight] = make([]*element, motivic.Dim(weight))
	for i := range s.elements[weight] {
		s.elements[weight][i] = new(element)
	}
}

// Derivative returns the coefficient of a letter in the differential of one
// basis element.
func (s *Space) Derivative(key uint64, letter Letter) sparse.Vector {
	return s.element(key).derivatives[letter]
}

// differential returns all five coefficients of dv.
func (s *Space) differential(v sparse.Vector) (d [5]sparse.Vector) {
	for letter := range d {
		sum := sparse.NewSum(s.Field)
		for _, e := range v {
			sum.AddMul(s.element(e.Key).derivatives[letter], e.Value)
		}
		d[letter] = sum.Vector()
	}
	return d
}

// Zeta returns ζ(n), for n ≥ 2.
func (s *Space) Zeta(n int) sparse.Vector {
	if !s.withinReach(n) {
		return nil
	}
	return constant(n, s.zetas.Zeta(n))
}

func constant(weight int, coordinates []uint64) (v sparse.Vector) {
	for i, c := range coordinates {
		if c != 0 {
			v = append(v, sparse.Entry{Key: Key(weight, i), Value: c})
		}
	}
	return v
}
