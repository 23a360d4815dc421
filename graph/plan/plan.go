// Package plan describes the construction of a Feynman integral as data. A plan
// is all that the exact and the numerical engine share; each interprets it.
//
// # Values
//
// The value of a step is a function of three points x0 = 0, x1 = z1 and
// x2 = z2, taken at |z1| = 1, where z2² = z·zb and (z2−z1)² = (1−z)(1−zb). A
// value that does not depend on z2 is called a constant.
//
// # Tensors
//
// Indices that are symmetric among themselves share a [Slot], and are all
// contracted with that slot's polarization vector t. A tensor is thus a
// polynomial in t·t', t·z1 and t·z2, homogeneous in each t, whose coefficients
// are scalar functions. Its [Monomial]s are the paper's partitions Π₂, up to
// the symmetry. A scalar has the empty monomial alone.
//
// # Measure
//
// Within a plan each integration carries Γ(λ)·d^Dx/π^(D/2), so that appending
// an edge is −Box⁻¹ with no further factor. [Plan.Integrations] restores the
// usual measure at the end.
package plan

import "github.com/feynperiod/feynperiod/graph/eps"

// A Plan is a directed acyclic graph of steps. The package planner makes plans;
// check any other with [Plan.Validate].
//
// If Lambda is constant and Continued is false, the planner has made sure that
// every step converges. Otherwise steps are continued analytically in λ.
type Plan struct {
	// Lambda is λ = D/2 − 1. If it depends on ε, the result is a Laurent series.
	Lambda eps.Rational
	// Steps refer to earlier steps only. The last is the result.
	Steps []Step
	// Integrations is V: the integral is the last step over Γ(λ at ε = 0)^V.
	Integrations int
	// Indices are the free indices of the result, in the order of their names.
	Indices []Index
	// Continued is set if the integral diverges in its fixed dimension and
	// stands for its analytic continuation.
	Continued bool
}

// A Ref is the position of a step in [Plan.Steps].
type Ref int

// An Index is a free index of the result. The tensor is recovered from its
// polynomial by 1/r! ∂/∂t^a₁…∂/∂t^aᵣ for the r indices of each slot.
type Index struct {
	Name string
	Slot Slot
}

// Result is the step whose value the plan computes.
func (p *Plan) Result() Ref { return Ref(len(p.Steps) - 1) }

// Constants reports for each step of a valid plan whether its value is free of z2.
func (p *Plan) Constants() []bool {
	constant := make([]bool, len(p.Steps))
	for i, step := range p.Steps {
		constant[i] = true
		for _, in := range step.Inputs() {
			constant[i] = constant[i] && constant[in]
		}
		switch s := step.(type) {
		case Integrate:
			constant[i] = true
		case Edges, Append, AppendHarmonic, OverGram:
			constant[i] = false
		case Kernel:
			constant[i] = !s.Function
		case Convolve:
			constant[i] = s.Closed
		case Permute:
			constant[i] = constant[i] && s.Order[2] == AtZ
		case Vector:
			constant[i] = constant[i] && s.From != AtZ && s.To != AtZ
		}
	}
	return constant
}

// Progress is told, from one goroutine at a time, what is being worked on and
// which fraction of that is done.
type Progress func(task string, fraction float64)
