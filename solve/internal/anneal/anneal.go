// Package anneal searches for good colourings, and proves nothing.
//
// Its move makes one edge stable by recolouring all of that edge's ends, since
// with many colours a single vertex seldom gains anything alone.
package anneal

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
)

// A Search anneals again and again, each run longer than the last.
type Search struct {
	state
	random *rand.PCG
	costs  []float32
	left   []int32 // the slots that the move in hand left

	temperature  float64
	runs         int
	length, done int // of the current run, in batches
	offers       []offer
	next         int
	peak         graph.Colouring
	peakValue    graph.Weight
}

// A run steers the temperature so that the share of moves that lose weight falls
// from hot to cold. That suits any weights and degrees without calibration.
const coldRate = 1e-4

// Runs take turns at these. A hot one escapes further, and a mild one refines
// sooner; a short reach keeps to what the LP favours, and a long one escapes it.
var (
	hotRates = [...]float64{0.003, 0.001, 0.003, 0.01}
	reaches  = [...]float32{0.2, 0.5, 0.2, 0.3, math.MaxFloat32}
)

const (
	batch       = 2048 // moves tried between changes of temperature
	briefSweeps = 20
)

// New prepares a search of an instance whose edges are in order of colour, and
// whose every vertex has one.
func New(in *flat.Instance, seed uint64) *Search {
	return &Search{
		state:       newState(in),
		random:      rand.NewPCG(seed, 0),
		temperature: float64(in.Typical()) / 6,
		length:      in.NumEdges()/batch + 8,
		peak:        make(graph.Colouring, in.NumVertices),
	}
}

// Guide tells later runs what each edge costs the LP bound, in typical shares.
func (s *Search) Guide(costs []float32) { s.costs = costs }

// quench takes moves that lose nothing, while they find gains.
func (s *Search) quench(ctx context.Context) {
	const mostSweeps = 4
	for range mostSweeps {
		before := s.value
		for tried := 0; tried < len(s.offers) && ctx.Err() == nil; tried += batch {
			s.try(min(batch, len(s.offers)), 0)
		}
		if s.value == before {
			return
		}
	}
}

// Run does about the given work. Each run that it finishes starts from best, and
// is fused with it. The result is at least as good as best, or nil if no run finished.
func (s *Search) Run(ctx context.Context, best graph.Colouring, work int) (found graph.Colouring) {
	for s.work = 0; s.work < work && ctx.Err() == nil; {
		if s.done == 0 {
			s.load(best)
			s.gatherOffers(reaches[s.runs%len(reaches)])
			s.peakValue = -1
		}
		s.step()
		if s.done++; s.done == s.length {
			s.quench(ctx)
			s.keepPeak()
			best = Fuse(ctx, s.in, best, s.peak)
			found = best
			s.work += 8 * len(s.in.Ends)
			s.done, s.length = 0, s.nextLength()
			s.runs++
		}
	}
	return found
}

// nextLength grows quickly at first, as the first runs are there to give a
// huge instance any fair colouring, and then slowly, as time may cut a run short.
func (s *Search) nextLength() int {
	if s.length*batch < briefSweeps*s.in.NumEdges() {
		return 3 * s.length
	}
	return s.length + s.length/10 + 1
}

func (s *Search) step() {
	hotRate := hotRates[s.runs%len(hotRates)]
	wanted := batch * hotRate * math.Pow(coldRate/hotRate, float64(s.done)/float64(s.length))
	losses := s.try(batch, s.temperature)
	// A short run must follow its schedule briskly; a long one can ignore noise.
	response := min(0.1, max(0.002, 8/float64(s.length)))
	s.temperature *= 1 + response*max(-2, (wanted-float64(losses))/(wanted+1))
	s.temperature = min(max(s.temperature, 1e-3), 1<<56)
	// Copying a large colouring after every batch would outweigh the batch.
	if s.in.NumVertices <= 2*batch {
		s.keepPeak()
	}
}

func (s *Search) keepPeak() {
	if s.value > s.peakValue {
		s.peakValue = s.value
		s.store(s.peak)
	}
}
