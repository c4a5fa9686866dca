package disjoint

import (
	"testing"

	"github.com/ccg-lang/ccg/graph"
)

func TestJoinKeepsTheFirstRoot(t *testing.T) {
	s := New(6)
	s.Join(1, 2)
	s.Join(4, 3)
	s.Join(3, 2, 5)
	for v, want := range []graph.Vertex{0, 4, 4, 4, 4, 4} {
		if got := s.Root(graph.Vertex(v)); got != want {
			t.Errorf("the root of %d is %d, want %d", v, got, want)
		}
	}
}
