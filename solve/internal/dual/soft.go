package dual

import (
	"math"
	"sync"
)

// A softener rounds off the corner of max, which is where sweeps can jam: it
// computes T·log(exp(a/T) + exp(b/T)) from a table. Its zero value is plain max.
type softener struct {
	reach int64 // a gap from which on the smaller value adds nothing
	shift uint8 // a gap is shifted by this to index bump
	bump  *[bumpSteps]int64
}

const (
	bumpSteps = 1024
	stepsPerT = 128
)

var softplus = sync.OnceValue(func() *[bumpSteps]float64 {
	var table [bumpSteps]float64
	for i := range table {
		table[i] = stepsPerT * math.Log1p(math.Exp(-(float64(i)+0.5)/stepsPerT))
	}
	return &table
})

// newSoftener softens at the temperature stepsPerT << shift.
func newSoftener(shift int) softener {
	s := softener{reach: bumpSteps << shift, shift: uint8(shift), bump: new([bumpSteps]int64)}
	step := math.Ldexp(1, shift)
	table := softplus()
	for i, y := range table {
		s.bump[i] = int64((y - table[bumpSteps-1]) * step)
	}
	return s
}

// max is written with masks because the compiler would otherwise branch on
// which is larger, and that is a coin toss.
func (s *softener) max(a, b int64) int64 {
	gap := a - b
	sign := gap >> 63
	high := a - gap&sign
	if gap = gap ^ sign - sign; gap < s.reach {
		return high + s.bump[gap>>(s.shift&63)&(bumpSteps-1)]
	}
	return high
}
