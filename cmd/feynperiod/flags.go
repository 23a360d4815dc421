package main

// Flags that several commands have.

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/numeric/tropical"
)

// completeWith offers the values of a flag to the shell.
func completeWith(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

func addSearchFlag(cmd *cobra.Command, budget *int) {
	cmd.Flags().IntVar(budget, "search", 0,
		"try up to `N` graphs with the same period if this one is not constructible; -1 for none")
}

func addSamplingFlags(cmd *cobra.Command, sampling *crosscheck.MonteCarlo) {
	sampling.Samples = tropical.DefaultSamples
	cmd.Flags().Var((*sampleCount)(&sampling.Samples), "samples", "estimate with `N` samples, as in 1e7")
	cmd.Flags().Uint64Var(&sampling.Seed, "seed", 0, "start the random numbers of an estimate from `SEED`")
}

// estimateFlags add Monte Carlo to a command. Any one of them asks for it.
type estimateFlags struct {
	wanted   bool
	sampling crosscheck.MonteCarlo
}

func (f *estimateFlags) add(cmd *cobra.Command, usage string) {
	cmd.Flags().BoolVar(&f.wanted, "estimate", false, usage)
	addSamplingFlags(cmd, &f.sampling)
}

// monteCarlo is nil if no estimate is asked for.
func (f *estimateFlags) monteCarlo(cmd *cobra.Command) *crosscheck.MonteCarlo {
	if f.wanted || cmd.Flags().Changed("samples") || cmd.Flags().Changed("seed") {
		return &f.sampling
	}
	return nil
}

// A sampleCount is a flag that also takes exponent notation.
type sampleCount int64

func (n *sampleCount) String() string { return strconv.FormatInt(int64(*n), 10) }
func (n *sampleCount) Type() string   { return "count" }

func (n *sampleCount) Set(text string) error {
	count, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
	if err != nil || count != math.Trunc(count) || count < tropical.MinSamples || count > tropical.MaxSamples {
		return fmt.Errorf("give a whole number from %d to the limit of %g", tropical.MinSamples, float64(tropical.MaxSamples))
	}
	*n = sampleCount(count)
	return nil
}

// A setting is one use of a flag.
type setting struct{ name, value string }

// givenFlags lists the flags of the command line, so that it can be repeated.
func givenFlags(cmd *cobra.Command, except ...string) (settings []setting) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if slices.Contains(except, flag.Name) {
			return
		}
		values := []string{flag.Value.String()}
		if repeated, ok := flag.Value.(pflag.SliceValue); ok {
			values = repeated.GetSlice()
		}
		for _, value := range values {
			settings = append(settings, setting{flag.Name, value})
		}
	})
	return settings
}
