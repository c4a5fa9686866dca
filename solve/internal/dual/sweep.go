package dual

import (
	"context"

	"github.com/ccg-lang/ccg/graph"
)

// A table is the state that sweeps work on: shares, and their sums by slot.
// One-vertex edges are only part of the sums. Edges and slots are grouped in blocks, one for each colour.
type table struct {
	blocks []block

	start  []int32 // edge e has slot[start[e]:start[e+1]], and shares likewise
	slot   []int32
	share  []int64
	weight []int64

	vertex []graph.Vertex // of each slot
	sum    []int64
	// give is how much of an edge's slack a slot takes, relative to the other ends.
	give  []float32
	rival []int64 // during a sweep, the best sum among the vertex's other slots

	top []int64 // for each vertex, its best sum

	previous []int64 // the shares before the last sweep
	scratch  []end
}

// A block ends the edges and the slots of one colour.
type block struct{ edges, slots int32 }

const edgesPerPoll = 1 << 14

// sweep rebalances every edge once. Steps are stretched by stride. It returns
// the bound, as softened by heat.
//
// While one colour's edges move, the rivals of its slots stand still. So each
// rival is found once, from the best of the earlier and of the later colours.
func (t *table) sweep(ctx context.Context, stride float64, heat *softener) (total int64) {
	sum, rival, top, vertex := t.sum, t.rival[:len(t.sum)], t.top, t.vertex[:len(t.sum)]
	clear(top)
	for s := len(sum) - 1; s >= 0; s-- {
		v := vertex[s]
		rival[s] = top[v]
		top[v] = heat.max(top[v], sum[s])
	}
	clear(top)
	var from block
	for _, to := range t.blocks {
		for s := from.slots; s < to.slots; s++ {
			rival[s] = heat.max(rival[s], top[vertex[s]])
			sum[s] -= rival[s]
		}
		for e := from.edges; e < to.edges && ctx.Err() == nil; e += edgesPerPoll {
			t.balance(e, min(e+edgesPerPoll, to.edges), stride)
		}
		for s := from.slots; s < to.slots; s++ {
			sum[s] += rival[s]
			top[vertex[s]] = heat.max(top[vertex[s]], sum[s])
		}
		from = to
	}
	for _, best := range top {
		total += best
	}
	return total
}

// total sums each vertex's best sum, and leaves those in top.
func (t *table) total() int64 {
	clear(t.top)
	for s, v := range t.vertex {
		t.top[v] = max(t.top[v], t.sum[s])
	}
	var total int64
	for _, best := range t.top {
		total += best
	}
	return total
}
