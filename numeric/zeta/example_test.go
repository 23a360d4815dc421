package zeta_test

import (
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/zeta"
)

func ExampleValue() {
	x, _ := zeta.Value(context.Background(), zeta.Indices{5, 3, 3}, ball.Bits(30))
	fmt.Println(x.Text(24))
	// Output: 0.000789209801713195428760565 <nil>
}
