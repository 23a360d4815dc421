package mzv_test

import (
	"fmt"

	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

func ExampleBasis() {
	fmt.Println(mzv.Basis(8))
	// Output: [zeta(3)*zeta(5) zeta(5,3) pi^2*zeta(3)^2 pi^8]
}

func ExampleNumber() {
	x, _ := mzv.Parse("6*zeta(3) - pi^2/2")
	fmt.Println(x.Mul(x))
	// Output: pi^4/4 - 6*pi^2*zeta(3) + 36*zeta(3)^2
}
