package tropical

// Writing each denominator as 1/y^(2p) = ∫ α^p e^(−αy²) dα/α / Γ(p) makes the L
// integrations Gaussian. Let U be the determinant of the quadratic form Σαy² in the
// integrated vectors, and F its least value. Once the common scale of the α is
// integrated too, what is left is the projective integral
//
//	Γ(Ω)/∏Γ(p) · ∫ ∏ α^p dα/α · N / (U^(D/2) · F^Ω),   Ω = Σp − L·D/2.
//
// N is the Gaussian mean of the numerator. That holds the indices, and the whole
// powers of y² that it takes to make each p positive.

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
)

// maxDenominator keeps sums of exponents in their common unit within an int64.
const maxDenominator = 1e12

// A line stands for all the edges whose vectors are the same up to a sign.
type line struct {
	form  form
	edges []int
	// power is the p of the denominator, and degree that of the numerator in the vector.
	power  eps.Rational
	degree int
	// exponent is power as a series, and units its value at ε = 0 in the common unit.
	exponent series
	units    int64
}

// An integrand is the one above.
type integrand struct {
	variables, width int // of the forms: integrated vectors, and all
	gram             gram
	sampled          []*line // with a Schwinger parameter
	vectors          []*line // in the numerator
	numerator        []wickTerm

	logFactor, halfDim, bigOmega series

	// D/2, and Ω less half the degree of the numerator, at ε = 0. They are integers
	// in a common unit, so that convergence is decided exactly.
	half, omega, one int64
}

// An edgeSet has bit e set if it holds the sampled line e.
type edgeSet uint32

func (f *integrand) allEdges() edgeSet { return 1<<len(f.sampled) - 1 }

func newIntegrand(ctx context.Context, in *integral) (*integrand, error) {
	f := &integrand{
		variables: in.variables, width: len(in.forms[0]), gram: in.gram,
		logFactor: make(series, in.length), halfDim: expand(in.dim.Half(), in.length),
	}
	f.logFactor.add(float64(in.variables), in.logMeasure())
	bigOmega, degree := in.dim.Half().Mul(eps.Int(-in.variables)), 0
	for _, l := range in.lines() {
		constant := l.form.first() >= f.variables
		if !constant {
			in.makePositive(l)
			degree += l.degree
		}
		if l.exponent = expand(l.power, in.length); l.degree > 0 {
			f.vectors = append(f.vectors, l)
		}
		if constant {
			external := floats(l.form[f.variables:])
			f.logFactor.add(-math.Log(f.gram.dot(external, external)), l.exponent)
		} else if !l.power.IsZero() {
			f.sampled, bigOmega = append(f.sampled, l), bigOmega.Add(l.power)
			f.logFactor.add(-1, logGamma(l.power, in.length))
		}
	}
	if len(f.sampled) > MaxEdges {
		return nil, graph.Inputf("the Monte Carlo would sample %d edges; the limit is %d", len(f.sampled), MaxEdges)
	}
	omega := bigOmega.Sub(eps.Frac(degree, 2)).Limit()
	if f.bigOmega = expand(bigOmega, in.length); f.variables > 0 {
		if omega.Sign() <= 0 {
			return nil, in.withoutPoles(graph.Inputf("the integral diverges as a whole: its powers less D/2 for each integration add up to %s, "+
				"which is not positive", omega.RatString()))
		}
		f.logFactor.add(1, logGamma(bigOmega, in.length))
	}
	err := f.setUnits(in.dim.Half().Limit(), omega)
	if err == nil {
		f.numerator, err = in.meanOfNumerator(ctx, f.vectors, bigOmega)
	}
	return f, err
}

// lines merges the edges. An index brings a component of the vector and a power 1/2.
func (in *integral) lines() (lines []*line) {
	for i, f := range in.forms {
		at := slices.IndexFunc(lines, func(l *line) bool { return orientation(f, l.form) != 0 })
		if at < 0 {
			at, lines = len(lines), append(lines, &line{form: f})
		}
		l, spin := lines[at], len(in.graph.Edges[i].Indices())
		l.edges, l.degree = append(l.edges, i), l.degree+spin
		l.power = l.power.Add(in.powers[i]).Add(eps.Frac(spin, 2))
	}
	return lines
}

// orientation is ±1 if f = ±g, and else 0.
func orientation(f, g form) int8 {
	sign := f[f.first()] * g[g.first()]
	if !slices.EqualFunc(f, g, func(a, b int8) bool { return a == sign*b }) {
		return 0
	}
	return sign
}

// makePositive multiplies numerator and denominator by y² until the denominator is
// 1 or has a positive power.
func (in *integral) makePositive(l *line) {
	if in.length == 1 {
		l.power = eps.Const(l.power.Limit())
	}
	for l.power.Limit().Sign() <= 0 && !l.power.IsZero() {
		l.power, l.degree = l.power.Add(eps.Int(1)), l.degree+2
	}
}

func (f *integrand) setUnits(half, omega *big.Rat) error {
	common := big.NewRat(2, 1)
	include := func(x *big.Rat) { common.Mul(common, new(big.Rat).SetInt(new(big.Rat).Mul(common, x).Denom())) }
	include(half)
	for _, l := range f.sampled {
		include(l.power.Limit())
	}
	if common.Cmp(big.NewRat(2*maxDenominator, 1)) > 0 {
		return graph.Inputf("the common denominator of D/2 and the powers exceeds the limit of %g", maxDenominator)
	}
	inUnits := func(x *big.Rat) int64 { return new(big.Rat).Mul(x, common).Num().Int64() }
	f.one, f.half, f.omega = common.Num().Int64(), inUnits(half), inUnits(omega)
	for _, l := range f.sampled {
		l.units = inUnits(l.power.Limit())
	}
	return nil
}

func floats(f form) []float64 {
	values := make([]float64, len(f))
	for i, c := range f {
		values[i] = float64(c)
	}
	return values
}

// constant returns the value of a graph with nothing to integrate.
func (f *integrand) constant() ([]Result, error) {
	g, value := newGaussian(f), make(series, len(f.logFactor))
	logarithm := slices.Clone(f.logFactor)
	logFactor := logarithm[0] + g.average(&g.given, 0)
	logarithm[0] = 0
	value.setExp(logarithm)
	value.multiply(g.mean)
	results := make([]Result, len(value))
	for k, c := range value {
		results[k].Value = c
	}
	if len(value) == 1 && logFactor == 0 && value[0] == 1 {
		return results, nil // There was nothing to round.
	}
	return scaled(results, logFactor)
}
