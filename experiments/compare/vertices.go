package compare

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/unsupported"
)

// aroundVertices visits the vertices in a random order, and asks once in each face around each. It asks in no
// face twice before it has been in all, so with as many queries as faces, none that has a vertex is missed.
func (q *Questions) aroundVertices(ctx context.Context, count int, o estimate.Options) ([]uncertain.Vec, error) {
	points, projection, err := q.Scene.Project()
	if err != nil {
		return nil, unsupported.Errorf("the workload vertices needs a diagram: %v", err)
	}
	options := diagram.Options{
		Kind: diagram.NZVD, Metric: o.Metric, Ties: o.Ties, Window: q.View,
		Jobs: o.Jobs, MaxBytes: o.MaxBytes, Locating: true,
	}
	if o.Metric == uncertain.L2 && hasPVD(points) {
		options.Kind = diagram.PVD
	}
	if projection != nil {
		options.Window = new(around(points)) // far from the scene, the plane is no longer the globe
	}
	d, err := diagram.Build(ctx, points, options)
	if err != nil {
		return nil, err
	}
	f := faceFinder{Diagram: d, bounds: around(points), rng: random.New(o.Seed, queryStream, vertexStream)}
	edgesAt := f.edgesAtVertices()
	var queries []uncertain.Vec
	for len(queries) < count {
		f.rng.Shuffle(len(edgesAt), func(i, j int) { edgesAt[i], edgesAt[j] = edgesAt[j], edgesAt[i] })
		places, err := f.onceInEachFace(ctx, edgesAt, count-len(queries))
		if err != nil {
			return nil, err
		}
		if len(places) == 0 {
			return nil, unsupported.Errorf("the %s has no vertices here to ask around", options.Kind)
		}
		for _, at := range places {
			queries = append(queries, projection.Inverse(at))
		}
	}
	return queries, nil
}

// faceFinder finds places in the faces of a diagram, however thin. It guesses in floats, and point location decides.
type faceFinder struct {
	*diagram.Diagram
	// bounds stands for the whole plane, where an edge has no end.
	bounds r2.Box
	rng    *rand.Rand
}

func (f faceFinder) edgesAtVertices() [][]int {
	edgesAt := make([][]int, f.Counts().Vertices)
	for e := range f.Counts().Edges {
		edge := f.Edge(e)
		for _, v := range []int{edge.From, edge.To} {
			if v != diagram.Infinity {
				edgesAt[v] = append(edgesAt[v], e)
			}
		}
	}
	return edgesAt
}

// onceInEachFace returns a place in each face beside some edges, in their order, up to a limit.
func (f faceFinder) onceInEachFace(ctx context.Context, groups [][]int, limit int) (places []uncertain.Vec, err error) {
	visited := make([]bool, f.Counts().Faces)
	for _, edges := range groups {
		for _, e := range edges {
			edge := f.Edge(e)
			for _, face := range []int{edge.Left, edge.Right} {
				if len(places) == limit || ctx.Err() != nil {
					return places, ctx.Err()
				}
				if visited[face] {
					continue
				}
				if at, found := f.beside(e, edge, face); found {
					visited[face], places = true, append(places, at)
				}
			}
		}
	}
	return places, nil
}

// traceTolerances are shares of an edge's length. The finer one is for a sliver beside a shallow curve.
var traceTolerances = []float64{1e-2, 1e-8}

// beside steps from a random place on an edge toward one of its faces, by less and less until it lands there.
func (f faceFinder) beside(e int, edge diagram.Edge, face int) (uncertain.Vec, bool) {
	box := f.boxAround(edge)
	for _, tolerance := range traceTolerances {
		parts := f.Trace(e, box, tolerance*r2.Norm(box.Size()))
		if len(parts) == 0 {
			break
		}
		line := parts[0]
		i := 1 + f.rng.IntN(len(line)-1)
		along := r2.Sub(line[i], line[i-1])
		on := r2.Add(line[i-1], r2.Scale(0.25+f.rng.Float64()/2, along))
		if i < len(line)-1 {
			on = line[i] // which is on the curve itself
		}
		step := r2.Scale(float64(len(line)-1)*(1+f.rng.Float64())/4, uncertain.Vec{X: -along.Y, Y: along.X})
		if face != edge.Left {
			step = r2.Scale(-1, step)
		}
		for at := r2.Add(on, step); at != on && r2.Norm(step) > 0; at = r2.Add(on, step) {
			if located, inside := f.Locate(at); inside && located == face && r2.Norm(at) <= uncertain.MaxMagnitude {
				return at, true
			}
			step = r2.Scale(0.5, step)
		}
	}
	return uncertain.Vec{}, false
}

// boxAround returns a box that holds an edge, or a stretch of it from its only vertex.
func (f faceFinder) boxAround(edge diagram.Edge) r2.Box {
	if edge.From == diagram.Infinity && edge.To == diagram.Infinity {
		return f.bounds
	}
	end := f.Vertex(max(edge.From, edge.To)).At
	reach := r2.Norm(f.bounds.Size()) / 4
	if other := min(edge.From, edge.To); other != diagram.Infinity && f.Vertex(other).At != end {
		reach = 2 * r2.Norm(r2.Sub(f.Vertex(other).At, end))
	}
	return square(end, 2*reach)
}
