package solve_test

import (
	"context"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/internal/certificate"
	"github.com/ccg-lang/ccg/internal/graphtest"
	"github.com/ccg-lang/ccg/solve"
	"github.com/ccg-lang/ccg/solve/internal/solvetest"
)

// certify solves g, and returns what the verifier makes of the proof.
func certify(t rapid.TB, g *graph.Graph, fixed certificate.Fixed) (*solve.Result, certificate.Claim) {
	t.Helper()
	ctx := context.Background()
	result, err := solve.Solve(ctx, g, solve.Options{Fixed: fixed.Of(g)})
	if err != nil {
		t.Fatal(err)
	}
	shares := solve.Prove(ctx, g, fixed.Of(g), result.Unstable)
	var text strings.Builder
	proof := certificate.Certificate{Fixed: fixed, Colouring: result.Colouring, Shares: shares.Values, Denominator: shares.Denominator}
	if _, err := certificate.Write(&text, g, proof); err != nil {
		t.Fatal(err)
	}
	claim, err := certificate.Verify(g, text.String())
	if err != nil {
		t.Fatal(err)
	}
	return result, claim
}

func TestProofsVerify(t *testing.T) {
	graphtest.Check(t, func(t *rapid.T) {
		g := graphtest.Small(t)
		if rapid.Bool().Draw(t, "dense") {
			g, _, _ = solvetest.Flat(t)
		}
		fixed := rapid.SampledFrom([]certificate.Fixed{certificate.Pins, certificate.Annotations}).Draw(t, "fixed")
		_, claim := certify(t, g, fixed)
		if best := graphtest.BruteForce(g, fixed.Of(g)); claim.Unstable != best || claim.LowerBound > best {
			t.Fatalf("claims %+v, but the optimum is %d", claim, best)
		}
	})
}

// With two colours the LP bound is the optimum, so a gap is a failure to reach it.
func TestProofsReachTheLPBound(t *testing.T) {
	shape := solvetest.Shape{Vertices: 60, Edges: 200, Colours: 2, Sizes: []int{1, 2, 2, 2, 3}, Weights: []string{"", "0", "0.333333", "2.5"}}
	graphtest.Check(t, func(t *rapid.T) {
		if _, claim := certify(t, shape.Draw(t), certificate.Pins); !claim.Tight() {
			t.Fatalf("claims only %+v", claim)
		}
	})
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

func (b benchmark) read(t testing.TB) *graph.Graph {
	data, err := os.ReadFile(graphtest.DataPath(t, b.name))
	if err != nil {
		t.Fatal(err)
	}
	g, err := grammar.ReadGraph(data)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestKnownOptimaAreProved(t *testing.T) {
	for _, b := range benchmarks(t) {
		if !b.proved {
			continue
		}
		t.Run(b.name, func(t *testing.T) {
			t.Parallel()
			g := b.read(t)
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
			g := known.read(b)
			for b.Loop() {
				if result, err := solve.Solve(b.Context(), g, solve.Options{}); err != nil || !result.Optimal() {
					b.Fatal("not proved:", err)
				}
			}
		})
	}
}
