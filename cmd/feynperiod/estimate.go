package main

import (
	"context"
	"fmt"
	"slices"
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
		Short: "Estimate a convergent integral by Monte Carlo",
		Long: fmt.Sprintf(`Estimate a convergent period, two-point function or graphical function,
constructible or not, by tropical Monte Carlo on up to %d edges. Powers may be
negative, and indices must be contracted. --order gives a series in ε. A period
with fermions has a method of its own. A seed gives the same result on any
number of threads.

%s`, tropical.MaxEdges, graphHelp),
		Example: `  feynperiod estimate zigzag:7
  feynperiod estimate HCpvbqk --samples 1e7 --seed 2 --json
  feynperiod estimate "external 0 1 z; x 0; x 1; x z" --at 1/3+2/5i --dim 4-eps --order 2`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return e.run(cmd.Context(), args[0]) },
	}
	e.add(cmd)
	e.addLimit(cmd)
	addSamplingFlags(cmd, &e.sampling)
	return cmd
}

func (e *estimateCommand) run(ctx context.Context, argument string) error {
	options, err := e.withCommonOptions(crosscheck.Options{MonteCarlo: &e.sampling})
	if err != nil {
		return err
	}
	source, err := e.loadGraph(argument, e.graphFlags)
	if err != nil {
		return err
	}
	options.Integral = e.integral(source)
	dim := source.Graph.Dimension(nil)
	series := dim.Regulated() || e.scheme != "" && source.Graph.Dim == nil
	if e.order != 0 && !series {
		return graph.Inputf("--order needs a dimension with eps, as in --dim %v-eps", dim)
	}
	estimates, err := crosscheck.Estimates(ctx, source.Graph, options)
	if err != nil {
		return err
	}
	object := estimateObject{
		Status: crosscheck.Computed, Terms: estimateTerms(estimates),
		Method: "Tropical Monte Carlo", Samples: estimates[0].Samples, Seed: e.sampling.Seed,
	}
	if e.json { // A script does not see standard error.
		object.Notes = source.Notes
	}
	if source.Graph.HasFermions() {
		object.Method = "Monte Carlo"
	}
	if source.Graph.IsYukawaVertex(dim) {
		object.Notes = append(object.Notes, "This is the trace of the open fermion line, which is minus the period of the completed graph.")
	}
	if series {
		object.Notes = append(object.Notes, e.seriesNote(dim))
	}
	if slices.ContainsFunc(estimates, func(e crosscheck.Estimate) bool { return !e.Settled() }) {
		object.Notes = append(object.Notes, "A few rare samples carry this integral, so the value and its error "+
			"may both be too low. Take more --samples.")
	}
	return e.print(object, object.String())
}

func (e *estimateCommand) seriesNote(dim graph.Dimension) string {
	const correlated = " The errors of its terms are correlated."
	switch {
	case e.order == 0:
		return "This is the value at ε = 0."
	case e.scheme != "":
		return "The expansion is in the " + e.scheme + " scheme." + correlated
	}
	return fmt.Sprintf("The expansion has the factor Gamma(%v)/Gamma(%v) for each integration, which removes Euler's constant.%s",
		dim.Lambda(), dim.Lambda().Limit().RatString(), correlated)
}

type estimateObject struct {
	Status  crosscheck.Status `json:"status"`
	Terms   []estimateTerm    `json:"terms"`
	Method  string            `json:"method"`
	Samples int64             `json:"samples"`
	Seed    uint64            `json:"seed"`
	Notes   []string          `json:"notes,omitempty"`
}

// An estimateTerm is laid out as a [crosscheck.Term] is: it has its value at the
// first point, and all points if there are several.
type estimateTerm struct {
	Order     int    `json:"order"`
	Structure string `json:"structure"`
	estimateValue
	Points []estimateValue `json:"points,omitempty"`
}

type estimateValue struct {
	At    string `json:"at,omitempty"`
	Value string `json:"value"`
	Error string `json:"error"`
}

func estimateTerms(estimates []crosscheck.Estimate) (terms []estimateTerm) {
	for _, e := range estimates {
		value := estimateValue{e.At, e.Value, e.Error}
		if e.Order == len(terms) {
			terms = append(terms, estimateTerm{Order: e.Order, estimateValue: value})
			continue
		}
		term := &terms[e.Order]
		if term.Points == nil {
			term.Points = []estimateValue{term.estimateValue}
		}
		term.Points = append(term.Points, value)
	}
	return terms
}

// String lays several values out as a report does, and a lone one bare.
func (o estimateObject) String() string {
	first := o.Terms[0]
	lines := []string{first.Value + " ± " + first.Error}
	method := fmt.Sprintf("%s with %d samples and the seed %d", o.Method, o.Samples, o.Seed)
	if len(o.Terms) > 1 || first.Points != nil {
		lines = o.termLines()
	} else if first.At != "" {
		method += ", at z = " + first.At
	}
	lines = append(lines, method+"; the error is one standard deviation.")
	return strings.Join(append(lines, o.Notes...), "\n") + "\n"
}

func (o estimateObject) termLines() (lines []string) {
	for _, term := range o.Terms {
		if len(o.Terms) > 1 {
			lines = append(lines, fmt.Sprint("coefficient of eps^", term.Order))
		}
		values := term.Points
		if values == nil {
			values = []estimateValue{term.estimateValue}
		}
		for _, v := range values {
			if v.At != "" {
				lines = append(lines, "  at z =   "+v.At)
			}
			lines = append(lines, "  value    "+v.Value+" ± "+v.Error)
		}
		lines = append(lines, "")
	}
	return lines
}
