package tropical

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"github.com/feynperiod/feynperiod/graph/eps"
)

// A series holds the coefficients of ε^0, ε^1, …. Operands have the same length.
type series []float64

// expand takes a function that is finite at ε = 0.
func expand(x eps.Rational, length int) series {
	s := make(series, length)
	if x.IsZero() {
		return s
	}
	lowest, coefficients := x.Laurent(length)
	for k := lowest; k < length; k++ {
		s[k] = approximate(coefficients[k-lowest])
	}
	return s
}

func approximate(x *big.Rat) float64 {
	value, _ := x.Float64()
	return value
}

// add adds factor·t in place.
func (s series) add(factor float64, t series) {
	for k := range s {
		s[k] += factor * t[k]
	}
}

// multiply multiplies by t in place.
func (s series) multiply(t series) {
	for k := len(s) - 1; k >= 0; k-- {
		sum := 0.0
		for j, c := range s[:k+1] {
			sum += c * t[k-j]
		}
		s[k] = sum
	}
}

func (s series) times(t series) series {
	product := slices.Clone(s)
	product.multiply(t)
	return product
}

// setExp sets s to e^t, by s′ = t′s.
func (s series) setExp(t series) {
	s[0] = math.Exp(t[0])
	for k := 1; k < len(s); k++ {
		sum := 0.0
		for j := 1; j <= k; j++ {
			sum += float64(j) * t[j] * s[k-j]
		}
		s[k] = sum / float64(k)
	}
}

// logGamma expands log Γ(x), where x is positive at ε = 0.
func logGamma(x eps.Rational, length int) series {
	shift, sum := expand(x, length), make(series, length)
	at := shift[0]
	shift[0] = 0
	sum[0], _ = math.Lgamma(at)
	power := slices.Clone(shift)
	for k := 1; k < length; k++ {
		if k == 1 {
			sum.add(mathext.Digamma(at), power)
		} else {
			sum.add(math.Pow(-1, float64(k))*mathext.Zeta(float64(k), at)/float64(k), power)
		}
		power.multiply(shift)
	}
	return sum
}
