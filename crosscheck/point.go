package crosscheck

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/textfile"
	"github.com/feynperiod/feynperiod/numeric/ball"
)

// A Point is the argument z = Re + i·Im of a graphical function. A nil part is 0.
type Point struct {
	Re, Im *big.Rat
	// text is how the user wrote it.
	text string
}

// The limits on the text of a point.
const (
	maxPointLength   = 10000
	maxPointExponent = 1000
)

// defaultPoints lie one in each patch of the numerical engine: around 0, 1 and ∞.
func defaultPoints() []Point {
	return []Point{
		{Re: big.NewRat(-1, 5), Im: big.NewRat(2, 7)},
		{Re: big.NewRat(8, 7), Im: big.NewRat(1, 3)},
		{Re: big.NewRat(-4, 3), Im: big.NewRat(11, 5)},
	}
}

const magnitude = `10\^[-+]?\d+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`

var (
	// summand matches a real or imaginary part: 2, -4/5i, +i/2, 1e-30*i.
	summand   = regexp.MustCompile(`^([-+]?)(i\*)?(` + magnitude + `)?(?:/(` + magnitude + `))?(\*?i)?(?:/(` + magnitude + `))?`)
	sixthRoot = regexp.MustCompile(`^exp\(([-+]?)(?:i\*?pi/3|pi\*?i/3|pi/3\*i)\)$`)
	// splitNumber finds a space that would join two numbers if it were dropped.
	splitNumber   = regexp.MustCompile(`[\d.]\s+[\d.]`)
	pointSpelling = strings.NewReplacer(" ", "", "\t", "", "j", "i", "π", "pi")
)

// ParsePoint reads a complex number such as "-1/2+2/3i", "0.3", "2-i" or
// "1e-30+10^-30i". Decimals are exact, and "2/3i" is two thirds of i.
//
// The one irrational point that it knows is "exp(i*pi/3)" with its conjugate,
// where the three patches meet. That is rounded 30 decimals past the given digits.
//
// Any other text, and the singular points 0 and 1, are a [graph.ErrInput].
func ParsePoint(text string, digits int) (Point, error) {
	if len(text) > maxPointLength {
		return Point{}, graph.Inputf("a point has %d characters; the limit is %d", len(text), maxPointLength)
	}
	compact := pointSpelling.Replace(strings.ToLower(textfile.Clean(text)))
	if match := sixthRoot.FindStringSubmatch(compact); match != nil {
		return sixthRootOfUnity(match[1], min(max(digits, 0), maxPointLength)+30), nil
	}
	z, err := parseSummands(compact)
	if err == nil && splitNumber.MatchString(text) {
		err = errPointForm
	}
	if err != nil {
		return Point{}, graph.Inputf("cannot read the point %q: %w", text, err)
	}
	z.text = compact
	return z, z.check()
}

var errPointForm = errors.New("write a complex number such as -1/2+2/3i")

func parseSummands(text string) (z Point, err error) {
	if text == "" {
		return z, errPointForm
	}
	for rest := text; rest != ""; {
		match := summand.FindStringSubmatch(rest)
		sign, leadingI, numerator, trailingI := match[1], match[2] != "", match[3], match[5]
		part := &z.Re
		if leadingI || trailingI != "" {
			part = &z.Im
		}
		bareI := trailingI == "i" && match[4] == ""
		if *part != nil || sign == "" && rest != text || numerator == "" && !bareI ||
			leadingI && trailingI != "" || match[4] != "" && match[6] != "" {
			return z, errPointForm
		}
		if *part, err = quotient(numerator, match[4]+match[6]); err != nil {
			return z, err
		}
		if sign == "-" {
			(*part).Neg(*part)
		}
		rest = rest[len(match[0]):]
	}
	return z, nil
}

func quotient(numerator, denominator string) (*big.Rat, error) {
	top, err := parseMagnitude(numerator)
	if err != nil {
		return nil, err
	}
	bottom, err := parseMagnitude(denominator)
	if err != nil {
		return nil, err
	}
	if bottom.Sign() == 0 {
		return nil, errors.New("it divides by zero")
	}
	return top.Quo(top, bottom), nil
}

// parseMagnitude reads a match of [magnitude]. No text at all is 1.
func parseMagnitude(text string) (*big.Rat, error) {
	if text == "" {
		return big.NewRat(1, 1), nil
	}
	text = strings.Replace(text, "10^", "1e", 1)
	if _, exponent, found := strings.Cut(text, "e"); found {
		if n, err := strconv.Atoi(exponent); err != nil || n > maxPointExponent || n < -maxPointExponent {
			return nil, fmt.Errorf("the exponent %s is past the limit of ±%d", exponent, maxPointExponent)
		}
	}
	x, ok := new(big.Rat).SetString(text)
	if !ok {
		return nil, errPointForm
	}
	return x, nil
}

func sixthRootOfUnity(sign string, decimals int) Point {
	scale := ball.PowerOfTen(decimals).Num()
	root := new(big.Int).Mul(scale, scale)
	root.Sqrt(root.Mul(root, big.NewInt(3)))
	if sign == "-" {
		root.Neg(root)
	}
	return Point{
		Re:   big.NewRat(1, 2),
		Im:   new(big.Rat).SetFrac(root, new(big.Int).Lsh(scale, 1)),
		text: fmt.Sprintf("exp(%si*pi/3) to %d decimals", sign, decimals),
	}
}

// parts returns the real and the imaginary part, neither of them nil.
func (z Point) parts() (re, im *big.Rat) {
	re, im = z.Re, z.Im
	if re == nil {
		re = new(big.Rat)
	}
	if im == nil {
		im = new(big.Rat)
	}
	return re, im
}

func (z Point) check() error {
	re, im := z.parts()
	if im.Sign() == 0 && (re.Sign() == 0 || re.Cmp(big.NewRat(1, 1)) == 0) {
		return graph.Inputf("z = %s is a singular point: the vertex z falls on the external vertex %[1]s", re.RatString())
	}
	return nil
}

// String writes z as "-1/2+2/3i", or as it was read.
func (z Point) String() string {
	re, im := z.parts()
	switch {
	case z.text != "":
		return z.text
	case im.Sign() == 0:
		return re.RatString()
	case im.Sign() < 0:
		return re.RatString() + im.RatString() + "i"
	}
	return re.RatString() + "+" + im.RatString() + "i"
}
