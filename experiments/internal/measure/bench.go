package measure

import (
	"context"
	"slices"
	"strings"
	"time"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/external"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/generators"
	"example.com/pnn/internal/memory"
)

// Settings are what the trials of an experiment share.
type Settings struct {
	Queries  *Queries
	Timed    bool
	Jobs     int
	MaxBytes int64
	Warn     func(message string)
	// Budget and Repeats are those of [compare.Reference].
	Budget  time.Duration
	Repeats int
	// Outside and Generators come from the command line.
	Outside    []external.Method
	Generators []external.Generator
	// MethodParams and GeneratorParams name the parameters that are theirs, and Reserved what no counter may be called.
	MethodParams, GeneratorParams, Reserved []string
	// Keep, if not nil, stores a file beside the trials, and returns its path there.
	Keep func(folder, ending string, content []byte) (string, error)
}

// Bench holds a scene, and what successive trials on it can share.
type Bench struct {
	Settings
	file   *File
	params tidy.Row

	scene datasets.Scene
	// shapes names the kinds of its points, as "disks, ellipses".
	shapes string
	// failure is why the scene could not be had. Its other trials do not ask again.
	failure error
	answers
}

// NewBench prepares for the scene in file or, if that is nil, the one that params generate.
func NewBench(file *File, params tidy.Row, settings Settings) *Bench {
	return &Bench{Settings: settings, file: file, params: params}
}

func seedOf(params tidy.Row) uint64 { return uint64(params.Number("seed")) }

func (b *Bench) load(ctx context.Context) error {
	if b.scene.Points == nil && b.failure == nil {
		b.scene, b.failure = b.newScene(ctx)
		b.shapes = shapesOf(b.scene)
	}
	return b.failure
}

func shapesOf(scene datasets.Scene) string {
	if scene.Points == nil {
		return ""
	}
	var names []string
	for name := range datasets.Summarize("", scene, datasets.Reading{}).Shapes {
		names = append(names, name+"s")
	}
	slices.Sort(names)
	return strings.Join(names, ", ")
}

func (b *Bench) newScene(ctx context.Context) (datasets.Scene, error) {
	if b.file != nil {
		return b.file.readScene(b.Warn)
	}
	name := b.params.Text("generator")
	for _, g := range b.Generators {
		if g.Name == name {
			return b.generateOutside(ctx, g)
		}
	}
	points, err := generators.Generate(name, GeneratorParams(b.params))
	return datasets.Scene{Points: points}, err
}

func (b *Bench) memoryLimit() int64 { return memory.Limit(b.MaxBytes) }

// rules returns a trial's metric and tie rule.
func rules(params tidy.Row) (metric uncertain.Metric, ties uncertain.Ties) {
	// The spec has checked the names, and an absent one leaves the default.
	_ = metric.UnmarshalText([]byte(params.Text("metric")))
	_ = ties.UnmarshalText([]byte(params.Text("ties")))
	return metric, ties
}

func (b *Bench) diagramOptions(params tidy.Row) diagram.Options {
	metric, ties := rules(params)
	return diagram.Options{Kind: diagram.Kind(params.Text("kind")), Metric: metric, Ties: ties, Jobs: b.Jobs, MaxBytes: b.MaxBytes}
}

func (b *Bench) estimateOptions(p tidy.Row) estimate.Options {
	metric, ties := rules(p)
	return estimate.Options{
		Eps: p.Number("eps"), Delta: p.Number("delta"), Seed: seedOf(p), Metric: metric, Ties: ties,
		AllQueries: p["all_queries"] == true, Rounds: p.Int("rounds"), M: p.Int("m"), Samples: p.Int("samples"),
		Nearest: p.Int("nearest"), Jobs: b.Jobs, MaxBytes: b.MaxBytes,
	}
}

// countLocations returns the paper's N, or 0 if any point is continuous.
func countLocations(points []uncertain.Point) (count int) {
	for _, p := range points {
		locations := locationsOf(p)
		if locations == nil {
			return 0
		}
		count += len(locations)
	}
	return count
}

// locationsOf returns nil for a continuous point.
func locationsOf(p uncertain.Point) uncertain.Discrete {
	return uncertain.SupportOf(p.Distribution).Locations
}
