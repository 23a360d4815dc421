package closedform

// The paper's equations 01expansion and inftyexpansion: near y = 0 a function is a
// Laurent series in y and yb, whose coefficients are polynomials in log(y·yb). The
// terms of a function have poles at y = yb too. So they are expanded over a common
// denominator, which in the end divides each homogeneous part.

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// A taylor is a truncated series. Its entry [d][m] goes with y^m·yb^(d−m).
type taylor [][]big.Rat

func newTaylor(length int) taylor {
	t := make(taylor, length)
	for d := range t {
		t[d] = make([]big.Rat, d+1)
	}
	return t
}

// add adds c·y^m·yb^n·s, by rising degree. So s = t divides t by 1 − c·y^m·yb^n.
func (t taylor) add(c *big.Rat, m, n int, s taylor) {
	var product big.Rat
	for d := 0; d+m+n < len(t); d++ {
		for i := range s[d] {
			if target := &t[d+m+n][i+m]; s[d][i].Sign() != 0 {
				target.Add(target, product.Mul(c, &s[d][i]))
			}
		}
	}
}

var plusOne, minusOne = big.NewRat(1, 1), big.NewRat(-1, 1)

// hyperlogarithms holds the series of G(word; 1), by the word.
type hyperlogarithms map[string]taylor

func (known hyperlogarithms) of(word []gsvh.Pole) taylor {
	if t, ok := known[string(word)]; ok {
		return t
	}
	inner := known.of(word[1:])
	t := newTaylor(len(inner))
	if word[0] == gsvh.Origin {
		t.add(plusOne, 0, 0, inner)
	} else { // 1/(x − 1/y) = −y/(1 − xy)
		m := int(gsvh.InverseYb - word[0])
		t.add(minusOne, m, 1-m, inner)
		t.add(plusOne, m, 1-m, t)
	}
	for d := 1; d < len(t); d++ {
		for i := range t[d] {
			t[d][i].Quo(&t[d][i], big.NewRat(int64(d), 1))
		}
	}
	known[string(word)] = t
	return t
}

// A prefactor is a constant times a power of the logarithm.
type prefactor struct {
	constant mzv.Monomial
	logs     int
}

// Near writes the terms of f up to a degree in y and yb, the variables of the chart,
// as a formula in z and zb. It is empty if there are none.
func Near(ctx context.Context, f *gsvh.Function, chart gsvh.Chart, degree int) (string, error) {
	if f.IsGeneral() {
		return "", graph.OutOfReachf("a function with the letters or denominators of a kernel is not expanded around a point")
	}
	e, err := expand(ctx, f, chart)
	if err != nil {
		return "", err
	}
	pole := 0 // The common denominator is (y·yb)^pole·(y−yb)^poleOrder.
	for _, g := range e.groups {
		pole = max(pole, g.factor.Denominator.Z, g.factor.Denominator.Zb)
	}
	length := degree + 1 + 2*pole + e.poleOrder
	if length <= 0 {
		return "", nil
	}
	known, sums := hyperlogarithms{"": newTaylor(length)}, map[prefactor]taylor{}
	known[""][0][0].SetInt64(1)
	for _, g := range e.groups {
		parts := map[prefactor]taylor{}
		for _, t := range g.terms {
			if ctx.Err() != nil {
				return "", ctx.Err()
			}
			entry(parts, prefactor{t.constant, t.logs}, length).add(t.coefficient, 0, 0, known.of(t.word))
		}
		d := g.factor.Denominator
		for p, part := range parts {
			part = part.over(d, e.poleOrder)
			for _, m := range g.factor.Numerator {
				entry(sums, p, length).add(m.Coefficient, m.Z+pole-d.Z, m.Zb+pole-d.Zb, part)
			}
		}
	}
	for p := range sums {
		for range e.poleOrder {
			if sums[p], err = sums[p].overDifference(); err != nil {
				return "", err
			}
		}
	}
	return writeNear(sums, chart, pole, length-e.poleOrder), nil
}

func entry(series map[prefactor]taylor, p prefactor, length int) taylor {
	if series[p] == nil {
		series[p] = newTaylor(length)
	}
	return series[p]
}

// over takes over t, divides it by the powers of 1−y and 1−yb in d, and makes up
// those of y−yb to the given one.
func (t taylor) over(d gsvh.Denominator, axisOrder int) taylor {
	for range d.OneMinusZ {
		t.add(plusOne, 1, 0, t)
	}
	for range d.OneMinusZb {
		t.add(plusOne, 0, 1, t)
	}
	for range axisOrder - d.Difference {
		product := newTaylor(len(t))
		product.add(plusOne, 1, 0, t)
		product.add(minusOne, 0, 1, t)
		t = product
	}
	return t
}

// overDifference divides by y − yb.
func (t taylor) overDifference() (taylor, error) {
	quotient := newTaylor(len(t) - 1)
	for d, row := range t {
		var sum big.Rat
		for m := d; m > 0; m-- {
			quotient[d-1][m-1].Set(sum.Add(&sum, &row[m]))
		}
		if sum.Add(&sum, &row[0]).Sign() != 0 {
			return nil, graph.Inputf("the function has a pole on the real axis, so it is no graphical function")
		}
	}
	return quotient, nil
}

// writeNear takes the series times (y·yb)^pole. A graphical function is real, so a
// monomial and its conjugate have one coefficient.
func writeNear(sums map[prefactor]taylor, chart gsvh.Chart, pole, length int) string {
	y, yb, sign := "z", "zb", 1
	if chart == gsvh.AtOne {
		y, yb = "(1-z)", "(1-zb)"
	}
	if chart == gsvh.AtInfinity {
		sign = -1
	}
	monomial := func(m, n int) string { return product(power(y, sign*(m-pole)), power(yb, sign*(n-pole))) }
	prefactors := slices.SortedFunc(maps.Keys(sums), func(p, q prefactor) int { return cmp.Or(q.logs-p.logs, p.constant.Compare(q.constant)) })
	var summands []string
	for d := range length {
		for m := d; 2*m >= d; m-- {
			var terms []string
			for _, p := range prefactors {
				c := new(big.Rat).Set(&sums[p][d][m])
				if sign < 0 && p.logs%2 == 1 {
					c.Neg(c)
				}
				if c.Sign() != 0 {
					terms = append(terms, product(c.RatString(), p.constant.String(), power("log("+y+"*"+yb+")", p.logs)))
				}
			}
			monomials := slices.Compact([]string{monomial(m, d-m), monomial(d-m, m)})
			if terms != nil {
				summands = append(summands, product(bracketed(terms), bracketed(monomials)))
			}
		}
	}
	return strings.ReplaceAll(strings.Join(summands, " + "), "+ -", "- ")
}

func power(base string, exponent int) string {
	switch {
	case exponent == 0:
		return "1"
	case exponent == 1:
		return base
	case exponent < 0:
		return fmt.Sprintf("%s^(%d)", base, exponent)
	}
	return fmt.Sprintf("%s^%d", base, exponent)
}

func product(factors ...string) string {
	text := strings.Join(slices.DeleteFunc(factors, func(factor string) bool { return factor == "1" }), "*")
	if rest, negated := strings.CutPrefix(text, "-1*"); negated {
		return "-" + rest
	}
	return cmp.Or(text, "1")
}

func bracketed(summands []string) string {
	if len(summands) == 1 {
		return summands[0]
	}
	return "(" + strings.Join(summands, " + ") + ")"
}
