package plan

import (
	"fmt"
	"strings"
)

// String returns "z1", "z2", or the name of a polarization vector such as "t0".
func (s Slot) String() string {
	if s >= Z1 {
		return fmt.Sprint("z", uint8(s-Z1)+1)
	}
	return fmt.Sprint("t", uint8(s))
}

// String returns "0", "1" or "z".
func (p Point) String() string {
	if p == AtZ {
		return "z"
	}
	return fmt.Sprint(uint8(p))
}

// Describe puts a step into words. It calls the value of step i "fi".
func Describe(step Step) string {
	switch s := step.(type) {
	case One:
		return "the empty graph, 1"
	case Gamma:
		return describeGamma(s)
	case MSbar:
		return fmt.Sprintf("the factor of the MSbar scheme, (exp(EulerGamma*(1-lambda))/Gamma(lambda))^%d", s.Loops)
	case Edges:
		return describeEdges(s)
	case Permute:
		return fmt.Sprintf("permute: f%d at (%v, %v, %v), with scaling %v", s.In, s.Order[0], s.Order[1], s.Order[2], s.Scaling)
	case Product:
		return fmt.Sprintf("product of f%d and f%d", s.Left, s.Right)
	case Sum:
		return describeSum(s)
	case Append:
		return fmt.Sprintf("append an edge to f%d at z", s.In)
	case AppendHarmonic:
		return fmt.Sprintf("append an edge to f%d at z, on a transverse harmonic of degree %d", s.In, s.Degree)
	case Integrate:
		return fmt.Sprintf("integrate f%d over z", s.In)
	case Kernel:
		return s.describe()
	case Convolve:
		return describeConvolve(s)
	case Vector:
		return fmt.Sprintf("multiply f%d by the vector from %v to %v, along %v", s.In, s.From, s.To, s.Slot)
	case Metric:
		return fmt.Sprintf("multiply f%d by the metric %v.%v", s.In, s.A, s.B)
	case Differentiate:
		return fmt.Sprintf("differentiate f%d at %v along %v, with scaling %v", s.In, s.At, s.Slot, s.Scaling)
	case Contract:
		return fmt.Sprintf("contract %v with %v in f%d", s.A, s.B, s.In)
	case OverGram:
		return fmt.Sprintf("divide f%d by the Gram determinant of z1 and z2", s.In)
	case Component:
		return describeComponent(s)
	}
	return fmt.Sprintf("unknown step %T", step)
}

func describeGamma(s Gamma) string {
	factors := make([]string, len(s.Factors))
	for i, f := range s.Factors {
		factors[i] = fmt.Sprintf("Gamma(%v)", f.Argument)
		if f.Exponent != 1 {
			factors[i] += fmt.Sprint("^", f.Exponent)
		}
	}
	return strings.Join(factors, " * ")
}

func describeEdges(s Edges) string {
	switch {
	case s.Power1.IsZero():
		return fmt.Sprintf("add to f%d the edge 0z of power %v", s.In, s.Power0)
	case s.Power0.IsZero():
		return fmt.Sprintf("add to f%d the edge 1z of power %v", s.In, s.Power1)
	}
	return fmt.Sprintf("add to f%d the edges 0z and 1z of powers %v and %v", s.In, s.Power0, s.Power1)
}

func describeConvolve(s Convolve) string {
	factors := make([]string, len(s.Factors))
	for i, in := range s.Factors {
		factors[i] = fmt.Sprint("f", in)
	}
	if s.Closed {
		return "close the ring of " + strings.Join(factors, ", ")
	}
	return "convolve " + strings.Join(factors, ", ")
}

func describeSum(s Sum) string {
	if len(s.Terms) == 0 {
		return "zero"
	}
	terms := make([]string, len(s.Terms))
	for i, term := range s.Terms {
		terms[i] = fmt.Sprintf("(%v) * f%d", term.Coefficient, term.In)
	}
	return strings.Join(terms, " + ")
}

func describeComponent(s Component) string {
	var factors []string
	for _, pair := range s.Monomial.Pairs() {
		factors = append(factors, fmt.Sprintf("(%v.%v)", pair.A, pair.B))
	}
	return fmt.Sprintf("the coefficient of %s in f%d", strings.Join(factors, ""), s.In)
}
