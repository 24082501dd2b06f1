package stage

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/scope"
)

const (
	// printResolution is 216 pixels to the inch.
	printResolution = 3
	// colorError, of a scale, is about one step of an eight-bit channel along it.
	colorError = 0.004
	// printRounds give a probability a standard error of at most 0.011, which is three such steps.
	printRounds = 2048
	// storedDraws bounds the memory of stored rounds, to about 100 MB.
	storedDraws = 1 << 21
	// heavyPieces, among the regions that can be nearest, make an integral slower than so many rounds.
	heavyPieces = 600
	// smoothTints widens the tolerance of a map of hues whose probabilities never jump.
	smoothTints = 3
	// rivals is how many of the likeliest points a sample keeps.
	rivals = 6
)

// Map is a colouring that was sampled. Its rows run from the panel's top left corner.
type Map struct {
	Width, Height int
	// Coloring is the name of what was sampled.
	Coloring string
	readings []reading
}

// At returns the amount that pixel i shows, and its point if the colouring tells points apart.
func (m *Map) At(i int) (point int, amount float64) {
	return int(m.readings[i].point), float64(m.readings[i].amount)
}

// drawMap colours the plane from queries: where probabilities vary within faces, or there is no diagram.
func (s *scene) drawMap(ctx context.Context, c coloring) error {
	s.note("Colours are sampled: they come from queries on a grid, which can miss a thin feature.")
	grid := s.newGrid(c)
	estimator, err := s.estimatorFor(ctx, c)
	if err != nil {
		return fmt.Errorf("the %s colouring: %w", c.name, err)
	}
	buffers := make([][]uncertain.Neighbor, parallel.Workers(s.Options.Jobs))
	err = grid.sample(ctx, s.Options.Jobs, func(worker int, at image.Point) (sample, error) {
		q := s.queryAt((float64(at.X)+0.5)/float64(grid.width), (float64(at.Y)+0.5)/float64(grid.height))
		answer, err := estimator.Query(buffers[worker], q)
		buffers[worker] = answer.Neighbors
		return s.sampleOf(c, q, answer.Neighbors), err
	})
	if err != nil {
		return err
	}
	s.classes, s.Map = grid.classes, &Map{grid.width, grid.height, c.name, grid.readings}
	if grid.unfinished && s.Coarseness <= 1 {
		s.note("Time ran out before the colours were sharp everywhere.")
	}
	paint := c.palette(s, spanOf(grid.readings))
	img := image.NewNRGBA(image.Rect(0, 0, grid.width, grid.height))
	for i, r := range grid.readings {
		img.SetNRGBA(i%grid.width, i/grid.width, paint(r))
	}
	s.Page.Picture(s.Box, img)
	return nil
}

func (s *scene) newGrid(c coloring) *raster {
	resolution := s.Panel.Resolution(cmp.Or(s.Stage.Resolution, printResolution)) / max(1, s.Coarseness)
	pixels := func(length float64) int { return tile*int(math.Ceil(length*resolution/tile)) + 1 }
	size := s.Box.Size()
	grid := newRaster(pixels(size.X), pixels(size.Y))
	for _, i := range s.visible {
		// Probabilities change smoothly across a region that spans several samples.
		extent := s.flat[i].Distribution.Bounds().Size()
		broad := c.needs == diagram.PVD && !mayJump(s.flat[i]) && max(extent.X, extent.Y)*s.Scale()*resolution > tile
		if !broad && s.View.Contains(s.anchor(i)) {
			at := r2.Sub(s.At(s.anchor(i)), s.Box.Min)
			x, y := at.X/size.X*float64(grid.width), (1-at.Y/size.Y)*float64(grid.height)
			grid.landmarks = append(grid.landmarks, image.Pt(int(x), int(y)))
		}
	}
	if s.Patience > 0 {
		grid.deadline = time.Now().Add(s.Patience)
	}
	if c.bySize {
		grid.classify = s.wideClasses
		return grid
	}
	grid.tolerance *= s.narrowing()
	// Probabilities jump only where a point has locations. A tint shows less of an error than the ramp does.
	if c.ranks && !slices.ContainsFunc(s.Points, mayJump) {
		grid.tolerance *= smoothTints
	}
	return grid
}

func mayJump(p uncertain.Point) bool { return !hasArea(p) || uncertain.IsComposite(p.Distribution) }

// narrowing returns the width of a fixed scale, if that is below 1. So much finer must the amounts be.
func (s *scene) narrowing() float64 { return min(1, cmp.Or(s.Range[1]-s.Range[0], 1)) }

// queryAt returns the place at shares of the panel's width and height.
func (s *scene) queryAt(x, y float64) r2.Vec {
	// The margin of the largest scenes lies beyond the places that can be queried.
	const limit = uncertain.MaxMagnitude
	q := s.World.Inverse(s.Under(x, y))
	return r2.Vec{X: max(-limit, min(q.X, limit)), Y: max(-limit, min(q.Y, limit))}
}

// estimatorFor returns the quickest that is as accurate as a colouring can show.
func (s *scene) estimatorFor(ctx context.Context, c coloring) (estimate.Estimator, error) {
	if c.needs != diagram.PVD {
		return s.estimator(ctx, "nonzero", estimate.Options{})
	}
	if s.Exact {
		return s.estimator(ctx, "exact", estimate.Options{})
	}
	heavy, err := s.integralsAreSlow(ctx)
	if err != nil {
		return nil, err
	}
	if !heavy || s.narrowing() < 1 {
		return s.estimator(ctx, "adaptive", estimate.Options{Eps: max(1e-9, colorError*s.narrowing())})
	}
	method, rounds := "montecarlo-stored", cmp.Or(s.Rounds, printRounds)
	if len(s.Points)*rounds > storedDraws || s.Nearest > 1 {
		method = "montecarlo"
	}
	s.note(fmt.Sprintf("Probabilities are from %d Monte-Carlo rounds, with a standard error of at most %s.",
		rounds, panel.Number(math.Ceil(500/math.Sqrt(float64(rounds)))/1000, 3)))
	return s.estimator(ctx, method, estimate.Options{Rounds: rounds})
}

// integralsAreSlow judges by the regions that can be nearest at a few places, so that every run draws the same.
func (s *scene) integralsAreSlow(ctx context.Context) (bool, error) {
	const side = 6
	nonzero, err := s.estimator(ctx, "nonzero", estimate.Options{})
	if err != nil {
		return false, err
	}
	pieces := 0
	for k := range side * side {
		answer, err := nonzero.Query(nil, s.queryAt((float64(k%side)+0.5)/side, (float64(k/side)+0.5)/side))
		if err != nil {
			return false, err
		}
		for _, neighbor := range answer.Neighbors {
			if len(answer.Neighbors) > 1 && hasArea(s.Points[neighbor.Index]) {
				for _, part := range uncertain.ComponentsOf(s.Points[neighbor.Index].Distribution) {
					pieces += scope.Pieces(part.Distribution)
				}
			}
		}
	}
	return pieces > heavyPieces*side*side, nil
}

// sampleOf reads an answer at q as a colouring would read the face of its diagram. It may change the answer.
func (s *scene) sampleOf(c coloring, q r2.Vec, answer []uncertain.Neighbor) sample {
	if c.needs == "" && s.Options.Kind == diagram.Apollonius {
		answer = s.withLeastFarthest(q, answer)
	}
	if !c.ranks || len(answer) < 2 {
		return sample{c.read(s, answer)}
	}
	ranked := make(sample, len(answer))
	for i, neighbor := range answer {
		ranked[i] = reading{int32(neighbor.Index), float32(neighbor.Probability)}
	}
	slices.SortStableFunc(ranked, func(a, b reading) int { return cmp.Compare(b.amount, a.amount) })
	if len(ranked) > rivals {
		return slices.Clone(ranked[:rivals])
	}
	return ranked
}

// withLeastFarthest keeps the nonzero neighbours that give Δ.
func (s *scene) withLeastFarthest(q r2.Vec, answer []uncertain.Neighbor) []uncertain.Neighbor {
	least, owners := math.Inf(1), answer[:0]
	for _, neighbor := range answer {
		switch own := s.Farthest(s.Points[neighbor.Index].Distribution, q); {
		case own < least:
			least, owners = own, append(owners[:0], neighbor)
		case own == least && isFinite(own):
			owners = append(owners, neighbor)
		}
	}
	return owners
}
