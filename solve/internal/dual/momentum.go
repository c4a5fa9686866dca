package dual

// A throttle sets the momentum, in sixteenths. Slack crosses a large sparse
// cluster by diffusion, and momentum saves most of those sweeps. On a dense
// one it oscillates, so it is cut back whenever the bound rises.
type throttle struct {
	handicap int64
	calm     int   // sweeps since the bound rose
	last     int64 // the bound after the last sweep
}

const (
	mostMomentum, leastMomentum = 14, 8
	calmPerStep                 = 8
)

// momentum is 0 where it would be too weak to beat long strides.
func (t *throttle) momentum() int64 {
	if m := mostMomentum - t.handicap; m >= leastMomentum && t.calm > 0 {
		return m
	}
	return 0
}

func (t *throttle) observe(bound, noise int64) {
	if bound > t.last+noise && t.momentum() > 0 {
		t.handicap, t.calm = t.handicap+2, 0
	} else if t.calm++; t.calm%calmPerStep == 0 {
		t.handicap = max(t.handicap-1, 0)
	}
	t.last = bound
}

// coast moves the shares on by momentum/16 of the last sweep's change.
func (t *table) coast(momentum int64) {
	if len(t.previous) == 0 {
		t.previous = append(t.previous, t.share...)
		return
	}
	share, previous := t.share, t.previous
	for e, weight := range t.weight {
		i, next := t.start[e], t.start[e+1]
		if next-i != 2 {
			t.coastWide(t.slot[i:next], share[i:next], previous[i:next], weight, momentum)
			continue
		}
		move := min(max((share[i]-previous[i])*momentum>>4, -share[i]), share[i+1])
		previous[i] = share[i]
		share[i] += move
		share[i+1] -= move
		t.sum[t.slot[i]] += move
		t.sum[t.slot[i+1]] -= move
	}
}

// coastWide stops each share at 0, and scales them all back to the weight.
func (t *table) coastWide(slots []int32, shares, previous []int64, weight, momentum int64) {
	shares, previous = shares[:len(slots)], previous[:len(slots)]
	ends := t.scratch[:len(slots)]
	var wished, changed int64
	for i, share := range shares {
		changed |= share - previous[i]
		wish := max(share+(share-previous[i])*momentum>>4, 0)
		ends[i].wish = float64(wish)
		wished += wish
		previous[i] = share
	}
	if changed == 0 || wished == 0 {
		return
	}
	scale, left := float64(weight)/float64(wished), weight
	for i, s := range slots {
		next := min(int64(ends[i].wish*scale), left)
		t.sum[s] += next - shares[i]
		shares[i] = next
		left -= next
	}
	shares[0] += left
	t.sum[slots[0]] += left
}
