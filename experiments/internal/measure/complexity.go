package measure

import (
	"context"
	"math"
	"runtime"
	"time"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/unsupported"
	"example.com/pnn/lowerbounds"
)

// complexity counts a diagram.
func complexity(ctx context.Context, b *Bench, params tidy.Row) (tidy.Row, error) {
	points, err := b.planar()
	if err != nil {
		return nil, err
	}
	options := b.diagramOptions(params)
	if options.Kind == diagram.PVD && countLocations(points) == 0 {
		return nil, unsupported.Errorf("continuous points have no pvd")
	}
	var counts diagram.Counts
	seconds, err := b.clock(func() (err error) {
		counts, err = diagram.Count(ctx, points, options)
		return err
	})
	if err != nil {
		return nil, err
	}
	row := sizeRow(counts)
	row["vertices_per_point"], row["count_seconds"] = float64(counts.Vertices)/float64(len(points)), seconds
	if options.Kind == diagram.PVD {
		row["size_bound"] = pvdSizeBound(points)
	}
	row["crowding"], err = crowding(ctx, points, b.estimateOptions(params))
	return row, err
}

// pvdSizeBound is the size of the arrangement of all bisectors, which is finer than the PVD (Lemma 4.1).
func pvdSizeBound(points []uncertain.Point) float64 {
	locations := float64(countLocations(points))
	bisectors := locations * (locations - 1) / 2
	return 2*bisectors*bisectors + 1
}

func sizeOf(c diagram.Counts) int { return c.Vertices + c.Edges + c.Faces }

func sizeRow(c diagram.Counts) tidy.Row {
	return tidy.Row{"vertices": c.Vertices, "edges": c.Edges, "faces": c.Faces, "size": sizeOf(c)}
}

// clock returns the seconds that job takes. A short one is easily disturbed, so it gets the best of a few tries.
func (b *Bench) clock(job func() error) (float64, error) {
	if !b.Timed {
		return 0, job()
	}
	const tries, long = 5, 0.02
	best, total := math.Inf(1), 0.0
	runtime.GC()
	for try := 0; try < tries && total < long; try++ {
		start := time.Now()
		if err := job(); err != nil {
			return 0, err
		}
		seconds := time.Since(start).Seconds()
		best, total = min(best, seconds), total+seconds
	}
	return best, nil
}

// crowding measures overlap for any shape: the mean number of nonzero
// neighbours at the centre of a point, over at most a thousand points.
func crowding(ctx context.Context, points []uncertain.Point, options estimate.Options) (float64, error) {
	index, err := estimate.New(ctx, "nonzero", points, options)
	if err != nil {
		return 0, err
	}
	var answer estimate.Answer
	asked, neighbors := min(len(points), 1000), 0
	for i := range asked {
		center := points[i*len(points)/asked].Distribution.Bounds().Center()
		if answer, err = index.Query(answer.Neighbors, center); err != nil {
			return 0, err
		}
		neighbors += len(answer.Neighbors)
	}
	return float64(neighbors) / float64(asked), nil
}

// certificate checks a lower bound's proof against the diagram of its construction.
func certificate(ctx context.Context, b *Bench, params tidy.Row) (tidy.Row, error) {
	c, err := lowerbounds.Certify(ctx, params.Text("generator"), b.scene.Points, b.diagramOptions(nil))
	if err != nil {
		return nil, err
	}
	row := sizeRow(c.Counts)
	row["promised"], row["certified"], row["holds"] = c.Promised, c.Certified, c.Holds()
	if c.Promised > 0 {
		row["certified_share"] = float64(c.Certified) / float64(c.Promised)
	}
	return row, nil
}
