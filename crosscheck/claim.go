package crosscheck

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
)

// A claim is the user's formula for one term.
type claim struct {
	text string
	// values has the formula at each point, with its decimals taken as exact.
	values []ball.Real
	// If the claim is a lone decimal, decimal is that with its error, and
	// written is the number of its significant digits.
	decimal ball.Real
	written int
}

// leastClaimedDigits is the length from which a decimal may be a rounded
// value. A shorter one, such as 0.5, is meant exactly.
const leastClaimedDigits = 6

// variable tells a claimed function from a claimed constant.
var variable = regexp.MustCompile(`\bzb?\b`)

// readClaims evaluates the terms of the claim, so that a mistake in it shows
// before any long work. It returns nil if there is no claim.
func (j *job) readClaims(ctx context.Context) (map[termName]*claim, error) {
	if j.Claim == "" {
		return nil, nil
	}
	texts, err := splitSeries(j.Claim)
	claims := map[termName]*claim{}
	for _, name := range slices.SortedFunc(maps.Keys(texts), termName.compare) {
		if claims[name], err = j.readClaim(ctx, name, texts[name]); err != nil {
			break
		}
	}
	if errors.Is(classify(err), graph.ErrInput) {
		return nil, graph.Inputf("in the claim: %w", err)
	}
	return claims, err
}

func (j *job) readClaim(ctx context.Context, name termName, text string) (*claim, error) {
	read := j.constantClaim
	if j.isFunction() && variable.MatchString(text) {
		read = j.functionClaim
	}
	c, err := read(ctx, text)
	if err != nil {
		return nil, err
	}
	c.text = strings.Join(strings.Fields(text), " ")
	if c.isZero() {
		return &c, nil // Zero is zero at any order and with any indices.
	}
	if len(j.Points) > 1 && c.written > 0 {
		return nil, graph.Inputf("a decimal is the value of a graphical function at one point; give that with --at")
	}
	return &c, j.checkName(name)
}

// checkName refuses a claimed term that cannot be compared.
func (j *job) checkName(name termName) error {
	var free []string
	for _, index := range j.construction.Plan.Indices {
		free = append(free, index.Name)
	}
	switch {
	case name.order != 0 && !j.construction.Dim.Regulated():
		return graph.Inputf("it has eps, but the dimension %v does not", j.construction.Dim)
	case name.order > j.Order:
		return graph.Inputf("it has the power eps^%d; to check that, give --order %[1]d", name.order)
	case !slices.Equal(name.indices(), slices.Sorted(slices.Values(free))):
		return graph.Inputf("each summand needs factors such as g(a,b) and z1(c) with the free indices of the graph, which are [%s]",
			strings.Join(free, " "))
	}
	return nil
}

func (j *job) constantClaim(ctx context.Context, text string) (c claim, err error) {
	dialect, err := expr.ParseDialect(j.Dialect)
	if err != nil {
		return c, err
	}
	e, err := expr.Parse(text, dialect)
	if err != nil {
		return c, err
	}
	value, err := e.Exactly().Evaluate(ctx, j.referenceDigits())
	if err != nil {
		return c, err
	}
	c.values = slices.Repeat([]ball.Real{value}, max(len(j.Points), 1))
	if written, lone := e.DecimalDigits(); lone {
		c.written = written
		c.decimal, err = e.Evaluate(ctx, j.referenceDigits())
	}
	return c, err
}

func (j *job) functionClaim(ctx context.Context, text string) (c claim, err error) {
	function, err := gsvh.Parse(text)
	if err != nil {
		return c, err
	}
	c.values, err = formula{function: function}.at(ctx, j.Points, j.referenceDigits())
	return c, err
}

// withClaims gives each row its claim, which is 0 if the user left it out, and
// adds a row for each claimed term that the result lacks.
func (j *job) withClaims(rows []row, claims map[termName]*claim) []row {
	zero := &claim{text: "0", values: make([]ball.Real, max(len(j.Points), 1))}
	unmatched := maps.Clone(claims)
	for i, r := range rows {
		name := termName{r.key.order, sortedStructure(strings.FieldsFunc(r.structure.Name, func(char rune) bool { return char == '*' }))}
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

func (c *claim) isZero() bool {
	return !slices.ContainsFunc(c.values, func(x ball.Real) bool { return !x.IsZero() })
}

// roundedDigits returns the number of digits to which a claimed decimal is a
// rounded or truncated x, or holds x within its stated error. It is 0 otherwise.
func (c *claim) roundedDigits(x ball.Real) int {
	if c == nil || c.written < leastClaimedDigits || x.ContainsZero() || !c.decimal.Overlaps(x) {
		return 0
	}
	unit := unitOf(c.values[0], c.written)
	if statesError := ball.Log10(c.decimal.Rad) > ball.Log10(unit)+0.1; statesError {
		return c.decimal.Digits()
	}
	// Truncation only lowers a magnitude, and rounding raises it by half a unit
	// at most. The rest is room for the error of a printed value.
	excess := distance(c.values[0].Abs(), x.Abs())
	if excess.Sign() > 0 && excess.AbsLower().Cmp(unit.Mul(unit, big.NewFloat(0.55))) > 0 {
		return 0
	}
	return c.written
}
