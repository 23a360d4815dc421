package fermion

// For the tests that need the whole planner, which imports this package.

var (
	ExactPeriod = exactPeriod
	ProblemOf   = problemOf
)

func (p *problem) ByTraces(spin SpinPlanner) (Result, error) { return p.byTraces(spin) }
