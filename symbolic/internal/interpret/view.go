package interpret

import (
	"slices"

	"github.com/feynperiod/feynperiod/symbolic/internal/laurent"
	"github.com/feynperiod/feynperiod/symbolic/internal/local"
	"github.com/feynperiod/feynperiod/symbolic/internal/regulator"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
	"github.com/feynperiod/feynperiod/symbolic/internal/tensor"
)

// A depth is a last power of ε and, for jets, a last degree.
type depth struct{ order, degree int }

func (d depth) covers(e depth) bool { return d.order >= e.order && d.degree >= e.degree }

// A form is one way to represent values: as whole functions, or as jets at a point.
type form[S any] interface {
	// known tells how far s is complete, and lowest where it starts.
	known(s S) depth
	lowest(s S) depth
	truncate(s S, to depth) S
	constant(s laurent.Series, to depth) S
	degreeShift(power0, power1 regulator.Exponent) int
	overGram(s S) S
	// substituted returns the value of a node at m(z).
	substituted(n *node, m sphere.Map, to depth) tensor.Tensor[S]
	// appended returns the value of a node that appends an edge. ask includes the
	// margin for its source.
	appended(n *node, to, ask depth) tensor.Tensor[S]
}

// A view evaluates nodes in one form, no deeper than they are asked for.
type view[S any] struct {
	*interpreter
	form    form[S]
	algebra tensor.Algebra[S]
	values  map[*node]*results[S]
}

// results are the values of one node that no other of them makes redundant.
type results[S any] struct {
	entries []result[S]
	margin  depth
}

type result[S any] struct {
	value tensor.Tensor[S]
	known depth
}

// value returns a node to exactly the given depth.
func (v *view[S]) value(n *node, to depth) tensor.Tensor[S] {
	if v.values[n] == nil {
		v.values[n] = new(results[S])
	}
	return v.demand(v.values[n], to, func(ask depth) tensor.Tensor[S] { return v.step(n, to, ask) })
}

// demand looks for a result of the given depth, or computes one. Poles in ε and
// derivatives cost depth. How much is not predicted: every value carries a proof
// of its depth, and if that falls short, compute runs again with the shortfall as
// its margin.
func (v *view[S]) demand(r *results[S], to depth, compute func(ask depth) tensor.Tensor[S]) tensor.Tensor[S] {
	for v.space.Err() == nil {
		for _, entry := range r.entries {
			if entry.known.covers(to) {
				return tensor.Map(entry.value, func(s S) S { return v.form.truncate(s, to) })
			}
		}
		value := compute(depth{to.order + r.margin.order, to.degree + r.margin.degree})
		known := minimum(value, v.form.known)
		r.entries = slices.DeleteFunc(r.entries, func(old result[S]) bool { return known.covers(old.known) })
		r.entries = append(r.entries, result[S]{value, known})
		r.margin.order += max(0, to.order-known.order)
		r.margin.degree += max(0, to.degree-known.degree)
	}
	return nil
}

func minimum[S any](t tensor.Tensor[S], measure func(S) depth) depth {
	least := depth{local.Unlimited, local.Unlimited}
	for _, s := range t {
		d := measure(s)
		least = depth{min(least.order, d.order), min(least.degree, d.degree)}
	}
	return least
}
