package crosscheck

// In an integer dimension the structures of high spin are linearly dependent:
// the Gram determinant of D+1 vectors vanishes. Two results can then be the same
// tensor with different coefficients. Where that can happen and the coefficients
// differ, both tensors are contracted with explicit vectors in D dimensions.

import (
	"math/big"
	"math/rand/v2"

	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/numeric/ball"
)

// contractions is the number of choices of vectors. A tensor that is not zero
// vanishes on one choice with a probability below 2⁻²⁰.
const contractions = 4

// reconcileDependentTensors takes over the exact coefficients at each point at
// which they differ from the numerical ones but give the same tensor.
func (j *job) reconcileDependentTensors(f *findings) {
	dim, isInteger := j.construction.Dim.Integer()
	externalVectors := max(len(j.graph.External)-1, 0)
	leastDependentSpin := 2 * (dim + 1 - externalVectors)
	if !isInteger || j.construction.Dim.Regulated() || len(j.construction.Plan.Indices) < leastDependentSpin {
		return
	}
	reconciled := false
	for i := range f.values {
		var z Point
		if j.isFunction() {
			z = j.Points[i]
		}
		if !tablesAgree(f.values[i], f.expected[i], j.Digits) && sameTensor(f.values[i], f.expected[i], dim, z, j.Digits) {
			f.values[i], reconciled = f.expected[i], true
		}
	}
	if reconciled {
		j.notef("The structures are linearly dependent in D = %d. The results were compared as tensors, "+
			"relative to their largest term; the coefficients shown are one choice.", dim)
	}
}

func tablesAgree(x, y table, digits int) bool {
	scale := x.scale()
	for _, key := range keysOf(x, y) {
		if judge(x[key], y[key], scale, digits) != agree {
			return false
		}
	}
	return true
}

// sameTensor reports whether x − y vanishes as a tensor in dim dimensions, to
// the given digits of its largest term.
func sameTensor(x, y table, dim int, z Point, digits int) bool {
	random := rand.New(rand.NewPCG(uint64(dim), uint64(len(x))))
	precision := ball.Bits(digits) + 64
	// With no term in y to set the scale, any x that is small beside 1 would pass.
	reference := y
	if len(y.significant(digits)) == 0 {
		reference = x
	}
	for range contractions {
		vectors := randomVectors(random, dim, z)
		summands, sums := table{}, map[int]ball.Real{}
		for _, key := range keysOf(x, y) {
			factor := vectors.monomial(key.monomial)
			summands[key] = reference[key].MulRat(factor, precision)
			sums[key.order] = sums[key.order].Add(x[key].Sub(y[key], precision).MulRat(factor, precision), precision)
		}
		for _, sum := range sums {
			if ball.Log10(sum.AbsUpper()) > summands.scale()-float64(digits-1) {
				return false
			}
		}
	}
	return true
}

// vectors has the components of the vector of each slot, and of z1 and z2.
type vectors map[plan.Slot][]*big.Rat

func randomVectors(random *rand.Rand, dim int, z Point) vectors {
	re, im := z.parts()
	v := vectors{plan.Z1: {big.NewRat(1, 1)}, plan.Z2: {re, im}}
	for slot := range plan.Z1 {
		for range dim {
			v[slot] = append(v[slot], big.NewRat(random.Int64N(1<<32)-1<<31, 1<<31))
		}
	}
	return v
}

func (v vectors) monomial(m plan.Monomial) *big.Rat {
	product := big.NewRat(1, 1)
	for _, pair := range m.Pairs() {
		dot := new(big.Rat)
		for i, component := range v[pair.B] { // The external vectors omit their zeros.
			dot.Add(dot, new(big.Rat).Mul(v[pair.A][i], component))
		}
		product.Mul(product, dot)
	}
	return product
}
