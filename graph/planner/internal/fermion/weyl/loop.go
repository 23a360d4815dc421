package weyl

import (
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// A Loop lists the vertices along a closed fermion line of even length. The
// edges that leave the even positions carry X, the others X̄. The empty loop is
// tr 1 = 2.
type Loop []int

func (l Loop) at(i int) int { return l[(i+len(l))%len(l)] }

// Mirror exchanges X and X̄.
func (l Loop) Mirror() Loop { return slices.Concat(l[1:], l[:1]) }

// Chiral reports whether the trace may differ from its mirror image. The
// difference is a determinant of six points on the light cone of R^(1,5).
func (l Loop) Chiral() bool { return bitset.Of(l...).Len() >= 6 }

// Simplify applies the double-line and triangle identities until the loops
// cannot be shortened, and returns the factor that this splits off.
func (d *Diagram) Simplify() *big.Rat {
	factor := big.NewRat(1, 1)
	var kept []Loop
	for _, loop := range d.Loops {
		loop, sign := d.shorten(loop)
		if sign < 0 {
			factor.Neg(factor)
		}
		if len(loop) == 0 {
			factor.Add(factor, factor)
		} else {
			kept = append(kept, loop)
		}
	}
	d.Loops = kept
	return factor
}

// shorten cancels double lines by X(v−u)·X̄(u−v) = −|u−v|².
func (d *Diagram) shorten(loop Loop) (shortest Loop, sign int) {
	for sign = 1; ; {
		form, tip, found := loop.exposeDoubleLine()
		if !found {
			return loop, sign
		}
		d.AddPole(form.loop[tip], form.loop.at(tip+1), -1)
		loop, sign = form.loop.withoutPair(tip), -sign*form.sign
	}
}

// withoutPair drops the positions i and i+1, and keeps the parity of the rest.
func (l Loop) withoutPair(i int) Loop {
	switch {
	case i+1 < len(l):
		return slices.Concat(l[:i], l[i+2:])
	case len(l) == 2:
		return nil
	}
	return l[1:i].Mirror()
}

type signedLoop struct {
	loop Loop
	sign int
}

// maxTriangleForms bounds the search among the ways round the triangles of a loop.
const maxTriangleForms = 256

// exposeDoubleLine looks for a place u v u, and returns the position of its tip
// v. On the way it may reverse triangles: u v w u = −(u w v u).
func (l Loop) exposeDoubleLine() (form signedLoop, tip int, found bool) {
	forms := []signedLoop{{l, 1}}
	for next := 0; next < len(forms); next++ {
		form = forms[next]
		for i := range form.loop {
			if form.loop.at(i-1) == form.loop.at(i+1) {
				return form, i, true
			}
			if form.loop.at(i-1) != form.loop.at(i+2) || len(forms) == maxTriangleForms {
				continue
			}
			reversed := form.loop.swapped(i)
			if !slices.ContainsFunc(forms, func(f signedLoop) bool { return slices.Equal(f.loop, reversed) }) {
				forms = append(forms, signedLoop{reversed, -form.sign})
			}
		}
	}
	return signedLoop{}, 0, false
}

// swapped exchanges the vertices at the positions i and i+1.
func (l Loop) swapped(i int) Loop {
	j := (i + 1) % len(l)
	swapped := slices.Clone(l)
	swapped[i], swapped[j] = l[j], l[i]
	return swapped
}

// Chiralities writes a diagram whose loops stand for Dirac traces with tr 1 = 1
// as a sum of simplified diagrams. A reflection of space mirrors all loops at
// once, so the first chiral loop is never mirrored.
func (d *Diagram) Chiralities() []Term {
	diagrams, first := []*Diagram{d.Clone()}, true
	for l, loop := range d.Loops {
		if loop.Chiral() && !first {
			for _, plain := range diagrams {
				mirrored := plain.Clone()
				mirrored.Loops[l] = loop.Mirror()
				diagrams = append(diagrams, mirrored)
			}
		}
		first = first && !loop.Chiral()
	}
	terms := make([]Term, len(diagrams))
	for i, diagram := range diagrams {
		factor := diagram.Simplify()
		terms[i] = Term{factor.Mul(factor, big.NewRat(1, int64(len(diagrams))<<len(d.Loops))), []*Diagram{diagram}}
	}
	return terms
}
