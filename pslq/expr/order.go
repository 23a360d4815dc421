package expr

// Programs and papers list the indices of a nested sum in either order, so that
// ζ(3,5) of one is ζ(5,3) of the other. This file decides which is meant.

import (
	"slices"

	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// outermostFirst puts the indices of a zeta value into our order.
func (p *parser) outermostFirst(c call, indices []int) []int {
	reversed := slices.Clone(indices)
	slices.Reverse(reversed)
	if p.err != nil || slices.Equal(indices, reversed) {
		return indices
	}
	square := c.bracket == '[' || len(c.arguments) > 0 && c.arguments[0].bracket == '['
	// These names belong to one program each.
	fixed := c.name == "zetamult" || c.name == "MultiZeta" || c.name == "MZV" && c.bracket == '[' && c.arguments[0].bracket == '{'
	_, isGenerator := mzv.Generator(indices)
	switch {
	case p.dialect.innermostFirst() && fixed:
		p.notef("%s is no function of %v, and is read as zeta(%s)", p.written(c), p.dialect, joinIndices(indices))
	case p.dialect.innermostFirst():
		if !square {
			p.notef("%s is read with the innermost sum first, as in %v: it is the plain zeta(%s)", p.written(c), p.dialect, joinIndices(reversed))
		}
		return reversed
	case fixed || p.dialect == FORM:
	case square || c.name == "z" && !isGenerator:
		p.failAt(c.position, "the order of the indices in %s differs between programs, and a wrong guess would give a wrong number: "+
			"choose --dialect hyperint or subtropica if it is zeta(%s), or --dialect form if it is zeta(%s)",
			p.written(c), joinIndices(reversed), joinIndices(indices))
	case c.lowered:
		p.notef("%s is read as zeta(%s), with the outermost sum first; for the other order give --dialect hyperint", p.written(c), joinIndices(indices))
	}
	return indices
}

// agreedWeight is how far our f-alphabet is known to be that of HyperlogProcedures.
const agreedWeight = 11

// fWord reads a word of the f-alphabet.
func (p *parser) fWord(c call) *node {
	letters := p.orders(c, flat(c.arguments))
	switch {
	case len(letters) == 0:
		p.failAt(c.position, "f needs a letter, as in f[3]")
		return integer(0)
	case len(letters) == 1 && letters[0]%2 == 1:
		return p.convergentZeta(c, letters)
	}
	number, err := p.reducer.Word(p.ctx, letters)
	switch {
	case err != nil:
		p.failAt(c.position, "%s: %v", p.written(c), err)
	case slices.Min(letters) == slices.Max(letters): // A power, in any convention.
	case number.Weight() > agreedWeight && p.dialect == HyperlogProcedures:
		p.failAt(c.position, "above weight %d the value of a word such as %s depends on a basis, and that of HyperlogProcedures is not known here",
			agreedWeight, p.written(c))
	case number.Weight() > agreedWeight:
		p.notef("words f[…] above weight %d are read as fit writes them; with another basis they are other numbers", agreedWeight)
	case p.dialect != HyperlogProcedures:
		p.notef("words f[…] are read in the order of Brown and of HyperlogProcedures, in which zeta(5,3) is -5*f[5,3]")
	}
	return FromNumber(number).root
}
