package relations

import (
	"context"
	"math/big"
)

// A prime is below 2³¹, and gives the arithmetic modulo itself.
type prime uint64

const firstPrime prime = 1<<31 - 1

func (p prime) next() prime {
	for p -= 2; !big.NewInt(int64(p)).ProbablyPrime(0); {
		p -= 2
	}
	return p
}

func (p prime) of(x int) uint32 { return uint32((x%int(p) + int(p)) % int(p)) }

// mulAdd returns a·b + c.
func (p prime) mulAdd(a, b, c uint32) uint32 {
	return uint32((uint64(a)*uint64(b) + uint64(c)) % uint64(p))
}

func (p prime) inverse(a uint32) uint32 {
	r, nextR, t, nextT := uint32(p), a, 0, 1
	for nextR != 0 {
		q := r / nextR
		r, nextR, t, nextT = nextR, r-q*nextR, nextT, t-int(q)*nextT
	}
	return p.of(t)
}

// random returns a residue other than 0 that depends on the seed alone.
func (p prime) random(seed int) uint32 { return 1 + uint32(mix(mix(uint64(seed+1)))>>8%uint64(p-1)) }

func (p prime) reduce(x *big.Int) uint32 {
	return uint32(new(big.Int).Mod(x, big.NewInt(int64(p))).Int64())
}

// maxPrimes bounds the coefficients of a combination, to 2,000 digits or so.
const maxPrimes = 500

// overQ lifts a solution from ever more primes, until it holds for a further one.
func overQ(ctx context.Context, solve func(prime) (map[id]uint32, bool)) (map[id]*big.Rat, bool) {
	l := newLift()
	for k, p := 0, firstPrime; k < maxPrimes && ctx.Err() == nil; k, p = k+1, p.next() {
		if residues, ok := solve(p); ok {
			if fractions, confirmed := l.confirm(p, residues); confirmed {
				return fractions, true
			}
			l.add(p, residues)
		} else if k == 0 {
			break // Any later prime may divide a denominator.
		}
	}
	return nil, false
}

// A lift has the residues of some fractions modulo a product of primes.
type lift struct {
	modulus  *big.Int
	residues map[id]*big.Int
}

func newLift() *lift { return &lift{big.NewInt(1), map[id]*big.Int{}} }

// add takes in the residues for one more prime. Those that are missing are 0.
func (l *lift) add(p prime, residues map[id]uint32) {
	for i := range residues {
		if l.residues[i] == nil {
			l.residues[i] = new(big.Int)
		}
	}
	inverse := p.inverse(p.reduce(l.modulus))
	for i, x := range l.residues {
		step := big.NewInt(int64(p.mulAdd(p.of(int(residues[i])-int(p.reduce(x))), inverse, 0)))
		x.Add(x, step.Mul(step, l.modulus))
	}
	l.modulus.Mul(l.modulus, big.NewInt(int64(p)))
}

// confirm returns the smallest fractions that have the residues so far, and reports
// whether they also have the given ones for a further prime.
func (l *lift) confirm(p prime, residues map[id]uint32) (map[id]*big.Rat, bool) {
	fractions, bound := map[id]*big.Rat{}, new(big.Int).Sqrt(new(big.Int).Rsh(l.modulus, 1))
	for i, x := range l.residues {
		r, num, t, den := new(big.Int).Set(l.modulus), new(big.Int).Set(x), new(big.Int), big.NewInt(1)
		for q := new(big.Int); num.Cmp(bound) > 0; r, num, t, den = num, r, den, t {
			q.QuoRem(r, num, r)
			t.Sub(t, q.Mul(q, den))
		}
		if den.CmpAbs(bound) > 0 || p.reduce(den) == 0 || p.reduce(num) != p.mulAdd(residues[i], p.reduce(den), 0) {
			return nil, false
		}
		fractions[i] = new(big.Rat).SetFrac(num, den)
	}
	for i := range residues {
		if fractions[i] == nil {
			return nil, false
		}
	}
	return fractions, len(fractions) > 0
}
