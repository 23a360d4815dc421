package expr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/pslq/internal/refusal"
)

// String writes e in the plain notation.
func (e *Expr) String() string {
	text, _ := e.Format(Plain) // Which has a spelling for everything.
	return text
}

// Format writes e so that the program of the dialect reads it, as does [Parse].
// It fails if the program has no such function. Stated errors are not written.
func (e *Expr) Format(dialect Dialect) (string, error) {
	if dialect < 0 || int(dialect) >= len(spellings) {
		return "", refusal.Inputf("unknown notation %d", int(dialect))
	}
	w := &writer{dialect: dialect, spelling: spellings[dialect]}
	text := w.write(e.root, levelSum)
	return text, w.err
}

// A level is how tightly a text binds. It needs brackets where more is asked.
type level int

const (
	levelSum level = iota
	levelProduct
	levelPower
	levelAtom
)

type writer struct {
	dialect Dialect
	spelling
	err error
}

func (w *writer) write(n *node, least level) string {
	text, own := w.bare(n)
	switch {
	case own >= least:
		return text
	case w.dialect == LaTeX:
		return `\left(` + text + `\right)`
	}
	return "(" + text + ")"
}

func (w *writer) bare(n *node) (string, level) {
	switch n.kind {
	case kindRational:
		if n.value.IsInt() {
			return n.value.RatString(), levelAtom
		}
		return w.fraction(n.value.Num().String(), n.value.Denom().String())
	case kindDecimal:
		return w.decimal(n.decimal)
	case kindSum:
		return w.sum(n.operands), levelSum
	case kindNegation:
		return "-" + w.write(n.operands[0], levelProduct), levelSum
	case kindProduct:
		return w.product(n.operands)
	case kindInverse:
		return w.product([]*node{integer(1), n})
	case kindPower:
		if w.dialect == LaTeX {
			return w.write(n.operands[0], levelAtom) + "^{" + w.write(n.operands[1], levelSum) + "}", levelPower
		}
		return w.write(n.operands[0], levelAtom) + "^" + w.write(n.operands[1], levelAtom), levelPower
	case kindAngle:
		return w.bare(n.operands[0])
	case kindZeta:
		if w.dialect == HyperlogProcedures && slices.Min(n.indices) > 0 {
			return w.fAlphabet(n.indices)
		}
	case kindHyperlog:
		return w.hyperlogarithm(n.operands[:len(n.operands)-1], n.operands[len(n.operands)-1])
	}
	return w.named(n), levelAtom
}

func (w *writer) named(n *node) string {
	switch n.kind {
	case kindPi:
		return w.pi
	case kindImaginaryUnit:
		return w.unit
	case kindEulerGamma:
		return w.euler
	case kindZ, kindZb, kindWord:
		return w.variable(n)
	case kindZeta:
		return w.zetaValue(n.indices)
	case kindPolylog:
		return fmt.Sprintf(w.polylog, n.indices[0], w.write(n.operands[0], levelSum))
	}
	formats := map[kind]string{kindLog: w.log, kindExp: w.exp, kindSqrt: w.sqrt, kindRe: w.re, kindIm: w.im, kindGamma: w.gamma}
	return fmt.Sprintf(formats[n.kind], w.write(n.operands[0], levelSum))
}

func (w *writer) fraction(numerator, denominator string) (string, level) {
	if w.dialect == LaTeX {
		return `\frac{` + numerator + "}{" + denominator + "}", levelPower
	}
	return numerator + "/" + denominator, levelProduct
}

func (w *writer) decimal(d *decimal) (string, level) {
	whole := len(d.digits) + d.exponent
	switch {
	case d.exponent < 0 && whole > 0:
		return d.digits[:whole] + "." + d.digits[whole:], levelAtom
	case whole <= 0 && whole > -shortDigits:
		return "0." + strings.Repeat("0", -whole) + d.digits, levelAtom
	}
	return fmt.Sprintf(w.scaled, d.digits[:1]+"."+d.digits[1:], whole-1), levelProduct
}

func (w *writer) sum(terms []*node) string {
	var text strings.Builder
	for i, term := range terms {
		written := w.write(term, levelSum)
		rest, negative := strings.CutPrefix(written, "-")
		switch {
		case i == 0:
			text.WriteString(written)
		case negative:
			text.WriteString(" - " + rest)
		default:
			text.WriteString(" + " + written)
		}
	}
	return text.String()
}

func (w *writer) product(factors []*node) (string, level) {
	if first := factors[0]; first.kind == kindNegation {
		text, _ := w.bare(apply(kindNegation, apply(kindProduct, slices.Concat(first.operands, factors[1:])...)))
		return text, levelSum
	}
	if w.dialect == LaTeX {
		return w.latexProduct(factors)
	}
	var text strings.Builder
	for i, factor := range factors {
		switch {
		case i > 0 && factor.kind == kindInverse:
			text.WriteString("/" + w.write(factor.operands[0], levelPower))
		case i > 0:
			text.WriteString("*")
			fallthrough
		default:
			text.WriteString(w.write(factor, levelProduct))
		}
	}
	return text.String(), levelProduct
}

func (w *writer) latexProduct(factors []*node) (string, level) {
	var text strings.Builder
	for i := 0; i < len(factors); i++ {
		var written string
		if i+1 < len(factors) && factors[i+1].kind == kindInverse {
			written, _ = w.fraction(w.write(factors[i], levelSum), w.write(factors[i+1].operands[0], levelSum))
			i++
		} else {
			written = w.write(factors[i], levelProduct)
		}
		if text.Len() > 0 && (isDigit(written[0]) || strings.HasPrefix(written, `\frac`)) {
			text.WriteString(`\cdot `)
		} else if text.Len() > 0 {
			text.WriteString(`\,`)
		}
		text.WriteString(written)
	}
	return text.String(), levelProduct
}
