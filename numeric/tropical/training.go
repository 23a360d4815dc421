package tropical

// The tropical integrand is right far out, but much too steep where the α are
// alike, so that its weights vary by orders of magnitude. A pilot run therefore
// fits the density to the true integrand, by maximum likelihood on weighted samples:
//
//   - The gap in log α below a set S stays exponential, but its mean becomes
//     1/decay(S) + widening. A wider gap keeps the weights bounded.
//   - The masses change until each set is chosen as often as it contributes.
//
// Sets share these parameters in cells: at first those of one size and span and, if
// the pilot is long enough, in the end none. The tropical integrand does not know
// that z may be near 0, 1 or ∞, so the pilot starts where the external distances are
// alike, and moves there. Any such density gives the right mean, and no sample of the
// pilot enters the result.

import (
	"context"
	"math"
	"math/bits"
	"slices"
)

const (
	// The pilot has a share of the samples, within bounds. Its rounds grow, since the
	// first have far to go and the last need precision.
	pilotShare            = 8
	minPilot, maxPilot    = 3000, 2_000_000
	firstRound, lastRound = 128, 1 << 15
	// samplesPerSet is what the pilot needs for a cell for each set, whose noise
	// would otherwise outweigh the gain.
	samplesPerSet = 32
	// setsPerSample is the size of table that a round can afford to rewrite.
	setsPerSample = 64
	// priorEvidence is the number of samples that a new cell trusts its start like.
	priorEvidence = 10
)

// A density is a table of sectors whose masses and gaps have been adjusted.
type density struct {
	*sectors
	fine               bool // each set has its own cell
	widening, evidence []float64
}

const sharedCells = (MaxEdges + 1) * int(pinnedUnit)

func newDensity(table *sectors) *density {
	return &density{sectors: table, widening: make([]float64, sharedCells), evidence: make([]float64, sharedCells)}
}

func (d *density) cell(set edgeSet) int {
	if d.fine {
		return int(set)
	}
	return bits.OnesCount32(uint32(set))*int(pinnedUnit) + int(d.spans[set]%pinnedUnit)
}

func (d *density) refine() {
	widening := make([]float64, len(d.mass))
	for set := range widening {
		widening[set] = d.widening[d.cell(edgeSet(set))]
	}
	d.fine, d.widening, d.evidence = true, widening, make([]float64, len(widening))
}

// train adjusts the density of the sampler for a run of the given length.
func (s *sampler) train(ctx context.Context, samples int64) error {
	d, budget := s.density, int(min(max(samples/pilotShare, minPilot), maxPilot))
	shared, approach := budget/8, budget/8 // in samples, until cells are split and until z is reached
	if needed := samplesPerSet * len(d.mass); s.logSpread > 1 && needed < maxPilot {
		budget = min(max(budget, needed*int(s.logSpread)), maxPilot)
		shared, approach = budget/32, budget/2
	}
	var steps []step
	var logWeights []float64
	longest := min(max(budget/32, 4*firstRound), lastRound)
	for used, size := 0, firstRound; used < budget; used, size = used+size, min(size+size/4, longest) {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if !d.fine && used > shared && budget/samplesPerSet >= len(d.mass) {
			d.refine()
		}
		for cell := 0; used < approach && cell < len(d.evidence); cell++ {
			d.evidence[cell] /= 2 // The first rounds are biased.
		}
		s.gram = d.gram.stretched(max(1-float64(used)/float64(approach), 0))
		steps, logWeights = steps[:0], logWeights[:0]
		for range size {
			s.draw()
			steps, logWeights = append(steps, s.steps...), append(logWeights, s.logSize())
		}
		d.learn(steps, evened(logWeights))
	}
	return nil
}

// evened turns the logarithms into weights whose sum is their effective number. The
// √n largest are made equal, so that a poor density does not learn from one sample.
func evened(logWeights []float64) []float64 {
	n := len(logWeights)
	limit := slices.Sorted(slices.Values(logWeights))[n-int(math.Sqrt(float64(n)))]
	weights, sum, squares := make([]float64, n), 0.0, 0.0
	for i, logarithm := range logWeights {
		if w := math.Exp(min(logarithm-limit, 0)); w > 0 { // and not NaN
			weights[i], sum, squares = w, sum+w, squares+w*w
		}
	}
	for i := 0; i < n && sum > 0; i++ {
		weights[i] *= sum / squares
	}
	return weights
}

// A tally sums over the weighted samples of a round, for one cell.
type tally struct {
	// chosen counts the steps to the cell, and expected their probabilities.
	chosen, expected float64
	// The derivative of the likelihood by the widening, and its Fisher information.
	score, information float64
}

// learn takes one step towards the greatest likelihood, which is the shorter the more
// evidence a cell has already.
func (d *density) learn(steps []step, weights []float64) {
	tallies, length := make([]tally, len(d.widening)), len(steps)/len(weights)
	withMasses := len(d.mass) <= setsPerSample*len(weights)
	for i, w := range weights {
		parent := d.allEdges()
		for _, s := range steps[i*length:][:length] {
			t := &tallies[d.cell(s.set)]
			t.chosen += w
			t.score += w * (s.gap - s.meanGap) / (s.meanGap * s.meanGap)
			t.information += w / (s.meanGap * s.meanGap)
			for rest, share := parent, w/s.choices; withMasses && rest != 0; rest &= rest - 1 {
				child := parent ^ rest&-rest
				tallies[d.cell(child)].expected += share * d.mass[child]
			}
			parent = s.set
		}
	}
	for set := 0; withMasses && set < len(d.mass); set++ {
		cell := d.cell(edgeSet(set))
		known := priorEvidence + d.evidence[cell]
		d.mass[set] *= (known + tallies[cell].chosen) / (known + tallies[cell].expected)
	}
	for cell, t := range tallies {
		if t.information > 0 {
			trust := t.chosen / (priorEvidence + d.evidence[cell] + t.chosen)
			d.widening[cell] = max(d.widening[cell]+trust*t.score/t.information, 0)
			d.evidence[cell] += t.chosen
		}
	}
}
