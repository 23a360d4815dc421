package series

import (
	"math/bits"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/modular"
)

const (
	// bundle is the number of rays that lie side by side, so that both a row and a
	// ray fill the lines of the cache that they touch.
	bundle = 4
	// imageTasks is the most tasks into which a pass over an image is split.
	imageTasks = 16
)

// An image is a multiplication in one field, up to the last degree that needs it.
type image struct {
	*multiplication
	*modular.Converter

	degree        int
	across, along *modular.Transform // of a row, and of a ray
	weights       []modular.Quad     // of the remainder theorem, by the number of fields
}

func bundles(degree int) int {
	rays, _ := modular.Shape(width(degree))
	return (rays + bundle - 1) / bundle
}

// quadsOnRays returns the room that one grid takes on the rays.
func quadsOnRays(degree int) int { return bundles(degree) * bundle * (degree + 1) }

func (m *multiplication) newImage(field *modular.Field, index int) *image {
	im := &image{multiplication: m, Converter: field.NewConverter(m.limbs(0) + 1), degree: m.Order}
	for m.fields(im.degree) <= index {
		im.degree--
	}
	im.across, im.along = field.Cosine(width(im.degree)), field.Fourier(2*im.degree+1)
	im.weights = make([]modular.Quad, len(m.moduli))
	scale := bits.Len(uint(im.across.Size*im.along.Size)) - 1 // that interpolation leaves
	for k := m.fields(im.degree); k < len(m.moduli); k++ {
		im.weights[k] = field.Mul(field.Cofactor(m.moduli[k]), field.PowerOfTwo(k*modular.Bits-lanes.LimbBits-scale))
	}
	return im
}

// multiply adds the share of this field to the sums.
func (im *image) multiply() {
	im.eachRowOf(im.factors, im.toRays)
	tasks := min(imageTasks, bundles(im.degree))
	im.Pool.For(tasks, func(task int) {
		points := make([]modular.Quad, (len(im.factors)+1)*im.along.Size)
		for first := task * bundle; first < im.across.Points && !im.Pool.Stopped(); first += tasks * bundle {
			for ray := first; ray < min(first+bundle, im.across.Points); ray++ {
				im.multiplyRay(ray, points)
			}
		}
	})
	im.eachRowOf(im.sums, im.fromRays)
}

// eachRowOf visits the rows of some grids in parallel, with room for a transform.
func (im *image) eachRowOf(grids []grid, visit func(g, d int, line []modular.Quad)) {
	parts := (imageTasks + len(grids) - 1) / len(grids)
	im.Pool.For(parts*len(grids), func(task int) {
		line := make([]modular.Quad, max(bundle, im.across.Size))
		part, rows := task%parts, im.degree+1
		for d := part * rows / parts; d < (part+1)*rows/parts && !im.Pool.Stopped(); d++ {
			visit(task/parts, d, line)
		}
	})
}

// place returns the coefficient of ρ^d in grid g on a ray and those after it.
func (im *image) place(g, ray, d int) []modular.Quad {
	return im.onRays[g*quadsOnRays(im.degree)+(ray/bundle*(im.degree+1)+d)*bundle+ray%bundle:]
}

func (im *image) toRays(g, d int, line []modular.Quad) {
	im.SetResidues(line, im.factors[g][d])
	im.across.Evaluate(line[:im.across.Size], width(d))
	values := line[:im.across.Points]
	if c1, _ := im.across.HalfAngles(); d%2 == 1 {
		im.Field.Multiply(values, values, c1)
	} else {
		im.Reduce(values)
	}
	places, step := im.place(g, 0, d), im.degree+1
	for ray := 0; ray < len(values); ray += bundle {
		*(*[bundle]modular.Quad)(places[ray*step:]) = [bundle]modular.Quad(line[ray:])
	}
}

// multiplyRay replaces the factors on one ray by the products.
func (im *image) multiplyRay(ray int, points []modular.Quad) {
	size, count := im.along.Size, im.along.Points
	for g := range im.factors {
		line, places := points[g*size:][:size], im.place(g, ray, 0)
		for d := range line[:im.degree+1] {
			line[d] = places[d*bundle]
		}
		im.along.Evaluate(line, im.degree+1)
	}
	line, g := points[len(im.factors)*size:], 0
	for _, pair := range im.pairs {
		x, y := pair[0], pair[1]
		if x.logs < y.logs {
			x, y = y, x
		}
		for k := range y.logs {
			im.Reduce(points[(y.first+k)*size:][:count])
		}
		for l := range x.logs + y.logs - 1 {
			clear(line[:count])
			for k := max(0, l-x.logs+1); k <= min(l, y.logs-1); k++ {
				im.AddProducts(line[:count], points[(x.first+l-k)*size:], points[(y.first+k)*size:])
			}
			im.along.Interpolate(line)
			places := im.place(g, ray, 0)
			for d := range line[:im.degree+1] {
				places[d*bundle] = line[d]
			}
			g++
		}
	}
}

func (im *image) fromRays(g, d int, line []modular.Quad) {
	values := line[:im.across.Points]
	places, step := im.place(g, 0, d), im.degree+1
	for ray := 0; ray < len(values); ray += bundle {
		*(*[bundle]modular.Quad)(line[ray:]) = [bundle]modular.Quad(places[ray*step:])
	}
	if _, inverses := im.across.HalfAngles(); d%2 == 1 {
		im.Field.Multiply(values, values, inverses)
	}
	im.across.Interpolate(line[:im.across.Size])
	im.Scale(line[:width(d)], im.weights[im.fields(d)], line)
	im.AddFractions(im.sums[g][d], line)
}
