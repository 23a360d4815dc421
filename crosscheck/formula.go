package crosscheck

import (
	"context"
	"slices"

	"github.com/feynperiod/feynperiod/crosscheck/internal/closedform"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// A formula is the exact value of a term. The zero value is 0.
type formula struct {
	constant mzv.Number
	function *gsvh.Function // nil for a constant
}

// formulas holds the terms of an exact result that do not vanish.
type formulas map[termKey]formula

// at is the source of the values at the points, of which constants have none.
func (terms formulas) at(points []Point) source {
	return func(ctx context.Context, digits int) ([]table, error) {
		tables := make([]table, max(len(points), 1))
		for i := range tables {
			tables[i] = table{}
		}
		for key, term := range terms {
			values, err := term.at(ctx, points, digits)
			if err != nil {
				return nil, err
			}
			for i, value := range values {
				tables[i][key] = value
			}
		}
		return tables, nil
	}
}

// at returns a value for each point, or a single one if there are no points.
func (f formula) at(ctx context.Context, points []Point, digits int) (values []ball.Real, err error) {
	if f.function == nil {
		value, err := expr.FromNumber(f.constant).Evaluate(ctx, digits)
		return slices.Repeat([]ball.Real{value}, max(len(points), 1)), classify(err)
	}
	evaluator := closedform.NewEvaluator(f.function)
	values = make([]ball.Real, len(points))
	for i, z := range points {
		if values[i], err = evaluator.At(ctx, z.Re, z.Im, digits); err != nil {
			return nil, err
		}
	}
	return values, nil
}
