package crosscheck

import (
	"context"
	"errors"
	"fmt"

	"github.com/feynperiod/feynperiod/crosscheck/internal/closedform"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
)

// maxDegree bounds [Near.Degree].
const maxDegree = 30

// Near says where and how far [Expand] expands.
type Near struct {
	// Chart chooses the variable y: z, 1−z or 1/z.
	Chart gsvh.Chart
	// Degree is the last total power of y and its conjugate.
	Degree int
	// Leading raises the degree until there is a term.
	Leading bool
}

// Expand is [Exact] for a graphical function, with each term replaced by the start of
// its series in y, yb and log(y·yb) around 0, 1 or ∞. Values are those of that start.
func Expand(ctx context.Context, g *graph.Graph, near Near, options Options) (*Report, error) {
	switch {
	case len(g.External) != 3:
		return nil, graph.Inputf("only a graphical function, with three external vertices, has an expansion in z")
	case near.Degree < -maxDegree || near.Degree > maxDegree:
		return nil, graph.Inputf("the degree of the expansion is %d; the limit is ±%d", near.Degree, maxDegree)
	case near.Chart > gsvh.AtInfinity:
		return nil, graph.Inputf("there is no chart %d", near.Chart)
	}
	return run(ctx, g, options, func(j *job, ctx context.Context) (*Report, error) {
		wanted := j.notation
		j.notation = notation{} // Not every notation has words, but all have powers and logarithms.
		own, err := j.forExactEngine(ctx)
		if errors.Is(err, graph.ErrOutOfReach) {
			err = fmt.Errorf("there is no exact function to expand: %w; `numeric --limit` gives the leading term", err)
		}
		if err != nil {
			return nil, err
		}
		whole := own.exactEngine
		own.notation, own.exactEngine = wanted, func(ctx context.Context) (formulas, error) {
			functions, err := whole(ctx)
			if err != nil {
				return nil, err
			}
			return own.expanded(ctx, functions, near)
		}
		f, err := own.byExactEngine(ctx)
		if err != nil {
			return nil, err
		}
		return own.report(ctx, f)
	})
}

func (j *job) expanded(ctx context.Context, functions formulas, near Near) (formulas, error) {
	series := formulas{}
	for key, f := range functions {
		var err error
		if f.function == nil { // The vertex z has no edge.
			if f.function, err = gsvh.Parse(f.constant.String()); err != nil {
				return nil, err
			}
		}
		text, err := closedform.Near(ctx, f.function, near.Chart, near.Degree)
		if err != nil {
			return nil, err
		}
		if text != "" {
			parsed, err := expr.ParseSeries(ctx, text, expr.Plain, 0)
			if err != nil {
				return nil, fmt.Errorf("the expansion to the degree %d cannot be written: %w", near.Degree, classify(err))
			}
			series[key] = formula{written: parsed.Terms[0].Coefficient}
		}
	}
	if near.Leading && len(series) == 0 && len(functions) > 0 && near.Degree < maxDegree {
		near.Degree++
		return j.expanded(ctx, functions, near)
	}
	point, size := [...]string{"0", "1", "infinity"}[near.Chart], [...]string{"|z|", "|1-z|", "|1/z|"}[near.Chart]
	j.notef("This is the expansion at z = %s. What is left out is of the order %s^%d, times logarithms.", point, size, near.Degree+1)
	return series, nil
}
