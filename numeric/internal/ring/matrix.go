package ring

// All heavy work is the product of an operator and a matrix. The entries of either
// are jets in fixed point with one exponent, so errors are relative to the largest.

import (
	"math"
	"math/big"
	"runtime"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
)

// mostMagnitude bounds the mantissas of factors, so that their products fit a limb.
const mostMagnitude = 14

// hugeBytes is the size of a matrix before which the garbage is collected.
const hugeBytes = 64 << 20

// A matrix holds in logs[l] the coefficients of log^l/l!, or of δ^l in an operator.
type matrix struct {
	logs                        []lanes.Rows
	rows, cols, limbs, exponent int
}

func newMatrix(logs, rows, cols, limbs, exponent int) matrix {
	if 8*logs*rows*cols*limbs > hugeBytes {
		runtime.GC() // It costs next to nothing, as matrices hold no pointers.
	}
	m := matrix{make([]lanes.Rows, logs), rows, cols, limbs, exponent}
	for l := range m.logs {
		m.logs[l] = lanes.NewRows(rows, cols, limbs)
	}
	return m
}

// magnitude returns an e such that no entry of a row exceeds 2^e.
func (m matrix) magnitude(row int) int {
	largest := math.MinInt
	for _, part := range m.logs {
		largest = max(largest, part.At(row).Magnitude())
	}
	return largest + m.exponent
}

// normalized takes over m and brings its largest mantissa near one.
func (m matrix) normalized() matrix {
	size := math.MinInt
	for row := range m.rows {
		size = max(size, m.magnitude(row)-m.exponent)
	}
	if size < -mostMagnitude || size > mostMagnitude {
		for _, part := range m.logs {
			for row := range m.rows {
				part.At(row).Shift(-size)
			}
		}
		m.exponent += size
	}
	return m
}

// rearranged returns the matrix whose entries come from the places in m that source
// names. They are zero where such a place lies outside m.
func (m matrix) rearranged(rows, cols int, source func(row, col int) (int, int)) matrix {
	result := newMatrix(len(m.logs), rows, cols, m.limbs, m.exponent)
	for l, part := range m.logs {
		for row := range rows {
			target := result.logs[l].At(row)
			for col := range cols {
				if i, j := source(row, col); i >= 0 && i < m.rows && j >= 0 && j < m.cols {
					target.SetLane(col, part.At(i), j)
				}
			}
		}
	}
	return result.normalized()
}

// nowhere is the place of a zero.
func nowhere() (row, col int) { return -1, -1 }

// short takes over m and returns it with fewer limbs.
func (m matrix) short(limbs int) matrix {
	m = m.normalized()
	result := newMatrix(len(m.logs), m.rows, m.cols, limbs, m.exponent)
	for l, part := range m.logs {
		for row := range m.rows {
			result.logs[l].At(row).Set(part.At(row))
		}
	}
	return result
}

// at returns one entry.
func (m matrix) at(l, row, col int) *big.Float { return m.logs[l].At(row).Float(col, m.exponent) }

// stack returns the matrix whose rows are jets of complex vectors, each with the real
// parts before the imaginary ones. A row that is nil is zero.
func stack(rows [][]lanes.Complex, limbs int) matrix {
	exponent, logs, count := math.MinInt, 0, 0
	for _, row := range rows {
		for _, x := range row {
			exponent, logs, count = max(exponent, x.Magnitude()), len(row), x.Re.Len()
		}
	}
	m := newMatrix(logs, len(rows), 2*count, limbs, exponent)
	for i, row := range rows {
		for l, x := range row {
			re, im := x.Short(limbs).Fixed(exponent)
			m.logs[l].At(i).Slice(0, count).Set(re)
			m.logs[l].At(i).Slice(count, 2*count).Set(im)
		}
	}
	return m
}

// unstack returns a row of a matrix that was made from a stack.
func (m matrix) unstack(row, limbs int) lanes.Complex {
	both, count := m.logs[0].At(row), m.cols/2
	x := lanes.Complex{Re: both.Slice(0, count), Im: both.Slice(count, 2*count), Exponent: m.exponent}.Padded(limbs)
	return lanes.NewComplex(x.Re, x.Im, x.Exponent)
}

// An operator combines the rows of a matrix. Its entry (r, t) is the weight that the
// row first(r) + step·t has in the row r of the result, for t < counts[r].
type operator struct {
	matrix

	first  func(row int) int
	step   int
	counts []int
}

// The rows at which the rows of an operator start.
func atTop(int) int          { return 0 }
func atDiagonal(row int) int { return row }

func newOperator(weights [][]jet, limbs int, first func(row int) int, step int) operator {
	exponent, logs, cols := math.MinInt32, 1, 1
	counts := make([]int, len(weights))
	for r, row := range weights {
		counts[r], cols = len(row), max(cols, len(row))
		for _, weight := range row {
			logs = len(weight)
			for _, x := range weight {
				if x.Sign() != 0 {
					exponent = max(exponent, x.MantExp(nil))
				}
			}
		}
	}
	if exponent == math.MinInt32 {
		exponent = 0
	}
	m := newMatrix(logs, len(weights), cols, limbs, exponent)
	for r, row := range weights {
		for t, weight := range row {
			for l, x := range weight {
				m.logs[l].At(r).SetFloat(t, x, -exponent)
			}
		}
	}
	return operator{m, first, step, counts}
}

// A need gives the rows of a matrix that matter for the columns lo to hi in one row
// of a result. Bounds are inclusive, and from > to leaves that part zero.
type need func(row, lo, hi int) (from, to int)

func everything(int, int, int) (from, to int) { return 0, math.MaxInt32 }

func nothing() (from, to int) { return 1, 0 }

// apply returns op·m. A factor δ lowers the power of the logarithm.
func (w *workspace) apply(op operator, m matrix, needs need) matrix {
	return w.applyLogs(op, m, len(m.logs), needs)
}

// applyLogs is apply for the lowest powers of the logarithm alone.
func (w *workspace) applyLogs(op operator, m matrix, logs int, needs need) matrix {
	result := newMatrix(logs, op.rows, m.cols, m.limbs, op.exponent+m.exponent)
	w.pool.For((m.cols+lanes.Block-1)/lanes.Block, func(block int) {
		lo, hi := block*lanes.Block, min(m.cols, (block+1)*lanes.Block)
		strip := lanes.NewRows(m.rows, hi-lo, m.limbs) // compact, so that it stays in the cache
		for source, part := range m.logs {
			for i := range m.rows {
				strip.At(i).Set(part.At(i).Slice(lo, hi))
			}
			for row := 0; row < op.rows && !w.pool.Stopped(); row++ {
				from, to := needs(row, lo, hi-1)
				start, end := op.terms(row, from, min(to, m.rows-1))
				for l := max(0, source-len(op.logs)+1); l <= min(source, logs-1) && start < end; l++ {
					weights := op.logs[source-l].At(row).Slice(start, end)
					result.logs[l].At(row).Slice(lo, hi).AddCombination(weights, strip.From(op.first(row)+op.step*start, op.step))
				}
			}
		}
	})
	return result
}

// terms returns the range of the weights in a row that multiply the rows from … to.
func (op operator) terms(row, from, to int) (start, end int) {
	first := op.first(row)
	if to < max(from, first) {
		return 0, 0
	}
	return (max(0, from-first) + op.step - 1) / op.step, min(op.counts[row], (to-first)/op.step+1)
}
