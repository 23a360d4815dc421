package modular

// Evaluation and interpolation along a binary tree.
//
// Let T₁, T₂, T₄, … be polynomials of these degrees such that T₂ₘ − a always splits
// as (Tₘ − b)(Tₘ + b). The products of distinct T are a basis with one element of
// each degree. In it, a polynomial modulo T₂ₘ − a is low + Tₘ·high, and its two
// remainders are low ± b·high: a butterfly. The leaves of the tree are points.
//
// Tₘ = x^m gives the fast Fourier transform. Tₘ = v^m + v^−m, which has the degree
// m in v + 1/v, gives a cosine transform by the same code.
//
// Only as many leaves are used as the degree needs. The way back from them is van
// der Hoeven's truncated Fourier transform.

import (
	"math/bits"
	"slices"
)

// cachedSize is the length of a transform that the first-level cache holds.
const cachedSize = 512

// A Transform takes polynomials to their values at some points, and back.
type Transform struct {
	*Field

	// Points is the number of values, and Size the room that a polynomial needs.
	Points, Size int
	// The b of each node, and 1/b. The root is 1, and k has the children 2k and 2k+1.
	twiddles, inverses []Quad
}

// Shape returns the Points and the Size of a transform for a number of coefficients.
func Shape(coefficients int) (points, size int) {
	size = 1 << bits.Len(uint(coefficients-1))
	grain := max(1, size/16) // finer steps cost more in calls than they save
	return (coefficients + grain - 1) / grain * grain, size
}

// Fourier returns a transform for polynomials in x with up to 8192 coefficients.
func (f *Field) Fourier(coefficients int) *Transform {
	points, size := Shape(coefficients)
	return &Transform{f, points, size, f.rootTree(f.root, size), f.rootTree(f.Inverse(f.root), size)}
}

// Cosine returns a transform for up to 4096 coefficients in the basis of products
// of v^m + v^−m.
func (f *Field) Cosine(coefficients int) *Transform {
	points, size := Shape(coefficients)
	sums := f.rootTree(f.root, 2*size)[:size+points]
	f.combine(sums, 1, sums, f.rootTree(f.Inverse(f.root), 2*size), []Quad{one}, 0)
	return &Transform{f, points, size, sums, f.inversesOf(sums)}
}

// HalfAngles returns √v + 1/√v at the points of a cosine transform, and the inverses.
func (t *Transform) HalfAngles() (values, inverses []Quad) {
	return t.twiddles[t.Size:], t.inverses[t.Size:]
}

// rootTree returns the nodes below size of the tree for x^m − i. Unlike that for
// x^m − 1, it has no two points that are inverse to each other.
func (f *Field) rootTree(root Quad, size int) []Quad {
	var roots [rootBits + 1]Quad // of the order 2^k
	for k := range slices.Backward(roots[:]) {
		roots[k], root = root, f.Mul(root, root)
	}
	tree := make([]Quad, size)
	tree[0] = one
	for depth := 0; 1<<depth < size; depth++ {
		level := tree[1<<depth : 2<<depth]
		level[0] = roots[depth+3]
		for k := range depth {
			f.Scale(level[1<<k:2<<k], roots[k+2], level)
		}
	}
	return tree
}

// Evaluate replaces the given number of reduced coefficients at the start of x by
// the values, which are not reduced. The length of x is t.Size.
func (t *Transform) Evaluate(x []Quad, coefficients int) { t.evaluate(x, 1, coefficients, t.Points) }

func (t *Transform) evaluate(x []Quad, node, coefficients, points int) {
	half := len(x) / 2
	switch {
	case coefficients == 1:
		for k := range x[:points] {
			x[k] = x[0]
		}
		return
	case coefficients <= half:
		copy(x[half:], x[:coefficients])
	case points == len(x) && len(x) <= cachedSize:
		clear(x[coefficients:])
		for blocks := 1; blocks < len(x); blocks *= 2 {
			t.split(x, len(x)/blocks/2, t.twiddles[node*blocks:][:blocks])
		}
		return
	default:
		clear(x[coefficients:])
		t.split(x, half, t.twiddles[node:node+1])
	}
	t.evaluate(x[:half], 2*node, min(half, coefficients), min(half, points))
	if points > half {
		t.evaluate(x[half:], 2*node+1, min(half, coefficients), points-half)
	}
}

// Interpolate replaces the reduced values at the start of x by t.Size times the
// coefficients, which are not reduced. The length of x is t.Size.
func (t *Transform) Interpolate(x []Quad) {
	clear(x[t.Points:])
	t.interpolate(x, 1, t.Points)
}

// interpolate takes values at the first points, and len(x) times the coefficients
// in the other places of x. It gives that multiple of the first coefficients.
func (t *Transform) interpolate(x []Quad, node, points int) {
	if points == len(x) && len(x) <= cachedSize {
		for blocks := len(x) / 2; blocks > 0; blocks /= 2 {
			half := len(x) / blocks / 2
			t.join(x, half, half, t.inverses[node*blocks:][:blocks])
		}
		return
	}
	half, b := len(x)/2, t.twiddles[node]
	low, high, minusB := x[:half], x[half:], []Quad{{-b[0], -b[1], -b[2], -b[3]}}
	if points <= half {
		// The high part is known, so the first remainder is all that is needed.
		rest := low[points:]
		t.combine(rest, 1, rest, high[points:], []Quad{b}, 0)
		t.Scale(rest, t.half, rest)
		t.interpolate(low, 2*node, points)
		t.combine(low[:points], 2, low, high, minusB, 0)
		return
	}
	// Where the high part is known, the first remainder gives the second.
	t.interpolate(low, 2*node, half)
	open := points - half
	t.combine(high[open:], 1, low[open:], high[open:], minusB, 0)
	t.combine(low[open:], 1, low[open:], high[open:], []Quad{one}, 0)
	t.interpolate(high, 2*node+1, open)
	t.join(x, half, open, t.inverses[node:node+1])
}
