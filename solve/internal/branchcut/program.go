package branchcut

import "github.com/ccg-lang/ccg/graph"

// A program maximises a weighted sum of 0/1 columns under rows Σ aᵢxᵢ ≤ limit.
// It carries an approximate solution of its relaxation, primal and dual.
type program struct {
	columns []column
	rows    []row
	terms   []term

	gained graph.Weight // by the columns that were fixed
	taken  *taken       // the columns that were fixed to 1
	looks  int          // at the bound, while solving the relaxation
}

type column struct {
	id     int32 // its number in the first program
	weight graph.Weight
	value  float64
}

type row struct {
	from, to int32 // its terms
	limit    int32
	cut      bool // it follows from the other rows for 0/1 values, so it may be dropped
	price    float64
}

type term struct{ column, factor int32 }

// taken is a list that a program shares with its ancestors.
type taken struct {
	id   int32
	next *taken
}

func (p *program) termsOf(r row) []term { return p.terms[r.from:r.to] }

// closeRow makes a row of the terms appended since the last one.
func (p *program) closeRow(r row) {
	r.from, r.to = p.openRow(), int32(len(p.terms))
	p.rows = append(p.rows, r)
}

func (p *program) openRow() int32 {
	if len(p.rows) == 0 {
		return 0
	}
	return p.rows[len(p.rows)-1].to
}

func (p *program) addColumn(weight graph.Weight) int32 {
	id := int32(len(p.columns))
	p.columns = append(p.columns, column{id: id, weight: weight})
	return id
}
