package stage

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/progress"
)

const (
	// printResolution is 216 pixels to the inch.
	printResolution = 3
	// tile is the side, in pixels, of the squares that a map starts from.
	tile = 32
	// smoothness is how far an amount may stray from a straight blend of its
	// neighbours, for the pixels between them to be blended too. Those then
	// stray by about a quarter as much. Amounts above 1 may stray in proportion.
	smoothness = 0.03
	// progressSamples are taken between two reports of progress.
	progressSamples = 1 << 12
)

// drawMap colours the plane from queries: where probabilities vary within faces, or there is no diagram.
func (s *scene) drawMap(ctx context.Context, c coloring) error {
	ask, err := s.answers(ctx, c)
	if err != nil {
		return fmt.Errorf("the %s colouring: %w", c.name, err)
	}
	s.note("Colours are sampled: they come from queries on a grid, which can miss a thin feature.")
	resolution := s.Panel.Resolution(cmp.Or(s.Stage.Resolution, printResolution)) / max(1, s.Coarseness)
	pixels := func(length float64) int { return tile*int(math.Ceil(length*resolution/tile)) + 1 }
	grid := newRaster(pixels(s.Box.Size().X), pixels(s.Box.Size().Y))
	for _, i := range s.visible {
		if at := s.anchor(i); s.View.Contains(at) {
			at = r2.Sub(s.At(at), s.Box.Min)
			grid.landmarks = append(grid.landmarks,
				image.Pt(int(at.X/s.Box.Size().X*float64(grid.width)), int((1-at.Y/s.Box.Size().Y)*float64(grid.height))))
		}
	}
	buffers := make([][]uncertain.Neighbor, parallel.Workers(s.Options.Jobs))
	err = grid.sample(ctx, s.Options.Jobs, func(worker int, at image.Point) (_ reading, err error) {
		q := s.World.Inverse(s.Under((float64(at.X)+0.5)/float64(grid.width), (float64(at.Y)+0.5)/float64(grid.height)))
		// The margin of the largest scenes lies beyond the places that can be queried.
		const limit = uncertain.MaxMagnitude
		buffers[worker], err = ask(buffers[worker], r2.Vec{X: max(-limit, min(q.X, limit)), Y: max(-limit, min(q.Y, limit))})
		return c.read(s, buffers[worker]), err
	})
	if err != nil {
		return err
	}
	paint := c.palette(s, spanOf(grid.readings))
	img := image.NewNRGBA(image.Rect(0, 0, grid.width, grid.height))
	for i, r := range grid.readings {
		img.SetNRGBA(i%grid.width, i/grid.width, paint(r))
	}
	s.Page.Picture(s.Box, img)
	return nil
}

type answerer func(buffer []uncertain.Neighbor, q r2.Vec) ([]uncertain.Neighbor, error)

// answers returns a function that answers as the diagram would that a colouring reads.
func (s *scene) answers(ctx context.Context, c coloring) (answerer, error) {
	method := "nonzero"
	if c.needs == diagram.PVD {
		method = "exact"
	}
	estimator, err := s.estimator(ctx, method)
	leastOnly := c.needs == "" && s.Options.Kind == diagram.Apollonius
	return func(buffer []uncertain.Neighbor, q r2.Vec) ([]uncertain.Neighbor, error) {
		answer, err := estimator.Query(buffer, q)
		if !leastOnly || len(answer.Neighbors) < 2 {
			return answer.Neighbors, err
		}
		// The point that gives Δ is a nonzero neighbour.
		least, owners := math.Inf(1), answer.Neighbors[:0]
		for _, neighbor := range answer.Neighbors {
			if own := s.Farthest(s.Points[neighbor.Index].Distribution, q); own < least {
				least, owners = own, append(owners[:0], neighbor)
			} else if own == least {
				owners = append(owners, neighbor)
			}
		}
		return owners, err
	}, err
}

// raster holds a reading for each pixel. Its sides are one more than a multiple of tile.
type raster struct {
	width, height int
	readings      []reading
	sampled       []bool
	// landmarks are sampled closely, lest a small cell be missed.
	landmarks []image.Point
}

func newRaster(width, height int) *raster {
	return &raster{width: width, height: height, readings: make([]reading, width*height), sampled: make([]bool, width*height)}
}

func (r *raster) index(at image.Point) int { return at.Y*r.width + at.X }

// sample fills the raster. It reads each square at its corners, the middles of
// its sides and its centre, and then blends its quarters or reads each likewise.
func (r *raster) sample(ctx context.Context, jobs int, read func(worker int, at image.Point) (reading, error)) error {
	var squares []image.Point
	for y := 0; y+tile < r.height; y += tile {
		for x := 0; x+tile < r.width; x += tile {
			squares = append(squares, image.Pt(x, y))
		}
	}
	done := 0
	for half := tile / 2; half >= 1; half /= 2 {
		var wanted []image.Point
		for _, corner := range squares {
			for k := range 9 {
				if at := corner.Add(image.Pt(k%3, k/3).Mul(half)); !r.sampled[r.index(at)] {
					r.sampled[r.index(at)], wanted = true, append(wanted, at)
				}
			}
		}
		most := done + len(wanted) + 4*len(squares)*(half*half-1)
		for batch := range slices.Chunk(wanted, progressSamples) {
			if err := parallel.For(ctx, jobs, len(batch), func(worker, i int) (err error) {
				r.readings[r.index(batch[i])], err = read(worker, batch[i])
				return err
			}); err != nil {
				return err
			}
			done += len(batch)
			progress.Start(ctx, most).Add(done)
		}
		squares = r.split(squares, half)
	}
	return nil
}

// split blends the quarters of the squares that are smooth, and returns the other quarters.
func (r *raster) split(squares []image.Point, half int) (rough []image.Point) {
	marked := map[image.Point]bool{}
	for _, at := range r.landmarks {
		marked[at.Div(half).Mul(half)] = half > 2
	}
	for _, corner := range squares {
		smooth := r.smooth(corner, 2*half)
		for k := range 4 {
			if quarter := corner.Add(image.Pt(k%2, k/2).Mul(half)); smooth && !marked[quarter] {
				r.blend(quarter, half)
			} else {
				rough = append(rough, quarter)
			}
		}
	}
	return rough
}

// between blends the corners of a square, at an offset from its first.
func (r *raster) between(corner image.Point, side int, offset image.Point) reading {
	i, down := r.index(corner), side*r.width
	mix := func(a, b float32, steps int) float32 { return a + (b-a)*float32(steps)/float32(side) }
	top := mix(r.readings[i].amount, r.readings[i+side].amount, offset.X)
	bottom := mix(r.readings[i+down].amount, r.readings[i+down+side].amount, offset.X)
	return reading{r.readings[i].point, mix(top, bottom, offset.Y)}
}

func (r *raster) smooth(corner image.Point, side int) bool {
	for k := range 9 {
		offset := image.Pt(k%3, k/3).Mul(side / 2)
		got, guess := r.readings[r.index(corner.Add(offset))], r.between(corner, side, offset)
		if got.point != guess.point || math.Abs(float64(got.amount-guess.amount)) > smoothness*max(1, float64(got.amount)) {
			return false
		}
	}
	return true
}

func (r *raster) blend(corner image.Point, side int) {
	for y := range side + 1 {
		for x := range side + 1 {
			if i := r.index(corner.Add(image.Pt(x, y))); !r.sampled[i] {
				r.readings[i] = r.between(corner, side, image.Pt(x, y))
			}
		}
	}
}
