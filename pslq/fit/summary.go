package fit

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/pslq"
)

// decisiveWeight is how far an open search must rule out MZVs for its outcome to
// be "none". Below that it says no more than that the digits are few.
const decisiveWeight = 7

// summarise picks the result that speaks for a search that found nothing: that
// of the largest space, or in an open search of the largest one ruled out.
func (o Options) summarise(spaces []space, results []Result) Result {
	chosen := len(results) - 1
	if o.isOpen() {
		chosen = o.widestVerdict(spaces, results)
	}
	summary := results[chosen]
	summary.Basis = o.describe(spaces[chosen])
	if next := o.nextStep(spaces, results, chosen); next >= 0 {
		summary.outlook = fmt.Sprintf("; %s would need about %d digits", o.describe(spaces[next]), results[next].DigitsNeeded)
	}
	if !o.isOpen() {
		summary.Bounds = o.bounds(spaces, results)
	}
	// A search that is too short for all weights together may still say much about the highest.
	for _, b := range slices.Backward(summary.Bounds) {
		if summary.Outcome == pslq.TooFewDigits && b.NormBound.Cmp(leastTellingBound) >= 0 {
			summary.outlook += "; with " + b.Basis + ", " + b.Bound()
			break
		}
	}
	return summary
}

var leastTellingBound = big.NewInt(1000)

// bounds picks the results for the three highest weights, and for the whole space.
func (o Options) bounds(spaces []space, results []Result) (bounds []Result) {
	for i, s := range spaces {
		if i == len(spaces)-1 || o.isWholeWeight(s) && !s.isMixed() && s.weight > o.whole().weight-3 {
			results[i].Basis = o.describe(s)
			bounds = append(bounds, results[i])
		}
	}
	return bounds
}

// Bound says in words below which norm a result without a fit rules out a relation.
func (r Result) Bound() string {
	r.Outcome = pslq.None
	return r.Result.Note()
}

// describe names a space by the family asked for, if it has all of that.
func (o Options) describe(s space) string {
	if s.family == Unspecified {
		return s.String()
	}
	if o.isWholeWeight(s) {
		s.family = o.whole().family
	}
	if len(o.Constants) > 0 {
		return s.String() + " and the given constants"
	}
	return s.String()
}

// widestVerdict returns the pure space of highest weight that is ruled out, or
// that of the decisive weight if that is not.
func (o Options) widestVerdict(spaces []space, results []Result) int {
	chosen := 0
	for i, s := range spaces {
		if s.isMixed() || !o.isWholeWeight(s) {
			continue
		}
		if s.weight <= decisiveWeight || results[i].Outcome == pslq.None {
			chosen = i
		}
	}
	return chosen
}

// isWholeWeight reports whether s has all that the options admit of its weights.
func (o Options) isWholeWeight(s space) bool {
	return s.size() == s.in(o.whole().family).size() && s.family.rank() <= o.whole().family.rank()
}

// nextStep returns another space whose need of digits is worth telling, or −1:
// the smallest undecided one in an open search, else the top weight alone.
func (o Options) nextStep(spaces []space, results []Result, chosen int) int {
	next := -1
	for i, s := range spaces {
		if i == chosen || results[i].Outcome != pslq.TooFewDigits {
			continue
		}
		if o.isOpen() && results[chosen].Outcome == pslq.None && o.isWholeWeight(s) {
			return i
		}
		if !o.isOpen() && !s.isMixed() && s.weight == o.MaxWeight {
			next = i
		}
	}
	return next
}

// Note is a sentence on the outcome: the digits that confirm a fit, the bound
// that rules one out, or the digits that would be needed.
func (r Result) Note() string {
	switch r.Outcome {
	case pslq.Found:
		return r.Result.Note()
	case pslq.None:
		return "no fit to " + r.Basis + ": " + r.Result.Note() + r.outlook
	}
	return fmt.Sprintf("too few digits: a fit to %s would need about %d digits%s", r.Basis, r.DigitsNeeded, r.outlook)
}
