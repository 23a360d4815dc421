package fermionmc

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/feynperiod/feynperiod/numeric/internal/sampling"
)

// A sampler draws Schwinger parameters with the density of the tropical integrand.
// It serves one goroutine.
type sampler struct {
	*integrand
	random *rand.Rand
	// order lists the edges by decreasing α.
	order    []int
	logAlpha []float64

	component components
	// path[v][t] is the sign with which the edge tree[t] lies on the way to v.
	path [][]float64
	tree []int
	// rows[e] is √α·x along the edge e, in terms of √α·x along the edges of the tree.
	rows, form, covariance [][]float64
}

func newSampler(f *integrand) *sampler {
	edges := len(f.edges)
	return &sampler{
		integrand: f, order: make([]int, edges), logAlpha: make([]float64, edges),
		component: make(components, f.vertices), path: matrix(f.vertices, f.vertices),
		rows: matrix(edges, f.vertices), form: matrix(f.vertices, f.vertices), covariance: matrix(f.fermions, f.fermions),
	}
}

func matrix(rows, columns int) [][]float64 {
	m := make([][]float64, rows)
	for i := range m {
		m[i] = make([]float64, columns)
	}
	return m
}

func (s *sampler) block(seed uint64, block int64, count int) (sums sampling.Moments) {
	s.random = sampling.Stream(seed, block)
	scale := s.prefactor * s.sectors[len(s.sectors)-1]
	for range count {
		enhancement := s.draw()
		sums.Add(scale * enhancement * s.weight())
	}
	return sums
}

// draw takes the edges one by one, the least α first. It returns the factor by
// which the falloff of the odd sets of fermions has made the point rarer.
func (s *sampler) draw() (enhancement float64) {
	set, logAlpha, oddGaps := uint(1)<<len(s.edges)-1, 0.0, 0.0
	for k := len(s.edges) - 1; k >= 0; k-- {
		e := s.pick(set)
		s.order[k], s.logAlpha[e] = e, logAlpha
		if set &^= 1 << e; set != 0 {
			gap := s.random.ExpFloat64() / s.falloff[set]
			logAlpha += gap
			oddGaps += gap * float64(bits.OnesCount(set&(1<<s.fermions-1))%2)
		}
	}
	return math.Exp(oddGaps / 2)
}

func (s *sampler) pick(set uint) int {
	threshold := s.random.Float64() * s.sectors[set]
	if set != uint(len(s.sectors)-1) {
		threshold *= s.falloff[set]
	}
	rest := set
	for ; rest&(rest-1) != 0; rest &= rest - 1 {
		if threshold -= s.sectors[set&^(rest&-rest)]; threshold < 0 {
			break
		}
	}
	return bits.TrailingZeros(rest)
}

// weight is the integrand over its largest term without fermions. In the variables
// of the largest spanning tree the Gaussian is well conditioned for all α.
func (s *sampler) weight() float64 {
	s.growTree()
	n := len(s.tree)
	for i, e := range s.edges {
		for t, branch := range s.tree {
			if s.rows[i][t] = s.path[e.to][t] - s.path[e.from][t]; s.rows[i][t] != 0 {
				s.rows[i][t] *= math.Exp((s.logAlpha[i] - s.logAlpha[branch]) / 2)
			}
		}
	}
	determinant := s.factorize(n)
	for i := range s.fermions {
		row := s.rows[i][:n]
		for t := range row {
			row[t] = (row[t] - floats.Dot(row[:t], s.form[t][:t])) / s.form[t][t]
		}
		for j := range i {
			s.covariance[j][i] = floats.Dot(row, s.rows[j][:n]) / 2
		}
	}
	numerator, _ := wick(1<<s.fermions-1, s.covariance, s.traces)
	return numerator / (determinant * determinant)
}

// growTree is Kruskal's algorithm.
func (s *sampler) growTree() {
	s.component.reset()
	s.tree = s.tree[:0]
	for _, path := range s.path {
		clear(path)
	}
	for _, i := range s.order {
		from, to := s.edges[i].from, s.edges[i].to
		if s.component[from] == s.component[to] {
			continue
		}
		// Translate the component of to, so that it hangs on from by this edge.
		shift := floats.SubTo(s.rows[i], s.path[from], s.path[to])
		shift[len(s.tree)] = 1
		for v, label := range s.component {
			if label == s.component[to] {
				floats.Add(s.path[v], shift)
			}
		}
		s.component.join(from, to)
		s.tree = append(s.tree, i)
	}
}

// factorize writes the Cholesky factor of the quadratic form Σ α·x² into form, and
// returns the determinant of that form.
func (s *sampler) factorize(n int) (determinant float64) {
	determinant = 1
	for t := range n {
		for u := range t + 1 {
			entry := -floats.Dot(s.form[t][:u], s.form[u][:u])
			for _, row := range s.rows {
				entry += row[t] * row[u]
			}
			if u < t {
				s.form[t][u] = entry / s.form[u][u]
			} else {
				s.form[t][t], determinant = math.Sqrt(entry), determinant*entry
			}
		}
	}
	return determinant
}
