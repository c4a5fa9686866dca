package solve_test

import (
	"os"
	"strings"
	"testing"

	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/internal/certificate"
	"github.com/ccg-lang/ccg/internal/graphtest"
	"github.com/ccg-lang/ccg/solve"
)

func readBenchmark(t testing.TB, name string) *graph.Graph {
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

// A benchmark is a row of the data's table of known answers.
type benchmark struct {
	name, best string
	proved     bool
}

func benchmarks(t testing.TB) (all []benchmark) {
	table, err := os.ReadFile(graphtest.DataPath(t, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(row, "\t")
		all = append(all, benchmark{cells[0], cells[4], cells[5] == "yes"})
	}
	return all
}

func TestKnownOptimaAreProved(t *testing.T) {
	for _, b := range benchmarks(t) {
		if !b.proved {
			continue
		}
		t.Run(b.name, func(t *testing.T) {
			t.Parallel()
			g := readBenchmark(t, b.name)
			result, claim := certify(t, g, certificate.Pins)
			if got := g.Scale().Format(result.Unstable); got != b.best || !result.Optimal() {
				t.Errorf("unstable %s, optimal %t; want %s, proved", got, result.Optimal(), b.best)
			}
			if strings.HasPrefix(b.name, "real/") && !claim.Tight() {
				t.Errorf("the certificate claims only %+v", claim)
			}
		})
	}
}

func BenchmarkKnownOptima(b *testing.B) {
	for _, known := range benchmarks(b) {
		if !known.proved {
			continue
		}
		b.Run(known.name, func(b *testing.B) {
			g := readBenchmark(b, known.name)
			for b.Loop() {
				if result, err := solve.Solve(b.Context(), g, solve.Options{}); err != nil || !result.Optimal() {
					b.Fatal("not proved:", err)
				}
			}
		})
	}
}
