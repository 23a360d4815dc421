package gsvh

// The arithmetic behind the parser. It is formal: it collects terms, but knows no
// identity between words and cancels no fraction.

import (
	"errors"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// The limits on a written function.
const (
	maxTerms    = 1 << 22
	maxExponent = 200
	maxBits     = 1 << 16
)

var errTooLarge = errors.New("the function is too large")

// The factors, in the order of the fields of [Denominator] and [Curves].
const (
	factorZ = iota
	factorZb
	factorCount = 5 + len(Curves{})
)

// polynomials spells out the factors after these two, by their coefficients of 1, z, zb and z·zb.
var polynomials = func() (factors [factorCount]formal) {
	for i, coefficients := range [][4]int64{
		{1, -1}, {1, 0, -1}, {0, 1, -1}, {1, 0, 0, -1}, {1, -1, -1}, {0, 1, 1, -1},
		{0, 1, 1}, {2, -1, -1}, {0, 1, 1, -2},
	} {
		factors[factorZb+1+i] = formal{}
		for k, c := range coefficients {
			if c != 0 {
				factors[factorZb+1+i][atom{exponents: [factorCount]int{k % 2, k / 2}}] = big.NewRat(c, 1)
			}
		}
	}
	return factors
}()

var factorNames = [factorCount]string{
	"z", "zb", "(1-z)", "(1-zb)", "(z-zb)", "(1-z*zb)", "(1-z-zb)", "(z+zb-z*zb)", "(z+zb)", "(2-z-zb)", "(z+zb-2*z*zb)",
}

// An atom is a product of powers of the factors, a constant and a word.
type atom struct {
	exponents [factorCount]int
	constant  mzv.Monomial
	word      string // one byte for each letter
}

// A formal is a rational combination of atoms, none with the coefficient 0.
type formal map[atom]*big.Rat

func single(a atom) formal { return formal{a: big.NewRat(1, 1)} }

func (f formal) addTerm(a atom, c *big.Rat) error {
	if old := f[a]; old != nil {
		c = new(big.Rat).Add(old, c)
	}
	f[a] = c
	if c.Sign() == 0 {
		delete(f, a)
	}
	largest := max(slices.Max(a.exponents[:]), -slices.Min(a.exponents[:]))
	if len(f) > maxTerms || largest > maxExponent || c.Num().BitLen()+c.Denom().BitLen() > maxBits {
		return errTooLarge
	}
	if a.constant.Weight() > mzv.MaxWeight || len(a.word) > mzv.MaxWeight {
		return errors.New("the weight is too high")
	}
	return nil
}

// A budget bounds the work that one text can cause, in products of two terms.
type budget int

func (b *budget) mul(f, g formal) (formal, error) {
	if *b -= budget(len(f) * len(g)); *b < 0 {
		return nil, errTooLarge
	}
	product := formal{}
	for x, c := range f {
		for y, d := range g {
			if x.word != "" && y.word != "" {
				return nil, errors.New("a product of two words I[…] must be written out as a sum")
			}
			a := atom{x.exponents, x.constant.Mul(y.constant), x.word + y.word}
			for i, e := range y.exponents {
				a.exponents[i] += e
			}
			if err := product.addTerm(a, new(big.Rat).Mul(c, d)); err != nil {
				return nil, err
			}
		}
	}
	return product, nil
}

func (b *budget) power(f formal, n int) (power formal, err error) {
	if n < 0 {
		if f, err = f.inverse(); err != nil {
			return nil, err
		}
	}
	power = single(atom{})
	for i := 0; i < max(n, -n) && err == nil; i++ {
		power, err = b.mul(power, f)
	}
	return power, err
}

func (f formal) inverse() (formal, error) {
	for a, c := range f {
		if len(f) == 1 && a == (atom{exponents: a.exponents}) {
			for i := range a.exponents {
				a.exponents[i] *= -1
			}
			return formal{a: new(big.Rat).Inv(c)}, nil
		}
	}
	return nil, errors.New("a divisor must be a product of nonzero numbers and " + strings.Join(factorNames[:], ", "))
}

// factored recognizes a multiple of one of the polynomials.
func (f formal) factored() formal {
	for factor, polynomial := range polynomials {
		var ratio *big.Rat
		for a := range polynomial {
			if f[a] != nil {
				ratio = new(big.Rat).Quo(f[a], polynomial[a])
			}
		}
		if ratio != nil && maps.EqualFunc(f, polynomial, func(c, d *big.Rat) bool { return new(big.Rat).Mul(d, ratio).Cmp(c) == 0 }) {
			var a atom
			a.exponents[factor] = 1
			return formal{a: ratio}
		}
	}
	return f
}

// function brings the terms of each word and constant over one denominator.
func (b *budget) function(f formal) (*Function, error) {
	poles := map[atom][factorCount]int{}
	for a := range f {
		label := atom{constant: a.constant, word: a.word}
		orders := poles[label]
		for i, e := range a.exponents {
			orders[i] = max(orders[i], -e)
		}
		poles[label] = orders
	}
	numerators := map[atom]formal{}
	for a, c := range f {
		label := atom{constant: a.constant, word: a.word}
		if numerators[label] == nil {
			numerators[label] = formal{}
		}
		for i, order := range poles[label] {
			a.exponents[i] += order
		}
		if err := b.addExpanded(numerators[label], a.exponents, c); err != nil {
			return nil, err
		}
	}
	function := new(Function)
	for label, numerator := range numerators {
		if o := poles[label]; len(numerator) > 0 {
			factor := Rational{numerator.monomials(), Denominator{o[0], o[1], o[2], o[3], o[4]}, Curves(o[5:])}
			function.Terms = append(function.Terms, Term{factor, label.constant, []Letter(label.word)})
		}
	}
	slices.SortFunc(function.Terms, Term.Compare)
	return function, nil
}

// addExpanded adds c times nonnegative powers of the factors to a polynomial.
func (b *budget) addExpanded(sum formal, exponents [factorCount]int, c *big.Rat) (err error) {
	term := formal{atom{exponents: [factorCount]int{exponents[factorZ], exponents[factorZb]}}: c}
	for factor, polynomial := range polynomials[factorZb+1:] {
		for range exponents[factorZb+1+factor] {
			if term, err = b.mul(term, polynomial); err != nil {
				return err
			}
		}
	}
	for a, c := range term {
		if err := sum.addTerm(a, c); err != nil {
			return err
		}
	}
	return nil
}

func (f formal) monomials() (monomials []Monomial) {
	for _, a := range slices.SortedFunc(maps.Keys(f), func(a, b atom) int { return slices.Compare(a.exponents[:], b.exponents[:]) }) {
		monomials = append(monomials, Monomial{f[a], a.exponents[factorZ], a.exponents[factorZb]})
	}
	return monomials
}
