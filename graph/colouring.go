package graph

import "slices"

// A Colouring gives each vertex of a graph a colour, or [NoColour].
type Colouring []Colour

// NewColouring returns a colouring that leaves all of n vertices open.
func NewColouring(n int) Colouring { return slices.Repeat(Colouring{NoColour}, n) }

// Count returns the number of vertices that have a colour.
func (c Colouring) Count() (n int) {
	for _, colour := range c {
		if colour != NoColour {
			n++
		}
	}
	return n
}

// Live reports whether no end of e has a colour other than e's. Under a
// colouring that leaves no end open, a live edge is stable.
func (g *Graph) Live(e Edge, colouring Colouring) bool {
	own := g.colour[e]
	for _, v := range g.Ends(e) {
		if c := colouring[v]; c != own && c != NoColour {
			return false
		}
	}
	return true
}

// Unstable sums the weights of the edges that are not live.
func (g *Graph) Unstable(colouring Colouring) Weight {
	var sum Weight
	for e := range Edge(g.NumEdges()) {
		if !g.Live(e, colouring) {
			sum += g.Weight(e)
		}
	}
	return sum
}

// Complete returns a copy of partial in which each open vertex has the colour
// of its first live edge, or else of its first edge. One with no edge stays open.
// If partial leaves no conflict pair, its live edges are stable in the result.
func (g *Graph) Complete(partial Colouring) Colouring {
	full := slices.Clone(partial)
	fill := func(e Edge) {
		for _, v := range g.Ends(e) {
			if full[v] == NoColour {
				full[v] = g.colour[e]
			}
		}
	}
	for e := range Edge(g.NumEdges()) {
		if g.Live(e, partial) {
			fill(e)
		}
	}
	if slices.Contains(full, NoColour) {
		for e := range Edge(g.NumEdges()) {
			fill(e)
		}
	}
	return full
}
