// Package fermionmc samples the traced integrand of a period with fermions, for
// package tropical. It uses no plan and none of the identities, so it checks the
// signs on which both engines rely.
//
// Sampling positions would drown the period in cancellations. So each denominator
// gets a Schwinger parameter α, the Gaussian integrals over the positions are done
// by Wick's theorem, and what is sampled is
//
//	P = ∫ ∏ dα/α · α^p/Γ(a) · Ψ(α)⁻² · Σ tr(γ ⋯ γ) ∏ Y(e,f)/2
//
// over projective space. An edge has the weight p and the denominator |x|^(2a). Ψ
// sums the products of α over the spanning trees. The last sum is over the ways to
// pair the fermion edges, whose γ matrices are contracted in these pairs, and
// Y(e,f)/2 is the covariance of the components of √α·x along two edges.
package fermionmc

import (
	"context"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/internal/sampling"
)

// The limits on what is sampled. A completed graph first loses a Yukawa vertex.
const (
	maxEdges        = 22
	maxFermionEdges = 12
)

// Samplers prepares a valid period in D = 4, completed or not, whose fermion lines
// are closed. Its value is the mean of the samples. The result is nil if the period
// vanishes because a trace has an odd length.
func Samplers(ctx context.Context, g *graph.Graph, seed uint64) (func() sampling.Sampler, error) {
	f, err := newIntegrand(ctx, g)
	if err != nil || f.vanishes() {
		return nil, err
	}
	if err := f.prepare(ctx); err != nil {
		return nil, err
	}
	return func() sampling.Sampler {
		s := newSampler(f)
		return func(block int64, count int, sums []sampling.Moments) { sums[0] = s.block(seed, block, count) }
	}, nil
}
