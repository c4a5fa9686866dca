package branchcut

import (
	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
)

// A model ties the first program to its instance: a vertex takes at most one
// slot, and an edge needs all of its own.
type model struct {
	in       *flat.Instance
	slots    flat.Slots
	columnOf []int32 // of each slot, or -1 for one that is taken when no other is
	columns  int
}

func newModel(in *flat.Instance) (*model, *program) {
	m := &model{in: in, slots: in.Slots()}
	m.columnOf = make([]int32, len(m.slots.Vertex))
	reward, shared := m.weighSlots()

	p := &program{}
	slotsAt := in.SlotsByVertex(m.slots)
	for v := range int32(in.NumVertices) {
		p.gained += m.chooseFallback(slotsAt.At(v), reward, shared)
	}
	m.addColumns(p, reward, shared)
	for v := range int32(in.NumVertices) {
		for _, s := range slotsAt.At(v) {
			if m.columnOf[s] >= 0 {
				p.terms = append(p.terms, term{m.columnOf[s], 1})
			}
		}
		p.closeRow(row{limit: 1})
	}
	m.columns = len(p.columns)
	return m, p
}

// addColumns adds the slots and the edges, with the rows that tie them together.
func (m *model) addColumns(p *program, reward []graph.Weight, shared []int32) {
	// A slot that is only worth taking for its one edge is that edge's column.
	merged := func(s int32) bool { return shared[s] == 1 && reward[s] <= 0 }
	for s := range int32(len(m.columnOf)) {
		if m.columnOf[s] >= 0 && !merged(s) {
			m.columnOf[s] = p.addColumn(reward[s])
		}
	}
	for e, w := range m.in.Weight {
		slots := m.slots.OfEdge(e)
		if len(slots) == 1 {
			continue
		}
		edge := p.addColumn(w)
		for _, s := range slots {
			if merged(s) {
				m.columnOf[s] = edge
				p.columns[edge].weight += reward[s]
				continue
			}
			p.terms = append(p.terms, term{edge, 1}, term{m.columnOf[s], -1})
			p.closeRow(row{limit: 0})
		}
	}
}

// weighSlots sums each slot's one-vertex edges, and counts its others.
func (m *model) weighSlots() (reward []graph.Weight, shared []int32) {
	reward, shared = make([]graph.Weight, len(m.columnOf)), make([]int32, len(m.columnOf))
	for e, w := range m.in.Weight {
		if slots := m.slots.OfEdge(e); len(slots) == 1 {
			reward[slots[0]] += w
		} else {
			for _, s := range slots {
				shared[s]++
			}
		}
	}
	return reward, shared
}

// chooseFallback lets a slot that has only a reward go without a column. The
// vertex gains that reward, and pays it back for taking another slot.
func (m *model) chooseFallback(slots []int32, reward []graph.Weight, shared []int32) graph.Weight {
	for _, fallback := range slots {
		if gained := reward[fallback]; shared[fallback] == 0 {
			m.columnOf[fallback] = -1
			for _, s := range slots {
				reward[s] -= gained
			}
			return gained
		}
	}
	return 0
}

// solution returns the value of each slot in the solution of p.
func (m *model) solution(p *program) []float64 {
	ofColumn := make([]float64, m.columns)
	for t := p.taken; t != nil; t = t.next {
		ofColumn[t.id] = 1
	}
	for _, c := range p.columns {
		ofColumn[c.id] = c.value
	}
	values := make([]float64, len(m.columnOf))
	for s, id := range m.columnOf {
		if values[s] = 0.5; id >= 0 {
			values[s] = ofColumn[id]
		}
	}
	return values
}

// round gives each vertex the slot that the solution of p favours.
func (m *model) round(p *program) graph.Colouring {
	colouring := graph.NewColouring(m.in.NumVertices)
	best := make([]float64, m.in.NumVertices)
	for s, value := range m.solution(p) {
		if v := m.slots.Vertex[s]; value > best[v] || colouring[v] == graph.NoColour {
			best[v], colouring[v] = value, m.slots.Colour[s]
		}
	}
	return colouring
}

// support returns how far the solution of p makes each edge stable.
func (m *model) support(p *program) []float64 {
	values, support := m.solution(p), make([]float64, m.in.NumEdges())
	for e := range support {
		support[e] = 1
		for _, s := range m.slots.OfEdge(e) {
			support[e] = min(support[e], values[s])
		}
	}
	return support
}
