package hyperlog_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/hyperlog"
)

// G(0, 1; 1/2) is −Li₂(1/2).
func ExampleG() {
	letters := []hyperlog.Point{{}, {Re: big.NewRat(1, 1)}}
	value, _ := hyperlog.G(context.Background(), letters, hyperlog.Point{Re: big.NewRat(1, 2)}, ball.Bits(25))
	fmt.Println(value.Re.Text(20))
	// Output: -0.58224052646501250590 <nil>
}
