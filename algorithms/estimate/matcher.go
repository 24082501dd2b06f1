package estimate

import (
	"context"
	"fmt"
	"hash/fnv"
	"sync"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/probability/distsweep"
	"example.com/pnn/algorithms/internal/probability/montecarlo"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/unsupported"
)

// Matcher answers queries that are uncertain points themselves, independent of the
// scene: which point is nearest to the query, wherever that really is? It is safe for concurrent use.
//
// For a discrete query it takes the mean of its method's answers at the locations, which keeps the
// method's promise. For a continuous one it counts Monte-Carlo rounds in which the query is drawn
// too: each answer is then within [Options].Eps with probability 1 - Delta.
// A query that may not exist is answered given that it does.
type Matcher struct {
	space
	plan   *Plan
	points []uncertain.Point
}

// space is what a [Matcher] needs of the plane or the sphere.
type space interface {
	Info() Info
	validate(query uncertain.Point) error
	queryWithout(buffer []uncertain.Neighbor, q uncertain.Vec, except int) (Answer, error)
	// prepare fills c with the query, and the points that could be in its scope.
	prepare(c *jointScratch, query *uncertain.Point) error
}

// jointScratch is the scratch space of one continuous query.
type jointScratch struct {
	scope      scan.Scope
	planar     bool
	query      montecarlo.Source
	candidates []int
	sources    []montecarlo.Source // one for each candidate
	nodes      int

	own     sample.Scratch
	scratch []sample.Scratch
	tally   montecarlo.Tally
}

var jointScratches = sync.Pool{New: func() any { return new(jointScratch) }}

// NewMatcher builds a matcher on a method that has [UncertainQueries]. It keeps points, as [New] does.
func NewMatcher(ctx context.Context, method string, points []uncertain.Point, options Options) (*Matcher, error) {
	plan, err := NewPlan(method, points, options)
	if err != nil {
		return nil, err
	}
	if err := plan.info.Method.Check(UncertainQueries); err != nil {
		return nil, err
	}
	e, err := plan.build(ctx, &scene{Plan: plan, points: points})
	if err != nil {
		return nil, err
	}
	return &Matcher{&plane{e, sync.OnceValues(e.scene.sampled)}, plan, points}, nil
}

// NewMatcherOnSphere is [NewMatcher] for the points of [NewOnSphere].
func NewMatcherOnSphere(ctx context.Context, method string, points []uncertain.Point, options Options) (*Matcher, error) {
	m, err := Lookup(method)
	if err != nil {
		return nil, err
	}
	if err := m.Check(UncertainQueries); err != nil {
		return nil, err
	}
	e, err := newSphereEstimator(ctx, m, points, options)
	if err != nil {
		return nil, err
	}
	return &Matcher{e, e.plan, points}, nil
}

// Info describes the method that answers for discrete queries.
func (m *Matcher) Info() Info { return m.space.Info() }

// Query answers for a point that is not of the scene. It uses buffer as [Estimator.Query] does.
func (m *Matcher) Query(buffer []uncertain.Neighbor, query uncertain.Point) (Answer, error) {
	if err := m.validate(query); err != nil {
		return Answer{}, fmt.Errorf("point %q: %w", query.ID, err)
	}
	return m.answer(buffer, &query, scan.Nobody)
}

// QuerySelf answers for point i of the scene, among the others.
func (m *Matcher) QuerySelf(buffer []uncertain.Neighbor, i int) (Answer, error) {
	if i < 0 || i >= len(m.points) {
		return Answer{}, fmt.Errorf("the scene has %d points, and none has the index %d", len(m.points), i)
	}
	if len(m.points) == 1 {
		return Answer{Neighbors: buffer[:0], Unmatched: 1, Complete: true}, nil
	}
	return m.answer(buffer, &m.points[i], i)
}

func (m *Matcher) answer(buffer []uncertain.Neighbor, query *uncertain.Point, except int) (Answer, error) {
	if !shape.IsContinuous(query) {
		return m.average(buffer, uncertain.SupportOf(query.Distribution).Locations, except)
	}
	if method := m.plan.info.Method; !method.Probabilities {
		return Answer{}, unsupported.Errorf("%s takes only discrete and certain askers, and %q is continuous: "+
			"use exact", method.Name, query.ID)
	}
	answer, err := m.sample(buffer, query, except)
	if err == nil {
		m.plan.settleUnmatched(&answer, m.points, except)
	}
	return answer, err
}

// average applies the law of total probability.
func (m *Matcher) average(buffer []uncertain.Neighbor, locations uncertain.Discrete, except int) (Answer, error) {
	if len(locations) == 1 {
		return m.queryWithout(buffer, locations[0].At, except)
	}
	mean, total := Answer{Neighbors: buffer[:0], Complete: true}, locations.TotalWeight()
	sums := map[int]float64{}
	for _, location := range locations {
		own, err := m.queryWithout(mean.Neighbors, location.At, except)
		if err != nil {
			return Answer{}, err
		}
		weight := location.W / total
		for _, neighbor := range own.Neighbors {
			sums[neighbor.Index] += weight * neighbor.Probability
		}
		mean.Neighbors, mean.Complete = own.Neighbors[:0], mean.Complete && own.Complete
		mean.Unmatched = min(mean.Unmatched+weight*own.Unmatched, 1)
		mean.Under, mean.Over = max(mean.Under, own.Under), max(mean.Over, own.Over)
		mean.Nodes, mean.Locations = mean.Nodes+own.Nodes, mean.Locations+own.Locations
	}
	for index, sum := range sums {
		mean.Neighbors = append(mean.Neighbors, uncertain.Neighbor{Index: index, Probability: min(sum, 1)})
	}
	sortByIndex(mean.Neighbors)
	if m.plan.info.Method.Probabilities { // The sums have rounded too.
		rounding := distsweep.Rounding(len(locations))
		mean.Under, mean.Over = max(mean.Under, rounding), max(mean.Over, rounding)
	}
	return mean, nil
}

// queryStreams keeps these streams apart from others of the same seed.
const queryStreams = 0x61736b6572

// sample takes the rounds that Hoeffding's bound asks for the candidates alone, since all other estimates are rightly 0.
func (m *Matcher) sample(buffer []uncertain.Neighbor, query *uncertain.Point, except int) (Answer, error) {
	c := jointScratches.Get().(*jointScratch)
	defer jointScratches.Put(c)
	c.scope = m.plan.scope
	c.scope.Except = except
	if err := m.prepare(c, query); err != nil {
		return Answer{}, fmt.Errorf("point %q: %w", query.ID, err)
	}
	answer := Answer{Neighbors: buffer[:0], Nodes: c.nodes}
	if len(c.candidates) == 0 {
		answer.Unmatched, answer.Complete = 1, true
		return answer, nil
	}
	if len(c.candidates) <= c.scope.K && !c.scope.Limited() {
		for _, i := range c.candidates {
			answer.Neighbors = append(answer.Neighbors, uncertain.Neighbor{Index: i, Probability: m.points[i].Exists()})
		}
		answer.Complete, answer.Under, answer.Over = c.scope.Tail == 0, c.scope.Tail, c.scope.Tail
		return answer, nil
	}
	for at, i := range c.candidates {
		c.sources[at].Absence = 1 - m.points[i].Exists()
	}
	count, eps, err := m.plan.roundsAmong(len(c.candidates), m.plan.options.Rounds)
	if err != nil {
		return Answer{}, err
	}
	// The stream goes by the query's id, so that its answer does not depend on the other queries.
	name := fnv.New64a()
	_, _ = name.Write([]byte(query.ID))
	source := random.NewSource(m.plan.options.Seed, queryStreams, name.Sum64())
	c.tally.Reset(len(c.candidates), c.scope, m.plan.options.Ties, c.planar)
	answer.Locations = c.tally.Joint(c.query, c.sources, count, &source)
	answer.reportTally(&c.tally, c.candidates, count)
	answer.Under, answer.Over = eps, eps
	return answer, nil
}
