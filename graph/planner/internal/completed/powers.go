package completed

import (
	"math/big"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
)

// A label is an integer that stands for a power. The usual powers (a + bε)/Unit, with
// small integers a and b, have the linear label a + b·2³¹, so that the searches add
// them as integers. Any other power is numbered from firstNumbered on.
const (
	maxUnit       = 1000
	maxLinear     = 1 << 21
	slopeShift    = 31
	firstNumbered = 1 << 62
)

// Epsilon is the label of ε/Unit.
const Epsilon = 1 << slopeShift

// Powers gives equal powers the same label. The label 0 is the power 0.
type Powers struct {
	Dim graph.Dimension
	// Unit and Half are the labels of the powers 1 and D/2.
	Unit, Half int

	numbered []eps.Rational
	numbers  map[string]int
}

// NewPowers chooses a unit in which D/2 and the expected powers are linear, as far
// as their denominators are small.
func NewPowers(dim graph.Dimension, expected ...eps.Rational) *Powers {
	p := &Powers{Dim: dim, Unit: 1, numbers: map[string]int{}}
	for _, power := range append([]eps.Rational{dim.Half()}, expected...) {
		for _, c := range coefficients(power) {
			if missing := c.Mul(c, big.NewRat(int64(p.Unit), 1)).Denom(); missing.Cmp(big.NewInt(int64(maxUnit/p.Unit))) <= 0 {
				p.Unit *= int(missing.Int64())
			}
		}
	}
	p.Half = p.LabelOf(dim.Half())
	return p
}

// coefficients returns a and b if the power is a + bε, and otherwise nothing.
func coefficients(power eps.Rational) []*big.Rat {
	if a, constant := power.Constant(); constant {
		return []*big.Rat{a}
	}
	slope, _ := power.Sub(eps.Const(power.Limit())).Quo(eps.Epsilon())
	if b, constant := slope.Constant(); constant {
		return []*big.Rat{power.Limit(), b}
	}
	return nil
}

// LabelOf returns the label of a power.
func (p *Powers) LabelOf(power eps.Rational) (label int) {
	parts := coefficients(power.Mul(eps.Int(p.Unit)))
	linear := len(parts) > 0
	for i, c := range parts {
		linear = linear && c.IsInt() && c.Num().CmpAbs(big.NewInt(maxLinear)) < 0
		label += int(c.Num().Int64()) << (i * slopeShift)
	}
	if linear {
		return label
	}
	text := power.String()
	if _, known := p.numbers[text]; !known {
		p.numbers[text], p.numbered = firstNumbered+len(p.numbered), append(p.numbered, power)
	}
	return p.numbers[text]
}

// PowerOf returns the power that a label stands for.
func (p *Powers) PowerOf(label int) eps.Rational {
	if label >= firstNumbered {
		return p.numbered[label-firstNumbered]
	}
	a, b := Split(label)
	if b == 0 {
		return eps.Frac(a, p.Unit)
	}
	return eps.Frac(a, p.Unit).Add(eps.Epsilon().Mul(eps.Frac(b, p.Unit)))
}

// Split returns a and b of a linear label.
func Split(label int) (a, b int) {
	b = (label + 1<<(slopeShift-1)) >> slopeShift
	return label - b<<slopeShift, b
}

// isConstant reports whether a label is linear and free of ε.
func isConstant(label int) bool { return -1<<(slopeShift-1) < label && label < 1<<(slopeShift-1) }

// sum returns the label of x + times·y.
func (p *Powers) sum(x, times, y int) int {
	if max(x, y) < firstNumbered {
		return x + times*y
	}
	return p.LabelOf(p.PowerOf(x).Add(p.PowerOf(y).Mul(eps.Int(times))))
}

func (p *Powers) halved(label int) int {
	if a, b := Split(label); label < firstNumbered && (a|b)&1 == 0 {
		return label / 2
	}
	return p.LabelOf(p.PowerOf(label).Mul(eps.Frac(1, 2)))
}

// Appends is [assembly.Builder.Appends] for a label.
func (p *Powers) Appends(label int) int {
	below := p.sum(p.Half, -1, label)
	if below <= 0 || below > assembly.MaxAppends*p.Unit || below%p.Unit != 0 || label <= 0 && isConstant(label) && label%p.Unit == 0 {
		return 0
	}
	return below / p.Unit
}

// fractional reports whether a power is no integer at ε = 0.
func (p *Powers) fractional(label int) bool {
	if a, _ := Split(label); label < firstNumbered {
		return a%p.Unit != 0
	}
	return !p.PowerOf(label).Limit().IsInt()
}
