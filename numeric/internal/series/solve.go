package series

// The Laplace equation in a patch. With F = p^(2λ)·t^b·G and θ = r∂r + rb∂rb,
// Box F = f becomes
//
//	(1−t)·Box_r(t^b G) − λ(θ+2λ)(t^b G) = (1−t)·t^(b−1)·S,
//
// where t^(b−1)·S = 16·m·p^(−3−2λ)·f. Read the coefficients c[m,mb] of G as
// polynomials in L, and let β = b + d/dL. Then, with B = S + C,
//
//	C[m,mb] = C[m−1,mb−1] + λ(2β+d−2+2λ)·c[m−1,mb−1],
//	(β+mb)(β+m+λ)·c[m,mb] = (β+m+1)(β+mb−1+λ)·c[m+1,mb−1] + B[m,mb] − B[m+1,mb−1].
//
// The first line is an operation on whole rows. The second is a sweep along a
// row from mb = 0 to the middle: see sweep.go. Row d needs only row d−2, so the
// even and the odd degrees are two independent chains.

import (
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
)

// shrinkBits is the step by which a chain scales down when it outgrows its limbs.
const shrinkBits = 26

// A chain solves the rows of one parity in place.
type chain struct {
	Space

	equation *equation
	series   *Series
	parity   int
	shrunk   int         // bits by which the rows have been scaled down
	limit    int         // the largest magnitude of a row at which C cannot overflow
	history  []lanes.Vec // C, for each power of L
	right    []lanes.Vec // B
	weight   lanes.Vec   // λ(2b+d−2+2λ)
	lambdas  lanes.Vec   // 2λ(l+1) in lane l
}

func (sp Space) newChain(s *Series, e *equation, parity int) *chain {
	logs := s.Logs()
	shape := func(int) (int, int) { return width(sp.Order) + 1, sp.limbs(0) }
	c := &chain{
		Space: sp, equation: e, series: s, parity: parity,
		history: lanes.NewBatch(logs, shape), right: lanes.NewBatch(logs, shape),
		weight: lanes.New(1, sp.limbs(0)), lambdas: lanes.New(logs, sp.limbs(0)),
	}
	weight := new(big.Rat).Add(e.b, e.lambda)
	weight.Add(weight, big.NewRat(int64(parity)-2, 2))
	c.weight.SetRat(0, weight.Mul(weight.Add(weight, weight), e.lambda))
	for l := range logs {
		c.lambdas.SetRat(l, new(big.Rat).Mul(e.lambda, big.NewRat(int64(2*l+2), 1)))
	}
	lambda, _ := e.lambda.Float64()
	growth := (1 + lambda) * 2 * (e.reach + float64(logs)) * float64(sp.Order)
	c.limit = lanes.LimbBits - 2 - int(math.Ceil(math.Log2(growth)))
	return c
}

// solveRow replaces row d of the source by that of the solution.
func (c *chain) solveRow(d int) {
	rows := make([]lanes.Vec, c.series.Logs())
	for l, g := range c.series.logs {
		rows[l] = g[d]
		history := c.history[l].Short(c.limbs(d)).Slice(0, width(d)-1)
		if d >= 2 {
			history.AddScaled(c.weight, g[d-2])
			if l+1 < len(rows) {
				history.AddScaled(c.lambdas.Lane(l), c.series.logs[l+1][d-2])
			}
		}
		right := c.right[l].Short(c.limbs(d))
		right.Set(g[d])
		right.Add(history)
		right.Carry()
	}
	for !c.trySweep(rows, d) {
		c.shrink()
	}
	c.weight.Add(c.lambdas)
	c.weight.Carry()
}

func (c *chain) trySweep(rows []lanes.Vec, d int) bool {
	for _, row := range rows {
		row.Clear()
	}
	fits := c.equation.sweep(rows, c.right, d)
	for _, row := range rows {
		fits = fits && row.Magnitude() <= c.limit
	}
	return fits
}

func (c *chain) shrink() {
	c.shiftRows(shrinkBits)
	for l := range c.history {
		c.history[l].Shift(-shrinkBits)
		c.right[l].Shift(-shrinkBits)
		if c.shrunk > int(c.Precision()) {
			// Only rounding is left, and a shift never takes −1 to 0.
			c.right[l].Clear()
		}
	}
}

func (c *chain) shiftRows(bits int) {
	for _, g := range c.series.logs {
		for d := c.parity; d <= c.Order && !c.Pool.Stopped(); d += 2 {
			g[d].Shift(-bits)
		}
	}
	c.shrunk += bits
}

// runChains solves all rows of s, and calls finishRow after each.
func (sp Space) runChains(s *Series, e *equation, finishRow func(c *chain, d int)) *Series {
	var chains [2]*chain
	sp.Pool.For(len(chains), func(parity int) {
		c := sp.newChain(s, e, parity)
		for d := parity; d <= sp.Order && !sp.Pool.Stopped(); d += 2 {
			c.solveRow(d)
			finishRow(c, d)
		}
		chains[parity] = c
	})
	shrunk := max(chains[0].shrunk, chains[1].shrunk)
	for _, c := range chains {
		c.shiftRows(shrunk - c.shrunk)
	}
	s.exponent += shrunk
	return sp.normalize(s)
}

// Solve takes over the source S and returns a particular solution G. Where a
// factor on the left of the recurrence vanishes, it integrates in L with the
// constant zero.
func (sp Space) Solve(source *Series, b, lambda *big.Rat) *Series {
	if b.IsInt() && b.Sign() <= 0 {
		source.logs = append(source.logs, sp.newGrid())
	}
	if degrees := ResonantDegrees(new(big.Rat).Add(b, lambda)); !source.isZeroBelow(degrees) {
		source.logs = append(source.logs, sp.newGrid())
	}
	return sp.runChains(source, sp.newEquation(b, lambda, source.Logs()), func(*chain, int) {})
}

// ResonantDegrees returns how many of the lowest degrees it takes to hold every
// term with exponent + m = 0. That is none unless the exponent is 0, −1, −2, …
func ResonantDegrees(exponent *big.Rat) int {
	if !exponent.IsInt() || exponent.Sign() > 0 {
		return 0
	}
	return 1 - 2*int(exponent.Num().Int64())
}

func (s *Series) isZeroBelow(degree int) bool {
	for _, g := range s.logs {
		if !g[:min(degree, len(g))].isZero() {
			return false
		}
	}
	return true
}

// Harmonics holds, for one λ and each degree, the polynomial
// Σ (λ)_m (λ)_mb/(m! mb!) r^m rb^mb, scaled to be r^d on the axis r = rb.
type Harmonics struct {
	Space

	equation *equation
	rows     grid
}

// NewHarmonics computes the harmonic polynomials by sweeps without a source.
func (sp Space) NewHarmonics(lambda *big.Rat) *Harmonics {
	h := &Harmonics{sp, sp.newEquation(new(big.Rat), lambda, 1), sp.newGrid()}
	// The outermost coefficient (λ)_d/(2λ)_d is small, and needs more limbs.
	size, _ := lambda.Float64()
	extra := 1 + int(min(size*math.Log2(float64(sp.Order)), float64(sp.Order)))/lanes.LimbBits
	prec := sp.Precision() + uint(extra*lanes.LimbBits)
	zero := new(big.Rat)
	top := Binomials(zero, new(big.Rat).Neg(lambda), sp.Order, prec)
	bottom := Binomials(zero, new(big.Rat).Mul(lambda, big.NewRat(-2, 1)), sp.Order, prec)
	noSource := []lanes.Vec{lanes.New(width(sp.Order)+1, sp.limbs(0)+extra)}
	sp.Pool.For(sp.Order+1, func(d int) {
		if sp.Pool.Stopped() {
			return
		}
		row := lanes.New(width(d), sp.limbs(d)+extra)
		row.SetFloat(width(d)-1, new(big.Float).Quo(top[d], bottom[d]), 0)
		h.equation.sweep([]lanes.Vec{row}, noSource, d)
		h.rows[d].Set(row)
	})
	return h
}

// Extend returns the G of the regular solution without a source that has the
// given Taylor coefficients on the axis.
func (h *Harmonics) Extend(axis []*big.Float) *Series {
	exponent := LargestExponent(axis)
	return h.runChains(h.newSeries(1, exponent), h.equation, func(c *chain, d int) {
		row := c.series.logs[0][d]
		missing, present := lanes.New(1, row.Limbs()), lanes.New(1, row.Limbs())
		missing.SetFloat(0, axis[d], -exponent-c.shrunk)
		sumOnAxis(present, row, d)
		missing.Sub(present)
		missing.Carry()
		row.AddScaled(missing, h.rows[d])
	})
}
