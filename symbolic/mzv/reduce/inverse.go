package reduce

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// Word returns the number f[letters], in the conventions of [Reducer.FAlphabet].
// A letter that is not odd and at least 3 is refused as [graph.ErrInput], and a
// weight above [mzv.MaxWeight] as [graph.ErrOutOfReach].
func (r *Reducer) Word(ctx context.Context, letters []int) (mzv.Number, error) {
	var word fWord
	for _, m := range letters {
		if m < 3 || m%2 == 0 {
			return mzv.Number{}, graph.Inputf("the letters of the f-alphabet are 3, 5, 7, …, not %d", m)
		}
		if m > mzv.MaxWeight-word.weight() {
			return mzv.Number{}, graph.OutOfReachf("the f-alphabet reaches the limit of weight %d", mzv.MaxWeight)
		}
		word.letters += letter(m)
	}
	return r.number(ctx, wordSum{word: big.NewRat(1, 1)}, word.weight())
}

// number returns the value of words of one weight, and uses them up.
func (r *Reducer) number(ctx context.Context, words wordSum, weight int) (_ mzv.Number, err error) {
	if r.inverses[weight] == nil {
		if r.inverses[weight], err = r.invert(ctx, weight); err != nil {
			return mzv.Number{}, err
		}
	}
	return r.inverses[weight].eliminate(words), nil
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
