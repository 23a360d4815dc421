package format

// An integrand is a product of squared distances x[i,j] = (x_i − x_j)²:
//
//	product = factor { [ "*" | "/" ] factor }
//	factor  = ( "1" | "x[" name "," name "]" | "(" product ")" ) [ "^" exponent ]

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
)

var distanceSymbols = []string{"x", "X", "x2", "X2"}

// A distance is one x[from,to] with its exponent.
type distance struct {
	from, to string
	exponent eps.Rational
	line     int
}

type integrandParser struct {
	*tokenStream
	lambda eps.Rational
}

func (r *reader) integrand(text string) error {
	if err := r.setSpace("position"); err != nil {
		return err
	}
	tokens, err := tokenize(text)
	if err != nil {
		return err
	}
	s, err := r.graphStatement(tokens, holdsDistance)
	if err != nil {
		return err
	}
	dim := r.Graph.Dimension(r.options.Dim)
	factors, err := integrandParser{s, dim.Lambda()}.product()
	if err == nil {
		err = s.expect("")
	}
	if err != nil {
		return err
	}
	if factors, err = collected(factors); err != nil {
		return err
	}
	for _, d := range factors {
		e, err := r.addEdge(d.from, d.to, d.line)
		if err != nil {
			return atLine(d.line, err)
		}
		if e.Power, err = graph.ParseFormula(d.exponent.Neg().String()); err != nil {
			return atLine(d.line, err)
		}
	}
	return r.chooseFrame(dim)
}

func holdsDistance(s statement) bool {
	return s.has(func(word string) bool { return slices.Contains(distanceSymbols, word) })
}

// collected multiplies equal distances, and drops those that cancel.
func collected(factors []distance) ([]distance, error) {
	var distinct []distance
	position := map[[2]string]int{}
	for _, d := range factors {
		pair := [2]string{min(d.from, d.to), max(d.from, d.to)}
		if i, ok := position[pair]; ok {
			distinct[i].exponent = distinct[i].exponent.Add(d.exponent)
			if err := checkExponent(distinct[i].exponent); err != nil {
				return nil, atLine(d.line, err)
			}
		} else {
			position[pair], distinct = len(distinct), append(distinct, d)
		}
	}
	return slices.DeleteFunc(distinct, func(d distance) bool { return d.exponent.IsZero() && d.from != d.to }), nil
}

// chooseFrame turns a conformal four-point integral into a graphical function, by
// sending a point to infinity. Any other integrand stands as it is.
func (r *reader) chooseFrame(dim graph.Dimension) error {
	g := r.Graph
	names, line := r.externalNames()
	if names == nil {
		// In this frame the cross-ratios u and v are z·zb and (1−z)(1−zb).
		names = []string{"1", "3", "2", "4"}
		if checkConformal(g, dim, names) != nil {
			return nil
		}
		if kind, err := g.Kind(dim); err == nil {
			if kind == graph.Period {
				r.notef(`the integrand was read as a period; for a four-point integral put "external 1 3 2 4" before it`)
			}
			return nil
		}
	}
	if len(names) != 4 {
		return nil
	}
	if err := checkConformal(g, dim, names); err != nil {
		return atLine(line, err)
	}
	r.notef("the four-point integral is taken at x%s = 0, x%s = 1, x%s = z and x%s = ∞, without the factors that hold x%[4]s",
		names[0], names[1], names[2], names[3])
	r.Graph = g.Without(slices.Index(g.Vertices, names[3]))
	r.external, r.options.External = names[:3], nil
	return nil
}

// checkConformal checks that the powers add up to D at every point but the four named.
func checkConformal(g *graph.Graph, dim graph.Dimension, names []string) error {
	for i, name := range names {
		if !slices.Contains(g.Vertices, name) || slices.Contains(names[:i], name) {
			return fmt.Errorf("the external point %s is not in the integrand, or is named twice", excerpt(name))
		}
	}
	powers, err := g.Powers(dim)
	if err != nil {
		return err
	}
	totals := make([]eps.Rational, len(g.Vertices))
	for i, e := range g.Edges {
		totals[e.From] = totals[e.From].Add(powers[i])
		totals[e.To] = totals[e.To].Add(powers[i])
	}
	for v, name := range g.Vertices {
		if !slices.Contains(names, name) && !totals[v].Equal(dim.Value()) {
			return fmt.Errorf("the integrand is not conformal in D = %s: the powers at the point %s add up to %s", dim, name, totals[v])
		}
	}
	return nil
}

func (p integrandParser) product() ([]distance, error) {
	var factors []distance
	for divide := false; ; {
		factor, err := p.factor()
		if err != nil {
			return nil, err
		}
		if divide {
			factor = raised(factor, eps.Int(-1))
		}
		factors = append(factors, factor...)
		switch next := p.peek(); {
		case next.text == "" || next.text == ")":
			return factors, nil
		case next.text == "+" || next.text == "-":
			return nil, atLine(next.line, errors.New("the integrand is a sum; give one product of distances at a time"))
		case p.accept("*", "/"):
			divide = next.text == "/"
		case divide:
			return nil, atLine(next.line, errors.New("a/b c is ambiguous; put the denominator in parentheses, or write *"))
		}
	}
}

func raised(factors []distance, exponent eps.Rational) []distance {
	for i, d := range factors {
		factors[i].exponent = d.exponent.Mul(exponent)
	}
	return factors
}

func (p integrandParser) factor() (factors []distance, err error) {
	switch first := p.peek(); {
	case p.accept("1"):
	case p.accept("("):
		err = p.nested(func() (err error) {
			if factors, err = p.product(); err != nil {
				return err
			}
			return p.expect(")")
		})
	case p.accept(distanceSymbols...):
		factors, err = p.distance(first.line)
	case strings.ContainsAny(first.text[:min(1, len(first.text))], "-0123456789"):
		err = atLine(first.line, fmt.Errorf("a graph has no place for a factor like %s; leave it out", excerpt(first.text)))
	default:
		err = p.unexpected("a squared distance such as x[1,5]")
	}
	if err != nil || !p.accept("^", "**") {
		return factors, err
	}
	line := p.peek().line
	exponent, err := p.exponent()
	if err != nil {
		return nil, atLine(line, err)
	}
	for _, d := range raised(factors, exponent) {
		if err := checkExponent(d.exponent); err != nil {
			return nil, atLine(line, err)
		}
	}
	return factors, nil
}

func (p integrandParser) distance(line int) ([]distance, error) {
	var names [2]string
	opener := "["
	if p.peek().text == "(" {
		opener = "("
	}
	for i, before := range []string{opener, ","} {
		if err := p.expect(before); err != nil {
			return nil, err
		}
		names[i] = p.next().text
	}
	return []distance{{names[0], names[1], eps.Int(1), line}}, p.expect(closers[opener])
}

// exponent reads a signed word or number, or a formula in parentheses.
func (p integrandParser) exponent() (eps.Rational, error) {
	var text strings.Builder
	if p.accept("-") {
		text.WriteString("-")
	}
	for depth := 0; p.peek().text != ""; {
		next := p.next().text
		text.WriteString(next + " ")
		if depth += strings.Count(next, "(") - strings.Count(next, ")"); depth <= 0 {
			break
		}
	}
	formula, err := parseFormula(text.String())
	if err != nil {
		return eps.Rational{}, err
	}
	return formula.Evaluate(p.lambda)
}

// checkExponent stops exponents from growing as they are added and multiplied.
func checkExponent(x eps.Rational) error {
	const maxLength = 60
	if text := x.String(); len(text) > maxLength {
		return fmt.Errorf("the exponent %s exceeds the limit of %d characters", excerpt(text), maxLength)
	}
	return nil
}

func (w *writer) integrand() (string, error) {
	if w.momentum {
		return "", w.cannotHold("a graph in momentum space")
	}
	powers, err := w.scalarPowers()
	if err != nil {
		return "", err
	}
	var above, below []string
	for i, e := range w.numberedEdges(1) {
		side, power := &below, powers[i]
		if value, ok := power.Constant(); ok && value.Sign() < 0 {
			side, power = &above, power.Neg()
		}
		*side = append(*side, fmt.Sprintf("x[%d,%d]%s", e[0], e[1], exponentText(power)))
	}
	text := "1"
	if above != nil {
		text = strings.Join(above, "*")
	}
	if below != nil {
		text += "/(" + strings.Join(below, "*") + ")"
	}
	if len(w.External) == 0 {
		w.noteDimension()
		return text, nil
	}
	numbers, directive := w.numbers(1), externalKey
	for _, v := range w.External {
		directive += fmt.Sprint(" ", numbers[v])
	}
	if w.Dim != nil {
		directive = fmt.Sprint(dimKey, " ", w.Dim, "\n", directive)
	}
	return directive + "\n" + text, nil
}

func exponentText(power eps.Rational) string {
	switch text := power.String(); {
	case text == "1":
		return ""
	case validName.MatchString(text):
		return "^" + text
	default:
		return "^(" + text + ")"
	}
}
