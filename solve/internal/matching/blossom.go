package matching

import "github.com/ccg-lang/ccg/graph"

// A forest holds the alternating trees of one phase of Edmonds's algorithm, with
// blossoms as disjoint sets and Gabow's labels to trace paths through them.
type forest struct {
	nodes []node
	queue []graph.Vertex
	stack []pair
	visit int32 // numbers the searches for a common ancestor
}

type pair struct{ u, v graph.Vertex }

type node struct {
	root graph.Vertex // none outside the forest
	base graph.Vertex // leads to the base of its blossom
	// label says how an outer vertex became one: {x, none} as the mate of a
	// neighbour of x, or {x, y} in the blossom that the edge xy closed.
	label   pair
	visited int32
	outer   bool
	spent   bool // on a root, once its tree has augmented
}

// augmentAll grows a tree from every unmatched vertex at once, and augments
// wherever two meet. If none do, the matching is maximum.
func (m *matcher) augmentAll() {
	m.plant()
	before := m.size
	for i := 0; i != len(m.queue); i++ { // scanning adds to the queue
		x := m.queue[i]
		if m.watch.Ended(len(m.neighbours(x)) + 1) {
			return
		}
		m.scan(x)
	}
	if m.size == before {
		m.atMost = m.size
	}
}

func (m *matcher) plant() {
	if m.nodes == nil {
		m.nodes = make([]node, len(m.mate))
	}
	m.queue, m.visit = m.queue[:0], 0
	for v := range graph.Vertex(len(m.mate)) {
		m.nodes[v] = node{root: none, base: v}
		if m.mate[v] == none {
			m.makeOuter(v, v, pair{none, none})
		}
	}
}

func (m *matcher) makeOuter(v, root graph.Vertex, label pair) {
	n := &m.nodes[v]
	n.root, n.outer, n.label = root, true, label
	m.queue = append(m.queue, v)
}

func (m *matcher) scan(x graph.Vertex) {
	root := m.nodes[x].root
	if m.nodes[root].spent {
		return
	}
	for _, y := range m.neighbours(x) {
		switch other := &m.nodes[y]; {
		case other.root == none:
			other.root = root
			m.makeOuter(m.mate[y], root, pair{x, none})
		case !other.outer:
		case other.root == root:
			m.shrink(x, y)
		case !m.nodes[other.root].spent:
			m.augment(x, y)
			m.nodes[root].spent, m.nodes[other.root].spent = true, true
			return
		}
	}
}

func (m *matcher) base(v graph.Vertex) graph.Vertex {
	for m.nodes[v].base != v {
		m.nodes[v].base = m.nodes[m.nodes[v].base].base
		v = m.nodes[v].base
	}
	return v
}

// above returns the next base on the way from base b to the root, or none.
func (m *matcher) above(b graph.Vertex) graph.Vertex {
	if m.mate[b] == none {
		return none
	}
	return m.base(m.nodes[b].label.u)
}

// shrink contracts the odd cycle that the edge xy closes.
func (m *matcher) shrink(x, y graph.Vertex) {
	a, b := m.base(x), m.base(y)
	if a == b {
		return
	}
	top := m.commonAncestor(a, b)
	for _, side := range [...]graph.Vertex{a, b} {
		for ; side != top; side = m.above(side) {
			inner := m.mate[side]
			m.nodes[side].base, m.nodes[inner].base = top, top
			m.makeOuter(inner, m.nodes[x].root, pair{x, y})
		}
	}
}

// commonAncestor climbs from both bases in turn, so that it takes no more steps
// than the blossom has parts.
func (m *matcher) commonAncestor(a, b graph.Vertex) graph.Vertex {
	m.visit++
	for ; ; a, b = b, a {
		if a == none {
			continue
		}
		if m.nodes[a].visited == m.visit {
			return a
		}
		m.nodes[a].visited = m.visit
		a = m.above(a)
	}
}

// augment matches x to y, and flips the paths from both to their roots.
func (m *matcher) augment(x, y graph.Vertex) {
	m.size++
	m.stack = append(m.stack, pair{y, x}, pair{x, y})
	for len(m.stack) > 0 {
		p := m.stack[len(m.stack)-1]
		m.stack = m.stack[:len(m.stack)-1]
		old := m.mate[p.u]
		m.mate[p.u] = p.v
		if old == none || m.mate[old] != p.u {
			continue
		}
		if label := m.nodes[p.u].label; label.v == none {
			m.mate[old] = label.u
			m.stack = append(m.stack, pair{label.u, old})
		} else {
			m.stack = append(m.stack, pair{label.v, label.u}, label)
		}
	}
}
