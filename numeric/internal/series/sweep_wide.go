package series

import (
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
)

// sweepWide is sweep for weights of any length.
func (e *equation) sweepWide(rows, right []lanes.Vec, d int) bool {
	q := new(big.Int).Mul(e.b.Denom(), e.lambda.Denom())
	qb, qLambda := product(e.b.Num(), e.lambda.Denom()), product(e.lambda.Num(), e.b.Denom())
	linear := func(n int, offsets ...*big.Int) *big.Int { return sum(append(offsets, product(q, integer(n)), qb)...) }
	previous := zeros(len(rows) + 2)
	for i := width(d) - 1; i >= 0; i-- {
		mb := d/2 - i
		x1, x2 := linear(mb), linear(d-mb, qLambda)
		y := product(linear(d-mb+1), linear(mb-1, qLambda))
		c := zeros(len(rows) + 2)
		c[0] = rows[0].Units(i)
		for l := len(rows) - 1; l >= 0; l-- {
			b := right[l].Short(rows[l].Limbs())
			slope := product(q, sum(x1, x2), integer(l+1))
			total := sum(
				product(y, previous[l]),
				product(slope, difference(previous[l+1], c[l+1])),
				product(q, q, integer((l+1)*(l+2)), difference(previous[l+2], c[l+2])),
				product(q, q, difference(b.Units(i), b.Units(i+1))))
			unknown, divisor := l, product(x1, x2)
			if divisor.Sign() == 0 {
				unknown, divisor = l+1, slope
			}
			if unknown < len(rows) && !rows[unknown].SetUnits(i, c[unknown].Quo(total, divisor)) {
				return false
			}
		}
		previous = c
	}
	return true
}

func integer(n int) *big.Int { return big.NewInt(int64(n)) }

func difference(x, y *big.Int) *big.Int { return new(big.Int).Sub(x, y) }

func zeros(count int) []*big.Int {
	numbers := make([]*big.Int, count)
	for k := range numbers {
		numbers[k] = new(big.Int)
	}
	return numbers
}

func sum(terms ...*big.Int) *big.Int {
	total := new(big.Int)
	for _, term := range terms {
		total.Add(total, term)
	}
	return total
}

func product(factors ...*big.Int) *big.Int {
	total := big.NewInt(1)
	for _, factor := range factors {
		total.Mul(total, factor)
	}
	return total
}
