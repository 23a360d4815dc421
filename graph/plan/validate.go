package plan

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
)

// ranks counts the indices of each slot that has any.
type ranks map[Slot]int

// Validate checks that the plan is well formed: that its steps refer to earlier
// ones, that their ranks fit together and match the indices of the result, that
// no Γ function sits on a pole or leaves Euler's constant behind, and that
// nothing follows an [OverGram] or a [Convolve] that may not.
func (p *Plan) Validate() error {
	if len(p.Steps) == 0 {
		return errors.New("the plan has no steps")
	}
	for i, step := range p.Steps {
		if step == nil {
			return fmt.Errorf("step %d is missing", i)
		}
		for _, in := range step.Inputs() {
			if in < 0 || int(in) >= i {
				return fmt.Errorf("step %d reads step %d, which is not before it", i, in)
			}
		}
	}
	known, divided, convolved := make([]ranks, len(p.Steps)), make([]bool, len(p.Steps)), make([]bool, len(p.Steps))
	for i, step := range p.Steps {
		var err error
		if known[i], err = ranksOf(step, known); err == nil {
			err = checkStep(step, known[i])
		}
		if err == nil {
			divided[i], err = followsOverGram(step, divided)
		}
		if err == nil {
			convolved[i], err = followsOpenRing(step, convolved, known[i])
		}
		if err != nil {
			return fmt.Errorf("step %d (%s): %w", i, Describe(step), err)
		}
	}
	return p.checkIndices(known[p.Result()])
}

func (p *Plan) checkIndices(result ranks) error {
	if sum, ok := p.Steps[p.Result()].(Sum); ok && len(sum.Terms) == 0 {
		return nil
	}
	declared := ranks{}
	for _, index := range p.Indices {
		declared[index.Slot]++
	}
	if !maps.Equal(declared, result) {
		return fmt.Errorf("the result has the ranks %v, but its indices need %v", result, declared)
	}
	return nil
}

// followsOverGram reports whether a step is an [OverGram] or is made from one. It
// fails if such a step integrates.
func followsOverGram(step Step, earlier []bool) (bool, error) {
	follows := slices.ContainsFunc(step.Inputs(), func(in Ref) bool { return earlier[in] })
	switch step.(type) {
	case OverGram:
		return true, nil
	case Append, AppendHarmonic, Integrate, Convolve:
		if follows {
			return true, errors.New("nothing is integrated after a division by the Gram determinant")
		}
	}
	return follows, nil
}

// followsOpenRing reports whether a step is an open [Convolve] or is made from one. It
// fails if such a step needs more than values at points.
func followsOpenRing(step Step, earlier []bool, r ranks) (bool, error) {
	if !slices.ContainsFunc(step.Inputs(), func(in Ref) bool { return earlier[in] }) {
		ring, ok := step.(Convolve)
		return ok && !ring.Closed, nil
	}
	switch step.(type) {
	case Edges, Permute, Product, Sum:
		if len(r) == 0 {
			return true, nil
		}
	}
	return true, errors.New("a convolution is only permuted, added, and multiplied by scalars")
}

func checkStep(step Step, r ranks) error {
	switch s := step.(type) {
	case AppendHarmonic:
		if s.Degree < 0 || len(r) > 0 {
			return errors.New("a harmonic has a degree of at least 0, and multiplies a scalar")
		}
	case Kernel:
		return s.check()
	case Gamma:
		return checkGamma(s)
	case Permute:
		if 1<<s.Order[0]|1<<s.Order[1]|1<<s.Order[2] != 0b111 {
			return errors.New("the order is no permutation")
		}
	case Vector:
		if s.From == s.To || max(s.From, s.To) > AtZ {
			return errors.New("a vector joins two of the points")
		}
	case Differentiate:
		if s.At > AtZ {
			return errors.New("there is no such point")
		}
	}
	return nil
}

func checkGamma(s Gamma) error {
	var total eps.Rational
	for _, f := range s.Factors {
		if _, finite := f.Argument.At(new(big.Rat)); !finite {
			return errors.New("an argument is infinite at eps = 0")
		}
		if n, ok := f.Argument.Integer(); ok && n <= 0 && f.Exponent > 0 {
			return errors.New("an argument is on a pole")
		}
		total = total.Add(f.Argument.Mul(eps.Int(f.Exponent)))
	}
	if total.Degree() > 0 {
		return errors.New("the Euler constant does not cancel")
	}
	return nil
}

func ranksOf(step Step, known []ranks) (ranks, error) {
	r := ranks{}
	if inputs := step.Inputs(); len(inputs) > 0 {
		maps.Copy(r, known[inputs[0]])
	}
	switch s := step.(type) {
	case Product:
		for slot, rank := range known[s.Right] {
			r[slot] += rank
		}
	case Convolve:
		if len(s.Factors) < 2 || slices.ContainsFunc(s.Factors, func(in Ref) bool { return len(known[in]) > 0 }) {
			return nil, errors.New("a ring has two or more factors, which are scalars")
		}
	case Sum:
		for _, term := range s.Terms {
			if !maps.Equal(r, known[term.In]) {
				return nil, errors.New("the terms differ in rank")
			}
		}
	case Vector:
		return r, r.shift(1, s.Slot)
	case Differentiate:
		return r, r.shift(1, s.Slot)
	case Metric:
		return r, r.shift(1, s.A, s.B)
	case Contract:
		return r, r.shift(-1, s.A, s.B)
	case Component:
		return r, r.exhaust(s.Monomial)
	}
	return r, nil
}

func (r ranks) shift(by int, slots ...Slot) error {
	for _, slot := range slots {
		if r[slot] += by; r[slot] < 0 || slot >= Z1 {
			return fmt.Errorf("the slot %v has no such index", slot)
		}
		if r[slot] == 0 {
			delete(r, slot)
		}
	}
	return nil
}

func (r ranks) exhaust(m Monomial) error {
	for slot, rank := range r {
		if m.Degree(slot) != rank {
			return errors.New("the monomial differs from the input in rank")
		}
	}
	clear(r)
	return nil
}
