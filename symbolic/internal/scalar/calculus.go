package scalar

import (
	"github.com/feynperiod/feynperiod/symbolic/internal/pure"
	"github.com/feynperiod/feynperiod/symbolic/internal/rational"
)

// The derivatives by z and by zb of the five letters, as signed inverse factors.
type letterDerivative struct {
	letter  pure.Letter
	sign    int
	factors rational.Factors
}

var (
	byZ = [3]letterDerivative{
		{pure.Zero, 1, rational.Factors{Z: -1}},
		{pure.One, 1, rational.Factors{ZMinusOne: -1}},
		{pure.Diagonal, 1, rational.Factors{Difference: -1}},
	}
	byBar = [3]letterDerivative{
		{pure.ZeroBar, 1, rational.Factors{Bar: -1}},
		{pure.OneBar, 1, rational.Factors{BarMinusOne: -1}},
		{pure.Diagonal, -1, rational.Factors{Difference: -1}},
	}
)

// addElementDerivative adds sign·r times the derivative of one element.
func (a Algebra) addElementDerivative(sum Sum, sign int, r rational.Function, key uint64, by [3]letterDerivative) {
	if r.IsZero() {
		return
	}
	for _, d := range by {
		v := a.Space.Derivative(key, d.letter)
		if len(v) == 0 {
			continue
		}
		quotient, c := a.Ring.Times(r, d.factors), a.Ring.Int(sign*d.sign)
		for _, e := range v {
			sum.AddTerm(e.Key, quotient, a.Ring.Mul(c, e.Value))
		}
	}
}

func (a Algebra) derive(f Function, coefficient func(rational.Function) rational.Function, by [3]letterDerivative) Function {
	sum := a.NewSum()
	for _, t := range f {
		if a.Space.Err() != nil {
			return nil
		}
		sum.AddTerm(t.Key, coefficient(t.Coefficient), 1)
		a.addElementDerivative(sum, 1, t.Coefficient, t.Key, by)
	}
	return sum.Function()
}

// derivative returns ∂f/∂z.
func (a Algebra) derivative(f Function) Function { return a.derive(f, a.Ring.Derivative, byZ) }

// barDerivative returns ∂f/∂zb.
func (a Algebra) barDerivative(f Function) Function { return a.derive(f, a.Ring.BarDerivative, byBar) }

// Deltas returns the paper's δ_k f = (z^k ∂z − zb^k ∂zb) f/(z−zb) for k = 0 to count−1.
func (a Algebra) Deltas(f Function, count int) []Function {
	d, bar := a.derivative(f), a.barDerivative(f)
	deltas := make([]Function, count)
	for k := range deltas {
		if k > 0 {
			d, bar = a.Times(d, rational.Factors{Z: 1}), a.Times(bar, rational.Factors{Bar: 1})
		}
		deltas[k] = a.Times(a.AddMul(d, bar, a.Ring.Int(-1)), rational.Factors{Difference: -1})
	}
	return deltas
}

// descend visits the terms of f a weight at a time, from the top. The visitor may
// add terms of lower weight to pending.
func (a Algebra) descend(f Function, visit func(terms Function, pending Sum)) {
	if len(f) == 0 {
		return
	}
	pending := a.NewSum()
	pending.AddMul(f, 1)
	for weight := pure.Weight(f[len(f)-1].Key); weight >= 0 && a.Space.Err() == nil; weight-- {
		visit(pending.takeFrom(pure.Key(weight, 0)), pending)
	}
}

// integrate returns a single-valued primitive in z of a function that is regular
// on the real axis. Integration by parts leaves simple poles, whose primitives
// are pure.
func (a Algebra) integrate(f Function) Function {
	primitive := a.NewSum()
	a.descend(f, func(terms Function, pending Sum) {
		var simplePoles Function
		for _, t := range terms {
			byParts, residues := a.Ring.Integrate(t.Coefficient)
			primitive.AddTerm(t.Key, byParts, 1)
			a.addElementDerivative(pending, -1, byParts, t.Key, byZ)
			for i, residue := range residues {
				if !residue.IsZero() {
					simplePoles = append(simplePoles, Term{pure.LetterKey(t.Key, byZ[i].letter), rational.OfBar(residue)})
				}
			}
		}
		for _, p := range a.Pieces(simplePoles) {
			primitive.AddVector(p.Coefficient, a.Space.PrimitiveOf(p.Vector))
		}
	})
	return primitive.Function()
}

// OnAxis returns the limit z → zb of a function that is regular there, though its
// terms need not be. The coefficients of the result depend on zb alone. It is
// not a normal form, since different elements may agree on the axis.
func (a Algebra) OnAxis(f Function) Function {
	limit := a.NewSum()
	a.descend(f, func(terms Function, pending Sum) {
		for _, t := range terms {
			regular, lowered := a.Ring.Axis(t.Coefficient)
			limit.AddTerm(t.Key, rational.OfBar(regular), 1)
			a.addElementDerivative(pending, 1, lowered, t.Key, byZ)
		}
	})
	return limit.Function()
}
