package patch

// Laurent series in ε, by interpolation.
//
// At a dimension that is not an integer the recurrences give the analytic
// continuation with no subtraction. If f has a pole of order at most P, then ε^P·f
// is analytic, and its Taylor coefficients are nearly those of the polynomial
// through its values at ±h, ±2h, … Two errors arise. Those of the values are
// magnified by up to 1/h for each order, and ball arithmetic tracks them. That of
// the polynomial is bounded by how much it changed when the last nodes were added,
// which is the error of a polynomial that is worse by a factor near 1/h².

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/internal/scalar"
)

// mostNodesFactor limits the nodes, relative to the number first thought enough.
const mostNodesFactor = 4

// A laurent is a plan at many values of ε.
type laurent struct {
	scheme

	plan    *plan.Plan
	ladders []*ladder // one for each node
	// weights[0][j][k] is the share of node k in the coefficient j, and weights[1]
	// and weights[2] are the same without the last two and the last four nodes.
	weights [3][][]*big.Rat
	last    []errorParts // of the last estimates
}

// errorParts splits a radius by its cause, in bits relative to the whole.
type errorParts struct{ values, polynomial float64 }

func newLaurent(j job, p *plan.Plan) (*laurent, error) {
	s, err := newScheme(p, j.Options)
	if err != nil {
		return nil, err
	}
	l := &laurent{scheme: s, plan: p}
	if s.terms == 0 {
		return l, nil
	}
	return l, l.addNodes(j, s.firstCount)
}

// eachNode runs a task for some nodes in parallel, until one fails.
func eachNode(j job, name string, count int, task func(k int) error) error {
	var done atomic.Int64
	var failed atomic.Bool
	errs := make([]error, count)
	j.report(name, 0)
	j.pool.For(count, func(k int) {
		if failed.Load() {
			return
		}
		if errs[k] = task(k); errs[k] != nil {
			failed.Store(true)
		}
		j.report(name, float64(done.Add(1))/float64(count))
	})
	if k := slices.IndexFunc(errs, func(err error) bool { return err != nil }); k >= 0 {
		return errs[k]
	}
	return nil
}

func (l *laurent) addNodes(j job, count int) error {
	added := make([]*ladder, count)
	err := eachNode(j, fmt.Sprintf("trials at %d values of eps", count), count, func(k int) (err error) {
		added[k], err = newLadder(j, l.plan, l.node(len(l.ladders)+k))
		return err
	})
	if err != nil {
		return err
	}
	l.ladders = append(l.ladders, added...)
	for k := range l.weights {
		l.weights[k] = l.lagrangeWeights(len(l.ladders) - 2*k)
	}
	return nil
}

// lagrangeWeights returns the coefficients of ε^j in the Lagrange polynomials of
// the first nodes, each times ε^P at its node.
func (s scheme) lagrangeWeights(count int) [][]*big.Rat {
	weights := make([][]*big.Rat, s.terms)
	for k := range count {
		// In units of h the nodes are integers: expand ∏ (x − xᵢ)/(xₖ − xᵢ).
		top, bottom := make([]big.Int, s.terms), big.NewInt(1)
		top[0].SetInt64(1)
		for i := range count {
			if i == k {
				continue
			}
			for j := s.terms - 1; j >= 0; j-- {
				if top[j].Mul(&top[j], big.NewInt(int64(-nodeMultiple(i)))); j > 0 {
					top[j].Add(&top[j], &top[j-1])
				}
			}
			bottom.Mul(bottom, big.NewInt(int64(nodeMultiple(k)-nodeMultiple(i))))
		}
		scale := ratPower(s.node(k), s.poles)
		for j := range weights {
			weights[j] = append(weights[j], new(big.Rat).Mul(scale, new(big.Rat).SetFrac(&top[j], bottom)))
			scale.Quo(scale, s.spacing)
		}
	}
	return weights
}

func ratPower(x *big.Rat, n int) *big.Rat {
	if n < 0 {
		return ratPower(new(big.Rat).Inv(x), -n)
	}
	exponent := big.NewInt(int64(n))
	return new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), exponent, nil), new(big.Int).Exp(x.Denom(), exponent, nil))
}

func (l *laurent) estimates(j job, z *scalar.Z) ([]estimate, bool, error) {
	atNodes, confirmations := make([][]estimate, len(l.ladders)), make([]bool, len(l.ladders))
	errs := make([]error, len(l.ladders))
	j.pool.For(len(l.ladders), func(k int) {
		if errs[k] = j.cancelled(); errs[k] == nil {
			atNodes[k], confirmations[k], errs[k] = l.ladders[k].estimates(j, z)
		}
	})
	if err := errors.Join(errs...); err != nil {
		return nil, false, err
	}
	values := map[plan.Monomial][]estimate{}
	for k, atNode := range atNodes {
		for _, e := range atNode {
			if values[e.Monomial] == nil {
				values[e.Monomial] = slices.Repeat([]estimate{{size: math.Inf(-1)}}, len(atNodes))
			}
			values[e.Monomial][k] = e
		}
	}
	var estimates []estimate
	l.last = nil
	for term := range l.terms {
		for _, m := range slices.Sorted(maps.Keys(values)) {
			e, parts := l.interpolate(values[m], term)
			e.Order, e.Monomial = term-l.poles, m
			estimates, l.last = append(estimates, e), append(l.last, parts)
		}
	}
	return estimates, !slices.Contains(confirmations, false), nil
}

// interpolate returns one Taylor coefficient of ε^P·f.
func (l *laurent) interpolate(values []estimate, term int) (estimate, errorParts) {
	var prec uint
	e := estimate{size: math.Inf(-1)}
	for k, value := range values {
		if value.Value.Mid != nil {
			prec = max(prec, value.Value.Mid.Prec())
		}
		e.size = max(e.size, value.size+scalar.Log2(new(big.Float).SetRat(l.weights[0][term][k])))
		e.hidden = max(e.hidden, value.hidden)
	}
	var sums [3]ball.Real
	for dropped, weights := range l.weights {
		for k, weight := range weights[term] {
			sums[dropped] = sums[dropped].Add(values[k].Value.MulRat(weight, prec), prec)
		}
	}
	// The last change may be small by accident, so the one before also counts, at
	// no less than the factor by which it is expected to be larger.
	change := func(k int) float64 { return scalar.Log2(new(big.Float).Sub(sums[k].Mid, sums[k+1].Mid)) }
	polynomial := max(change(0), change(1)-2*spacingBits)
	e.Value = sums[0].Widen(powerOfTwo(polynomial))
	whole := scalar.Log2(e.Value.Rad)
	return e, errorParts{scalar.Log2(sums[0].Rad) - whole, polynomial - whole}
}

func (l *laurent) improve(j job, shortfalls []float64) error {
	// Each cause gets half of the radius. The polynomial is to blame only where it
	// changes by more than the errors of the values explain.
	valueBits, polynomialBits := math.Inf(-1), math.Inf(-1)
	for k, parts := range l.last {
		valueBits = max(valueBits, shortfalls[k]+parts.values+1)
		if parts.polynomial > parts.values {
			polynomialBits = max(polynomialBits, shortfalls[k]+parts.polynomial+1)
		}
	}
	order := 0
	for _, node := range l.ladders {
		order = max(order, node.fine.order)
		if valueBits > 0 || node.coarse == nil || !node.coarse.trusted() {
			order = max(order, node.orderGaining(valueBits))
		}
	}
	if polynomialBits > 0 {
		if len(l.ladders) > mostNodesFactor*l.firstCount {
			return graph.OutOfReachf("the interpolation in eps does not converge with %d values", len(l.ladders))
		}
		if err := l.addNodes(j, min(nodesGaining(polynomialBits), len(l.ladders))); err != nil {
			return err
		}
	}
	if err := j.admitOrder(l.plan, order, l.ladders[0].memoryOfMany(order, len(l.ladders), j.Threads)); err != nil {
		return err
	}
	name := fmt.Sprintf("series of order %d at %d values of eps", order, len(l.ladders))
	return eachNode(j, name, len(l.ladders), func(k int) error { return l.ladders[k].reach(j.silent(), order) })
}
