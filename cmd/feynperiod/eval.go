package main

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq/expr"
)

type evalCommand struct {
	*app
	dialect string
}

func newEvalCommand(a *app) *cobra.Command {
	e := &evalCommand{app: a}
	cmd := &cobra.Command{
		Use:   "eval EXPR",
		Short: "Evaluate a formula in MZVs, logarithms and hyperlogarithms",
		Long: `Eval prints the digits of a formula, all within a proven error bound. It reads the
notations of PARI, Mathematica, Maple, FORM, GiNaC and LaTeX. With --format it
prints the formula in another notation, and the value as a note. With --at it
reads a graphical function, as exact prints it.

EXPR is the formula, a file with it, or - for standard input.`,
		Example: `  feynperiod eval "zeta(5,3)" --digits 1000
  feynperiod eval "zeta[3,5]" --dialect hyperint --format pari
  feynperiod eval "Li(4,1/2) + G(0,1,-1; 1/3)"`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return e.run(cmd, args[0]) },
	}
	addDialectFlag(cmd, &e.dialect)
	return cmd
}

type evalTerm struct {
	Order     int    `json:"order"`
	Structure string `json:"structure"`
	Exact     string `json:"exact,omitempty"`
	Value     string `json:"value"`
	Imaginary string `json:"imaginary,omitempty"`
}

type evalAnswer struct {
	Status crosscheck.Status `json:"status"`
	Digits int               `json:"digits"`
	Terms  []evalTerm        `json:"terms"`
	Notes  []string          `json:"notes,omitempty"`
}

func (e *evalCommand) run(cmd *cobra.Command, argument string) error {
	if len(e.at) > 0 {
		return e.evalFunction(cmd.Context(), argument)
	}
	dialect, format, err := e.formulaOptions(e.dialect, e.format, 0)
	if err != nil {
		return err
	}
	text, err := e.readText(argument)
	if err != nil {
		return err
	}
	formula, err := expr.Parse(text, dialect)
	if err != nil {
		return explainIfFunction(text, err)
	}
	written, err := formula.Format(format)
	if err != nil {
		return err
	}
	re, im, err := new(expr.Evaluator).Complex(cmd.Context(), formula, e.digits)
	if err != nil {
		return err
	}
	answer := evalAnswer{Status: crosscheck.Computed, Digits: e.digits}
	// A lone decimal is repeated with all its digits, unless it states an error
	// of more than two units in the last.
	if length, lone := formula.DecimalDigits(); lone && ball.New(re.Mid, re.Scale(-2).Rad).Digits() >= length {
		if re, err = formula.Exactly().Evaluate(cmd.Context(), length); err != nil {
			return err
		}
		answer.Digits = min(e.digits, length)
	}
	var term evalTerm
	if formula.IsExact() || e.format != "" {
		term.Exact = written
	}
	if im.IsZero() {
		term.Value = answer.digitsOf(re, "value")
	} else {
		term.Value, term.Imaginary = answer.digitsOf(re, "real part"), answer.digitsOf(im, "imaginary part")
	}
	answer.Terms = []evalTerm{term}
	if answer.Digits < e.digits {
		cause := "the decimals in the formula limit"
		if formula.IsExact() {
			cause = "cancellation in the formula limits"
		}
		answer.Notes = append(answer.Notes, fmt.Sprintf("%s its digits to %d", cause, answer.Digits))
	}
	e.note(answer.Notes...)
	if e.format != "" && !e.json {
		e.note("the value is " + term.text())
		return e.print(answer, written+"\n")
	}
	return e.print(answer, term.text()+"\n")
}

// digitsOf writes the digits that x supports, and notes a shortfall.
func (a *evalAnswer) digitsOf(x ball.Real, name string) string {
	if text := supportedText(x, a.Digits); text != "" {
		a.Digits = min(a.Digits, x.Digits())
		return text
	}
	bound := int(math.Ceil(float64(x.AbsUpper().MantExp(nil)) * math.Log10(2)))
	a.Notes = append(a.Notes, fmt.Sprintf("the %s is 0 to within 1e%d, and has no significant digit", name, bound))
	return "0"
}

func (t evalTerm) text() string {
	if cmp.Or(t.Imaginary, "0") == "0" {
		return t.Value
	}
	if size, negative := strings.CutPrefix(t.Imaginary, "-"); negative {
		return t.Value + " - " + size + "*I"
	}
	return t.Value + " + " + t.Imaginary + "*I"
}
