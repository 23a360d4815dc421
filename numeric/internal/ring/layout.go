package ring

// How many terms each part needs, and how many bits. All are set for an error of
// 2^−bits, but for powers of bits that depend on the functions.

import (
	"math"
	"math/big"
	"sync"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
	"github.com/feynperiod/feynperiod/numeric/internal/workers"
)

const (
	// MaxOrder keeps the widest numbers within [lanes.MaxLimbs].
	MaxOrder = 1500
	// The errors have a factor that grows like (order/plainOrder)^errorGrowth, in φ⁴ theory.
	// Allowing for it keeps the forecast of the order from falling short.
	plainOrder, errorGrowth = 10, 5
	guardBits               = 64
	// modesPerBit puts the last mode where the asymptotic series is good to 2^−bits at
	// its last degree. The term of degree d is about d!/(πn)^d.
	modesPerBit = 0.235
	// windowBits is what one more term of a far series gains.
	windowBits = 2.2
	// reachPerMode is the |ν| up to which modes are integrated, over their number. The
	// expansion in 1/ν converges from |ν| = n on.
	reachPerMode = 2.2
	// bitsPerReach cover the 1.46 that cancel at the nodes. The near kernel alone falls like exp(−π|ν|/4).
	bitsPerReach = 1.5
	// wideBitsPerDegree cover the 3.2 that the changes of basis of the singular terms lose.
	wideBitsPerDegree = 3.4
)

// A layout holds the sizes of a computation.
type layout struct {
	lambda  *big.Rat
	bits    int
	modes   int // that are integrated; also the unit R of ν
	tapered int // the terms of a far series that are accelerated
	degree  int // of the asymptotic series
	powers  int // of 1/ν
	reach   int
	// The lengths of the numbers: at the nodes of a quadrature, in the far terms, and
	// in the singular ones.
	limbs, farLimbs, wideLimbs int
}

func newLayout(lambda *big.Rat, order int) layout {
	bits := series.BitsPerOrder*float64(order) + errorGrowth*max(1, math.Log2(float64(order)/plainOrder))
	l := layout{lambda: lambda, bits: int(bits), degree: int(bits / series.BitsPerOrder)}
	l.modes, l.tapered, l.powers = int(modesPerBit*bits)+2*checkedModes, int(bits/windowBits)+2, int(1.05*bits)+24
	l.reach = int(reachPerMode * float64(l.modes))
	l.limbs = lanes.Limbs(l.bits + guardBits/2 + int(bitsPerReach*float64(l.reach)))
	// The window grows like 1.26^terms.
	l.farLimbs = lanes.Limbs(l.bits + guardBits + l.tapered/3)
	l.wideLimbs = max(l.limbs, lanes.Limbs(l.bits+guardBits+int(wideBitsPerDegree*float64(l.degree))))
	return l
}

// farDegree is the last degree of the patches at 0 and ∞ that is used.
func (l layout) farDegree() int { return l.modes + 2*l.tapered - 1 }

// SeriesOrder returns the order that functions need for their convolution to be as
// accurate as a series of the given order.
func SeriesOrder(order int) int { return newLayout(nil, order).farDegree() }

// termBytes estimates the memory that the work on one power of a logarithm takes.
func (l layout) termBytes() int64 {
	const matrices = 4
	square := func(side, limbs int) int64 { return 8 * int64(side) * int64(side) * int64(limbs) }
	return matrices * max(square(l.farDegree(), l.farLimbs), square(l.degree, l.wideLimbs))
}

// Bytes estimates the memory that a convolution works in, and that it keeps. The patches of its functions have the
// given number of grids in all, and at most logs in one series.
func Bytes(order, grids, logs, threads int) (working, kept int64) {
	l := newLayout(nil, order)
	if l.large() {
		threads = 1
	}
	const patches = 3
	perGrid := 8*int64(l.modes)*int64(l.powers)*int64(l.limbs) + l.termBytes()/(8*patches)
	return int64(min(threads, grids)*logs) * l.termBytes(), int64(grids) * perGrid
}

func (l layout) large() bool { return l.termBytes() > 256<<20 }

func (l layout) prec() uint { return uint(l.limbs * lanes.LimbBits) }

func (l layout) widePrec() uint { return uint(l.wideLimbs * lanes.LimbBits) }

func (l layout) float() *big.Float { return new(big.Float).SetPrec(l.prec()) }

func (l layout) rat(x *big.Rat) *big.Float { return l.float().SetRat(x) }

// A workspace is a layout with threads, and the tables that all terms share.
type workspace struct {
	layout

	pool                       *workers.Pool
	reciprocals                func() lanes.Vec
	window                     func() []lanes.Complex
	gegenbauer, modePowers     func() operator
	toElementary, toMonomials  func() operator
	shiftForward, shiftInverse func() operator
}

func (l layout) on(pool *workers.Pool) *workspace {
	return &workspace{
		layout: l, pool: pool, reciprocals: sync.OnceValue(l.newReciprocals), window: sync.OnceValue(l.newWindow),
		gegenbauer: sync.OnceValue(l.newGegenbauer), modePowers: sync.OnceValue(l.newModePowers),
		toElementary: sync.OnceValue(l.newToElementary), toMonomials: sync.OnceValue(l.newToMonomials),
		shiftForward: sync.OnceValue(func() operator { return l.newShift(1) }),
		shiftInverse: sync.OnceValue(func() operator { return l.newShift(-1) }),
	}
}

// each works on terms in parallel, or one at a time where memory needs care.
func (w *workspace) each(count int, task func(k int)) {
	pool := w.pool
	if w.large() {
		pool = pool.Serial()
	}
	pool.For(count, task)
}

func integer(n int) *big.Rat { return big.NewRat(int64(n), 1) }

func add(x, y *big.Rat) *big.Rat { return new(big.Rat).Add(x, y) }

func sub(x, y *big.Rat) *big.Rat { return new(big.Rat).Sub(x, y) }

func plus(x *big.Rat, n int) *big.Rat { return add(x, integer(n)) }

func times(n int, x *big.Rat) *big.Rat { return new(big.Rat).Mul(integer(n), x) }

func half(x *big.Rat) *big.Rat { return new(big.Rat).Quo(x, integer(2)) }

func toFloat64(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}
