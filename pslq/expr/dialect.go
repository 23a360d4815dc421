package expr

import (
	"strings"

	"github.com/feynperiod/feynperiod/pslq/internal/refusal"
)

// A Dialect is the notation of a program. Reading accepts all notations at once,
// and needs the dialect only where they contradict each other.
type Dialect int

// The dialects.
const (
	Plain Dialect = iota
	PARI
	Mathematica
	Maple
	FORM
	GiNaC
	LaTeX
	HyperInt
	SubTropica
	HyperlogProcedures
)

var dialectNames = []string{"plain", "pari", "mathematica", "maple", "form", "ginac", "latex", "hyperint", "subtropica", "hyperlogprocedures"}

var dialectAliases = map[string]Dialect{
	"": Plain, "text": Plain, "gp": PARI, "wolfram": Mathematica, "ginsh": GiNaC, "tex": LaTeX, "hyperform": FORM,
}

// ParseDialect returns the dialect of a name in any case. No name means [Plain].
func ParseDialect(name string) (Dialect, error) {
	lower := strings.ToLower(name)
	for d, own := range dialectNames {
		if own == lower {
			return Dialect(d), nil
		}
	}
	if d, ok := dialectAliases[lower]; ok {
		return d, nil
	}
	return Plain, refusal.Inputf("unknown notation %q; choose from %s", name, strings.Join(dialectNames, ", "))
}

// String is the name that [ParseDialect] reads.
func (d Dialect) String() string {
	if d < 0 || int(d) >= len(dialectNames) {
		return "unknown"
	}
	return dialectNames[d]
}

// innermostFirst reports whether the dialect lists indices against our order.
func (d Dialect) innermostFirst() bool {
	return d == HyperInt || d == SubTropica || d == HyperlogProcedures
}

// runsInMaple reports whether the functions of Maple have their meaning in the dialect.
func (d Dialect) runsInMaple() bool { return d == Maple || d == HyperInt || d == HyperlogProcedures }
