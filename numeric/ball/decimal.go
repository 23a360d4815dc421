package ball

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// ErrTooWide reports that a ball does not support the digits asked of it.
var ErrTooWide = errors.New("the error bound is too wide")

// AllDigits is the number of correct digits of an exact number.
const AllDigits = math.MaxInt32

// smallestPlainExponent is where leading zeros give way to an exponent.
const smallestPlainExponent = -10

// Digits returns the number of significant decimal digits that x supports: the
// radius is at most half a unit in the last of them. It is [AllDigits] for an
// exact number and 0 for any other ball that contains zero.
func (x Real) Digits() int {
	switch {
	case x.IsExact():
		return AllDigits
	case x.ContainsZero():
		return 0
	}
	return digitsAbove(x.mid(), x.rad())
}

// digitsAbove counts the digits of value whose half unit is at least slack.
func digitsAbove(value, slack *big.Float) int {
	unit := new(big.Float).SetMantExp(slack, 1)
	last := decimalExponent(unit)
	if compareToPower(unit, last) > 0 {
		last++
	}
	return max(decimalExponent(value)-last+1, 0)
}

// Overlaps reports whether x and y have a point in common. If they do not,
// they cannot stand for the same number.
func (x Real) Overlaps(y Real) bool {
	distance := new(big.Rat).Sub(rational(x.mid()), rational(y.mid()))
	reach := new(big.Rat).Add(rational(x.rad()), rational(y.rad()))
	return distance.Abs(distance).Cmp(reach) <= 0
}

// Agreement returns the number of significant digits on which x and y are
// known to agree: any two of their points differ by at most one unit in the
// last of them. It is [AllDigits] if both are the same exact number. The count
// is by distance, so 0.999 and 1.000 agree on four digits.
func (x Real) Agreement(y Real) int {
	distance := x.Sub(y, radiusBits)
	if distance.IsZero() {
		return AllDigits
	}
	if x.Sign()*y.Sign() <= 0 {
		return 0
	}
	half := distance.Scale(-1).AbsUpper()
	return max(digitsAbove(x.mid(), half), digitsAbove(y.mid(), half))
}

// Text returns x to the given number of significant digits, trailing zeros
// included, or [ErrTooWide] if that is more than [Real.Digits]. Exact zero is
// "0". Only tiny numbers and those with more integer digits than were asked
// for get an exponent, as in 1.25e-30.
//
// The text is within one unit in its last place of every point of x.
func (x Real) Text(digits int) (string, error) {
	if x.IsZero() {
		return "0", nil
	}
	if supported := x.Digits(); digits < 1 || digits > supported {
		return "", fmt.Errorf("%w: it supports %d digits, not %d", ErrTooWide, supported, digits)
	}
	return decimalText(x.mid(), digits), nil
}

// String shows up to 30 supported digits and the radius, for diagnostics.
func (x Real) String() string {
	text, err := x.Text(min(x.Digits(), 30))
	if err != nil {
		return "0 ± " + decimalText(x.AbsUpper(), 2)
	}
	if x.IsExact() {
		return text
	}
	return text + " ± " + decimalText(x.rad(), 2)
}

// decimalText rounds r, which is not zero, with ties away from zero.
func decimalText(r *big.Float, digits int) string {
	exponent := decimalExponent(r)
	numerator, denominator := fraction(r, digits-1-exponent)
	numerator.Lsh(numerator, 1).Add(numerator, denominator)
	// A power of two in the divisor is a shift.
	twos := denominator.TrailingZeroBits()
	text := numerator.Quo(numerator.Rsh(numerator, twos+1), denominator.Rsh(denominator, twos)).String()
	if len(text) > digits { // 9.99… rounded up to 10.0…
		text = text[:digits]
		exponent++
	}
	if r.Sign() < 0 {
		return "-" + placePoint(text, exponent)
	}
	return placePoint(text, exponent)
}

// placePoint writes the digits of a number whose first has the value 10^exponent.
func placePoint(digits string, exponent int) string {
	switch {
	case exponent < smallestPlainExponent || exponent >= len(digits):
		return placePoint(digits, 0) + "e" + strconv.Itoa(exponent)
	case exponent < 0:
		return "0." + strings.Repeat("0", -exponent-1) + digits
	}
	return strings.TrimSuffix(digits[:exponent+1]+"."+digits[exponent+1:], ".")
}

// decimalExponent returns ⌊log₁₀|r|⌋ for r ≠ 0.
func decimalExponent(r *big.Float) int {
	exponent := int(math.Round(Log10(r)))
	if compareToPower(r, exponent) < 0 {
		exponent--
	}
	return exponent
}

// compareToPower compares |r| with 10^exponent.
func compareToPower(r *big.Float, exponent int) int {
	// Log10 errs by less than this, at any exponent of a big.Float.
	const tolerance = 1e-5
	if difference := Log10(r) - float64(exponent); math.Abs(difference) > tolerance {
		return cmp.Compare(difference, 0)
	}
	numerator, denominator := fraction(r, -exponent)
	return numerator.Cmp(denominator)
}

// fraction returns |r|·10^tens. It is not in lowest terms, which would take long.
func fraction(r *big.Float, tens int) (numerator, denominator *big.Int) {
	twos := r.MantExp(nil) - int(r.MinPrec())
	numerator, _ = new(big.Float).SetMantExp(r, -twos).Int(nil)
	denominator, twos = big.NewInt(1), twos+tens
	fives := new(big.Int).Exp(big.NewInt(5), big.NewInt(int64(max(tens, -tens))), nil)
	if numerator.Abs(numerator); tens >= 0 {
		numerator.Mul(numerator, fives)
	} else {
		denominator = fives
	}
	return numerator.Lsh(numerator, uint(max(twos, 0))), denominator.Lsh(denominator, uint(max(-twos, 0)))
}

// Log10 returns about log₁₀|f|, even outside the range of a float64. It is −∞ for zero.
func Log10(f *big.Float) float64 {
	var mantissa big.Float
	exponent := f.MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return math.Log10(math.Abs(m)) + float64(exponent)*(math.Ln2/math.Ln10)
}

// PowerOfTen returns 10^exponent exactly, for an exponent of either sign.
func PowerOfTen(exponent int) *big.Rat {
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(exponent, -exponent))), nil)
	power := new(big.Rat).SetInt(n)
	if exponent < 0 {
		power.Inv(power)
	}
	return power
}

func rational(f *big.Float) *big.Rat {
	r, _ := f.Rat(nil)
	return r
}
