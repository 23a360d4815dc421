package fit_test

import (
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/pslq/fit"
)

func ExampleSearch() {
	number, _ := expr.Parse("55.585253915678495829543839935470", expr.Plain)
	x, _ := number.Evaluate(context.Background(), 40)
	result, _ := fit.Search(context.Background(), x, fit.Options{})
	fmt.Println(result.Outcome, result.Fit)
	// Output: found 441/8*zeta(7)
}
