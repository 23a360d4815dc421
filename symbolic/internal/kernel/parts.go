package kernel

// The integral of rational functions times pure ones over one variable. Partial
// fractions and integration by parts leave the operations of definite.go, with
// coefficients that are free of x. The boundary terms are the constant terms of the
// expansions at 0 and ∞, which is right for the sum, which converges apart from the poles of
// poles.go.

import (
	"github.com/feynperiod/feynperiod/symbolic/internal/iterated"
	"github.com/feynperiod/feynperiod/symbolic/internal/motivic"
	"github.com/feynperiod/feynperiod/symbolic/internal/poly"
	"github.com/feynperiod/feynperiod/symbolic/internal/pure"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
)

// A task says what is still to be done with a pure function F:
//
//   - for op = J_l, to integrate F·(x − ρ_l)ⁿ, where n ≥ 0 only for the letter x;
//   - at an end, to take the coefficient of tⁿ·log(t)^logs/logs! in F, for t = x or 1/x.
type task struct {
	op      operation
	n, logs int
}

// A reduction holds the tasks of one integrand by the weight of F, and the operations
// that they leave by the weight of the result.
type reduction struct {
	*fibre
	tasks    []task
	labels   map[task]int
	pending  [motivic.MaxWeight + 1]poly.Sum
	finished [motivic.MaxWeight + 2]poly.Sum
}

func (f *fibre) newReduction() *reduction { return &reduction{fibre: f, labels: map[task]int{}} }

// addPiece files the integral of a piece of one weight, or (−∂/∂x)ⁿ of it at x = 0.
func (r *reduction) addPiece(p poly.Piece) {
	if r.derivative == 0 {
		r.partialFractions(p.Fraction, func(l poly.Letter, n int, c poly.Product) { r.add(c, task{op: integralOver(l), n: n}, p.Vector) })
		return
	}
	for n := 1; n <= r.derivative; n++ {
		p.Fraction = r.Scaled(p.Fraction, -n, 1)
	}
	r.laurent(p.Fraction, poly.Letter(r.x), r.derivative, func(n int, c poly.Product) {
		r.add(c, task{op: atZero, n: r.derivative - n}, p.Vector)
	})
}

// finish carries out all tasks, and returns their sum in the space r.to.
func (r *reduction) finish() (integral []poly.Piece) {
	for weight := motivic.MaxWeight; weight >= 0; weight-- {
		for _, p := range r.Independent(&r.pending[weight]) {
			for label, v := range iterated.Tagged[int](p.Vector) {
				if t := r.tasks[label]; t.op >= firstIntegral {
					r.byParts(p.Fraction, poly.Letter(t.op-firstIntegral), t.n, v)
				} else {
					r.expand(p.Fraction, t, v)
				}
			}
		}
	}
	for weight := range r.finished {
		pieces := r.Independent(&r.finished[weight])
		for i, p := range pieces {
			pieces[i].Vector = r.images.Apply(p.Vector)
		}
		integral = append(integral, r.Shortest(pieces)...)
	}
	return integral
}

// add files c times a task for v.
func (r *reduction) add(c poly.Product, t task, v sparse.Vector) {
	if len(v) == 0 || r.Err() != nil {
		return
	}
	weight := pure.Weight(v[0].Key)
	switch t {
	case task{op: atZero}, task{op: atInfinity}:
		r.Accumulate(&r.finished[weight], c, iterated.Tag(t.op), v)
	case task{op: t.op, n: -1}:
		r.Accumulate(&r.finished[weight+1], c, iterated.Tag(t.op), v)
	default:
		if _, known := r.labels[t]; !known {
			r.labels[t], r.tasks = len(r.tasks), append(r.tasks, t)
		}
		r.Accumulate(&r.pending[weight], c, iterated.Tag(r.labels[t]), v)
	}
}

// byParts integrates c·(x − ρ_l)ⁿ·v, for n ≠ −1.
func (r *reduction) byParts(c poly.Product, l poly.Letter, n int, v sparse.Vector) {
	n++
	c = r.Scaled(c, -1, n) // minus the primitive
	switch {
	case n > 0:
		r.expand(r.Scaled(c, -1, 1), task{op: atInfinity, n: n}, v)
	case l == poly.Letter(r.x):
		r.expand(c, task{op: atZero, n: -n}, v)
	default:
		r.add(r.TimesPower(c, r.gap(poly.Letter(r.x), l), n), task{op: atZero}, v)
	}
	for m, derivative := range r.from.Derivatives(v) {
		switch {
		case m == l:
			r.add(c, task{op: integralOver(l), n: n - 1}, derivative)
		case r.line(m) != nil:
			// yⁿ/(y − g) is gⁿ/(y − g) and a finite geometric series in y = x − ρ_l.
			g := r.gap(m, l)
			r.add(r.TimesPower(c, g, n), task{op: integralOver(m), n: -1}, derivative)
			for k := min(n, 0); k < max(n, 0); k++ {
				r.add(r.TimesPower(r.Scaled(c, n, max(n, -n)), g, n-1-k), task{op: integralOver(l), n: k}, derivative)
			}
		}
	}
}

// expand takes a coefficient of v at an end from those of t·dv/dt.
func (r *reduction) expand(c poly.Product, t task, v sparse.Vector) {
	// On tⁿ times a polynomial in log t, the operator t·d/dt is n plus a shift.
	var factors []poly.Product
	if t.n == 0 {
		factors, t.logs = []poly.Product{c}, t.logs-1
	}
	for logs := t.logs; t.n > 0 && logs < pure.Weight(v[0].Key); logs++ {
		factors, c = append(factors, r.Scaled(c, 1, t.n)), r.Scaled(c, -1, t.n)
	}
	for m, derivative := range r.from.Derivatives(v) {
		for k, coefficient := range r.logDerivative(m, t.op, t.n) {
			for _, term := range coefficient {
				for i, c := range factors {
					r.add(r.TimesPower(c, term, 1), task{t.op, t.n - k, t.logs + i}, derivative)
				}
			}
		}
	}
}
