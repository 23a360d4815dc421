package poly

// Sums of fractions times vectors. Linear relations among the fractions are found
// from their values at random points, without adding any of them.

import (
	"encoding/binary"
	"slices"

	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
)

// A Piece is a fraction times a vector.
type Piece struct {
	Fraction Product
	Vector   sparse.Vector
}

// A Sum collects pieces. The zero value is empty.
type Sum struct {
	fractions []Product
	vectors   []sparse.Sum
	positions map[string]int
}

// Accumulate adds f·v to s, with a tag added to each key of v.
func (r *Ring) Accumulate(s *Sum, f Product, tag uint64, v sparse.Vector) {
	if f.Unit == 0 || len(v) == 0 {
		return
	}
	var code []byte
	for _, factor := range f.Factors {
		code = binary.AppendVarint(binary.AppendUvarint(code, uint64(factor.Letter)), int64(factor.Exponent))
	}
	r.work += 20 + 2*len(v)
	key := string(code)
	i, known := s.positions[key]
	if !known {
		if s.positions == nil {
			s.positions = map[string]int{}
		}
		i, s.positions[key] = len(s.fractions), len(s.fractions)
		s.fractions, s.vectors = append(s.fractions, Product{1, f.Factors}), append(s.vectors, sparse.NewSum(r.Field))
	}
	for _, e := range v {
		s.vectors[i].Add(tag+e.Key, r.Field.Mul(f.Unit, e.Value))
	}
}

// size guesses the cost of working with f.
func (r *Ring) size(f Product) int {
	size := 0
	for _, factor := range f.Factors {
		size += max(factor.Exponent, -factor.Exponent) * len(r.Polynomial(factor.Letter))
	}
	return size
}

// Independent empties s, and returns it in pieces whose fractions are linearly
// independent. They are the simplest of those that were added.
func (r *Ring) Independent(s *Sum) (pieces []Piece) {
	for i, f := range s.fractions {
		if v := s.vectors[i].Vector(); len(v) > 0 {
			pieces = append(pieces, Piece{f, v})
		}
	}
	*s = Sum{}
	slices.SortStableFunc(pieces, func(p, q Piece) int { return r.size(p.Fraction) - r.size(q.Fraction) })
	for points, done := 4, len(pieces) < 2; !done; points *= 2 {
		pieces, done = r.eliminate(pieces, points)
	}
	return pieces
}

// eliminate drops dependent fractions for as long as the points suffice to tell.
func (r *Ring) eliminate(pieces []Piece, points int) (kept []Piece, done bool) {
	f := r.Field
	// A row is the values of a combination of the kept fractions, then its coefficients.
	var rows [][]uint64
	var pivots []int
	var vectors []sparse.Sum
	for ; len(pieces) > 0 && len(rows) < points && r.Err() == nil; pieces = pieces[1:] {
		row := append(r.sample(pieces[0].Fraction, points), make([]uint64, len(rows)+1)...)
		for i, pivot := range pivots {
			f.AddMul(row[pivot:], rows[i][pivot:], f.Neg(row[pivot]))
		}
		r.work += len(row) * len(rows) / 8
		pivot := slices.IndexFunc(row[:points], func(c uint64) bool { return c != 0 })
		if pivot < 0 {
			for i := range vectors {
				if c := row[points+i]; c != 0 {
					vectors[i].AddMul(pieces[0].Vector, f.Neg(c))
				}
			}
			continue
		}
		row[len(row)-1] = 1
		scaled := make([]uint64, len(row))
		f.AddMul(scaled, row, f.Inv(row[pivot]))
		rows, pivots = append(rows, scaled), append(pivots, pivot)
		kept, vectors = append(kept, pieces[0]), append(vectors, sparse.NewSum(f))
	}
	for i := range kept {
		kept[i].Vector = sparse.Add(f, kept[i].Vector, vectors[i].Vector())
	}
	kept = slices.DeleteFunc(kept, func(p Piece) bool { return len(p.Vector) == 0 })
	return append(kept, pieces...), len(pieces) == 0 || r.Err() != nil
}

// Shortest takes pieces with independent fractions, and rewrites them so that no pole
// cancels between them. It simplifies the coefficient of each vector of a basis.
func (r *Ring) Shortest(pieces []Piece) (shortest []Piece) {
	f, count := r.Field, uint64(len(pieces))
	// The keys below count say how a row combines the vectors that are kept.
	rows := map[uint64]sparse.Vector{}
	var terms [][]Product
	for _, p := range pieces {
		row := make(sparse.Vector, len(p.Vector))
		for i, e := range p.Vector {
			row[i] = sparse.Entry{Key: e.Key + count, Value: e.Value}
		}
		for len(row) > 0 && rows[row[len(row)-1].Key] != nil {
			row = sparse.AddMul(f, row, rows[row[len(row)-1].Key], f.Neg(row[len(row)-1].Value))
		}
		if combination, rest := row.Split(count); len(rest) == 0 {
			for _, e := range combination {
				terms[e.Key] = append(terms[e.Key], r.TimesPower(p.Fraction, Number(f.Neg(e.Value)), 1))
			}
			continue
		}
		last := row[len(row)-1]
		rows[last.Key] = sparse.Scale(f, sparse.Add(f, row, sparse.Unit(uint64(len(terms)))), f.Inv(last.Value))
		shortest, terms = append(shortest, p), append(terms, []Product{p.Fraction})
	}
	var sum Sum
	for i, p := range shortest {
		for _, t := range r.simplify(terms[i]) {
			r.Accumulate(&sum, t, 0, p.Vector)
		}
	}
	return r.Independent(&sum)
}
