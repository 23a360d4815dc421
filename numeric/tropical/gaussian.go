package tropical

// The Gaussian integrations are a Cholesky factorisation of the quadratic form. Its
// subtractions lose as many digits as the α span, which next to a divergence is
// hundreds. Such a sample first takes the vectors of the lines with the largest α as
// its variables. Each diagonal entry then dominates its row, and nothing is lost.

import (
	"math"
	"slices"
)

// maxLogSpan is the logarithm of the ratio of the α, times that of the squared
// external distances, up to which the variables are left as they are.
const maxLogSpan = 14

// A basis is one choice of the variables.
type basis struct {
	forms   []form // of the sampled lines, then of the vectors of the numerator
	entries []entry
}

// An entry says where the α of a line goes in the upper triangle of the matrix.
type entry struct {
	line, place int32
	sign        float64
}

func (b *basis) listEntries(lines int) {
	b.entries = b.entries[:0]
	for e, f := range b.forms[:lines] {
		for i, c := range f {
			for j := i; c != 0 && j < len(f); j++ {
				if f[j] != 0 {
					b.entries = append(b.entries, entry{int32(e), int32(i*len(f) + j), float64(c * f[j])})
				}
			}
		}
	}
}

// A gaussian evaluates an integrand. It serves one goroutine.
type gaussian struct {
	*integrand
	given, adapted basis
	gram           gram // that of the integrand, except in training
	logSpread      float64
	alpha, matrix  []float64
	pivotForm      form
	// reduced has the vectors of the numerator in the variables of the factorisation.
	reduced  [][]float64
	products []float64
	// The integrand is mean·e^logarithm.
	logarithm, mean series
}

func newGaussian(f *integrand) *gaussian {
	g := &gaussian{
		integrand: f, gram: f.gram, logSpread: f.logSpread(),
		alpha: make([]float64, len(f.sampled)), matrix: make([]float64, f.width*f.width), pivotForm: make(form, f.width),
		products:  make([]float64, productPlace(0, len(f.vectors), false)),
		logarithm: make(series, len(f.logFactor)), mean: make(series, len(f.logFactor)),
	}
	g.mean[0] = 1
	for _, l := range slices.Concat(f.sampled, f.vectors) {
		g.given.forms, g.adapted.forms = append(g.given.forms, l.form), append(g.adapted.forms, slices.Clone(l.form))
	}
	for range f.vectors {
		g.reduced = append(g.reduced, make([]float64, f.width))
	}
	g.given.listEntries(len(f.sampled))
	return g
}

// logSpread is the logarithm of the ratio of the squares of the external vectors.
func (f *integrand) logSpread() float64 {
	if f.width-f.variables < 2 {
		return 0
	}
	return math.Abs(math.Log(f.gram[0][0] / f.gram[1][1]))
}

// evaluate sets logarithm and mean. The order lists the lines by rising α, from α = 1.
func (g *gaussian) evaluate(logAlpha []float64, order []uint8) {
	b := &g.given
	if logAlpha[order[len(order)-1]]+g.logSpread > maxLogSpan {
		b = g.adapt(order)
	}
	copy(g.logarithm, g.logFactor)
	for e, y := range logAlpha {
		g.alpha[e] = exp(y)
		g.logarithm.add(y, g.sampled[e].exponent)
	}
	logU, least := g.factorise(b)
	g.logarithm.add(-logU, g.halfDim)
	g.logarithm.add(-math.Log(least), g.bigOmega)
	g.logarithm[0] += g.average(b, least)
}

// adapt changes to the variables of the largest α, as in Kruskal's algorithm.
func (g *gaussian) adapt(order []uint8) *basis {
	b := &g.adapted
	for i, f := range g.given.forms {
		copy(b.forms[i], f)
	}
	var taken uint64
	for _, e := range slices.Backward(order) {
		for column, c := range b.forms[e][:g.variables] {
			if c != 0 && taken>>column&1 == 0 {
				copy(g.pivotForm, b.forms[e])
				pivot(b.forms, g.pivotForm, column)
				taken |= 1 << column
				break
			}
		}
	}
	b.listEntries(len(g.sampled))
	return b
}

// factorise returns log U and F. It leaves the rows of the elimination in the
// matrix, with the inverses of their pivots.
func (g *gaussian) factorise(b *basis) (logU, least float64) {
	n, matrix, alpha := g.width, g.matrix, g.alpha
	clear(matrix)
	for _, e := range b.entries {
		matrix[e.place] += e.sign * alpha[e.line]
	}
	determinant := wideProduct{mantissa: 1}
	for k := range g.variables {
		diagonal := &matrix[k*n+k]
		determinant.multiply(*diagonal)
		inverse, row := 1 / *diagonal, matrix[k*n+k+1:(k+1)*n]
		*diagonal = inverse
		for i, c := range row {
			if c == 0 {
				continue
			}
			share, later := c*inverse, row[i:]
			target := matrix[(k+1+i)*(n+1):][:len(later)]
			for j, d := range later {
				target[j] -= share * d
			}
		}
	}
	rest := matrix[g.variables*(n+1):]
	if least = rest[0] * g.gram[0][0]; len(rest) > 1 {
		least += 2*rest[1]*g.gram[0][1] + rest[n+1]*g.gram[1][1]
	}
	return determinant.log(), least
}

// productPlace finds F·C or μ·μ for the vectors i ≤ j.
func productPlace(i, j int, isC bool) int {
	place := j*(j+1) + 2*i
	if isC {
		place++
	}
	return place
}

// average sets mean to N for vectors that are scaled to about unit length, and
// returns the logarithm of the factor that this takes out.
func (g *gaussian) average(b *basis, least float64) (logSize float64) {
	if g.numerator == nil {
		return 0
	}
	n, inner := g.width, g.variables
	for j, y := range g.reduced {
		for k, c := range b.forms[len(g.sampled)+j] {
			y[k] = float64(c)
		}
		square := 0.0
		for k := range inner {
			row := g.matrix[k*n+k : (k+1)*n]
			share := y[k] * row[0]
			for i, c := range row[1:] {
				y[k+1+i] -= share * c
			}
			y[k] *= math.Sqrt(least * row[0])
			square += y[k] * y[k]
		}
		square += g.gram.dot(y[inner:], y[inner:])
		logSize += math.Log(square) * float64(g.vectors[j].degree) / 2
		scale := 1 / math.Sqrt(square)
		for k := range y {
			y[k] *= scale
		}
		for i, x := range g.reduced[:j+1] {
			sum := 0.0
			for k, c := range x[:inner] {
				sum += c * y[k]
			}
			g.products[productPlace(i, j, true)] = sum
			g.products[productPlace(i, j, false)] = g.gram.dot(x[inner:], y[inner:])
		}
	}
	clear(g.mean)
	for _, term := range g.numerator {
		product := 1.0
		for _, place := range term.factors {
			product *= g.products[place]
		}
		g.mean.add(product, term.coefficient)
	}
	return logSize
}
