package relations

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

const (
	// maxDeformed bounds the vertices of a graph whose slopes are changed.
	maxDeformed = 9
	// maxTerms bounds the terms of an approximation, and so the work of the engines.
	maxTerms = 2000
	// directDegree is the highest at which the poles are first left in place.
	directDegree = 2
)

var errOrder = errors.New("graphs with other slopes in eps do not reach this order; a lower --order may work")

// Deforms reports whether g is a period with ε whose slopes can be changed.
func Deforms(g completed.Graph) bool {
	return g.Len() <= maxDeformed && g.IsPeriod() && g.Dim.Regulated() && g.Dim.Even() && g.Linear() && !g.Fractional()
}

type approximator struct {
	ctx         context.Context
	work, limit int
	progress    func(fraction float64)
	known       map[string][]Term // by order and graph
}

func newApproximator(ctx context.Context, limit int, progress func(fraction float64)) *approximator {
	return &approximator{ctx: ctx, limit: limit, progress: progress, known: map[string][]Term{}}
}

// Approximate searches for a combination that equals a period through the given order in ε.
// limit bounds the work, as for [Store.Solve].
func Approximate(ctx context.Context, g completed.Graph, order, limit int, progress func(fraction float64)) (*Combination, error) {
	terms, err := newApproximator(ctx, limit, progress).period(g, order)
	return &Combination{Terms: terms}, err
}

func (a *approximator) period(g completed.Graph, order int) (terms []Term, err error) {
	if g.Kernel() == 0 {
		return []Term{{Coefficient: eps.Int(1), Factors: []completed.Graph{g}}}, nil
	}
	key := fmt.Sprint(order, " ", g.Key())
	if terms, ok := a.known[key]; ok {
		return terms, nil
	}
	d, ok := newDeformer(a, g)
	if !ok {
		return nil, errors.New("the completion has a divergence that eps does not regulate, or too many")
	}
	if terms, err = a.interpolated(d, order); err == nil {
		a.known[key] = terms
	}
	return terms, err
}

// choose tries the ways to interpolate that take few graphs first, each with a part of the work.
func (a *approximator) choose(d *deformer, order int) ([]pole, []sample, error) {
	within := func(share int) int { return min(a.limit, a.work+a.limit/share) }
	if degree := order + mostNested(d.divergent); degree <= directDegree {
		if samples, err := d.interpolation(d.divergent, degree, within(40)); err == nil {
			return nil, samples, nil
		}
	}
	poles, left := d.subtractable()
	if len(poles) > 0 {
		d.symmetries = d.symmetries[:1] // The shifts break them.
		if samples, err := d.interpolation(d.divergent, order+mostNested(left), within(10)); err == nil {
			return poles, samples, nil
		}
	}
	samples, err := d.interpolation(left, order+mostNested(left), within(2))
	return poles, samples, err
}

// interpolated writes Q at 0 in terms of Q at other points, and solves that for P at 0.
func (a *approximator) interpolated(d *deformer, order int) ([]Term, error) {
	poles, samples, err := a.choose(d, order)
	if err != nil {
		return nil, err
	}
	var terms []Term
	for i, family := range families(poles) {
		points := samples
		if i > 0 {
			points = append(slices.Clip(samples), sample{weight: big.NewRat(-1, 1)})
		}
		for _, s := range points {
			residue := d.residue(family, s.point)
			residue.Coefficient = residue.Coefficient.Mul(eps.Const(s.weight))
			more, err := a.product(residue, order)
			if terms = append(terms, more...); err != nil {
				return nil, err
			}
		}
		if terms = a.collected(terms); len(terms) > maxTerms {
			return nil, errOrder
		}
	}
	return terms, nil
}

// product multiplies out the approximations of the factors of a term. Each must make up
// for the poles of the others.
func (a *approximator) product(term Term, order int) ([]Term, error) {
	poles := make([]int, len(term.Factors))
	order += term.Residues
	for i, factor := range term.Factors {
		poles[i] = mostNested(divergentSets(factor))
		order += poles[i]
	}
	terms := []Term{{Coefficient: term.Coefficient, Residues: term.Residues}}
	for i, factor := range term.Factors {
		sum, err := a.period(factor, order-poles[i])
		if err != nil || len(sum)*len(terms) > maxTerms {
			return nil, cmp.Or(err, errOrder)
		}
		var longer []Term
		for _, s := range terms {
			for _, t := range sum {
				longer = append(longer, Term{s.Coefficient.Mul(t.Coefficient), s.Residues + t.Residues, slices.Concat(s.Factors, t.Factors)})
			}
		}
		terms = longer
	}
	return terms, nil
}

// collected adds up the terms that have the same factors.
func (a *approximator) collected(terms []Term) (sum []Term) {
	position := map[string]int{}
	a.work += 10 * len(terms)
	for _, t := range terms {
		keys := make([]string, len(t.Factors))
		for i, factor := range t.Factors {
			keys[i] = factor.Key()
		}
		slices.Sort(keys)
		key := fmt.Sprintf("%d%q", t.Residues, keys)
		if i, ok := position[key]; ok {
			sum[i].Coefficient = sum[i].Coefficient.Add(t.Coefficient)
		} else {
			position[key], sum = len(sum), append(sum, t)
		}
	}
	return slices.DeleteFunc(sum, func(t Term) bool { return t.Coefficient.IsZero() })
}
