package measure

import (
	"cmp"
	"context"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/compare"
	"example.com/pnn/experiments/internal/tidy"
)

// Queries says where to ask, as a spec stores it. One of its first three fields is set: see [compare.Places].
type Queries struct {
	Count      int   `json:"count,omitempty"`
	Everywhere bool  `json:"everywhere,omitempty"`
	File       *File `json:"file,omitempty"`
	// View, if not nil, is xmin, ymin, xmax, ymax.
	View  []float64 `json:"view,omitempty"`
	Local bool      `json:"local,omitempty"`
}

// answers is what successive trials on one scene share.
type answers struct {
	// projected says that the trials work in the scene's plane.
	projected bool
	questions compare.Questions
	queries   []uncertain.Vec
	// reference is the last one made, and referenceKey its parameters.
	reference    *compare.Reference
	referenceKey string
}

// planar returns the scene in one plane. Queries that are loaded later lie there too.
func (b *Bench) planar() ([]uncertain.Point, error) {
	points, projection, err := b.scene.Project()
	if projection != nil {
		b.projected = true
		b.warnOfScene(projection.String())
	}
	return points, err
}

func (b *Bench) warnOfScene(message string) {
	if b.file != nil {
		message = b.file.Path + ": " + message
	}
	b.Warn(message)
}

// comparison returns that of one trial, without its places.
func (b *Bench) comparison(params tidy.Row) compare.Comparison {
	c := compare.Comparison{
		Reference: cmp.Or(params.Text("reference"), "exact"), External: b.Outside, Options: b.estimateOptions(params),
		Budget: b.Budget, Repeats: b.Repeats, Note: b.warnOfScene, Warn: b.warnOfScene,
		Top: params.Int("top"), Threshold: params.Number("threshold"), PerQuery: params["per_query"] == true,
	}
	if c.Options.Metric != uncertain.L2 {
		c.Reference = "scan"
	}
	return c
}

// loadQueries is ask for a measure that has no workload.
func (b *Bench) loadQueries(ctx context.Context) error {
	if b.queries != nil {
		return nil
	}
	return b.ask(ctx, tidy.Row{"seed": b.params["seed"]})
}

// ask chooses the queries of a trial.
func (b *Bench) ask(ctx context.Context, params tidy.Row) (err error) {
	q, c := b.Queries, b.comparison(params)
	c.Places = compare.Places{
		Count: q.Count, Everywhere: q.Everywhere, Local: q.Local, Planar: b.projected,
		Workload: compare.Workload(params.Text("workload")), Window: params.Int("window"),
	}
	b.reference = nil // it answers the last queries
	if v := q.View; v != nil {
		c.Places.View = &r2.Box{Min: r2.Vec{X: v[0], Y: v[1]}, Max: r2.Vec{X: v[2], Y: v[3]}}
	}
	if q.File != nil {
		if c.Places.Given, err = b.readQueries(); err != nil {
			return err
		}
	}
	b.questions, err = c.Ask(ctx, b.scene)
	b.queries = b.questions.Queries
	return err
}

// readQueries reads the query file in the way of the scene's file.
func (b *Bench) readQueries() ([]uncertain.Vec, error) {
	var options datasets.Options
	if b.file != nil {
		options = b.file.Options
	}
	options.Warn = b.Warn
	return b.Queries.File.readQueries(b.scene, options)
}
