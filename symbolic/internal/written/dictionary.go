package written

import (
	"fmt"
	"maps"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
	"github.com/feynperiod/feynperiod/symbolic/internal/iterated"
	"github.com/feynperiod/feynperiod/symbolic/internal/poly"
	"github.com/feynperiod/feynperiod/symbolic/internal/pure"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// A spelling is a word, with a byte for each letter, times a constant.
type spelling struct {
	word     string
	constant uint64
}

// A dictionary writes the elements of a space as vectors over numbered spellings.
type dictionary struct {
	*alphabet
	// prepend visits the terms in the primitive of a word times the form of a letter.
	prepend   func(position int, word string, visit func(word string, c uint64))
	spellings []spelling
	numbers   map[spelling]uint64
	known     map[uint64]sparse.Vector
	size      int
}

func (a *alphabet) newDictionary() *dictionary {
	return &dictionary{alphabet: a, numbers: map[spelling]uint64{}, known: map[uint64]sparse.Vector{}}
}

func (d *dictionary) number(s spelling) uint64 {
	if _, known := d.numbers[s]; !known {
		d.numbers[s], d.spellings = uint64(len(d.spellings)), append(d.spellings, s)
	}
	return d.numbers[s]
}

func (d *dictionary) vector(v sparse.Vector) sparse.Vector {
	sum := sparse.NewSum(d.Field)
	for _, e := range v {
		sum.AddMul(d.element(e.Key), e.Value)
	}
	return sum.Vector()
}

func (d *dictionary) element(key uint64) sparse.Vector {
	if iterated.IsConstant(key) {
		return sparse.Unit(d.number(spelling{"", key}))
	}
	if words, known := d.known[key]; known || d.Err() != nil {
		return words
	}
	sum := sparse.NewSum(d.Field)
	for l, derivative := range d.space.Derivatives(sparse.Unit(key)) {
		if d.position(l) < 0 || d.position(l) >= letterCount {
			d.refuse(l)
			return nil
		}
		for _, e := range d.vector(derivative) {
			s := d.spellings[e.Key]
			d.prepend(d.position(l), s.word, func(word string, c uint64) {
				sum.Add(d.number(spelling{word, s.constant}), d.Field.Mul(c, e.Value))
			})
		}
	}
	d.known[key] = sum.Vector()
	// A numbered word takes several times the memory of a coded one.
	if d.size += len(d.known[key]); d.size > maxWords/4 {
		d.Fail(errTooLong)
	}
	return d.known[key]
}

func (a *alphabet) refuse(l poly.Letter) {
	a.Fail(graph.OutOfReachf("its exact value is singular where %s vanishes, which the notation of functions has no place for", a.Format(a.Polynomial(l), poly.Kinematic)))
}

// read returns terms as pieces over numbered spellings, each of one weight.
func (d *dictionary) read(terms []gsvh.Term, chart gsvh.Chart) (pieces []poly.Piece) {
	var byWeight [mzv.MaxWeight + 1]poly.Sum
	bases, factors := map[int][]mzv.Monomial{}, map[string]poly.Product{}
	for _, t := range terms {
		weight := t.Constant.Weight()
		if weight+len(t.Word) > mzv.MaxWeight {
			d.Fail(graph.Inputf("a term has weight %d; the limit is %d", weight+len(t.Word), mzv.MaxWeight))
		} else if slices.ContainsFunc(t.Word, func(l gsvh.Letter) bool { return l >= barZero }) {
			d.Fail(graph.Inputf("a word has an unknown letter"))
		}
		if d.Err() != nil {
			return nil
		}
		content, factor := t.Factor.SplitContent()
		name := fmt.Sprint(factor)
		if _, known := factors[name]; !known {
			factors[name] = d.rational(factor, chart)
		}
		if bases[weight] == nil {
			bases[weight] = mzv.Basis(weight)
		}
		c, _ := d.Field.Rat(content)
		number := d.number(spelling{string(t.Word), pure.Key(weight, slices.Index(bases[weight], t.Constant))})
		d.Accumulate(&byWeight[weight+len(t.Word)], d.TimesPower(factors[name], poly.Number(c), 1), 0, sparse.Unit(number))
	}
	for weight := range byWeight {
		pieces = append(pieces, d.Independent(&byWeight[weight])...)
	}
	return pieces
}

// Collected adds up the terms that have the same word and constant.
func Collected(ring *poly.Ring, terms []gsvh.Term) Image {
	d := newAlphabet(iterated.NewSpace(ring)).newDictionary()
	return d.write(d.read(terms, gsvh.AtZero), func(v sparse.Vector) sparse.Vector { return v })
}

// write adds up the rational function of each word.
func (d *dictionary) write(pieces []poly.Piece, spell func(sparse.Vector) sparse.Vector) Image {
	terms, image := map[uint64][]poly.Product{}, Image{}
	for _, p := range pieces {
		for _, e := range spell(p.Vector) {
			terms[e.Key] = append(terms[e.Key], d.TimesPower(p.Fraction, poly.Number(e.Value), 1))
		}
	}
	for _, number := range slices.Sorted(maps.Keys(terms)) {
		s, total := d.spellings[number], d.Total(terms[number])
		if total.Unit == 0 || d.Err() != nil {
			continue
		}
		numerator, label, foreign := d.denominator(total)
		if foreign >= 0 {
			d.refuse(foreign)
		} else if !pure.IsConstant(s.constant) {
			d.Fail(iterated.ErrAlternating)
		}
		var coefficients sparse.Vector
		for _, t := range slices.Backward(numerator) {
			coefficients = append(coefficients, sparse.Entry{Key: uint64(t.Degree(poly.Z))<<degreeBits | uint64(t.Degree(poly.Zb)), Value: t.Value})
		}
		label.spelled, label.constant = s.word, s.constant
		image[label] = coefficients
	}
	return image
}
