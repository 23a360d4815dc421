package reduction

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
)

// pseudoInverse returns a matrix that solves every system with the square matrix
// m that has a solution. In an integer dimension m is singular at high spin.
func pseudoInverse(m [][]eps.Rational) [][]eps.Rational {
	n := len(m)
	rows := make([][]eps.Rational, n)
	for i := range rows {
		rows[i] = slices.Concat(m[i], make([]eps.Rational, n))
		rows[i][n+i] = eps.Int(1)
	}
	inverse := make([][]eps.Rational, n)
	done := 0
	for column := range n {
		found := slices.IndexFunc(rows[done:], func(row []eps.Rational) bool { return !row[column].IsZero() })
		if found < 0 {
			continue
		}
		rows[done], rows[done+found] = rows[done+found], rows[done]
		eliminate(rows, done, column)
		inverse[column] = rows[done][n:]
		done++
	}
	return inverse
}

// eliminate makes a column 1 in the given row and 0 in all others, in place.
func eliminate(rows [][]eps.Rational, pivot, column int) {
	scale := rows[pivot][column].Pow(-1)
	for j, x := range rows[pivot] {
		rows[pivot][j] = x.Mul(scale)
	}
	for i, row := range rows {
		if multiple := row[column]; i != pivot && !multiple.IsZero() {
			for j, x := range rows[pivot] {
				row[j] = row[j].Sub(x.Mul(multiple))
			}
		}
	}
}
