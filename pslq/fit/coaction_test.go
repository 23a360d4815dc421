package fit

import (
	"slices"
	"testing"

	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/symbolic/mzv/reduce"
)

// The periods are from the exact engine, and P7,8 from Broadhurst and Kreimer.
func TestAHundredDigitsFitPeriods(t *testing.T) {
	for _, c := range []struct {
		name   string
		loops  int
		period string
	}{
		{"P7,8", 7, `2756439/20*zeta(11) + 560*zeta(3)^2*zeta(5) + 3024/5*zeta(3)*zeta(5,3) - 9144/5*zeta(5,3,3) - 13716*pi^2*zeta(9)
			- 1524/25*pi^4*zeta(7) + 508/105*pi^6*zeta(5) - 58/375*pi^8*zeta(3)`},
		{"P8,2", 8, `94871691/22400*zeta(13) + 1305/8*zeta(3)^2*zeta(7) - 135*zeta(3)*zeta(5)^2 - 357/5*zeta(5)*zeta(5,3)
			- 16881/700*zeta(5,5,3) + 459/56*zeta(7,3,3) - 8789/32*pi^2*zeta(11) - 697/168*pi^4*zeta(9) - 17/490*pi^6*zeta(7)`},
		{"P8,5", 8, `9573*zeta(3)*zeta(9) - 15459/4*zeta(5)*zeta(7) + 3193*zeta(9,3) - 63*zeta(3)^4 + 756*zeta(6,4,1,1)
			- 1260*pi^2*zeta(3)*zeta(7) - 441*pi^2*zeta(5)^2 - 378*pi^2*zeta(7,3) + 21/5*pi^4*zeta(3)*zeta(5) - 63/5*pi^4*zeta(5,3)
			+ 9/5*pi^6*zeta(3)^2 + 113854613/10216206000*pi^12`},
		{"P8,16", 8, `3600*zeta(3)*zeta(7) - 80784/7*zeta(5)^2 - 6768/7*zeta(7,3) + 6344/72765*pi^10 - 3670083/5*zeta(11)
			- 2160*zeta(3)^2*zeta(5) - 3456*zeta(3)*zeta(5,3) + 48672/5*zeta(5,3,3) + 73008*pi^2*zeta(9) + 8112/25*pi^4*zeta(7)
			- 2704/105*pi^6*zeta(5) + 464/525*pi^8*zeta(3)`},
		{"P9,2", 9, `-479046802739/7096320*zeta(15) + 15381/88*zeta(3)^2*zeta(9) - 8055/88*zeta(3)*zeta(5)*zeta(7) - 174/11*zeta(3)*zeta(9,3)
			- 136139/336*zeta(5)^3 - 67159/924*zeta(5)*zeta(7,3) - 1607/40*zeta(7)*zeta(5,3) + 145465/3696*zeta(7,3,5)
			+ 10369/396*zeta(9,3,3) + 18/55*zeta(3)^5 - 54/11*zeta(3)*zeta(6,4,1,1) - 54/11*zeta(6,4,3,1,1)
			+ 66610829/10560*pi^2*zeta(13) + 234/11*pi^2*zeta(3)^2*zeta(7) + 72/11*pi^2*zeta(3)*zeta(5)^2
			+ 54/11*pi^2*zeta(3)*zeta(7,3) - 189/22*pi^2*zeta(5)*zeta(5,3) + 126/55*pi^2*zeta(5,5,3) - 18/11*pi^2*zeta(7,3,3)
			+ 40756963/332640*pi^4*zeta(11) + 69/220*pi^4*zeta(3)^2*zeta(5) + 12/55*pi^4*zeta(3)*zeta(5,3) - 6/11*pi^4*zeta(5,3,3)
			- 3184621/952560*pi^6*zeta(9) - 3/385*pi^6*zeta(3)^3 - 648763/12474000*pi^8*zeta(7) + 91811/11525976*pi^10*zeta(5)
			- 362993/1702701000*pi^12*zeta(3)`},
		{"P9,72", 9, `165484966/105*zeta(13) + 7224*zeta(3)^2*zeta(7) + 38124/7*zeta(3)*zeta(5)^2 + 15228/7*zeta(3)*zeta(7,3)
			- 5184*zeta(5)*zeta(5,3) + 207936/35*zeta(5,5,3) - 58848/7*zeta(7,3,3) - 148984*pi^2*zeta(11) - 101344/105*pi^4*zeta(9)
			+ 78464/2205*pi^6*zeta(7) - 696/175*pi^8*zeta(5) - 1586/8085*pi^10*zeta(3)`},
	} {
		t.Run(c.name, func(t *testing.T) {
			expectNumber(t, search(t, digitsOf(t, c.period, 100), Options{MaxWeight: 2*c.loops - 3}), c.period)
		})
	}
}

func TestPhi4BasesHaveNoSmallPowerOfPi(t *testing.T) {
	var l library
	for weight, size := range []int{1, 0, 0, 1, 0, 1, 1, 1, 3, 2, 4, 5, 6, 9, 11, 15} {
		basis, err := l.basis(t.Context(), pure(Phi4, weight))
		if check(t, err); len(basis) != size || Phi4.dimension(weight) != size {
			t.Errorf("weight %d has %d elements, want %d", weight, len(basis), size)
		}
		for _, e := range basis {
			words, err := l.reducer.FAlphabet(t.Context(), *e.number)
			if check(t, err); slices.ContainsFunc(words, func(w reduce.FTerm) bool { return w.PiPower > 0 && w.PiPower < leastPiPower }) {
				t.Errorf("weight %d has the element %v", weight, words)
			}
		}
	}
}

// Taking out multiples of the anchor uses digits, which must not count as spare.
func TestTheAnchorLendsNoEvidence(t *testing.T) {
	const part = "zeta(13)/6227020800"
	for _, formula := range []string{"123456789012*" + part + " + pi/10^18", "exp(5)", "10^30*exp(1)"} {
		for _, digits := range []int{22, 30, 60} {
			if got := search(t, digitsOf(t, formula, digits), Options{Family: Phi4, Weight: 13}); got.Outcome == pslq.Found {
				t.Errorf("%d digits of %s give %v, %s", digits, formula, got.Fit, got.Note())
			}
		}
	}
}
