// Package local is the algebra of asymptotic expansions at 0, 1 and ∞ with their
// exact scaling. In the local variable y an expansion is a sum of sectors
//
//	(y·yb)^σ Σ c[m, mb] y^m yb^mb,
//
// one for each exponent σ that vanishes at ε = 0. A coefficient c is a Laurent
// series in ε and a polynomial in L = log(y·yb) over the multiple zeta values.
//
// The sectors are the terms of the paper's equations 0asympt, 1asympt and
// inftyasympt, to any depth. Appending an edge to one of them is a convolution,
// which yields the poles in ε that an expansion in ε alone would lose. That
// covers the log-divergent case of section 8.3, and any stronger divergence.
package local

import (
	"math"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
)

// Unlimited stands for the order or degree of something that is known exactly.
const Unlimited = math.MaxInt32 / 4

// A Jet is an expansion that is complete for m + mb ≤ Degree.
type Jet struct {
	Degree  int
	sectors []sector
}

type powers struct{ m, mb int }

func (p powers) degree() int { return p.m + p.mb }

// A shape bounds the terms of a sector, the unknown ones included. It is what
// lets the precision of a result be proved rather than observed.
type shape struct {
	degree int // m + mb is at least this
	power  int // m and mb are at least this
	logs   int // the power of L is at most this
}

type sector struct {
	exponent eps.Rational
	shape    shape
	order    int // the last power of ε that is known
	terms    map[powers]sparse.Vector
}

// empty reports whether the sector starts past the given degree.
func (s sector) empty(degree int) bool { return s.shape.degree > degree }

// lowOrder is a lower bound on the powers of ε in the sector.
func (s sector) lowOrder() int {
	low := s.order + 1
	for _, c := range s.terms {
		low = min(low, orderOf(c[0].Key))
	}
	return low
}

// length is the number of terms that a factor's series in ε needs.
func (s sector) length() int {
	if len(s.terms) == 0 {
		return 1
	}
	return s.order - s.lowOrder() + 1
}

// Order is the last power of ε to which all of j is known.
func (j Jet) Order() int {
	order := Unlimited
	for _, s := range j.sectors {
		if !s.empty(j.Degree) {
			order = min(order, s.order)
		}
	}
	return order
}

// Lowest bounds the powers of ε and the degrees in j from below.
func (j Jet) Lowest() (order, degree int) {
	order, degree = Unlimited, Unlimited
	for _, s := range j.sectors {
		degree = min(degree, s.shape.degree)
		if !s.empty(j.Degree) {
			order = min(order, s.lowOrder())
		}
	}
	return order, degree
}

// Truncate forgets the terms past the given order and degree.
func (j Jet) Truncate(order, degree int) Jet {
	return j.mapSectors(min(j.Degree, degree), func(s sector) sector {
		s.order = min(s.order, order)
		return s
	})
}

// mapSectors builds a jet of the given degree from the images of the sectors of j.
func (j Jet) mapSectors(degree int, op func(sector) sector) Jet {
	image := Jet{degree, make([]sector, len(j.sectors))}
	for i, s := range j.sectors {
		image.sectors[i] = op(s).clipped(degree)
	}
	return image
}

// clipped drops the terms of s that are past its precision or zero.
func (s sector) clipped(degree int) sector {
	if s.empty(degree) {
		s.order, s.terms = Unlimited, nil
		return s
	}
	terms := make(map[powers]sparse.Vector, len(s.terms))
	for p, c := range s.terms {
		if c = truncated(c, s.order); len(c) > 0 && p.degree() <= degree {
			terms[p] = c
		}
	}
	s.terms = terms
	return s
}

// A builder collects a jet sector by sector.
type builder struct {
	Algebra
	degree  int
	sectors []sector
	terms   []collector
}

// open returns where to add the terms of a contribution with the exponent, shape
// and order of s.
func (b *builder) open(s sector) collector {
	if s.empty(b.degree) {
		s.order = Unlimited
	}
	i := slices.IndexFunc(b.sectors, func(t sector) bool { return t.exponent.Equal(s.exponent) })
	if i < 0 {
		b.sectors, b.terms = append(b.sectors, s), append(b.terms, b.collector())
		return b.terms[len(b.terms)-1]
	}
	t := &b.sectors[i]
	t.shape = shape{min(t.shape.degree, s.shape.degree), min(t.shape.power, s.shape.power), max(t.shape.logs, s.shape.logs)}
	t.order = min(t.order, s.order)
	return b.terms[i]
}

func (b *builder) add(s sector, by uint64) {
	terms := b.open(s)
	for p, c := range s.terms {
		terms.at(p).AddMul(c, by)
	}
}

func (b *builder) jet() Jet {
	for i, s := range b.sectors {
		s.terms = b.terms[i].result()
		b.sectors[i] = s.clipped(b.degree)
	}
	return Jet{b.degree, b.sectors}
}

// A collector adds up the terms of one sector.
type collector struct {
	Algebra
	sums map[powers]*sparse.Sum
}

func (a Algebra) collector() collector { return collector{a, map[powers]*sparse.Sum{}} }

func (c collector) at(p powers) *sparse.Sum {
	if c.sums[p] == nil {
		c.sums[p] = new(sparse.NewSum(c.field()))
	}
	return c.sums[p]
}

func (c collector) result() map[powers]sparse.Vector {
	terms := make(map[powers]sparse.Vector, len(c.sums))
	for p, sum := range c.sums {
		if v := sum.Vector(); len(v) > 0 {
			terms[p] = v
		}
	}
	return terms
}
