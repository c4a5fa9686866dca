package solve

import (
	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/task"
)

// A Question is one of the two decision problems. The zero value asks nothing.
type Question struct {
	kind questionKind
	k    graph.Decimal
}

type questionKind uint8

const (
	maxUnstable questionKind = iota + 1
	minStable
)

// MaxUnstable asks whether some colouring's unstable edges weigh at most k.
func MaxUnstable(k graph.Decimal) Question { return Question{maxUnstable, k} }

// MinStable asks whether some colouring's stable edges weigh at least k.
func MinStable(k graph.Decimal) Question { return Question{minStable, k} }

// budget is the greatest unstable weight that makes the answer yes.
func (q Question) budget(g *graph.Graph) (budget graph.Weight, asked bool) {
	switch q.kind {
	case maxUnstable:
		return min(g.Scale().Floor(q.k), g.TotalWeight()), true
	case minStable:
		return max(g.TotalWeight()-g.Scale().Ceil(q.k), -1), true
	}
	return 0, false
}

// An Answer answers a [Question].
type Answer string

// The colouring proves a Yes and the lower bound a No.
const (
	Yes     Answer = "yes"
	No      Answer = "no"
	Unknown Answer = "unknown"
)

func answer(t *task.Task, r *Result) Answer {
	switch {
	case !t.Deciding:
		return ""
	case r.Unstable <= t.Budget:
		return Yes
	case r.LowerBound > t.Budget:
		return No
	}
	return Unknown
}
