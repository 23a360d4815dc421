// Package sampling runs a Monte Carlo sum on several threads.
//
// Samples are drawn in blocks, each from its own random stream, and the blocks
// are added up in their order. The result thus does not depend on which thread
// drew which block.
package sampling

import (
	"context"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
)

// BlockSize is the number of samples in a full block.
const BlockSize = 1 << 12

// blocksPerRound bounds the memory that keeping the blocks in order takes.
const blocksPerRound = 1 << 7

// padding keeps the sums of two threads out of one cache line.
const padding = 2

// Moments holds the sums of the powers 0 to 4 of some numbers.
type Moments [5]float64

// Add counts one more number.
func (m *Moments) Add(x float64) {
	square := x * x
	m[0]++
	m[1] += x
	m[2] += square
	m[3] += square * x
	m[4] += square * square
}

// Summary returns the mean, its standard error, and the relative standard error of that.
func (m *Moments) Summary() (mean, standardError, errorOfError float64) {
	n := m[0]
	mean = m[1] / n
	variance := m[2]/n - mean*mean
	if variance <= 0 {
		return mean, 0, 0
	}
	fourth := m[4]/n - mean*(4*m[3]/n-mean*(6*m[2]/n-3*mean*mean))
	kurtosis := fourth / (variance * variance)
	return mean, math.Sqrt(variance / (n - 1)), math.Sqrt(max(kurtosis-1, 0)/n) / 2
}

// Stream returns the random numbers of one block.
func Stream(seed uint64, block int64) *rand.Rand {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(block))
	scrambler := rand.NewChaCha8(key) // PCG is faster, but its streams for close seeds are related.
	return rand.New(rand.NewPCG(scrambler.Uint64(), scrambler.Uint64()))
}

// A Sampler draws the first count samples of a block. A sample has a number for each
// of the sums.
type Sampler func(block int64, count int, sums []Moments)

// Run draws the given number of samples, of width numbers each. Each thread gets a
// sampler of its own, and 0 threads stands for all cores. Progress may be nil.
func Run(ctx context.Context, samples int64, width, threads int, progress func(task string, fraction float64),
	newSampler func() Sampler,
) ([]Moments, error) {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	total := make([]Moments, width)
	blocks := (samples + BlockSize - 1) / BlockSize
	for first := int64(0); first < blocks; first += blocksPerRound {
		round := make([][]Moments, min(blocksPerRound, blocks-first))
		var taken atomic.Int64
		var workers sync.WaitGroup
		for range min(threads, len(round)) {
			workers.Go(func() {
				draw := newSampler()
				for i := taken.Add(1) - 1; i < int64(len(round)) && ctx.Err() == nil; i = taken.Add(1) - 1 {
					round[i] = make([]Moments, width, width+padding)
					draw(first+i, int(min(BlockSize, samples-(first+i)*BlockSize)), round[i])
				}
			})
		}
		workers.Wait()
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, sums := range round {
			for i, moments := range sums {
				for k, m := range moments {
					total[i][k] += m
				}
			}
		}
		if progress != nil {
			progress("sampling", total[0][0]/float64(samples))
		}
	}
	return total, nil
}
