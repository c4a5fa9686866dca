// Package layout places the nodes of a graph in the plane. The same input
// always gives the same places.
package layout

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/ccg-lang/ccg/internal/render/plane"
)

// A Link joins two nodes, and asks for a Length of about 1.
type Link struct {
	A, B   int
	Length float64
}

func (l Link) other(node int) int { return l.A + l.B - node }

func (l Link) touches(node int) bool { return l.A == node || l.B == node }

// A network is a connected graph that is being laid out.
type network struct {
	links []Link
	at    [][]Link // the links at each node
}

// Place lays out a connected graph of n nodes, in time quadratic in n. It
// tries several starts and keeps the tidiest. The only error is that of ctx.
func Place(ctx context.Context, n int, links []Link) ([]plane.Point, error) {
	if n < 2 {
		return make([]plane.Point, n), nil
	}
	net := newNetwork(n, links)
	pairs := net.pairs()
	random := rand.New(rand.NewPCG(1, 1))
	random.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })

	var best []plane.Point
	least := math.Inf(1)
	for range starts(len(pairs), len(links)) {
		places := relax(ctx, n, pairs, random)
		net.polish(ctx, places)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// A tie goes to the earlier start, whatever the rounding.
		if cost := net.clutter(places) + stress(places, pairs); cost < least*0.99 {
			best, least = places, cost
		}
	}
	net.orient(best)
	return best, nil
}

// starts spends about the same effort on graphs of every size, within limits.
func starts(pairs, links int) int {
	const effort, fewest, most = 40_000, 3, 16
	return min(max(effort/(pairs+links*links), fewest), most)
}

// newNetwork lengthens the links between busy nodes, which need more room.
func newNetwork(n int, links []Link) *network {
	degree := make([]float64, n)
	for _, l := range links {
		degree[l.A]++
		degree[l.B]++
	}
	net := &network{at: make([][]Link, n)}
	for _, l := range links {
		l.Length *= math.Sqrt(max(1, (degree[l.A]+degree[l.B])/4))
		net.links = append(net.links, l)
		net.at[l.A] = append(net.at[l.A], l)
		net.at[l.B] = append(net.at[l.B], l)
	}
	return net
}

func segment(places []plane.Point, l Link) plane.Segment {
	return plane.Segment{A: places[l.A], B: places[l.B]}
}
