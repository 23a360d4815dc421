package hyperlog

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/ball"
)

// maxShuffles bounds the words into which trailing zeros are expanded.
const maxShuffles = 20000

// G returns G(letters; x) with an absolute error of at most 2^−bits. The word may
// end in zeros, and letters after the first may equal x. A divergent value is
// wrong input, and so is a letter strictly between 0 and x, where the value
// depends on a side. The imaginary part is exactly 0 if the letters and x are
// real and no logarithm of a negative x occurs.
func G(ctx context.Context, letters []Point, x Point, bits uint) (Complex, error) {
	if err := checkLimits(len(letters), bits); err != nil {
		return Complex{}, err
	}
	if x.IsZero() {
		return atZero(letters)
	}
	alphabet, word := spell(letters, x)
	tolerance := new(big.Float).SetMantExp(big.NewFloat(1), -int(bits))
	for guard := 32; ; {
		value, err := withTrailingZeros(ctx, alphabet, word, x, bits+uint(guard))
		if err != nil {
			return Complex{}, err
		}
		excess := new(big.Float)
		for _, part := range []ball.Real{value.Re, value.Im} {
			if !part.IsExact() {
				excess.Add(excess, new(big.Float).Quo(part.Rad, tolerance))
			}
		}
		if excess.MantExp(nil) <= 0 {
			return value, nil
		}
		guard += excess.MantExp(nil) + 8
	}
}

func atZero(letters []Point) (Complex, error) {
	switch {
	case len(letters) == 0:
		return Complex{Re: ball.FromInt64(1)}, nil
	case slices.ContainsFunc(letters, func(p Point) bool { return !p.IsZero() }):
		return Complex{}, nil
	default:
		return Complex{}, graph.Inputf("the hyperlogarithm diverges: it is a power of log(0)")
	}
}

// spell returns the distinct letters divided by x, with 0 first, and the word in them.
func spell(letters []Point, x Point) (alphabet []Point, word []byte) {
	alphabet = []Point{{}}
	for _, letter := range letters {
		scaled := letter.Mul(x.Inv())
		if !slices.ContainsFunc(alphabet, scaled.equal) {
			alphabet = append(alphabet, scaled)
		}
		word = append(word, byte(slices.IndexFunc(alphabet, scaled.equal)))
	}
	return alphabet, word
}

// withTrailingZeros uses the shuffle product with G(0; x) = log x:
//
//	G(u a 0ᵏ; x) = Σⱼ (−1)ʲ G((u ш 0ʲ) a; x) · log(x)^(k−j)/(k−j)!.
func withTrailingZeros(ctx context.Context, alphabet []Point, word []byte, x Point, prec uint) (Complex, error) {
	stem := word
	for len(stem) > 0 && stem[len(stem)-1] == 0 {
		stem = stem[:len(stem)-1]
	}
	zeros := len(word) - len(stem)
	var logarithm, sum Complex
	if zeros > 0 {
		var err error
		if logarithm, err = principalLog(ctx, x, prec); err != nil {
			return Complex{}, err
		}
	}
	shuffles := wordSum{string(stem): big.NewRat(1, 1)}
	for j := 0; j <= zeros; j++ { // Horner's rule in the logarithm
		if j > 0 {
			sum = sum.Mul(logarithm, prec).MulReal(ball.FromRat(big.NewRat(1, int64(zeros-j+1)), prec), prec)
			if shuffles = shuffles.withZero(j); len(shuffles) > maxShuffles {
				return Complex{}, graph.OutOfReachf("the trailing zeros of the hyperlogarithm expand to over %d words", maxShuffles)
			}
		}
		if j < zeros && x.equal(integerPoint(1)) {
			continue // a term that may diverge, times a power of log 1
		}
		value, err := shuffles.value(ctx, alphabet, prec)
		if err != nil {
			return Complex{}, err
		}
		sum = sum.Add(value, prec)
	}
	return sum, nil
}

// A wordSum is a combination of words, of which none ends in the letter 0.
type wordSum map[string]*big.Rat

// withZero takes (−1)ʲ⁻¹ (u ш 0ʲ⁻¹) a to (−1)ʲ (u ш 0ʲ) a.
func (s wordSum) withZero(j int) wordSum {
	next := wordSum{}
	for word, c := range s {
		share := product(c, big.NewRat(-1, int64(j)))
		for i := range len(word) {
			longer := word[:i] + "\x00" + word[i:]
			next[longer] = new(big.Rat).Add(orZero(next[longer]), share)
		}
	}
	return next
}

// value returns the sum at the argument 1.
func (s wordSum) value(ctx context.Context, alphabet []Point, prec uint) (Complex, error) {
	words := slices.Sorted(maps.Keys(s))
	evaluate := clearOfEnd
	if slices.ContainsFunc(alphabet, integerPoint(1).equal) {
		evaluate = fromBothEnds
	}
	values, err := evaluate(ctx, alphabet, words, prec)
	var sum Complex
	for i, value := range values {
		sum = sum.Add(value.MulReal(ball.FromRat(s[words[i]], prec), prec), prec)
	}
	return sum, err
}

// clearOfEnd evaluates distinct words over an alphabet without the letter 1.
func clearOfEnd(ctx context.Context, alphabet []Point, words []string, prec uint) ([]Complex, error) {
	var set Words
	for _, word := range words {
		set.Add([]byte(word))
	}
	return set.Values(ctx, alphabet, prec)
}

// fromBothEnds allows the letter 1 by splitting the path in the middle:
//
//	G(w; 1) = Σ (−1)^|u| G(1 − reversed u; ½) G(v; ½)  over  w = uv.
func fromBothEnds(ctx context.Context, alphabet []Point, words []string, prec uint) ([]Complex, error) {
	var inner, outer Words
	splits := make([][][2]int, len(words))
	for i, word := range words {
		if word != "" && alphabet[word[0]].equal(integerPoint(1)) {
			return nil, graph.Inputf("the hyperlogarithm diverges: its first letter equals its argument")
		}
		reversed := []byte(word)
		slices.Reverse(reversed)
		for k := range len(word) + 1 {
			splits[i] = append(splits[i], [2]int{outer.Add(reversed[len(word)-k:]), inner.Add([]byte(word[k:]))})
		}
	}
	var fromZero, fromOne []Point
	for _, letter := range alphabet {
		doubled := letter.scale(big.NewRat(2, 1))
		fromZero, fromOne = append(fromZero, doubled), append(fromOne, integerPoint(2).Sub(doubled))
	}
	tails, err := inner.Values(ctx, fromZero, prec)
	if err != nil {
		return nil, err
	}
	heads, err := outer.Values(ctx, fromOne, prec)
	if err != nil {
		return nil, err
	}
	values := make([]Complex, len(words))
	for i := range words {
		for k, split := range splits[i] {
			term := heads[split[0]].Mul(tails[split[1]], prec)
			values[i] = values[i].Add(term.MulReal(ball.FromInt64(int64(1-k%2*2)), prec), prec)
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return values, nil
}

// principalLog returns log x, with an argument in (−π, π].
func principalLog(ctx context.Context, x Point, prec uint) (Complex, error) {
	logNorm, err := ball.FromRat(x.Norm(), prec).Log(prec)
	if err != nil {
		return Complex{}, err
	}
	// Turn x by right angles to within 45° of the positive axis.
	var quarters int64
	direction := int64(1)
	if x.im().Sign() < 0 {
		direction = -1
	}
	for x.re().Cmp(new(big.Rat).Abs(x.im())) < 0 {
		x, quarters = x.Mul(Point{Im: big.NewRat(-direction, 1)}), quarters+direction
	}
	var angle ball.Real
	if quarters != 0 {
		angle = ball.Pi(prec).MulRat(big.NewRat(quarters, 2), prec)
	}
	if !x.isReal() {
		// G(i/τ; 1) = log(1 + iτ).
		letter := Point{Im: new(big.Rat).Quo(x.re(), x.im())}
		values, err := clearOfEnd(ctx, []Point{letter}, []string{"\x00"}, prec)
		if err != nil {
			return Complex{}, err
		}
		angle = angle.Add(values[0].Im, prec)
	}
	return Complex{logNorm.Scale(-1), angle}, nil
}
