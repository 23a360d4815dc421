//go:build !amd64 || purego

package series

import "github.com/feynperiod/feynperiod/numeric/internal/lanes"

// Without assembly a laneSolver is never used.
const hasLaneSolver = false

type laneSolver struct{}

func newLaneSolver(_, _ []lanes.Vec, _ int64) laneSolver { return laneSolver{} }

func (laneSolver) solve(_ int, _, _, _ int64) bool { panic("series: no assembly") }
