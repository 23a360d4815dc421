package tropical

// Replace U and F by their largest monomials, and each vector of the numerator by
// its typical length. This tropical integrand bounds the true one up to a constant
// factor, and the two converge together.
//
// Order the α by size. In each such Hepp sector the tropical integrand is a monomial.
// If the α of the set S of the largest lines all grow by a factor x, it falls like
// x^(−decay(S)), where
//
//	decay(S) = rank(S)·D/2 + joined(S)·ω + pinned(S)/2 − Σ_{e∈S} p_e.
//
// rank is the number of integrated vectors that the lines of S fix. joined is 1 if
// they fix an external vector too, and pinned is the degree of the numerator in the
// vectors that they fix. ω is Ω less half the whole degree.
//
// The integral converges if and only if decay(S) > 0 for all proper nonempty S.
// A sector contributes the product of 1/decay over its chain of sets, and the
// sum over all E! sectors takes only 2^E steps of the recursion
//
//	mass(S) = Σ_{e∈S} mass(S∖e) / decay(S),   mass(∅) = 1.
//
// Walking down from the full set, and dropping e with a probability
// proportional to mass(S∖e), draws each sector as often as it contributes.
// This is the method of M. Borinsky, arXiv:2008.12310.

import (
	"context"
	"math/bits"
)

// sectors holds the table of the recursion, indexed by edgeSet.
type sectors struct {
	*integrand
	spans []span
	mass  []float64 // the full set, whose decay is 0, is not divided by it
}

// A span holds pinned, rank and joined in 6, 6 and 1 bits.
type span uint16

const (
	joinedUnit span = 1
	rankUnit   span = 1 << 1
	pinnedUnit span = 1 << 7
)

func (s span) joined() int64 { return int64(s & 1) }
func (s span) rank() int64   { return int64(s % pinnedUnit / rankUnit) }
func (s span) pinned() int64 { return int64(s / pinnedUnit) }

func (s edgeSet) first() int { return bits.TrailingZeros32(uint32(s)) }

// A divergence is a set of lines whose decay is not positive. Either their vectors
// vanish there or, if it is hard, those of the other lines grow.
type divergence struct {
	edges edgeSet
	hard  bool
}

func (divergence) Error() string { return "the integral diverges" }

// checkInterval is the number of table entries between looks at the context.
const checkInterval = 1 << 16

func newSectors(ctx context.Context, f *integrand) (*sectors, error) {
	all := f.allEdges()
	table := &sectors{integrand: f, spans: make([]span, all+1)}
	if err := newSpanFiller(table).fill(ctx, 0, len(f.sampled), 0); err != nil {
		return nil, err
	}
	if table.spans[all].rank() < int64(f.variables) || table.spans[all].joined() == 0 {
		return nil, divergence{edges: all} // Nothing sets the scale of some vector.
	}
	table.mass = make([]float64, all+1)
	table.mass[0] = 1
	for set := edgeSet(1); set <= all; set++ {
		if set%checkInterval == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		sum, powers := 0.0, int64(0)
		for rest := set; rest != 0; rest &= rest - 1 {
			sum += table.mass[set^(rest&-rest)]
			powers += f.sampled[rest.first()].units
		}
		if set != all {
			decay := table.decay(set, powers)
			if decay <= 0 {
				return nil, divergence{set, table.spans[set].joined() == 1}
			}
			sum *= float64(f.one) / float64(decay)
		}
		table.mass[set] = sum
	}
	return table, nil
}

// decay is in the common unit. It takes the sum of the powers of the set, which
// callers keep track of.
func (t *sectors) decay(set edgeSet, powers int64) int64 {
	s := t.spans[set]
	return s.rank()*t.half + s.joined()*t.omega + s.pinned()*(t.one/2) - powers
}

// A spanFiller finds the spans by Gaussian elimination modulo 2, which for totally
// unimodular forms gives the true ranks. The external vectors are the lowest bits.
type spanFiller struct {
	*sectors
	external uint64
	// For each size of a set, the forms of the vectors of the numerator and then of
	// the sampled lines, modulo those of the set.
	levels [][]uint64
}

func newSpanFiller(t *sectors) *spanFiller {
	s := &spanFiller{sectors: t, external: 1<<(t.width-t.variables) - 1}
	for range len(t.sampled) + 1 {
		s.levels = append(s.levels, make([]uint64, len(t.vectors)+len(t.sampled)))
	}
	for i, f := range append(t.vectors[:len(t.vectors):len(t.vectors)], t.sampled...) {
		for _, c := range f.form {
			s.levels[0][i] = s.levels[0][i]<<1 | uint64(c&1)
		}
	}
	return s
}

// fill visits the sets that add lines below the given one to a set of the given size.
func (s *spanFiller) fill(ctx context.Context, set edgeSet, below, size int) error {
	if set%checkInterval == 0 && ctx.Err() != nil {
		return ctx.Err()
	}
	vectors := len(s.vectors)
	for e := range below {
		forms, reduced := s.levels[size][:vectors+e], s.levels[size+1]
		added, next := s.levels[size][vectors+e], s.spans[set]
		var leading, dropped uint64
		if added > s.external {
			next, leading = next+rankUnit, 1<<(bits.Len64(added)-1)
		} else if added != 0 {
			next, dropped = next+joinedUnit, s.external // All distances are alike in size.
		}
		for i, f := range forms {
			if f&leading != 0 {
				f ^= added
			}
			reduced[i] = f &^ dropped
			if i < vectors && reduced[i] == 0 && forms[i] != 0 && s.levels[0][i] > s.external {
				next += pinnedUnit * span(s.vectors[i].degree)
			}
		}
		s.spans[set|1<<e] = next
		if err := s.fill(ctx, set|1<<e, e, size+1); err != nil {
			return err
		}
	}
	return nil
}
