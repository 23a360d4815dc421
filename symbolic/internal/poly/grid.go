package poly

// Products and exact quotients, where parametric integration spends its time.
//
// The monomials of the result in the last variables index a dense grid that fits the
// cache, and an index is the sum of those of the factors. The terms that agree in the
// other variables form a run. The result is made a run at a time, from the top: pairs
// of runs are added into the grid, and a bitmap finds the cells that they have touched.

import (
	"math/bits"
	"slices"
)

const gridSize = 1 << 15

type grid struct {
	// strides are 0 for the variables before first, which outer selects.
	strides [Variables]uint32
	first   int
	outer   Monomial
	cells   []Term
	// touched has a bit for each cell, and blocks one for each of its words.
	touched [gridSize / 64]uint64
	blocks  [gridSize / 64 / 64]uint64
	result  Polynomial
}

// lay fits the grid to a result with the given degrees.
func (g *grid) lay(degrees Monomial) {
	if g.cells == nil {
		g.cells = make([]Term, gridSize)
	}
	size := 1
	for g.first = Variables; g.first > 0 && size*(degrees.Degree(g.first-1)+1) <= gridSize; g.first-- {
		g.strides[g.first-1], size = uint32(size), size*(degrees.Degree(g.first-1)+1)
	}
	g.outer, g.result = Monomial{}, g.result[:0]
	for x := range g.first {
		g.outer = g.outer.Times(Power(x, MaxDegree))
	}
}

func (g *grid) index(m Monomial) (index uint32) {
	const field = 1<<fieldBits - 1
	for x, word := Variables-1, m.low; word != 0; x, word = x-1, word>>fieldBits {
		index += uint32(word&field) * g.strides[x]
	}
	for x, word := perWord-1, m.high; word != 0; x, word = x-1, word>>fieldBits {
		index += uint32(word&field) * g.strides[x]
	}
	return index
}

// A run is terms with a common monomial in the outer variables, and their cells.
type run struct {
	outer   Monomial
	terms   Polynomial
	indices []uint32
}

// firstRun also appends the indices of its terms to room.
func (g *grid) firstRun(p Polynomial, room []uint32) run {
	outer, n := Monomial{p[0].high & g.outer.high, p[0].low & g.outer.low}, 0
	for ; n < len(p) && !outer.above(p[n].Monomial); n++ {
		room = append(room, g.index(p[n].over(outer)))
	}
	return run{outer, p[:n], room}
}

func (g *grid) runs(p Polynomial) (runs []run) {
	for room := make([]uint32, 0, len(p)); len(p) > 0; {
		next := g.firstRun(p, room)
		runs, p, room = append(runs, next), p[len(next.terms):], next.indices[len(next.indices):]
	}
	return runs
}

// deposit adds t times a run to the grid.
func (r *Ring) deposit(t Term, index uint32, u run) {
	g, f := &r.grid, r.Field
	r.work += len(u.terms)
	for i, term := range u.terms {
		at, value := (index+u.indices[i])%gridSize, term.Value
		if t.Value == f.P-1 {
			value = f.P - value
		} else if t.Value != 1 {
			value = f.Mul(value, t.Value)
		}
		g.cells[at] = Term{term.Times(t.Monomial), f.Add(g.cells[at].Value, value)}
		g.touched[at/64] |= 1 << (at % 64)
		g.blocks[at/64/64] |= 1 << (at / 64 % 64)
	}
}

// take removes the highest nonzero term from the grid.
func (g *grid) take() (t Term, index uint32, ok bool) {
	for b := len(g.blocks) - 1; b >= 0; b-- {
		for g.blocks[b] != 0 {
			word := b*64 + bits.Len64(g.blocks[b]) - 1
			at := word*64 + bits.Len64(g.touched[word]) - 1
			if g.touched[word] &^= 1 << (at % 64); g.touched[word] == 0 {
				g.blocks[b] &^= 1 << (word % 64)
			}
			if t, g.cells[at].Value = g.cells[at], 0; t.Value != 0 {
				return t, uint32(at), true
			}
		}
	}
	return Term{}, 0, false
}

// A meeting pairs each of some runs with those of a list, in falling order of the products.
type meeting struct {
	short, long []run
	next        []int // in long, for each in short
}

// top returns the outer monomial of the highest product that is left, if it is above floor.
func (m *meeting) top(floor Monomial) (outer Monomial, ok bool) {
	outer = floor
	for i, j := range m.next {
		if j < len(m.long) {
			if ok = true; m.short[i].outer.Times(m.long[j].outer).above(outer) {
				outer = m.short[i].outer.Times(m.long[j].outer)
			}
		}
		if j == 0 {
			break
		}
	}
	return outer, ok
}

// meet adds the products with the given outer monomial to the grid.
func (r *Ring) meet(m *meeting, outer Monomial) {
	for i, j := range m.next {
		if j < len(m.long) && m.short[i].outer.Times(m.long[j].outer) == outer {
			for k, t := range m.short[i].terms {
				r.deposit(t, m.short[i].indices[k], m.long[j])
			}
			m.next[i]++
		}
	}
}

// Mul returns p·q.
func (r *Ring) Mul(p, q Polynomial) (product Polynomial) {
	if len(p) > len(q) {
		p, q = q, p
	}
	if len(p) <= 2 {
		for _, t := range p {
			product = r.AddMul(product, q, t)
		}
		return product
	}
	g, degrees := &r.grid, p.degrees().Times(q.degrees())
	if !degrees.valid() {
		r.Fail(errDegree)
	}
	if r.Err() != nil {
		return nil
	}
	g.lay(degrees)
	m := meeting{short: g.runs(p), long: g.runs(q)}
	m.next = make([]int, len(m.short))
	for outer, ok := m.top(Monomial{}); ok; outer, ok = m.top(Monomial{}) {
		r.meet(&m, outer)
		for t, _, ok := g.take(); ok; t, _, ok = g.take() {
			g.result = append(g.result, t)
		}
	}
	return slices.Clone(g.result)
}

func (r *Ring) overTerm(p Polynomial, t Term) Polynomial {
	quotient, inverse := make(Polynomial, len(p)), r.Field.Inv(t.Value)
	for i, u := range p {
		quotient[i] = Term{u.over(t.Monomial), r.Field.Mul(u.Value, inverse)}
	}
	return quotient
}

// divide returns p/q if that is a polynomial. A wrong guess mostly fails at once.
func (r *Ring) divide(p, q Polynomial) (Polynomial, bool) {
	if len(p) == 0 || !p[0].over(q[0].Monomial).valid() || !p.Last().over(q.Last().Monomial).valid() {
		return nil, false
	}
	g, f, degrees := &r.grid, r.Field, p.degrees()
	bound := degrees.over(q.degrees())
	if !bound.valid() || r.Err() != nil {
		return nil, false
	}
	g.lay(degrees)
	negated := g.runs(r.Sub(nil, q))
	lead, inverse, m := negated[0], f.Inv(q[0].Value), meeting{short: negated[1:], next: make([]int, len(negated)-1)}
	var indices, room []uint32
	for ok := true; ok; {
		var source run
		if len(p) > 0 {
			source = g.firstRun(p, room[:0])
			room = source.indices
		}
		outer, pending := m.top(source.outer)
		if len(p) > 0 && outer == source.outer {
			r.deposit(Term{Value: 1}, 0, source)
			p = p[len(source.terms):]
		} else if !pending {
			return slices.Clone(g.result), true
		}
		r.meet(&m, outer)
		start := len(g.result)
		for t, index, more := g.take(); more; t, index, more = g.take() {
			t = Term{t.over(q[0].Monomial), f.Mul(t.Value, inverse)}
			// After a failure the loop only clears the grid.
			if ok = ok && t.valid() && bound.over(t.Monomial).valid(); ok {
				g.result, indices = append(g.result, t), append(indices, index-lead.indices[0])
				r.deposit(t, index-lead.indices[0], run{terms: lead.terms[1:], indices: lead.indices[1:]})
			}
		}
		if len(g.result) > start {
			m.long = append(m.long, run{outer.over(lead.outer), g.result[start:], indices[start:]})
		}
	}
	return nil, false
}
