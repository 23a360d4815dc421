package expr

// A float that is printed with more digits than it has is padded: with zeros in
// base ten, or with the decimal expansion of zeros in base two. Such digits
// describe a rational number perfectly, and a fit would find and confirm it.

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

const (
	// paddingDigits is the shortest run of zeros taken as padding. Genuine
	// digits end so once in 10,000 times, and then lose no more than the run.
	paddingDigits = 3.6
	// strayDigits may follow the padding, as in 1.2020569000000000000003.
	strayDigits = 10
	// A number as simple as 0.25, 168 or 527.484375 ends in zeros of its own.
	simpleDigits      = 4
	simpleBits        = 22
	simpleDenominator = 100
)

// unpadded returns e with the error of each padded decimal raised to where its
// padding begins, and a sentence on each such decimal.
func (e *Expr) unpadded() (*Expr, []string) {
	var notes []string
	root := e.root.mapDecimals(func(d *decimal) *node {
		unit, base := d.paddedUnit()
		if unit == nil {
			return d.node()
		}
		widened := *d
		widened.radius = unit
		padding := map[int]string{2: "those of a shorter binary float", 10: "padding"}[base]
		notes = append(notes, fmt.Sprintf("%s counts as about %d digits, as the rest are %s; if it is exact, write it as a fraction",
			excerpt((&Expr{root: d.node()}).String()), widened.ball(64).Digits()+1, padding))
		return widened.node()
	})
	return &Expr{root: root}, notes
}

// paddedUnit returns the unit of the last digit before any padding, and its
// base. It is nil if there is no padding, or if the number is simple.
func (d *decimal) paddedUnit() (unit *big.Float, base int) {
	x := d.ball(ball.Bits(len(d.digits)) + 64).Abs()
	if x.ContainsZero() {
		return nil, 0
	}
	for _, b := range []int{10, 2} {
		for _, stray := range []float64{0, 1, 4, strayDigits} {
			head, exponent, zeros := leadingPart(x, b, stray)
			if zeros < paddingDigits+min(stray, 1) {
				continue
			}
			if isSimple(head, b, exponent) {
				return nil, 0
			}
			if candidate := roundedPower(b, exponent, 64).AbsUpper(); unit == nil || candidate.Cmp(unit) > 0 {
				unit, base = candidate, b
			}
		}
	}
	return unit, base
}

// leadingPart rounds x in a base, leaving out what its radius and so many stray
// decimal digits cover. The result is head·base^exponent, where head ends in no
// zero; zeros is the length in decimal digits of the run that it ended in.
func leadingPart(x ball.Real, base int, stray float64) (head *big.Int, exponent int, zeros float64) {
	baseDigits := math.Log10(float64(base))
	// A decimal place of one unit's radius is kept, whatever the rounding.
	exponent = int(math.Ceil((float64(x.Rad.MantExp(nil)-1)*math.Log10(2) + stray) / baseDigits))
	prec := x.Mid.Prec()
	head, _ = x.Mul(roundedPower(base, -exponent, prec), prec).Add(ball.FromInt64(1).Scale(-1), prec).Mid.Int(nil)
	if head.Sign() == 0 {
		return head, exponent, 0
	}
	text := head.Text(base)
	significant := strings.TrimRight(text, "0")
	run := len(text) - len(significant)
	head.SetString(significant, base)
	return head, exponent + run, float64(run) * baseDigits
}

// isSimple reports whether head·base^exponent has very few digits, in base ten
// or in base two.
func isSimple(head *big.Int, base, exponent int) bool {
	if base == 2 {
		return head.BitLen() <= simpleBits
	}
	if head.Cmp(ball.PowerOfTen(simpleDigits).Num()) < 0 {
		return true
	}
	r := (&decimal{digits: head.String(), exponent: exponent}).mid()
	dyadic := r.Denom().BitLen()-1 == int(r.Denom().TrailingZeroBits())
	return r.Num().BitLen() <= simpleBits && (dyadic || r.Denom().Cmp(big.NewInt(simpleDenominator)) <= 0)
}
