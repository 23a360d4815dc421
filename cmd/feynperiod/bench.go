package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/bench"
	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/textfile"
)

type benchCommand struct {
	*app
	options                   bench.Options
	list                      bool
	only, compare, plot, save string
	worker                    string
}

func newBenchCommand(a *app) *cobra.Command {
	b := &benchCommand{app: a}
	cmd := &cobra.Command{
		Use:   "bench",
		Short: "Run the benchmarks",
		Long: `Measure time and peak memory, each case cold in a process of its own, and check
every result. Where gp, fplll, ginsh or mpmath are installed, they do the same
work in the same run. The default cases take a few minutes.`,
		Example: `  feynperiod bench --save before.json --plot bench.svg
  feynperiod bench --only '^numeric/' --compare before.json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return b.run(cmd.Context()) },
	}
	flags := cmd.Flags()
	flags.StringVar(&b.only, "only", "", "run the cases whose names match `REGEXP`")
	flags.BoolVar(&b.options.Long, "long", false, "add the long cases")
	flags.BoolVar(&b.options.SkipPeers, "no-peers", false, "leave other programs out")
	flags.BoolVar(&b.list, "list", false, "print the names of the cases and run nothing")
	flags.StringVar(&b.compare, "compare", "", "compare with the earlier run in the JSON `FILE`")
	flags.StringVar(&b.save, "save", "", "also write the run to the JSON `FILE`")
	flags.StringVar(&b.plot, "plot", "", "draw the growth into `FILE`.svg or .png")
	flags.StringVar(&b.worker, "case", "", "run the case `NAME` once, in this process, and print its cost as JSON")
	return cmd
}

func (b *benchCommand) run(ctx context.Context) error {
	if b.worker != "" {
		measurement, err := bench.Measure(ctx, b.worker, b.threads)
		if err != nil {
			return err
		}
		return writeJSON(b.stdout, measurement)
	}
	if err := b.completeOptions(); err != nil {
		return err
	}
	if b.list {
		names, err := bench.Names(b.options)
		if err != nil {
			return err
		}
		return b.print(struct {
			Status crosscheck.Status `json:"status"`
			Cases  []string          `json:"cases"`
		}{crosscheck.Computed, names}, strings.Join(names, "\n")+"\n")
	}
	earlier, err := b.earlierRun()
	if err != nil {
		return err
	}
	report, err := bench.Run(ctx, b.options)
	if err != nil {
		return err
	}
	if earlier != nil && report.Compare(earlier) == 0 {
		b.note(b.compare + " has none of these cases")
	}
	return b.publish(report)
}

func (b *benchCommand) completeOptions() (err error) {
	if b.options.Only, err = regexp.Compile(b.only); err != nil {
		return graph.Inputf("--only: %w", err)
	}
	if format := extension(b.plot); b.plot != "" && format != "svg" && format != "png" {
		return graph.Inputf("--plot needs a file name that ends in .svg or .png, not %q", b.plot)
	}
	isRun := func(content []byte) bool {
		_, err := bench.ParseReport(string(content))
		return err == nil
	}
	if b.save != "" && filepath.Clean(b.save) == filepath.Clean(b.plot) {
		return graph.Inputf("--save and --plot name the same file")
	}
	for _, o := range []output{picture(b.plot, extension(b.plot)), {b.save, isRun}} {
		if err := b.checkOutput(o, b.compare); err != nil {
			return err
		}
	}
	self, err := os.Executable()
	b.options.Progress = b.progress
	b.options.Threads = b.threads
	b.options.Worker = func(ctx context.Context, name string) *exec.Cmd {
		return exec.CommandContext(ctx, self, "bench", "--case", name, "--threads", strconv.Itoa(b.threads))
	}
	return err
}

// earlierRun is nil without --compare.
func (b *benchCommand) earlierRun() (*bench.Report, error) {
	if b.compare == "" {
		return nil, nil
	}
	text, err := textfile.ReadFile(b.compare)
	if err != nil {
		return nil, err
	}
	earlier, err := bench.ParseReport(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", b.compare, err)
	}
	return earlier, nil
}

// publish prints first, so that a file that cannot be written loses no figures.
func (b *benchCommand) publish(report *bench.Report) error {
	if err := b.print(report, report.String()); err != nil {
		return err
	}
	if err := saveFile(b.save, func(w io.Writer) error { return writeJSON(w, report) }); err != nil {
		return err
	}
	if err := saveFile(b.plot, func(w io.Writer) error { return report.Plot(w, extension(b.plot)) }); err != nil {
		return err
	}
	if report.Failed() {
		return errNegative
	}
	return nil
}
