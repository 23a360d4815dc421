package lanes

// All products are sums Σₜ aₜ·bₜ that are added to a vector of n limbs. They
// read n limbs of each factor and leave out the limb products aᵢ·bⱼ with
// i+j > n, which halves the work and costs about n+|a|+|b| units in the last
// place for each term. The integer parts of the factors and of the result must
// be below 2⁵¹ in size. The result is carried, and must not overlap a factor.

// batchLimbs bounds the limbs of all the aₜ in one job. A column takes up to two
// halves of a product for each of them, and has room for 2047.
const batchLimbs = 4 * MaxLimbs

// A job is one call of a product kernel. Distances are in words.
type job struct {
	z, a, b                   []int64
	zStride, aStride, bStride int // from limb to limb
	aStep, bStep              int // from term to term
	aStart, bStart            int // of the first term
	lanes, limbs, terms       int
	form                      form
}

// A form is a set of options for a product.
type form int

const (
	broadcast form = 1 << iota // one number a multiplies all lanes of b
	reversed                   // z becomes the sum less z
)

// AddProduct adds x·y to v, lane by lane.
func (v Vec) AddProduct(x, y Vec) { v.addProducts(Rows{first: x}, Rows{first: y}, 1, 0) }

// SubFromProduct replaces v by x·y − v, lane by lane.
func (v Vec) SubFromProduct(x, y Vec) { v.addProducts(Rows{first: x}, Rows{first: y}, 1, reversed) }

// AddScaled adds s·y to v, s being the first lane of scale.
func (v Vec) AddScaled(scale, y Vec) { v.addProducts(Rows{first: scale}, Rows{first: y}, 1, broadcast) }

// AddProducts adds Σ xₜ·yₜ over t < terms to v, lane by lane.
func (v Vec) AddProducts(x, y Rows, terms int) { v.addProducts(x, y, terms, 0) }

// AddCombination adds Σ wₜ·yₜ to v, wₜ being lane t of the weights.
func (v Vec) AddCombination(weights Vec, y Rows) {
	v.addProducts(Rows{first: weights, step: 1}, y, weights.lanes, broadcast)
}

// AddInner adds Σ xᵢ·yᵢ over the lanes of x to a vector of one block, spread over
// its lanes.
func (v Vec) AddInner(x, y Vec) {
	whole := x.lanes / Block
	v.addProducts(Rows{first: x, step: Block}, Rows{first: y, step: Block}, whole, 0)
	done := whole * Block
	v.Slice(0, x.lanes-done).AddProduct(x.Slice(done, x.lanes), y.Slice(done, x.lanes))
}

func (v Vec) addProducts(a, b Rows, terms int, f form) {
	if terms == 0 || v.lanes == 0 {
		return
	}
	if min(a.first.limbs, b.first.limbs) < v.limbs || v.limbs > MaxLimbs ||
		b.first.lanes < v.lanes || f&broadcast == 0 && a.first.lanes < v.lanes {
		panic("lanes: the shapes of a product do not match")
	}
	if Counting {
		Work.Vector.Add(int64(terms * v.lanes * limbProducts(v.limbs)))
	}
	j := job{
		z: v.words, a: a.first.words, b: b.first.words,
		zStride: v.stride, aStride: a.first.stride, bStride: b.first.stride,
		aStep: a.step, bStep: b.step, aStart: a.start, bStart: b.start,
		lanes: v.lanes, limbs: v.limbs, form: f,
	}
	batch := batchLimbs / v.limbs &^ 3
	for ; terms > 0; terms -= batch {
		j.terms = min(terms, batch)
		j.run()
		j.aStart += batch * j.aStep
		j.bStart += batch * j.bStep
	}
}
