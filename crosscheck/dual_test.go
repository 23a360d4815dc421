package crosscheck_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/plan"
)

// No external vertex of these has a single edge, so only their scalar graphs, which
// can be completed, are constructible.
func TestKernelsWithFreeIndicesAreDualized(t *testing.T) {
	for _, text := range []string{
		"external 0 1 z\n0 x\n1 x\nx z\nx y\n0 y\n1 y\ny z power=1/2 index=a\n",
		"dim 6\nexternal 0 1 z\n0 x\n1 x\nx z\nx y power=-1/2 index=a\n0 y\n1 y\ny z power=1\n",
	} {
		points := []crosscheck.Point{{Re: big.NewRat(1, 2), Im: big.NewRat(6, 7)}, {Re: big.NewRat(3, 10)}, {Re: big.NewRat(-5, 1)}}
		report := expectVerified(t, must(format.Parse(text)), crosscheck.Options{Digits: 25, Points: points})
		if !slices.ContainsFunc(report.Construction.Plan.Steps, func(s plan.Step) bool { _, ok := s.(plan.OverGram); return ok }) {
			t.Errorf("%q was built without duals", text)
		}
	}
}
