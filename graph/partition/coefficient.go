package partition

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
)

// A Coefficient is an immutable rational function of D, z and zb, symmetric in the
// last two. Its denominator has only factors D − n and (z−zb)². The zero value is 0.
type Coefficient struct {
	numerator polynomial
	poles     []int // the n, falling, with repetition; none cancels
	axisPoles int   // the power of (z−zb)²
}

// exponents are those of D, z+zb and z·zb in a monomial.
type exponents struct{ dim, sum, norm int }

// A polynomial holds nonzero coefficients, which are replaced and never changed.
type polynomial map[exponents]*big.Rat

// addMul adds c·monomial·q to p.
func (p polynomial) addMul(q polynomial, c *big.Rat, monomial exponents) {
	for e, x := range q {
		e = exponents{e.dim + monomial.dim, e.sum + monomial.sum, e.norm + monomial.norm}
		term := new(big.Rat).Mul(c, x)
		if old, ok := p[e]; ok {
			term.Add(term, old)
		}
		if p[e] = term; term.Sign() == 0 {
			delete(p, e)
		}
	}
}

// timesLinear returns p·(D − root).
func (p polynomial) timesLinear(root int) polynomial {
	product := polynomial{}
	product.addMul(p, big.NewRat(1, 1), exponents{dim: 1})
	product.addMul(p, big.NewRat(int64(-root), 1), exponents{})
	return product
}

// overLinear returns p/(D − root). It reports false if there is a remainder.
func (p polynomial) overLinear(root int) (polynomial, bool) {
	var byPower []polynomial
	for e, c := range p {
		for len(byPower) <= e.dim {
			byPower = append(byPower, polynomial{})
		}
		byPower[e.dim][e] = c
	}
	quotient := polynomial{}
	for k := len(byPower) - 1; k > 0; k-- {
		quotient.addMul(byPower[k], big.NewRat(1, 1), exponents{dim: -1})
		byPower[k-1].addMul(byPower[k], big.NewRat(int64(root), 1), exponents{dim: -1})
	}
	return quotient, len(p) == 0 || len(byPower[0]) == 0
}

// reduced returns numerator/Π(D − pole) in lowest terms.
func reduced(numerator polynomial, poles []int) Coefficient {
	c := Coefficient{numerator: numerator}
	for _, root := range poles {
		if quotient, exact := c.numerator.overLinear(root); exact {
			c.numerator = quotient
		} else {
			c.poles = append(c.poles, root)
		}
	}
	return c
}

// IsZero reports whether c vanishes identically.
func (c Coefficient) IsZero() bool { return len(c.numerator) == 0 }

// At returns the value in the dimension dim at z = re + i·im. It reports false on
// a pole. For Π₀ and Π₁, re and im may be nil.
func (c Coefficient) At(dim, re, im *big.Rat) (*big.Rat, bool) {
	re, im = cmp.Or(re, new(big.Rat)), cmp.Or(im, new(big.Rat))
	sum, norm := new(big.Rat).Add(re, re), new(big.Rat).Add(power(re, 2), power(im, 2))
	denominator := power(new(big.Rat).Mul(big.NewRat(-4, 1), power(im, 2)), c.axisPoles)
	for _, root := range c.poles {
		denominator.Mul(denominator, new(big.Rat).Sub(dim, big.NewRat(int64(root), 1)))
	}
	if denominator.Sign() == 0 {
		return nil, false
	}
	value := new(big.Rat)
	for e, x := range c.numerator {
		term := power(dim, e.dim)
		term.Mul(term, power(sum, e.sum)).Mul(term, power(norm, e.norm)).Mul(term, x)
		value.Add(value, term)
	}
	return value.Quo(value, denominator), true
}

func power(x *big.Rat, n int) *big.Rat {
	exponent := big.NewInt(int64(n))
	return new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), exponent, nil), new(big.Int).Exp(x.Denom(), exponent, nil))
}

// String writes c as "(D+1)/((D-1)*D*(D+2))" or "-4*(z*zb)/(z-zb)^2".
func (c Coefficient) String() string {
	var factors []string
	for poles := c.poles; len(poles) > 0; {
		root, count := poles[0], 1
		for count < len(poles) && poles[count] == root {
			count++
		}
		base := fmt.Sprintf("(D%+d)", -root)
		if root == 0 {
			base = "D"
		}
		factors, poles = appendPower(factors, base, count), poles[count:]
	}
	factors = appendPower(factors, "(z-zb)", 2*c.axisPoles)
	if len(factors) == 0 {
		return c.numerator.String()
	}
	return bracket(c.numerator.String(), len(c.numerator)) + "/" + bracket(strings.Join(factors, "*"), len(factors))
}

func (p polynomial) String() string {
	text := ""
	for _, e := range slices.SortedFunc(maps.Keys(p), func(a, b exponents) int {
		return cmp.Or(cmp.Compare(b.dim, a.dim), cmp.Compare(b.sum, a.sum), cmp.Compare(b.norm, a.norm))
	}) {
		var factors []string
		if size := new(big.Rat).Abs(p[e]).RatString(); size != "1" || e == (exponents{}) {
			factors = append(factors, size)
		}
		factors = appendPower(appendPower(appendPower(factors, "D", e.dim), "(z+zb)", e.sum), "(z*zb)", e.norm)
		sign := "+"
		if p[e].Sign() < 0 {
			sign = "-"
		}
		text += sign + strings.Join(factors, "*")
	}
	return cmp.Or(strings.TrimPrefix(text, "+"), "0")
}

func appendPower(factors []string, base string, exponent int) []string {
	switch exponent {
	case 0:
		return factors
	case 1:
		return append(factors, base)
	default:
		return append(factors, fmt.Sprintf("%s^%d", base, exponent))
	}
}

func bracket(text string, parts int) string {
	if parts > 1 {
		return "(" + text + ")"
	}
	return text
}
