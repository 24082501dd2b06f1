package diagram

import (
	"context"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/pvd"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
)

// CellQueries returns one place inside every cell of the arrangement of the
// bisectors of all locations, and the number of cells too thin to give one.
// Within a cell the locations keep their order of distance, so these queries
// meet every answer that a method can give away from ties. The points must be discrete.
// With a window, these are the cells inside it, of the locations of the points that are near it.
func CellQueries(ctx context.Context, points []uncertain.Point, options Options) (queries []uncertain.Vec, missed int, err error) {
	options.Kind = PVD
	j, err := newJob(ctx, points, options)
	if err != nil {
		return nil, 0, err
	}
	queries, missed, err = j.cellQueries(ctx)
	return queries, missed, j.finish(ctx, err)
}

func (j *job) cellQueries(ctx context.Context) (queries []uncertain.Vec, missed int, err error) {
	arcs, err := pvd.AllBisectors(ctx, j.points, j.limits(j.scaledWindow()))
	if err != nil {
		return nil, 0, err
	}
	cells, err := arrangement.Build(ctx, arcs, j.sweepLimits(len(arcs), j.scaledWindow()))
	if err != nil {
		return nil, 0, err
	}
	places, found, err := placesInside(ctx, cells, uncertain.Bounds(j.points), j.Jobs)
	for face, place := range places {
		query := j.scale.undo(place)
		switch again, _ := j.scale.apply(query); {
		case cells.Outside(int32(face)):
		case found[face] && again == place && r2.Norm(query) <= uncertain.MaxMagnitude:
			queries = append(queries, query)
		default:
			missed++
		}
	}
	return queries, missed, err
}

// placesInside guesses a place in each face of an arrangement of lines, and tells which are proved to be inside.
func placesInside(ctx context.Context, m *arrangement.Map, box r2.Box, jobs int) (places []uncertain.Vec, found []bool, err error) {
	// A face is convex, so the mean of places on its edges is inside, if it has two edges.
	places, found = make([]uncertain.Vec, m.Faces), make([]bool, m.Faces)
	edges, span := make([]int32, m.Faces), max(r2.Norm(box.Size()), 0x1p-30*r2.Norm(box.Max))
	for i, e := range m.Edges {
		on, _ := m.PlaceOn(int32(i), span)
		for _, face := range [2]int32{e.Below, e.Above} {
			edges[face]++
			places[face] = r2.Add(places[face], r2.Scale(1/float64(edges[face]), r2.Sub(on, places[face])))
		}
	}
	try := func(face int32, q uncertain.Vec) {
		if !isFinite(q) {
			return
		}
		if at := m.Locate(q); at.Face == face && at.Edge == arrangement.None && at.Vertex == arrangement.None {
			places[face], found[face] = q, true
		}
	}
	err = parallel.For(ctx, jobs, m.Faces, func(_, face int) error {
		try(int32(face), places[face])
		return nil
	})
	for i, e := range m.Edges {
		if err != nil || found[e.Below] && found[e.Above] {
			continue
		}
		on, normal := m.PlaceOn(int32(i), span)
		for _, step := range [...]float64{span, r2.Norm(on) * 0x1p-52} {
			if !found[e.Above] {
				try(e.Above, r2.Add(on, r2.Scale(step, normal)))
			}
			if !found[e.Below] {
				try(e.Below, r2.Sub(on, r2.Scale(step, normal)))
			}
		}
		err = ctx.Err()
	}
	return places, found, err
}
