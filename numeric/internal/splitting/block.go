package splitting

// The exact arithmetic of the blocks of nested.go.

import (
	"cmp"
	"math/big"
)

func (n *nesting) split(from, to int64) block {
	if to-from == 1 {
		return n.term(from)
	}
	middle := (from + to) / 2
	return n.join(n.split(from, middle), n.split(middle, to))
}

func (n *nesting) term(m int64) block {
	p, q := n.Ratio(m)
	b := block{p: big.NewInt(p), q: big.NewInt(q), d: big.NewInt(m), k: newMatrix(len(n.weights[0]), len(n.weights[1]))}
	for side, indices := range n.Indices {
		b.steps[side] = newMatrix(len(indices)+1, len(indices)+1)
		for i, index := range indices {
			if b.steps[side][i+1][i] = one; index < 0 && m%2 == 1 {
				b.steps[side][i+1][i] = minusOne
			}
		}
	}
	for _, c := range n.Couplings {
		b.k[c.J][c.L] = add(b.k[c.J][c.L], Product(c.Factor, p))
	}
	return b
}

var one, minusOne = big.NewInt(1), big.NewInt(-1)

// join returns the block of the terms of a and then of b.
func (n *nesting) join(a, b block) block {
	common := new(big.Int).GCD(nil, nil, a.d, b.d)
	toA, toB := new(big.Int).Quo(b.d, common), new(big.Int).Quo(a.d, common)
	a, b = n.rescaled(a, toA), n.rescaled(b, toB)
	joined := block{p: n.mul(a.p, b.p), q: n.mul(a.q, b.q), d: n.mul(a.d, toA), k: n.pulledBack(a, b.k)}
	for j, row := range joined.k {
		for l := range row {
			row[l] = n.addProduct(row[l], a.k[j][l], b.q)
		}
	}
	for side := range joined.steps {
		first, second := a.steps[side], b.steps[side]
		joined.steps[side] = newMatrix(len(first), len(first))
		for i, row := range joined.steps[side] {
			for j := range i {
				row[j] = add(first[i][j], second[i][j])
				for via := j + 1; via < i; via++ {
					row[j] = n.addProduct(row[j], second[i][via], first[via][j])
				}
			}
		}
	}
	return joined
}

// pulledBack returns p·Aᵀ k B for the steps A and B of a block.
func (n *nesting) pulledBack(b block, k matrix) matrix {
	image := newMatrix(len(k), len(k[0]))
	// An entry needs only those after it, which are not yet overwritten.
	for j, row := range image {
		for l := range row {
			row[l] = k[j][l]
			for via := j + 1; via < len(k); via++ {
				row[l] = n.addProduct(row[l], k[via][l], b.steps[0][via][j])
			}
		}
		for l := range row {
			for via := l + 1; via < len(row); via++ {
				row[l] = n.addProduct(row[l], row[via], b.steps[1][via][l])
			}
			row[l] = n.times(row[l], b.p)
		}
	}
	return image
}

// rescaled writes the entries of b, in place, over the powers of factor·d.
func (n *nesting) rescaled(b block, factor *big.Int) block {
	powers := n.powers(factor)
	b.k = n.scaled(b.k, powers)
	for side, step := range b.steps {
		for i, row := range step {
			for j := range i {
				row[j] = n.times(row[j], powers[n.weights[side][i]-n.weights[side][j]])
			}
		}
	}
	return b
}

// scaled multiplies each entry of k, in place, by the power of its weight.
func (n *nesting) scaled(k matrix, powers []*big.Int) matrix {
	for j, row := range k {
		for l := range row {
			if row[l] != nil {
				row[l] = n.times(row[l], powers[n.weightOf(j, l)])
			}
		}
	}
	return k
}

// powers lists those of x up to the weight. With one index, only the highest is needed.
func (n *nesting) powers(x *big.Int) []*big.Int {
	powers := make([]*big.Int, n.Weight+1)
	powers[0] = one
	if len(n.Indices[0]) == 1 && len(n.Indices[1]) == 0 && n.weights[0][1] == n.Weight {
		powers[n.Weight] = new(big.Int).Exp(x, big.NewInt(int64(n.Weight)), nil)
		return powers
	}
	for w := 1; w <= n.Weight; w++ {
		powers[w] = n.times(powers[w-1], x)
	}
	return powers
}

func (n *nesting) times(x, y *big.Int) *big.Int {
	switch {
	case x == nil || y == nil:
		return nil
	case x == one:
		return y
	case y == one:
		return x
	}
	return n.mul(x, y)
}

// addProduct returns sum + x·y.
func (n *nesting) addProduct(sum, x, y *big.Int) *big.Int {
	product := n.times(x, y)
	if sum == nil || product == nil || product == x || product == y {
		return add(sum, product)
	}
	return product.Add(product, sum)
}

func add(x, y *big.Int) *big.Int {
	if x == nil || y == nil {
		return cmp.Or(x, y)
	}
	return new(big.Int).Add(x, y)
}
