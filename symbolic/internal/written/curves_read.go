package written

import (
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
	"github.com/feynperiod/feynperiod/symbolic/internal/iterated"
	"github.com/feynperiod/feynperiod/symbolic/internal/poly"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
)

var errCurve = graph.Inputf("the function is singular on a curve where one of its letters equals z, so it is no graphical function")

// A reader builds single-valued functions from their derivatives by z.
type reader struct {
	*dictionary
	paths      [3]*iterated.Path
	primitives *sparse.Memo
	// vanishing has for each curve a map that fails unless its argument vanishes there.
	vanishing [barZero]*sparse.Memo
	// restricted has each letter on each curve, up to a number, as a function of zb.
	restricted [barZero][letterCount]poly.Product
}

// ExpandGeneral is [Read], a change of variable and [AlongRay] for a function with any
// letters. A failure is left in the ring.
func ExpandGeneral(ring *poly.Ring, f *gsvh.Function, chart gsvh.Chart) Image {
	r := newReader(newAlphabet(iterated.NewSpace(ring)))
	pieces := r.read(f.Terms, chart)
	target := newAlphabet(r.space.Blank())
	var substituted *sparse.Memo
	substituted = r.space.Memo(func(v sparse.Vector) sparse.Vector {
		form := iterated.Form{}
		for l, derivative := range r.space.Derivatives(v) {
			target.space.AddForm(form, r.inChart[chart][r.position(l)], 0, derivative)
		}
		return sparse.Add(ring.Field, target.space.PrimitiveOf(form, substituted.Apply), r.paths[chart].Value(v))
	})
	for i, p := range pieces {
		pieces[i].Vector = substituted.Apply(r.words(p.Vector, 0))
	}
	return target.inTwoSteps(pieces)
}

func newReader(a *alphabet) *reader {
	r := &reader{dictionary: a.newDictionary()}
	r.primitives = a.space.Memo(r.newPrimitive)
	for _, p := range sphere.Points {
		r.paths[p] = a.pathTo(p)
	}
	for curve := range barZero {
		// On the curve c₁·z + c₀ = 0, a letter is its resultant with that over c₁.
		c := a.Polynomial(a.letters[curve]).Coefficients(poly.Z)
		for i, l := range a.letters[:letterCount] {
			r.restricted[curve][i] = l.Product()
			if b := a.Polynomial(l).Coefficients(poly.Z); len(b) > 1 && i != curve {
				r.restricted[curve][i] = a.TimesPower(a.Factor(a.Sub(a.Mul(b[0], c[1]), a.Mul(b[1], c[0]))), a.Factor(c[1]), -1)
			}
		}
		r.restricted[curve][curve] = poly.Product{}
		r.vanishing[curve] = a.space.Memo(func(v sparse.Vector) sparse.Vector { return r.checkVanishing(curve, v) })
	}
	return r
}

// words integrates numbered words of one weight, without their first letters.
func (r *reader) words(v sparse.Vector, skipped int) sparse.Vector {
	var inner [barZero]sparse.Vector
	value := sparse.NewSum(r.Field)
	for _, e := range v {
		if s := r.spellings[e.Key]; len(s.word) == skipped {
			value.Add(s.constant, e.Value)
		} else {
			inner[s.word[skipped]] = append(inner[s.word[skipped]], e)
		}
	}
	var integrand sparse.Vector
	for position, rest := range inner {
		if len(rest) > 0 && r.Err() == nil {
			integrand = iterated.AppendTagged(integrand, iterated.Tag(position), r.words(rest, skipped+1))
		}
	}
	return sparse.Add(r.Field, r.primitives.Apply(integrand), value.Vector())
}

// newPrimitive returns the single-valued F with the given coefficients F_a of the letters
// that hold z. The residues of d²F = 0 on the curve of a are
//
//	Σ_b ((F_a)_b − (F_b)_a) dlog b = 0.
//
// Their poles at zb = 0 and 1 give the derivatives by z of the two other coefficients, and
// the rest must vanish. Single-valuedness gives the constants, as in package pure.
func (r *reader) newPrimitive(integrand sparse.Vector) sparse.Vector {
	var first [letterCount]sparse.Vector
	var residues [barZero]iterated.Form
	for a := range residues {
		residues[a] = iterated.Form{}
	}
	for a, v := range iterated.Tagged[int](integrand) {
		if first[a] = v; a >= firstCurve {
			r.vanishing[a].Apply(v)
		}
		for l, derivative := range r.space.Derivatives(v) {
			b := r.position(l)
			if r.space.AddForm(residues[a], r.restricted[a][b], 0, derivative); b < barZero {
				r.space.AddForm(residues[b], r.TimesPower(poly.Number(1), r.restricted[b][a], -1), 0, derivative)
			}
		}
	}
	var inner [2]sparse.Vector
	for a, form := range residues {
		for l, sum := range form {
			if p := r.position(l) - barZero; p == 0 || p == 1 {
				inner[p] = iterated.AppendTagged(inner[p], iterated.Tag(a), sum.Vector())
			} else if len(sum.Vector()) > 0 {
				r.Fail(errCurve)
			}
		}
	}
	form := iterated.Form{}
	for p, integrand := range inner {
		g := r.primitives.Apply(integrand)
		first[barZero+p] = sparse.Add(r.Field, g, r.paths[p].Value(sparse.Sub(r.Field, first[p], g)))
	}
	for a, v := range first {
		r.space.AddForm(form, r.letters[a].Product(), 0, v)
	}
	return r.space.PrimitiveOf(form, func(v sparse.Vector) sparse.Vector { return v })
}

// checkVanishing looks at one of the points 0, 1 and ∞ on the curve, and at the
// derivatives along it.
func (r *reader) checkVanishing(curve int, v sparse.Vector) sparse.Vector {
	through := [barZero]sphere.Point{gsvh.InverseZb: sphere.One, gsvh.OneMinusZb: sphere.Infinity}
	if len(r.paths[through[curve]].Value(v)) > 0 {
		r.Fail(errCurve)
	}
	form := iterated.Form{}
	for l, derivative := range r.space.Derivatives(v) {
		r.space.AddForm(form, r.restricted[curve][r.position(l)], 0, derivative)
	}
	for _, sum := range form {
		r.vanishing[curve].Apply(sum.Vector())
	}
	return nil
}
