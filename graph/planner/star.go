package planner

// A graphical function with one internal vertex is a star, with the powers a₀, a₁, a_z and
// a_∞. Times ∏Γ(a) it is a hypergeometric function that stays the same for the powers
//
//	D/2 − a₁,  D/2 − a₀,  D/2 − a_∞,  D/2 − a_z.
//
// This takes a power 1 to λ, which can be appended, and so gives the one-loop triangle
// of momentum space in any dimension.

import (
	"fmt"

	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

func byMirroredStar(t *task) (assembly.Value, error) {
	g := t.graph
	if g.IsPeriod() || g.Internal().Len() != 1 {
		return assembly.Value{}, errNotApplicable
	}
	const centre = completed.AtInfinity // in the new graph, which has no ∞ yet
	frame, x, factor := g.Frame(), g.Internal().First(), assembly.Unit()
	var edges []completed.Edge
	for position, v := range frame {
		power := g.Power(x, v)
		mirrored := g.Dim.Half().Sub(power)
		if power.Limit().Sign() <= 0 || mirrored.Limit().Sign() <= 0 {
			return assembly.Value{}, errNotApplicable
		}
		factor = factor.Times(assembly.Gamma(mirrored, 1)).Times(assembly.Gamma(power, -1))
		if position^1 != completed.AtInfinity {
			edges = append(edges, completed.Edge{From: centre, To: position ^ 1, Power: mirrored})
		}
		if position < completed.AtZ {
			edges = append(edges, completed.Edge{From: position, To: completed.AtZ, Power: g.Power(v, frame[completed.AtZ])})
		}
	}
	star := g.Complete([]string{g.Names[frame[0]], g.Names[frame[1]], g.Names[frame[2]], g.Names[x]}, edges, []int{0, 1, 2})
	v, err := t.reductions.Solve(star)
	if err != nil {
		return v, errNotApplicable
	}
	t.notes = append(t.notes, fmt.Sprintf("The star at %s is %v times this one: %v", g.Names[x], factor, star))
	return v.Times(factor), nil
}
