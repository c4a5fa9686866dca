package table

import (
	"slices"
	"strings"

	"github.com/ccg-lang/ccg/internal/format/source"
)

// headings assigns roles to the columns of a table that has a header.
type headings struct {
	layout
	src    *source.Source
	header row
	folded []string
	rows   []row
}

func layoutFromHeader(src *source.Source, s *sample, usual []source.Role) (layout, error) {
	h := headings{layout: newLayout(nil), src: src, header: *s.header, rows: s.rows}
	h.width = len(h.header.cells)
	for _, c := range h.header.cells {
		h.folded = append(h.folded, source.Fold(c.text))
	}
	for role, name := range src.Columns.Names {
		h.column[role] = columnNamed(h.header, name)
	}
	if err := h.assignKnown(); err != nil {
		return layout{}, err
	}
	if h.column == newLayout(nil).column {
		src.Notef("took line %d for a header, but knows none of its words", h.header.line)
		return layoutFromValues(src, s, usual)
	}
	h.assignColour()
	if err := h.assignRest(); err != nil {
		return layout{}, err
	}
	if spare := h.spare(); len(spare) > 0 {
		src.Notef("ignored %s: %s", source.Count(len(spare), "column"), h.names(spare))
	}
	return h.layout, nil
}

// assignKnown places the headings that can mean only one thing.
func (h *headings) assignKnown() error {
	for i, folded := range h.folded {
		role, slot := h.meaning(folded)
		if folded == "type" && i < widest && !h.uses(i) && mostly(values(h.rows, i), isDirection) {
			h.direction = i
		}
		if slot == nil || h.uses(i) || h.src.Columns.Names[role] != "" {
			continue
		}
		if *slot != absent {
			return source.Errorf(h.header.line, "the columns %s mean the same; say which to read with --columns, as in --columns source,target,colour,_",
				h.names([]int{*slot, i}))
		}
		*slot = i
	}
	return nil
}

// meaning returns the role of a heading, and the place for its column.
func (h *headings) meaning(folded string) (source.Role, *int) {
	if role, _ := endRole(folded); role != source.Ignored {
		return role, &h.column[role]
	}
	if source.IsWeight(folded) || folded == "w" {
		return source.Weight, &h.column[source.Weight]
	}
	if source.ColourRank(folded) >= source.RankColor {
		return source.Colour, &h.column[source.Colour]
	}
	for end, name := range []string{"source", "target"} {
		switch folded {
		case name + "colour", name + "color":
			return source.Ignored, &h.endColour[end]
		case name + "pinned":
			return source.Ignored, &h.endPinned[end]
		}
	}
	return source.Ignored, nil
}

func isDirection(text string) bool {
	_, ok := source.Direction(text)
	return ok
}

// assignColour takes the likeliest stand-in, such as "layer", for a missing colour column.
func (h *headings) assignColour() {
	if h.column[source.Colour] != absent {
		return
	}
	best := 0
	for _, i := range h.spare() {
		if rank := source.ColourRank(h.folded[i]); rank > best {
			best, h.column[source.Colour] = rank, i
		}
	}
	if best > 0 {
		h.noteGuess(source.Colour)
	}
}

// assignRest gives the missing roles to the spare columns, if there is only one way.
func (h *headings) assignRest() error {
	missing := slices.DeleteFunc([]source.Role{source.From, source.To, source.Colour},
		func(role source.Role) bool { return h.column[role] != absent })
	spare := h.spare()
	switch {
	case len(missing) == 0:
		return nil
	case len(spare) == 0:
		return source.Errorf(h.header.line, "the header has no column with each edge's %s; name one with --columns %[1]s=NAME", missing[0])
	case len(spare) != len(missing):
		return source.Errorf(h.header.line, "cannot tell which column is the %s among %s; name it with --columns %[1]s=NAME", missing[0], h.names(spare))
	}
	if len(missing) == 3 {
		order, err := orderByOverlap(h.rows, [3]int(spare))
		if err != nil {
			return err
		}
		spare = order[:]
	}
	for i, role := range missing {
		h.column[role] = spare[i]
		if role == source.Colour && slices.ContainsFunc(values(h.rows, spare[i]), hasFraction) {
			return source.Errorf(h.header.line, "no column is the colour, unless the numbers in %s are; if so, say --columns colour=NAME", h.names(spare[i:i+1]))
		}
		h.noteGuess(role)
	}
	return nil
}

func (h *headings) noteGuess(role source.Role) {
	h.src.Notef("took the column %s as the %s; --columns %[2]s=NAME picks another", h.names([]int{h.column[role]}), role)
}

// spare lists the columns that have values but no role, other than an index.
func (h *headings) spare() (columns []int) {
	for i, folded := range h.folded {
		isIndex := folded == "" || folded == "id" || folded == "key" || folded == "index" || strings.HasPrefix(folded, "unnamed")
		if !h.uses(i) && !isIndex && (len(h.rows) == 0 || i >= widest || values(h.rows, i) != nil) {
			columns = append(columns, i)
		}
	}
	return columns
}

func (h *headings) names(columns []int) string {
	var names []string
	for _, i := range columns {
		names = append(names, h.header.cells[i].text)
	}
	return source.QuoteAll(names)
}
