package main

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/tropical"
)

func init() { register(newEstimateCommand) }

type estimateCommand struct {
	*app
	graphFlags
	samples sampleCount
	seed    uint64
}

func newEstimateCommand(a *app) *cobra.Command {
	e := &estimateCommand{app: a, samples: tropical.DefaultSamples}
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
	cmd.Flags().Var(&e.samples, "samples", "draw `N` samples, as in 1e7")
	cmd.Flags().Uint64Var(&e.seed, "seed", 0, "start the random numbers from the seed `S`")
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
		Momentum: source.Momentum, Samples: int64(e.samples), Seed: e.seed, Threads: e.threads, Progress: e.progress,
	})
	if err != nil {
		return err
	}
	object := newEstimateObject(method, result, e.seed, dim)
	return e.print(object, object.String())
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

type estimateObject struct {
	Status  string          `json:"status"`
	Terms   [1]estimateTerm `json:"terms"`
	Method  string          `json:"method"`
	Samples int64           `json:"samples"`
	Seed    uint64          `json:"seed"`
	Notes   []string        `json:"notes,omitempty"`
}

type estimateTerm struct {
	Order     int    `json:"order"`
	Structure string `json:"structure"`
	Value     string `json:"value"`
	Error     string `json:"error"`
}

func newEstimateObject(method string, result tropical.Result, seed uint64, dim graph.Dimension) estimateObject {
	object := estimateObject{Status: "computed", Method: method, Samples: result.Samples, Seed: seed}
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
