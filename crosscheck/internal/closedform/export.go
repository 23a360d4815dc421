package closedform

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// A syntax spells log(z·zb) and, by a pattern for fmt, G(word; 1).
type syntax struct {
	dialect                   expr.Dialect
	logarithm, hyperlogarithm string
}

var syntaxes = []syntax{
	{expr.Mathematica, "Log[z*zb]", "G[%s,1]"},
	{expr.Maple, "ln(z*zb)", "GeneralizedPolylog([%s],1)"},
	{expr.GiNaC, "log(z*zb)", "G({%s},1)"},
}

func syntaxOf(dialect expr.Dialect) (syntax, error) {
	for _, s := range syntaxes {
		if s.dialect == dialect {
			return s, nil
		}
	}
	return syntax{}, graph.Inputf("a graphical function cannot be written for %v; its formats are plain, mathematica, maple, ginac and %s",
		dialect, HyperlogProcedures)
}

// CheckDialect refuses a dialect in which [Export] cannot write.
func CheckDialect(dialect expr.Dialect) error {
	if dialect == expr.Plain {
		return nil
	}
	_, err := syntaxOf(dialect)
	return err
}

// Export writes f as one expression. The plain form is that of [gsvh.Parse].
//
// For Mathematica (with PolyLogTools), Maple and GiNaC it is in z, its conjugate zb,
// and hyperlogarithms G(…; 1) with the letters 0, 1/z and 1/zb. It holds for every z
// off the real axis.
func Export(ctx context.Context, f *gsvh.Function, dialect expr.Dialect) (string, error) {
	if dialect == expr.Plain {
		return f.String(), nil
	}
	s, err := syntaxOf(dialect)
	if err != nil {
		return "", err
	}
	e, err := expand(ctx, f, gsvh.AtZero)
	if err != nil {
		return "", err
	}
	groups := make([]string, len(e.groups))
	for i, g := range e.groups {
		if groups[i], err = s.group(g); err != nil {
			return "", err
		}
	}
	return joinSum(groups), nil
}

func (s syntax) group(g *group) (text string, err error) {
	terms := make([]string, len(g.terms))
	for i, t := range g.terms {
		if terms[i], err = s.term(t); err != nil {
			return "", err
		}
	}
	factor := (&gsvh.Function{Terms: []gsvh.Term{{Factor: g.factor}}}).String()
	if factor == "1" {
		return joinSum(terms), nil
	}
	return "(" + factor + ")*(" + joinSum(terms) + ")", nil
}

var poleNames = [...]string{gsvh.Origin: "0", gsvh.InverseY: "1/z", gsvh.InverseYb: "1/zb"}

func (s syntax) term(t term) (string, error) {
	number, err := expr.FromNumber(mzv.FromTerms(mzv.Term{Coefficient: t.coefficient, Monomial: t.constant})).Format(s.dialect)
	if err != nil {
		return "", err
	}
	factors := []string{number}
	if t.logs == 1 {
		factors = append(factors, s.logarithm)
	} else if t.logs > 1 {
		factors = append(factors, fmt.Sprintf("%s^%d", s.logarithm, t.logs))
	}
	if len(t.word) > 0 {
		letters := make([]string, len(t.word))
		for i, pole := range t.word {
			letters[i] = poleNames[pole]
		}
		factors = append(factors, fmt.Sprintf(s.hyperlogarithm, strings.Join(letters, ",")))
	}
	if len(factors) > 1 && (number == "1" || number == "-1") {
		return strings.TrimSuffix(number, "1") + strings.Join(factors[1:], "*"), nil
	}
	return strings.Join(factors, "*"), nil
}

func joinSum(terms []string) string {
	return cmp.Or(strings.ReplaceAll(strings.Join(terms, " + "), " + -", " - "), "0")
}

// HyperlogProcedures names the one notation for functions that is no [expr.Dialect].
const HyperlogProcedures = "hyperlogprocedures"

var riemannZeta = regexp.MustCompile(`zeta\((\d+)\)`)

// ExportWords writes f for HyperlogProcedures: in z, zz and single-valued words.
//
// It keeps to what no convention can change, and all else is out of reach. The words
// f[a,b,…] of a deeper zeta value depend on their order and on a basis, and a word
// with the letter zb depends on how its primitive is made single-valued.
func ExportWords(f *gsvh.Function) (string, error) {
	for _, t := range f.Terms {
		if slices.Contains(t.Word, gsvh.Zb) {
			return "", graph.OutOfReachf("the function has the letter zb, and the form for HyperlogProcedures " +
				"is written only for the letters 0 and 1; the other formats have no such limit")
		}
		for _, factor := range t.Constant.Factors() {
			if len(factor.Zeta) > 1 {
				return "", graph.OutOfReachf("the function has the constant %v, and the form for HyperlogProcedures "+
					"is written only for Riemann zeta values; the other formats have no such limit", factor.Zeta)
			}
		}
	}
	return riemannZeta.ReplaceAllString(strings.NewReplacer("zb", "zz", "pi", "Pi").Replace(f.String()), "f[$1]"), nil
}
