//go:build !purego

package modular

import "golang.org/x/sys/cpu"

// accelerated is changed only by tests.
var accelerated = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func combineAVX2(f *Field, dst, z, x, y *Quad, count, step int, multiple float64)

//go:noescape
func splitAVX2(f *Field, x, twiddles *Quad, half, blocks int)

//go:noescape
func joinAVX2(f *Field, x, inverses *Quad, half, blocks, count int)

//go:noescape
func addIntegersAVX2(f *Field, dst *Quad, n *int64, c *Quad, count int)

//go:noescape
func addFractionsAVX2(words *int64, y, limbs *Quad, stride, lanes, count int)
