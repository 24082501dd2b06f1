package scope

import (
	"context"
	"maps"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/plots/internal/panel"
)

const (
	// probes cells are looked at, each with at most cellPoints centres, and each from stops places along its border.
	probes     = 48
	cellPoints = 8
	stops      = 16
	// deepest is how often a cell is halved at most, where centres coincide.
	deepest = 40
	// A PVD is looked at in a part of each cell, of which partsAcross fit along a side, and from mostLocations.
	partsAcross   = 16
	mostLocations = 200
)

// estimateFaces estimates from queries how many faces an NZVD or a PVD has in a view, and how many
// more than pixels of a given side it has where it is densest. It errs toward too few.
//
// It cuts the view into cells of a few centres, and looks at some. Where two curves enter and leave
// a cell in turn along its border, they cross inside it, and each crossing makes one more face.
func (p Plan) estimateFaces(ctx context.Context, view r2.Box, pixel float64) (all, hidden float64, err error) {
	var centers []r2.Vec
	for _, point := range p.Points {
		center := point.Distribution.Bounds().Center()
		if view.Contains(center) {
			centers = append(centers, center)
		}
	}
	options := estimate.Options{Ties: p.Options.Ties, Metric: p.Options.Metric, Jobs: p.Options.Jobs}
	nonzero, err := estimate.New(ctx, "nonzero", p.Points, options)
	if err != nil {
		return 0, 0, err
	}
	if len(centers) == 0 {
		centers = append(centers, view.Center())
	}
	rng := random.New(1)
	for k := range probes {
		cell, held := cellOf(view, centers, (2*k+1)*len(centers)/(2*probes))
		var crossings float64
		if p.Options.Kind == diagram.PVD {
			// Bisectors matter only near their locations, so a small part of the cell stands for it.
			size := cell.Size()
			at := r2.Add(cell.Min, r2.Vec{X: rng.Float64() * size.X, Y: rng.Float64() * size.Y})
			part := panel.Around(at, size.X/partsAcross, size.Y/partsAcross)
			crossings = partsAcross * partsAcross * crossingsOf(p.bisectorsIn(nonzero, part))
		} else {
			crossings = crossingsOf(curvesIn(nonzero, cell))
		}
		weight, size := float64(len(centers))/float64(probes*held), r2.Scale(1/pixel, cell.Size())
		all += weight * crossings
		hidden += weight * max(0, crossings-size.X*size.Y)
	}
	return all, hidden, ctx.Err()
}

// cellOf returns the cell of the centre of a rank, and how many centres that holds.
// It halves the view as a k-d tree would, which ranks and reorders the centres.
func cellOf(view r2.Box, centers []r2.Vec, rank int) (r2.Box, int) {
	cell, held := view, centers
	for depth := 0; depth < deepest && len(held) > cellPoints; depth++ {
		low, high := halves(cell)
		inLow := 0
		for i, center := range held {
			if center.X <= low.Max.X && center.Y <= low.Max.Y {
				held[i], held[inLow] = held[inLow], center
				inLow++
			}
		}
		if rank < inLow {
			cell, held = low, held[:inLow]
		} else {
			cell, held, rank = high, held[inLow:], rank-inLow
		}
	}
	return cell, len(held)
}

func halves(box r2.Box) (low, high r2.Box) {
	low, high = box, box
	middle := box.Center()
	if box.Size().X > box.Size().Y {
		low.Max.X, high.Min.X = middle.X, middle.X
	} else {
		low.Max.Y, high.Min.Y = middle.Y, middle.Y
	}
	return low, high
}

// sides has bit k set if stop k lies on one side of a curve.
type sides = uint32

func stopsAround(cell r2.Box) (places [stops]r2.Vec) {
	const each = stops / 4
	corners := cell.Vertices()
	for k := range places {
		from, to := corners[k/each], corners[(k/each+1)%4]
		places[k] = r2.Add(from, r2.Scale(float64(k%each)/each, r2.Sub(to, from)))
	}
	return places
}

// curvesIn returns the curves γ about a cell. A place that cannot be asked about adds none.
func curvesIn(nonzero estimate.Estimator, cell r2.Box) []sides {
	curves := map[int]sides{}
	for k, at := range stopsAround(cell) {
		answer, _ := nonzero.Query(nil, at)
		for _, neighbor := range answer.Neighbors {
			curves[neighbor.Index] |= 1 << k
		}
	}
	return slices.Collect(maps.Values(curves))
}

// bisectorsIn returns those between the locations of different points that are within Δ of a cell's middle.
func (p Plan) bisectorsIn(nonzero estimate.Estimator, cell r2.Box) (bisectors []sides) {
	middle, around := cell.Center(), stopsAround(cell)
	answer, _ := nonzero.Query(nil, middle)
	delta := math.Inf(1)
	for _, neighbor := range answer.Neighbors {
		delta = min(delta, panel.Farthest(p.Points[neighbor.Index].Distribution, middle, uncertain.L2))
	}
	var earlier []r2.Vec
	for _, neighbor := range answer.Neighbors {
		others := earlier
		for _, a := range uncertain.SupportOf(p.Points[neighbor.Index].Distribution).Locations {
			if r2.Norm(r2.Sub(a.At, middle)) > delta || len(earlier) == mostLocations {
				continue
			}
			earlier = append(earlier, a.At)
			for _, b := range others {
				var nearer sides
				for k, at := range around {
					if r2.Norm2(r2.Sub(at, a.At)) < r2.Norm2(r2.Sub(at, b)) {
						nearer |= 1 << k
					}
				}
				bisectors = append(bisectors, nearer)
			}
		}
	}
	return bisectors
}

// crossingsOf returns a number of crossings that the curves about a cell are sure to have inside it.
func crossingsOf(curves []sides) float64 {
	// A curve that passes the border twice is a chord between two gaps.
	var chords [stops][stops]int
	for _, side := range curves {
		gaps := (side ^ (side>>1 | side<<(stops-1))) & (1<<stops - 1)
		if bits.OnesCount32(gaps) == 2 {
			chords[bits.TrailingZeros32(gaps)][bits.Len32(gaps)-1]++
		}
	}
	crossings := 0
	for a := range stops {
		for c := a + 2; c < stops; c++ {
			for b := a + 1; b < c; b++ {
				for _, others := range chords[b][c+1:] {
					crossings += chords[a][c] * others
				}
			}
		}
	}
	return float64(crossings)
}

const (
	// crowd is the fewest points in a view at which the faces of an NZVD are estimated. Fewer seldom have too many.
	crowd = 300
	// mostHidden faces take about as long to build as their picture takes to sample. The estimate
	// that it bounds finds about a quarter of them.
	mostHidden = 150_000
	// livelyFaces is about the most, by the estimate, that a page can wait for.
	livelyFaces = 50_000
)

// looksTooFine reports whether a picture of a window, or else of the scene, would wait for faces that it cannot show.
func (p Plan) looksTooFine(ctx context.Context, window *r2.Box) bool {
	if p.Pixels == 0 || p.Options.Kind == diagram.Guaranteed || p.Options.Kind == diagram.Apollonius {
		return false
	}
	points, _ := sizeWithin(p.Points, window)
	if points < crowd && p.Options.Kind != diagram.PVD {
		return false
	}
	if window == nil {
		window = new(panel.Fit(p.Points))
	}
	all, hidden, err := p.estimateFaces(ctx, *window, window.Size().X/p.Pixels)
	// What keeps the scene from being queried is for the build to report.
	return err == nil && (hidden > mostHidden || p.Patience > 0 && all > livelyFaces)
}
