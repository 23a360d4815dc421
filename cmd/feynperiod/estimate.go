package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/tropical"
)

type estimateCommand struct {
	*app
	graphFlags
	sampling crosscheck.MonteCarlo
}

func newEstimateCommand(a *app) *cobra.Command {
	e := &estimateCommand{app: a}
	cmd := &cobra.Command{
		Use:   "estimate GRAPH",
		Short: "Estimate a period or a two-point function by Monte Carlo",
		Long: fmt.Sprintf(`Estimate a convergent scalar period or two-point function with positive powers,
constructible or not, by tropical Monte Carlo on up to %d edges. A period with
fermions has a method of its own. A seed gives the same result on any number of
threads.

%s`, tropical.MaxEdges, graphHelp),
		Example: `  feynperiod estimate zigzag:7
  feynperiod estimate HCpvbqk --samples 1e7 --seed 2 --json`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return e.run(cmd.Context(), args[0]) },
	}
	e.add(cmd)
	addSamplingFlags(cmd, &e.sampling)
	return cmd
}

func (e *estimateCommand) run(ctx context.Context, argument string) error {
	source, err := e.loadGraph(argument, e.graphFlags)
	if err != nil {
		return err
	}
	if e.order != 0 || len(e.at) > 0 {
		return graph.Inputf("estimate takes neither --order nor --at: it gives a constant at ε = 0")
	}
	// In four dimensions the factor of the G scheme is 1 at ε = 0.
	dim := source.Graph.Dimension(nil)
	if e.scheme != "" && dim.Value().Limit().RatString() != "4" {
		return graph.Inputf("--scheme G needs D = 4 − 2ε, not D = %s", dim)
	}
	method := "Tropical Monte Carlo"
	if source.Graph.HasFermions() {
		method = "Monte Carlo"
	}
	result, err := tropical.Estimate(ctx, source.Graph, tropical.Options{
		Momentum: source.Momentum, Samples: e.sampling.Samples, Seed: e.sampling.Seed, Threads: e.threads, Progress: e.progress,
	})
	if err != nil {
		return err
	}
	object := newEstimateObject(method, result, e.sampling.Seed, dim)
	return e.print(object, object.String())
}

type estimateObject struct {
	Status  crosscheck.Status `json:"status"`
	Terms   [1]estimateTerm   `json:"terms"`
	Method  string            `json:"method"`
	Samples int64             `json:"samples"`
	Seed    uint64            `json:"seed"`
	Notes   []string          `json:"notes,omitempty"`
}

type estimateTerm struct {
	Order     int    `json:"order"`
	Structure string `json:"structure"`
	Value     string `json:"value"`
	Error     string `json:"error"`
}

func newEstimateObject(method string, result tropical.Result, seed uint64, dim graph.Dimension) estimateObject {
	object := estimateObject{Status: crosscheck.Computed, Method: method, Samples: result.Samples, Seed: seed}
	object.Terms[0].Value, object.Terms[0].Error = result.Decimals()
	if dim.Regulated() {
		object.Notes = append(object.Notes, "This is the value at ε = 0.")
	}
	if !result.Settled() {
		object.Notes = append(object.Notes, "A few rare samples carry this integral, so the value and its error "+
			"may both be too low. Take more --samples.")
	}
	return object
}

func (o estimateObject) String() string {
	lines := []string{
		o.Terms[0].Value + " ± " + o.Terms[0].Error,
		fmt.Sprintf("%s with %d samples and the seed %d; the error is one standard deviation.", o.Method, o.Samples, o.Seed),
	}
	return strings.Join(append(lines, o.Notes...), "\n") + "\n"
}
