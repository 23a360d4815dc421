package expr_test

import (
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/pslq/expr"
)

func Example() {
	e, _ := expr.Parse("6 Zeta[3] + MZV[{5,3}]", expr.Plain)
	value, _ := e.Evaluate(context.Background(), 20)
	text, _ := value.Text(20)
	form, _ := e.Format(expr.FORM)
	fmt.Println(form, "=", text)
	// Output: 6*z3 + z5z3 = 7.2500490919424132564
}
