package kernel

// The parametric integrand. With V internal vertices, the powers a, and M = Σa − V·D/2,
//
//	∫ ∏ d^Dx/π^(D/2) ∏ |x−y|^(−2a) = Γ(M)/∏Γ(a) ∫ ∏ α^(a−1) Ψ^(M−D/2) Φ^(−M),
//
// where one parameter α is not integrated (Golz, Panzer and Schnetz, arXiv:1509.07296).
// Without ε this is written as Γ(D/2)·(Φ + γΨ)^(−D/2), with γ as one more edge of the
// power D/2 − M. A period has Γ(D/2)·Ψ^(−D/2).
//
// For an edge of the power −n, the integral is (−∂/∂α)ⁿ at α = 0. That raises the poles,
// so without ε it is left to the search, which takes it when few variables are left.

import (
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/symbolic/internal/iterated"
	"github.com/feynperiod/feynperiod/symbolic/internal/laurent"
	"github.com/feynperiod/feynperiod/symbolic/internal/poly"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
)

// An integrand is gammas · numerator · ∏ base^exponent. The numerator may hold
// ε, as the variable after the edges.
type integrand struct {
	*poly.Ring
	frame
	gammas    laurent.GammaProduct
	numerator poly.Polynomial
	graphs    []power
	// taken counts the first edges, whose derivatives are in the numerator.
	taken       int
	divergences []divergence
	// depth is the order of the pole that the divergences are expected to give.
	depth int
}

type power struct {
	base     poly.Polynomial
	exponent eps.Rational
}

func newIntegrand(r *poly.Ring, f frame) *integrand {
	in := &integrand{Ring: r, frame: f, numerator: poly.Polynomial{{Value: 1}}}
	half := f.lambda.Add(eps.Int(1))
	gammas := []plan.GammaFactor{{Argument: half, Exponent: 1}, {Argument: f.lambda, Exponent: len(f.names) - max(f.fixed, 2)}}
	switch psi, phi := f.forests(r); {
	case f.fixed == 1:
		in.graphs = []power{{psi, half.Neg()}}
	case f.regulated:
		in.graphs, gammas[0].Argument = []power{{psi, f.degree.Sub(half)}, {phi, f.degree.Neg()}}, f.degree
	default:
		if x := slices.IndexFunc(f.edges, func(e edge) bool { return e.To == 0 }); x >= 0 {
			phi = r.AddMul(phi, psi, poly.Term{Monomial: poly.Power(x, 1), Value: 1})
		}
		in.graphs = []power{{phi, half.Neg()}}
	}
	for x, e := range f.edges {
		if e.derivative() == 0 {
			gammas = append(gammas, plan.GammaFactor{Argument: e.Power, Exponent: -1})
		} else if f.regulated {
			in.differentiate(x)
		}
	}
	var err error
	in.gammas, err = laurent.NewGammaProduct(gammas, eps.Rational{})
	if err != nil || slices.ContainsFunc(in.graphs, func(g power) bool { return len(g.base) == 0 }) {
		r.Fail(errDivergent)
	} else if f.regulated {
		in.findDivergences()
	}
	return in
}

var errDivergent = graph.OutOfReachf("its parametric integral has a divergence that nothing regulates")

// differentiate applies (−∂/∂x)ⁿ at x = 0 to the numerator times the powers of Ψ and Φ.
func (in *integrand) differentiate(x int) {
	for range in.edges[x].derivative() {
		derivative, product := in.Derivative(in.numerator, x), in.numerator
		for i, g := range in.graphs {
			inner := in.Mul(product, in.Derivative(g.base, x))
			derivative = in.AddMul(in.Mul(derivative, g.base), inner, poly.Term{Value: in.Field.Int(exponent(g.exponent).Integer)})
			derivative = in.AddMul(derivative, inner, poly.Term{Monomial: poly.Power(len(in.edges), 1), Value: in.slope(g.exponent)})
			in.graphs[i].exponent, product = g.exponent.Sub(eps.Int(1)), in.Mul(product, g.base)
		}
		in.numerator = in.Sub(nil, derivative)
	}
	in.numerator, in.taken = in.numerator.Coefficients(x)[0], in.taken+1
	for i, g := range in.graphs {
		in.graphs[i].base = g.base.Coefficients(x)[0]
	}
}

// slope returns the coefficient of ε in an exponent, which is linear.
func (in *integrand) slope(x eps.Rational) uint64 {
	at1, _ := exponent(x).Small.At(big.NewRat(1, 1))
	slope, _ := in.Field.Rat(at1)
	return slope
}

// expand returns the first terms in ε of the integrand, without its gammas.
func (in *integrand) expand(space *iterated.Space, count int) [][]poly.Piece {
	powers := slices.Clone(in.graphs)
	for x, e := range in.edges {
		if e.derivative() == 0 {
			powers = append(powers, power{in.Polynomial(poly.Letter(x)), e.Power.Sub(eps.Int(1))})
		}
	}
	for v, distance := range distances(in.Ring) {
		powers = append(powers, power{distance, in.outer[v].Neg()})
	}
	product, logarithms := poly.Number(1), []sparse.Vector{sparse.Unit(0)}
	for _, p := range powers {
		product = in.TimesPower(product, in.Factor(p.base), exponent(p.exponent).Integer)
	}
	// Each base is a sum of distinct forests, so its logarithm vanishes at the base point.
	for k := 1; k < count; k++ {
		form := iterated.Form{}
		for _, p := range powers {
			space.AddForm(form, in.Factor(p.base), 0, sparse.Scale(in.Field, logarithms[k-1], in.slope(p.exponent)))
		}
		logarithms = append(logarithms, space.PrimitiveOf(form, func(v sparse.Vector) sparse.Vector { return v }))
	}
	numerators, series := []poly.Polynomial{in.numerator}, make([][]poly.Piece, max(count, 0))
	if in.regulated {
		numerators = in.numerator.Coefficients(len(in.edges))
	}
	for i, numerator := range numerators[:min(len(numerators), len(series))] {
		c := in.TimesPower(in.Factor(numerator), product, 1)
		for k := i; k < count && c.Unit != 0 && len(logarithms[k-i]) > 0; k++ {
			series[k] = append(series[k], poly.Piece{Fraction: c, Vector: logarithms[k-i]})
		}
	}
	return series
}
