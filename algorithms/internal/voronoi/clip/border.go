package clip

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

func (t *Tiling) onBorder(p r2.Vec) bool { return t.alongBorder(p, p) }

func (t *Tiling) alongBorder(a, b r2.Vec) bool {
	return a.X == b.X && (a.X == t.box.Min.X || a.X == t.box.Max.X) ||
		a.Y == b.Y && (a.Y == t.box.Min.Y || a.Y == t.box.Max.Y)
}

// around returns how far along the border p is: corner k, counterclockwise from the bottom left, is at k.
func (t *Tiling) around(p r2.Vec) float64 {
	low, high, size := t.box.Min, t.box.Max, t.box.Size()
	switch {
	case p.Y == low.Y:
		return (p.X - low.X) / size.X
	case p.X == high.X:
		return 1 + (p.Y-low.Y)/size.Y
	case p.Y == high.Y:
		return 2 + (high.X-p.X)/size.X
	default:
		return 3 + (high.Y-p.Y)/size.Y
	}
}

// border is the outline of the box, cut open where it is far from every edge.
// Crossings that rounding has swapped are then still close together along it.
type border struct {
	*Tiling
	cut float64
}

// stop is a place on the border, and its distance from the cut.
type stop struct {
	at    r2.Vec
	along float64
}

func (t *Tiling) cutBorder() border {
	stops := []float64{0, 1, 2, 3, 4}
	for _, chains := range t.chains {
		for _, c := range chains {
			if t.onBorder(c[0]) {
				stops = append(stops, t.around(c[0]))
			}
		}
	}
	slices.Sort(stops)
	b, widest := border{Tiling: t}, 0.0
	for i := range len(stops) - 1 {
		if gap := stops[i+1] - stops[i]; gap > widest {
			b.cut, widest = stops[i]+gap/2, gap
		}
	}
	return b
}

func (b border) stops(places []r2.Vec) []stop {
	var stops []stop
	for _, p := range places {
		if b.onBorder(p) {
			stops = append(stops, stop{p, math.Mod(b.around(p)-b.cut+4, 4)})
		}
	}
	slices.SortStableFunc(stops, func(p, q stop) int { return cmp.Compare(p.along, q.along) })
	return stops
}

// links returns the stretches of the border that close one face's chains. From
// the cut on, the k-th place where the face's outline reaches the border leads
// to the k-th where it leaves; or to the next, in the face that holds the cut.
func (b border) links(chains []chain, holdsCut bool) []chain {
	var ends, starts []r2.Vec
	for _, c := range chains {
		ends, starts = append(ends, c.last()), append(starts, c[0])
	}
	from, to := b.stops(ends), b.stops(starts)
	if holdsCut {
		if len(to) == 0 {
			return []chain{append(b.box.Vertices(), b.box.Min)}
		}
		to = append(to[1:], stop{to[0].at, to[0].along + 4})
	}
	var links []chain
	for k := range min(len(from), len(to)) {
		if link := b.walk(from[k], to[k]); len(link) > 1 {
			links = append(links, link)
		}
	}
	return links
}

// walk follows the border from one stop to another, backward if need be.
func (b border) walk(from, to stop) chain {
	if to.along < from.along {
		link := b.walk(to, from)
		slices.Reverse(link)
		return link
	}
	link := chain{from.at}
	corners := b.stops(b.box.Vertices())
	for _, lap := range []float64{0, 4} {
		for _, corner := range corners {
			if along := corner.along + lap; from.along < along && along < to.along {
				link = append(link, corner.at)
			}
		}
	}
	return slices.Compact(append(link, to.at))
}
