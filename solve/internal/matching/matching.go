// Package matching solves instances in which any two edges that meet conflict,
// as a maximum matching (§1).
package matching

import (
	"context"
	"fmt"
	"slices"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
	"github.com/ccg-lang/ccg/solve/internal/special"
	"github.com/ccg-lang/ccg/solve/internal/task"
)

// Algorithm is exact for equal weights, if no vertex has a colour twice.
var Algorithm = task.Algorithm{
	Name:    "matching",
	Applies: special.Needs(coloursDiffer, special.NoHyperedges, special.EqualWeights(1)),
	Run:     special.Solver(solve).Run,
}

// Fits reports whether the edges have equal weights and at most two ends, and
// no two of one colour meet.
func Fits(in *flat.Instance) bool {
	for e, weight := range in.Weight {
		if weight != in.Weight[0] || len(in.EndsOf(e)) > 2 {
			return false
		}
	}
	seen := newSightings(in.NumVertices, in.NumColours)
	for e, c := range in.Colour {
		if _, clash := seen.add(c, in.EndsOf(e)); clash {
			return false
		}
	}
	_, _, clash := seen.finish()
	return !clash
}

// Solve colours an instance that [Fits]: optimally, unless ctx ends.
func Solve(ctx context.Context, in *flat.Instance) (colouring graph.Colouring, lower graph.Weight) {
	return special.Solver(solve).Optimise(ctx, in)
}

func coloursDiffer(t *task.Task) error {
	g := t.Graph
	repeated := func(v graph.Vertex, c graph.Colour) error {
		return fmt.Errorf("it needs a different colour on each edge at a vertex, but %q has %q twice", g.VertexName(v), g.ColourName(c))
	}
	seen := newSightings(g.NumVertices(), g.NumColours())
	for e, free := range special.OpenEdges(t) {
		if v, clash := seen.add(g.Colour(e), free); clash {
			return repeated(v, g.Colour(e))
		}
	}
	if v, c, clash := seen.finish(); clash {
		return repeated(v, c)
	}
	return nil
}

func solve(w *special.Watch, in *flat.Instance) (graph.Colouring, graph.Weight) {
	// A one-vertex edge is a pendant edge, which some maximum matching holds.
	colouring, pendants := graph.NewColouring(in.NumVertices), 0
	for e, c := range in.Colour {
		if ends := in.EndsOf(e); len(ends) == 1 && colouring[ends[0]] == graph.NoColour {
			colouring[ends[0]] = c
			pendants++
		}
	}
	lost := func(size int) graph.Weight { return graph.Weight(in.NumEdges()-pendants-size) * in.Weight[0] }
	m := newMatcher(w, in, colouring)
	if m == nil {
		return colouring, 0
	}
	m.matchGreedily()
	for !w.Ended(0) && !w.Settled(lost(m.atMost), lost(m.size)) {
		m.augmentAll()
	}
	for e := range in.NumEdges() {
		if ends := in.EndsOf(e); len(ends) == 2 && m.mate[ends[0]] == ends[1] {
			special.Keep(in, e, colouring)
		}
	}
	return colouring, lost(m.atMost)
}

// sightings finds a vertex that has one colour twice, in linear time.
type sightings struct {
	lastColour graph.Colouring // by vertex
	latest     []int32         // by colour, in list
	list       []sighting
}

type sighting struct {
	vertex  graph.Vertex
	earlier int32 // of the same colour
}

func newSightings(vertices, colours int) *sightings {
	return &sightings{lastColour: graph.NewColouring(vertices), latest: slices.Repeat([]int32{none}, colours)}
}

// add records an edge. It notices only a colour that comes twice in a row,
// which rules most graphs out within a few edges.
func (s *sightings) add(c graph.Colour, ends []graph.Vertex) (at graph.Vertex, clash bool) {
	for _, v := range ends {
		if s.lastColour[v] == c {
			return v, true
		}
		s.lastColour[v] = c
		s.list = append(s.list, sighting{v, s.latest[c]})
		s.latest[c] = int32(len(s.list) - 1)
	}
	return 0, false
}

// finish goes over the edges again by colour, which puts every repeat in a row.
func (s *sightings) finish() (at graph.Vertex, twice graph.Colour, clash bool) {
	last := graph.NewColouring(len(s.lastColour))
	for c, i := range s.latest {
		for ; i != none; i = s.list[i].earlier {
			v := s.list[i].vertex
			if last[v] == graph.Colour(c) {
				return v, last[v], true
			}
			last[v] = graph.Colour(c)
		}
	}
	return 0, 0, false
}
