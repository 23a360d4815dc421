package iterated

// Regularized values far from the base point. They come from paths along the boundary
// of the space of the variables, in legs on each of which the letters have degenerated
// to t and 1 ± t. This is the one place where words are written out.

import (
	"slices"

	"github.com/feynperiod/feynperiod/symbolic/internal/alternating"
	"github.com/feynperiod/feynperiod/symbolic/internal/poly"
	"github.com/feynperiod/feynperiod/symbolic/internal/pure"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
)

// A Leg leads from t = 0 to 1.
type Leg struct {
	// Exponents are those of t, 1−t and 1+t in each letter that varies.
	Exponents map[poly.Letter][3]int
	// Turn makes the leg a half circle instead, on which log t grows by iπ. The other
	// exponents are then 0.
	Turn bool
	// Backward reverses the direction.
	Backward bool
}

// Reversed returns the way back along some legs.
func Reversed(legs []Leg) (back []Leg) {
	for _, leg := range slices.Backward(legs) {
		back = append(back, Leg{leg.Exponents, leg.Turn, !leg.Backward})
	}
	return back
}

// A Path is a series of legs from the base point. Its zero length is nil.
type Path struct {
	Leg
	forms    int // how many of the three occur, counted from the first
	space    *Space
	before   *Path
	passages map[uint64]*passage
}

// A passage is what is known of one element on the last leg of a path.
type passage struct {
	words []wordBlock
	// integrals are those of the element times each form.
	integrals [3]*sparse.Vector
	end       *sparse.Vector
}

// A wordBlock is a constant times a combination of all words of one length, in the
// order that [alternating.Ring.Integral] reads.
type wordBlock struct {
	constant uint64
	length   int
	words    []uint64
}

// Path returns the path with the given legs.
func (s *Space) Path(legs ...Leg) (p *Path) {
	for _, leg := range legs {
		p = &Path{leg, 2, s, p, map[uint64]*passage{}}
		for _, exponents := range leg.Exponents {
			if leg.Turn {
				p.forms = 1
			} else if exponents[2] != 0 {
				p.forms = 3
			}
		}
	}
	return p
}

// Value returns the regularized value of v at the end of the path.
func (p *Path) Value(v sparse.Vector) sparse.Vector {
	if p == nil {
		return AtBase(v)
	}
	sum := sparse.NewSum(p.space.Ring.Field)
	for _, e := range v {
		at := p.passage(e.Key)
		if at.end == nil {
			end := sparse.NewSum(p.space.Ring.Field)
			end.AddMul(p.before.Value(sparse.Unit(e.Key)), 1)
			for l, derivative := range Tagged[poly.Letter](p.space.differentialOf(e.Key)) {
				p.addIntegral(&end, l, derivative)
			}
			at.end = new(end.Vector())
		}
		sum.AddMul(*at.end, e.Value)
	}
	return sum.Vector()
}

// AddIntegral adds the regularized integral of v·dlog l along the path to a sum.
func (p *Path) AddIntegral(sum *sparse.Sum, l poly.Letter, v sparse.Vector) {
	for ; p != nil; p = p.before {
		p.addIntegral(sum, l, v)
	}
}

// addIntegral keeps to the last leg.
func (p *Path) addIntegral(sum *sparse.Sum, l poly.Letter, v sparse.Vector) {
	f := p.space.Ring.Field
	for form, exponent := range p.Exponents[l] {
		if exponent == 0 {
			continue
		}
		for _, e := range v {
			at := p.passage(e.Key)
			if at.integrals[form] == nil {
				at.integrals[form] = new(p.integrate(form, p.words(e.Key)))
			}
			sum.AddMul(*at.integrals[form], f.Mul(e.Value, f.Int(exponent)))
		}
	}
}

func (p *Path) passage(key uint64) *passage {
	if p.passages[key] == nil {
		p.passages[key] = new(passage)
	}
	return p.passages[key]
}

// words writes an element on the last leg as iterated integrals from its start.
func (p *Path) words(key uint64) []wordBlock {
	at, f := p.passage(key), p.space.Ring.Field
	if at.words != nil || p.space.Ring.Err() != nil {
		return at.words
	}
	blocks := []wordBlock{}
	for _, e := range p.before.Value(sparse.Unit(key)) {
		blocks = append(blocks, wordBlock{e.Key, 0, []uint64{e.Value}})
	}
	residues := slices.Repeat([]sparse.Sum{sparse.NewSum(f)}, p.forms)
	for l, derivative := range Tagged[poly.Letter](p.space.differentialOf(key)) {
		for form, exponent := range p.Exponents[l] {
			if exponent != 0 {
				residues[form].AddMul(derivative, f.Int(exponent))
			}
		}
	}
	for form := range residues {
		for _, e := range residues[form].Vector() {
			for _, inner := range p.words(e.Key) {
				i := slices.IndexFunc(blocks, func(b wordBlock) bool { return b.constant == inner.constant })
				if i < 0 {
					i, blocks = len(blocks), append(blocks, wordBlock{inner.constant, inner.length + 1, make([]uint64, p.forms*len(inner.words))})
				}
				p.space.Ring.Spend(4 + len(inner.words)/8)
				f.AddMul(blocks[i].words[form*len(inner.words):], inner.words, e.Value)
			}
		}
	}
	at.words = slices.DeleteFunc(blocks, func(b wordBlock) bool { return slices.Max(b.words) == 0 })
	return at.words
}

// integrate puts a form in front of words, and evaluates them at the end of the leg.
func (p *Path) integrate(form int, blocks []wordBlock) sparse.Vector {
	s, f := p.space, p.space.Ring.Field
	sum := sparse.NewSum(f)
	for _, b := range blocks {
		length, factor := b.length+1, sparse.Entry{Key: b.constant, Value: 1}
		if !s.withinReach(pure.Weight(b.constant) + length) {
			return nil
		}
		words := make([]uint64, p.forms*len(b.words))
		copy(words[form*len(b.words):], b.words)
		if p.Backward {
			words, factor.Value = reversed(words, p.forms), f.Int(1-length%2*2)
		}
		if p.Turn {
			for n := 1; n <= length; n++ {
				factor = s.constants.Times(factor, sparse.Entry{Key: alternating.IPi, Value: f.Frac(1, n)})
			}
			sum.Add(factor.Key, f.Mul(factor.Value, words[0]))
			continue
		}
		s.Ring.Spend(length * len(words))
		coordinates, err := s.constants.Integral(p.forms, length, words)
		if err != nil {
			s.Ring.Fail(err)
		}
		for i, c := range coordinates {
			if c != 0 {
				e := s.constants.Times(factor, sparse.Entry{Key: pure.Key(length, i), Value: c})
				sum.Add(e.Key, e.Value)
			}
		}
	}
	return sum.Vector()
}

// reversed reads all words backwards.
func reversed(words []uint64, base int) []uint64 {
	mirrored := make([]uint64, len(words))
	for word, c := range words {
		mirror := 0
		for unit := 1; unit < len(words); unit, word = unit*base, word/base {
			mirror = mirror*base + word%base
		}
		mirrored[mirror] = c
	}
	return mirrored
}
