package explorer

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/scope"
)

// firstPoints is how many points of a large scene are in the first view.
const firstPoints = 80

// firstView shows a whole scene, or if its diagram would be too dense to read, some points in its midst.
func (s space) firstView(points []uncertain.Point) r2.Box {
	if len(points) <= scope.WindowPoints || s.world != nil {
		return s.fit(points)
	}
	centers := make([]r2.Vec, len(points))
	for i, p := range points {
		centers[i] = p.Distribution.Bounds().Center()
	}
	// The middle one, by y, of the points in the middle, by x, lies in the crowd.
	strip := slices.SortedFunc(slices.Values(centers), func(a, b r2.Vec) int { return cmp.Compare(a.X, b.X) })[len(points)*49/100 : len(points)*51/100]
	slices.SortFunc(strip, func(a, b r2.Vec) int { return cmp.Compare(a.Y, b.Y) })
	distances := make([]float64, len(points))
	for i, center := range centers {
		offset := r2.Sub(center, strip[len(strip)/2])
		distances[i] = max(math.Abs(offset.X), math.Abs(offset.Y))
	}
	reach := slices.Sorted(slices.Values(distances))[firstPoints]
	var near []uncertain.Point
	for i, p := range points {
		if distances[i] <= reach {
			near = append(near, p)
		}
	}
	return panel.Fit(near)
}

// uncertainPlace looks in the middle of a view for a place where a few points are about equally likely to be nearest.
func (s space) uncertainPlace(ctx context.Context, points []uncertain.Point, view r2.Box) (r2.Vec, error) {
	const side, finalists, handful = 15, 12, 4
	nonzero, err := s.estimator(ctx, "nonzero", points, estimate.Options{})
	if err != nil {
		return r2.Vec{}, err
	}
	type candidate struct {
		at        r2.Vec
		neighbors []uncertain.Neighbor
	}
	// A place that cannot be asked about has no neighbours, and so is not chosen.
	ask := func(e estimate.Estimator, at r2.Vec) candidate {
		answer, _ := e.Query(nil, s.world.Inverse(at))
		return candidate{at, answer.Neighbors}
	}
	var grid []candidate
	for i := range side * side {
		x, y := float64(i%side-side/2)/side, float64(i/side-side/2)/side
		grid = append(grid, ask(nonzero, r2.Add(view.Center(), r2.Vec{X: 0.6 * x * view.Size().X, Y: 0.6 * y * view.Size().Y})))
	}
	// A handful of neighbours fills the table, and is quick to answer.
	misfit := func(c candidate) int {
		if len(c.neighbors) < 2 {
			return math.MaxInt
		}
		return max(len(c.neighbors)-handful, handful-len(c.neighbors))
	}
	slices.SortStableFunc(grid, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(misfit(a), misfit(b)), cmp.Compare(r2.Norm(r2.Sub(a.at, view.Center())), r2.Norm(r2.Sub(b.at, view.Center()))))
	})

	rough, err := s.estimator(ctx, "adaptive", points, estimate.Options{})
	if err != nil {
		return r2.Vec{}, err
	}
	likeliest := func(c candidate) uncertain.Neighbor {
		return slices.MaxFunc(append(c.neighbors, uncertain.Neighbor{Index: -1}), func(a, b uncertain.Neighbor) int { return cmp.Compare(a.Probability, b.Probability) })
	}
	best := ask(rough, grid[0].at)
	for _, c := range grid[1:finalists] {
		if c = ask(rough, c.at); len(c.neighbors) > 1 && likeliest(c).Probability < likeliest(best).Probability {
			best = c
		}
		if ctx.Err() != nil {
			return r2.Vec{}, ctx.Err()
		}
	}
	// Small points far apart compete only in thin strips. One lies between any two places with different winners.
	const sure, halvings = 0.7, 40
	rival := slices.IndexFunc(grid, func(c candidate) bool { return len(c.neighbors) == 1 && c.neighbors[0].Index != likeliest(best).Index })
	if rival < 0 {
		return best.at, nil
	}
	winner, near, far := likeliest(best).Index, best.at, grid[rival].at
	for i := 0; i < halvings && likeliest(best).Probability > sure && ctx.Err() == nil; i++ {
		if best = ask(rough, r2.Scale(0.5, r2.Add(near, far))); likeliest(best).Index == winner {
			near = best.at
		} else {
			far = best.at
		}
	}
	return best.at, ctx.Err()
}
