package gsvh_test

import (
	"fmt"

	"github.com/feynperiod/feynperiod/symbolic/gsvh"
)

func ExampleParse() {
	threeStar, _ := gsvh.Parse("I[z,1,0,0]/(z-zb) + I[z,0,1,0]/(zb-z)")
	fmt.Println(threeStar)
	// Output: (-I[z,0,1,0] + I[z,1,0,0])/(z-zb)
}
