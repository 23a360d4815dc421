package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/pslq/fit"
	"github.com/feynperiod/feynperiod/symbolic/mzv/reduce"
)

// A termFit is the search for one term of a series.
type termFit struct {
	fit.Result
	measured expr.Measurement
	// computed is set if the number is that of a graph, and news to the user.
	computed bool
}

type fitTerm struct {
	Order     int        `json:"order"`
	Structure string     `json:"structure"`
	Value     string     `json:"value,omitempty"`
	Fit       string     `json:"fit,omitempty"`
	FitNote   string     `json:"fit_note,omitempty"`
	FAlphabet string     `json:"f_alphabet,omitempty"`
	Bounds    []fitBound `json:"bounds,omitempty"`
}

// A fitBound says that any relation with a basis has at least a certain norm.
type fitBound struct {
	Basis        string `json:"basis"`
	BasisSize    int    `json:"basis_size"`
	NormBound    string `json:"norm_bound"`
	Rescaled     bool   `json:"rescaled,omitempty"`
	DigitsNeeded int    `json:"digits_needed,omitempty"`
}

// report prints the fits. The verdict is that of the first term without a fit,
// or else of the last.
func (f *fitCommand) report(ctx context.Context, series expr.Series, fits []termFit, format expr.Dialect) error {
	decisive := slices.IndexFunc(fits, func(t termFit) bool { return t.Outcome != pslq.Found })
	if decisive < 0 {
		decisive = len(fits) - 1
	}
	v := f.newVerdict(fits[decisive].Result.Result, fits[decisive].Note(), fits[decisive].measured)
	v.Notes = slices.Concat(series.Notes, v.Notes)
	var terms []fitTerm
	var formulas []crosscheck.Term
	var blocks []string
	for i, t := range fits {
		term, text, err := f.describeFit(ctx, series.Terms[i], t, format)
		if err != nil {
			return err
		}
		if label := termLabel(series.Terms[i]); label != "" || len(fits) > 1 {
			text = fmt.Sprintf("coefficient of %s\n%s", cmp.Or(label, "eps^0"), text)
		}
		formula := crosscheck.Term{Order: term.Order, Structure: term.Structure, Exact: term.Fit}
		if f.format == fAlphabet {
			formula.Exact = term.FAlphabet
		}
		terms, formulas, blocks = append(terms, term), append(formulas, formula), append(blocks, text)
		if i != decisive {
			v.Notes = append(v.Notes, t.measured.Notes...)
		}
	}
	for _, zero := range fits[decisive].Dependencies {
		v.Notes = append(v.Notes, fmt.Sprintf("the basis is dependent, as %v = 0; the last of these constants is left out", zero))
	}
	text := strings.Join(blocks, "\n")
	if f.format != "" && v.Status == "found" { // The formula alone can be piped to the other program.
		for i, t := range fits {
			f.note(partOf(t.Note(), series.Terms[i]))
		}
		text = sumOf(series, formulas, format) + "\n"
	}
	return f.conclude(v, struct {
		verdict
		Basis     string    `json:"basis"`
		BasisSize int       `json:"basis_size"`
		Terms     []fitTerm `json:"terms"`
	}{v, fits[decisive].Basis, fits[decisive].Size, terms}, text)
}

// quickFAlphabetWeight is how far the f-alphabet is cheap enough to show unasked.
const quickFAlphabetWeight = 16

// describeFit writes one term for JSON and as text.
func (f *fitCommand) describeFit(ctx context.Context, name expr.Term, t termFit, format expr.Dialect) (term fitTerm, text string, err error) {
	term = fitTerm{Order: name.Order, Structure: name.Structure}
	term.Value = supportedText(t.measured.Values[0], f.digitsOf(t.measured))
	if t.computed {
		text = labelled("value", term.Value)
	}
	if t.Outcome != pslq.Found {
		term.FitNote = t.Note()
		for _, b := range t.Bounds {
			term.Bounds = append(term.Bounds, fitBound{b.Basis, b.Size, b.NormBound.String(), b.Rescaled, b.DigitsNeeded})
			switch {
			case !t.computed:
			case b.NormBound.BitLen() > 1:
				text += labelled("bound", b.Basis+": "+b.Bound())
			default:
				text += labelled("undecided", fmt.Sprintf("%s: about %d digits would be needed", b.Basis, b.DigitsNeeded))
			}
		}
		return term, text + t.Note() + "\n", nil
	}
	if term.Fit, err = t.Fit.Format(format); err != nil {
		return term, "", err
	}
	number, isMZV := t.Number()
	if f.format == fAlphabet && !isMZV {
		return term, "", graph.OutOfReachf("the fit %s has constants outside the basis of MZVs, so it has no f-alphabet", term.Fit)
	}
	if isMZV && (f.format == fAlphabet || number.Weight() > 0 && number.Weight() <= quickFAlphabetWeight) {
		words, err := new(reduce.Reducer).FAlphabet(ctx, number)
		if err != nil {
			return term, "", err
		}
		term.FAlphabet = words.String()
	}
	basis := fmt.Sprintf("%s (size %d)", t.Basis, t.Size)
	return term, text + labelled("fit", term.Fit, fAlphabet, term.FAlphabet, "basis", basis, "evidence", t.Note()), nil
}
