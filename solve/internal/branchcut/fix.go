package branchcut

// A setting is what is known of a column.
type setting int8

const (
	free setting = iota
	zero
	one
)

// restrict returns the program that is left once the settings and all that
// follows from them hold, or nil if they contradict its rows.
func (p *program) restrict(settings []setting) *program {
	if !p.propagate(settings) {
		return nil
	}
	q := &program{
		columns: make([]column, 0, len(p.columns)),
		rows:    make([]row, 0, len(p.rows)),
		terms:   make([]term, 0, len(p.terms)),
		gained:  p.gained,
		taken:   p.taken,
	}
	renamed := make([]int32, len(p.columns))
	for j, c := range p.columns {
		switch settings[j] {
		case free:
			renamed[j] = int32(len(q.columns))
			q.columns = append(q.columns, c)
		case one:
			q.gained += c.weight
			q.taken = &taken{c.id, q.taken}
		}
	}
	for _, r := range p.rows {
		if r.cut && r.price == 0 {
			continue
		}
		var most int32
		for _, t := range p.termsOf(r) {
			switch settings[t.column] {
			case free:
				q.terms = append(q.terms, term{renamed[t.column], t.factor})
				most += max(t.factor, 0)
			case one:
				r.limit -= t.factor
			}
		}
		if most > r.limit {
			q.closeRow(r)
		} else {
			q.terms = q.terms[:q.openRow()]
		}
	}
	return q
}

// propagate adds the settings that single rows force, and reports whether all
// rows can still hold.
func (p *program) propagate(settings []setting) (feasible bool) {
	for changed := true; changed; {
		changed = false
		for _, r := range p.rows {
			slack, largest := r.limit, int32(0)
			for _, t := range p.termsOf(r) {
				switch settings[t.column] {
				case free:
					slack -= min(t.factor, 0)
					largest = max(largest, t.factor, -t.factor)
				case one:
					slack -= t.factor
				}
			}
			if slack < 0 {
				return false
			}
			if largest > slack {
				force(p.termsOf(r), slack, settings)
				changed = true
			}
		}
	}
	return true
}

func force(terms []term, slack int32, settings []setting) {
	for _, t := range terms {
		switch {
		case settings[t.column] != free:
		case t.factor > slack:
			settings[t.column] = zero
		case -t.factor > slack:
			settings[t.column] = one
		}
	}
}
