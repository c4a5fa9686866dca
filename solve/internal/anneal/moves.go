package anneal

import (
	"math"
	"sync"

	"github.com/ccg-lang/ccg/graph"
)

const tolerances = 1 << 12

// tolerance holds quantiles of the logistic distribution, to spare a logarithm
// for each move. Half are negative: if every even move were taken, a sweep in
// fixed order would swing the same vertices back and forth.
var tolerance = sync.OnceValue(func() *[tolerances]float32 {
	table := new([tolerances]float32)
	for i := range table {
		p := (float64(i) + 0.5) / tolerances
		table[i] = float32(math.Log(p / (1 - p)))
	}
	return table
})

// try offers the next edges in turn, and counts the moves made at a loss.
func (s *Search) try(moves int, temperature float64) (losses int) {
	table := tolerance()
	random := s.random.Uint64()
	gain, chosen := s.gain, s.chosen
	e := s.next
	for range moves {
		if e++; int(e) == len(s.pairs) {
			e = 0
		}
		var change graph.Weight
		if p := &s.pairs[e]; p.a >= 0 {
			a, b := chosen[p.u], chosen[p.v]
			change = gain[p.a] + gain[p.b] - gain[a] - gain[b]
			var both graph.Weight
			if min(a^p.a, b^p.b) != 0 {
				both = p.weight
			}
			if change += both; a^p.a|(b^p.b) == 0 {
				change = never
			}
		} else {
			change = s.estimate(e)
		}
		random = random*6364136223846793005 + 1442695040888963407
		allowed := float64(table[random>>52]) * temperature
		if float64(change) >= -allowed && s.move(s.slotsOf(e), graph.Weight(max(allowed, 0))) < 0 {
			losses++
		}
	}
	s.next = e
	s.work += 2 * moves
	return losses
}

const never = math.MinInt64

// estimate is the change of value from making edge e stable, if its ends share no other.
func (s *Search) estimate(e int32) (change graph.Weight) {
	slots := s.slotsOf(e)
	s.work += len(slots)
	absent := 0
	for _, slot := range slots {
		chosen := s.chosen[s.slots.Vertex[slot]]
		change += s.gain[slot] - s.gain[chosen]
		if chosen != slot {
			absent++
		}
	}
	switch absent {
	case 0:
		return never
	case 1:
		return change
	}
	return change + s.in.Weight[e]
}

// move takes the slots, and returns the change of value. That can differ from
// the estimate where ends share other edges, so too great a loss is undone.
func (s *Search) move(slots []int32, allowed graph.Weight) graph.Weight {
	before := s.value
	s.left = s.left[:0]
	for _, slot := range slots {
		if s.chosen[s.slots.Vertex[slot]] != slot {
			s.left = append(s.left, s.choose(slot))
		}
	}
	if s.value < before-allowed {
		for _, slot := range s.left {
			s.choose(slot)
		}
	}
	return s.value - before
}
