package crosscheck

import (
	"cmp"
	"runtime"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner"
)

const (
	// DefaultDigits is the number of digits if [Options] give none.
	DefaultDigits = 100
	// MaxDigits is the most digits that may be asked for.
	MaxDigits = 2000

	maxOrder  = 30
	maxPoints = 10000
)

// Options say what to compute. The zero value asks for 100 digits in position
// space, in the dimension of the graph, on all cores.
type Options struct {
	// Digits is the number of significant digits.
	Digits int
	// Order is the last power of ε, if the dimension has one.
	Order int
	// Points are where a graphical function is evaluated. Without any, [Verify]
	// and [Numeric] take three, one in each patch of the numerical engine.
	Points []Point
	// Integral chooses the dimension, the space and the scheme.
	Integral planner.Options
	// Search is the number of graphs with the same period that are tried if the
	// given one is not constructible. 0 is a default, and less than 0 is none.
	Search int
	// Memory, if not nil, lets several jobs share their search for linear relations.
	Memory *planner.Memory

	// Claim, if not empty, makes [Verify] check this formula in place of the exact
	// engine's. It is a sum like that of [Report.Expression], such as
	// "1/eps + 6*zeta(3)"; a term that it leaves out is claimed to vanish.
	Claim string
	// Dialect names the program whose notation the claim is in, if that matters.
	Dialect string
	// MonteCarlo, if not nil, makes [Verify] check the plan itself against an
	// estimate of the integral.
	MonteCarlo *MonteCarlo

	// Format names the program in whose notation the report has exact results and
	// fits, such as "pari" or "mathematica".
	Format string
	// Threads is the number of threads of each engine; 0 is one for each core.
	Threads int
	// Progress may be nil.
	Progress plan.Progress
}

// request completes a request to the planner.
func (o Options) request(r planner.Request) planner.Request {
	r.Options, r.Search, r.LastOrder, r.Memory, r.Progress = o.Integral, o.Search, &o.Order, o.Memory, o.Progress
	return r
}

// withDefaults fills in what is unset, and refuses what is past a limit.
func (o Options) withDefaults() (Options, error) {
	o.Digits = cmp.Or(o.Digits, DefaultDigits)
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	if o.Memory == nil {
		o.Memory = new(planner.Memory)
	}
	if o.Progress == nil {
		o.Progress = func(string, float64) {}
	}
	switch {
	case o.Digits < 1 || o.Digits > MaxDigits:
		return o, graph.Inputf("the number of digits must be from 1 to the limit of %d, not %d", MaxDigits, o.Digits)
	case o.Order < -maxOrder || o.Order > maxOrder:
		return o, graph.Inputf("the order in ε is %d; the limit is ±%d", o.Order, maxOrder)
	case len(o.Points) > maxPoints:
		return o, graph.Inputf("there are %d points; the limit is %d", len(o.Points), maxPoints)
	}
	for _, z := range o.Points {
		if err := z.check(); err != nil {
			return o, err
		}
	}
	return o, nil
}
