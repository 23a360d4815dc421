package ball_test

import (
	"errors"
	"fmt"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

func Example() {
	prec := ball.Bits(25)
	root, _ := ball.Pi(prec).Sqrt(prec)
	fmt.Println(root.Text(20))
	_, err := root.Text(40)
	fmt.Println(errors.Is(err, ball.ErrTooWide))
	// Output:
	// 1.7724538509055160273 <nil>
	// true
}
