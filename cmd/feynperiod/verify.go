package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
)

type verifyCommand struct {
	*computation
	claims   []string
	estimate estimateFlags
	page     string
}

func newVerifyCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify GRAPH",
		Short: "Compute a graph exactly and numerically, and compare",
		Long: `Compute a graph exactly and, by an independent method, numerically. Print both
results, the digits on which they agree, and the fit of those digits back to
multiple zeta values. The exit code is 0 if all agree, and 1 if not.

Where only one engine reaches the graph, its result is "confirmed" by a second
construction, or by a fit and Monte Carlo together. Otherwise it is "computed",
and the exit code is 3.

` + graphHelp,
		Example: `  feynperiod verify zigzag:7
  feynperiod verify wheel:4 --claim "20*zeta(5)" --estimate
  feynperiod verify "0 x, 1 x, z x" --external 0,1,z --dim 6 --at=-1/2+2/3i`,
		Args: cobra.ExactArgs(1),
	}
	v := &verifyCommand{computation: a.newComputation(cmd)}
	cmd.Flags().StringArrayVar(&v.claims, "claim", nil, "check `EXPR`, or a file with it, in place of the exact result")
	addDialectFlag(cmd, &v.options.Dialect)
	v.estimate.add(cmd, "also check the plan, by Monte Carlo on the graph itself")
	cmd.Flags().StringVar(&v.page, "report", "", "also write the graph, the plan and the results to the HTML page `FILE`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return v.verify(cmd, args[0]) }
	return cmd
}

func (v *verifyCommand) verify(cmd *cobra.Command, argument string) (err error) {
	v.options.MonteCarlo = v.estimate.monteCarlo(cmd)
	if v.options.Claim, err = v.readClaim(); err != nil {
		return err
	}
	if err := v.checkOutput(picture(v.page, "html"), append(v.claims, argument)...); err != nil {
		return err
	}
	report, err := v.run(cmd.Context(), crosscheck.Verify, argument)
	if err != nil {
		return err
	}
	if err := v.print(report, report.String()); err != nil {
		return err
	}
	if err := v.savePage(cmd, report); err != nil {
		return err
	}
	switch report.Status {
	case crosscheck.Disagree:
		return errNegative
	case crosscheck.Computed:
		return graph.OutOfReachf("only the %s engine reaches this graph, and its result is not confirmed", report.Engine)
	case crosscheck.Verified, crosscheck.Confirmed:
	}
	return nil
}

// readClaim refuses what would end in "verified" without a check of the claim.
func (v *verifyCommand) readClaim() (string, error) {
	if len(v.claims) == 0 {
		return "", nil
	}
	if len(v.claims) > 1 {
		return "", graph.Inputf("give --claim once; several terms are one sum, as in \"1/eps + 6*zeta(3)\"")
	}
	claim, err := v.readResult(v.claims[0])
	if err != nil {
		return "", fmt.Errorf("in the claim: %w", err)
	}
	return claim, nil
}
