// Package series is arithmetic on the truncated expansions
//
//	Σ c[l,m,mb] L^l r^m rb^mb,   L = log(r·rb),   m + mb ≤ N,
//
// whose coefficients are real and symmetric in m and mb.
//
// The terms of degree d = m + mb form a row. A row keeps the half with m ≥ mb,
// from the middle outwards: lane i has m − mb = 2i + d mod 2. A factor r·rb thus
// moves a coefficient two rows up and leaves it in its lane.
//
// A series is used only for |r| ≤ 2 − √3, so each degree counts 1.9 bits less
// than the one before, and its row is that much shorter. All rows share a binary
// exponent that keeps the largest coefficient near one. Rounding errors then lie
// a fixed number of guard bits below the error of truncation.
//
// Three polynomials recur, and have the same names throughout:
//
//	t = r·rb,   p = (1+r)(1+rb),   m = (1−r)(1−rb).
package series

import (
	"math"
	"runtime"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/workers"
)

const (
	// BitsPerOrder is −log₂(2 − √3), the accuracy that one more degree gives.
	BitsPerOrder = 1.8999686269529916
	// MaxOrder keeps a row within the number of limbs that sum without a carry.
	MaxOrder = 4000
	// GuardBits cover the rounding of sums of N² terms.
	GuardBits = 40
)

// A series is rescaled when the magnitude of its mantissas leaves this range.
// At the upper end a product still fits the integer limb.
const (
	leastMagnitude = -4
	mostMagnitude  = 8
)

// vanishing is the exponent of a series that is zero, below that of any other.
const vanishing = -1 << 28

// A Space holds the series of one order N.
type Space struct {
	Order int
	// ExtraBits are kept beyond GuardBits: see [SweepBits].
	ExtraBits int
	Pool      *workers.Pool
}

// Precision returns the bits that a factor of a series needs.
func (sp Space) Precision() uint { return uint(sp.limbs(0) * lanes.LimbBits) }

func (sp Space) limbs(degree int) int {
	return lanes.Limbs(int(BitsPerOrder*float64(sp.Order-degree)) + GuardBits + sp.ExtraBits)
}

func width(degree int) int { return degree/2 + 1 }

// A grid holds the rows of one power of L.
type grid []lanes.Vec

// newGrid keeps the even and the odd rows apart. Different threads work on them, and
// a prefetch past the end of a row would take the lines of the other thread.
func (sp Space) newGrid() grid {
	evens := sp.Order/2 + 1
	degree := func(i int) int { return 2*(i%evens) + i/evens }
	g := make(grid, sp.Order+1)
	for i, row := range lanes.NewBatch(len(g), func(i int) (int, int) { return width(degree(i)), sp.limbs(degree(i)) }) {
		g[degree(i)] = row
	}
	return g
}

// GridBytes returns the memory that one power of L takes in a series.
func (sp Space) GridBytes() int64 {
	var words int64
	for d := range sp.Order + 1 {
		words += int64(lanes.Words(width(d), sp.limbs(d)))
	}
	return 8 * words
}

// Large reports whether series are so large that memory needs care.
func (sp Space) Large() bool {
	const mebibytes = 8
	return sp.GridBytes() >= mebibytes<<20
}

// Huge reports whether memory matters more than time. Garbage is then collected before
// each new series, which costs next to nothing, as series hold no pointers.
func (sp Space) Huge() bool {
	const mebibytes = 24
	return sp.GridBytes() >= mebibytes<<20
}

func (sp Space) makeRoom() {
	if sp.Huge() {
		runtime.GC()
	}
}

func (g grid) isZero() bool {
	for _, row := range g {
		if !row.IsZero() {
			return false
		}
	}
	return true
}

// A Series is immutable, except where a function says that it takes one over.
type Series struct {
	logs     []grid
	exponent int
	profile  []int // the magnitude of each degree, exponent included
}

func (sp Space) newSeries(logs, exponent int) *Series {
	sp.makeRoom()
	s := &Series{logs: make([]grid, logs), exponent: exponent}
	sp.Pool.For(logs, func(l int) { s.logs[l] = sp.newGrid() })
	return s
}

// Logs returns one more than the highest power of L.
func (s *Series) Logs() int { return len(s.logs) }

// Profile returns for each degree an e such that no coefficient exceeds 2^e.
func (s *Series) Profile() []int { return s.profile }

// Row returns the mantissas of the terms of degree d that have L^l, and their exponent.
func (s *Series) Row(l, d int) (row lanes.Vec, exponent int) { return s.logs[l][d], s.exponent }

// Build returns the series whose mantissas fill writes into rows of zeros.
func (sp Space) Build(logs, exponent int, fill func(l, d int, row lanes.Vec)) *Series {
	s := sp.newSeries(logs, exponent)
	sp.eachRow(s, func(l, d int) { fill(l, d, s.logs[l][d]) })
	return sp.normalize(s)
}

// Shifted takes over s and returns s·2^bits.
func (s *Series) Shifted(bits int) *Series {
	s.exponent += bits
	for d := range s.profile {
		s.profile[d] += bits
	}
	return s
}

// measure renews the profile and returns the magnitude of the mantissas.
func (s *Series) measure() int {
	s.profile = make([]int, len(s.logs[0]))
	largest := math.MinInt
	for d := range s.profile {
		size := math.MinInt
		for _, g := range s.logs {
			size = max(size, g[d].Magnitude())
		}
		s.profile[d], largest = size+s.exponent, max(largest, size)
	}
	return largest
}

// normalize finishes a new series.
func (sp Space) normalize(s *Series) *Series {
	if sp.Pool.Stopped() {
		s.profile = make([]int, sp.Order+1)
		return s
	}
	for len(s.logs) > 1 && s.logs[len(s.logs)-1].isZero() {
		s.logs[len(s.logs)-1] = nil
		s.logs = s.logs[:len(s.logs)-1]
	}
	if size := s.measure(); size < leastMagnitude || size > mostMagnitude {
		sp.rescale(s, size)
	}
	return s
}

// rescale moves a factor 2^by from the mantissas to the exponent.
func (sp Space) rescale(s *Series, by int) {
	sp.eachRow(s, func(l, d int) { s.logs[l][d].Shift(-by) })
	s.exponent += by
}

// eachRow visits the rows of s in parallel.
func (sp Space) eachRow(s *Series, visit func(l, d int)) {
	sp.Pool.For(2*len(s.logs), func(task int) {
		for d := task % 2; d <= sp.Order && !sp.Pool.Stopped(); d += 2 {
			visit(task/2, d)
		}
	})
}

// Mirror returns s at −r and −rb.
func (sp Space) Mirror(s *Series) *Series {
	mirrored := sp.newSeries(s.Logs(), s.exponent)
	sp.eachRow(mirrored, func(l, d int) {
		mirrored.logs[l][d].AddSigned(1-2*(d%2), s.logs[l][d])
		mirrored.logs[l][d].Carry()
	})
	mirrored.profile = s.profile
	return mirrored
}

// DropBelow takes over s, and returns it without the terms below a degree.
func (sp Space) DropBelow(s *Series, degree int) *Series {
	for _, g := range s.logs {
		for _, row := range g[:min(degree, len(g))] {
			row.Clear()
		}
	}
	return sp.normalize(s)
}
