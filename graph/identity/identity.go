// Package identity reaches past the constructible graphs. It searches the orbit
// of a scalar graph under the twist, planar duality, the Fourier split and the
// star-triangle identity for an equal graph that the planner can construct.
package identity

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/convention"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner"
)

// defaultBudget keeps a search that fails to about a second.
const defaultBudget = 5000

// Build is [planner.Build], but if a convergent scalar graph in position space
// and a fixed dimension is not constructible, it tries up to budget equal graphs.
// The budget 0 stands for 5000, and a negative one turns the search off.
//
// The notes of the construction show the chain of identities. If there is none,
// the error holds the [*planner.KernelError] of g itself.
func Build(ctx context.Context, g *graph.Graph, options planner.Options, budget int) (*planner.Construction, error) {
	c, blocked := planner.Build(ctx, g, options)
	dim := g.Dimension(options.Dim)
	if _, ok := errors.AsType[*planner.KernelError](blocked); !ok ||
		budget < 0 || options.Momentum || len(options.Frame) > 0 {
		return c, blocked
	}
	start, ok := newFigure(g, dim)
	if !ok || g.CheckConvergence(ctx, dim) != nil {
		return nil, cmp.Or(ctx.Err(), blocked)
	}
	s := newSearch(start, cmp.Or(budget, defaultBudget))
	found, err := s.solve(ctx, start)
	switch {
	case err != nil:
		return nil, err
	case found == nil:
		return nil, fmt.Errorf("%w\n%s", blocked, s.failure())
	}
	return found.construct(ctx, g, start)
}

func (s *search) failure() string {
	switch {
	case s.tried == 1 && s.budget > 0:
		return "no identity leads to another graph"
	case s.budget > 0:
		return fmt.Sprintf("identities do not help: no kernel among the %d graphs that they lead to has fewer than %d internal vertices",
			s.tried, s.smallest)
	}
	return fmt.Sprintf("the search for identities stopped at its budget, after %d graphs; no kernel had fewer than %d internal vertices",
		s.tried, s.smallest)
}

// construct plans the end of the chain, and presents it as a construction of g.
func (c *chain) construct(ctx context.Context, g *graph.Graph, start figure) (*planner.Construction, error) {
	construction, err := planner.Build(ctx, c.end.graph(), planner.Options{})
	if err != nil {
		return nil, err
	}
	if construction.Kind, err = g.Kind(start.dim); err != nil {
		return nil, err
	}
	// The graph as given bounds the weight, whatever edges the identities have added or merged.
	construction.Loops = convention.LoopOrder(g, construction.Kind)
	construction.Normalisation = convention.PositionSpace(g, construction.Kind, start.dim)
	notes := []string{"The graph is not constructible, but identities lead from its completion to one that is:"}
	for i, l := range c.links {
		notes = append(notes, fmt.Sprintf("%d. %s: %s", i+1, l.text, l.to))
	}
	if factor := start.gammas(c.transformed); len(factor.Factors) > 0 {
		notes = append(notes, fmt.Sprintf("The identities bring the factor %s.", plan.Describe(factor)))
		multiply(construction, factor)
	}
	construction.Notes = append(notes, construction.Notes...)
	if err := construction.Plan.Validate(); err != nil {
		return nil, fmt.Errorf("the identities made a faulty plan: %w", err)
	}
	return construction, nil
}

// gammas is the product of Γ(D/2−p)/Γ(p) over the powers of the given labels.
func (l lattice) gammas(transformed []int) plan.Gamma {
	exponents := map[int]int{}
	for _, label := range transformed {
		exponents[l.half-label]++
		exponents[label]--
	}
	var product plan.Gamma
	for _, label := range slices.Sorted(maps.Keys(exponents)) {
		if isOne := label == l.unit || label == 2*l.unit; !isOne && exponents[label] != 0 {
			product.Factors = append(product.Factors, plan.GammaFactor{Argument: l.power(label), Exponent: exponents[label]})
		}
	}
	return product
}

func multiply(c *planner.Construction, factor plan.Gamma) {
	value := c.Plan.Result()
	for _, step := range []plan.Step{factor, plan.Product{Left: value + 1, Right: value}} {
		c.Plan.Steps = append(c.Plan.Steps, step)
		c.Steps = append(c.Steps, planner.Description{Text: plan.Describe(step)})
	}
	for _, f := range factor.Factors {
		c.Exact = c.Exact && f.Argument.Limit().IsInt()
	}
}
