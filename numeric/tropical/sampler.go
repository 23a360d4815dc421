package tropical

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/internal/sampling"
)

// maxLogGap caps the logarithm of the ratio of two α that are neighbours in size,
// beyond that of the external distances. By then the integrand is within about
// e^(−maxLogGap) of a power, by which it is continued. With the cap, the α of
// [MaxEdges] lines stay in the range of a float64 even next to a divergence.
const maxLogGap = 27

// integrate estimates the mean weight. It sums deviations from the mean of a
// few more samples of the pilot, which keeps the moments from cancelling or underflowing.
func integrate(ctx context.Context, table *sectors, options Options) ([]Result, error) {
	const pilotBlock, pilotSize = -1, 256
	length := len(table.logFactor)
	trained := newDensity(table)
	pilot, logScale := newSampler(trained), math.Inf(-1)
	pilot.random = sampling.Stream(options.Seed, pilotBlock)
	if err := pilot.train(ctx, options.Samples); err != nil {
		return nil, err
	}
	for range pilotSize {
		pilot.draw()
		logScale = max(logScale, pilot.logSize())
	}
	offsets, sums := make(series, length), make([]sampling.Moments, length)
	pilot.block(pilotSize, logScale, offsets, sums)
	for k := range offsets {
		offsets[k], _, _ = sums[k].Summary()
	}
	sums, err := sampling.Run(ctx, options.Samples, length, options.Threads, options.Progress, func() sampling.Sampler {
		s := newSampler(trained)
		return func(block int64, count int, sums []sampling.Moments) {
			s.random = sampling.Stream(options.Seed, block)
			s.block(count, logScale, offsets, sums)
		}
	})
	if err != nil {
		return nil, err
	}
	results := make([]Result, length)
	for k := range results {
		mean, _, _ := sums[k].Summary()
		// Next to a divergence nearly all weights are equal, and the run may have missed
		// the rest. So the error allows for one more sample, of weight 0.
		sums[k].Add(-offsets[k])
		_, standardError, errorOfError := sums[k].Summary()
		results[k] = Result{Value: offsets[k] + mean, Error: standardError, ErrorOfError: errorOfError, Samples: options.Samples}
	}
	return scaled(results, logScale)
}

// A sampler draws points from a density. It serves one goroutine.
type sampler struct {
	*gaussian
	density        *density
	random         *rand.Rand
	steps          []step
	logAlpha       []float64
	order          []uint8
	beyond, weight series
	powers         int64 // of all lines
}

// A step leaves out the line with the smallest α, and goes up by a gap to those of the set.
type step struct {
	set          edgeSet
	choices      float64 // the mass of all the sets that it could have taken
	gap, meanGap float64
}

func newSampler(d *density) *sampler {
	lines, length := len(d.sampled), len(d.logFactor)
	s := &sampler{
		gaussian: newGaussian(d.integrand), density: d,
		steps: make([]step, lines-1), logAlpha: make([]float64, lines), order: make([]uint8, lines),
		beyond: make(series, length), weight: make(series, length),
	}
	for _, l := range d.sampled {
		s.powers += l.units
	}
	return s
}

// block draws count samples, and adds up weight/e^logScale − offset for each order.
func (s *sampler) block(count int, logScale float64, offsets series, sums []sampling.Moments) {
	for range count {
		s.draw()
		s.logarithm[0] -= logScale
		s.weight.setExp(s.logarithm)
		s.weight.multiply(s.mean)
		for k, w := range s.weight {
			sums[k].Add(w - offsets[k])
		}
	}
}

// draw draws a point, from its smallest α upwards. Its weight, the ratio of the
// integrand to the density, is then mean·e^logarithm.
func (s *sampler) draw() {
	d, set, powers := s.density, s.allEdges(), s.powers
	clear(s.beyond)
	logAlpha, limit := 0.0, maxLogGap+s.logSpread
	factor, exponent := 1.0, 0.0 // The density is 1/(factor·e^exponent).
	for k := range s.steps {
		e, choices := d.smallest(set, s.random.Float64())
		s.order[k], s.logAlpha[e] = uint8(e), logAlpha
		set, powers = set&^(1<<e), powers-s.sampled[e].units
		meanGap := float64(s.one)/float64(d.decay(set, powers)) + d.widening[d.cell(set)]
		x := s.random.ExpFloat64()
		gap := meanGap * x
		s.steps[k] = step{set, choices, gap, meanGap}
		factor, exponent = factor*(meanGap*choices/d.mass[set]), exponent+x
		if gap > limit {
			s.continueBy(set, powers, gap-limit)
			gap = limit
		}
		logAlpha += gap
	}
	s.order[len(s.steps)], s.logAlpha[set.first()] = uint8(set.first()), logAlpha
	s.beyond[0] += math.Log(factor) + exponent
	s.evaluate(s.logAlpha, s.order)
	s.logarithm.add(1, s.beyond)
}

// logSize is the logarithm of the size of the weight, whose lowest orders may vanish.
func (s *sampler) logSize() float64 {
	return s.logarithm[0] + math.Log(max(slices.Max(s.mean), -slices.Min(s.mean), math.SmallestNonzeroFloat64))
}

// continueBy accounts for the part of a gap that is past the cap. There the
// integrand falls by the decay of the set, which depends on ε.
func (s *sampler) continueBy(set edgeSet, powers int64, excess float64) {
	s.beyond[0] -= excess * float64(s.density.decay(set, powers)) / float64(s.one)
	span, higher := s.density.spans[set], s.beyond[1:]
	higher.add(-excess*float64(span.rank()), s.halfDim[1:])
	higher.add(-excess*float64(span.joined()), s.bigOmega[1:])
	for ; set != 0; set &= set - 1 {
		higher.add(excess, s.sampled[set.first()].exponent[1:])
	}
}

// smallest draws the line of the set with the smallest α from a uniform number. It
// also returns the sum of the masses of the sets with one line less.
func (d *density) smallest(set edgeSet, uniform float64) (line int, total float64) {
	var sums [32]float64
	for rest := set; rest != 0; rest &= rest - 1 {
		e := rest.first() % len(sums)
		sums[e] = total
		total += d.mass[set^1<<e]
	}
	// Positive numbers compare like their bits, and those need no branch.
	target := math.Float64bits(uniform * total)
	for rest := set; rest != 0; rest &= rest - 1 {
		if e := rest.first() % len(sums); math.Float64bits(sums[e]) <= target {
			line = e
		}
	}
	return line, total
}
