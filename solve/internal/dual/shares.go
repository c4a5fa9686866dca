package dual

import (
	"context"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
)

// Prove looks for shares whose bound is at most ceiling, and returns the best
// that it finds: one for each entry of the instance's Ends, over a denominator
// that is a small power of two, and keeps total × denominator inside an int64.
func Prove(ctx context.Context, in *flat.Instance, ceiling, total graph.Weight) (shares []int64, denominator int64) {
	d := New(in)
	d.unit = 1
	const stalled, softenings = 0.005, 3
	for softened := 0; ctx.Err() == nil && d.scale.Down(d.bound) > ceiling; {
		d.Improve(ctx, min(2+d.sweeps/4, 256))
		if d.Soft() || d.Progress(ceiling) >= stalled {
			continue
		}
		if softened++; softened > softenings {
			break
		}
		d.Soften(max(d.sweeps, 64))
	}

	ceiling = max(ceiling, d.scale.Down(d.bound))
	shares = make([]int64, len(in.Ends))
	finest := min(d.scale, flat.FixedPointFor(float64(total), 62))
	for scale := flat.FixedPoint(0); ; scale = min(scale+1+scale/2, finest) {
		d.rescale(shares, scale)
		if scale >= finest || scale.Down(d.boundOf(shares)) <= ceiling {
			return shares, 1 << scale
		}
	}
}

// rescale writes the shares in another fixed point. Rounding their running
// sums keeps each edge's total exact.
func (d *Split) rescale(shares []int64, to flat.FixedPoint) {
	convert := func(x int64) int64 {
		if drop := d.scale - to; drop > 0 {
			return (x + 1<<(drop-1)) >> drop
		}
		return x << (to - d.scale)
	}
	own := d.share
	for _, e := range d.order {
		out, weight := shares[d.in.Start[e]:d.in.Start[e+1]], to.Up(d.in.Weight[e])
		var sum, written int64
		for i := range len(out) - 1 {
			sum += own[i]
			out[i] = min(convert(sum), weight) - written
			written += out[i]
		}
		out[len(out)-1] = weight - written
		if len(out) > 1 {
			own = own[len(out):]
		}
	}
}

func (d *Split) boundOf(shares []int64) int64 {
	t := table{vertex: d.vertex, sum: make([]int64, len(d.sum)), top: make([]int64, len(d.top))}
	for i, s := range d.slots.Of {
		t.sum[s] += shares[i]
	}
	return t.total()
}
