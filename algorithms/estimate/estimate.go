// Package estimate answers nearest-neighbour queries on uncertain points: which
// points can be nearest, and with what probability.
//
// [New] builds an [Estimator] by one of the [Methods]. Every [Answer] carries
// its error bound, and [Answer.Select] applies a threshold or keeps the top few.
// A [Matcher] answers queries that are uncertain too.
package estimate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// Estimator answers queries on one scene. It is safe for concurrent use.
type Estimator interface {
	// Query answers at q. The answer's neighbours take the place of buffer's
	// contents, so a loop that passes the last ones back allocates nothing.
	Query(buffer []uncertain.Neighbor, q uncertain.Vec) (Answer, error)
	// Info describes the estimator.
	Info() Info
}

// Answer is the result of a query.
type Answer struct {
	// Neighbors are in the order of the scene. A point not listed has estimate 0.
	Neighbors []uncertain.Neighbor
	// A true probability lies between its estimate - Over and its estimate + Under.
	// For a randomized method that holds with probability 1 - [Info].Delta.
	Under, Over float64
	// Unmatched is the probability that no point exists, or none within [Options].Within. It is off by at most Under.
	Unmatched float64
	// Complete says that Neighbors are exactly the points that can be nearest. Even exact leaves
	// far ones out where too few points surely exist to bound the search; Under covers their probabilities.
	Complete bool
	// Nodes counts the index nodes looked at. Locations counts the locations and
	// regions that the method then worked with.
	Nodes, Locations int
}

// Info describes a built [Estimator]. Fields that its method lacks are zero.
type Info struct {
	Method Method
	// Eps is the error promised for each probability, and Delta the chance that
	// the promise fails. They follow from Rounds, M or Samples if those were chosen.
	Eps, Delta float64
	// Rounds is the number of Monte-Carlo rounds, and Rule says where it came from.
	Rounds int
	Rule   Rule
	// M is the number of locations that spiral search takes, and Spread is ρ,
	// the ratio of the largest to the smallest probability of a location.
	M      int
	Spread float64
	// Samples is the number of locations that stand for each continuous point.
	Samples int
	// Tolerance is how far the polygons that stand for ellipses in a diagram are from them. It is 0 if there are none.
	Tolerance float64
	// Bytes is the memory held, beside that of the scene.
	Bytes int64
}

// New builds an estimator by the named method. It keeps points, which must not change afterwards.
// If the method does not suit the scene or the metric, the error is an [errors.ErrUnsupported].
func New(ctx context.Context, method string, points []uncertain.Point, options Options) (Estimator, error) {
	plan, err := NewPlan(method, points, options)
	if err != nil {
		return nil, err
	}
	return orNil(plan.build(ctx, &scene{Plan: plan, points: points}))
}

// Excerpt builds an estimator for some points of the plan's scene, perhaps moved
// or projected: points[i] stands for the point indexes[i], and indexes ascend.
// Answers, random streams and parameters are those of the whole scene, provided
// that the excerpt has every point that comes within Δ of the query.
func (p *Plan) Excerpt(ctx context.Context, points []uncertain.Point, indexes []int) (Estimator, error) {
	if err := p.checkExcerpt(points, indexes); err != nil {
		return nil, err
	}
	return orNil(p.build(ctx, &scene{Plan: p, points: points, indexes: indexes}))
}

func (p *Plan) checkExcerpt(points []uncertain.Point, indexes []int) error {
	if len(points) != len(indexes) {
		return fmt.Errorf("the excerpt has %d points but %d indexes", len(points), len(indexes))
	}
	for at, i := range indexes {
		if i < 0 || i >= p.census.points {
			return fmt.Errorf("the scene has %d points, and none has the index %d", p.census.points, i)
		}
		if at > 0 && i <= indexes[at-1] {
			return fmt.Errorf("the indexes of an excerpt must ascend, but %d follows %d", i, indexes[at-1])
		}
	}
	if err := uncertain.Validate(points); err != nil {
		return err
	}
	if err := cmp.Or(p.info.Method.CheckPoints(points), shape.CheckMetric(points, p.options.Metric)); err != nil {
		return err
	}
	if own := takeCensus(points); own.continuous > p.census.continuous || own.optional > p.census.optional {
		return errors.New("the excerpt has more continuous or optional points than its scene")
	}
	return nil
}

// orNil keeps a nil pointer from becoming an Estimator that is not nil.
func orNil[E Estimator](e E, err error) (Estimator, error) {
	if err != nil {
		return nil, err
	}
	return e, nil
}

func (p *Plan) build(ctx context.Context, s *scene) (*estimator, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	answer, bytes, err := p.info.Method.build(ctx, s)
	if err != nil {
		return nil, err
	}
	e := &estimator{info: p.info, answer: answer, scene: s}
	e.info.Bytes = bytes
	return e, nil
}

// scene is what a method builds on: the plan's points, or an excerpt of them.
type scene struct {
	*Plan
	points  []uncertain.Point
	indexes []int        // nil for the whole scene
	tree    *kdtree.Tree // once it is built
}

// stream names the random stream of point i.
func (s *scene) stream(i int) uint64 {
	if s.indexes != nil {
		i = s.indexes[i]
	}
	return uint64(i)
}

// answerFunc is a built method. It fills w.Answer, which starts with no neighbours.
type answerFunc func(w *workspace, q uncertain.Vec) error

type estimator struct {
	info   Info
	answer answerFunc
	scene  *scene
}

func (e *estimator) Info() Info { return e.info }

func (e *estimator) Query(buffer []uncertain.Neighbor, q uncertain.Vec) (Answer, error) {
	return e.queryWithout(buffer, q, scan.Nobody)
}

func (e *estimator) queryWithout(buffer []uncertain.Neighbor, q uncertain.Vec, except int) (Answer, error) {
	if err := checkQuery(q); err != nil {
		return Answer{}, err
	}
	w := workspaces.Get().(*workspace)
	w.Answer, w.scope = Answer{Neighbors: buffer[:0]}, e.scene.scope
	w.points, w.scope.Except = e.scene.points, except
	err := e.answer(w, q)
	answer := w.Answer
	w.Neighbors, w.points = nil, nil
	workspaces.Put(w)
	if err == nil {
		err = e.checkNumbers(&answer)
	}
	if err != nil {
		return Answer{}, err
	}
	e.scene.settleUnmatched(&answer, e.scene.points, except)
	if indexes := e.scene.indexes; indexes != nil {
		for i, neighbor := range answer.Neighbors {
			answer.Neighbors[i].Index = indexes[neighbor.Index]
		}
	}
	return answer, nil
}

// checkNumbers keeps a fault in the numerics from being taken for a probability. Every method's answers pass here.
func (e *estimator) checkNumbers(answer *Answer) error {
	sum := answer.Under + answer.Over + answer.Unmatched
	for i := range answer.Neighbors {
		sum += answer.Neighbors[i].Probability
	}
	if sum <= math.MaxFloat64 {
		return nil
	}
	return fmt.Errorf("%s computed a probability that is not a number, which is a fault in pnn: use montecarlo here",
		e.info.Method.Name)
}

func checkQuery(q uncertain.Vec) error {
	const limit = uncertain.MaxMagnitude
	if -limit <= q.X && q.X <= limit && -limit <= q.Y && q.Y <= limit {
		return nil
	}
	return fmt.Errorf("the query (%v, %v) needs finite coordinates of size at most %v", q.X, q.Y, limit)
}
