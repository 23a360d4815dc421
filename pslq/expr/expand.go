package expr

import (
	"math/big"
)

// expandThrough takes as many terms of each infinite series as the order needs.
func expandThrough(root *node, order int) (laurent, error) {
	order = min(order, maxOrder)
	for depth, reached := 2, -allOrders; ; {
		x := &expander{depth: depth, budget: root.size + maxGrowth}
		a := x.expand(root)
		switch {
		case x.err != nil || !x.cut:
			return a, x.err
		case a.known > order || a.known == reached: // Then a remainder in the text ends it.
			return x.add(a, laurent{known: order + 1}), nil
		}
		depth, reached = depth+order+1-a.known, a.known
	}
}

func (x *expander) expand(n *node) laurent {
	if x.err != nil || !n.has(kindEpsilon, kindStructure, kindRemainder) {
		return constant(n)
	}
	switch n.kind {
	case kindEpsilon:
		return monomial(termName{order: 1}, integer(1))
	case kindStructure:
		return monomial(termName{structure: n.text}, integer(1))
	case kindRemainder:
		return laurent{known: x.expand(n.operands[0]).valuation()}
	case kindSum:
		return x.sum(n.operands)
	case kindProduct:
		product := constant(integer(1))
		for _, factor := range n.operands {
			product = x.mul(product, x.expand(factor))
		}
		return product
	case kindNegation:
		return x.mul(constant(integer(-1)), x.expand(n.operands[0]))
	case kindInverse:
		return x.inverse(x.expand(n.operands[0]))
	case kindPower:
		return x.power(n.operands[0], n.operands[1])
	case kindExp:
		return x.exp(x.expand(n.operands[0]))
	case kindGamma:
		return x.gamma(x.expand(n.operands[0]))
	}
	return x.fail("eps may stand in sums, products, quotients and powers, and in exp and Gamma, but in no other function")
}

func (x *expander) sum(operands []*node) laurent {
	var summands []laurent
	for _, operand := range operands {
		if operand.kind != kindRemainder || len(operand.operands) > 0 {
			summands = append(summands, x.expand(operand))
		} else if names := x.add(summands...).names(); len(names) > 0 { // An ellipsis
			summands = append(summands, laurent{known: names[len(names)-1].order + 1})
		}
	}
	return x.add(summands...)
}

// split returns the coefficient of ε⁰ and the rest of a scalar without poles.
func (x *expander) split(a laurent) (*node, laurent) {
	for name := range a.terms {
		if name.structure != "" {
			return integer(1), x.fail("a tensor structure such as %s must be a factor, and in no divisor or argument", name.structure)
		}
	}
	if a.valuation() < 0 || a.known < 1 {
		return integer(1), x.fail("an exponent or an argument has a pole in eps, or is not known at eps = 0")
	}
	head, rest := integer(0), laurent{map[termName]*node{}, a.known}
	for name, coefficient := range a.terms {
		if name.order == 0 {
			head = coefficient
		} else {
			rest.terms[name] = coefficient
		}
	}
	return head, rest
}

// compose returns Σ coefficient(k)·t^k over k ≥ 0, for a t that vanishes with ε.
func (x *expander) compose(t laurent, coefficient func(k int) *node) laurent {
	summands := []laurent{constant(coefficient(0))}
	if t.valuation() < allOrders {
		x.cut = true
		power := constant(integer(1))
		power.known = min(t.valuation()+x.depth, maxOrder)
		summands = append(summands, laurent{known: power.known})
		for k := 1; k*t.valuation() < summands[1].known; k++ {
			power = x.add(x.mul(power, t), summands[1])
			summands = append(summands, x.mul(constant(coefficient(k)), power))
		}
	}
	return x.add(summands...)
}

func (x *expander) inverse(a laurent) laurent {
	if len(a.terms) == 0 {
		return x.fail("division by zero, or by a series of which no term is known")
	}
	shift := monomial(termName{order: -a.valuation()}, integer(1))
	head, rest := x.split(x.mul(a, shift))
	scale := constant(folded(apply(kindInverse, head)))
	geometric := x.compose(x.mul(scale, rest), func(k int) *node { return integer(1 - k%2*2) })
	return x.mul(x.mul(scale, shift), geometric)
}

func (x *expander) power(base, exponent *node) laurent {
	if !base.has(kindEpsilon, kindStructure, kindRemainder) {
		return x.exp(x.mul(constant(apply(kindLog, base)), x.expand(exponent)))
	}
	n, ok := folded(exponent).smallInteger()
	if !ok || max(n, -n) > maxOrder {
		return x.fail("a power of eps or of a structure must be an integer within the limit of %d", maxOrder)
	}
	a, power := x.expand(base), constant(integer(1))
	if base.kind == kindRemainder { // Mathematica's O[eps]^n
		return laurent{known: min(max(n*a.known, -maxOrder), maxOrder)}
	}
	if n < 0 {
		a = x.inverse(a)
	}
	for range max(n, -n) {
		power = x.mul(power, a)
	}
	return power
}

func (x *expander) exp(a laurent) laurent {
	head, rest := x.split(a)
	series := x.compose(rest, func(k int) *node {
		return rational(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).MulRange(1, int64(k))))
	})
	if head.is(0) {
		return series
	}
	return x.mul(constant(apply(kindExp, head)), series)
}

// gamma steps to Γ(b + t) with b = 1 or 1/2, and uses
//
//	log Γ(b+t)/Γ(b) = ψ(b) t + Σ ζ(k, b) (−t)^k/k  over k ≥ 2,
//
// where ψ(1) = −γ, ψ(1/2) = −γ − 2 log 2, and Hurwitz's ζ(k, 1/2) is (2^k − 1) ζ(k).
func (x *expander) gamma(a laurent) laurent {
	head, t := x.split(a)
	at := head.rationalValue()
	if at == nil || at.Denom().Cmp(big.NewInt(2)) > 0 || at.Num().CmpAbs(big.NewInt(maxOrder)) > 0 {
		return x.fail("Gamma is expanded in eps only at integers and half-integers, up to the limit of %d", maxOrder/2)
	}
	one, base, factor := big.NewRat(1, 1), new(big.Rat).SetFrac(big.NewInt(1), at.Denom()), constant(integer(1))
	for at = new(big.Rat).Set(at); at.Cmp(base) > 0; {
		factor = x.mul(factor, x.add(constant(rational(at.Sub(at, one))), t))
	}
	for ; at.Cmp(base) < 0; at.Add(at, one) {
		factor = x.mul(factor, x.inverse(x.add(constant(rational(at)), t)))
	}
	minusPsi := apply(kindEulerGamma)
	if !base.IsInt() {
		factor = x.mul(factor, constant(apply(kindSqrt, apply(kindPi))))
		minusPsi = apply(kindSum, minusPsi, apply(kindLog, integer(4)))
	}
	return x.mul(factor, x.exp(x.compose(t, func(k int) *node {
		if k < 2 {
			return []*node{integer(0), apply(kindNegation, minusPsi)}[k]
		}
		weight := big.NewRat(int64(1-k%2*2), int64(k))
		if !base.IsInt() {
			power := new(big.Int).Lsh(big.NewInt(1), uint(k))
			weight.Mul(weight, new(big.Rat).SetInt(power.Sub(power, big.NewInt(1))))
		}
		return multiple(weight, &node{kind: kindZeta, indices: []int{k}})
	})))
}
