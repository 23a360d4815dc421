package ring

// The integrals over ν = iω of the low modes.
//
// Complex conjugation halves the contour. For |z| = 1 it runs along real ω. Otherwise
// it is a hyperbola that bends by π/4 to where exp(ντ) falls, so that one contour
// serves all z on a side of the unit circle. Gauss's rule in u, with ω = κ·sinh u,
// takes it up to a fixed end; κ is the distance to the nearest pole. From there on the
// expansion in 1/ν holds.

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/internal/cauchy"
	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/scalar"
)

const (
	// groupRatio is how much farther the poles of a mode must be, for it to get a
	// contour with fewer nodes.
	groupRatio = 5
	// circleBits is what each node on a circle gains, by the smallness of its radius.
	circleBits = 8
)

// A path is a piece of contour for some modes. The integral of f is Re Σ weight·f(ν).
type path struct {
	first, last int // the modes
	omitted     []*farTerm
	nu, weight  lanes.Complex
	damping     lanes.Complex   // exp(−ω·t₀)
	values      []lanes.Complex // for each mode, the weight times the transform
}

// split returns paths of few nodes, whose kernels stay in the cache.
func (p *path) split() (pieces []*path) {
	const nodes = 4 * lanes.Block
	for lo, count := 0, p.nu.Re.Len(); lo < count; lo += nodes {
		slice := func(x lanes.Complex) lanes.Complex {
			hi := min(count, lo+nodes)
			return lanes.NewComplex(x.Re.Slice(lo, hi).Clone(), x.Im.Slice(lo, hi).Clone(), x.Exponent)
		}
		pieces = append(pieces, &path{first: p.first, last: p.last, omitted: p.omitted, nu: slice(p.nu), weight: slice(p.weight)})
	}
	return pieces
}

// applyToKernel returns the modes of a path, from row 0 on. Each needs the rows of the
// kernel from start(n) on.
func (w *workspace) applyToKernel(op operator, kernel matrix, p *path, start func(n int) int) matrix {
	first := op.first
	op.logs, op.rows, op.counts = slices.Clone(op.logs), p.last-p.first+1, op.counts[p.first:]
	op.first = func(row int) int { return first(p.first + row) }
	for l, part := range op.logs {
		op.logs[l] = part.From(p.first, 1)
	}
	return w.applyLogs(op, kernel.normalized(), 1, func(row, _, _ int) (int, int) { return start(p.first + row), kernel.rows })
}

// end returns the ω at which the paths end, for the sign of τ.
func (l layout) end(sign int) complex128 {
	if sign == 0 {
		return complex(float64(l.reach), 0)
	}
	part := math.Ceil(float64(l.reach) / math.Sqrt2)
	return complex(part, float64(sign)*part)
}

func (l layout) spreadEnd(sign, count int) lanes.Complex {
	return spread(big.NewFloat(real(l.end(sign))), big.NewFloat(imag(l.end(sign))), count, l.limbs)
}

func (l layout) inversePi() *big.Float { return l.float().Quo(big.NewFloat(1), ball.Pi(l.prec()).Mid) }

// contour returns the paths for a sign of τ, with the transform on them.
func (c *Convolution) contour(w *workspace, sign int) []*path {
	if paths, known := c.contours[sign]; known {
		return paths
	}
	clearances := make([]float64, c.modes+1)
	clearances[c.modes] = math.Inf(1)
	var paths []*path
	for n := c.modes - 1; n >= 0; n-- {
		poles := c.poles(n)
		clearances[n] = min(clearances[n+1], clearance(poles, new(big.Rat)))
		done := map[string]bool{}
		for _, p := range poles {
			if p.wrong() && !done[p.at.String()] {
				paths, done[p.at.String()] = append(paths, c.newCircle(n, p, poles).split()...), true
			}
		}
	}
	for first := 0; first < c.modes; {
		last := first
		for clearances[last+1] < groupRatio*clearances[first] {
			last++
		}
		paths = append(paths, c.newLine(w, first, last, min(clearances[first], float64(c.modes)), sign).split()...)
		first = last + 1
	}
	w.pool.For(len(paths), func(k int) { c.transform(w, paths[len(paths)-1-k]) })
	if !w.pool.Stopped() {
		c.contours[sign] = paths
	}
	return paths
}

// newCircle returns the path that adds the residue of a pole on the wrong side. A factor
// that grows towards both 0 and ∞ may have a pole from the other side in the same place.
// That is left out, which breaks the symmetry that makes half of the circle enough.
func (c *Convolution) newCircle(n int, p pole, poles []pole) *path {
	circle := &path{first: n, last: n}
	for _, q := range poles {
		if q.side != p.side && q.at.Cmp(p.at) == 0 {
			circle.omitted = append(circle.omitted, q.term)
		}
	}
	upper := (c.bits/circleBits+c.poleOrder())/2 + 2
	angles := lanes.New(upper*(1+min(1, len(circle.omitted))), c.limbs)
	for k := range angles.Len() {
		angles.SetRat(k, big.NewRat(int64(2*k+1), int64(2*upper)))
	}
	radius := int(math.Floor(math.Log2(min(clearance(poles, p.at), 1)))) - circleBits
	offsets := lanes.Real(angles).Scale(ball.Pi(c.prec()).Mid).TimesI().Exp().Shifted(radius)
	circle.nu, circle.weight = plusReal(offsets, c.rat(p.at)), offsets.ScaleRat(big.NewRat(int64(-p.side), int64(angles.Len())))
	return circle
}

// newLine returns the path from the imaginary axis of ω to the end.
func (c *Convolution) newLine(w *workspace, first, last int, kappa float64, sign int) *path {
	x, weights := cauchy.Legendre(c.lineNodes(kappa, sign), c.limbs, w.pool)
	scale := big.NewFloat(kappa)
	end := c.spreadEnd(sign, x.Re.Len()).Scale(c.float().Quo(big.NewFloat(1), scale))
	end = end.Add(end.Mul(end).Plus(1).Sqrt()).Log()
	length := realPart(end)
	u := length.Mul(x).Add(end.Sub(length))
	rising, falling := u.Exp().Scale(scale).Shifted(-1), u.Neg().Exp().Scale(scale).Shifted(-1)
	weight := rising.Add(falling).Mul(length).Mul(weights).Scale(c.inversePi())
	return &path{first: first, last: last, nu: rising.Sub(falling).TimesI(), weight: weight}
}

// lineNodes returns half the degree of the rule. A pole of order p at ω = iκ has twice
// that order in u, which puts about (2/p)^p·x^2p/p! before the usual error exp(−x).
func (c *Convolution) lineNodes(kappa float64, sign int) int {
	end := cmplx.Asinh(c.end(sign) / complex(kappa, 0))
	strip := math.Pi/2 - math.Abs(imag(end))
	if sign != 0 {
		strip = min(strip, math.Abs(imag(end))) // where exp(ντ) starts to grow
	}
	order, x := float64(2*c.poleOrder()), 0.0
	logFactorial, _ := math.Lgamma(order)
	for range 8 {
		x = float64(c.bits)*math.Ln2 + max(0, (order-1)*math.Log(x*math.Sqrt2/(math.Pi/2))-logFactorial)
	}
	return int(x/(4*math.Asinh(strip/real(end)))) + 2
}

// transform fills in the values of a path.
func (c *Convolution) transform(w *workspace, p *path) {
	if w.pool.Stopped() {
		return
	}
	p.damping = p.nu.TimesI().Scale(c.turn()).Exp()
	p.values = make([]lanes.Complex, p.last-p.first+1)
	for k := range p.values {
		p.values[k] = p.weight
	}
	for _, f := range c.factors {
		sums := make([]lanes.Complex, len(p.values))
		addPart := func(part matrix) {
			for k := range sums {
				sums[k] = accumulate(sums[k], part.unstack(k, c.limbs))
			}
		}
		for _, t := range f.far {
			if !slices.Contains(p.omitted, t) {
				addPart(w.farPart(t, p))
			}
		}
		for k := range sums {
			sums[k] = sums[k].Mul(p.damping)
		}
		for _, t := range f.near {
			addPart(w.nearPart(t, p))
		}
		for k, sum := range sums {
			p.values[k] = p.values[k].Mul(sum.PowInt(f.power))
		}
	}
}

// lowModes returns Fₙ(τ), and the sizes of the terms in each.
func (c *Convolution) lowModes(w *workspace, tau *big.Float) (modes []*big.Float, sizes []float64) {
	modes, sizes = make([]*big.Float, c.modes), make([]float64, c.modes)
	for n := range modes {
		modes[n], sizes[n] = c.float(), math.Inf(-1)
	}
	include := func(n int, term *big.Float, size float64) {
		modes[n].Add(modes[n], term)
		sizes[n] = max(sizes[n], size, scalar.Log2(term))
	}
	for _, p := range c.contour(w, tau.Sign()) {
		if w.pool.Stopped() {
			return modes, sizes
		}
		wave := p.nu.Scale(tau).Exp()
		for k, values := range p.values {
			terms := values.Mul(wave)
			include(p.first+k, realSum(terms), float64(terms.Magnitude()))
		}
	}
	for _, h := range c.high {
		tails := w.applyLogs(h.g, c.tailMoments(w, h, tau), 1, everything)
		for n := range modes {
			include(n, tails.at(0, n, 0), math.Inf(-1))
		}
	}
	return modes, sizes
}

// tailMoments returns the column of Re ∫ exp(ντ)·(ω/2)^−2a·(2R/ν)^m dω/π, from the end on.
func (c *Convolution) tailMoments(w *workspace, h *highModes, tau *big.Float) matrix {
	logs, exponent := len(h.g.logs), times(-2, h.a)
	moments := make([][]jet, c.powers)
	for m := range moments {
		moments[m] = []jet{newJet(c.float(), logs)}
	}
	if tau.Sign() == 0 {
		reach := big.NewFloat(float64(c.reach))
		term := c.power(big.NewFloat(float64(c.reach)/2), exponent, -2, logs).scaled(reach).scaled(c.inversePi())
		for m := 0; m < c.powers; m += 2 {
			moments[m][0] = term.overLinear(plus(times(2, h.a), m-1), 2)
			term = term.timesLinear(big.NewRat(-int64(4*c.modes*c.modes), int64(c.reach*c.reach)), 0)
		}
		return newOperator(moments, c.limbs, atTop, 1).matrix
	}
	// The ray is cut into panels of length one in log ω, until the wave has died.
	panels := math.Log(float64(c.bits+guardBits)/real(c.end(1))) - scalar.Log2(tau)*math.Ln2
	end := c.spreadEnd(tau.Sign(), c.rule.nodes.Re.Len())
	for panel := 0; float64(panel) < panels && !w.pool.Stopped(); panel++ {
		log := end.Log().Add(c.rule.nodes).Plus(panel)
		omega := log.Exp()
		nu := omega.TimesI()
		front := omega.Mul(c.rule.weights).Mul(nu.Scale(tau).Exp()).Scale(c.inversePi())
		terms := powerJet(front, plusReal(log, c.log(big.NewFloat(0.5))), exponent, -2, logs)
		ratio := nu.Inverse().ScaleRat(integer(2 * c.modes))
		count := min(c.powers, 2+int(float64(c.bits+guardBits)/(math.Log2(reachPerMode/2)+float64(panel)/math.Ln2)))
		w.pool.For(logs, func(l int) {
			for m, term := 0, terms[l]; m < count; m, term = m+1, term.Mul(ratio) {
				moments[m][0][l].Add(moments[m][0][l], realSum(term))
			}
		})
	}
	return newOperator(moments, c.limbs, atTop, 1).matrix
}
