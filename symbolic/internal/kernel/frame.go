package kernel

import (
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/symbolic/internal/poly"
	"github.com/feynperiod/feynperiod/symbolic/internal/regulator"
)

type edge plan.KernelEdge

func exponent(x eps.Rational) regulator.Exponent {
	split, _ := regulator.Split(x)
	return split
}

// derivative is n for an edge that is a squared distance to the power n > 0, and else 0.
// The parameter of such an edge is not integrated: the integral is differentiated by it.
func (e edge) derivative() int {
	if n, integer := e.Power.Integer(); integer && n < 0 {
		return -n
	}
	return 0
}

// A frame is one way to write an integral: a graph whose first vertices are fixed at
// 0, 1 and z. If only one is fixed, the integral is projective.
type frame struct {
	lambda    eps.Rational
	regulated bool
	names     []string
	fixed     int
	// edges have the variables of their positions, the derivatives first. Without ε there
	// may be a loop at 0, which stands for the γ of integrand.go.
	edges []edge
	// outer are the powers of the edges from z to 0 and to 1.
	outer [2]eps.Rational
	// degree is M: the sum of the powers, less D/2 for each vertex that is not fixed.
	degree eps.Rational
}

// frames lists the ways to send a vertex of the completed graph to infinity.
func frames(step plan.Kernel, lambda eps.Rational, regulated bool) (frames []frame) {
	names, edges := append(slices.Clone(step.Vertices), "inf"), completed(step, lambda)
	infinity, blank := len(step.Vertices), frame{lambda: lambda, regulated: regulated}
	add := func(without int, fixed ...int) {
		frames = append(frames, blank.with(names, edges, without, fixed))
	}
	if step.Function {
		// Exchanging the external vertices in two pairs leaves z as it is.
		add(infinity, 0, 1, 2)
		add(1, 2, infinity, 0)
		add(2, 1, 0, infinity)
		add(0, infinity, 2, 1)
	}
	for v := 0; v <= infinity && !step.Function; v++ {
		if !regulated {
			add(v, (v+1)%len(names))
			continue
		}
		// An edge between the fixed vertices is 1, and cannot diverge.
		for _, e := range edges {
			if e.From != v && e.To != v {
				add(v, e.From, e.To)
			}
		}
	}
	if regulated {
		// The other frames have edges that vanish at ε = 0, and each is a divergence.
		fewest := len(slices.MinFunc(frames, func(f, g frame) int { return len(f.edges) - len(g.edges) }).edges)
		frames = slices.DeleteFunc(frames, func(f frame) bool { return len(f.edges) > fewest })
	}
	return frames
}

// completed adds edges to a further vertex ∞, and one from 0 to 1. Then the powers add
// up to D at each vertex of a period, and to 0 at the external vertices of a function.
func completed(step plan.Kernel, lambda eps.Rational) (edges []edge) {
	dimension := lambda.Add(eps.Int(1)).Mul(eps.Int(2))
	missing, excess := slices.Repeat([]eps.Rational{dimension}, len(step.Vertices)), dimension.Neg()
	if step.Function {
		clear(missing[:3])
		excess = eps.Rational{}
	}
	for _, e := range step.Edges {
		edges, missing[e.From], missing[e.To] = append(edges, edge(e)), missing[e.From].Sub(e.Power), missing[e.To].Sub(e.Power)
	}
	for _, power := range missing {
		excess = excess.Add(power)
	}
	closing := excess.Mul(eps.Frac(1, 2))
	edges, missing[0], missing[1] = append(edges, edge{0, 1, closing}), missing[0].Sub(closing), missing[1].Sub(closing)
	for v, power := range missing {
		if !power.IsZero() {
			edges = append(edges, edge{v, len(missing), power})
		}
	}
	return edges
}

// with fills in a frame from a completed graph.
func (f frame) with(names []string, edges []edge, infinity int, fixed []int) frame {
	order, half := slices.Clone(fixed), f.lambda.Add(eps.Int(1))
	for v := range names {
		if v != infinity && !slices.Contains(fixed, v) {
			order, f.degree = append(order, v), f.degree.Sub(half)
		}
	}
	for _, v := range order {
		f.names = append(f.names, names[v])
	}
	f.fixed = len(fixed)
	for _, e := range edges {
		from, to := slices.Index(order, e.From), slices.Index(order, e.To)
		e.From, e.To = min(from, to), max(from, to)
		switch i := slices.IndexFunc(f.edges, func(other edge) bool { return other.From == e.From && other.To == e.To }); {
		case e.From < 0 || e.To < min(f.fixed, 2):
		case e.To < f.fixed:
			f.outer[e.From] = f.outer[e.From].Add(e.Power)
		case i >= 0:
			f.edges[i].Power, f.degree = f.edges[i].Power.Add(e.Power), f.degree.Add(e.Power)
		default:
			f.edges, f.degree = append(f.edges, e), f.degree.Add(e.Power)
		}
	}
	if !f.regulated && f.fixed > 1 {
		f.edges = slices.Insert(f.edges, 0, edge{Power: half.Sub(f.degree)})
	}
	f.edges = slices.DeleteFunc(f.edges, func(e edge) bool { return e.Power.IsZero() })
	slices.SortStableFunc(f.edges, func(a, b edge) int { return min(b.derivative(), 1) - min(a.derivative(), 1) })
	return f
}

// variables counts the edges, then ε, then z and zb.
func (f frame) variables() int {
	count := len(f.edges)
	if f.regulated {
		count++
	}
	if f.fixed == 3 {
		count += 2
	}
	return count
}

// variable names one for the user.
func (f frame) variable(x int) string {
	if x >= len(f.edges) {
		return poly.Kinematic(x)
	}
	return fmt.Sprintf("a[%s,%s]", f.names[f.edges[x].From], f.names[max(f.edges[x].To, 1)])
}

// distances returns the squares of those from z to 0 and to 1.
func distances(r *poly.Ring) [2]poly.Polynomial {
	one, z, zb := poly.Polynomial{{Value: 1}}, r.Polynomial(poly.Z), r.Polynomial(poly.Zb)
	return [2]poly.Polynomial{r.Mul(z, zb), r.Mul(r.Sub(one, z), r.Sub(one, zb))}
}

// forests returns the two polynomials of the graph. Ψ sums the spanning forests with
// one fixed vertex in each tree. Φ sums those in which one tree has two, times their
// squared distance.
func (f frame) forests(r *poly.Ring) (psi, phi poly.Polynomial) {
	terms := map[[2]int][]poly.Term{} // by the two that are joined
	var grow func(next, missing int, m poly.Monomial, trees []int, joined [2]int)
	grow = func(next, missing int, m poly.Monomial, trees []int, joined [2]int) {
		if missing == 0 {
			terms[joined] = append(terms[joined], poly.Term{Monomial: m, Value: 1})
		}
		for x := next; x < len(f.edges) && x <= len(f.edges)-missing; x++ {
			// A tree is named for its first vertex.
			a, b := min(trees[f.edges[x].From], trees[f.edges[x].To]), max(trees[f.edges[x].From], trees[f.edges[x].To])
			if a == b || b < f.fixed && joined != [2]int{} {
				continue
			}
			merged := slices.Clone(trees)
			for v, tree := range trees {
				if tree == b {
					merged[v] = a
				}
			}
			if b < f.fixed {
				grow(x+1, missing, m.Times(poly.Power(x, 1)), merged, [2]int{a, b})
			} else {
				grow(x+1, missing-1, m.Times(poly.Power(x, 1)), merged, joined)
			}
		}
	}
	trees := make([]int, len(f.names))
	for v := range trees {
		trees[v] = v
	}
	grow(0, len(trees)-f.fixed, poly.Monomial{}, trees, [2]int{})
	phi = r.Collect(terms[[2]int{0, 1}])
	for v, distance := range distances(r) {
		phi = r.AddMul(phi, r.Mul(r.Collect(terms[[2]int{v, 2}]), distance), poly.Term{Value: 1})
	}
	return r.Collect(terms[[2]int{}]), phi
}
