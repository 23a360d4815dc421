package local

// A coefficient is a sparse vector whose keys hold, from the top, the power of ε,
// the power of L and the key of a constant.

import (
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
	"github.com/feynperiod/feynperiod/symbolic/internal/pure"
	"github.com/feynperiod/feynperiod/symbolic/internal/regulator"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
)

const (
	logBits    = 12
	orderShift = pure.KeyBits + logBits
	orderBias  = 1 << 16
)

func key(order, logs int, constant uint64) uint64 {
	return uint64(order+orderBias)<<orderShift | uint64(logs)*pure.OneLog | constant
}

func orderOf(key uint64) int { return int(key>>orderShift) - orderBias }
func logsOf(key uint64) int  { return int(key >> pure.KeyBits & (1<<logBits - 1)) }

func truncated(c sparse.Vector, order int) sparse.Vector {
	if order >= orderBias {
		return c
	}
	known, _ := c.Split(key(order+1, 0, 0))
	return known
}

// addProduct adds c times a series, up to the given order.
func addProduct(f modp.Field, sum *sparse.Sum, c sparse.Vector, series regulator.Series, order int) {
	for i, factor := range series.Coefficients {
		if factor == 0 {
			continue
		}
		shift := series.Low + i
		for _, e := range truncated(c, order-shift) {
			sum.Add(e.Key+uint64(shift)<<orderShift, f.Mul(factor, e.Value))
		}
	}
}

// addLogDerivative adds by·dc/dL.
func addLogDerivative(f modp.Field, sum *sparse.Sum, c sparse.Vector, by uint64) {
	for _, e := range c {
		if logs := logsOf(e.Key); logs > 0 {
			sum.Add(e.Key-pure.OneLog, f.Mul(f.Mul(by, e.Value), uint64(logs)))
		}
	}
}

// An operator is the family σ + n + d/dL for integers n: what y·∂/∂y does to the
// coefficient of yⁿ in the sector σ. With plain set it is just σ + n.
type operator struct {
	field modp.Field
	small regulator.Series
	plain bool
	// Results are cut at order, for which series of this length suffice.
	order, length int
}

// newOperator prepares to act on the terms of s, after they have lost up to the
// given number of orders.
func (a Algebra) newOperator(sigma eps.Rational, s sector, loss int) operator {
	length := s.length() + loss
	return operator{field: a.field(), small: regulator.Expand(a.field(), sigma, length), order: s.order, length: length}
}

func (o operator) apply(c sparse.Vector, n int) sparse.Vector {
	sum := sparse.NewSum(o.field)
	sum.AddMul(c, o.field.Int(n))
	addProduct(o.field, &sum, c, o.small, o.order)
	if !o.plain {
		addLogDerivative(o.field, &sum, c, 1)
	}
	return sum.Vector()
}

// solve undoes apply. Where σ + n is exactly zero it integrates in L.
func (o operator) solve(c sparse.Vector, n int) sparse.Vector {
	f, sum := o.field, sparse.NewSum(o.field)
	divisor := regulator.Shift(f, o.small, n, o.length)
	if divisor.IsZero() {
		for _, e := range c {
			sum.Add(e.Key+pure.OneLog, f.Mul(e.Value, f.Frac(1, logsOf(e.Key)+1)))
		}
		return sum.Vector()
	}
	inverse, step := regulator.Invert(f, divisor), sparse.NewSum(f)
	for len(c) > 0 {
		addProduct(f, &step, c, inverse, o.order)
		c = step.Vector()
		sum.AddMul(c, 1)
		if o.plain {
			break
		}
		addLogDerivative(f, &step, c, f.Int(-1))
		c = step.Vector()
	}
	return sum.Vector()
}
