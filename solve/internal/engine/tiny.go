package engine

import (
	"math/bits"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
)

// Real instances leave many parts this small, for which setting up a bound
// costs more than a search on bit sets.
const tinyEdges = 24

// A tinySearch finds the heaviest set of edges without a conflict pair.
type tinySearch struct {
	weight    []graph.Weight
	conflicts [tinyEdges]uint32
}

func solveTiny(in *flat.Instance) graph.Colouring {
	s := tinySearch{weight: in.Weight}
	edgesAt := make([]uint32, in.NumVertices)
	for e := range in.NumEdges() {
		for _, v := range in.EndsOf(e) {
			edgesAt[v] |= 1 << e
		}
	}
	for e, c := range in.Colour {
		for _, v := range in.EndsOf(e) {
			s.conflicts[e] |= edgesAt[v]
		}
		for f, other := range in.Colour {
			if other == c {
				s.conflicts[e] &^= 1 << f
			}
		}
	}

	colouring := graph.NewColouring(in.NumVertices)
	for stable, _ := s.heaviest(1<<in.NumEdges() - 1); stable != 0; stable &= stable - 1 {
		e := bits.TrailingZeros32(stable)
		for _, v := range in.EndsOf(e) {
			colouring[v] = in.Colour[e]
		}
	}
	return colouring
}

// heaviest branches on the open edge with the most conflicts.
func (s *tinySearch) heaviest(open uint32) (chosen uint32, weight graph.Weight) {
	pivot, most := 0, 0
	for rest := open; rest != 0; rest &= rest - 1 {
		e := bits.TrailingZeros32(rest)
		if n := bits.OnesCount32(s.conflicts[e] & open); n > most {
			pivot, most = e, n
		} else if n == 0 {
			chosen, weight = chosen|1<<e, weight+s.weight[e]
		}
	}
	if most == 0 {
		return chosen, weight
	}
	open &^= chosen | 1<<pivot
	with, gain := s.heaviest(open &^ s.conflicts[pivot])
	without, rival := s.heaviest(open)
	if gain += s.weight[pivot]; gain >= rival {
		return chosen | with | 1<<pivot, weight + gain
	}
	return chosen | without, weight + rival
}
