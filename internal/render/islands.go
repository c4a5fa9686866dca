package render

import (
	"math"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/internal/render/layout"
	"github.com/ccg-lang/ccg/internal/render/plane"
)

// An island is a group in its place: a disc for each of its larger clusters.
type island struct {
	group
	centre plane.Point
	radius float64
	discs  []plane.Capsule // about the centre
	labels [3]label
}

// islands sets the groups round a ring, each with a share of it to suit its size.
func (s *scene) islands(groups []group) []island {
	const narrowest, strait = 42.0, 14.0
	largest := 1
	for _, g := range groups {
		largest = max(largest, g.vertices)
	}
	islands := make([]island, len(groups))
	share := func(is island) float64 { return 2*max(is.radius, narrowest) + strait }
	circumference := 0.0
	for i, g := range groups {
		islands[i] = newIsland(g, largest)
		circumference += share(islands[i])
	}
	ring := circumference/(2*math.Pi) + 80/math.Sqrt(float64(len(islands))) // a chord is shorter than its arc
	angle := math.Pi
	for i := range islands {
		if i > 0 {
			angle += math.Pi * (share(islands[i-1]) + share(islands[i])) / circumference
		}
		islands[i].centre = plane.Polar(ring, angle)
		s.labelIsland(&islands[i], plane.Polar(1, angle))
	}
	return islands
}

// newIsland gives a group and its clusters areas in proportion to their vertices.
func newIsland(g group, largest int) island {
	const largestRadius, shore, gap = 62.0, 6.0, 1.5
	radius := func(vertices int) float64 {
		return max(gap, largestRadius*math.Sqrt(float64(vertices)/float64(largest)))
	}
	var radii []float64
	for _, c := range g.clusters[:min(len(g.clusters), mostDiscs)] {
		radii = append(radii, radius(c.size))
	}
	is := island{group: g, discs: layout.Huddle(radii, gap), radius: radius(g.vertices) + shore}
	for _, d := range is.discs {
		is.radius = max(is.radius, d.A.Length()+d.Radius+shore)
	}
	return is
}

// labelIsland sets three lines on the side that faces away from the ring.
func (s *scene) labelIsland(is *island, out plane.Point) {
	const leading = 15.0
	lines := [...]string{s.groupName(is.group), count(is.vertices, "vertex", "vertices"), count(len(is.clusters), "cluster", "clusters")}
	at := is.centre.Add(out.Scale(is.radius + 8)).Add(plane.Point{Y: 1.5 * leading * out.Y})
	anchor := "middle"
	if out.X > 0.3 {
		anchor = "start"
	} else if out.X < -0.3 {
		anchor = "end"
	}
	for i, size := range [...]float64{14, 12, 12} {
		is.labels[i] = newLabel(lines[i], size, at.Add(plane.Point{Y: leading * float64(i-1)}), anchor, 0)
	}
}

func (s *scene) groupName(g group) string {
	if g.colour == graph.NoColour {
		return number(g.colours) + " other colours"
	}
	return short(s.g.ColourName(g.colour))
}
