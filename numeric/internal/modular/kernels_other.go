//go:build !amd64 || purego

package modular

// Without assembly the functions below are never called.
var accelerated = false

const noAssembly = "modular: no AVX2 kernels"

func combineAVX2(_ *Field, _, _, _, _ *Quad, _, _ int, _ float64) { panic(noAssembly) }

func splitAVX2(_ *Field, _, _ *Quad, _, _ int) { panic(noAssembly) }

func joinAVX2(_ *Field, _, _ *Quad, _, _, _ int) { panic(noAssembly) }

func addIntegersAVX2(_ *Field, _ *Quad, _ *int64, _ *Quad, _ int) { panic(noAssembly) }

func addFractionsAVX2(_ *int64, _, _ *Quad, _, _, _ int) { panic(noAssembly) }
