// Package scalar is the algebra of scalar graphical functions, each kept as three
// expansions in the local variables y = z, 1−z and 1/z. In every patch
//
//	y = 4r/(1+r)²,   u = y·yb = 16t/p²,   x = (1−y)(1−yb) = m²/p²,
//
// with t, p and m as in package series. Every z has |r| ≤ 2 − √3 in some patch.
// Equality holds at the corner z = exp(iπ/3), where all three meet.
//
// A patch is a sum of sectors: a series times rational powers of 16t, p and m.
// Edges only change these powers. They are multiplied out when sectors are added,
// or when an edge is appended, and by then most have cancelled.
//
// Sizes and errors are given as binary logarithms, and called bits.
package scalar

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

// The patches, by their centres.
const (
	atZero = iota
	atOne
	atInfinity
	patchCount
)

// A sector is scale·(16t)^a·p^plus·m^minus·series. Its parts are never changed.
type sector struct {
	scale          *big.Float
	a, plus, minus *big.Rat
	series         *series.Series // nil stands for 1
}

// A Function is an immutable scalar function of z. The zero value is zero.
type Function struct {
	patches [patchCount][]sector
	// size is the magnitude at the corner before any cancellation, to which errors
	// are proportional. Edges and permutations leave it alone, as |z| = |1−z| = 1.
	size float64
}

// An Algebra operates on the functions of one order. It is safe for the tasks of
// its pool to share.
type Algebra struct{ series.Space }

// Constant returns the constant function of the given value.
func Constant(value *big.Float) Function { return SizedConstant(value, Log2(value)) }

// SizedConstant is [Constant] for a value whose errors are proportional to 2^size.
func SizedConstant(value *big.Float, size float64) Function {
	if math.IsInf(size, -1) {
		return Function{}
	}
	zero := new(big.Rat)
	sectors := []sector{{value, zero, zero, zero, nil}}
	return Function{[patchCount][]sector{sectors, sectors, sectors}, size}
}

// IsZero reports whether f is known to vanish exactly.
func (f Function) IsZero() bool { return len(f.patches[atZero]) == 0 }

// Size returns the magnitude of f at the corner, before any cancellation.
func (f Function) Size() float64 { return f.size }

// Grids counts the powers of L in all series of f, which measures its memory.
func (f Function) Grids() int {
	return f.gridsIn(atZero) + f.gridsIn(atOne) + f.gridsIn(atInfinity)
}

// PatchGrids is [Function.Grids] for the largest patch.
func (f Function) PatchGrids() int {
	return max(f.gridsIn(atZero), f.gridsIn(atOne), f.gridsIn(atInfinity))
}

// Logs bounds the powers of L in one patch of f.
func (f Function) Logs() int {
	most := 1
	for _, s := range slices.Concat(f.patches[:]...) {
		if s.series != nil {
			most = max(most, s.series.Logs())
		}
	}
	return most
}

func (f Function) gridsIn(patch int) int {
	count := 0
	for _, s := range f.patches[patch] {
		if s.series != nil {
			count += s.series.Logs()
		}
	}
	return count
}

// eachPatch visits the patches in parallel. It starts with the largest of f, so that
// no thread is left alone with it at the end. Huge series take turns, to save memory.
func (al Algebra) eachPatch(f Function, visit func(patch int)) {
	order := []int{atZero, atOne, atInfinity}
	slices.SortStableFunc(order, func(x, y int) int { return cmp.Compare(f.gridsIn(y), f.gridsIn(x)) })
	pool := al.Pool
	if al.Huge() {
		pool = pool.Serial()
	}
	pool.For(patchCount, func(k int) { visit(order[k]) })
}

// Log2 returns log₂|x|, which is −∞ for zero.
func Log2(x *big.Float) float64 {
	var mantissa big.Float
	exponent := x.MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(math.Abs(m))
}

func add(x, y *big.Rat) *big.Rat { return new(big.Rat).Add(x, y) }

func sub(x, y *big.Rat) *big.Rat { return new(big.Rat).Sub(x, y) }

func times(n int, x *big.Rat) *big.Rat { return new(big.Rat).Mul(integer(n), x) }

func integer(n int) *big.Rat { return big.NewRat(int64(n), 1) }

// timesLocal returns s·u^i·x^j.
func (s sector) timesLocal(i, j *big.Rat) sector {
	s.a, s.plus, s.minus = add(s.a, i), sub(s.plus, times(2, add(i, j))), add(s.minus, times(2, j))
	return s
}

// Times returns f·U^i·X^j, where U = z·zb and X = (1−z)(1−zb).
func (f Function) Times(i, j *big.Rat) Function {
	if i.Sign() == 0 && j.Sign() == 0 {
		return f
	}
	local := [patchCount][2]*big.Rat{{i, j}, {j, i}, {times(-1, add(i, j)), j}}
	for patch, sectors := range f.patches {
		f.patches[patch] = make([]sector, len(sectors))
		for k, s := range sectors {
			f.patches[patch][k] = s.timesLocal(local[patch][0], local[patch][1])
		}
	}
	return f
}

// Permute returns f at the z of the triangle whose vertices are those numbered
// order[0], order[1] and order[2] among 0, 1 and z.
//
// In each patch one side of the triangle is short, and u is its ratio to a second
// side. A permutation maps the short sides to each other. If it fails to do so
// for the second sides, y becomes y/(y−1), which is r → −r.
func (al Algebra) Permute(f Function, order [3]int) Function {
	// Sides are named by the opposite vertex. The first table is its own inverse.
	short, second := [patchCount]int{1, 0, 2}, [patchCount]int{2, 2, 1}
	permuted := Function{size: f.size}
	al.Pool.For(patchCount, func(patch int) {
		image := short[order[short[patch]]]
		if order[second[patch]] == second[image] {
			permuted.patches[image] = f.patches[patch]
			return
		}
		for _, s := range f.patches[patch] {
			s.plus, s.minus = s.minus, s.plus
			if s.series != nil {
				s.series = al.Mirror(s.series)
			}
			permuted.patches[image] = append(permuted.patches[image], s)
		}
	})
	return permuted
}

// Product returns f·g.
func (al Algebra) Product(f, g Function) Function {
	product := Function{size: f.size + g.size}
	pool := al.Pool
	if al.Large() {
		pool = pool.Serial() // one patch at a time saves memory, and is parallel enough
	}
	pool.For(patchCount, func(patch int) {
		product.patches[patch] = al.collect(al.multiply(f.patches[patch], g.patches[patch]))
	})
	return product
}

// multiply returns the products of all pairs of sectors.
func (al Algebra) multiply(left, right []sector) []sector {
	var sectors []sector
	var pairs [][2]*series.Series
	var places []int
	for _, x := range left {
		for _, y := range right {
			if x.series != nil && y.series != nil {
				pairs, places = append(pairs, [2]*series.Series{x.series, y.series}), append(places, len(sectors))
			}
			scale := al.float().Mul(x.scale, y.scale)
			sectors = append(sectors, sector{scale, add(x.a, y.a), add(x.plus, y.plus), add(x.minus, y.minus), cmp.Or(x.series, y.series)})
		}
	}
	for k, s := range al.Multiply(pairs) {
		sectors[places[k]].series = s
	}
	return sectors
}

func (al Algebra) float() *big.Float { return new(big.Float).SetPrec(al.Precision()) }

// scaled returns c·s.
func (al Algebra) scaled(s sector, c *big.Rat) sector {
	factor := al.float().SetRat(c)
	s.scale = factor.Mul(factor, s.scale)
	return s
}
