package lsp

import (
	"context"
	"fmt"
	"slices"

	"github.com/ccg-lang/ccg/checker"
	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/graph"
)

// A long selection or a busy vertex must not make a menu without end.
const (
	maxFindingsToFix    = 20
	maxVerticesToChoose = 3
	maxChoices          = 30 // for one vertex
)

var strategies = [...]checker.Strategy{checker.Colour, checker.Recolour, checker.Remove}

// An offer is a fix on its way to the client's menu.
type offer struct {
	grammar.Fix
	key       string // names it within its snapshot
	unsolved  bool   // it is a repair that has neither cost nor edits yet
	preferred bool
	findings  []checker.Finding // that it addresses
}

// offersFor lists the fixes for findings, in their order. It solves only while
// ctx lasts, and makes do with what is known by then.
func (snap *snapshot) offersFor(ctx context.Context, findings []checker.Finding) ([]*offer, error) {
	var menu menu
	var contested []graph.Vertex
	for _, finding := range findings {
		for _, strategy := range finding.Strategies {
			o, err := snap.repairOffer(ctx, strategy)
			if err != nil {
				return nil, err
			}
			menu.add(o, finding)
		}
		for i, fix := range finding.Fixes {
			menu.add(&offer{Fix: fix, key: fixKey(fix), preferred: i == 0 && len(finding.Strategies) == 0}, finding)
		}
		for _, v := range finding.Contested {
			if len(contested) == maxVerticesToChoose || slices.Contains(contested, v) || !snap.namedNear(finding, v) {
				continue
			}
			contested = append(contested, v)
			choices, err := snap.choices(ctx, v)
			if err != nil {
				return nil, err
			}
			for _, choice := range head(choices, maxChoices) {
				menu.add(&offer{Fix: choice.Fix, key: fixKey(choice.Fix)}, finding)
			}
		}
	}
	return menu, nil
}

func (snap *snapshot) choices(ctx context.Context, v graph.Vertex) ([]checker.Choice, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	return snap.solver().Choices(ctx, v)
}

// namedNear reports whether v is on a finding's first line. The other vertices
// of a path have their choices on their own lines.
func (snap *snapshot) namedNear(finding checker.Finding, v graph.Vertex) bool {
	first, end := snap.file.Edges(snap.file.LineAt(finding.Span.Start))
	edges := snap.graph.EdgesAt(v)
	i, _ := slices.BinarySearch(edges, first)
	return i < len(edges) && edges[i] < end
}

// A menu holds each fix that changes anything once.
type menu []*offer

func (m *menu) add(o *offer, finding checker.Finding) {
	if len(o.Edits) == 0 && !o.unsolved {
		return
	}
	i := slices.IndexFunc(*m, func(other *offer) bool { return other.key == o.key })
	if i < 0 {
		i, *m = len(*m), append(*m, o)
	}
	(*m)[i].findings = append((*m)[i].findings, finding)
}

func fixKey(fix grammar.Fix) string {
	if len(fix.Edits) == 0 {
		return ""
	}
	return fmt.Sprint(fix.Edits[0].Span.Start, " ", fix.Title)
}

// unsolvedTitles claim nothing, as nothing is proved yet.
var unsolvedTitles = [...]string{
	checker.Colour:   "Colour with the best colouring found",
	checker.Recolour: "Recolour with the best colouring found, keeping only pins",
	checker.Remove:   "Remove edges until no conflict is left",
}

func (snap *snapshot) repairOffer(ctx context.Context, strategy checker.Strategy) (*offer, error) {
	o := &offer{key: strategy.String(), preferred: strategy == checker.Colour}
	var err error
	if o.Fix, _, err = snap.repairFix(ctx, strategy); stillSolving(err) {
		o.Title, o.unsolved, err = unsolvedTitles[strategy], true, nil
	}
	return o, err
}
