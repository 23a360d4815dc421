package relations

// The table gives each graph that a search meets a number, and knows what can be told
// from that graph alone.

import (
	"math/bits"
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/dense"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

// MaxVertices bounds the graphs in a system.
const MaxVertices = 13

// An id numbers a graph up to isomorphism. The id 0 is none.
type id int32

type node struct {
	packed packed
	// constructible is set if the reductions alone reach the graph.
	constructible bool
	// solvedIn is the batch of relations that determines the graph, if there is one yet.
	solvedIn int32
	// factors are those of a product.
	factors [2]id
	// hasStar is set if some vertex has three neighbours.
	hasStar bool
}

type table struct {
	powers *completed.Powers
	nodes  []node
	ids    map[uint64]id
	slack  [1 << MaxVertices]int16
	// work counts in units of about a microsecond.
	work int
}

// idOf returns the number of a convergent graph, which it adds if it is new.
func (t *table) idOf(g completed.Graph) id {
	t.work++
	key := fingerprint(g)
	if i, known := t.ids[key]; known {
		return i
	}
	t.work += g.Len() * g.Len() / 8
	n := node{packed: pack(g)}
	if part, ok := g.ProductPart(); ok {
		n.factors = [2]id{t.idOf(g.Closed(part)), t.idOf(g.Replaced(part))}
		n.constructible = t.nodes[n.factors[0]].constructible && t.nodes[n.factors[1]].constructible
	} else {
		for v := range g.Internal().All() {
			if g.Neighbours(v).Len() == completed.Corners && g.Len() > len(completed.Frame{}) {
				triangle := t.idOf(g.Replaced(bitset.Of(v)))
				n.hasStar, n.constructible = true, n.constructible || t.nodes[triangle].constructible
			}
		}
		n.constructible = n.constructible || g.Peels()
	}
	t.ids[key], t.nodes = id(len(t.nodes)), append(t.nodes, n)
	return t.ids[key]
}

func mix(x uint64) uint64 {
	x *= 0x9e3779b97f4a7c15
	return (x ^ x>>29) * 0xbf58476d1ce4e5b9
}

// fingerprint is a hash of the graph up to isomorphism.
func fingerprint(g completed.Graph) uint64 {
	hash, discrete := refine(g, [MaxVertices]uint64{})
	if !discrete {
		for _, c := range []byte(g.Key()) {
			hash = mix(hash + uint64(c))
		}
	}
	return hash
}

// refine lets a hash at each vertex absorb those of its neighbours. If that tells all
// vertices apart, it is discrete, and their sum is as good as a canonical form.
func refine(g completed.Graph, hashes [MaxVertices]uint64) (sum uint64, discrete bool) {
	n := g.Len()
	for v := range n {
		hashes[v] += uint64(g.Colour(v))
		for rest := g.Neighbours(v); rest != 0; rest &= rest - 1 {
			hashes[v] += 1 << (8 + 4*(g.Neighbours(v)&g.Neighbours(rest.First())).Len())
		}
	}
	for round := range 3 {
		before := hashes
		for v := range n {
			h := before[v]
			for rest := g.Neighbours(v); rest != 0; rest &= rest - 1 {
				h += bits.RotateLeft64(mix(before[rest.First()]^mix(uint64(g.Label(v, rest.First())))), 23)
			}
			hashes[v] = mix(h)
		}
		if round > 0 {
			slices.Sort(before[:n])
			if discrete = len(slices.Compact(before[:n])) == n; discrete {
				break
			}
		}
	}
	for _, h := range hashes[:n] {
		sum += h ^ h>>31
	}
	return sum, discrete
}

// converges is the power counting of [completed.Graph.Converges] on all sets of vertices
// at once, which is quicker for small graphs. It only steers the search.
func (t *table) converges(g completed.Graph) bool {
	n, external := g.Len(), g.Vertices()&^g.Internal()
	t.work += 1 + 1<<n/512
	t.slack[0] = int16(-g.Half)
	// A set and its complement diverge together, so a period can do without its last vertex.
	for v := range n - max(0, 1-external.Len()) {
		with := t.slack[1<<v : 2<<v]
		with[0] = int16(g.Half)
		for u := range v {
			label, doubled := int16(g.Label(u, v)), with[1<<u:2<<u]
			for s := range doubled {
				doubled[s] = with[s] - label
			}
		}
		for s := range with {
			if with[s] += t.slack[s]; with[s] <= 0 && s != 0 {
				if set := bitset.Set(1<<v + s); (set&external).Len() < 2 && set.Len() < n-1 {
					return false
				}
			}
		}
	}
	return true
}

// A packed graph has a byte for each colour and each label.
type packed string

// maxPower keeps the labels within a byte.
const maxPower = 100

func pack(g completed.Graph) packed {
	code := append(make([]byte, 0, 128), byte(g.Len()))
	for v := range g.Len() {
		for u := range v + 1 {
			code = append(code, byte(g.Label(u, v)))
		}
	}
	return packed(code)
}

func (t *table) unpack(code packed) completed.Graph {
	n := int(code[0])
	names := [MaxVertices]string{"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m"}
	g := completed.Graph{Graph: dense.New(n), Powers: t.powers, Names: names[:n]}
	for v := range n {
		for u := range v {
			g.Add(u, v, int(int8(code[1+u])))
		}
		g.Paint(v, int(code[1+v]))
		code = code[1+v:]
	}
	return g
}

func (t *table) graph(i id) completed.Graph { return t.unpack(t.nodes[i].packed) }
