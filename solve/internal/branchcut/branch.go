package branchcut

// branch replaces a node by two that set one column: the most fractional,
// weighted by the prices of its rows, which say how much the bound leans on it.
func (w *worker) branch(n node) {
	p := n.program
	load := make([]float64, len(p.columns))
	for _, r := range p.rows {
		for _, t := range p.termsOf(r) {
			load[t.column] += r.price * float64(max(t.factor, -t.factor))
		}
	}
	best := -1.0
	for j, c := range p.columns {
		if score := (c.value*(1-c.value) + 1e-9) * (load[j]*load[j] + 1e-6); score > best {
			best, n.column = score, int32(j)
		}
	}
	n.depth, n.rounds = n.depth+1, 0
	for _, n.branch = range [...]setting{zero, one} {
		w.open = append(w.open, n)
	}
}
