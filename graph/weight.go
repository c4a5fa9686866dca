package graph

import (
	"fmt"
	"strconv"
	"strings"
)

// A Weight counts units of its graph's [Scale], so sums are exact.
type Weight int64

// A Scale is a number of decimal places: at scale 2, Weight 250 means 2.5.
type Scale int

const (
	finestScale Scale = 9
	weightLimit       = 1 << 62
)

// Format writes w as a plain decimal with no trailing zeros.
func (s Scale) Format(w Weight) string {
	if w < 0 {
		return "-" + s.Format(-w)
	}
	digits := strconv.FormatInt(int64(w), 10)
	if s == 0 {
		return digits
	}
	digits = strings.Repeat("0", max(0, int(s)+1-len(digits))) + digits
	point := len(digits) - int(s)
	return strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
}

// Decimal is the number that w, which must not be negative, stands for.
func (s Scale) Decimal(w Weight) Decimal {
	unit := powersOfTen[s]
	return Decimal{whole: min(uint64(w)/unit, weightLimit), fraction: uint64(w) % unit * powersOfTen[fractionPlaces-s]}
}

// Floor is the greatest weight that is at most d. Like [Scale.Ceil] it stops
// at 2⁶², above any graph's total, so comparing with it is comparing with d.
func (s Scale) Floor(d Decimal) Weight {
	w, _ := s.split(d)
	return w
}

// Ceil is the least weight that is at least d.
func (s Scale) Ceil(d Decimal) Weight {
	w, rest := s.split(d)
	if rest > 0 {
		w++
	}
	return w
}

// round is the weight nearest to d, half to even.
func (s Scale) round(d Decimal) (w Weight, exact bool) {
	w, rest := s.split(d)
	if half := powersOfTen[fractionPlaces-s] / 2; rest > half || rest == half && w%2 == 1 {
		w++
	}
	return w, rest == 0
}

// split returns the whole units in d, and the digits that remain.
func (s Scale) split(d Decimal) (units Weight, rest uint64) {
	if d.whole > weightLimit/powersOfTen[s] {
		return weightLimit, 0
	}
	unit := powersOfTen[fractionPlaces-s]
	sum := d.whole*powersOfTen[s] + d.fraction/unit
	if sum >= weightLimit {
		return weightLimit, 0
	}
	return Weight(sum), d.fraction % unit
}

// A WeightError reports a weight that cannot be held exactly enough.
type WeightError struct {
	Edge Edge // the first edge at fault
	Line int  // its line, or 0
	// TooSmall says that the weight is positive but rounds to 0 at Scale.
	// Otherwise it takes the total to 2⁶² or more.
	TooSmall bool
	Scale    Scale
}

func (e *WeightError) Error() string {
	if e.TooSmall {
		return fmt.Sprintf("a positive weight rounds to 0, as weights here keep %d decimal places", e.Scale)
	}
	return "the weights add up to 2⁶² (about 4.6e18) or more"
}

// scaleWeights holds the written weights at the finest scale that they need
// and that their total allows.
func (g *Graph) scaleWeights(written []Decimal) error {
	g.rounded = -1
	if written == nil {
		g.total = Weight(g.NumEdges())
		return nil
	}
	for _, d := range written {
		for g.scale < finestScale && d.fraction%powersOfTen[fractionPlaces-g.scale] != 0 {
			g.scale++
		}
	}
	g.weight = make([]Weight, len(written))
	for {
		fault := g.roundWeights(written)
		if fault == nil {
			return nil
		}
		if fault.TooSmall || g.scale == 0 {
			return fault
		}
		g.scale--
	}
}

// roundWeights fills in the weights at the current scale. An edge that would
// overflow the total weighs 0, so the graph holds its invariants regardless.
func (g *Graph) roundWeights(written []Decimal) (fault *WeightError) {
	g.total, g.rounded = 0, -1
	for i, d := range written {
		e := Edge(i)
		w, exact := g.scale.round(d)
		switch {
		case w >= weightLimit-g.total:
			if fault == nil || fault.TooSmall {
				fault = &WeightError{Edge: e, Line: g.Line(e), Scale: g.scale}
			}
			w = 0
		case !exact && w == 0:
			if fault == nil {
				fault = &WeightError{Edge: e, Line: g.Line(e), TooSmall: true, Scale: g.scale}
			}
		case !exact && g.rounded < 0:
			g.rounded = e
		}
		g.weight[e] = w
		g.total += w
	}
	return fault
}
