package patch

import (
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
)

const (
	// spacingBits sets the distance between the values of ε, relative to that of
	// the nearest pole. Closer ones are fewer but need more digits. At 18 bits the
	// weights of the Laplace recurrence still fit a word.
	spacingBits = 18
	// maxLaurentTerms bounds the number of orders, from the deepest pole on.
	maxLaurentTerms = 64
)

// A scheme says at which values of ε a plan is evaluated.
type scheme struct {
	poles      int // a bound on the order of the pole at 0
	terms      int // the number of Laurent coefficients wanted
	spacing    *big.Rat
	firstCount int // the values of ε that are likely to be enough
}

func newScheme(p *plan.Plan, options Options) (scheme, error) {
	s := scheme{poles: poleBound(p)}
	if options.Order >= maxLaurentTerms-s.poles {
		return s, graph.Inputf("the numerical engine expands this integral up to eps^%d at most", maxLaurentTerms-s.poles-1)
	}
	s.terms = max(0, s.poles+max(options.Order, -maxLaurentTerms)+1)
	s.spacing = new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(inverseReach(p), spacingBits))
	s.firstCount = s.terms + s.terms%2 + 2 + nodesGaining(max(wantedBits(options.Digits), leastZeroBits))
	return s, nil
}

// nodesGaining returns an even number of further nodes that shrinks the error of
// interpolation by some bits. A node gains less than spacingBits, since the nodes
// spread out and the plan scales ε by the number of its loops.
func nodesGaining(bits float64) int {
	const lostBits = 4
	return 2 * max(1, int(math.Ceil(bits/(2*(spacingBits-lostBits)))))
}

// node returns value k in the sequence h, −h, 2h, −2h, …
func (s scheme) node(k int) *big.Rat {
	return new(big.Rat).Mul(s.spacing, big.NewRat(int64(nodeMultiple(k)), 1))
}

func nodeMultiple(k int) int { return (k/2 + 1) * (1 - 2*(k%2)) }

func zero() *big.Rat { return new(big.Rat) }

// parameters returns the numbers in a plan: those that place the poles, and the
// coefficients of its sums.
func parameters(p *plan.Plan) (exponents, coefficients []eps.Rational) {
	exponents = []eps.Rational{p.Lambda}
	for _, step := range p.Steps {
		switch s := step.(type) {
		case plan.Gamma:
			for _, factor := range s.Factors {
				exponents = append(exponents, factor.Argument)
			}
		case plan.Edges:
			exponents = append(exponents, s.Power0, s.Power1)
		case plan.Permute:
			exponents = append(exponents, s.Scaling)
		case plan.Differentiate:
			exponents = append(exponents, s.Scaling)
		case plan.Sum:
			for _, term := range s.Terms {
				coefficients = append(coefficients, term.Coefficient)
			}
		}
	}
	return exponents, coefficients
}

func dependsOnEpsilon(p *plan.Plan) bool {
	exponents, coefficients := parameters(p)
	return slices.ContainsFunc(append(exponents, coefficients...), func(x eps.Rational) bool { return x.Degree() > 0 })
}

// inverseReach estimates 1/|ε| at the nearest pole other than 0. A pole needs a sum
// of exponents to reach an integer, from which it starts at least one over their
// common denominator away. Were the nodes farther out than a pole, they would
// give the expansion in the wrong annulus, with no sign of trouble.
func inverseReach(p *plan.Plan) *big.Int {
	exponents, coefficients := parameters(p)
	denominator, paceBits := big.NewInt(1), 0
	for _, x := range exponents {
		if start, finite := x.At(zero()); finite {
			common := new(big.Int).GCD(nil, nil, denominator, start.Denom())
			denominator.Mul(denominator, common.Quo(start.Denom(), common))
			paceBits = max(paceBits, growthBits(x.Sub(eps.Const(start)).Add(eps.Int(1))))
		}
	}
	// Slopes of a few units are allowed for in spacingBits.
	const usualBits = 3
	reach := denominator.Lsh(denominator, uint(max(0, paceBits-usualBits)))
	for _, x := range coefficients {
		if extra := growthBits(x) - 2*usualBits - reach.BitLen(); extra > 0 {
			reach.Lsh(reach, uint(extra))
		}
	}
	return reach
}

// growthBits estimates by how many bits the Laurent coefficients of x grow from
// one order to the next.
func growthBits(x eps.Rational) int {
	_, c := x.Laurent(x.Degree() + 1)
	bits := 0
	for k := 1; k < len(c); k++ {
		ratio := new(big.Rat).Quo(c[k], c[0])
		bits = max(bits, (ratio.Num().BitLen()-ratio.Denom().BitLen())/k)
	}
	return bits
}

// poleBound bounds the order of the pole at ε = 0. Integrating over one vertex
// raises it by at most one.
func poleBound(p *plan.Plan) int {
	poles := make([]int, len(p.Steps))
	for i, step := range p.Steps {
		switch s := step.(type) {
		case plan.Gamma:
			poles[i] = gammaPoles(s)
		case plan.Sum:
			for k, term := range s.Terms {
				if lowest, _ := term.Coefficient.Laurent(0); k == 0 || poles[term.In]-lowest > poles[i] {
					poles[i] = poles[term.In] - lowest
				}
			}
		default:
			for _, input := range step.Inputs() {
				poles[i] += poles[input]
			}
			poles[i] += integrations(step)
		}
	}
	return poles[p.Result()]
}

func gammaPoles(s plan.Gamma) int {
	poles := 0
	for _, factor := range s.Factors {
		if start, finite := factor.Argument.At(zero()); finite && start.IsInt() && start.Sign() <= 0 {
			lowest, _ := factor.Argument.Sub(eps.Const(start)).Laurent(0)
			poles += factor.Exponent * lowest
		}
	}
	return poles
}
