package written

import (
	"strings"

	"github.com/feynperiod/feynperiod/symbolic/gsvh"
	"github.com/feynperiod/feynperiod/symbolic/internal/iterated"
	"github.com/feynperiod/feynperiod/symbolic/internal/poly"
)

// General is [SingleValued] for a function with any letters. A failure is left in the ring.
func General(space *iterated.Space, pieces []poly.Piece) Image {
	d := newAlphabet(space).newDictionary()
	d.prepend = func(position int, word string, visit func(string, uint64)) {
		if position < barZero {
			visit(string(rune(position))+word, 1)
		}
	}
	return d.write(pieces, d.vector)
}

// inTwoSteps is [AlongRay] for a function with any letters. It integrates first over zb at
// z = 0, and then over z. A word is that in z, that in zb, and a zero for each power of
// L = log(z·zb), which integration by parts keeps in front:
//
//	∫ L^l·G(w) dx/(x−a) = Σ_i (−1)^i·l!/(l−i)! · L^(l−i)·G(0^i, a, w).
func (a *alphabet) inTwoSteps(pieces []poly.Piece) Image {
	const origin, bar = string(rune(gsvh.Origin)), string(rune(gsvh.InverseYb))
	f, d := a.Field, a.newDictionary()
	byParts := func(pole gsvh.Pole, word string, logs int, visit func(word string, logs int, c uint64)) {
		if pole == gsvh.Origin && word == "" {
			visit("", logs+1, f.Frac(1, logs+1))
			return
		}
		word = string(rune(pole)) + word
		for c := uint64(1); logs >= 0; word, logs, c = origin+word, logs-1, f.Mul(c, f.Int(-logs)) {
			visit(word, logs, c)
		}
	}
	inZ := [barZero]gsvh.Pole{gsvh.Origin, gsvh.InverseY, gsvh.AtAxis, gsvh.AtCircle, gsvh.AtBisector, gsvh.AtCircleAtOne}
	atOrigin := map[int]gsvh.Pole{2: gsvh.Origin, 4: gsvh.InverseYb, 5: gsvh.Origin, barZero: gsvh.Origin, barOne: gsvh.InverseYb}
	d.prepend = func(position int, word string, visit func(string, uint64)) {
		both := strings.TrimRight(word, origin)
		first, logs := strings.TrimRight(both, origin+bar), len(word)-len(both)
		if position < barZero {
			byParts(inZ[position], first, logs, func(w string, logs int, c uint64) {
				visit(w+both[len(first):]+strings.Repeat(origin, logs), c)
			})
		}
		// The terms with L at z = 0 have just come from the pole in z, as f is single-valued.
		if pole, varies := atOrigin[position]; varies && first == "" {
			byParts(pole, both, logs, func(w string, logs int, c uint64) {
				if logs == 0 {
					visit(w, c)
				}
			})
		}
	}
	return d.write(pieces, d.vector)
}
