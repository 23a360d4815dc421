package main

import (
	"io"
	"os"
	"runtime/debug"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
)

// An app is what all commands share: the streams and the common options.
type app struct {
	stdin          io.Reader
	stdinFile      *os.File // what stdin reads, if that is a file
	stdout, stderr io.Writer
	display        *display
	answered       atomic.Bool // standard output has its one object

	digits  int
	dim     string // empty if the graph decides
	order   int
	at      []string
	json    bool
	format  string // empty for the command's default
	threads int    // 0 for all cores
}

func (a *app) newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "feynperiod",
		Short: "Massless Feynman periods: exact, to many digits, and checked",
		Long: `Feynperiod computes massless Feynman periods, two-point functions and graphical
functions exactly and, by an independent method, to many digits.

` + graphHelp + `

Exit codes: 0 done; 1 the results disagree, or there is no relation; 2 wrong
input; 3 out of reach; 4 a fault of the program or the system; 130 interrupted.`,
		Example: `  feynperiod verify zigzag:7
  feynperiod verify wheel:3 --claim "6*zeta(3)" --json`,
		Version:           version(),
		Args:              rejectUnknownCommand,
		PersistentPreRunE: func(_ *cobra.Command, args []string) error { return a.prepare(args) },
		RunE:              a.runWithoutCommand,
		SilenceErrors:     true,
		SilenceUsage:      true,

		SuggestionsMinimumDistance: maxTypos,
	}
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages |", ".FlagUsages | plainSwitches |"))
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(explainFlagError)
	a.addCommonFlags(root)
	root.AddCommand(
		newVerifyCommand(a), newExactCommand(a), newNumericCommand(a), newPlanCommand(a), newEstimateCommand(a),
		newFitCommand(a), newPSLQCommand(a), newEvalCommand(a), newCensusCommand(a),
		newConvertCommand(a), newDrawCommand(a), newPlotCommand(a), newBenchCommand(a),
	)
	classifyArgumentErrors(root)
	return root
}

func (a *app) addCommonFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.IntVar(&a.digits, "digits", crosscheck.DefaultDigits, "work to `N` significant digits")
	flags.StringVar(&a.dim, "dim", "", "the dimension `D`: 6, 5, 39/10, 4-eps, 4-2eps (default: the graph file's, or 4)")
	flags.IntVar(&a.order, "order", 0, "expand through the power `K` of ε")
	flags.StringArrayVar(&a.at, "at", nil, "evaluate at the point `Z`, as in --at=-1/2+2/3i; may be repeated")
	flags.BoolVar(&a.json, "json", false, "print one JSON object")
	flags.StringVar(&a.format, "format", "", "write results in the `NOTATION` of another program, such as mathematica or form")
	flags.IntVar(&a.threads, "threads", 0, "use `N` threads (default: all cores)")
	flags.Bool("no-cache", false, "accepted for scripts; no cache is kept on disk")
}

// prepare checks the common options and undoes [protectNegatives].
func (a *app) prepare(args []string) error {
	restoreNegatives(args)
	if a.digits < 1 {
		return graph.Inputf("--digits must be at least 1, not %d", a.digits)
	}
	if a.threads < 0 || a.threads > maxThreads {
		return graph.Inputf("--threads must be from 0 (all cores) to the limit of %d, not %d", maxThreads, a.threads)
	}
	return nil
}

const maxThreads = 1024

func (a *app) runWithoutCommand(root *cobra.Command, _ []string) error {
	if a.json {
		return graph.Inputf("a command is missing; see feynperiod --help")
	}
	return root.Help()
}

// release is set by the linker in release builds.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
