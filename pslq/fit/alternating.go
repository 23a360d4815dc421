package fit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// alternatingBasis follows Deligne: the alternating sums are the polynomials in
// π² and one generator for each Lyndon word in the odd numbers, which is the sum
// with these indices whose outermost alternates.
func alternatingBasis(weight int) ([]element, error) {
	var generators []generator
	for w := 1; w <= weight; w++ {
		for _, word := range oddWords(w) {
			if isLyndon(word) {
				generators = append(generators, generator{alternatingName(word), w})
			}
		}
	}
	var elements []element
	for piPower := 0; piPower <= weight; piPower += 2 {
		for _, factors := range products(generators, weight-piPower) {
			if piPower > 0 {
				factors = append([]string{fmt.Sprintf("pi^%d", piPower)}, factors...)
			}
			e, err := alternatingElement(strings.Join(factors, "*"), piPower)
			if err != nil {
				return nil, err
			}
			elements = append(elements, e)
		}
	}
	return elements, nil
}

func alternatingElement(text string, piPower int) (element, error) {
	if text == "" {
		text = "1"
	}
	if x, err := mzv.Parse(text); err == nil {
		return mzvElement(x, piPower), nil
	}
	formula, err := expr.Parse(text, expr.Plain)
	return element{formula: formula, piPower: piPower}, err
}

type generator struct {
	name   string
	weight int
}

// products lists the monomials of a weight, each as its factors.
func products(generators []generator, weight int) [][]string {
	if weight == 0 {
		return [][]string{nil}
	}
	var all [][]string
	for i, g := range generators {
		for power := 1; power*g.weight <= weight; power++ {
			factor := strings.TrimSuffix(fmt.Sprintf("%s^%d", g.name, power), "^1")
			for _, rest := range products(generators[i+1:], weight-power*g.weight) {
				all = append(all, append([]string{factor}, rest...))
			}
		}
	}
	return all
}

// oddWords lists the ways to write a weight as an ordered sum of odd numbers.
func oddWords(weight int) [][]int {
	if weight == 0 {
		return [][]int{nil}
	}
	var words [][]int
	for first := weight - 1 + weight%2; first > 0; first -= 2 {
		for _, rest := range oddWords(weight - first) {
			words = append(words, append([]int{first}, rest...))
		}
	}
	return words
}

// isLyndon reports whether a word is greater than all its other rotations.
func isLyndon(word []int) bool {
	for i := 1; i < len(word); i++ {
		if slices.Compare(word, slices.Concat(word[i:], word[:i])) <= 0 {
			return false
		}
	}
	return true
}

// alternatingName writes the generator of a word, or for a single index the more
// familiar rational multiple of it.
func alternatingName(word []int) string {
	switch {
	case len(word) > 1:
		return mzv.Composition(append([]int{-word[0]}, word[1:]...)).String()
	case word[0] == 1:
		return "log(2)"
	}
	return mzv.Composition(word).String()
}
