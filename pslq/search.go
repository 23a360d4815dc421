package pslq

import (
	"context"
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq/internal/lattice"
)

// errorBits is the size of the largest radius in the unit of a run. It
// makes the errors of truncation negligible.
const errorBits = 16

const digitsPerBit = math.Ln2 / math.Ln10

// A run is one pass of PSLQ, from the first digit of x to the last.
type run struct {
	x       []ball.Real
	options Options
	lattice *lattice.Lattice
	// The lattice has x in the unit 2^unit. The largest then has totalBits, and
	// the errors, wrong digits included, have noiseBits.
	unit, totalBits, noiseBits int
	heldDigits                 int
}

func search(ctx context.Context, x []ball.Real, options Options) (Result, error) {
	for i := range x {
		if x[i].IsZero() {
			return Result{Outcome: Found, Relation: unitVector(len(x), i), SpareDigits: ball.AllDigits}, nil
		}
	}
	r := newRun(x, options)
	for l := r.lattice; l.Hidden() > r.noiseBits; {
		revealed, left := r.totalBits-l.Hidden(), l.Hidden()-r.noiseBits
		options.Progress(float64(revealed) / float64(revealed+left))
		if err := l.Advance(ctx, stride(revealed, left)); err != nil {
			return Result{}, err
		}
		if result, ok := r.judge(); ok {
			return result, nil
		}
	}
	return r.negative(), nil
}

// newRun truncates the numbers a little below their largest radius.
func newRun(x []ball.Real, options Options) *run {
	r := &run{x: x, options: options, unit: unitFor(x)}
	values := make([]*big.Int, len(x))
	noise := 0.0 // The Euclidean norm of the errors.
	for i, number := range x {
		scaled := number.Scale(-r.unit)
		values[i], _ = scaled.Mid.Int(nil)
		radius, _ := scaled.Rad.Float64()
		noise = math.Hypot(noise, radius+2) // One for truncation, one for rounding here.
	}
	r.lattice = lattice.New(values, options.Threads)
	r.totalBits = r.lattice.Hidden()
	r.noiseBits = int(math.Ceil(math.Log2(noise) + float64(options.WrongDigits)/digitsPerBit))
	return r
}

// stride returns how many bits to reveal next. Strides are short near both ends,
// so that few digits count as used that could have been spare.
func stride(revealed, left int) int {
	return min(left, revealed/4+4, left/8+4)
}

func unitFor(x []ball.Real) int {
	widest, lowestBit := math.MinInt, math.MaxInt
	for _, number := range x {
		if number.IsExact() {
			lowestBit = min(lowestBit, number.Mid.MantExp(nil)-int(number.Mid.MinPrec()))
		} else {
			widest = max(widest, number.Rad.MantExp(nil))
		}
	}
	if widest > math.MinInt {
		return widest - errorBits
	}
	// Exact numbers always have a relation. It is no longer than they are, and
	// shows once as many bits again have gone by.
	highestBit := lowestBit
	for _, number := range x {
		highestBit = max(highestBit, number.Mid.MantExp(nil))
	}
	return 2*lowestBit - highestBit - 8*errorBits
}

// judge decides whether the best row of the lattice is a confirmed relation.
//
// The row m was chosen for having a residual of about |m|·2^hidden units, with
// no regard to lower bits. If those are random, the residual is a further
// factor 10^−s smaller with a chance of about 10^−s: s is the spare digits.
func (r *run) judge() (Result, bool) {
	m, roughResidual := r.lattice.Best()
	chanceBits := 0
	for i := range m {
		chanceBits = max(chanceBits, m[i].BitLen()-1+r.lattice.Hidden())
	}
	needed := r.options.spareNeeded(len(r.x))
	// The usual case needs no arithmetic: the residual is neither small nor lost in truncation.
	truncationBits := chanceBits - r.lattice.Hidden() + errorBits
	if size := roughResidual.BitLen(); float64(chanceBits-size)*digitsPerBit < needed-1 && size > truncationBits {
		return Result{}, false
	}
	residual, largestTerm := combine(m, r.x)
	result := Result{Outcome: Found, Relation: normalise(m), SpareDigits: ball.AllDigits}
	if residual.IsZero() {
		return result, true
	}
	miss := ball.Log10(residual.AbsUpper())
	spare, held := float64(chanceBits+r.unit)*digitsPerBit-miss, ball.Log10(largestTerm)-miss
	if spare < needed {
		return Result{}, false
	}
	if !residual.ContainsZero() {
		// Wrong digits are only forgiven after many more right ones.
		wrong := ball.Log10(residual.Mid) - ball.Log10(residual.Rad)
		if wrong > float64(r.options.WrongDigits) || 3*wrong > held {
			if held > needed {
				r.heldDigits = max(r.heldDigits, int(held))
			}
			return Result{}, false
		}
		result.WrongDigits = int(math.Ceil(wrong))
	}
	digits := int(math.Round(float64(r.totalBits-errorBits)*digitsPerBit)) - result.WrongDigits
	result.SpareDigits, result.DigitsUsed = int(spare), max(digits-int(spare), 1)
	return result, true
}

// combine returns Σ mᵢxᵢ with no rounding, and the size of its largest term.
func combine(m []big.Int, x []ball.Real) (sum ball.Real, largest *big.Float) {
	largest = new(big.Float)
	for i := range m {
		term := ball.FromInt(&m[i]).Mul(x[i], big.MaxPrec)
		if size := term.AbsUpper(); size.Cmp(largest) > 0 {
			largest = size
		}
		sum = sum.Add(term, big.MaxPrec)
	}
	return sum, largest
}

// negative words the outcome of a search that found nothing.
func (r *run) negative() Result {
	l, n, options := r.lattice, len(r.x), r.options
	// A relation m has a residual of at most |m|·2^noiseBits, so its vector in
	// the lattice is no longer than |m|·√(1 + 4^(noiseBits − hidden)).
	bound := l.ShortestBound()
	bound.SetMantExp(bound, l.Hidden()-r.noiseBits).Mul(bound, big.NewFloat(0.707))
	result := Result{Outcome: None, HeldDigits: r.heldDigits}
	if result.NormBound, _ = bound.Int(nil); result.NormBound.Sign() == 0 {
		result.NormBound.SetInt64(1)
	}
	if missing := float64(options.Height) - ball.Log10(new(big.Float).SetInt(result.NormBound)); missing > 0 {
		// Each digit of the bound takes n digits of the numbers.
		digits := float64(r.totalBits-r.noiseBits)*digitsPerBit + float64(options.WrongDigits)
		result.Outcome = TooFewDigits
		result.DigitsNeeded = max(DigitsNeeded(n, options), int(math.Ceil(digits+missing*float64(n)+options.spareNeeded(n))))
	}
	return result
}

func unitVector(n, i int) []*big.Int {
	m := make([]big.Int, n)
	m[i].SetInt64(1)
	return normalise(m)
}

// normalise returns a copy of m in lowest terms that begins with a positive entry.
func normalise(m []big.Int) []*big.Int {
	divisor, sign := new(big.Int), 0
	for i := range m {
		divisor.GCD(nil, nil, divisor, &m[i])
		if sign == 0 {
			sign = m[i].Sign()
		}
	}
	if sign < 0 {
		divisor.Neg(divisor)
	}
	relation := make([]*big.Int, len(m))
	for i := range m {
		relation[i] = new(big.Int).Quo(&m[i], divisor)
	}
	return relation
}
