package series

import (
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/workers"
)

// An Axis is a series restricted to r = rb.
type Axis struct {
	// Logs holds, for each power of L, the mantissas of the coefficients of the
	// even and of the odd powers of r.
	Logs     [][2]lanes.Vec
	Exponent int
}

// OnAxis restricts s to r = rb, padding all coefficients to the given limbs.
func (sp Space) OnAxis(s *Series, limbs int) Axis {
	axis := Axis{make([][2]lanes.Vec, s.Logs()), s.exponent}
	sp.Pool.For(s.Logs(), func(l int) {
		g := s.logs[l]
		halves := [2]lanes.Vec{lanes.New((len(g)+1)/2, limbs), lanes.New(len(g)/2, limbs)}
		for d, row := range g {
			sumOnAxis(halves[d%2].Lane(d/2), row, d)
		}
		axis.Logs[l] = halves
	})
	return axis
}

// sumOnAxis sets a zero to the sum of the coefficients of row d and their mirror images.
func sumOnAxis(total, row lanes.Vec, d int) {
	total.AddLanes(row)
	total.Carry()
	if total.Add(total); d%2 == 0 {
		total.Sub(row) // the middle has no mirror image
	}
	total.Carry()
}

// A Point is r = ρ·e^(iθ) with ρ < 1, prepared for the series of one space.
type Point struct {
	cosines [2]lanes.Vec // the weights of the lanes, by the parity of the degree
	powers  lanes.Vec
	pool    *workers.Pool
}

// NewPoint prepares the point with the given ρ and cos θ.
func (sp Space) NewPoint(radius, cosine *big.Float) *Point {
	limbs := sp.limbs(0)
	p := &Point{powers: lanes.New(sp.Order+1, limbs), pool: sp.Pool}
	cosines := sp.doubledCosines(cosine, sp.Order+2)
	for parity := range p.cosines {
		p.cosines[parity] = lanes.New(width(sp.Order), limbs)
		for i := range width(sp.Order) {
			p.cosines[parity].SetLane(i, cosines, 2*i+parity)
		}
	}
	p.cosines[0].SetFloat64(0, 1)
	p.powers.SetFloat64(0, 1)
	p.powers.SetFloat(1, radius, 0)
	for d := 2; d <= sp.Order; d++ {
		p.powers.Lane(d).AddProduct(p.powers.Lane(1), p.powers.Lane(d-1))
	}
	return p
}

// doubledCosines returns 2cos(nθ) for n < count.
func (sp Space) doubledCosines(cosine *big.Float, count int) lanes.Vec {
	table := lanes.New(count+2, sp.limbs(0)+1) // the recurrence loses count² units
	table.SetFloat64(0, 2)
	table.SetFloat(1, cosine, 1)
	for n := 2; n < count; n++ {
		table.Lane(n).Sub(table.Lane(n - 2))
		table.Lane(n).AddProduct(table.Lane(1), table.Lane(n-1))
	}
	return table
}

// At returns the value of s, given that of L, to the precision of the latter.
func (s *Series) At(p *Point, log *big.Float) *big.Float {
	coefficients := make([]*big.Float, s.Logs())
	p.pool.For(s.Logs(), func(l int) {
		block, radial := lanes.New(lanes.Block, p.powers.Limbs()), lanes.New(p.powers.Len(), p.powers.Limbs())
		for d, row := range s.logs[l] {
			partial := block.Short(row.Limbs())
			partial.AddInner(row, p.cosines[d%2])
			radial.Lane(d).AddLanes(partial)
			partial.Clear()
		}
		radial.Carry()
		block.AddInner(radial, p.powers)
		coefficients[l] = block.Sum(s.exponent)
	})
	value := new(big.Float).SetPrec(log.Prec())
	for _, c := range slices.Backward(coefficients) {
		value.Add(value.Mul(value, log), c)
	}
	return value
}
