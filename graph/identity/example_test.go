package identity_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/identity"
	"github.com/feynperiod/feynperiod/graph/planner"
)

func ExampleBuild() {
	g, _ := format.Parse("HCZbmqw")
	c, err := identity.Build(context.Background(), g, planner.Options{}, 0)
	if err != nil {
		fmt.Println(err)
		return
	}
	move, _, _ := strings.Cut(c.Notes[1], ":")
	fmt.Println(move)
	// Output: 1. twist of {4, 7, 8} by (0 1)(2 3)
}
