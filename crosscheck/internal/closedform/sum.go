package closedform

import (
	"context"
	"math/big"
	"sync"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/hyperlog"
	"github.com/feynperiod/feynperiod/numeric/zeta"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// sum adds up an expansion at y, at one working precision.
func (v *Evaluator) sum(ctx context.Context, e *expansion, y hyperlog.Point, prec uint) (ball.Real, error) {
	prec += roundingBits
	words, err := e.words.Values(ctx, e.alphabet(y), prec)
	if err != nil {
		return ball.Real{}, err
	}
	logarithm, err := ball.FromRat(y.Norm(), prec).Log(prec)
	if err != nil {
		return ball.Real{}, err
	}
	s := summation{&v.constants, prec, words, logarithm, map[multiplier]ball.Real{}}
	rationals := newRationals(y, prec)
	var total hyperlog.Complex
	for _, g := range e.groups {
		terms, err := s.terms(ctx, g.terms)
		if err != nil {
			return ball.Real{}, err
		}
		total = total.Add(rationals.value(g.factor).Mul(terms, prec), prec)
	}
	if !total.Im.ContainsZero() {
		return ball.Real{}, graph.Inputf("the function is not real, so it is no graphical function")
	}
	return total.Re, nil
}

// roundingBits covers the rounding of a long sum.
const roundingBits = 16

// A summation holds the transcendental numbers at one point.
type summation struct {
	constants   *constants
	prec        uint
	words       []hyperlog.Complex
	logarithm   ball.Real
	multipliers map[multiplier]ball.Real
}

// A multiplier is constant · log(y·yb)^logs.
type multiplier struct {
	constant mzv.Monomial
	logs     int
}

func (s *summation) terms(ctx context.Context, terms []term) (sum hyperlog.Complex, err error) {
	for _, t := range terms {
		key := multiplier{t.constant, t.logs}
		if _, known := s.multipliers[key]; !known {
			constant, err := s.constants.value(ctx, t.constant, s.prec)
			if err != nil {
				return sum, err
			}
			s.multipliers[key] = constant.Mul(s.logarithm.PowUint(uint(t.logs), s.prec), s.prec)
		}
		word := s.word(t.places[0])
		if len(t.second) > 0 {
			word = word.Mul(s.word(t.places[1]), s.prec)
		}
		sum = sum.Add(word.MulReal(s.multipliers[key].MulRat(t.coefficient, s.prec), s.prec), s.prec)
		if err := ctx.Err(); err != nil {
			return sum, err
		}
	}
	return sum, nil
}

func (s *summation) word(p place) hyperlog.Complex {
	if p.conjugated {
		return s.words[p.position].Conj()
	}
	return s.words[p.position]
}

// constants keeps the values of monomials, at the highest precision so far.
type constants struct {
	mutex  sync.Mutex
	prec   uint
	values map[mzv.Monomial]ball.Real
}

func (c *constants) value(ctx context.Context, m mzv.Monomial, prec uint) (ball.Real, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if prec > c.prec {
		c.prec, c.values = prec+64, map[mzv.Monomial]ball.Real{}
	}
	if value, known := c.values[m]; known {
		return value, nil
	}
	value := ball.Pi(c.prec).PowUint(uint(m.PiPower()), c.prec)
	for _, factor := range m.Factors() {
		generator, err := zeta.Value(ctx, zeta.Indices(factor.Zeta), c.prec)
		if err != nil {
			return ball.Real{}, err
		}
		value = value.Mul(generator.PowUint(uint(factor.Power), c.prec), c.prec)
	}
	c.values[m] = value
	return value, nil
}

// rationals evaluates rational functions at one point.
type rationals struct {
	prec                            uint
	y, overY, overMirror, overWidth powers // of y, 1/y, 1/(1−y) and 1/(y−yb)
	curves                          [curveCount]*big.Rat
	monomials                       map[[2]int]hyperlog.Complex
	denominators                    map[gsvh.Denominator]hyperlog.Complex // their inverses
}

func newRationals(y hyperlog.Point, prec uint) *rationals {
	r := &rationals{
		prec: prec, curves: curves(y), y: newPowers(y, prec), overY: newPowers(y.Inv(), prec), overMirror: newPowers(one.Sub(y).Inv(), prec),
		monomials: map[[2]int]hyperlog.Complex{}, denominators: map[gsvh.Denominator]hyperlog.Complex{},
	}
	if width := y.Sub(y.Conj()); !width.IsZero() {
		r.overWidth = newPowers(width.Inv(), prec)
	} else {
		r.overWidth = newPowers(one, prec) // only its power 0 is asked for
	}
	return r
}

func (r *rationals) value(f gsvh.Rational) hyperlog.Complex {
	var numerator hyperlog.Complex
	for _, m := range f.Numerator {
		key := [2]int{m.Z, m.Zb}
		if _, known := r.monomials[key]; !known {
			r.monomials[key] = r.y.mixed(m.Z, m.Zb, r.prec)
		}
		numerator = numerator.Add(r.monomials[key].MulReal(ball.FromInt(m.Coefficient.Num()), r.prec), r.prec)
	}
	d := f.Denominator
	if _, known := r.denominators[d]; !known {
		r.denominators[d] = r.overY.mixed(d.Z, d.Zb, r.prec).
			Mul(r.overMirror.mixed(d.OneMinusZ, d.OneMinusZb, r.prec), r.prec).
			Mul(r.overWidth.mixed(d.Difference, 0, r.prec), r.prec)
	}
	for curve, n := range curveExponents(f) {
		for i := 0; i < n && curve > 0; i++ {
			numerator = numerator.MulReal(ball.FromRat(new(big.Rat).Inv(r.curves[curve]), r.prec), r.prec)
		}
	}
	return numerator.Mul(r.denominators[d], r.prec)
}

// powers lists those of one number, from the 0th up.
type powers []hyperlog.Complex

func newPowers(p hyperlog.Point, prec uint) powers { return powers{one.Ball(prec), p.Ball(prec)} }

// mixed returns the ith power times the conjugate of the jth.
func (p *powers) mixed(i, j int, prec uint) hyperlog.Complex {
	for len(*p) <= max(i, j) {
		*p = append(*p, (*p)[len(*p)-1].Mul((*p)[1], prec))
	}
	return (*p)[i].Mul((*p)[j].Conj(), prec)
}
