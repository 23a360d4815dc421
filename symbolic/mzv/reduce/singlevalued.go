package reduce

import (
	"context"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// SingleValuedBasis returns a basis of the single-valued MZVs of one weight. A
// weight above [mzv.MaxWeight] is refused as [graph.ErrOutOfReach].
//
// They are the polynomials in the images of the generators of odd weight under
// the single-valued map (F. Brown, "Single-valued motivic periods and multiple
// zeta values"). Each image is halved, so that ζ(3) stands for itself.
func (r *Reducer) SingleValuedBasis(ctx context.Context, weight int) ([]mzv.Number, error) {
	if weight > mzv.MaxWeight {
		return nil, graph.OutOfReachf("bases reach weight %d, not %d", mzv.MaxWeight, weight)
	}
	var basis []mzv.Number
	for _, m := range mzv.Basis(weight) {
		factors := m.Factors()
		if m.PiPower() > 0 || slices.ContainsFunc(factors, func(f mzv.Factor) bool { return f.Zeta.Weight()%2 == 0 }) {
			continue
		}
		product := mzv.FromRat(big.NewRat(1, 1))
		for _, factor := range factors {
			image, err := r.halfImage(ctx, factor.Zeta)
			if err != nil {
				return nil, err
			}
			for range factor.Power {
				product = product.Mul(image)
			}
		}
		basis = append(basis, product)
	}
	return basis, nil
}

// halfImage returns half the image of a generator. The map sends π to 0, and a word w
// to the sum over w = uv of u shuffled with the reverse of v.
func (r *Reducer) halfImage(ctx context.Context, c mzv.Composition) (mzv.Number, error) {
	words, err := r.generatorWords(ctx, c)
	if err != nil {
		return mzv.Number{}, err
	}
	image := wordSum{}
	for w, coefficient := range words {
		half := new(big.Rat).Mul(coefficient, big.NewRat(1, 2))
		for split := 0; w.piPower == 0 && split <= len(w.letters); split++ {
			tail := []byte(w.letters[split:])
			slices.Reverse(tail)
			image.addShuffles(fWord{}, w.letters[:split], string(tail), half)
		}
	}
	return r.number(ctx, image, c.Weight())
}
