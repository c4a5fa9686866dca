package branchcut

import (
	"context"
	"slices"
)

// A cutter strengthens a program with rows that its solution violates.
type cutter struct {
	cycleFinder
	sum     []int32 // of the factors of each column
	touched []int32
	covered []bool          // by a new cut, so that no cycle need start there
	known   map[uint64]bool // hashes of the new cuts
}

const (
	leastViolation = 0.1
	largestFactor  = 8
)

// addCuts appends cuts to p, within about the given work, and counts them.
func (c *cutter) addCuts(ctx context.Context, p *program, work int) (added int) {
	limit := c.work + work
	c.load(p)
	c.sum, c.covered = resize(c.sum, len(p.columns)), resize(c.covered, len(p.columns))
	clear(c.sum)
	clear(c.covered)
	c.known = map[uint64]bool{}
	var rows []int32
	// A stride spreads the search over the program, in case the work runs out.
	const stride = 1_000_003
	offset := int(c.epoch)
	for i := 0; i < len(p.columns) && c.work < limit && ctx.Err() == nil; i++ {
		j := int32((int64(i)*stride + int64(offset)) % int64(len(p.columns)))
		if len(c.arcs[j]) < 2 || c.covered[j] {
			continue
		}
		if rows = c.cheapest(j, rows[:0]); len(rows) > 0 && c.halve(p, rows) {
			added++
		}
	}
	return added
}

// halve appends half the sum of the rows, rounded down, if that is a new and
// violated cut. It is valid for any rows, whatever chose them.
func (c *cutter) halve(p *program, rows []int32) bool {
	slices.Sort(rows)
	var limit int32
	c.touched = c.touched[:0]
	for k := 0; k < len(rows); k++ {
		if k+1 < len(rows) && rows[k] == rows[k+1] {
			k++ // a row used twice only adds its slack
			continue
		}
		r := p.rows[rows[k]]
		limit += r.limit
		for _, t := range p.termsOf(r) {
			c.sum[t.column] += t.factor
			c.touched = append(c.touched, t.column)
		}
	}
	c.work += 4 * len(c.touched)

	var activity float64
	var hash uint64
	tame := true
	for _, j := range c.touched {
		factor, value := c.sum[j], p.columns[j].value
		c.sum[j] = 0
		if factor&1 == 1 && roundsUp(value) == 1 {
			factor, limit = factor+1, limit+1 // adds x ≤ 1
		}
		if factor >>= 1; factor != 0 {
			p.terms = append(p.terms, term{j, factor})
			activity += float64(factor) * value
			mixed := (uint64(j)<<8 + uint64(factor+largestFactor)) * 0x9e3779b97f4a7c15
			hash += (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9
			tame = tame && max(factor, -factor) <= largestFactor
		}
	}
	limit >>= 1
	if !tame || activity < float64(limit)+leastViolation || c.known[hash] {
		p.terms = p.terms[:p.openRow()]
		return false
	}
	c.known[hash] = true
	for _, t := range p.terms[p.openRow():] {
		c.covered[t.column] = true
	}
	p.closeRow(row{limit: limit, cut: true})
	return true
}
