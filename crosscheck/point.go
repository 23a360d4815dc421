package crosscheck

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"regexp"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/textfile"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq/expr"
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

var (
	// splitNumber finds a space within a number.
	splitNumber   = regexp.MustCompile(`[\d.]\s+[\d.]`)
	pointSpelling = strings.NewReplacer("j", "i", "ipi", "i*pi", "pii", "pi*i", "π", "pi")
)

// ParsePoint reads a complex number such as "-1/2+2/3i", "0.3", "1-1e-12" or
// "(1+10^-30i)/2". Decimals are exact, and "2/3i" is two thirds of i.
//
// An irrational point, such as "exp(i*pi/3)" where the three patches meet, is
// rounded 30 decimals past the given digits.
//
// Any other text, and the singular points 0 and 1, are a [graph.ErrInput].
func ParsePoint(text string, digits int) (Point, error) {
	if len(text) > maxPointLength {
		return Point{}, graph.Inputf("a point has %d characters; the limit is %d", len(text), maxPointLength)
	}
	z, err := readPoint(pointSpelling.Replace(strings.ToLower(textfile.Clean(text))), min(max(digits, 0), maxPointLength))
	if err != nil {
		return Point{}, graph.Inputf("cannot read the point %q: %s; write a complex number such as -1/2+2/3i", text, place.ReplaceAllString(err.Error(), ""))
	}
	return z, z.check()
}

func readPoint(text string, digits int) (z Point, err error) {
	e, err := expr.Parse(strings.ReplaceAll(text, "+-", "-"), expr.Plain)
	if err != nil {
		return z, err
	}
	if splitNumber.MatchString(text) || e.StatesError() {
		return z, errors.New("a number has a gap, or states an error")
	}
	var exact bool
	z.text = strings.Join(strings.Fields(text), "")
	if z.Re, z.Im, exact = e.Exactly().Rational(); !exact {
		return roundedPoint(e.Exactly(), z.text, digits+spareDecimals)
	}
	for _, part := range []*big.Rat{z.Re, z.Im} {
		if size := ball.Log10(new(big.Float).SetRat(part)); part.Sign() != 0 && math.Abs(size) > maxPointExponent+0.999 {
			return z, fmt.Errorf("its size is past the limit of 10^±%d", maxPointExponent)
		}
	}
	return z, nil
}

// spareDecimals make the rounding of a point negligible, unless it is within
// 10^−nearDecimals of 0, 1 or ∞.
const spareDecimals, nearDecimals = 30, 10

func roundedPoint(e *expr.Expr, text string, decimals int) (Point, error) {
	re, im, err := new(expr.Evaluator).Complex(context.Background(), e, decimals+nearDecimals)
	if err != nil {
		return Point{}, err
	}
	z := complex(re.Float64(), im.Float64())
	if min(cmplx.Abs(z), cmplx.Abs(z-1), 1/cmplx.Abs(z)) < math.Pow10(-nearDecimals) {
		return Point{}, fmt.Errorf("within 1e-%d of the singular points 0, 1 and ∞, a point must be rational", nearDecimals)
	}
	round := func(x ball.Real) *big.Rat {
		r, _ := x.Scale(0).Mid.Rat(nil)
		r.SetString(r.FloatString(decimals))
		return r
	}
	return Point{Re: round(re), Im: round(im), text: fmt.Sprintf("%s to %d decimals", text, decimals)}, nil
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
		return graph.Inputf("z = %s is a singular point: the vertex z falls on the external vertex %[1]s; "+
			"--limit %[1]s gives the limit, and `exact --near %[1]s` the expansion", re.RatString())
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
