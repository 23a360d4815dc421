package planner

// Linear relations: G = Σ c·G', with rational c and constructible G'. The package
// relations has the equations and the search.

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
	"github.com/feynperiod/feynperiod/graph/planner/internal/identity"
	"github.com/feynperiod/feynperiod/graph/planner/internal/relations"
)

// workPerGraph is the work on relations that each unit of [Request.Search] allows.
const workPerGraph = 4000

// A Memory keeps the linear relations that one request has solved for the next, as in a
// census. Requests at the same time take turns in their searches. The zero value is empty.
type Memory struct {
	mutex sync.Mutex
	store relations.Store
}

func byRelations(t *task) (assembly.Value, error) {
	starts := slices.DeleteFunc(slices.Clone(t.equals), func(c *identity.Chain) bool { return !relations.Applies(c.End()) })
	if len(starts) == 0 || t.Unlike != nil || t.searching || !t.graph.Converges(t.ctx) {
		return assembly.Value{}, errNotApplicable
	}
	start := slices.MinFunc(starts, func(a, b *identity.Chain) int { return relations.Score(a.End()) - relations.Score(b.End()) })
	combination, err := t.combine(start)
	if err != nil {
		return assembly.Value{}, err
	}
	factor := t.along(start, "one that linear relations reach", assembly.Constant(assembly.Unit())).Factor
	t.notes = append(t.notes, fmt.Sprintf("By %d linear relations, from integration by parts and identities, the graph is a sum of %d others, "+
		"which `plan` lists.", combination.Relations, len(combination.Terms)))
	v, err := t.writeSum(start.End(), combination, "")
	return v.Times(factor), err
}

// writeSum writes the terms of a combination that equals g, and records it.
func (s *solver) writeSum(g completed.Graph, combination *relations.Combination, remainder string) (assembly.Value, error) {
	noted := len(s.notes)
	v, err := combination.Write(s.builder, g, s.solve)
	if s.notes = s.notes[:noted]; err != nil {
		return v, err
	}
	sum := Sum{Graph: g.Written(), Remainder: remainder}
	for _, term := range combination.Terms {
		summand := Summand{Coefficient: term.Coefficient, OverGammas: term.Residues}
		for _, factor := range term.Factors {
			summand.Factors = append(summand.Factors, factor.Written())
		}
		sum.Terms = append(sum.Terms, summand)
	}
	s.sums = append(s.sums, sum)
	return v, nil
}

func (p *problem) workLimit() int {
	return min(cmp.Or(p.Search, defaultSearch), math.MaxInt32) * workPerGraph
}

func (t *task) combine(start *identity.Chain) (*relations.Combination, error) {
	t.Memory.mutex.Lock()
	defer t.Memory.mutex.Unlock()
	limit := t.workLimit()
	if !t.graph.IsPeriod() {
		limit /= 5 // A function has fewer relations, and later rules reach it more often.
	}
	return t.Memory.store.Solve(t.ctx, start.End(), limit, func(fraction float64) { t.Progress("searching for linear relations", fraction) })
}

// A Sum of graphs equals a graph that is not constructible.
type Sum struct {
	Graph *graph.Graph
	Terms []Summand
	// Remainder, if not empty, is what the terms leave, such as "O(eps^2)".
	Remainder string
}

// A Summand is a multiple of a product of graphs, over a power of Γ(D/2).
type Summand struct {
	Coefficient eps.Rational
	OverGammas  int
	Factors     []*graph.Graph
}

// Lines writes the graph, and then each term as a coefficient and graphs that can be read back from between their brackets.
func (s Sum) Lines() []string {
	text := func(g *graph.Graph) string {
		return fmt.Sprintf("dim %v, %s", g.Dim, strings.Join(graphtext.Lines(g), ", "))
	}
	lines := []string{"The graph [" + text(s.Graph) + "] is the sum of"}
	for _, term := range s.Terms {
		line := "  " + term.Coefficient.String()
		if term.OverGammas > 0 {
			line += fmt.Sprintf(" / Gamma(%v)^%d", s.Graph.Dim.Half(), term.OverGammas)
		}
		for _, factor := range term.Factors {
			line += " times [" + text(factor) + "]"
		}
		lines = append(lines, line)
	}
	if s.Remainder != "" {
		lines = append(lines, "  and "+s.Remainder)
	}
	return lines
}
