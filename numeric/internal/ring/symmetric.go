package ring

// Changes of basis for symmetric series Σ c[m,mb]·y^m·yb^mb. Such a series is kept as
// a triangle: a matrix that has the degree d = m + mb in row d, and the gap m − mb in
// the column of half its size, as the rows of a [series.Series] do.

import (
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/scalar"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

// factorials returns l!^power for l < count, over a power of two that keeps them below one.
func factorials(count, power, limbs int) (scaled lanes.Vec, exponent int) {
	values := make([]*big.Float, count)
	for l := range values {
		values[l] = new(big.Float).SetPrec(uint(limbs * lanes.LimbBits)).SetInt(new(big.Int).MulRange(1, int64(l)))
		if power < 0 {
			values[l].Quo(big.NewFloat(1), values[l])
		}
	}
	scaled, exponent = lanes.New(count, limbs), series.LargestExponent(values)
	for l, value := range values {
		scaled.SetFloat(l, value, -exponent)
	}
	return scaled, exponent
}

// triangle returns a series up to a degree, with 2^−shrink·y in place of y.
func triangle(s *series.Series, degree, shrink, limbs int) matrix {
	scales, exponent := factorials(s.Logs(), 1, limbs)
	_, own := s.Row(0, 0)
	m := newMatrix(s.Logs(), degree+1, degree/2+1, limbs, own+exponent)
	padded := lanes.New(m.cols, limbs)
	for l, part := range m.logs {
		for d := range m.rows {
			row, _ := s.Row(l, d)
			padded.Set(row)
			target := part.At(d).Slice(0, row.Len())
			target.AddScaled(scales.Lane(l), padded)
			target.Shift(-shrink * d)
		}
	}
	return m.normalized()
}

// toSeries undoes triangle.
func (m matrix) toSeries(space series.Space, shrink int) *series.Series {
	exponent := math.MinInt
	for d := range m.rows {
		exponent = max(exponent, m.magnitude(d)+shrink*d)
	}
	scales, scaled := factorials(len(m.logs), -1, m.limbs)
	return space.Build(len(m.logs), exponent+scaled, func(l, d int, row lanes.Vec) {
		wide := lanes.New(row.Len(), m.limbs)
		wide.AddScaled(scales.Lane(l), m.logs[l].At(d))
		wide.Shift(m.exponent + shrink*d - exponent)
		row.Set(wide)
	})
}

// substitute applies an operator to the powers of y and to those of yb. The operator
// may only raise powers. Gaps beyond the given one are left out.
func (w *workspace) substitute(op operator, m matrix, gap int) matrix {
	degree, last := m.rows-1, m.rows-1
	for last > 0 && m.magnitude(last) <= m.exponent-(m.limbs-1)*lanes.LimbBits {
		last-- // a single edge has one term
	}
	square := m.rearranged(last+1, degree/2+1, func(i, j int) (int, int) { return i + j, (max(i, j) - min(i, j)) / 2 })
	once := w.apply(op, square, func(i, lo, _ int) (int, int) {
		if lo > min(i, degree-i, last) || 2*i > degree+gap {
			return nothing()
		}
		return 0, degree - lo
	})
	turned := once.rearranged(min(last, degree/2)+1, degree+1, func(j, i int) (int, int) {
		if j > min(i, degree-i) {
			return nowhere()
		}
		return i, j
	})
	op.rows = degree/2 + 1
	twice := w.apply(op, turned, func(j, lo, hi int) (int, int) {
		if hi < j || lo > min(degree-j, j+gap) {
			return nothing()
		}
		return 0, j
	})
	return twice.rearranged(m.rows, m.cols, func(d, col int) (int, int) {
		if col > d/2 || 2*col+d%2 > gap {
			return nowhere()
		}
		return d/2 - col, d - d/2 + col
	})
}

// inLocalVariable returns an expansion as a series in y and yb, which (y·yb)^A
// multiplies. The triangle m is its series in r and rb.
//
// By Lagrange's inversion, g(r) has at y^n the coefficient that g·(1−r)(1+r)^(2n−1)/4^n
// has at r^n. And (16t)^A·log(t)^l/l! is the term δ^l of (y·yb)^(A+δ)·p^(2A+2δ)/16^δ.
func (w *workspace) inLocalVariable(e scalar.Expansion, m matrix, gap int) matrix {
	degree, logs, prec := m.rows-1, len(m.logs), uint(m.limbs*lanes.LimbBits)
	alpha, beta := plus(add(times(2, e.A), e.Plus), -1), plus(e.Minus, 1)
	// These are the coefficients of (1+r)^(α+2δ)·(1−r)^β/4^δ, the last one first.
	binomials := make([]jet, degree+1)
	before, last := newJet(new(big.Float).SetPrec(prec), logs), unitJet(logs, prec).times(w.power(big.NewFloat(4), integer(0), -1, logs))
	for n := range binomials {
		binomials[degree-n] = last
		next := last.timesLinear(sub(alpha, beta), 2).plus(before.timesLinear(sub(integer(n-1), add(alpha, beta)), -2))
		before, last = last, next.divided(n+1)
	}
	running := newOperator([][]jet{binomials}, m.limbs, atTop, 1)
	op := operator{newMatrix(logs, m.rows, m.rows, m.limbs, running.exponent), atTop, 1, make([]int, m.rows)}
	for l, part := range running.logs {
		row, old := part.At(0), lanes.New(m.rows, m.limbs)
		for n := range m.rows {
			op.counts[n] = n + 1
			op.logs[l].At(n).Set(row.Slice(degree-n, m.rows))
			for range 2 {
				old.Set(row)
				row.Add(old.Slice(1, m.rows))
			}
			row.Carry()
			row.Shift(-2)
		}
	}
	return w.substitute(op, m, gap)
}

// byGap returns a triangle with the gap as its row, and half the degree as its column.
func (m matrix) byGap() matrix {
	return m.rearranged(m.rows, m.cols, func(gap, col int) (int, int) {
		if gap/2 > col {
			return nowhere()
		}
		return 2*col + gap%2, gap / 2
	})
}

// fromGaps undoes byGap.
func (m matrix) fromGaps() matrix {
	return m.rearranged(m.rows, m.cols, func(d, col int) (int, int) {
		if col > d/2 {
			return nowhere()
		}
		return 2*col + d%2, d / 2
	})
}

// withinDegree is what an operator on gaps needs: no gap exceeds the degree.
func withinDegree(_, _, hi int) (from, to int) { return 0, 2*hi + 1 }

// elementary is a symmetric series in e₁ = y + yb and e₂ = y·yb, laid out as by byGap
// with the power of e₁ in place of the gap.
type elementary struct{ matrix }

func (w *workspace) inElementary(m matrix) elementary {
	return elementary{w.apply(w.toElementary(), m.byGap(), withinDegree)}
}

// arranged returns the matrix that has at each place the coefficient of e₁^j·e₂^k.
func (e elementary) arranged(rows, cols int, term func(row, col int) (j, k int)) matrix {
	return e.rearranged(rows, cols, func(row, col int) (int, int) {
		if j, k := term(row, col); k >= 0 && j+2*k < e.rows {
			return j, k + j/2
		}
		return nowhere()
	})
}

// integerOperator returns the operator on powers up to the degree whose row j has the
// weights 1, ratio(j, 1), ratio(j, 1)·ratio(j, 2), … from its diagonal on.
func (l layout) integerOperator(step int, ratio func(j, t int) (top, bottom int)) operator {
	weights := make([][]jet, l.degree+1)
	for j := range weights {
		weights[j] = []jet{unitJet(1, l.widePrec())}
		for t := 1; j+step*t <= l.degree; t++ {
			top, bottom := ratio(j, t)
			weights[j] = append(weights[j], weights[j][t-1].scaled(big.NewFloat(float64(top))).divided(bottom))
		}
	}
	return newOperator(weights, l.wideLimbs, atDiagonal, step)
}

// newToElementary has y^J + yb^J = Σ (−1)^t·J/(J−t)·C(J−t, t)·e₁^j·e₂^t, with J = j + 2t.
func (l layout) newToElementary() operator {
	return l.integerOperator(2, func(j, t int) (int, int) {
		if t == 1 {
			return -(j + 2), 1
		}
		return -(j + 2*t) * (j + t - 1), (j + 2*t - 2) * t
	})
}

// newToMonomials has the binomial coefficients C(j+2t, t) of e₁^(j+2t).
func (l layout) newToMonomials() operator {
	return l.integerOperator(2, func(j, t int) (int, int) { return (j + 2*t) * (j + 2*t - 1), t * (j + t) })
}

// newShift replaces a variable x by x + sign.
func (l layout) newShift(sign int) operator {
	return l.integerOperator(1, func(j, t int) (int, int) { return sign * (j + t), t })
}
