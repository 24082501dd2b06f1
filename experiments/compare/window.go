package compare

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/unsupported"
)

// placeWindow makes the view a square about the workload's first query, and the diagrams local.
func (q *Questions) placeWindow(ctx context.Context, p Places, o estimate.Options) error {
	if !hasPVD(q.Scene.Points) {
		return unsupported.Errorf("a window is sized by its PVD, which needs discrete or certain points: use a view")
	}
	workload := p.Workload
	if workload == Vertices {
		workload = Data // the whole diagram may not fit
	}
	queries, err := q.random(ctx, workload, max(p.Count, 1), o)
	if err != nil {
		return err
	}
	// L lines make at most about L²/2 faces.
	lines := int(math.Sqrt(2 * float64(p.Window)))
	q.View, q.Local = new(square(queries[0], windowSide(q.Scene.Points, queries[0], lines))), true
	return nil
}

// A window shrinks in small steps, since its faces go as the square of its side. It ends a billion times smaller.
const windowShrink, windowSteps = 0.84, 120

// windowSide returns that of the largest square about a centre that is met by at most so many of the
// bisectors that can bear on an answer. It is a guess in floats: the PVD is exact in any window.
func windowSide(points []uncertain.Point, center uncertain.Vec, lines int) float64 {
	var locations []nearLocation
	delta := math.Inf(1)
	for i, p := range points {
		farthest := 0.0
		for _, l := range uncertain.SupportOf(p.Distribution).Locations {
			offset := r2.Sub(l.At, center)
			locations = append(locations, nearLocation{offset, r2.Norm(offset), i})
			farthest = max(farthest, r2.Norm(offset))
		}
		if p.Exists() == 1 {
			delta = min(delta, farthest)
		}
	}
	slices.SortFunc(locations, func(a, b nearLocation) int { return cmp.Compare(a.distance, b.distance) })
	radius := cmp.Or(locations[len(locations)-1].distance, 1)
	for step := 0; step < windowSteps && moreBisectors(locations, delta, radius, lines); step++ {
		radius *= windowShrink
	}
	return 2 * radius
}

// nearLocation is a location of a point, measured from the centre of a window.
type nearLocation struct {
	offset   uncertain.Vec
	distance float64
	point    int
}

// moreBisectors reports whether more than so many pass within a radius of the centre, of those
// between the locations, given by ascending distance, that are at most that much beyond Δ.
func moreBisectors(locations []nearLocation, delta, radius float64, most int) bool {
	// Each line is known by its angle and distance, rounded so that those that coincide count once.
	met := map[[2]float32]bool{}
	for i, far := range locations {
		if far.distance > delta+radius {
			break
		}
		for _, near := range slices.Backward(locations[:i]) {
			if far.distance-near.distance > 2*radius {
				break
			}
			across := r2.Sub(far.offset, near.offset)
			away := (far.distance - near.distance) * ((far.distance + near.distance) / (2 * r2.Norm(across)))
			if near.point != far.point && away <= radius {
				met[[2]float32{float32(math.Atan2(across.Y, across.X)), float32(away / radius)}] = true
			}
			if len(met) > most {
				return true
			}
		}
	}
	return false
}
