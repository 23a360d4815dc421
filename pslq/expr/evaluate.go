package expr

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/hyperlog"
	"github.com/feynperiod/feynperiod/numeric/zeta"
	"github.com/feynperiod/feynperiod/pslq/internal/refusal"
)

// Evaluate returns the value of e, which must be real, as [Evaluator.Complex] does.
func (e *Expr) Evaluate(ctx context.Context, digits int) (ball.Real, error) {
	values, err := new(Evaluator).Reals(ctx, []*Expr{e}, digits)
	if err != nil {
		return ball.Real{}, err
	}
	return values[0], nil
}

// An Evaluator keeps the zeta values that it has computed, so that further calls
// are cheap. The zero value is ready. It is not safe for concurrent use.
type Evaluator struct {
	// Progress, if set, is told which fraction of a task is done.
	Progress func(task string, fraction float64)

	zetas map[string]knownZeta
}

func (ev *Evaluator) report(task string, fraction float64) {
	if ev.Progress != nil {
		ev.Progress(task, fraction)
	}
}

type knownZeta struct {
	value ball.Real
	prec  uint
}

// Reals returns the values of several real expressions, sharing work among them.
func (ev *Evaluator) Reals(ctx context.Context, list []*Expr, digits int) ([]ball.Real, error) {
	if err := checkDigits(digits); err != nil {
		return nil, err
	}
	if err := ev.prepareZetas(ctx, list, firstPrecision(digits)); err != nil {
		return nil, err
	}
	values := make([]ball.Real, len(list))
	for i, e := range list {
		re, im, err := ev.Complex(ctx, e, digits)
		if err != nil {
			return nil, err
		}
		if !im.ContainsZero() {
			return nil, refusal.Inputf("%s is not real; take its part Re(…) or Im(…)", excerpt(e.String()))
		}
		values[i] = re
	}
	return values, nil
}

// Complex returns the real and imaginary parts of e. The bounds always hold, and
// the precision is raised until each part has the given significant digits. A
// part has fewer only if a decimal in e limits it, or if it is still too near
// zero when more precision seems useless or would take too long.
//
// The digits are from 1 to [MaxDigits]. A divergent value, one on a cut and one of
// enormous size are refused.
func (ev *Evaluator) Complex(ctx context.Context, e *Expr, digits int) (re, im ball.Real, err error) {
	if err := checkDigits(digits); err != nil {
		return re, im, err
	}
	first := firstPrecision(digits)
	for prec := first; ; prec *= 2 {
		if err := ev.prepareZetas(ctx, []*Expr{e}, prec); err != nil {
			return re, im, err
		}
		p := newPass(ctx, prec, ev.zetas)
		done := 0.0
		p.step = func() {
			ev.report("evaluating the formula", done/float64(e.root.size+1))
			done++
		}
		v, err := p.evaluate(e.root)
		// Nothing but an identity cancels further than the numbers are long.
		exhausted := prec >= 2*first+p.spread()+cancellationBits || prec > max(p.ceiling, first)
		switch {
		case errors.Is(err, ball.ErrDomain) && !exhausted:
		case errors.Is(err, ball.ErrDomain):
			return re, im, refusal.Inputf("%w", err)
		case err != nil:
			return re, im, err
		case exhausted, p.isLimitedByInput(), isSharp(v.Re, digits) && isSharp(v.Im, digits):
			return v.Re, v.Im, nil
		}
	}
}

const (
	// guardDigits more than asked for nearly always decide the rounding.
	guardDigits      = 8
	cancellationBits = 500
	maxPrecision     = 1 << 19
	// Series take seconds at this precision, and grow with its square.
	maxSeriesPrecision = 1 << 15
)

func firstPrecision(digits int) uint { return ball.Bits(digits+guardDigits) + 48 }

// isSharp reports whether x has the digits and the guard digits.
func isSharp(x ball.Real, digits int) bool {
	return x.IsExact() || x.AbsLower().Cmp(x.Scale(int(ball.Bits(digits+guardDigits))).Rad) > 0
}

// checkDigits leaves room for the guard digits of callers.
func checkDigits(digits int) error {
	if digits < 1 || digits > MaxDigits+MaxDigits/100 {
		return refusal.Inputf("the digits must be from 1 to the limit of %d, not %d", MaxDigits, digits)
	}
	return nil
}

// prepareZetas evaluates together those zeta values that are not yet known to prec.
func (ev *Evaluator) prepareZetas(ctx context.Context, list []*Expr, prec uint) error {
	if ev.zetas == nil {
		ev.zetas = map[string]knownZeta{}
	}
	var missing []zeta.Indices
	listed := map[string]bool{}
	for _, e := range list {
		e.root.walk(func(n *node) {
			if key := joinIndices(n.indices); n.kind == kindZeta && ev.zetas[key].prec < prec && !listed[key] {
				missing, listed[key] = append(missing, n.indices), true
			}
		})
	}
	if len(missing) == 0 {
		return nil
	}
	values, err := zeta.ValuesWithProgress(ctx, missing, prec, func(fraction float64) { ev.report("summing zeta values", fraction) })
	for i, value := range values {
		ev.zetas[joinIndices(missing[i])] = knownZeta{value, prec}
	}
	return err
}

// A pass evaluates one expression at one precision.
type pass struct {
	ctx   context.Context
	prec  uint
	zetas map[string]knownZeta
	// step is called for each node.
	step      func()
	pi, euler ball.Real
	hyperlogs map[string]hyperlog.Complex
	// ceiling is the precision beyond which cancellation is not pursued.
	ceiling uint
	// The range of binary exponents met, and the length of the longest rational.
	smallest, largest, longest int
	// inputBits is the precision of the best decimal met, or 0.
	inputBits int
}

func newPass(ctx context.Context, prec uint, zetas map[string]knownZeta) *pass {
	return &pass{
		ctx: ctx, prec: prec, zetas: zetas, step: func() {}, hyperlogs: map[string]hyperlog.Complex{},
		ceiling: maxPrecision, smallest: math.MaxInt, largest: math.MinInt,
	}
}

// spread bounds the bits that may cancel among the numbers met, short of an identity.
func (p *pass) spread() uint {
	if p.largest < p.smallest {
		return 0
	}
	return uint(p.largest - p.smallest + 2*p.longest)
}

// isLimitedByInput reports whether rounding is negligible beside the errors of decimals.
func (p *pass) isLimitedByInput() bool {
	return p.inputBits > 0 && p.prec > uint(p.inputBits)+p.spread()+64
}

// maxSize bounds the binary exponent of any intermediate result.
const maxSize = 1 << 20

var errSize = refusal.Inputf("a number in the expression is larger or smaller than the limit of 10^±%d", int(maxSize*3/10))

// note records the size of v and checks it against the limit.
func (p *pass) note(v value) (value, error) {
	for _, part := range []*ball.Real{&v.Re, &v.Im} {
		size := part.AbsUpper().MantExp(nil)
		switch {
		case part.IsZero():
		case size > maxSize || size < -maxSize && !part.ContainsZero():
			return v, errSize
		case part.ContainsZero(): // Keep its radius from underflow.
			*part = part.Widen(new(big.Float).SetMantExp(big.NewFloat(1), -2*maxSize))
		default:
			p.smallest, p.largest = min(p.smallest, size), max(p.largest, size)
		}
	}
	p.longest = max(p.longest, v.exactBits())
	return v, nil
}
