// Package bitset holds sets of at most 64 vertices, and connectivity on them.
package bitset

import (
	"iter"
	"math/bits"
	"slices"
)

// Capacity bounds the vertices of a [Set].
const Capacity = 64

// A Set has bit v set for each of its members v.
type Set uint64

// Of returns the set with the given members.
func Of(members ...int) Set {
	var s Set
	for _, v := range members {
		s |= 1 << v
	}
	return s
}

// Below returns the set {0, …, n−1}.
func Below(n int) Set { return 1<<n - 1 }

// Has reports whether v is a member.
func (s Set) Has(v int) bool { return s>>v&1 != 0 }

// Len is the number of members.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// First is the least member of a set that is not empty.
func (s Set) First() int { return bits.TrailingZeros64(uint64(s)) }

// All yields the members in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(rest.First()); {
			rest &= rest - 1
		}
	}
}

// Members lists the members in increasing order.
func (s Set) Members() []int { return slices.AppendSeq(slices.Grow([]int(nil), s.Len()), s.All()) }

// Subsets yields the subsets with the given number of members, in lexicographic order.
func (s Set) Subsets(size int) iter.Seq[Set] {
	return func(yield func(Set) bool) {
		for subset, ok := s.least(size), size <= s.Len(); ok && yield(subset); {
			subset, ok = s.after(subset)
		}
	}
}

// least returns so many of the least members.
func (s Set) least(count int) Set {
	rest := s
	for range count {
		rest &= rest - 1
	}
	return s &^ rest
}

// after moves up the last member of a subset that can be, and puts the later ones behind it.
func (s Set) after(subset Set) (Set, bool) {
	movable := subset & Below(bits.Len64(uint64(s&^subset)))
	if movable == 0 {
		return 0, false
	}
	last := bits.Len64(uint64(movable)) - 1
	return subset&Below(last) | (s &^ Below(last+1)).least((subset >> last).Len()), true
}

// An Adjacency lists the neighbours of each vertex.
type Adjacency []Set

// Join adds an edge.
func (a Adjacency) Join(u, v int) {
	a[u] |= 1 << v
	a[v] |= 1 << u
}

// Boundary returns the vertices outside s that have a neighbour in s.
func (a Adjacency) Boundary(s Set) Set {
	var near Set
	for rest := s; rest != 0; rest &= rest - 1 {
		near |= a[rest.First()]
	}
	return near &^ s
}

// Reach returns the vertices to which a path inside within leads from start.
func (a Adjacency) Reach(start, within Set) Set {
	for front := start; front != 0; start |= front {
		front = a.Boundary(front) & within &^ start
	}
	return start
}

// Components yields the connected components of the subgraph induced on within.
func (a Adjacency) Components(within Set) iter.Seq[Set] {
	return func(yield func(Set) bool) {
		for rest := within; rest != 0; {
			component := a.Reach(rest&-rest, rest)
			rest &^= component
			if !yield(component) {
				return
			}
		}
	}
}

// Connected reports whether the subgraph induced on s has at most one component.
func (a Adjacency) Connected(s Set) bool { return a.Reach(s&-s, s) == s }
