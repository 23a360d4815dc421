package motivic

import (
	"context"
	"sync"
)

// Solving the weights is most of the work for a period of nine loops or more, and
// every job starts from the same primes. So the rings of one process share their
// solutions, which take 7 MB for a prime at most and are never changed.
var solutions sync.Map // from a solutionKey to the values of [Ring.solve]

type solutionKey struct {
	prime  uint64
	weight int
}

// solution is [Ring.solve], unless another ring has done that already.
func (r *Ring) solution(ctx context.Context, weight int) ([][]uint64, error) {
	key := solutionKey{r.field.P, weight}
	if values, known := solutions.Load(key); known {
		return values.([][]uint64), nil
	}
	values, err := r.solve(ctx, weight)
	if err == nil {
		solutions.Store(key, values)
	}
	return values, err
}
