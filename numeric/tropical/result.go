package tropical

import (
	"fmt"
	"math"
	"strconv"

	"github.com/feynperiod/feynperiod/graph"
)

// relativeRounding bounds the systematic error from floating point, the Γ
// functions and [maxLogGap].
const relativeRounding = 1e-9

// maxErrorOfError is where seeded runs on known values start to come out low. A run
// that has missed the rare samples also underestimates the error of its error.
const maxErrorOfError = 0.03

// A Result is an estimate with its uncertainty.
type Result struct {
	Value float64
	// Error is the standard error of Value.
	Error float64
	// ErrorOfError is the standard error of Error, relative to it.
	ErrorOfError float64
	Samples      int64
}

// Settled reports whether there were enough samples to trust the error. If not,
// a few rare samples carry the integral, and both value and error tend to be low.
func (r Result) Settled() bool { return r.ErrorOfError < maxErrorOfError }

// Decimals writes the error to two digits, and the value to the same place.
func (r Result) Decimals() (value, standardError string) {
	if r.Error == 0 {
		return strconv.FormatFloat(r.Value, 'g', -1, 64), "0"
	}
	leading := func(x float64) int { return int(math.Floor(math.Log10(max(math.Abs(x), r.Error)))) }
	if places := 1 - leading(r.Error); 0 <= places && places <= 12 {
		return fmt.Sprintf("%.*f", places, r.Value), fmt.Sprintf("%.*f", places, r.Error)
	}
	return fmt.Sprintf("%.*e", 1+leading(r.Value)-leading(r.Error), r.Value), fmt.Sprintf("%.1e", r.Error)
}

// scaled multiplies the coefficients of a series by e^logFactor, and adds the
// rounding to their errors. That of a coefficient that vanishes is set by the lower ones.
func scaled(results []Result, logFactor float64) ([]Result, error) {
	factor, size := math.Exp(logFactor), 0.0
	for k := range results {
		r := &results[k]
		size = max(size, math.Abs(r.Value))
		r.Value, r.Error = factor*r.Value, factor*math.Hypot(r.Error, relativeRounding*size)
		if inRange := r.Error > 1e-300 && r.Error < 1e300; !inRange && (size != 0 || r.Error != 0) {
			return nil, graph.OutOfReachf("the Monte Carlo weights or their sum leave the range of floating point")
		}
	}
	return results, nil
}
