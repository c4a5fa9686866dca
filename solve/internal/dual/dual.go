// Package dual bounds the value of an instance from above, by splitting each
// edge's weight into shares for its ends.
//
// Let S(v,c) sum v's shares of colour c. No colouring is worth more than
// Σ_v max_c S(v,c), whatever the split, and the best split gives the LP bound.
// Shares are integers, so the bound is exact at every step.
package dual

import (
	"math"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
)

// A Split shares out the weights of an instance.
type Split struct {
	in    *flat.Instance
	slots flat.Slots
	unit  graph.Weight
	scale flat.FixedPoint
	order []int32 // of the edges in the table, one-vertex edges included
	table
	schedule

	bound int64 // the current total, with top up to date
	least int64 // the least total so far
}

// headroom keeps every sum that a sweep forms inside an int64.
const headroom = 57

// New splits the weights evenly. The edges must be in order of colour.
func New(in *flat.Instance) *Split {
	d := &Split{in: in, slots: in.Slots(), unit: in.Unit()}
	var spread float64
	widest := 0
	for e, w := range in.Weight {
		size := len(in.EndsOf(e))
		spread += float64(w) * float64(size)
		widest = max(widest, size)
	}
	d.scale = flat.FixedPointFor(spread, headroom)
	d.table = table{
		start:   make([]int32, 1, in.NumEdges()+1),
		slot:    make([]int32, 0, len(in.Ends)),
		share:   make([]int64, 0, len(in.Ends)),
		weight:  make([]int64, 0, in.NumEdges()),
		vertex:  d.slots.Vertex,
		sum:     make([]int64, len(d.slots.Vertex)),
		rival:   make([]int64, len(d.slots.Vertex)),
		top:     make([]int64, in.NumVertices),
		scratch: make([]end, widest),
	}
	d.fill()
	d.setGives()
	d.least = math.MaxInt64
	d.measure()
	d.typical = d.scale.Up(in.Typical()) / int64(max(len(in.Ends)/max(in.NumEdges(), 1), 1))
	return d
}

// fill enters the edges in the table, colour by colour. Within a colour they go
// by size, so that the processor foresees where each loop over ends stops.
func (d *Split) fill() {
	in := d.in
	d.order = make([]int32, in.NumEdges())
	var slots int32
	for from, to := 0, 0; from < in.NumEdges(); from = to {
		c := in.Colour[from]
		for to < in.NumEdges() && in.Colour[to] == c {
			to++
		}
		d.orderBySize(from, to)
		for _, e := range d.order[from:to] {
			d.add(d.slots.OfEdge(int(e)), d.scale.Up(in.Weight[e]))
		}
		for int(slots) < len(d.slots.Colour) && d.slots.Colour[slots] == c {
			slots++
		}
		d.blocks = append(d.blocks, block{int32(len(d.weight)), slots})
	}
}

func (d *Split) orderBySize(from, to int) {
	const largest = 30
	size := func(e int) int { return min(len(d.in.EndsOf(e)), largest) }
	var next [largest + 2]int32
	for e := from; e < to; e++ {
		next[size(e)+1]++
	}
	next[0] = int32(from)
	for i := range largest {
		next[i+1] += next[i]
	}
	for e := from; e < to; e++ {
		d.order[next[size(e)]] = int32(e)
		next[size(e)]++
	}
}

func (t *table) add(slots []int32, weight int64) {
	if len(slots) == 1 {
		t.sum[slots[0]] += weight
		return
	}
	each := weight / int64(len(slots))
	share := weight - each*int64(len(slots)-1)
	for _, s := range slots {
		t.share = append(t.share, share)
		t.sum[s] += share
		share = each
	}
	t.slot = append(t.slot, slots...)
	t.start, t.weight = append(t.start, int32(len(t.slot))), append(t.weight, weight)
}

func (d *Split) measure() {
	d.bound = d.total()
	d.least = min(d.least, d.bound)
}

// Bound is at least the value of any colouring.
func (d *Split) Bound() graph.Weight {
	bound := d.scale.Down(d.least)
	return bound - bound%d.unit
}

// Colouring gives each vertex the first of its colours with the best sum.
func (d *Split) Colouring() graph.Colouring {
	tie := d.typical >> 10
	colouring := graph.NewColouring(d.in.NumVertices)
	for s, v := range d.vertex {
		if colouring[v] == graph.NoColour && d.sum[s] >= d.top[v]-tie {
			colouring[v] = d.slots.Colour[s]
		}
	}
	return colouring
}

// cost is how far the bound falls if edge e is to be stable.
func (d *Split) cost(e int) (cost int64) {
	for _, s := range d.slots.OfEdge(e) {
		cost += d.top[d.vertex[s]] - d.sum[s]
	}
	return cost
}

// Costs says how far the bound falls if each edge is to be stable, in typical shares.
func (d *Split) Costs() []float32 {
	costs := make([]float32, d.in.NumEdges())
	for e := range costs {
		costs[e] = float32(d.cost(e)) / float32(max(d.typical, 1))
	}
	return costs
}

// CanBeat reports whether edge e may be stable in a colouring worth more than value.
func (d *Split) CanBeat(e int, value graph.Weight) bool {
	return d.scale.Down(d.bound-d.cost(e)) >= value+d.unit
}
