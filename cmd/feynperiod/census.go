package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"strconv"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck/batch"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/textfile"
)

// censusFlags say which graphs to verify and how, here or on a cluster.
type censusFlags struct {
	theory, names, memory string
	loops, search         int
	time                  time.Duration
	estimate              estimateFlags
}

func (f *censusFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.theory, "theory", "", "the `THEORY`: phi4 (the default), phi3 or yukawa")
	flags.IntVar(&f.loops, "loops", 0, "take the graphs that contribute to a beta function at `L` loops")
	flags.StringVar(&f.names, "names", "", "name the graphs after the isomorphic ones in `FILE`")
	addSearchFlag(cmd, &f.search)
	flags.DurationVar(&f.time, "time-limit", 0, "give up on a graph after a `TIME` such as 90s or 2h")
	flags.StringVar(&f.memory, "memory-limit", "", "give up on a graph that needs more than a `SIZE` such as 4GB")
	f.estimate.add(cmd, "estimate the graphs that are out of reach by Monte Carlo")
	completeWith(cmd, "theory", string(census.Phi4), string(census.Phi3), string(census.Yukawa))
}

func newCensusCommand(a *app) *cobra.Command {
	var flags censusFlags
	var list bool
	var output, shard string
	cmd := &cobra.Command{
		Use:   "census [FILE]",
		Short: "Verify all primitive graphs of a loop order, or those of a file",
		Long: `Verify every completed primitive graph of a theory and a loop order, or the graphs
of FILE (- for standard input): nauty's output, lines with a name and a graph, or
JSON lines.

Each graph gives one JSON line, and a table ends the run. With --output the lines
go to a file as they come, and the same command goes on after any interruption.`,
		Example: `  feynperiod census --theory phi4 --loops 7
  feynperiod census --theory yukawa --loops 4 --list
  feynperiod census --loops 9 --time-limit 10m --estimate --output nine.jsonl
  nauty-geng -c -d4 -D4 8 | feynperiod census -`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			options, err := flags.options(a, cmd)
			if err == nil && cmd.Flags().Changed("shard") {
				options.Shard, err = batch.ParseShard(shard)
			}
			if err != nil {
				return err
			}
			if isFile(output) {
				options.Path = output
			}
			if list && options.Path != "" {
				return graph.Inputf("--list has no results for --output; redirect its standard output instead")
			}
			entries, err := flags.entries(a, cmd, args)
			if err != nil {
				return err
			}
			if list {
				return a.writeRecords(options.Shard.List(entries))
			}
			return a.runCensus(cmd.Context(), entries, options)
		},
	}
	flags.add(cmd)
	cmd.Flags().BoolVar(&list, "list", false, "print the lines without computing")
	cmd.Flags().StringVarP(&output, "output", "o", "", "keep the results in `FILE`, and go on from those that it holds")
	cmd.Flags().StringVar(&shard, "shard", "", "do the part `K/N` of the work")
	cmd.AddCommand(newMergeCommand(a), newSlurmCommand(a), &cobra.Command{
		Use:    "worker",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE:   func(cmd *cobra.Command, _ []string) error { return batch.Serve(cmd.Context(), a.stdin, a.stdout) },
	})
	return cmd
}

func (f *censusFlags) options(a *app, cmd *cobra.Command) (batch.Options, error) {
	program, err := os.Executable()
	options := batch.Options{
		Digits: a.digits, Search: f.search, Estimate: f.estimate.monteCarlo(cmd), Budget: batch.Budget{Time: f.time},
		Threads: a.threads, Worker: []string{program, "census", "worker"},
		Progress: a.progress, Warn: func(sentence string) { a.note(sentence) },
	}
	if err != nil {
		return options, err
	}
	if a.format != "" {
		return options, graph.Inputf("a census writes JSON lines, and takes no --format")
	}
	if f.memory != "" {
		bytes, err := humanize.ParseBytes(f.memory)
		if err != nil || bytes > math.MaxInt64 {
			return options, graph.Inputf("--memory-limit is a size such as 500MB or 4GiB, not %q", f.memory)
		}
		options.Budget.Memory = int64(bytes)
	}
	return options, options.Check()
}

// entries generates or reads the graphs, and names them.
func (f *censusFlags) entries(a *app, cmd *cobra.Command, args []string) (entries []batch.Entry, err error) {
	ctx := cmd.Context()
	theory, err := census.ParseTheory(cmp.Or(f.theory, string(census.Phi4)))
	if err != nil {
		return nil, err
	}
	dimension := strconv.Itoa(theory.Dimension())
	switch generated := cmd.Flags().Changed("loops"); {
	case generated == (len(args) > 0):
		return nil, graph.Inputf("a census needs either --loops L or a file of graphs")
	case !generated && f.theory != "":
		entries, err = a.readEntries(ctx, args[0], a.graphArgs(cmd, cmp.Or(a.dim, dimension)))
	case !generated:
		entries, err = a.readEntries(ctx, args[0], a.graphArgs(cmd, a.dim))
	case a.dim != "" && a.dim != dimension || len(a.at) > 0:
		return nil, graph.Inputf("the graphs of %s are periods in D = %s, so they take no other --dim and no --at", theory, dimension)
	default:
		a.progress("generating the graphs", 0)
		entries, err = batch.Census(ctx, theory, f.loops)
	}
	if err != nil || f.names == "" {
		return entries, err
	}
	named, err := a.readEntries(ctx, f.names, nil)
	if err != nil {
		return nil, err
	}
	renamed, err := batch.Rename(ctx, entries, named)
	if err == nil && renamed < len(entries) {
		a.note(fmt.Sprintf("%s names %d of the %d graphs", f.names, renamed, len(entries)))
	}
	return entries, err
}

// graphArgs are the common options that apply to each graph of a file.
func (a *app) graphArgs(cmd *cobra.Command, dimension string) (args []string) {
	if dimension != "" {
		args = append(args, "--dim="+dimension)
	}
	if cmd.Flags().Changed("order") {
		args = append(args, fmt.Sprint("--order=", a.order))
	}
	for _, z := range a.at {
		args = append(args, "--at="+z)
	}
	return args
}

func (a *app) readEntries(ctx context.Context, path string, args []string) ([]batch.Entry, error) {
	var text string
	var err error
	if path == "-" {
		path = "standard input"
		text, err = textfile.Read(a.stdin)
	} else {
		text, err = textfile.ReadFile(path)
	}
	if err != nil {
		return nil, err
	}
	entries, notes, err := batch.Read(ctx, text, args)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	a.note(notes...)
	return entries, nil
}

func (a *app) writeRecords(records []batch.Record) error {
	buffer := bufio.NewWriter(a.stdout)
	for _, r := range records {
		if _, err := r.WriteTo(buffer); err != nil {
			return err
		}
	}
	return buffer.Flush()
}

func (a *app) runCensus(ctx context.Context, entries []batch.Entry, options batch.Options) error {
	first := map[batch.Status]batch.Record{}
	options.Emit = func(r batch.Record) error {
		if _, ok := first[r.Status]; !ok {
			first[r.Status] = r
		}
		if options.Path != "" {
			return nil
		}
		_, err := r.WriteTo(a.stdout)
		return err
	}
	summary, err := batch.Run(ctx, entries, options)
	if err != nil {
		return err
	}
	if len(summary[batch.OutOfReach]) > 0 && options.Estimate == nil {
		a.note("--estimate adds Monte Carlo for the convergent graphs that are out of reach")
	}
	verdict := censusVerdict(summary, first)
	// Under --json an error is the one object on standard output.
	onStdout := options.Path != "" && (!a.json || exitCode(verdict) <= exitNegative)
	return cmp.Or(a.printTable(newCensusObject(summary), summary.String(), onStdout), verdict)
}
