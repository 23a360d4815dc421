package tropical

// The numerator is a polynomial in the scalar products of the vectors y along some
// lines. Under the Gaussian, y has a mean μ, and the components of two vectors have a
// covariance δ·C/2. Wick's theorem turns the numerator into a polynomial in the μ·μ
// and the C. This is done once, in symbols; a sample only puts in numbers.

import (
	"bytes"
	"context"
	"maps"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
)

// The limits on the numerator: its degree in the vectors, and the terms of its mean.
const (
	maxDegree = 48
	maxTerms  = 100_000
)

// A symbol is a byte: one of these kinds, plus the number of a vector or an index.
const (
	random     = iota << 6 // y
	mean                   // μ
	covariance             // an end of a C
	index
	kindMask = 3 << 6
)

// A monomial is a string of pairs of symbols. A pair is a C, a scalar product, a
// component of a vector, or a metric.
type polynomial map[string]series

// A wickTerm is a monomial without y and indices. Its factors are places in
// [gaussian.products].
type wickTerm struct {
	coefficient series
	factors     []int
}

func checkContracted(g *graph.Graph) error {
	free := map[string]bool{}
	for _, e := range g.Edges {
		for _, name := range e.Indices() {
			free[name] = !free[name]
		}
	}
	for _, name := range slices.Sorted(maps.Keys(free)) {
		if free[name] {
			return graph.OutOfReachf("the Monte Carlo takes scalar graphs, but the index %s is not contracted", name)
		}
	}
	return nil
}

// An expansion rewrites a polynomial step by step.
type expansion struct {
	*integral
	terms     polynomial
	dimension series
}

// meanOfNumerator returns the N of the integrand, or nil if there is no numerator.
func (in *integral) meanOfNumerator(ctx context.Context, vectors []*line, bigOmega eps.Rational) ([]wickTerm, error) {
	degree := 0
	for _, l := range vectors {
		degree += l.degree
	}
	if degree > maxDegree {
		return nil, graph.Inputf("the numerator has the degree %d; the limit of Monte Carlo is %d", degree, maxDegree)
	}
	x := expansion{in, polynomial{"": expand(eps.Int(1), in.length)}, expand(in.dim.Value(), in.length)}
	if err := x.writeNumerator(ctx, vectors); err != nil || degree == 0 {
		return nil, err
	}
	for range degree {
		if err := x.rewrite(ctx, x.integrateOne); err != nil {
			return nil, err
		}
	}
	// Each C is inverse to the common scale of the α, and so lowers the argument of Γ(Ω).
	lowered := []series{expand(eps.Int(1), in.length)}
	var terms []wickTerm
	for _, monomial := range slices.Sorted(maps.Keys(x.terms)) {
		term, k := wickTerm{coefficient: x.terms[monomial]}, 0
		for pair := range slices.Chunk([]byte(monomial), 2) {
			isC := pair[0]&kindMask == covariance
			term.factors = append(term.factors, productPlace(int(pair[0]&^kindMask), int(pair[1]&^kindMask), isC))
			if !isC {
				continue
			}
			if k++; k == len(lowered) {
				lowered = append(lowered, expand(bigOmega.Sub(eps.Int(k)).Mul(eps.Int(2)).Pow(-1), in.length).times(lowered[k-1]))
			}
		}
		term.coefficient.multiply(lowered[k])
		terms = append(terms, term)
	}
	return terms, nil
}

// rewrite replaces each term by those that step adds.
func (x *expansion) rewrite(ctx context.Context, step func(monomial []byte, coefficient series)) error {
	old := x.terms
	x.terms = polynomial{}
	for _, monomial := range slices.Sorted(maps.Keys(old)) {
		if step([]byte(monomial), old[monomial]); len(x.terms) > maxTerms {
			return graph.Inputf("the numerator has too many terms for Monte Carlo; the limit is %d", maxTerms)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// add contracts the repeated indices of a monomial, which it overwrites, and adds it.
func (x *expansion) add(monomial []byte, coefficient series) {
	coefficient = slices.Clone(coefficient)
	for i := 0; i < len(monomial); i++ {
		j := bytes.LastIndexByte(monomial, monomial[i])
		if monomial[i] < index || j == i {
			continue
		}
		if monomial[i] = monomial[j^1]; j == i^1 {
			coefficient.multiply(x.dimension)
		}
		monomial, i = slices.Delete(monomial, j&^1, j|1+1), -1
	}
	pairs := slices.Collect(slices.Chunk(monomial, 2))
	for _, pair := range pairs {
		slices.Sort(pair)
	}
	slices.SortFunc(pairs, bytes.Compare)
	key := string(slices.Concat(pairs...))
	if sum, ok := x.terms[key]; ok {
		coefficient.add(1, sum)
	}
	x.terms[key] = coefficient
}

func (x *expansion) writeNumerator(ctx context.Context, vectors []*line) error {
	symbols := map[string]byte{}
	for k, l := range vectors {
		y, squares := byte(random+k), l.degree
		if l.form.first() >= x.variables {
			y += mean
		}
		for _, i := range l.edges {
			var indices []byte
			for _, name := range x.graph.Edges[i].Indices() {
				if _, known := symbols[name]; !known {
					symbols[name] = byte(index + len(symbols))
				}
				indices = append(indices, symbols[name])
			}
			squares -= len(indices)
			factors := x.factorsOfEdge(i, orientation(x.forms[i], l.form))
			if err := x.rewrite(ctx, func(m []byte, c series) { x.attach(m, c, y, indices, factors) }); err != nil {
				return err
			}
		}
		if err := x.rewrite(ctx, func(m []byte, c series) { x.add(append(m, bytes.Repeat([]byte{y}, squares)...), c) }); err != nil {
			return err
		}
	}
	return nil
}

// factorsOfEdge lists the factor of a term of the edge by its number of metrics. Of
// m derivatives of 1/y^(2b), a term with j metrics has (−2)^(m−j)·b(b+1)…(b+m−j−1).
func (x *expansion) factorsOfEdge(i int, sign int8) []series {
	e := x.graph.Edges[i]
	factor := eps.Int(int(sign)).Pow(len(e.Indices()))
	base := x.powers[i].Sub(eps.Frac(len(e.Deriv), 2))
	factors := []series{expand(factor, x.length)}
	for k := range e.Deriv {
		factor = factor.Mul(base.Add(eps.Int(k))).Mul(eps.Int(-2))
		factors = append(factors, expand(factor, x.length))
	}
	slices.Reverse(factors)
	return factors
}

// attach gives each index to y or, if there are factors for that, pairs it with a
// later one in a metric. That comes with y², which keeps the degree.
func (x *expansion) attach(monomial []byte, coefficient series, y byte, indices []byte, factors []series) {
	if len(indices) == 0 {
		x.add(monomial, coefficient.times(factors[0]))
		return
	}
	first, rest := indices[0], indices[1:]
	x.attach(slices.Concat(monomial, []byte{first, y}), coefficient, y, rest, factors)
	for j := 0; j < len(rest) && len(factors) > 1 && len(x.terms) <= maxTerms; j++ {
		x.attach(slices.Concat(monomial, []byte{first, rest[j], y, y}), coefficient, y, slices.Concat(rest[:j], rest[j+1:]), factors[1:])
	}
}

// integrateOne replaces the first y by its mean, or contracts it with another.
func (x *expansion) integrateOne(monomial []byte, coefficient series) {
	if i := slices.IndexFunc(monomial, func(symbol byte) bool { return symbol < mean }); i >= 0 {
		for j := i + 1; j < len(monomial); j++ {
			if monomial[j] < mean {
				contracted := slices.Concat(monomial, []byte{covariance + monomial[i], covariance + monomial[j]})
				contracted[i], contracted[j] = index, index
				x.add(contracted, coefficient)
			}
		}
		monomial[i] += mean
	}
	x.add(monomial, coefficient)
}
