package main

import (
	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
)

func newNumericCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "numeric GRAPH",
		Short: "Compute a graph with the numerical engine alone",
		Long: `Compute a graph to many digits, in any rational dimension above 2 or as a series
in ε, and with any rational powers on the edges that are not appended.

` + graphHelp,
		Example: `  feynperiod numeric zigzag:6 --digits 150
  feynperiod numeric "0 x, 1 x, z x" --external 0,1,z --dim 39/10 --at 1/3+4/5i`,
		Args: cobra.ExactArgs(1),
	}
	c := a.newComputation(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		report, err := c.run(cmd.Context(), crosscheck.Numeric, args[0])
		if err != nil {
			return err
		}
		return a.print(report, report.String())
	}
	return cmd
}
