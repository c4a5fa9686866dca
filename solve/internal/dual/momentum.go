package dual

// coast moves the shares on by most of the last sweep's change. Slack crosses a
// large cluster by diffusion, and this momentum saves most of those sweeps.
func (t *table) coast() {
	if t.previous == nil {
		t.previous = append(t.previous, t.share...)
		return
	}
	share, previous := t.share, t.previous
	for e, weight := range t.weight {
		i, end := t.start[e], t.start[e+1]
		if end-i != 2 {
			t.coastWide(t.slot[i:end], share[i:end], previous[i:end], weight)
			continue
		}
		move := min(max(carried(share[i]-previous[i]), -share[i]), share[i+1])
		previous[i] = share[i]
		share[i] += move
		share[i+1] -= move
		t.sum[t.slot[i]] += move
		t.sum[t.slot[i+1]] -= move
	}
}

func carried(change int64) int64 { return change * 13 >> 4 }

// coastWide stops each share at 0, and scales them all back to the weight.
func (t *table) coastWide(slots []int32, shares, previous []int64, weight int64) {
	shares, previous = shares[:len(slots)], previous[:len(slots)]
	wish := t.scratch[:len(slots)]
	var wished, changed int64
	for i, share := range shares {
		changed |= share - previous[i]
		wish[i] = max(share+carried(share-previous[i]), 0)
		wished += wish[i]
		previous[i] = share
	}
	if changed == 0 || wished == 0 {
		return
	}
	scale, left := float64(weight)/float64(wished), weight
	for i, s := range slots {
		next := min(int64(float64(wish[i])*scale), left)
		t.sum[s] += next - shares[i]
		shares[i] = next
		left -= next
	}
	shares[0] += left
	t.sum[slots[0]] += left
}
