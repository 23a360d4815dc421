package expr

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/feynperiod/feynperiod/numeric/zeta"
	"github.com/feynperiod/feynperiod/pslq/internal/refusal"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
	"github.com/feynperiod/feynperiod/symbolic/mzv/reduce"
)

// fAlphabet writes a multiple zeta value in words.
func (w *writer) fAlphabet(indices zeta.Indices) (string, level) {
	c := mzv.Composition(indices)
	switch {
	case len(c) == 1 && c[0]%2 == 1:
		return fmt.Sprintf("f[%d]", c[0]), levelAtom
	case len(c) == 1:
		return fmt.Sprintf(w.zeta, strconv.Itoa(c[0])), levelAtom
	case c.Weight() > agreedWeight:
		w.err = refusal.Inputf("%v is not written for HyperlogProcedures, as above weight %d its words depend on a basis", c, agreedWeight)
		return "0", levelAtom
	}
	// At these weights it is quick, and cannot fail.
	var reducer reduce.Reducer
	number, _ := reducer.Zeta(context.Background(), c)
	words, _ := reducer.FAlphabet(context.Background(), number)
	return "(" + strings.ReplaceAll(words.String(), "pi", w.pi) + ")", levelAtom
}

func (w *writer) variable(n *node) string {
	text := map[kind]string{kindZ: "z", kindZb: "zb", kindWord: n.text}[n.kind]
	if w.dialect == HyperlogProcedures {
		return strings.ReplaceAll(text, "zb", "zz")
	}
	return text
}

func (w *writer) zetaValue(indices zeta.Indices) string {
	if w.dialect.innermostFirst() && w.dialect != HyperlogProcedures {
		indices = slices.Clone(indices)
		slices.Reverse(indices)
	}
	list := joinIndices(indices)
	switch {
	case slices.Min(indices) < 0:
		return w.alternatingSum(indices)
	case w.dialect == FORM:
		return fmt.Sprintf(w.zeta, strings.ReplaceAll(list, ",", "z"))
	case len(indices) > 1:
		return fmt.Sprintf(w.multiZeta, list)
	}
	return fmt.Sprintf(w.zeta, list)
}

func (w *writer) alternatingSum(indices zeta.Indices) string {
	if strings.Count(w.alternating, "%s") == 2 {
		sizes, signs := make([]int, len(indices)), make([]int, len(indices))
		for i, index := range indices {
			sizes[i] = max(index, -index)
			signs[i] = index / sizes[i]
		}
		return fmt.Sprintf(w.alternating, joinIndices(sizes), joinIndices(signs))
	}
	if len(indices) == 1 && (w.dialect == Plain || w.dialect == LaTeX) { // zeta(-3) would read as Riemann's.
		return fmt.Sprintf(w.polylog, -indices[0], "-1")
	}
	return fmt.Sprintf(w.alternating, joinIndices(indices))
}

func (w *writer) hyperlogarithm(letters []*node, x *node) (string, level) {
	switch {
	case len(letters) == 0:
		return "1", levelAtom
	case w.dialect == PARI:
		return w.asNestedSum(letters, x)
	}
	return fmt.Sprintf(w.hyperlog, w.list(letters), w.write(x, levelSum)), levelAtom
}

// asNestedSum writes G(0…, a₁, 0…, a₂, …; x) as ±Li(m₁, m₂, …; x/a₁, a₁/a₂, …).
func (w *writer) asNestedSum(letters []*node, x *node) (string, level) {
	var orders []int
	var ratios []*node
	zeros := 0
	for _, letter := range letters {
		if letter.is(0) {
			zeros++
			continue
		}
		orders, ratios = append(orders, zeros+1), append(ratios, apply(kindProduct, x, apply(kindInverse, letter)))
		zeros, x = 0, letter
	}
	if zeros > 0 {
		w.err = refusal.Inputf("PARI has no function for a hyperlogarithm that ends in the letter 0")
	}
	text := fmt.Sprintf(w.alternating, joinIndices(orders), w.list(ratios))
	if len(orders)%2 == 1 {
		return "-" + text, levelSum
	}
	return text, levelAtom
}

func (w *writer) list(nodes []*node) string {
	texts := make([]string, len(nodes))
	for i, n := range nodes {
		texts[i] = w.write(n, levelSum)
	}
	return strings.Join(texts, ",")
}

func joinIndices(indices []int) string {
	texts := make([]string, len(indices))
	for i, index := range indices {
		texts[i] = strconv.Itoa(index)
	}
	return strings.Join(texts, ",")
}
