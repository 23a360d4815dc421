package fermionmc

import "math/bits"

// eachPairing visits the ways to pair the positions in the set open. It numbers
// the pairs from next on, and writes the number of each position into pair.
func eachPairing(open uint, pair []int, next int, visit func(pair []int)) {
	if open == 0 {
		visit(pair)
		return
	}
	first := bits.TrailingZeros(open)
	open &= open - 1
	for rest := open; rest != 0; rest &= rest - 1 {
		pair[first], pair[bits.TrailingZeros(rest)] = next, next
		eachPairing(open&^(rest&-rest), pair, next+1, visit)
	}
}

// contractedTrace is the product of the traces of lines of γ matrices of the given
// lengths, with tr 1 = 1. The two positions of a pair share an index, summed over.
func contractedTrace(lines, pair []int) float64 {
	sum := 0
	for indices := range uint(1) << len(pair) { // two bits a pair
		sum += traceOfUnits(lines, pair, indices)
	}
	return float64(sum)
}

// traceOfUnits multiplies out the matrices γ₀ to γ₃, which anticommute and square to 1.
func traceOfUnits(lines, pair []int, indices uint) int {
	swaps := 0
	for _, length := range lines {
		var product uint // the γ that occur an odd number of times, in ascending order
		for _, p := range pair[:length] {
			mu := indices >> (2 * p) & 3
			swaps += bits.OnesCount(product >> (mu + 1))
			product ^= 1 << mu
		}
		if product != 0 {
			return 0
		}
		pair = pair[length:]
	}
	return 1 - 2*(swaps%2)
}

// wick sums trace × ∏ covariance over the pairings of open, in the order of
// [eachPairing]. It returns the traces that it has not used.
func wick(open uint, covariance [][]float64, traces []float64) (sum float64, rest []float64) {
	if open == 0 {
		return traces[0], traces[1:]
	}
	row := covariance[bits.TrailingZeros(open)]
	open &= open - 1
	for partners := open; partners != 0; partners &= partners - 1 {
		var inner float64
		inner, traces = wick(open&^(partners&-partners), covariance, traces)
		sum += row[bits.TrailingZeros(partners)] * inner
	}
	return sum, traces
}
