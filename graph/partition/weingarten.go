package partition

// The inverse W of the Gram matrix of Π₀ in d dimensions depends only on the half
// lengths μ of the loops in a diagram. Contracting the last metric of a dual gives
// a dual of lower spin or zero, which reads
//
//	(d + μ₁ − 1) W(μ) + Σ_{a+b=μ₁} W(a, b, μ₂, …) + 2 Σ_{i>1} μᵢ W(μ₁+μᵢ, …) = [μ₁ = 1] W(μ₂, …).
//
// This yields the expansion of W at D = ∞ term by term. The eigenvalues of the
// Gram matrix are known to be the products of d + 2·column − row over the boxes of
// a Young diagram. They give a denominator, and the expansion then gives the
// numerator. (Both facts: B. Collins and S. Matsumoto, on the orthogonal
// Weingarten function.)

import (
	"maps"
	"math/big"
	"slices"
)

// A weingarten is W for d = D − vectors, up to some number of metrics.
type weingarten struct {
	vectors     int
	poles       []int      // the roots in D of a common denominator, with repetition
	denominator polynomial // the same, expanded
	series      map[seriesKey]*big.Rat
}

type seriesKey struct {
	loops string
	order int
}

func newWeingarten(vectors, metrics int) *weingarten {
	w := &weingarten{vectors: vectors, series: map[seriesKey]*big.Rat{}}
	w.denominator = polynomial{{}: big.NewRat(1, 1)}
	multiplicities := map[int]int{}
	youngDiagrams(nil, metrics, metrics, func(rows []int) {
		counts := map[int]int{}
		for row, length := range rows {
			for column := range length {
				root := vectors + row - 2*column
				counts[root]++
				multiplicities[root] = max(multiplicities[root], counts[root])
			}
		}
	})
	for _, root := range slices.Backward(slices.Sorted(maps.Keys(multiplicities))) {
		for range multiplicities[root] {
			w.poles, w.denominator = append(w.poles, root), w.denominator.timesLinear(root)
		}
	}
	return w
}

// youngDiagrams visits the ways to add the given boxes to rows, in rows of a
// bounded length.
func youngDiagrams(rows []int, boxes, longest int, visit func(rows []int)) {
	if boxes == 0 {
		visit(rows)
	}
	for length := min(boxes, longest); length > 0; length-- {
		youngDiagrams(append(rows, length), boxes-length, length, visit)
	}
}

// numerator returns W times the denominator: the polynomial part of its expansion.
func (w *weingarten) numerator(loops []int) polynomial {
	product := polynomial{}
	for order := range len(w.poles) + 1 {
		product.addMul(w.denominator, w.coefficient(loops, order), exponents{dim: -order})
	}
	maps.DeleteFunc(product, func(e exponents, _ *big.Rat) bool { return e.dim < 0 })
	return product
}

// coefficient returns that of D^−order in W.
func (w *weingarten) coefficient(loops []int, order int) *big.Rat {
	if len(loops) == 0 && order == 0 {
		return big.NewRat(1, 1)
	}
	if len(loops) == 0 || order == 0 {
		return new(big.Rat)
	}
	loops = slices.Clone(loops)
	key := seriesKey{diagram{loops: loops}.key(), order}
	if c, ok := w.series[key]; ok {
		return c
	}
	sum := new(big.Rat)
	add := func(factor int, loops []int) {
		sum.Add(sum, new(big.Rat).Mul(big.NewRat(int64(factor), 1), w.coefficient(loops, order-1)))
	}
	first, rest := loops[0], loops[1:]
	add(w.vectors+1-first, loops)
	if first == 1 {
		add(1, rest)
	}
	for a := 1; a < first; a++ {
		add(-1, append([]int{a, first - a}, rest...))
	}
	for i, length := range rest {
		joined := slices.Clone(rest)
		joined[i] += first
		add(-2*length, joined)
	}
	w.series[key] = sum
	return sum
}
