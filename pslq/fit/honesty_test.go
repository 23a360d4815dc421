package fit

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/pslq"
	"github.com/feynperiod/feynperiod/pslq/expr"
)

func randomDigits(rng *rand.Rand, n int) string {
	digits := make([]byte, n)
	for i := range digits {
		digits[i] = '0' + byte(rng.IntN(10))
	}
	return string(digits)
}

// meaningless returns a decimal with no closed form, often a padded one.
func meaningless(rng *rand.Rand) string {
	head := strconv.Itoa(1+rng.IntN(9)) + "." + randomDigits(rng, 9+rng.IntN(20))
	padding := 5 + rng.IntN(70)
	scale := ""
	if rng.IntN(4) == 0 {
		scale = fmt.Sprintf("e%d", rng.IntN(120)-60)
	}
	switch rng.IntN(8) {
	case 0:
		return head + strings.Repeat("0", padding) + scale
	case 1:
		return head + strings.Repeat("9", padding) + scale
	case 2:
		return head + strings.Repeat("0", padding) + randomDigits(rng, 1+rng.IntN(8)) + scale
	case 3:
		x, _ := strconv.ParseFloat(head+scale, 64)
		return strconv.FormatFloat(x, 'e', 15+padding, 64)
	case 4:
		return head[:3+rng.IntN(8)] + scale
	}
	return head + randomDigits(rng, padding) + scale
}

func TestNoFalseRelation(t *testing.T) {
	trials := 150
	if os.Getenv("FEYNPERIOD_LONG") != "" {
		trials = 10_000
	}
	outcomes := map[pslq.Outcome]int{}
	for trial := range trials {
		rng := rand.New(rand.NewPCG(7, uint64(trial)))
		texts := []string{meaningless(rng)}
		if trial%2 == 0 {
			texts = append(texts, "1")
			for range rng.IntN(7) {
				texts = append(texts, meaningless(rng))
			}
		}
		m, err := expr.Measure(t.Context(), constants(t, strings.Join(texts, ";")), 100, false)
		check(t, err)
		var result pslq.Result
		if len(texts) > 1 {
			result, err = pslq.Find(t.Context(), m.Values, pslq.Options{WrongDigits: m.WrongDigits, Threads: 1})
			check(t, err)
		} else {
			options := []Options{{Weight: 2 + rng.IntN(9)}, {MaxWeight: 1 + rng.IntN(8)}, {Family: Phi4, MaxWeight: 11}}[rng.IntN(3)]
			if trial%50 == 1 {
				options = Options{}
			}
			options.WrongDigits = m.WrongDigits
			result = search(t, m.Values[0], options).Result
		}
		if outcomes[result.Outcome]++; result.Outcome == pslq.Found {
			t.Errorf("trial %d: %v for %v, %s", trial, result.Relation, texts, result.Note())
		}
	}
	if min(outcomes[pslq.None], outcomes[pslq.TooFewDigits]) < trials/10 {
		t.Errorf("the trials are one-sided: %v", outcomes)
	}
}
