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
	rival  []int64 // during a sweep, the best sum among the vertex's other slots

	top []int64 // for each vertex, its best sum

	previous []int64 // the shares before the last sweep
	scratch  []int64
}

// A block ends the edges and the slots of one colour.
type block struct{ edges, slots int32 }

const edgesPerPoll = 1 << 14

// sweep rebalances every edge once. Steps are stretched by stride/16. It returns
// the bound, as softened by heat.
//
// While one colour's edges move, the rivals of its slots stand still. So each
// rival is found once, from the best of the earlier and of the later colours.
func (t *table) sweep(ctx context.Context, stride int64, heat *softener) (total int64) {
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

// balance moves each edge's shares towards the ends where its colour leads
// least. The sums hold each slot's lead over its rival.
func (t *table) balance(from, to int32, stride int64) {
	lead, slot, share := t.sum, t.slot, t.share
	for e := from; e < to; e++ {
		i, end := t.start[e], t.start[e+1]
		if end-i != 2 {
			t.balanceWide(slot[i:end], share[i:end], t.weight[e], stride)
			continue
		}
		a, b := slot[i], slot[i+1]
		move := (lead[b] - lead[a]) * stride >> 5
		move = min(max(move, -share[i]), share[i+1])
		share[i] += move
		share[i+1] -= move
		lead[a] += move
		lead[b] -= move
	}
}

// balanceWide projects the wished-for shares of a hyperedge onto those that
// are at least 0 and sum to its weight: it cuts all wishes at one level.
func (t *table) balanceWide(slots []int32, shares []int64, weight, stride int64) {
	lead := t.sum
	shares = shares[:len(slots)]
	wish := t.scratch[:len(slots)]
	first, second := int64(-1<<62), int64(-1<<62)
	keenest := 0
	for i, s := range slots {
		w := shares[i] - lead[s]*stride>>4
		wish[i] = w
		second = max(second, min(first, w))
		if w > first {
			keenest = i
		}
		first = max(first, w)
	}
	level := first - weight
	if second <= level && shares[keenest] == weight {
		return
	}
	for previous := int64(0); second > level; {
		var above, count int64
		for _, w := range wish {
			above += max(w-level, 0)
			count += (level - w) >> 63 & 1
		}
		if count == previous || above <= weight {
			break
		}
		level += (above - weight + count - 1) / count
		previous = count
	}
	left := weight
	for i, s := range slots {
		next := max(wish[i]-level, 0)
		lead[s] += next - shares[i]
		shares[i] = next
		left -= next
	}
	shares[keenest] += left
	lead[slots[keenest]] += left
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
