package bench

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A growth is the least-squares fit to the costs of one series. Cost goes like
// size^Time, or like exp(Time·size) if Exponential is set; likewise for Memory.
type growth struct {
	Series      string  `json:"series"`
	Axis        string  `json:"axis"`
	From        int     `json:"from"`
	To          int     `json:"to"`
	Exponential bool    `json:"exponential"`
	Time        float64 `json:"time"`
	Memory      float64 `json:"memory"`
	// Target bounds Time and Memory.
	Target *exponents `json:"target,omitempty"`
}

// exponents are those of a power law. A Memory of 0 is none.
type exponents struct {
	Time   float64 `json:"time"`
	Memory float64 `json:"memory,omitempty"`
}

// fittedSizes is how many of the largest sizes are fitted. The costs of smaller
// ones are mostly those of starting.
const fittedSizes = 4

// curves groups the measured rows by series and axis, leaving out lone rows.
// The rows come in the order of the suite.
func curves(rows []caseRow) [][]caseRow {
	var groups [][]caseRow
	for _, row := range rows {
		if row.Error != "" || row.Seconds <= 0 || row.Size <= 0 && !axis(row.Axis).exponential() {
			continue
		}
		last := len(groups) - 1
		if last >= 0 && groups[last][0].Series == row.Series && groups[last][0].Axis == row.Axis {
			groups[last] = append(groups[last], row)
		} else {
			groups = append(groups, []caseRow{row})
		}
	}
	return slices.DeleteFunc(groups, func(group []caseRow) bool { return len(group) < 2 })
}

func fitGrowth(rows []caseRow) []growth {
	fits := []growth{}
	for _, curve := range curves(rows) {
		curve = curve[max(len(curve)-fittedSizes, 0):]
		g := growth{
			Series: curve[0].Series, Axis: curve[0].Axis, From: curve[0].Size, To: curve[len(curve)-1].Size,
			Exponential: axis(curve[0].Axis).exponential(), Target: curve[0].growthTarget,
		}
		var sizes, times, memories []float64
		for _, row := range curve {
			size := float64(row.Size)
			if !g.Exponential {
				size = math.Log(size)
			}
			sizes = append(sizes, size)
			times = append(times, math.Log(row.Seconds))
			memories = append(memories, math.Log(float64(row.PeakBytes)))
		}
		_, g.Time = stat.LinearRegression(sizes, times, nil, false)
		_, g.Memory = stat.LinearRegression(sizes, memories, nil, false)
		fits = append(fits, g)
	}
	return fits
}
