package crosscheck

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/feynperiod/feynperiod/crosscheck/internal/closedform"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
)

// A notation is the way in which one program writes exact results.
type notation struct {
	dialect expr.Dialect
	// words is set for HyperlogProcedures, which is otherwise Maple.
	words bool
}

func parseNotation(name string) (notation, error) {
	if strings.EqualFold(name, closedform.HyperlogProcedures) {
		return notation{dialect: expr.Maple, words: true}, nil
	}
	dialect, err := expr.ParseDialect(name)
	if err != nil {
		return notation{}, graph.Inputf("%w; results can also be written for %s", err, closedform.HyperlogProcedures)
	}
	return notation{dialect: dialect}, nil
}

// checkFunctions refuses a notation that has constants only.
func (n notation) checkFunctions() error { return closedform.CheckDialect(n.dialect) }

// write writes factor times a formula.
func (n notation) write(ctx context.Context, f formula, factor *big.Rat) (text string, err error) {
	if f.function == nil && n.words {
		// That program has no notation for constants apart from the one for functions.
		if f.function, err = gsvh.Parse(f.constant.String()); err != nil {
			return "", err
		}
	}
	switch {
	case n.words:
		return closedform.ExportWords(f.function.Scale(factor))
	case f.function != nil:
		return closedform.Export(ctx, f.function.Scale(factor), n.dialect)
	case n.dialect == expr.Plain:
		return f.constant.Scale(factor).String(), nil
	}
	text, err = expr.FromNumber(f.constant.Scale(factor)).Format(n.dialect)
	return text, classify(err)
}

// Expression joins the exact terms into one sum, with the powers of eps and the
// structures as factors, in the notation that [Options.Format] asked for. It is
// empty if the exact engine has not run, as in [Numeric] or with a claim.
func (r *Report) Expression() string {
	if len(r.Terms) == 0 || r.Terms[0].Exact == "" {
		return ""
	}
	summands := make([]string, len(r.Terms))
	for i, term := range r.Terms {
		summands[i] = r.notation.summand(term, len(r.Terms) == 1)
	}
	return strings.Join(summands, " + ")
}

func (n notation) summand(term Term, alone bool) string {
	if alone && term.Order == 0 && term.Structure == "" {
		return term.Exact
	}
	bracket, power, times, structure := "(%s)", "*eps^(%d)", "*", term.Structure
	switch n.dialect {
	case expr.Mathematica:
		structure = strings.NewReplacer("(", "[", ")", "]").Replace(structure)
	case expr.LaTeX:
		bracket, power, times = `\left(%s\right)`, `\epsilon^{%d}`, " "
		structure = strings.NewReplacer("z1(", `\hat z_1^{`, "z2(", `\hat z_2^{`, "g(", "g^{", ")", "}", ",", " ", "*", " ", "_", `\_`).Replace(structure)
	default:
	}
	text := fmt.Sprintf(bracket, term.Exact)
	if term.Order != 0 {
		text += fmt.Sprintf(power, term.Order)
	}
	if structure != "" {
		text += times + structure
	}
	return text
}
