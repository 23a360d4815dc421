package scalar

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/internal/cauchy"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

// A Check is what an integration finds out about its own accuracy, in bits
// relative to the size of the function.
type Check struct {
	// Defect is the worst of the disagreement between the patches at the corner,
	// the last degrees of the series, and the terms that must cancel at infinity.
	Defect float64
	// Residue is the largest term of the source that was dropped because it would
	// make the integral diverge logarithmically. Unless the integral has a pole,
	// it is an error like the others.
	Residue float64
}

// Flawless returns the check of a step that integrates nothing.
func Flawless() Check { return Check{math.Inf(-1), math.Inf(-1)} }

// Worst combines two checks.
func (c Check) Worst(other Check) Check {
	return Check{max(c.Defect, other.Defect), max(c.Residue, other.Residue)}
}

// A Laplacian inverts Box at λ and at λ+j, which is the equation of a transverse
// harmonic of degree j.
type Laplacian struct {
	Algebra

	lambda    *big.Rat
	contour   *cauchy.Contour
	corner    Corner
	harmonics map[int]*series.Harmonics
}

// NewLaplacian prepares what all integrations at λ > 0 share.
func (al Algebra) NewLaplacian(lambda *big.Rat) (*Laplacian, error) {
	lap := &Laplacian{Algebra: al, lambda: lambda, harmonics: map[int]*series.Harmonics{}}
	var contourErr, cornerErr error
	al.Pool.Do(
		func() { lap.contour, contourErr = cauchy.New(al.Space, lambda) },
		func() { lap.corner, cornerErr = al.NewCorner() },
	)
	return lap, errors.Join(contourErr, cornerErr)
}

// Prepare readies Append for a degree. It may not run beside other methods.
func (lap *Laplacian) Prepare(degree int) {
	if lap.harmonics[degree] == nil {
		lap.harmonics[degree] = lap.NewHarmonics(add(lap.lambda, integer(degree)))
	}
}

// A solution is a particular solution in each patch, not yet matched.
type solution struct {
	onAxis  [patchCount][]cauchy.OnAxis
	residue float64 // not relative
}

// Append returns −Box⁻¹f at λ + degree, for a prepared degree.
func (lap *Laplacian) Append(f Function, degree int) (Function, Check, error) {
	if f.IsZero() {
		return f, Flawless(), nil
	}
	lambda := add(lap.lambda, integer(degree))
	var sectors [patchCount][]cauchy.Sector
	particular := lap.solve(f, lambda, lambda, func(patch int, solved []cauchy.Sector) { sectors[patch] = solved })
	if lap.Pool.Stopped() {
		return Function{}, Flawless(), nil
	}
	jumps := lap.contour.Jumps(particular.onAxis, degree)
	var appended Function
	var residuals, sizes, tails [patchCount]float64
	lap.eachPatch(f, func(patch int) {
		axis, residual := jumps.Harmonic(patch)
		whole := lap.addHarmonic(sectors[patch], lap.harmonics[degree].Extend(axis))
		appended.patches[patch], residuals[patch] = restore(whole, patch, lambda), Log2(residual)
		sizes[patch], tails[patch] = measure(appended.patches[patch], f, lambda)
	})
	appended.size = slices.Max(sizes[:])
	mismatch, err := lap.Mismatch(appended, lap.corner)
	defect := max(mismatch, max(slices.Max(tails[:]), slices.Max(residuals[:]))-appended.size)
	return appended, Check{defect, particular.residue - f.size}, err
}

// addHarmonic takes over particular solutions, whose exponents differ by no integer,
// and adds the harmonic function that they lack.
func (al Algebra) addHarmonic(solutions []cauchy.Sector, harmonic *series.Series) []cauchy.Sector {
	k := slices.IndexFunc(solutions, func(s cauchy.Sector) bool { return s.Exponent.IsInt() })
	if k < 0 {
		return append(solutions, cauchy.Sector{Exponent: new(big.Rat), Series: harmonic})
	}
	b := int(solutions[k].Exponent.Num().Int64())
	own, other := max(b, 0), max(-b, 0) // the powers of 16t by which each moves up
	term := series.Term{Scale: new(big.Float).SetMantExp(big.NewFloat(1), 4*other), Shift: other, Series: harmonic}
	solutions[k] = cauchy.Sector{Exponent: integer(min(b, 0)), Series: al.Absorb(solutions[k].Series.Shifted(4*own), own, term)}
	return solutions
}

// Integrate returns the integral of f over z: the value at 0 of −Box⁻¹ U^λ f.
func (lap *Laplacian) Integrate(f Function) (Function, Check) {
	if f.IsZero() {
		return f, Flawless()
	}
	// That value has a pole if the solution has a logarithm at the order 1.
	var sizes, tails [patchCount]float64
	particular := lap.solve(f.Times(lap.lambda, new(big.Rat)), lap.lambda, new(big.Rat), func(patch int, solved []cauchy.Sector) {
		sizes[patch], tails[patch] = measure(restore(solved, patch, lap.lambda), f, lap.lambda)
	})
	if lap.Pool.Stopped() {
		return Function{}, Flawless()
	}
	jumps := lap.contour.Jumps(particular.onAxis, 0)
	value := jumps.AtOrigin()
	size, tail := max(slices.Max(sizes[:]), Log2(value)), slices.Max(tails[:])
	return SizedConstant(value.Neg(value), size), Check{max(tail, Log2(jumps.Residual())) - size, particular.residue - f.size}
}

// solve finds particular solutions of Box F = f. A sector of exponent b with
// b + λ + m = 0 would give the integral a pole, so the degrees that can hold such
// a term are dropped; at the origin poleAtZero takes the place of λ in this rule.
// The whole series go to use, patch by patch, and are not kept.
func (lap *Laplacian) solve(f Function, lambda, poleAtZero *big.Rat, use func(patch int, solved []cauchy.Sector)) solution {
	// At infinity F = u^λ·F', and F' has the source u^(−λ−2)·f.
	f.patches[atInfinity] = f.Times(add(lambda, integer(2)), new(big.Rat)).patches[atInfinity]
	poles := [patchCount]*big.Rat{poleAtZero, lambda, lambda}
	var solved solution
	var residues [patchCount][]float64
	lap.eachPatch(f, func(patch int) {
		classes := partition(f.patches[patch], func(x, y sector) bool { return congruent(x.a, y.a) })
		sectors := make([]cauchy.Sector, len(classes))
		residues[patch] = make([]float64, len(classes))
		for k, class := range classes {
			source := lap.expand(class, add(times(2, lambda), integer(3)), integer(-1))
			b := add(source.a, integer(1))
			source.series, residues[patch][k] = lap.dropBelow(source, series.ResonantDegrees(add(b, poles[patch])))
			sectors[k] = cauchy.Sector{Exponent: b, Series: lap.Solve(source.series, b, lambda)}
		}
		if !lap.Pool.Stopped() {
			solved.onAxis[patch] = lap.contour.Restrict(sectors)
			use(patch, sectors)
		}
	})
	solved.residue = math.Inf(-1)
	for _, inPatch := range residues {
		for _, residue := range inPatch {
			solved.residue = max(solved.residue, residue)
		}
	}
	return solved
}

// dropBelow takes over the series of a sector and returns it without its lowest
// degrees, and the size that those had at the corner.
func (al Algebra) dropBelow(s sector, degree int) (kept *series.Series, dropped float64) {
	dropped = math.Inf(-1)
	if degree == 0 {
		return s.series, dropped
	}
	for d, bits := range s.series.Profile()[:min(degree, al.Order+1)] {
		dropped = max(dropped, float64(bits)-float64(d)*series.BitsPerOrder)
	}
	return al.DropBelow(s.series, degree), dropped + s.frontBits()
}

// restore turns solutions of Box F = f in a patch into sectors of −F.
func restore(solutions []cauchy.Sector, patch int, lambda *big.Rat) []sector {
	sectors := make([]sector, len(solutions))
	for k, s := range solutions {
		sectors[k] = sector{big.NewFloat(-1), s.Exponent, times(2, lambda), new(big.Rat), s.Series}
		if patch == atInfinity {
			sectors[k] = sectors[k].timesLocal(lambda, new(big.Rat))
		}
	}
	return sectors
}

// measure returns the size of a solution in a patch, and that of the last degrees of its
// series. It inherits the cancellations in its source, which Box⁻¹ shrinks by
// no more than about (1+λ)².
func measure(sectors []sector, source Function, lambda *big.Rat) (size, tail float64) {
	dimension, _ := lambda.Float64()
	size, tail = source.size-2*math.Log2(1+dimension), math.Inf(-1)
	for _, s := range sectors {
		largest, last := s.seriesBits(-series.BitsPerOrder)
		size, tail = max(size, largest+s.frontBits()), max(tail, last+s.frontBits())
	}
	return size, tail
}
