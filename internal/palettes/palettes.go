// Package palettes holds what every format that states a palette needs to know.
package palettes

import (
	"strings"

	"github.com/ccg-lang/ccg/graph"
)

// IsHex reports whether text is a display value: # and 3 or 6 hex digits.
func IsHex(text string) bool {
	digits, ok := strings.CutPrefix(text, "#")
	return ok && (len(digits) == 3 || len(digits) == 6) && strings.Trim(digits, "0123456789abcdefABCDEF") == ""
}

// Used marks the colours of g's edges and annotations. Only a palette can name the rest.
func Used(g *graph.Graph) []bool {
	used := make([]bool, g.NumColours())
	for e := range graph.Edge(g.NumEdges()) {
		used[g.Colour(e)] = true
	}
	for _, c := range g.Annotations() {
		if c != graph.NoColour {
			used[c] = true
		}
	}
	return used
}
