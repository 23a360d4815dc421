//go:build !purego

package series

import "github.com/feynperiod/feynperiod/numeric/internal/lanes"

const hasLaneSolver = true

// A laneSolver is [step.solve] for all powers of L in a lane, in assembly, whose
// signed wide products Go lacks. The lane must not be the outermost, and the
// divisor must be positive.
type laneSolver struct {
	starts              []rowStart // for each power of L
	stride, rightStride int
	limbs               int
	square              int64 // q²
}

type rowStart struct{ row, right *int64 }

func newLaneSolver(rows, right []lanes.Vec, square int64) laneSolver {
	s := laneSolver{starts: make([]rowStart, len(rows)), limbs: rows[0].Limbs(), square: square}
	for l := range rows {
		var rowWords, rightWords []int64
		rowWords, s.stride = rows[l].Raw()
		rightWords, s.rightStride = right[l].Raw()
		s.starts[l] = rowStart{&rowWords[0], &rightWords[0]}
	}
	return s
}

// solve is given y₁y₂, q(x₁+x₂) and x₁x₂.
func (s *laneSolver) solve(lane int, outer, slope, divisor int64) bool {
	return solveLane(s, lane, outer, slope, divisor)
}

//go:noescape
func solveLane(s *laneSolver, lane int, outer, slope, divisor int64) (fits bool)
