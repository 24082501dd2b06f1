package measure

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/unsupported"
)

// nearestSteps counts the search inside Theorems 4.3 and 4.7: for the nearest place of one round, or the
// m nearest locations. The methods search k-d trees, which have no good worst case, so their steps
// stand beside those of a Voronoi diagram with point location, as in Section 4.2.
func nearestSteps(ctx context.Context, b *Bench, params tidy.Row) (tidy.Row, error) {
	points, err := b.planar()
	if err != nil {
		return nil, err
	}
	method, err := estimate.New(ctx, params.Text("method"), points, b.estimateOptions(params))
	if err != nil {
		return nil, err
	}
	info := method.Info()
	if countLocations(points) == 0 || info.Rounds == 0 && info.M == 0 {
		return nil, unsupported.Errorf("only rounds and spiral search on discrete points look for nearest locations")
	}
	spread, central, err := b.hardQueries(ctx, points)
	if err != nil {
		return nil, err
	}
	sites := searchedSites(points, info.Rounds > 0, seedOf(params))
	v, err := newVoronoi(ctx, sites, b.diagramOptions(nil))
	if err != nil {
		return nil, err
	}
	m := min(max(1, info.M), len(sites))
	var worst, worstOfTree float64
	checked, wrong := 0, 0
	for i, q := range slices.Concat(spread, central) {
		answer, err := method.Query(nil, q)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		squares, steps := v.nearest(q, m)
		worst, worstOfTree = max(worst, float64(steps)), max(worstOfTree, stepsOf(answer)/float64(max(1, info.Rounds)))
		if i%scanStride == 0 && squares != nil {
			if checked++; !isLeast(squares, sites, q) {
				wrong++
			}
		}
	}
	return tidy.Row{"queries": checked, "violations": wrong, "log_size": logSize(points), "voronoi_steps": worst, "tree_steps": worstOfTree}, nil
}

// roundStream lies clear of the streams that are numbered by point, and of the queries'.
const roundStream = 1 << 59

// searchedSites returns the distinct places of one random round, or of all locations.
func searchedSites(points []uncertain.Point, oneRound bool, seed uint64) (sites []uncertain.Vec) {
	rng := random.New(seed, roundStream)
	for _, p := range points {
		locations := locationsOf(p)
		if oneRound {
			sums := make([]float64, len(locations))
			for j, l := range locations {
				sums[j] = l.W
			}
			floats.CumSum(sums, sums)
			drawn, _ := slices.BinarySearch(sums, rng.Float64()*sums[len(sums)-1])
			locations = locations[drawn : drawn+1]
		}
		for _, l := range locations {
			sites = append(sites, l.At)
		}
	}
	slices.SortFunc(sites, func(a, b uncertain.Vec) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	return slices.Compact(sites)
}

// voronoi is the Voronoi diagram of distinct sites, with each face's site and neighbours.
type voronoi struct {
	*diagram.Diagram
	sites     []uncertain.Vec
	neighbors [][]int
}

func newVoronoi(ctx context.Context, sites []uncertain.Vec, options diagram.Options) (*voronoi, error) {
	points := make([]uncertain.Point, len(sites))
	for i, at := range sites {
		points[i] = uncertain.Point{ID: strconv.Itoa(i), Distribution: uncertain.Disk{Center: at}}
	}
	options.Kind = diagram.Apollonius
	d, err := diagram.Build(ctx, points, options)
	if err != nil {
		return nil, err
	}
	v := &voronoi{Diagram: d, neighbors: make([][]int, d.Counts().Faces)}
	for face := range d.Counts().Faces {
		v.sites = append(v.sites, sites[d.Face(face)[0].Index])
	}
	for e := range d.Counts().Edges {
		edge := d.Edge(e)
		v.neighbors[edge.Left] = append(v.neighbors[edge.Left], edge.Right)
		v.neighbors[edge.Right] = append(v.neighbors[edge.Right], edge.Left)
	}
	return v, nil
}

// nearest returns the m least squared distances from q, or nil if q is on an edge. Each next site is
// a neighbour of a nearer one. The steps are those of point location, and the neighbours looked at.
// Floats order the sites: this is a count of work, and no answer comes from it.
func (v *voronoi) nearest(q uncertain.Vec, m int) (squares []float64, steps int) {
	face, ok := v.Locate(q)
	if !ok {
		return nil, 0
	}
	square := func(face int) float64 { return r2.Norm2(r2.Sub(v.sites[face], q)) }
	steps = v.LocationSteps(q)
	met, waiting := map[int]bool{face: true}, []int(nil)
	for squares = append(squares, square(face)); len(squares) < m; squares = append(squares, square(face)) {
		for _, next := range v.neighbors[face] {
			steps++
			if !met[next] {
				met[next], waiting = true, append(waiting, next)
			}
		}
		face = slices.MinFunc(waiting, func(a, b int) int { return cmp.Compare(square(a), square(b)) })
		waiting = slices.DeleteFunc(waiting, func(other int) bool { return other == face })
	}
	return squares, steps
}

// isLeast reports whether no site but those found is nearer than the last of them.
func isLeast(squares []float64, sites []uncertain.Vec, q uncertain.Vec) bool {
	last, nearer := slices.Max(squares), 0
	for _, at := range sites {
		if r2.Norm2(r2.Sub(at, q)) < last {
			nearer++
		}
	}
	return nearer < len(squares)
}
