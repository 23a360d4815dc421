package partition_test

import (
	"fmt"

	"github.com/feynperiod/feynperiod/symbolic/partition"
)

func ExampleBasis_Dual() {
	b, _ := partition.New(1, 2)
	i, _ := b.Index(partition.Partition{1, 0})
	for j := range b.Len() {
		fmt.Println(b.Dual(i, j), "*", b.At(j))
	}
	// Output:
	// -1/(D-1) * z1(1)*z1(2)
	// 1/(D-1) * g(1,2)
}
