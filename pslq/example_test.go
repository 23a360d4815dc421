package pslq_test

import (
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq"
)

func ExampleFind() {
	prec := ball.Bits(40)
	root, _ := ball.FromInt64(5).Sqrt(prec)
	golden := root.Add(ball.FromInt64(1), prec).Scale(-1)
	result, _ := pslq.Find(context.Background(), []ball.Real{golden.PowUint(2, prec), golden, ball.FromInt64(1)}, pslq.Options{})
	fmt.Println(result.Outcome, result.Relation)
	// Output: found [1 -1 -1]
}
