package scope

import (
	"cmp"
	"context"
	"math/bits"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/plots/internal/panel"
)

const (
	// probes cells are looked at, each with at most cellPoints centres, and each from stops places along its border.
	probes     = 48
	cellPoints = 8
	stops      = 16
	// deepest is how often a cell is halved at most, where centres coincide.
	deepest = 40
)

// estimateFaces estimates from queries how many faces the NZVD has in a view, and how many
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
	taken := map[r2.Box]float64{}
	for k := range probes {
		cell, held := cellOf(view, centers, (2*k+1)*len(centers)/(2*probes))
		crossings, known := taken[cell]
		if !known {
			crossings = float64(crossingsIn(nonzero, cell))
			taken[cell] = crossings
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

// crossingsIn returns a number of crossings that a cell is sure to hold.
func crossingsIn(nonzero estimate.Estimator, cell r2.Box) int {
	// Bit k says that the point can be nearest at stop k.
	sides := map[int]uint32{}
	corners := cell.Vertices()
	for k := range stops {
		from, to := corners[k/(stops/4)], corners[(k/(stops/4)+1)%4]
		at := r2.Add(from, r2.Scale(float64(k%(stops/4))/(stops/4), r2.Sub(to, from)))
		answer, _ := nonzero.Query(nil, at) // A place that cannot be asked about adds no curves.
		for _, neighbor := range answer.Neighbors {
			sides[neighbor.Index] |= 1 << k
		}
	}
	// A curve that passes the border twice is a chord between two gaps.
	var chords [stops][stops]int
	for _, side := range sides {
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
	return crossings
}

const (
	// crowd is the fewest points in a view at which its faces are estimated. Fewer seldom have too many.
	crowd = 300
	// mostHidden faces take about as long to build as their picture takes to sample. This is of the estimate.
	mostHidden = 150_000
	// livelyFaces is about the most, by the estimate, that a page can wait for.
	livelyFaces = 50_000
)

// looksTooFine reports whether a picture of a window, or else of the scene, would wait for faces that it cannot show.
func (p Plan) looksTooFine(ctx context.Context, window *r2.Box) bool {
	if p.Pixels == 0 || cmp.Or(p.Options.Kind, diagram.NZVD) != diagram.NZVD {
		return false
	}
	points, _ := sizeWithin(p.Points, window)
	if points < crowd {
		return false
	}
	if window == nil {
		window = new(panel.Fit(p.Points))
	}
	all, hidden, err := p.estimateFaces(ctx, *window, window.Size().X/p.Pixels)
	// What keeps the scene from being queried is for the build to report.
	return err == nil && (hidden > mostHidden || p.Patience > 0 && all > livelyFaces)
}
