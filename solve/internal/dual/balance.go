package dual

import "math"

// setGives lets a slot hold slack by the root of its number of edges, which all
// draw on it. That about halves the sweeps that equal parts would need.
func (t *table) setGives() {
	t.give = make([]float32, len(t.sum))
	for _, s := range t.slot {
		t.give[s]++
	}
	for s, edges := range t.give {
		t.give[s] = float32(math.Sqrt(float64(edges)))
	}
}

// balance moves each edge's shares towards the ends where its colour leads
// least. The sums hold each slot's lead over its rival. Floating point only
// sizes the moves; an edge's shares always sum to its weight exactly.
func (t *table) balance(from, to int32, stride float64) {
	lead, slot, share, give := t.sum, t.slot, t.share, t.give
	for e := from; e < to; e++ {
		i, next := t.start[e], t.start[e+1]
		if next-i != 2 {
			t.balanceWide(slot[i:next], share[i:next], t.weight[e], stride)
			continue
		}
		a, b := slot[i], slot[i+1]
		giveA, giveB := float64(give[a]), float64(give[b])
		step := stride / (giveA + giveB)
		move := int64(float64(lead[b])*(giveA*step) - float64(lead[a])*(giveB*step))
		move = min(max(move, -share[i]), share[i+1])
		share[i] += move
		share[i+1] -= move
		lead[a] += move
		lead[b] -= move
	}
}

// An end is one end of a hyperedge, whose share is to be wish + give × level.
type end struct{ wish, give float64 }

// balanceWide finds by Newton's method the level at which the shares of a
// hyperedge, none of them below 0, sum to its weight.
func (t *table) balanceWide(slots []int32, shares []int64, weight int64, stride float64) {
	lead, whole := t.sum, float64(weight)
	shares, ends := shares[:len(slots)], t.scratch[:len(slots)]
	level := math.MaxFloat64
	for i, s := range slots {
		ends[i] = end{float64(shares[i]) - float64(lead[s])*stride, float64(t.give[s])}
		level = min(level, (whole-ends[i].wish)/ends[i].give)
	}
	for previous := math.MaxFloat64; ; {
		var sum, slope float64
		for _, end := range ends {
			share := end.wish + end.give*level
			sum += unlessNegative(share, share)
			slope += unlessNegative(share, end.give)
		}
		if slope >= previous || sum <= whole {
			break
		}
		level, previous = level-(sum-whole)/slope, slope
	}
	left, largest, taker := weight, int64(0), 0
	for i, s := range slots {
		share := min(max(int64(ends[i].wish+ends[i].give*level), 0), left)
		lead[s] += share - shares[i]
		shares[i] = share
		left -= share
		taker += (i - taker) & int((largest-share)>>63)
		largest = max(largest, share)
	}
	shares[taker] += left
	lead[slots[taker]] += left
}

// unlessNegative is x, or 0 if test is negative. It does not branch.
func unlessNegative(test, x float64) float64 {
	return math.Float64frombits(math.Float64bits(x) &^ uint64(int64(math.Float64bits(test))>>63))
}
