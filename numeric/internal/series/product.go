package series

// A product of two series in two variables costs N⁴ operations term by term.
// On the ray r = ρ·u, rb = ρ/u a series has the one variable ρ, and its row d gives
// the coefficient of ρ^d. The rows of a product are symmetric in u and 1/u, of
// degree at most N and of one parity, so N/2 + 1 rays determine them.
//
// Modulo a prime, a cosine transform takes each row to the rays, and a Fourier
// transform takes each ray to points, where the factors multiply. That is N²·log N
// operations on words for each of about N/12 primes.
//
// The product is exact. Degree d of a factor is cut to F − 2d bits after the point,
// so that of the product has 2F − 2d, and the higher degrees need fewer primes.
// The Chinese remainder theorem then gives only the limbs that a row keeps.

import (
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/modular"
)

// A multiplication makes some products at once. It numbers the grids of all the
// factors in a row, and so those of all the products.
type multiplication struct {
	Space

	pairs   [][2]span // the grids of the two factors
	factors []grid    // in the tower basis
	// sums are the products in the tower basis, times 2^(Bits·k)/moduli[k] for the k
	// fields of their degree, modulo 2⁵². They have a limb to spare.
	sums   []grid
	moduli []*big.Int // the product of the first k fields
	scales lanes.Vec  // moduli[k]/2^(Bits·k) in lane k
	onRays []modular.Quad
}

// A span is the range of grids of one series.
type span struct{ first, logs int }

// fractionBits is what the degree d of a factor keeps.
func (sp Space) fractionBits(d int) int { return 2*(sp.Order-d) + GuardBits + sp.ExtraBits }

// fields returns how many fields the degree d of a product needs.
func (sp Space) fields(d int) int {
	return (sp.fractionBits(0) + sp.fractionBits(d) + lanes.LimbBits + modular.Bits - 1) / modular.Bits
}

// Multiply returns the products of pairs. A series that occurs in several is
// transformed once.
func (sp Space) Multiply(pairs [][2]*Series) []*Series {
	if len(pairs) == 0 {
		return nil
	}
	fields := modular.Fields(sp.fields(0))
	m := sp.newMultiplication(pairs, fields)
	for k, field := range fields {
		if !sp.Pool.Stopped() {
			m.newImage(field, k).multiply()
		}
	}
	m.factors, m.onRays = nil, nil
	sp.makeRoom()
	products, sums := make([]*Series, len(pairs)), m.sums
	for k, pair := range pairs {
		logs := pair[0].Logs() + pair[1].Logs() - 1
		products[k], sums = m.finish(sums[:logs], pair[0].exponent+pair[1].exponent), sums[logs:]
	}
	return products
}

func (sp Space) newMultiplication(pairs [][2]*Series, fields []*modular.Field) *multiplication {
	m := &multiplication{Space: sp, pairs: make([][2]span, len(pairs)), moduli: []*big.Int{big.NewInt(1)}}
	spans, outputs := map[*Series]span{}, 0
	for k, pair := range pairs {
		for side, s := range pair {
			if _, seen := spans[s]; !seen {
				spans[s] = span{len(m.factors), s.Logs()}
				m.factors = append(m.factors, s.logs...)
			}
			m.pairs[k][side] = spans[s]
		}
		outputs += pair[0].Logs() + pair[1].Logs() - 1
	}
	m.scales = lanes.New(len(fields)+1, sp.limbs(0)+1)
	for k, field := range fields {
		m.moduli = append(m.moduli, new(big.Int).Mul(m.moduli[k], field.Modulus()))
		m.scales.SetFloat(k+1, new(big.Float).SetInt(m.moduli[k+1]), -(k+1)*modular.Bits)
	}
	m.sums = make([]grid, outputs)
	sp.makeRoom()
	sp.Pool.For(1+len(m.factors)+outputs, func(task int) {
		switch k := task - 1; {
		case task == 0:
			m.onRays = make([]modular.Quad, max(len(m.factors), outputs)*quadsOnRays(sp.Order))
		case k < len(m.factors):
			m.factors[k] = sp.prepare(m.factors[k])
		default:
			m.sums[k-len(m.factors)] = lanes.NewBatch(sp.Order+1, func(d int) (int, int) { return width(d), sp.limbs(d) + 1 })
		}
	})
	return m
}

// prepare returns a copy of g that is cut and in the tower basis.
func (sp Space) prepare(g grid) grid {
	prepared := sp.newGrid()
	for d, row := range prepared {
		if sp.Pool.Stopped() {
			break
		}
		row.Set(g[d])
		row.Cut(sp.fractionBits(d))
		toTower(row, d)
	}
	return prepared
}

// finish takes over the sums of one product, and returns it.
func (m *multiplication) finish(sums []grid, exponent int) *Series {
	product := &Series{logs: make([]grid, len(sums)), exponent: exponent}
	m.Pool.For(len(sums), func(l int) {
		product.logs[l] = m.newGrid()
		scratch := lanes.New(width(m.Order), m.limbs(0)+1)
		for d, sum := range sums[l] {
			if m.Pool.Stopped() {
				break
			}
			sum.Carry()
			fromTower(sum, d)
			sum.Wrap()
			scaled := scratch.Slice(0, sum.Len()).Short(sum.Limbs())
			scaled.Clear()
			scaled.AddScaled(m.scales.Lane(m.fields(d)), sum)
			product.logs[l][d].Set(scaled)
		}
		sums[l] = nil
	})
	return m.normalize(product)
}
