package patch

// Error control at a fixed dimension.
//
// Every integration reports a defect: how far its patches disagree, and how large
// its last orders are. The error of the result is a sum of these defects, each
// with a weight that the later steps give it. The weights are near one unless
// something cancels, and they hardly depend on the order. So a cheap run at a low
// order measures them: its distance from a better run is its true error. Scaled by
// the least that any defect has shrunk between the two, that distance estimates
// the error of the better run. The radius is the larger of this estimate and the
// one with weights of one, times a margin.

import (
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/internal/scalar"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

const (
	// marginBits separate the radius from the estimate of the error.
	// TestRadiiAreHonestAndTight shows how much of them is used.
	marginBits = 12
	// trustedBits is the accuracy from which errors are linear in the defects.
	trustedBits = 12
	// A first run has an order in this range, and later ones rise by leastRise.
	leastPilot, mostPilot = 20, 48
	leastRise             = 8
	// clearRise is sure to gain a limb, by which rounding errors fall in steps.
	clearRise = 28
	// hopelessOrder is where a run without trusted bits ends the attempt.
	hopelessOrder = 1000
	// poleBits is how far a residue must stand above the errors to be a pole.
	poleBits = 16
	// hiddenDegrees is how many degrees may cancel beyond the singular ones.
	hiddenDegrees = 4
)

// A ladder holds the two last runs of a plan at one ε.
type ladder struct {
	plan         *plan.Plan
	epsilon      *big.Rat
	coarse, fine *run // coarse is nil after the first run
}

// plainOrder is the order that gives some digits if nothing cancels.
func plainOrder(digits int) int {
	return int((wantedBits(digits)+marginBits)/series.BitsPerOrder) + 1
}

func newLadder(j job, p *plan.Plan, epsilon *big.Rat) (*ladder, error) {
	pilot, err := interpret(j.silent(), p, epsilon, min(max(plainOrder(j.Digits)/5, leastPilot), mostPilot))
	return &ladder{plan: p, epsilon: epsilon, fine: pilot}, err
}

// unit is the least relative error that a run is believed to have.
func (r *run) unit() float64 { return -series.BitsPerOrder * float64(r.order) }

// defect returns the relative error that step i adds.
func (r *run) defect(i int) float64 { return max(r.unit(), r.checks[i].Defect, r.checks[i].Residue) }

// defectBefore returns the worst defect of the steps before i.
func (r *run) defectBefore(i int) float64 {
	worst := r.unit()
	for k := range i {
		worst = max(worst, r.defect(k))
	}
	return worst
}

func (r *run) worstDefect() float64 { return r.defectBefore(len(r.checks)) }

func (r *run) trusted() bool { return r.worstDefect() <= -trustedBits }

// samples evaluates a run at z, or as a constant if z is nil.
func (r *run) samples(j job, z *scalar.Z, monomials []plan.Monomial) (samples []scalar.Sample, radiusBits float64, err error) {
	samples = make([]scalar.Sample, len(monomials))
	if z == nil {
		for k, m := range monomials {
			samples[k] = r.value[m].Constant()
		}
		return samples, 0, nil
	}
	algebra := scalar.Algebra{Space: r.space}
	algebra.Pool = j.pool
	point, err := algebra.Locate(*z)
	for k := 0; k < len(monomials) && err == nil; k++ {
		if r.pointwise != nil {
			samples[k], err = r.pointwise(algebra, *z)
		} else {
			samples[k], err = r.value[monomials[k]].At(point)
		}
	}
	if err := j.cancelled(); err != nil {
		return nil, 0, err
	}
	if err != nil {
		return nil, 0, graph.Inputf("z is too close to 0, 1 or infinity: %w", err)
	}
	return samples, point.RadiusBits(), nil
}

func (l *ladder) estimates(j job, z *scalar.Z) ([]estimate, bool, error) {
	monomials := l.fine.value.Monomials()
	if l.fine.pointwise != nil {
		monomials = []plan.Monomial{""}
	}
	fine, radiusBits, err := l.fine.samples(j, z, monomials)
	if err != nil {
		return nil, false, err
	}
	confirmed := l.coarse != nil && l.coarse.trusted() && l.fine.trusted()
	var coarse []scalar.Sample
	if confirmed {
		if coarse, _, err = l.coarse.samples(j, z, monomials); err != nil {
			return nil, false, err
		}
	}
	estimates, defect, shrinkage := make([]estimate, len(monomials)), l.fine.worstDefect(), l.shrinkage()
	for k, s := range fine {
		bits := max(s.Size+defect, s.Tail)
		if confirmed {
			distance := scalar.Log2(new(big.Float).Sub(s.Value, coarse[k].Value))
			tails := max(s.Tail, s.Size+l.fine.unit()) - max(coarse[k].Tail, s.Size+l.coarse.unit())
			bits = max(bits, distance+max(shrinkage, tails))
		}
		value := ball.New(s.Value, powerOfTwo(bits+marginBits))
		estimates[k] = estimate{Term{0, monomials[k], value}, s.Size, -radiusBits * (s.Depth + hiddenDegrees)}
	}
	return estimates, confirmed, nil
}

// shrinkage returns the largest ratio of a fine defect to its coarse one.
func (l *ladder) shrinkage() float64 {
	ratio := math.Inf(-1)
	if l.coarse != nil {
		for i := range l.fine.checks {
			ratio = max(ratio, l.fine.defect(i)-l.coarse.defect(i))
		}
	}
	return ratio
}

func (l *ladder) improve(j job, shortfalls []float64) error {
	order := l.orderGaining(worstOf(shortfalls))
	if err := j.admitOrder(l.plan, order, l.memory(order, j.Threads)); err != nil {
		return err
	}
	return l.climb(j, order)
}

// orderGaining returns the order of a run that is better by the given bits. Where
// a defect exceeds the unit, that is put down to coefficients which grow like
// those of a pole on the circle |r| = 1, and will go on growing.
func (l *ladder) orderGaining(bits float64) int {
	const powerStep = 0.25
	if !l.fine.trusted() {
		return l.fine.order + max(clearRise, l.fine.order/2)
	}
	order, power := float64(l.fine.order), 0.0
	excess := l.fine.worstDefect() - l.fine.unit()
	for series.GrowthBits(order, power) < excess && power < order {
		power += powerStep
	}
	// A few orders too many cost far less than another run.
	spareBits := 2 + excess/6
	next := order + max(0, bits+spareBits)/series.BitsPerOrder
	next += (series.GrowthBits(next, power) - series.GrowthBits(order, power)) / series.BitsPerOrder
	return max(l.fine.order+leastRise, int(min(next, 2*series.MaxOrder))+1)
}

// climb makes a run at a higher order.
func (l *ladder) climb(j job, order int) error {
	if !l.fine.trusted() && l.fine.space.Order > hopelessOrder {
		return graph.OutOfReachf("the series of the numerical engine do not converge up to the order %d", l.fine.space.Order)
	}
	next, err := interpret(j, l.plan, l.epsilon, order)
	if err != nil {
		return err
	}
	l.coarse, l.fine = l.fine, next
	return l.findPole()
}

// findPole looks for a dropped term that stands out from the errors and has not
// shrunk with them.
func (l *ladder) findPole() error {
	if l.fine.order < l.coarse.order+clearRise {
		return nil
	}
	for i, check := range l.fine.checks {
		if check.Residue < l.fine.defectBefore(i)+poleBits || math.Abs(check.Residue-l.coarse.checks[i].Residue) > 2 {
			continue
		}
		step := plan.Describe(l.plan.Steps[i])
		switch {
		case l.epsilon.Sign() != 0:
			return graph.Inputf("step %d (%s) has a divergence that eps does not regulate", i, step)
		case l.plan.Continued:
			return graph.Inputf("the analytic continuation has a pole in this dimension, at step %d (%s)", i, step)
		default:
			return graph.Inputf("step %d (%s) diverges", i, step)
		}
	}
	return nil
}

// reach climbs to the given order, by way of a run that can be trusted.
func (l *ladder) reach(j job, order int) error {
	for l.fine.order < order {
		next := order
		if !l.fine.trusted() && l.orderGaining(0)+leastRise <= order {
			next = l.orderGaining(0)
		}
		if err := l.climb(j, max(next, l.fine.order+leastRise)); err != nil {
			return err
		}
	}
	return nil
}
