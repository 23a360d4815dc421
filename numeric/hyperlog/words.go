// Package hyperlog evaluates hyperlogarithms with proven error bounds:
//
//	G(a₁, …, aₙ; x) = ∫₀ˣ dt/(t − a₁) G(a₂, …, aₙ; t),   G(0, …, 0; x) = logⁿ(x)/n!,
//
// along the straight path, with the principal logarithm. This is the convention
// of GiNaC. Letters and arguments are complex numbers with rational parts.
//
// A divergent value, a letter on the path and a word longer than [MaxWeight] are
// refused as [graph.ErrInput]. More than 65,536 bits of working precision, and a
// letter within about 10⁻³⁰⁰ of the path, are refused as [graph.ErrOutOfReach].
package hyperlog

import (
	"context"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
)

// MaxWeight is the most letters of a word.
const MaxWeight = 40

const maxBits = 1 << 16

// Words is a set of words to be evaluated together. Each distinct suffix is
// integrated once. The zero value is the empty set.
type Words struct {
	nodes  []node // the tree of suffixes; the first is the empty word
	ends   []int  // the node of each word that was added
	length int
}

type node struct {
	letter   byte
	children []int
	position int // in ends, plus 1; 0 for a mere suffix
}

// Add includes a word, given by the positions of its letters in an alphabet, from
// the outermost in. It returns where [Words.Values] will put its value, which is
// the same place for equal words.
func (w *Words) Add(word []byte) int {
	if w.nodes == nil {
		w.nodes = make([]node, 1)
	}
	at := 0
	for _, letter := range slices.Backward(word) {
		at = w.child(at, letter)
	}
	if w.nodes[at].position == 0 {
		w.ends = append(w.ends, at)
		w.nodes[at].position = len(w.ends)
	}
	w.length = max(w.length, len(word))
	return w.nodes[at].position - 1
}

func (w *Words) child(parent int, letter byte) int {
	for _, child := range w.nodes[parent].children {
		if w.nodes[child].letter == letter {
			return child
		}
	}
	w.nodes[parent].children = append(w.nodes[parent].children, len(w.nodes))
	w.nodes = append(w.nodes, node{letter: letter})
	return len(w.nodes) - 1
}

// Values returns G(word; 1) for all words, with absolute errors of at most
// 2^−bits. No letter may lie in 0 < a ≤ 1, and no word may end in 0; [G] has
// fewer demands. Over a real alphabet the imaginary parts are exactly 0. Calls
// may run concurrently.
func (w *Words) Values(ctx context.Context, alphabet []Point, bits uint) ([]Complex, error) {
	if len(w.ends) == 0 {
		return nil, nil
	}
	if err := w.check(alphabet, bits); err != nil {
		return nil, err
	}
	discs, err := cover(ctx, alphabet)
	if err != nil {
		return nil, err
	}
	m := newMarch(w, discs, bits)
	for i, d := range discs {
		if err := m.cross(ctx, d, i == 0); err != nil {
			return nil, err
		}
	}
	isComplex := slices.ContainsFunc(alphabet, func(p Point) bool { return !p.isReal() })
	values := make([]Complex, len(w.ends))
	for i, node := range w.ends {
		values[i].Re = m.ball(node, 0)
		if isComplex {
			values[i].Im = m.ball(node, 1)
		}
	}
	return values, nil
}

func (w *Words) check(alphabet []Point, bits uint) error {
	if err := checkLimits(w.length, bits); err != nil {
		return err
	}
	if slices.ContainsFunc(w.nodes[1:], func(n node) bool { return int(n.letter) >= len(alphabet) }) {
		return graph.Inputf("a word has a letter outside its alphabet")
	}
	if slices.ContainsFunc(w.nodes[0].children, func(i int) bool { return alphabet[w.nodes[i].letter].IsZero() }) {
		return graph.Inputf("a word ends in the letter 0")
	}
	if slices.ContainsFunc(alphabet, onPath) {
		return graph.Inputf("a letter of the hyperlogarithm lies on the path from 0 to its argument; " +
			"give it a small imaginary part to choose a side")
	}
	return nil
}

func checkLimits(weight int, bits uint) error {
	if weight > MaxWeight {
		return graph.Inputf("a hyperlogarithm has %d letters, and the limit is %d", weight, MaxWeight)
	}
	if bits > maxBits {
		return graph.OutOfReachf("a hyperlogarithm is needed to %d bits, and the limit is %d", bits, maxBits)
	}
	return nil
}

func onPath(letter Point) bool {
	return letter.isReal() && letter.re().Sign() > 0 && letter.re().Cmp(big.NewRat(1, 1)) <= 0
}
