// Package ring convolves graphical functions:
//
//	(f * g)(z) = Γ(λ) ∫ f(x) g(z/x) d^Dx/(π^(D/2) |x|^D).
//
// Write z = exp(τ + iθ), n' = n + λ, and f = Σ fₙ(τ)·Cₙ(cos θ) in the Gegenbauer
// polynomials of index λ. The transform f̂(n,ν) = 2/n' ∫ exp(−ντ)·fₙ(τ) dτ turns a
// convolution into a product, and
//
//	F(z) = Σ n'/2 · Cₙ(cos θ)·Fₙ(τ),   Fₙ(τ) = ∫ exp(ντ)·F̂(n,ν) dν/2πi.
//
// The integral for f̂ is bent through τ = −iπ/4. Its two far ends then come from the
// patches at 0 and ∞ (far.go), and the jump across the cut near τ = 0 from the
// singular terms at z = 1 (near.go). Those terms alone also give f̂ at large n or ν,
// as an asymptotic series (singular.go).
//
// The sum over n converges only like a power where |z| = 1. But the asymptotic series
// of F̂ defines a model, a function that has the same high modes as F and a closed
// sum over them (model.go). So F is its model plus the excess of a few low modes,
// which are integrated numerically (contour.go). The excess must have died out at
// the last of them. That compares the patches at 0 and ∞ with the one at 1, through
// every step of the computation, and is the measure of the error.
//
// All terms are continued analytically. A logarithm is a derivative by an exponent
// (jet.go), and a pole in ν on the wrong side adds its residue (poles.go).
package ring

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/internal/scalar"
	"github.com/feynperiod/feynperiod/numeric/internal/workers"
)

// ErrResonance reports exponents at which two parts of the sum have poles that cancel.
var ErrResonance = errors.New("its singularities at z = 1 add up to an exponent at which the method breaks down")

// checkedModes is how many of the last modes stand for the error of all.
const checkedModes = 3

// A Convolution is that of some functions at one order. It is not safe for
// concurrent use.
type Convolution struct {
	layout

	factors  []*factor
	shift    *big.Rat // the contour crosses the real axis near ν = shift
	high     []*highModes
	model    []modelTerm
	rule     rule
	contours map[int][]*path // by the sign of τ
	check    scalar.Check
	size     float64 // of the modes where |z| is near 1
}

// A factor is the transform of one function.
type factor struct {
	far   []*farTerm
	near  []*nearTerm
	power int // how often it occurs
}

// A Link is a function, which is not zero, and how often it occurs in a ring.
type Link struct {
	scalar.Function
	Count int
}

// New prepares a convolution. The series of its functions have the order [SeriesOrder]
// for the given one.
func New(al scalar.Algebra, lambda *big.Rat, order int, functions []Link) (*Convolution, error) {
	c := &Convolution{layout: newLayout(lambda, order), contours: map[int][]*path{}, check: scalar.Flawless()}
	w := c.on(al.Pool)
	atOne := c.expandFar(w, al, functions)
	if al.Pool.Stopped() || !c.separatePoles() {
		c.factors, c.check.Defect = nil, 0
		return c, nil
	}
	for _, f := range c.factors {
		w.pool.For(len(f.far), func(k int) { w.prepareFar(f.far[k], c.shift) })
	}
	product := c.expandNear(w, atOne, functions)
	for _, term := range product {
		if twice := times(2, term.a); twice.IsInt() && twice.Cmp(integer(1)) <= 0 {
			return nil, ErrResonance
		}
	}
	c.high, c.model = make([]*highModes, len(product)), make([]modelTerm, len(product))
	w.each(len(product), func(k int) {
		c.high[k], c.model[k] = w.inInversePowers(product[k]), w.newModelTerm(product[k])
	})
	c.rule = w.newRule()
	return c, nil
}

// expandFar makes the far terms, and returns the expansions at 1 of each function.
func (c *Convolution) expandFar(w *workspace, al scalar.Algebra, functions []Link) [][]scalar.Expansion {
	var tasks []func()
	atOne := make([][]scalar.Expansion, len(functions))
	for i, f := range functions {
		zero, one, infinity := al.Expansions(f.Function)
		far := make([]*farTerm, len(zero)+len(infinity))
		for k, e := range slices.Concat(zero, infinity) {
			side := fromZero
			if k >= len(zero) {
				side = fromInfinity
			}
			tasks = append(tasks, func() { far[k] = w.newFarTerm(e, side, f.Size()) })
		}
		c.factors, atOne[i] = append(c.factors, &factor{far: far, power: f.Count}), one
	}
	w.each(len(tasks), func(k int) { tasks[k]() })
	return atOne
}

// expandNear makes the near terms, and returns the asymptotic series of the product.
func (c *Convolution) expandNear(w *workspace, atOne [][]scalar.Expansion, functions []Link) []asymptotic {
	type task struct {
		function  int
		expansion scalar.Expansion
		series    asymptotic
		near      *nearTerm
		dropped   float64
	}
	var tasks []*task
	for i, expansions := range atOne {
		for _, e := range expansions {
			if singular(e) {
				tasks = append(tasks, &task{function: i, expansion: e})
			}
		}
	}
	w.each(len(tasks), func(k int) {
		t := tasks[k]
		t.series, t.dropped = w.newAsymptotic(t.expansion, c.shift)
		t.near = w.newNearTerm(t.series)
	})
	if w.pool.Stopped() {
		return nil
	}
	series := make([][]asymptotic, len(functions))
	for _, t := range tasks {
		f := c.factors[t.function]
		f.near, series[t.function] = append(f.near, t.near), append(series[t.function], t.series)
		c.check.Residue = max(c.check.Residue, t.dropped-functions[t.function].Size())
	}
	for i, f := range functions {
		series = append(series, slices.Repeat(series[i:i+1], f.Count-1)...)
	}
	return w.multiply(series)
}

// AtOne returns the value at z = 1, which is a period.
func (c *Convolution) AtOne(pool *workers.Pool) (scalar.Function, scalar.Check) {
	sum := c.sum(c.on(pool), c.unitPoint())
	check := c.check.Worst(scalar.Check{Defect: sum.defect, Residue: sum.residue - sum.size})
	return scalar.SizedConstant(sum.value, sum.size), check
}

// Check measures the accuracy of the function. It must come before [Convolution.At].
func (c *Convolution) Check(pool *workers.Pool) (scalar.Check, error) {
	// The high modes fall like |z|^−n, so they show their errors only near |z| = 1.
	p, err := c.locate(scalar.Z{Re: big.NewRat(1, int64(c.modes)), Im: big.NewRat(int64(c.modes)+1, int64(c.modes))})
	if err != nil {
		return c.check, err
	}
	sum := c.sum(c.on(pool), p)
	c.size = sum.size
	return c.check.Worst(scalar.Check{Defect: sum.defect, Residue: math.Inf(-1)}), nil
}

// At returns the value at a z other than 0 and 1.
func (c *Convolution) At(pool *workers.Pool, z scalar.Z) (scalar.Sample, error) {
	p, err := c.locate(z)
	if err != nil {
		return scalar.Sample{}, err
	}
	sum := c.sum(c.on(pool), p)
	if c.factors == nil {
		return scalar.Sample{Value: sum.value, Tail: math.Inf(-1)}, nil
	}
	front := c.exp(c.float().Mul(p.tau, c.rat(c.shift)))
	// The errors of the quadrature do not fall with the function, away from |z| = 1.
	size := max(sum.size, c.size) + scalar.Log2(front)
	return scalar.Sample{Value: front.Mul(front, sum.value), Size: size, Tail: math.Inf(-1)}, nil
}

// A total is a value of the convolution, without the factor |z|^shift.
type total struct {
	value   *big.Float
	size    float64 // of its terms
	defect  float64 // the relative excess of the last modes
	residue float64 // the size of a term whose integral diverges
}

// sum adds the excess of the low modes to the model.
func (c *Convolution) sum(w *workspace, p point) total {
	if c.factors == nil || w.pool.Stopped() {
		return total{value: c.float()}
	}
	modes, sizes := c.lowModes(w, p.tau)
	model := w.sumModel(c.model, c.rule, p)
	t := total{value: model.whole, size: model.size, residue: model.residue}
	lastExcess, lastSize := math.Inf(-1), math.Inf(-1)
	weights, bounds := c.modeWeights(p.cosine), c.modeWeights(big.NewFloat(1))
	for n, mode := range modes {
		excess := c.float().Sub(mode, model.modes[n])
		if n >= c.modes-checkedModes {
			lastExcess, lastSize = max(lastExcess, scalar.Log2(excess)), max(lastSize, scalar.Log2(mode))
		}
		t.value.Add(t.value, excess.Mul(excess, weights[n]))
		t.size = max(t.size, sizes[n]+scalar.Log2(bounds[n]))
	}
	t.size = max(t.size, scalar.Log2(t.value))
	if len(c.model) == 0 {
		lastSize = t.size // a factor is a polynomial, so the high modes vanish
	}
	if t.defect = lastExcess - lastSize; !(t.defect < 0) { // also if both vanish
		t.defect = 0
	}
	return t
}

// modeWeights returns n'/2 · Cₙ(cos θ).
func (l layout) modeWeights(cosine *big.Float) []*big.Float {
	weights := make([]*big.Float, l.modes)
	before, last := l.float(), l.rat(integer(1))
	for n := range weights {
		shifted := plus(l.lambda, n)
		weights[n] = l.float().Mul(last, l.rat(half(shifted)))
		next := l.float().Mul(last, cosine)
		next.Mul(next, l.rat(times(2, shifted)))
		next.Sub(next, before.Mul(before, l.rat(plus(times(2, l.lambda), n-1))))
		before, last = last, next.Quo(next, big.NewFloat(float64(n+1)))
	}
	return weights
}
