package plots

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// laneHeight holds a marker, in points. All lanes together take at most mostLaneShare of the axis.
	laneHeight    = 2.5 * markerRadius
	mostLaneShare = 0.4
	// hidingDistance is that within which one marker covers most of another.
	hidingDistance = 0.6 * markerRadius
	// For each series that covers it, a marker's radius and a line's width grow by so many points.
	markerGrowth, lineGrowth = 1.7, 1.2
	// mostDepth keeps a pile of markers from covering its neighbours.
	mostDepth = 5
)

// separateZeros sets the series that meet at zero one above another, below the break of a log axis.
func (d *chartData) separateZeros(c Chart) {
	size := r2.Sub(c.size(), r2.Vec{X: axisRoom, Y: axisRoom + titleHeight})
	d.lanes = assignLanes(d.series, d.x, size.X)
	for _, peer := range c.peers {
		d.lanes = max(d.lanes, assignLanes(slices.Clone(peer), d.x, size.X))
	}
	if d.lanes > 1 {
		d.y.widenZero(min(float64(d.lanes-1)*laneHeight/size.Y, mostLaneShare))
	}
}

// assignLanes gives each series the lowest lane that is free along its zeros, and returns the number of lanes.
func assignLanes(all []Series, x chartScale, length float64) int {
	type span struct{ from, to float64 }
	var lanes [][]span
	for i, series := range all {
		own := span{math.Inf(1), math.Inf(-1)}
		for _, s := range series.Samples {
			if s.Y != 0 || series.Theory {
				continue
			}
			left, right := s.X, s.X
			if s.hasWidth() {
				left, right = s.Left, s.Right
			}
			own = span{min(own.from, x.share(left)*length-laneHeight), max(own.to, x.share(right)*length)}
		}
		if own.from > own.to {
			continue
		}
		meets := func(other span) bool { return own.from < other.to && other.from < own.to }
		lane := slices.IndexFunc(lanes, func(taken []span) bool { return !slices.ContainsFunc(taken, meets) })
		if lane < 0 {
			lane, lanes = len(lanes), append(lanes, nil)
		}
		all[i].lane, lanes[lane] = lane, append(lanes[lane], own)
	}
	return len(lanes)
}

// seriesDepth counts the later series that are drawn over a series' line, and over each of its markers.
type seriesDepth struct {
	line    int
	markers []int
}

// depths finds what would be hidden, so that it can be drawn larger in its true place. A line that only meets
// another shows where its markers are, and stays as it is.
func (d *chartData) depths() []seriesDepth {
	depths, drawn := make([]seriesDepth, len(d.series)), markerGrid{}
	for i, series := range slices.Backward(d.series) {
		places := d.places(series)
		markers := make([]int, len(places))
		depths[i].markers = markers
		if d.looks[i].marker == nil || len(places) == 0 {
			continue
		}
		for j, at := range places {
			markers[j] = drawn.depthAt(at)
		}
		if series.hasLine() {
			depths[i].line = slices.Sorted(slices.Values(markers))[(len(markers)-1)/2]
			if depths[i].line == 0 {
				clear(markers)
			}
		}
		for j, at := range places {
			drawn.add(at, markers[j])
		}
	}
	return depths
}

// markerGrid holds markers by cells as wide as hidingDistance.
type markerGrid map[[2]int][]placedMarker

type placedMarker struct {
	at    r2.Vec
	depth int
}

func cellOf(at r2.Vec) [2]int { return [2]int{int(at.X / hidingDistance), int(at.Y / hidingDistance)} }

func (g markerGrid) add(at r2.Vec, depth int) {
	g[cellOf(at)] = append(g[cellOf(at)], placedMarker{at, depth})
}

func (g markerGrid) depthAt(at r2.Vec) (depth int) {
	cell := cellOf(at)
	for k := range 9 {
		for _, other := range g[[2]int{cell[0] + k%3 - 1, cell[1] + k/3 - 1}] {
			if r2.Norm(r2.Sub(at, other.at)) < hidingDistance {
				depth = max(depth, other.depth+1)
			}
		}
	}
	return min(depth, mostDepth)
}
