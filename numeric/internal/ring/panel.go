package ring

// Quadrature for ∫ η^(b+δ)·g(η) dη from η = 0 on, continued analytically in b.

import (
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/cauchy"
	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
)

// panelBits is what each node of a panel gains at least. A panel has the length one in
// log η, in a strip of half-width π/4. The first one only interpolates, and ends halfway
// to the nearest singularity.
const panelBits = 3.2

// A rule is that of Gauss and Legendre on [0, 1].
type rule struct {
	nodes, weights lanes.Complex
	// legendre has in row k the weights times (2k+1)·Pₖ(2x−1), which expand a function.
	legendre matrix
}

func (w *workspace) newRule() rule {
	count := int(float64(w.bits+guardBits/2)/(2*panelBits)) + 1
	x, weights := cauchy.Legendre(count, w.limbs, w.pool)
	mirrored := func(positive lanes.Complex, negative lanes.Vec) lanes.Complex {
		both := lanes.New(2*count, w.limbs)
		both.Slice(0, count).Set(positive.Re)
		both.Slice(count, 2*count).Set(negative)
		return lanes.Real(both).Shifted(positive.Exponent)
	}
	x = mirrored(x, x.Re.Negated())
	r := rule{nodes: x.Plus(1).Shifted(-1), weights: mirrored(weights, weights.Re).Shifted(-1)}
	rows := make([][]lanes.Complex, 2*count)
	before, last := r.weights, r.weights
	for k := range int64(len(rows)) {
		rows[k] = []lanes.Complex{last.ScaleRat(big.NewRat(2*k+1, 1))}
		before, last = last, rows[k][0].Mul(x).Sub(before.ScaleRat(big.NewRat(k, 1))).ScaleRat(big.NewRat(1, k+1))
	}
	r.legendre = stack(rows, w.limbs)
	return r
}

// A panel is a piece of the range of η.
type panel struct {
	*workspace

	rule   rule
	eta    lanes.Complex
	log    lanes.Complex // of η; unset in the first panel
	step   lanes.Complex // dη, likewise
	length *big.Float    // of the first panel
}

func (p panel) first() bool { return p.length != nil }

// newPanels covers the range up to exp(start + span), the first panel up to exp(start).
func (w *workspace) newPanels(r rule, start, span float64) []panel {
	first := w.exp(big.NewFloat(start))
	panels := []panel{{workspace: w, rule: r, eta: r.nodes.Scale(first), length: first}}
	count := math.Ceil(span)
	length := big.NewFloat(span / count)
	for k := range int(count) {
		log := plusReal(r.nodes.Plus(k).Scale(length), big.NewFloat(start))
		eta := log.Exp()
		panels = append(panels, panel{workspace: w, eta: eta, log: log, step: eta.Mul(r.weights).Scale(length)})
	}
	return panels
}

// weights returns those of η^(b + slope·δ) dη, as a series in δ. If the integral has a
// pole in δ, they give its finite part, and the weights of the residue come with them.
func (p panel) weights(b *big.Rat, slope, logs int) (weights []lanes.Complex, pole lanes.Complex) {
	if !p.first() {
		return powerJet(p.step, p.log, b, slope, logs), pole
	}
	// Pₖ has the moment b(b−1)…(b−k+1)/((b+1)…(b+k+1)). Where the denominator has a
	// zero, all moments are multiplied by δ.
	resonant := b.IsInt() && b.Sign() < 0
	moment := p.power(p.length, plus(b, 1), slope, logs+1)
	moments := make([][]jet, logs+1)
	for k := range p.rule.legendre.rows {
		next := plus(b, k+1)
		if next.Sign() == 0 {
			moment = moment.divided(slope)
		} else {
			moment = moment.overLinear(next, slope)
		}
		own := moment
		if resonant && next.Sign() < 0 {
			own = own.timesLinear(new(big.Rat), 1)
		}
		for l, c := range own {
			moments[l] = append(moments[l], jet{c})
		}
		moment = moment.timesLinear(plus(b, -k), slope)
	}
	rows := p.apply(newOperator(moments, p.limbs, atTop, 1), p.rule.legendre, everything)
	for l := range moments {
		weights = append(weights, rows.unstack(l, p.limbs))
	}
	if resonant {
		return weights[1:], weights[0]
	}
	return weights[:logs], pole
}
