package crosscheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq/expr"
)

// A termName is a power of ε and a structure, as an [expr.Term] has them.
type termName struct {
	order     int
	structure string
}

// A claim is the user's formula for one term. A term that is left out has the
// claim 0 without a formula.
type claim struct {
	text    string
	formula *expr.Expr
	// values has the formula at each point, with its decimals taken as exact.
	values []ball.Real
	// rough is a constant with the errors of its decimals.
	rough ball.Real
}

// leastClaimedDigits is the length from which a decimal may be a rounded
// value. A shorter one, such as 0.5, is meant exactly.
const leastClaimedDigits = 6

// readClaims evaluates the terms of the claim, so that a mistake in it shows
// before any long work. It returns nil if there is no claim.
func (j *job) readClaims(ctx context.Context) (map[termName]*claim, error) {
	if j.Claim == "" {
		return nil, nil
	}
	claims, err := j.readSeries(ctx)
	if errors.Is(classify(err), graph.ErrInput) {
		return nil, graph.Inputf("in the claim: %w", err)
	}
	return claims, err
}

func (j *job) readSeries(ctx context.Context) (map[termName]*claim, error) {
	dialect, err := expr.ParseDialect(j.Dialect)
	if err != nil {
		return nil, err
	}
	series, err := expr.ParseSeries(ctx, j.Claim, dialect, j.Order)
	if err != nil {
		return nil, err
	}
	for _, note := range series.Notes {
		j.notef("In the claim, %s.", note)
	}
	if series.Truncated && series.Remainder <= j.Order {
		if !j.construction.Dim.Regulated() {
			return nil, graph.Inputf("it has eps, but the dimension %v does not", j.construction.Dim)
		}
		j.Order = series.Remainder - 1
		j.notef("The claim ends in O(eps^%d), so no power from there on was compared.", series.Remainder)
	}
	claims := map[termName]*claim{}
	for _, term := range series.Terms {
		name := termName{term.Order, term.Structure}
		if claims[name], err = j.readClaim(ctx, name, term.Coefficient); err != nil {
			return nil, err
		}
		if len(series.Terms) == 1 && name == (termName{}) && !series.Truncated {
			claims[name].text = strings.Join(strings.Fields(j.Claim), " ")
		}
	}
	return claims, nil
}

func (j *job) readClaim(ctx context.Context, name termName, e *expr.Expr) (*claim, error) {
	_, isDecimal := e.DecimalDigits()
	if e.IsFunction() && !j.isFunction() {
		return nil, graph.Inputf("it has z, but the graph is no graphical function")
	}
	f, err := userFormula(ctx, e)
	if err != nil {
		return nil, err
	}
	c := &claim{text: e.String(), formula: e}
	if c.values, err = f.at(ctx, j.Points, j.referenceDigits()); err != nil {
		return nil, err
	}
	if !e.IsExact() && !e.IsFunction() {
		if c.rough, err = e.Evaluate(ctx, j.referenceDigits()); err != nil {
			return nil, err
		}
	}
	if c.isZero() {
		return c, nil // Zero is zero at any order and with any indices.
	}
	if len(j.Points) > 1 && isDecimal {
		return nil, graph.Inputf("a decimal is the value of a graphical function at one point; give that with --at")
	}
	return c, j.checkName(ctx, name)
}

// checkName refuses a claimed term that cannot be compared.
func (j *job) checkName(ctx context.Context, name termName) error {
	var free, vectors []string
	for _, index := range j.construction.Plan.Indices {
		free, vectors = append(free, index.Name), append(vectors, "z1("+index.Name+")")
	}
	switch {
	case name.order != 0 && !j.construction.Dim.Regulated():
		return graph.Inputf("it has eps, but the dimension %v does not", j.construction.Dim)
	case name.order > j.Order:
		return graph.Inputf("it has the power eps^%d; to check that, give --order %[1]d", name.order)
	case !slices.Equal(indicesOf(name.structure), indicesOf(asClaimed(ctx, strings.Join(vectors, "*")))):
		return graph.Inputf("each summand needs factors such as g(a,b) and z1(c) with the free indices of the graph, which are [%s]",
			strings.Join(free, " "))
	}
	return nil
}

var indexName = regexp.MustCompile(`[^(),]+[,)]`)

// indicesOf lists the indices of a structure in order.
func indicesOf(structure string) []string {
	indices := indexName.FindAllString(strings.ReplaceAll(structure, ",", ")"), -1)
	slices.Sort(indices)
	return indices
}

// asClaimed writes a structure as it is named in a claim.
func asClaimed(ctx context.Context, structure string) string {
	series, err := expr.ParseSeries(ctx, structure, expr.Plain, 0)
	if err != nil {
		return structure
	}
	return series.Terms[0].Structure
}

// withClaims gives each row its claim, which is 0 if the user left it out, and
// adds a row for each claimed term that the result lacks.
func (j *job) withClaims(rows []row, claims map[termName]*claim) []row {
	zero := &claim{text: "0", values: make([]ball.Real, max(len(j.Points), 1))}
	unmatched := maps.Clone(claims)
	for i, r := range rows {
		name := termName{r.key.order, asClaimed(context.Background(), r.structure.Name)}
		rows[i].claim = cmp.Or(claims[name], zero)
		delete(unmatched, name)
	}
	for name, c := range unmatched {
		if !c.isZero() {
			r := scalarRow(name.order)
			r.structure.Name, r.claim = name.structure, c
			rows = append(rows, r)
		}
	}
	return rows
}

// isZero reports whether the claim vanishes as far as it can be evaluated.
func (c *claim) isZero() bool {
	return !slices.ContainsFunc(c.values, func(x ball.Real) bool { return !x.ContainsZero() })
}

// roundedDigits reports whether the claim is x rounded or truncated, or holds x
// within the errors of its decimals, and to how many digits.
func (c *claim) roundedDigits(x ball.Real) (digits int, holds bool) {
	if c == nil || c.rough.IsZero() || !c.rough.Overlaps(x) {
		return 0, false
	}
	written, isDecimal := c.formula.DecimalDigits()
	if !isDecimal || c.formula.StatesError() {
		return c.rough.Digits(), true
	}
	if written < leastClaimedDigits || x.ContainsZero() {
		return 0, false
	}
	// Truncation only lowers a magnitude, and rounding raises it by half a unit
	// at most. The rest is room for the error of a printed value.
	unit, excess := unitOf(c.values[0], written), distance(c.values[0].Abs(), x.Abs())
	return written, excess.Sign() <= 0 || excess.AbsLower().Cmp(unit.Mul(unit, big.NewFloat(0.55))) <= 0
}

// explain tells a rule by which the claim departs from x, if it may be a surprise.
// The text is that of the whole claim.
func (c *claim) explain(x ball.Real, text string) string {
	switch {
	case c == nil:
		return ""
	case c.formula == nil:
		return "A term that the claim leaves out is claimed to vanish; end a series with O(eps^k) to say nothing from that power on."
	case c.formula.IsExact() && shortDecimal.MatchString(text):
		return "Within a formula, a decimal of up to six digits is exact; if it is rounded, state its error, as in 1.234(1)."
	}
	if written, isDecimal := c.formula.DecimalDigits(); isDecimal && written < leastClaimedDigits && c.rough.Overlaps(x) {
		return fmt.Sprintf("A decimal of fewer than six digits is taken as exact. As a rounded value the claim holds: state its error, as in %s(1).", c.formula)
	}
	return ""
}

var shortDecimal = regexp.MustCompile(`\d\.\d`)
