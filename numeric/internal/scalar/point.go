package scalar

import (
	"errors"
	"math"
	"math/big"
	"sync"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

const (
	// tailDegrees is how many of the last degrees stand for the rest of a series.
	tailDegrees = 4
	// cornerLog is |L| at the corner, −2·log(2 − √3).
	cornerLog = 2.633915793849633
)

// A Z is a rational complex number.
type Z struct{ Re, Im *big.Rat }

// NearCorner returns a point of no special symmetry at which all three patches
// converge about equally badly.
func NearCorner() Z { return Z{big.NewRat(251, 500), big.NewRat(13, 15)} }

func (z Z) norm() *big.Rat {
	return add(new(big.Rat).Mul(z.Re, z.Re), new(big.Rat).Mul(z.Im, z.Im))
}

// InTriangle returns the z of the triangle whose vertices are those numbered order[0],
// order[1] and order[2] among 0, 1 and z.
func (z Z) InTriangle(order [3]int) Z {
	vertices := [3]Z{{integer(0), integer(0)}, {integer(1), integer(0)}, z}
	side := func(k int) Z {
		return Z{sub(vertices[order[k]].Re, vertices[order[0]].Re), sub(vertices[order[k]].Im, vertices[order[0]].Im)}
	}
	top, inverse := side(2), side(1).local(atInfinity) // the conjugate of the inverse
	mul := func(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }
	return Z{add(mul(top.Re, inverse.Re), mul(top.Im, inverse.Im)), sub(mul(top.Im, inverse.Re), mul(top.Re, inverse.Im))}
}

// local returns the variable y of a patch, up to conjugation.
func (z Z) local(patch int) Z {
	switch patch {
	case atOne:
		return Z{sub(integer(1), z.Re), z.Im}
	case atInfinity:
		return Z{new(big.Rat).Quo(z.Re, z.norm()), new(big.Rat).Quo(z.Im, z.norm())}
	}
	return z
}

// A Point is a z in one patch, prepared for the functions of one order.
type Point struct {
	patch      int
	prec       uint
	series     *series.Point
	radiusBits float64
	log        *big.Float   // L
	bases      [3]ball.Real // 16t, p and m
	logs       [3]func() (ball.Real, error)
}

// Locate prepares a z other than 0 and 1 in the patch where |r| is least. That is
// where the short side of the triangle 0, 1, z is the shortest.
func (al Algebra) Locate(z Z) (*Point, error) {
	sides := [patchCount]*big.Rat{z.norm(), z.local(atOne).norm(), integer(1)}
	best := atZero
	for patch, side := range sides {
		if side.Cmp(sides[best]) < 0 {
			best = patch
		}
	}
	return al.locateIn(z, best)
}

// locateIn finds r = (1−s)/(1+s) for s = √(1−y), by formulas that cancel nothing
// for a tiny y. With n = |1+s|²: |r| = |y|/n, Re r = (1−|s|²)/n, p = 4/n, m = p|s|².
func (al Algebra) locateIn(z Z, patch int) (*Point, error) {
	prec := al.Precision() + 64
	float := func() *big.Float { return new(big.Float).SetPrec(prec) }
	y := z.local(patch)
	rest := y.local(atOne)
	modulus, restModulus := float().Sqrt(float().SetRat(y.norm())), float().Sqrt(float().SetRat(rest.norm()))
	twiceRe := float().Add(restModulus, float().SetRat(rest.Re))
	twiceRe.Sqrt(twiceRe.SetMantExp(twiceRe, 1))
	onePlus := float().Add(restModulus, big.NewFloat(1))
	n := float().Add(onePlus, twiceRe)
	radius, p := float().Quo(modulus, n), float().Quo(big.NewFloat(4), n)
	cosine := float().SetRat(sub(integer(1), rest.norm()))
	cosine.Quo(cosine, onePlus.Mul(onePlus, modulus))

	point := &Point{patch: patch, prec: prec, series: al.NewPoint(radius, cosine), radiusBits: Log2(radius)}
	t := ball.New(float().Mul(radius, radius), nil)
	point.bases = [3]ball.Real{t.Scale(4), ball.New(p, nil), ball.New(float().Mul(p, restModulus), nil)}
	for k, base := range point.bases {
		point.logs[k] = sync.OnceValues(func() (ball.Real, error) { return base.Log(prec) })
	}
	log, err := t.Log(prec)
	point.log = float().Set(log.Mid)
	return point, err
}

// RadiusBits returns log₂|r|.
func (p *Point) RadiusBits() float64 { return p.radiusBits }

// front returns scale·(16t)^a·p^plus·m^minus.
func (p *Point) front(s sector) (*big.Float, error) {
	product, exponent := ball.New(s.scale, nil), ball.Real{}
	for k, power := range [3]*big.Rat{s.a, s.plus, s.minus} {
		if !power.IsInt() {
			log, err := p.logs[k]()
			if err != nil {
				return nil, err
			}
			exponent = exponent.Add(log.MulRat(power, p.prec), p.prec)
			continue
		}
		factor, err := p.bases[k].PowInt(int(power.Num().Int64()), p.prec)
		if err != nil {
			return nil, err
		}
		product = product.Mul(factor, p.prec)
	}
	if exponent.IsZero() {
		return new(big.Float).SetPrec(p.prec).Set(product.Mid), nil
	}
	factor, err := exponent.Exp(p.prec)
	return new(big.Float).SetPrec(p.prec).Set(product.Mul(factor, p.prec).Mid), err
}

// A Sample is the value of a function at a point.
type Sample struct {
	Value *big.Float
	// Size is the magnitude there to which the errors of the function are
	// proportional, and Tail that of the last degrees of its series.
	Size, Tail float64
	// Depth bounds the degree in r at which cancelling singular terms end.
	Depth float64
}

// Constant returns the value of a function that is free of z.
func (f Function) Constant() Sample {
	if f.IsZero() {
		return Sample{Value: new(big.Float), Size: math.Inf(-1), Tail: math.Inf(-1)}
	}
	return Sample{Value: f.patches[atZero][0].scale, Size: f.size, Tail: math.Inf(-1)}
}

// At returns the value of f at a point.
func (f Function) At(p *Point) (Sample, error) {
	sample := Sample{Value: new(big.Float).SetPrec(p.prec), Size: math.Inf(-1), Tail: math.Inf(-1)}
	for _, s := range f.patches[p.patch] {
		value, err := p.front(s)
		if err != nil {
			return Sample{}, err
		}
		logBits := 0.0
		if s.series != nil {
			logBits = float64(s.series.Logs()-1) * max(0, Log2(p.log)-math.Log2(cornerLog))
			_, tail := s.seriesBits(p.radiusBits)
			sample.Tail = max(sample.Tail, Log2(value)+tail+logBits)
			value.Mul(value, s.series.At(p.series, p.log))
		}
		sample.Value.Add(sample.Value, value)
		a, _ := s.a.Float64()
		sample.Size = max(sample.Size, Log2(value), f.size+2*a*(p.radiusBits+series.BitsPerOrder)+logBits)
		sample.Depth = max(sample.Depth, 2*math.Abs(a))
	}
	return sample, nil
}

// seriesBits returns the size of the largest term of the series at a given |r|,
// and that of the largest among its last degrees.
func (s sector) seriesBits(radiusBits float64) (largest, tail float64) {
	largest, tail = math.Inf(-1), math.Inf(-1)
	profile := s.series.Profile()
	for d, bits := range profile {
		term := float64(bits) + float64(d)*radiusBits
		largest = max(largest, term)
		if d >= len(profile)-tailDegrees {
			tail = max(tail, term)
		}
	}
	return largest, tail
}

// frontBits returns the size of all that precedes the series, at the corner.
// There t = (2−√3)² and p = m = 1 + t.
func (s sector) frontBits() float64 {
	a, _ := s.a.Float64()
	both, _ := add(s.plus, s.minus).Float64()
	const tBits = -2 * series.BitsPerOrder
	return Log2(s.scale) + a*(4+tBits) + both*math.Log2(1+math.Exp2(tBits))
}

// A Corner is the point [NearCorner] in each patch.
type Corner [patchCount]*Point

// NewCorner prepares the corner for the functions of one order.
func (al Algebra) NewCorner() (Corner, error) {
	var corner Corner
	var errs [patchCount]error
	al.Pool.For(patchCount, func(patch int) { corner[patch], errs[patch] = al.locateIn(NearCorner(), patch) })
	return corner, errors.Join(errs[:]...)
}

// Mismatch returns how far the patches of f disagree at the corner, relative to
// its size. That is off the axis on which they are matched, and it also shows
// terms that one patch has lost beyond its last degree.
func (al Algebra) Mismatch(f Function, corner Corner) (float64, error) {
	var samples [patchCount]Sample
	var errs [patchCount]error
	al.Pool.For(patchCount, func(patch int) {
		if samples[patch].Value = new(big.Float); !al.Pool.Stopped() {
			samples[patch], errs[patch] = f.At(corner[patch])
		}
	})
	if err := errors.Join(errs[:]...); err != nil {
		return 0, err
	}
	worst := math.Inf(-1)
	for patch, sample := range samples {
		worst = max(worst, Log2(new(big.Float).Sub(sample.Value, samples[(patch+1)%patchCount].Value)))
	}
	return worst - f.size, nil
}
