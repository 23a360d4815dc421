package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/pslq/fit"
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
decimal is trusted only to its own digits, or to a stated error: 1.234(5).
It may also be a series in eps, a tensor, or the whole output of another command.`,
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
	f.options.Threads = f.threads
	f.options.Progress = func(basis string, done, total int) { f.progress(basis, float64(done)/float64(total)) }
	series, err := f.readSeries(cmd.Context(), argument, dialect)
	if err == nil && len(f.at) > 0 {
		err = f.takeValues(cmd.Context(), series)
	}
	if err != nil {
		return err
	}
	fits := make([]termFit, len(series.Terms))
	for i, term := range series.Terms {
		fits[i].measured, err = f.measureAndSearch(cmd, []*expr.Expr{term.Coefficient}, func(m expr.Measurement) (_ pslq.Result, err error) {
			f.options.WrongDigits = m.WrongDigits
			fits[i].Result, err = fit.Search(cmd.Context(), m.Values[0], f.options)
			return fits[i].Result.Result, err
		})
		if err != nil {
			return err
		}
	}
	return f.report(cmd.Context(), series, fits, format)
}

// takeValues replaces each function in a series by its value at the point.
func (f *fitCommand) takeValues(ctx context.Context, series expr.Series) error {
	if len(f.at) > 1 {
		return graph.Inputf("a fit is that of one number; give --at once")
	}
	for i, term := range series.Terms {
		if !term.Coefficient.IsFunction() {
			continue
		}
		options, err := f.withCommonOptions(crosscheck.Options{})
		if err != nil {
			return err
		}
		options.Format = ""
		value, err := crosscheck.EvaluateFormula(ctx, term.Coefficient, options)
		if err != nil {
			return err
		}
		if series.Terms[i].Coefficient, err = expr.Parse(value.Value, expr.Plain); err != nil {
			return err
		}
	}
	return nil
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
	for _, constant := range f.options.Constants {
		f.note(constant.Notes()...)
	}
	return nil
}
