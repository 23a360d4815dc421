package series

import (
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
)

// A Term is Scale·t^Shift·Series, with Shift ≥ 0.
type Term struct {
	Scale  *big.Float
	Shift  int
	Series *Series
}

// exponent is that of a series which holds a nonzero term with a factor below 2.
func (t Term) exponent() int { return t.Scale.MantExp(nil) - 1 + t.Series.exponent }

// Combine returns the sum of one or more terms, in storage of its own.
func (sp Space) Combine(terms ...Term) *Series {
	logs, exponent := 0, vanishing
	for _, term := range terms {
		logs = max(logs, term.Series.Logs())
		if term.Scale.Sign() != 0 {
			exponent = max(exponent, term.exponent())
		}
	}
	factors := make([]factor, len(terms))
	for k, term := range terms {
		factors[k] = sp.newFactor(term, exponent)
	}
	sum := sp.newSeries(logs, exponent)
	sp.eachRow(sum, func(l, d int) {
		for k, term := range terms {
			if from := d - 2*term.Shift; from >= 0 && l < term.Series.Logs() {
				factors[k].addTo(sum.logs[l][d], term.Series.logs[l][from])
			}
		}
		sum.logs[l][d].Carry()
	})
	return sp.normalize(sum)
}

// Absorb takes over s and returns t^shift·s plus a term that has no logarithm. Unlike
// [Space.Combine], it needs no new memory.
func (sp Space) Absorb(s *Series, shift int, term Term) *Series {
	if excess := term.exponent() - s.exponent; excess > 0 {
		sp.rescale(s, excess)
	}
	factor := sp.newFactor(term, s.exponent)
	sp.Pool.For(2*s.Logs(), func(task int) {
		g := s.logs[task/2]
		for d := sp.Order - task%2; d >= 0 && !sp.Pool.Stopped(); d -= 2 {
			if from := d - 2*shift; from < 0 {
				g[d].Clear()
			} else if from < d {
				g[d].Set(g[from])
				g[d].Slice(width(from), width(d)).Clear()
			}
			if from := d - 2*term.Shift; from >= 0 && task < 2 {
				factor.addTo(g[d], term.Series.logs[0][from])
				g[d].Carry()
			}
		}
	})
	return sp.normalize(s)
}

// A factor multiplies rows, without a multiplication if it is ±1.
type factor struct {
	sign  int // 0 unless the factor is ±1
	value lanes.Vec
}

// newFactor returns what takes the rows of a term into a series of the given exponent.
func (sp Space) newFactor(term Term, exponent int) factor {
	x := new(big.Float).SetMantExp(term.Scale, term.Series.exponent-exponent)
	if n, accuracy := x.Int64(); accuracy == big.Exact && n*n == 1 {
		return factor{sign: int(n)}
	}
	f := factor{value: lanes.New(1, sp.limbs(0))}
	f.value.SetFloat(0, x, 0)
	return f
}

func (f factor) addTo(sum, row lanes.Vec) {
	if f.sign != 0 {
		sum.AddSigned(f.sign, row)
	} else {
		sum.Slice(0, row.Len()).AddScaled(f.value, row)
	}
}
