package dual

import (
	"context"
	"math/bits"

	"github.com/ccg-lang/ccg/graph"
)

// A schedule decides how each sweep steps.
type schedule struct {
	typical  int64 // share
	sweeps   int
	throttle throttle
	fall     int64 // of the bound, in the last call of Improve

	// While shift is positive, the maximum is soft and halves its temperature
	// every halfLife sweeps.
	shift, coldShift int
	halfLife, age    int
	heat             softener
}

const (
	// Long strides settle most real instances in a few sweeps. Momentum is
	// better from then on, but the two together oscillate.
	stridingSweeps = 7
	longStride     = 1.6
	exactStride    = 1

	halvings = 8
)

// Sweeps counts the sweeps so far.
func (d *Split) Sweeps() int { return d.sweeps }

// Improve sweeps some more times, or until ctx ends.
func (d *Split) Improve(ctx context.Context, sweeps int) {
	before := d.bound
	for ; sweeps > 0 && ctx.Err() == nil; sweeps-- {
		stride := longStride
		if momentum := d.throttle.momentum(); momentum > 0 {
			stride = exactStride
			d.coast(momentum)
		} else {
			d.previous = d.previous[:0]
		}
		if bound := d.sweep(ctx, stride, &d.heat); d.sweeps+1 >= stridingSweeps {
			d.throttle.observe(bound, d.typical>>10)
		}
		d.sweeps++
		d.cool()
	}
	d.measure()
	d.fall = max(before-d.bound, 0)
}

// Progress is the part of the way to proving value optimal that the last call
// of Improve went.
func (d *Split) Progress(value graph.Weight) float64 {
	left := d.bound - d.scale.Up(value+d.unit) + 1
	return float64(d.fall) / float64(max(left, 1)+d.fall)
}

// Slowed reports whether the last call of Improve gained less than one edge.
func (d *Split) Slowed() bool { return d.fall < 2*d.typical }

// Soften frees a split that has jammed short of the LP bound. It heats the
// maximum, which cools again over about the given number of sweeps.
func (d *Split) Soften(sweeps int) {
	d.shift = bits.Len64(uint64(d.typical / 8 / stepsPerT))
	d.coldShift = max(d.shift-halvings, 0)
	d.halfLife, d.age = max(sweeps/halvings, 1), 0
	d.heat = newSoftener(d.shift)
	d.throttle.calm = 0 // heat raises the bound, through no fault of momentum
}

// Soft reports whether the split is still cooling, during which its bound rises.
func (d *Split) Soft() bool { return d.shift > 0 }

func (s *schedule) cool() {
	if s.age++; s.shift == 0 || s.age < s.halfLife {
		return
	}
	if s.shift, s.age = s.shift-1, 0; s.shift > s.coldShift {
		s.heat = newSoftener(s.shift)
	} else {
		s.shift, s.heat = 0, softener{}
	}
}
