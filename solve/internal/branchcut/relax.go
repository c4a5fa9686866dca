package branchcut

import (
	"context"
	"math"
	"slices"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
)

// pull weighs a column's profit against its last value, in a step.
const pull = 2

// A relaxer solves the LP relaxation of a program approximately, by proximal
// steps: it reprices one row at a time against values that are pulled towards
// their last ones. A step costs one pass, and any prices give a valid bound.
type relaxer struct {
	typical float64 // the weight in which prices are measured
	scale   flat.FixedPoint

	profit []float64 // of each column: its weight less the prices of its rows
	wish   []float64 // its value before clipping to [0, 1]
	step   []float64 // of each row
	exact  []int64   // profits in fixed point
	work   int
}

func clip(x float64) float64 {
	// Floats of one sign order like their bits, and integers clip without a branch.
	const bitsOfOne = 0x3ff << 52
	return math.Float64frombits(uint64(min(max(int64(math.Float64bits(x)), 0), bitsOfOne)))
}

// load prepares to improve p.
func (x *relaxer) load(p *program) {
	x.profit, x.wish, x.step = resize(x.profit, len(p.columns)), resize(x.wish, len(p.columns)), resize(x.step, len(p.rows))
	for j, c := range p.columns {
		x.profit[j] = float64(c.weight) / x.typical
	}
	for i, r := range p.rows {
		var norm int32
		for _, t := range p.termsOf(r) {
			x.profit[t.column] -= r.price * float64(t.factor)
			norm += t.factor * t.factor
		}
		x.step[i] = 1 / (pull * float64(max(norm, 1)))
	}
	for j, c := range p.columns {
		x.wish[j] = c.value + pull*x.profit[j]
	}
	x.work += 2 * len(p.terms)
}

// improve takes some steps, and returns the bound in floating point.
func (x *relaxer) improve(ctx context.Context, p *program, steps int) float64 {
	wish := x.wish
	for ; steps > 0 && ctx.Err() == nil; steps-- {
		for i := range p.rows {
			r := &p.rows[i]
			terms := p.termsOf(*r)
			excess := -float64(r.limit)
			for _, t := range terms {
				excess += float64(t.factor) * clip(wish[t.column])
			}
			rise := excess * x.step[i]
			if rise < -r.price {
				rise = -r.price
			}
			if rise == 0 {
				continue
			}
			r.price += rise
			rise *= pull
			for _, t := range terms {
				wish[t.column] -= rise * float64(t.factor)
			}
		}
		for j := range p.columns {
			c := &p.columns[j]
			next := clip(wish[j])
			wish[j] += next - c.value
			c.value = next
		}
		x.work += len(p.terms) + len(p.columns)
	}

	var bound float64
	for _, r := range p.rows {
		bound += r.price * float64(r.limit)
	}
	for j, c := range p.columns {
		bound += max(wish[j]-c.value, 0) / pull
	}
	return float64(p.gained) + bound*x.typical
}

// prove recomputes the bound in integers, without the weight already gained,
// and leaves each column's profit in exact. It fails if a sum might overflow.
func (x *relaxer) prove(p *program) (bound int64, ok bool) {
	x.exact = resize(x.exact, len(p.columns))
	for j, c := range p.columns {
		x.exact[j] = x.scale.Up(c.weight)
	}
	perPrice := math.Ldexp(x.typical, int(x.scale))
	var magnitude float64
	for _, r := range p.rows {
		price := int64(r.price * perPrice)
		bound += price * int64(r.limit)
		size := 1 + max(r.limit, -r.limit)
		for _, t := range p.termsOf(r) {
			x.exact[t.column] -= price * int64(t.factor)
			size += max(t.factor, -t.factor)
		}
		magnitude += r.price * perPrice * float64(size)
	}
	for _, profit := range x.exact {
		bound += max(profit, 0)
	}
	x.work += len(p.terms)
	return bound, magnitude < 1<<61
}

// ceiling converts a proved bound of p to a bound on the value.
func (x *relaxer) ceiling(p *program, bound int64) graph.Weight {
	const beyondAnyTotal = 1 << 62
	return p.gained + min(max(x.scale.Down(bound), -beyondAnyTotal), beyondAnyTotal)
}

// resize returns n elements of any value, reusing s if it is large enough.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
