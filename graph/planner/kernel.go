package planner

import (
	"fmt"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
)

// A KernelError says that a graph is not constructible. It is a [graph.ErrOutOfReach].
type KernelError struct {
	// Kernel is the smallest graphical function at which the reduction stops. With
	// fermions it is a completed graph.
	Kernel *graph.Graph
}

// Error shows the kernel as a graph file.
func (e *KernelError) Error() string {
	internal := len(e.Kernel.Vertices) - len(e.Kernel.External)
	count := fmt.Sprint(internal, " internal vertices")
	if internal == 1 {
		count = "1 internal vertex"
	}
	return fmt.Sprintf("the graph is not constructible; its smallest kernel has %s:\n  %s",
		count, strings.Join(graphtext.Lines(e.Kernel), "\n  "))
}

// Unwrap returns [graph.ErrOutOfReach].
func (e *KernelError) Unwrap() error { return graph.ErrOutOfReach }
