package reduce_test

import (
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/symbolic/mzv"
	"github.com/feynperiod/feynperiod/symbolic/mzv/reduce"
)

func ExampleReducer() {
	var r reduce.Reducer
	x, _ := r.Zeta(context.Background(), mzv.Composition{6, 2})
	words, _ := r.FAlphabet(context.Background(), x)
	fmt.Println(x)
	fmt.Println(words)
	// Output:
	// 2*zeta(3)*zeta(5) - 2/5*zeta(5,3) - 7/27000*pi^8
	// 2*f[3,5] + 4*f[5,3] - 7/27000*pi^8
}
