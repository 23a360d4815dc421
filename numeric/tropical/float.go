package tropical

import "math"

// expSteps is the number of tabulated values in an octave.
const expSteps = 256

var expTable = func() (table [expSteps]float64) {
	for k := range table {
		table[k] = math.Exp2(float64(k) / expSteps)
	}
	return table
}()

// exp returns e^x for 0 ≤ x ≤ 700, to a relative 10⁻¹³, and else NaN. Each edge of
// each sample needs one, and math.Exp would take half of the time.
func exp(x float64) float64 {
	if x > 700 {
		return math.NaN()
	}
	const step = math.Ln2 / expSteps
	k := int64(x * (1 / step))
	r := x - float64(k)*step
	taylor := 1 + r + r*r*(1.0/2+r*(1.0/6+r*(1.0/24)))
	octaves := math.Float64frombits(uint64(k/expSteps+bias) << fractionBits)
	return octaves * expTable[uint64(k)%expSteps] * taylor
}

// The layout of a float64.
const (
	fractionBits = 52
	bias         = 1023
)

// A wideProduct multiplies a few dozen positive normal numbers without overflow.
type wideProduct struct {
	mantissa float64
	exponent int
}

func (p *wideProduct) multiply(x float64) {
	word := math.Float64bits(x)
	p.exponent += int(word>>fractionBits) - bias
	p.mantissa *= math.Float64frombits(word&(1<<fractionBits-1) | bias<<fractionBits)
}

func (p *wideProduct) log() float64 { return math.Log(p.mantissa) + float64(p.exponent)*math.Ln2 }
