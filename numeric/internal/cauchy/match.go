package cauchy

import (
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

// infinity is the last of the patches 0, 1 and ∞.
const infinity = 2

// A Sector is the part p^(2λ)·(16t)^Exponent·Series of a particular solution. At
// infinity it is understood to be multiplied by (y·yb)^λ.
type Sector struct {
	Exponent *big.Rat
	Series   *series.Series
}

// An OnAxis is a sector on the axis r = rb, which is all that a matching needs of it.
type OnAxis struct {
	exponent *big.Rat
	axis     series.Axis
}

// Jumps are the mismatches of three particular solutions, weighted for quadrature.
type Jumps struct {
	*Contour

	whole int                // the k of this λ
	arcs  [][3]lanes.Complex // on each segment
	size  int                // their magnitude
	// For k = 0: the constant in Φ, and by how much two estimates of it differ.
	offset, doubt *big.Float
}

// Restrict returns the sectors of a patch on the axis.
func (c *Contour) Restrict(sectors []Sector) []OnAxis {
	restricted := make([]OnAxis, len(sectors))
	for k, s := range sectors {
		restricted[k] = OnAxis{s.Exponent, c.space.OnAxis(s.Series, c.segments[0].limbsFrom(0))}
	}
	return restricted
}

// Jumps evaluates particular solutions on the arcs. Their λ exceeds that of the
// contour by the given degree.
func (c *Contour) Jumps(sectors [3][]OnAxis, degree int) Jumps {
	j := Jumps{Contour: c, whole: c.whole + degree, offset: new(big.Float), doubt: new(big.Float)}
	twoLambda := new(big.Rat).Add(c.mu, big.NewRat(int64(j.whole), 1))
	twoLambda.Add(twoLambda, twoLambda)
	j.arcs, j.size = make([][3]lanes.Complex, len(c.segments)), math.MinInt
	c.space.Pool.For(len(c.segments), func(k int) { j.arcs[k] = c.segments[k].jumps(sectors, twoLambda) })
	for _, arcs := range j.arcs {
		for _, arc := range arcs {
			j.size = max(j.size, arc.Magnitude())
		}
	}
	if j.whole == 0 {
		j.offset, j.doubt = j.findOffset()
	}
	return j
}

// findOffset returns the constant that makes Φ vanish at the corner, and a guess
// of its error. With any other, h = q^−μ·Φ is singular there, and its coefficients
// grow like those of q^−μ. So the last coefficients are set to zero.
func (j Jumps) findOffset() (offset, doubt *big.Float) {
	h, last := j.removeWeight(j.coefficients(0, j.space.Order+1)), j.space.Order/2
	offset = new(big.Float).Quo(h[2*last], j.unweigh[last])
	doubt = new(big.Float).Quo(h[2*last-2], j.unweigh[last-1])
	doubt.Abs(doubt.Sub(doubt, offset))
	return offset.Neg(offset), doubt
}

// AtOrigin returns the value at 0 of the harmonic function that patch 0 lacks.
func (j Jumps) AtOrigin() *big.Float { return j.coefficients(0, 1)[0] }

// Residual returns the largest of the first 2k terms of Φ at infinity, on the rim
// of that patch. They vanish if the three solutions have one source.
func (j Jumps) Residual() *big.Float {
	if j.whole == 0 {
		return j.doubt
	}
	return j.residual(j.coefficients(infinity, 2*j.whole))
}

func (j Jumps) residual(atInfinity []*big.Float) *big.Float {
	largest := j.doubt
	for n, c := range atInfinity[:2*j.whole] {
		if term := c.SetMantExp(c.Abs(c), -2*n); term.Cmp(largest) > 0 {
			largest = term
		}
	}
	return largest
}

// Harmonic returns the Taylor coefficients in r of h/(1+r)^(4λ) for a patch. As
// q(y) = (1+14r²+r⁴)/(1+r)⁴, only an integer power of 1+r remains to divide by,
// and at infinity even that cancels against y^(2k). There the [Jumps.Residual]
// comes for free; elsewhere it is zero.
func (j Jumps) Harmonic(patch int) (axis []*big.Float, residual *big.Float) {
	count := j.space.Order + 1
	if patch == infinity {
		all := j.coefficients(patch, count+2*j.whole)
		axis = all[2*j.whole:]
		for _, c := range axis {
			c.SetMantExp(c, -4*j.whole)
		}
		return j.removeWeight(axis), j.residual(all)
	}
	axis = j.removeWeight(j.coefficients(patch, count))
	for range 4 * j.whole {
		for n := 1; n < count; n++ {
			axis[n].Sub(axis[n], axis[n-1])
		}
	}
	return axis, new(big.Float)
}

// coefficients returns the first Taylor coefficients of Φ in a patch.
func (j Jumps) coefficients(patch, count int) []*big.Float {
	shares := make([]*moments, len(j.segments))
	j.space.Pool.For(len(shares), func(k int) {
		if shares[k] = j.newMoments(count, j.size); !j.space.Pool.Stopped() {
			j.segments[k].integrate(shares[k], patch, j.arcs[k])
		}
	})
	total := j.newMoments(count, j.size)
	total.constant.Set(j.offset)
	for _, share := range shares {
		total.merge(share)
	}
	return total.coefficients()
}
