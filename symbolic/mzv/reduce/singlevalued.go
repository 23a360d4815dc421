package reduce

import (
	"context"
	"maps"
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
	images := singleValuedImages{Reducer: r, inverses: map[int]inverse{}}
	var basis []mzv.Number
	for _, m := range mzv.Basis(weight) {
		factors := m.Factors()
		if m.PiPower() > 0 || slices.ContainsFunc(factors, func(f mzv.Factor) bool { return f.Zeta.Weight()%2 == 0 }) {
			continue
		}
		product := mzv.FromRat(big.NewRat(1, 1))
		for _, factor := range factors {
			image, err := images.half(ctx, factor.Zeta)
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

type singleValuedImages struct {
	*Reducer
	inverses map[int]inverse // by weight
}

// half returns half the image of a generator. The map sends π to 0, and a word w
// to the sum over w = uv of u shuffled with the reverse of v.
func (s singleValuedImages) half(ctx context.Context, c mzv.Composition) (mzv.Number, error) {
	words, err := s.generatorWords(ctx, c)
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
	weight := c.Weight()
	if s.inverses[weight] == nil {
		if s.inverses[weight], err = s.invert(ctx, weight); err != nil {
			return mzv.Number{}, err
		}
	}
	return s.inverses[weight].eliminate(image), nil
}

// An inverse maps words back to numbers. It is an echelon form of the
// f-alphabet forms of a basis.
type inverse []pivot

// A pivot is a number and its words, which include no earlier leader.
type pivot struct {
	leader fWord
	words  wordSum
	number mzv.Number
}

func (r *Reducer) invert(ctx context.Context, weight int) (inverse, error) {
	var echelon inverse
	for _, m := range slices.Backward(mzv.Basis(weight)) {
		number := mzv.FromTerms(mzv.Term{Coefficient: big.NewRat(1, 1), Monomial: m})
		words, err := r.words(ctx, number)
		if err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		number = number.Sub(echelon.eliminate(words))
		leader := slices.MinFunc(slices.Collect(maps.Keys(words)), fWord.compare)
		echelon = append(echelon, pivot{leader, words, number})
	}
	return echelon, nil
}

// eliminate removes all leaders from words, and returns what it has subtracted.
func (echelon inverse) eliminate(words wordSum) mzv.Number {
	var subtracted mzv.Number
	for _, p := range echelon {
		if words[p.leader] == nil {
			continue
		}
		ratio := new(big.Rat).Quo(words[p.leader], p.words[p.leader])
		subtracted = subtracted.Add(p.number.Scale(ratio))
		ratio.Neg(ratio)
		for w, c := range p.words {
			words.add(w, new(big.Rat).Mul(c, ratio))
		}
	}
	return subtracted
}
