package cauchy

// The variable of the quadrature is s = 2·sin(φ/4). Against φ itself it draws the
// nodes towards the middle of an arc, where the kernels turn fastest, and so saves
// one in seven. It also makes e algebraic.

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

// The sets of nodes as a patch sees them, and the arcs in the order of contour.go.
const (
	positive = iota // r = ρ, y = e/(1+e)
	negative        // r = −ρ, y = −e
	far             // r is imaginary, y = 1+e
)

// A segment is a run of neighbouring nodes, with the precision that they need.
type segment struct {
	space        series.Space
	bitsPerOrder float64 // the largest −log₂|ρ|

	rho      lanes.Complex
	log      lanes.Complex    // L = 2 log ρ
	horner   horner           // in ρ²
	measures [3]lanes.Complex // the quadrature weight times q^μ/π on each arc
	dlogs    [3]lanes.Complex // dy/y dφ on each set of nodes
	cayleys  [3]lanes.Complex // (1+r)/(1−r) on each set of nodes
	kernels  [2][2]kernel     // in r⁻¹ and r, for the near arcs and the far one
	bases    [3]*powerCache   // of 1+ρ, 1−ρ and 4ρ
}

func newSegment(space series.Space, rule *rule, lo, hi int) *segment {
	root := cmplx.Sqrt(1 + cmplx.Rect(1, 4*math.Asin(rule.guess(lo)/2)))
	g := &segment{space: space, bitsPerOrder: min(arcBitsPerOrder, math.Log2(cmplx.Abs((root+1)/(root-1))))}
	if space.Pool.Stopped() {
		return g
	}
	s, weights := rule.nodes(lo, hi, placeLimbs(space, g.bitsPerOrder), space.Pool)
	if space.Pool.Stopped() {
		return g
	}
	sine := s.Shifted(-1)
	cosine := sine.Mul(sine).Neg().Plus(1).Sqrt()
	quarter := cosine.Add(sine.TimesI()) // exp(iφ/4)
	half := quarter.Mul(quarter)
	e := half.Mul(half)
	g.placeNearNodes(e)
	g.placeFarNodes(half, cosine.Sub(sine), cosine.Add(sine))
	g.weighArcs(rule.mu, weights.Mul(cosine.Inverse()).Scale(rule.twoOverPi), s, e)
	return g
}

func (g *segment) placeNearNodes(e lanes.Complex) {
	s := e.Plus(1).Sqrt()
	g.rho = s.Plus(-1).Mul(s.Plus(1).Inverse())
	g.log = g.rho.Log().Shifted(1)
	g.horner = newHorner(g.rho.Mul(g.rho))
	g.cayleys[positive], g.cayleys[negative] = s, s.Inverse()
	g.dlogs[positive], g.dlogs[negative] = g.cayleys[negative].PowInt(2).TimesI(), e.Constant(1).TimesI()
	g.dlogs[far] = e.Mul(g.dlogs[positive])
	// As (s+1)(s−1) = e, which has the modulus 1, 1/ρ needs no division.
	g.kernels[0] = [2]kernel{newKernel(s.Plus(1).PowInt(2).Mul(e.Conj()), false), newKernel(g.rho, false)}
	for k, base := range []lanes.Complex{g.rho.Plus(1), g.rho.Neg().Plus(1), g.rho.Shifted(2)} {
		g.bases[k] = newPowerCache(base)
	}
}

// placeFarNodes is given √e, and the two sides of r/i = tan((π−φ)/4).
func (g *segment) placeFarNodes(half, above, below lanes.Complex) {
	g.cayleys[far] = half.Conj().TimesI()
	r := above.Mul(below.Inverse()).TimesI()
	g.kernels[1] = [2]kernel{newKernel(r.Inverse(), true), newKernel(r, true)}
}

// weighArcs is given the weights of dφ/π, and trades their factor (1−s²)^μ for q^μ.
// On the first arc q = (1+2cos φ)/(2+2cos φ), and on the others q = (1+2cos φ)·e.
// Here 1+2cos φ = (1−s²)(3−s²), and 2+2cos φ = (2−s²)².
func (g *segment) weighArcs(mu *big.Rat, weights, s, e lanes.Complex) {
	g.measures = [3]lanes.Complex{weights, weights, weights}
	if mu.Sign() == 0 || g.space.Pool.Stopped() {
		return
	}
	minusSquare := s.Mul(s).Neg()
	for arc, factor := range []lanes.Complex{minusSquare.Plus(2).Inverse().PowInt(2), e} {
		g.measures[arc] = weights.Mul(minusSquare.Plus(3).Mul(factor).Log().ScaleRat(mu).Exp())
	}
	g.measures[2] = g.measures[1]
}

// limbsFrom returns the length that the terms from ρ^(2k) on need.
func (g *segment) limbsFrom(k int) int {
	return lanes.Limbs(int(g.bitsPerOrder*float64(g.space.Order-2*k)) + guardBits(g.space))
}

// jumps returns the weighted mismatches on the three arcs.
func (g *segment) jumps(sectors [3][]onAxis, twoLambda *big.Rat) [3]lanes.Complex {
	var values [3][2]lanes.Complex
	g.space.Pool.For(len(values), func(patch int) { values[patch] = g.evaluate(sectors[patch], patch, twoLambda) })
	arcs := [3]lanes.Complex{
		values[1][positive].Conj().Sub(values[0][positive]),
		values[infinity][negative].Conj().Sub(values[0][negative]),
		values[infinity][positive].Conj().Sub(values[1][negative]),
	}
	for arc := range arcs {
		arcs[arc] = arcs[arc].Mul(g.measures[arc])
	}
	return arcs
}

// evaluate sums the sectors of a patch at r = ρ and r = −ρ.
func (g *segment) evaluate(sectors []onAxis, patch int, twoLambda *big.Rat) [2]lanes.Complex {
	var halves [2]lanes.Complex // the even and the odd part
	scratch := lanes.NewScratch(g.rho)
	for k, sector := range sectors {
		if k > 0 && g.space.Pool.Stopped() {
			break
		}
		power := new(big.Rat).Add(sector.exponent, sector.exponent)
		if patch == infinity {
			power.Add(power, twoLambda)
		}
		for parity := range halves {
			half := g.evaluateHalf(sector.axis, parity, scratch).Mul(g.bases[2].power(power))
			if k > 0 {
				half = half.Add(halves[parity])
			}
			halves[parity] = half
		}
	}
	even, odd := halves[0], halves[1].Mul(g.rho)
	values := [2]lanes.Complex{even.Add(odd), even.Sub(odd)}
	if patch != infinity { // where p^(2λ) has cancelled against (y·yb)^λ
		for side, value := range values {
			values[side] = value.Mul(g.bases[side].power(new(big.Rat).Add(twoLambda, twoLambda)))
		}
	}
	return values
}

// evaluateHalf sums the terms of one parity as a polynomial in ρ² and L.
func (g *segment) evaluateHalf(axis series.Axis, parity int, scratch *lanes.Scratch) lanes.Complex {
	var total lanes.Complex
	for l := len(axis.Logs) - 1; l >= 0; l-- {
		value := g.horner.evaluate(axis.Logs[l][parity], g.limbsFrom, scratch, g.space.Pool)
		if l == len(axis.Logs)-1 {
			total = lanes.NewComplex(value.Re.Clone(), value.Im.Clone(), 0)
		} else if !g.space.Pool.Stopped() {
			total = total.Mul(g.log).Add(value)
		}
	}
	return total.Shifted(axis.Exponent)
}

// seenFrom returns the weights of dy/y on the sets of nodes of a patch. Where the
// patch sees the conjugate nodes, Im(w·conj K) = Im(−conj(w)·K) moves that to w.
func (g *segment) seenFrom(patch int, arcs [3]lanes.Complex) [3]lanes.Complex {
	mirrored := func(arc int) lanes.Complex { return arcs[arc].Conj().Neg() }
	weights := arcs
	switch patch {
	case 1:
		weights = [3]lanes.Complex{mirrored(0), arcs[2], arcs[1]}
	case infinity:
		weights = [3]lanes.Complex{mirrored(2), mirrored(1), mirrored(0)}
	}
	for set := range weights {
		weights[set] = weights[set].Mul(g.dlogs[set])
	}
	return weights
}

// integrate adds the share of the segment to the Taylor coefficients of Φ in a patch.
func (g *segment) integrate(sums *moments, patch int, arcs [3]lanes.Complex) {
	weights := g.seenFrom(patch, arcs)
	if patch != infinity {
		for _, w := range weights {
			sums.constant.Add(sums.constant, w.Im.Sum(w.Exponent))
		}
	}
	if sums.count == 1 {
		return
	}
	for set := range weights {
		weights[set] = weights[set].Mul(g.cayleys[set])
	}
	near := [2]lanes.Complex{weights[positive].Add(weights[negative]), weights[positive].Sub(weights[negative])}
	scratch := lanes.NewScratch(g.rho)
	for parity := range near {
		for set, w := range [2]lanes.Complex{near[parity], weights[far]} {
			sums.add(1, g.kernels[set][0], w, parity, scratch)
			sums.add(-1, g.kernels[set][1], w, parity, scratch)
		}
	}
}
