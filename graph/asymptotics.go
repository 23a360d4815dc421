package graph

// The paper's equations 0asympt, 1asympt and inftyasympt. When two external vertices
// approach each other, any set V of internal vertices may follow them. Seen from afar
// they are one point, and seen from there the rest of the graph is constant. So the
// region gives the product of two two-point functions, and falls like the squared
// distance to the power
//
//	|V|·D/2 − (the powers of the edges among V and the two vertices).

import (
	"math"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// maxRegionVertices bounds the internal vertices, all of whose subsets are tried.
const maxRegionVertices = 20

// Limit returns the leading term of a scalar graphical function where the external
// vertices in the positions i < j meet. For the positions 0 and 2 it is the
// two-point function times (z·zb)^power, at z = 0. For 1 and 2 it has (1−z)(1−zb) in
// place of z·zb, at z = 1. For 0 and 1 it has z·zb, at z = ∞.
//
// If several regions lead, there are logarithms, and the error is an [ErrOutOfReach].
func (g *Graph) Limit(dim Dimension, i, j int) (twoPoint *Graph, power eps.Rational, err error) {
	switch kind, err := g.Kind(dim); {
	case err != nil:
		return nil, power, err
	case kind != Function || i < 0 || j <= i || j > 2:
		return nil, power, Inputf("only a graphical function has a limit, where two of its three external vertices meet")
	case g.HasIndices() || g.HasFermions():
		return nil, power, OutOfReachf("with spin a limit depends on the direction; %s", expansionHint)
	case len(g.Vertices)-3 > maxRegionVertices:
		return nil, power, Inputf("the graph has %d internal vertices; for a limit it may have %d", len(g.Vertices)-3, maxRegionVertices)
	}
	powers, _ := g.Powers(dim) // Kind has evaluated them.
	near, err := g.leadingRegion(dim, powers, bitset.Of(g.External[i], g.External[j]))
	if err != nil {
		return nil, power, err
	}
	// Side by side between the same two vertices, the factors multiply.
	origin, end, far := g.External[i], g.External[j], g.External[3-i-j]
	twoPoint = g.Clone()
	inner, outer := dim.Half().Mul(eps.Int(near.Len()-2)), dim.Half().Mul(eps.Int(len(g.Vertices)-near.Len()-1))
	for k := range twoPoint.Edges {
		e := &twoPoint.Edges[k]
		if near.Has(e.From) && near.Has(e.To) {
			inner = inner.Sub(powers[k])
			continue
		}
		outer = outer.Sub(powers[k])
		for _, v := range []*int{&e.From, &e.To} {
			if near.Has(*v) {
				*v = origin
			} else if *v == far {
				*v = end
			}
		}
	}
	if twoPoint.External, power = []int{origin, end}, inner; j == 1 {
		power = outer // It is z that moves.
	}
	return twoPoint.Without(far), power, nil
}

const expansionHint = "`exact --near` gives the expansion there, in an even dimension"

// leadingRegion returns the pair with the internal vertices that follow it.
func (g *Graph) leadingRegion(dim Dimension, powers []eps.Rational, pair bitset.Set) (bitset.Set, error) {
	const tie = 1e-9
	half, sizes := approximate(dim.Half()), make([]float64, len(powers))
	for k, power := range powers {
		sizes[k] = approximate(power)
	}
	internal := bitset.Below(len(g.Vertices)) &^ bitset.Of(g.External...)
	var leading []bitset.Set
	least := math.Inf(1)
	for set, more := internal, true; more; set, more = (set-1)&internal, set != 0 {
		near, exponent := set|pair, half*float64(set.Len())
		for k, e := range g.Edges {
			if near.Has(e.From) && near.Has(e.To) {
				exponent -= sizes[k]
			}
		}
		if exponent < least-tie {
			least, leading = exponent, leading[:0]
		}
		if exponent < least+tie && len(leading) < 2 {
			leading = append(leading, near)
		}
	}
	if slices.Reverse(leading); len(leading) > 1 {
		return 0, OutOfReachf("the leading term has logarithms: the regions in which %s and in which %s meet are of the same size; %s",
			g.names(leading[0].Members()), g.names(leading[1].Members()), expansionHint)
	}
	return leading[0], nil
}
