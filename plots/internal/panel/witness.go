package panel

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/sphere"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/style"
)

// Witness returns Δ(q), the radius of the smallest disk about q that holds a whole point.
func Witness(points []uncertain.Point, q r2.Vec, metric uncertain.Metric) float64 {
	least := math.Inf(1)
	for _, point := range points {
		least = min(least, Farthest(point.Distribution, q, metric))
	}
	return least
}

// Farthest returns Δᵢ(q), the greatest distance from q to a point, closely enough to draw.
// A point that may not exist bounds nothing, and so gives infinity.
func Farthest(d uncertain.Distribution, q r2.Vec, metric uncertain.Metric) float64 {
	distance := func(v r2.Vec) float64 {
		x, y := math.Abs(v.X-q.X), math.Abs(v.Y-q.Y)
		return [...]float64{uncertain.L2: math.Hypot(x, y), uncertain.L1: x + y, uncertain.LInf: max(x, y)}[metric]
	}
	return farthest(d, distance, r2.Add)
}

// Farthest is the function [Farthest], on the sphere too.
func (p *Panel) Farthest(d uncertain.Distribution, q r2.Vec) float64 {
	if p.World == nil {
		return Farthest(d, q, p.Metric)
	}
	step := func(from, offset r2.Vec) r2.Vec { return sphere.NewFrame(from).Inverse(offset) }
	most := farthest(d, sphere.NewFrame(q).Distance, step)
	if math.IsInf(most, 1) {
		return most
	}
	return min(2*quarterTurn, most)
}

func farthest(d uncertain.Distribution, distance func(r2.Vec) float64, step stepper) (most float64) {
	if _, exists := uncertain.Existence(d); exists < 1 {
		return math.Inf(1)
	}
	for _, support := range uncertain.SupportsOf(d) {
		most = max(most, farthestOf(support, distance, step))
	}
	return most
}

// stepper returns the place at an offset from another.
type stepper func(from, offset r2.Vec) r2.Vec

func farthestOf(support uncertain.Support, distance func(r2.Vec) float64, step stepper) (most float64) {
	if support.Ellipse == nil {
		var few [4]r2.Vec
		for _, v := range support.AppendPlaces(few[:0]) {
			most = max(most, distance(v))
		}
		return most + support.R
	}
	// The distance has at most two peaks along the rim, and the higher is alone in its quarter.
	at := func(anomaly float64) float64 { return distance(step(support.Center, onRim(*support.Ellipse, anomaly))) }
	var best float64
	for k := range 4 {
		if anomaly := (float64(k) + 0.5) * math.Pi / 2; at(anomaly) > most {
			best, most = anomaly, at(anomaly)
		}
	}
	// The error is of the order of the square of the last turn: 2⁻⁴⁰ of the axis.
	for turn := math.Pi / 8; turn > 0x1p-20; turn /= 2 {
		for _, anomaly := range [2]float64{best - turn, best + turn} {
			if own := at(anomaly); own > most {
				best, most = anomaly, own
			}
		}
	}
	return most
}

// WitnessRim draws the outline of a witness disk.
var WitnessRim = canvas.Pen{Stroke: style.Accent, Width: 1, Dash: style.Dashed}
