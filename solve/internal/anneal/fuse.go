package anneal

import (
	"context"
	"slices"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
	"github.com/ccg-lang/ccg/solve/internal/mincut"
)

// Fuse returns the best colouring whose stable edges are stable in a or in b.
// Each vertex then follows a or b, which is an instance of two colours.
func Fuse(ctx context.Context, in *flat.Instance, a, b graph.Colouring) graph.Colouring {
	const followA, followB = 0, 1
	choice := flat.New(in.NumVertices, 2, 0, 0)
	for e, w := range in.Weight {
		inA := in.Stable(e, a)
		if inA == in.Stable(e, b) {
			continue
		}
		for _, v := range in.EndsOf(e) {
			if a[v] != b[v] {
				choice.Ends = append(choice.Ends, v)
			}
		}
		if inA {
			choice.CloseEdge(followA, w)
		} else {
			choice.CloseEdge(followB, w)
		}
	}
	sides, _ := mincut.Solve(ctx, choice)
	if ctx.Err() != nil {
		return a
	}
	fused := slices.Clone(b)
	for v, side := range sides {
		if side == followA {
			fused[v] = a[v]
		}
	}
	return fused
}
