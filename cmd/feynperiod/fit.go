package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/pslq/fit"
	"github.com/feynperiod/feynperiod/symbolic/mzv/reduce"
)

type fitCommand struct {
	*app
	dialect, basis, family string
	options                fit.Options
}

func newFitCommand(a *app) *cobra.Command {
	f := &fitCommand{app: a}
	cmd := &cobra.Command{
		Use:   "fit NUMBER",
		Short: "Write a number as a rational combination of MZVs",
		Long: `Fit finds the closed form of a number, or proves that there is no simple one in
the basis, or says how many digits it would need. Without options it searches
from small bases to large ones.

NUMBER is a decimal, a formula, a file with either, or - for standard input. A
decimal is trusted only to its own digits, or to a stated error: 1.234(5).`,
		Example: `  feynperiod fit 55.585253915678495829543839935470
  feynperiod fit period.txt --max-weight 12 --format mathematica
  feynperiod fit 0.58224052646501250590265632 --basis "pi^2; log(2)^2"`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.IntVar(&f.options.Weight, "weight", 0, "use numbers of the weight `W` only")
	flags.IntVar(&f.options.MaxWeight, "max-weight", 0, "use numbers of all weights up to `W`")
	flags.StringVar(&f.family, "family", "", "use numbers of a `FAMILY`: odd, single-valued, mzv or alternating")
	flags.StringVar(&f.basis, "basis", "", "use the `CONSTANTS` \"a; b; c\", or those in a file; with a weight or family, use them besides")
	completeWith(cmd, "family", "odd", "single-valued", "mzv", "alternating")
	addDialectFlag(cmd, &f.dialect)
	addHeightFlag(cmd, &f.options.Height, "by the weight")
	return cmd
}

// fAlphabet is a --format of this command alone.
const fAlphabet = "f-alphabet"

func (f *fitCommand) run(cmd *cobra.Command, argument string) error {
	formatName := f.format
	if strings.EqualFold(formatName, fAlphabet) || formatName == "f" {
		formatName, f.format = "", fAlphabet
	}
	dialect, format, err := f.formulaOptions(f.dialect, formatName, f.options.Height)
	if err != nil {
		return err
	}
	if err := f.chooseBasis(cmd, dialect); err != nil {
		return err
	}
	text, err := f.readText(argument)
	if err != nil {
		return err
	}
	number, err := expr.Parse(text, dialect)
	if err != nil {
		return err
	}
	var result fit.Result
	measured, err := f.measureAndSearch(cmd, []*expr.Expr{number}, func(m expr.Measurement) (_ pslq.Result, err error) {
		f.options.WrongDigits, f.options.Threads = m.WrongDigits, f.threads
		f.options.Progress = func(basis string, done, total int) { f.progress(basis, float64(done)/float64(total)) }
		result, err = fit.Search(cmd.Context(), m.Values[0], f.options)
		return result.Result, err
	})
	if err != nil {
		return err
	}
	return f.report(cmd.Context(), result, measured, format)
}

func (f *fitCommand) chooseBasis(cmd *cobra.Command, dialect expr.Dialect) (err error) {
	flags := cmd.Flags()
	if flags.Changed("weight") && flags.Changed("max-weight") {
		return graph.Inputf("give --weight or --max-weight, not both")
	}
	if f.options.Family, err = fit.ParseFamily(f.family); err != nil {
		return err
	}
	if (flags.Changed("weight") || flags.Changed("max-weight")) && f.options.Weight == 0 && f.options.MaxWeight == 0 {
		// To the library zero means no limit. MZVs up to weight 1 are just the rationals.
		f.options.MaxWeight, f.options.Family = 1, fit.MZVs
	}
	if !flags.Changed("basis") {
		return nil
	}
	if f.options.Constants, err = f.readFormulas(f.basis, dialect); err != nil {
		return fmt.Errorf("in --basis: %w", err)
	}
	if len(f.options.Constants) == 0 {
		return graph.Inputf("--basis has no constants")
	}
	return nil
}

type fitTerm struct {
	Order     int    `json:"order"`
	Structure string `json:"structure"`
	Value     string `json:"value,omitempty"`
	Fit       string `json:"fit,omitempty"`
	FitNote   string `json:"fit_note,omitempty"`
	FAlphabet string `json:"f_alphabet,omitempty"`
}

func (f *fitCommand) report(ctx context.Context, result fit.Result, measured expr.Measurement, format expr.Dialect) (err error) {
	v := f.newVerdict(result.Result, result.Note(), measured)
	for _, zero := range result.Dependencies {
		v.Notes = append(v.Notes, fmt.Sprintf("the basis is dependent, as %v = 0; the last of these constants is left out", zero))
	}
	term := fitTerm{Value: supportedText(measured.Values[0], v.Digits)}
	text := v.Message + "\n"
	if result.Outcome != pslq.Found {
		term.FitNote = v.Message
	} else if text, err = f.describeFit(ctx, result, format, &term); err != nil {
		return err
	}
	return f.conclude(v, struct {
		verdict
		Basis     string    `json:"basis"`
		BasisSize int       `json:"basis_size"`
		Terms     []fitTerm `json:"terms"`
	}{v, result.Basis, result.Size, []fitTerm{term}}, text)
}

// quickFAlphabetWeight is how far the f-alphabet is cheap enough to show unasked.
const quickFAlphabetWeight = 16

// describeFit fills in the term, and returns the text. With a format that is the
// formula alone, so that it can be piped to the other program.
func (f *fitCommand) describeFit(ctx context.Context, result fit.Result, format expr.Dialect, term *fitTerm) (text string, err error) {
	if term.Fit, err = result.Fit.Format(format); err != nil {
		return "", err
	}
	number, isMZV := result.Number()
	if isMZV && (f.format == fAlphabet || number.Weight() > 0 && number.Weight() <= quickFAlphabetWeight) {
		words, err := new(reduce.Reducer).FAlphabet(ctx, number)
		if err != nil {
			return "", err
		}
		term.FAlphabet = words.String()
	}
	switch {
	case f.format == "":
		basis := fmt.Sprintf("%s (size %d)", result.Basis, result.Size)
		return labelled("fit", term.Fit, fAlphabet, term.FAlphabet, "basis", basis, "evidence", result.Note()), nil
	case f.format == fAlphabet && !isMZV:
		return "", graph.OutOfReachf("the fit %s has constants outside the basis of MZVs, so it has no f-alphabet", term.Fit)
	}
	f.note(result.Note())
	if f.format == fAlphabet {
		return term.FAlphabet + "\n", nil
	}
	return term.Fit + "\n", nil
}
