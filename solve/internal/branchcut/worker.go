package branchcut

import (
	"context"
	"math"
	"slices"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
)

// A worker searches its own nodes.
type worker struct {
	model *model
	unit  graph.Weight
	lp    relaxer
	cuts  cutter

	last   *program // whose relaxation was solved last
	open   []node
	diving bool // in every other search
	value  graph.Weight
	found  graph.Colouring
}

const (
	stepsPerLook, mostLooks = 10, 50
	// A node's steps, and then its rounds of cuts, end once one closes less than
	// this share of the gap. The root's cuts serve every node.
	slowSteps, slowCuts, slowRootCuts = 0.03, 0.05, 0.01
	// The search for cuts may cost as much as this many steps.
	stepsPerCutRound = 30
)

func newWorker(m *model) *worker {
	return &worker{
		model: m,
		unit:  m.in.Unit(),
		lp:    relaxer{typical: float64(m.in.Typical()), scale: flat.FixedPointFor(float64(m.in.Total()), 55)},
	}
}

func (w *worker) search(ctx context.Context, value graph.Weight, work int) graph.Colouring {
	w.value, w.found = value-value%w.unit, nil
	w.lp.work, w.cuts.work = 0, 0
	w.diving = !w.diving
	for len(w.open) > 0 && w.lp.work+w.cuts.work < work && ctx.Err() == nil {
		if n := w.next(); n.bound > w.value && n.enter() {
			w.visit(ctx, n, work)
		}
	}
	return w.found
}

// next takes the newest node, to dive for colourings. When not diving, and once
// that node has used up half the gap, it takes the most promising one, which
// moves the bound, unless the open nodes hold too much memory.
func (w *worker) next() node {
	const mostTerms = 1 << 22
	pick, best, terms := len(w.open)-1, 0, 0
	for i, n := range w.open {
		if terms += len(n.program.terms); n.estimate >= w.open[best].estimate {
			best = i
		}
	}
	if newest := w.open[pick]; !w.diving && terms < mostTerms && newest.branch != free && 2*newest.estimate < w.open[best].estimate+w.target() {
		pick = best
	}
	n := w.open[pick]
	w.open = slices.Delete(w.open, pick, pick+1)
	return n
}

// enter gives a new node its own program, and reports whether that is feasible.
func (n *node) enter() bool {
	if n.branch != free {
		settings := make([]setting, len(n.program.columns))
		settings[n.column] = n.branch
		n.program, n.branch = n.program.restrict(settings), free
	}
	return n.program != nil
}

// visit does one round of work on a node, and puts back what remains of it.
func (w *worker) visit(ctx context.Context, n node, work int) {
	estimate, paused := w.relax(ctx, n.program, work)
	if paused {
		w.open = append(w.open, n)
		return
	}
	w.last = n.program
	w.offer(n.program)
	if !w.tighten(&n) {
		return
	}
	slow := slowCuts
	if n.depth == 0 {
		slow = slowRootCuts
	}
	cutsPay := n.rounds == 0 || n.estimate-estimate > slow*max(estimate-w.target(), w.lp.typical/100)
	n.estimate, n.rounds = estimate, n.rounds+1
	switch p := n.program; {
	case len(p.columns) == 0:
		w.offer(p)
	case cutsPay && w.cuts.addCuts(ctx, p, stepsPerCutRound*len(p.terms)) > 0:
		w.open = append(w.open, n)
	default:
		w.branch(n)
	}
}

// target is the value that a colouring must reach to be an improvement.
func (w *worker) target() float64 { return float64(w.value + w.unit) }

// relax improves the solution of p until its bound prunes or creeps. It pauses
// instead if that takes more than the given work, to keep a round short.
func (w *worker) relax(ctx context.Context, p *program, work int) (bound float64, paused bool) {
	limit := w.lp.work + work
	w.lp.load(p)
	bound = w.lp.improve(ctx, p, stepsPerLook)
	for ; p.looks < mostLooks && bound >= w.target(); p.looks++ {
		before := bound
		bound = w.lp.improve(ctx, p, stepsPerLook)
		if math.Abs(before-bound) < slowSteps*min(bound-w.target(), w.lp.typical) {
			break
		}
		if w.lp.work > limit || ctx.Err() != nil {
			p.looks++
			return bound, true
		}
	}
	return bound, false
}

// offer rounds the solution of p, and keeps it if it is the best so far.
func (w *worker) offer(p *program) {
	colouring := w.model.round(p)
	w.lp.work += len(w.model.in.Ends)
	if value := w.model.in.Value(colouring); value > w.value {
		w.value, w.found = value, colouring
	}
}

// tighten proves the node's bound, and fixes each column whose other setting
// cannot improve on the best. It reports whether the node is still open.
func (w *worker) tighten(n *node) bool {
	p := n.program
	bound, ok := w.lp.prove(p)
	if !ok {
		p.looks = 0
		return true
	}
	target := w.value + w.unit
	ceiling := w.lp.ceiling(p, bound)
	if ceiling < target {
		return false
	}
	n.bound = min(n.bound, ceiling-ceiling%w.unit)
	settings := make([]setting, len(p.columns))
	for j, profit := range w.lp.exact {
		switch {
		case w.lp.ceiling(p, bound-max(profit, -profit)) >= target:
		case profit > 0:
			settings[j] = one
		default:
			settings[j] = zero
		}
	}
	w.lp.work += 4 * len(p.terms)
	n.program = p.restrict(settings)
	return n.program != nil
}
