package compare

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/unsupported"
)

// Workload is a way to choose random queries.
type Workload string

const (
	// Uniform queries are spread evenly over the scene's box, or over the view. It is the default.
	Uniform Workload = "uniform"
	// Data queries are each drawn from the distribution of a point chosen at random.
	Data Workload = "data"
	// Contested queries are, of ten times as many places, half Uniform and half
	// Data, those whose exact answers have the highest entropy.
	Contested Workload = "contested"
	// Vertices queries lie in the faces around random vertices of the scene's PVD or, if it has none, of its NZVD.
	Vertices Workload = "vertices"
)

// Workloads lists their names.
func Workloads() []string {
	return []string{string(Uniform), string(Data), string(Contested), string(Vertices)}
}

// random returns so many queries of a workload.
func (q *Questions) random(ctx context.Context, w Workload, count int, o estimate.Options) ([]uncertain.Vec, error) {
	switch w {
	case Data:
		queries, err := q.drawn(ctx, count, o.Seed)
		if err == nil && len(queries) < count {
			err = unsupported.Errorf("the view holds too little of the points' probability for the workload data: "+
				"only %d of %d queries fell in it", len(queries), count)
		}
		return queries, err
	case Contested:
		return q.contested(ctx, count, o)
	case Vertices:
		return q.aroundVertices(ctx, count, o)
	default:
		return q.uniform(count, o.Seed), nil
	}
}

func (q *Questions) uniform(count int, seed uint64) []uncertain.Vec {
	if q.View != nil {
		return RandomQueriesIn(*q.View, count, seed)
	}
	return RandomQueries(q.Scene, count, seed)
}

// drawsPerQuery bounds the work where few draws fall in the view. It allows one in a thousand.
const drawsPerQuery = 1000

// drawn returns count draws from random points. With a view it keeps those that lie there, which may be fewer.
func (q *Questions) drawn(ctx context.Context, count int, seed uint64) (queries []uncertain.Vec, err error) {
	var near []int
	for i, p := range q.Scene.Points {
		if q.View == nil || meet(*q.View, p.Distribution.Bounds()) {
			near = append(near, i)
		}
	}
	rng, draws := random.New(seed, queryStream, dataStream), map[int]func() uncertain.Vec{}
	for tries := 0; len(near) > 0 && len(queries) < count && tries/drawsPerQuery < count; tries++ {
		i := near[rng.IntN(len(near))]
		if draws[i] == nil {
			draws[i], err = estimate.Draws(q.Scene.Points[i], q.Scene.Geographic, seed, uint64(i))
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		at := draws[i]()
		if q.Scene.CheckQuery(at) == nil && (q.View == nil || q.View.Contains(at)) {
			queries = append(queries, at)
		}
	}
	return queries, nil
}

// placesPerContested are looked at for each contested query.
const placesPerContested = 10

// contested returns its queries by falling entropy.
func (q *Questions) contested(ctx context.Context, count int, o estimate.Options) ([]uncertain.Vec, error) {
	half := count * placesPerContested / 2
	drawn, err := q.drawn(ctx, half, o.Seed)
	if err != nil {
		return nil, err
	}
	// Discrete points are drawn at the same few places again and again. Uniform ones make up for those.
	drawn = distinct(drawn)
	places := append(q.uniform(2*half-len(drawn), o.Seed), drawn...)
	rng := random.New(o.Seed, queryStream, shuffleStream)
	rng.Shuffle(len(places), func(i, j int) { places[i], places[j] = places[j], places[i] })

	entropies, err := q.entropies(ctx, places, o)
	if err != nil {
		return nil, err
	}
	ranked := make([]int, len(places))
	for i := range ranked {
		ranked[i] = i
	}
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(entropies[b], entropies[a]) })
	queries := make([]uncertain.Vec, count)
	for i := range queries {
		queries[i] = places[ranked[i]]
	}
	return queries, nil
}

func distinct(places []uncertain.Vec) []uncertain.Vec {
	met := map[uncertain.Vec]bool{}
	return slices.DeleteFunc(places, func(at uncertain.Vec) bool {
		again := met[at]
		met[at] = true
		return again
	})
}

// entropyStep rounds entropies, so that equal ones stay equal in whatever order their terms were summed.
const entropyStep = 1e-7

func (q *Questions) entropies(ctx context.Context, places []uncertain.Vec, o estimate.Options) ([]float64, error) {
	exact, err := datasets.NewEstimator(ctx, "exact", q.Scene, questionOf(o))
	if err != nil {
		return nil, fmt.Errorf("the workload contested needs probabilities: %w", err)
	}
	entropies, buffers := make([]float64, len(places)), make([][]uncertain.Neighbor, parallel.Workers(o.Jobs))
	return entropies, parallel.For(ctx, o.Jobs, len(places), func(worker, i int) error {
		answer, err := exact.Query(buffers[worker], places[i])
		entropy := entropyTerm(answer.Unmatched)
		for _, n := range answer.Neighbors {
			entropy += entropyTerm(n.Probability)
		}
		buffers[worker], entropies[i] = answer.Neighbors, math.Round(entropy/entropyStep)
		return err
	})
}

func entropyTerm(p float64) float64 {
	if p <= 0 {
		return 0
	}
	return -p * math.Log(p)
}
