package solve_test

import (
	"os"
	"testing"

	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/internal/graphtest"
	"github.com/ccg-lang/ccg/solve"
)

func readBenchmark(t *testing.T, name string) *graph.Graph {
	t.Helper()
	data, err := os.ReadFile(graphtest.DataPath(t, name))
	if err != nil {
		t.Fatal(err)
	}
	g, err := grammar.ReadGraph(data)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestSpecialAlgorithmsProveKnownOptima(t *testing.T) {
	for _, c := range []struct {
		algorithm, file string
		want            graph.Weight
	}{
		{"mincut", "real/brain.ccg", 7554},
		{"unstable-fpt", "real/london.ccg", 160},
		{"unstable-fpt", "hard/cubic-60.ccg", 123},
	} {
		r := mustSolve(t.Context(), t, readBenchmark(t, c.file), solve.Options{Algorithm: c.algorithm})
		if r.Unstable != c.want || !r.Optimal() {
			t.Errorf("%s on %s: bounds %d and %d, want %d", c.algorithm, c.file, r.LowerBound, r.Unstable, c.want)
		}
	}
}
