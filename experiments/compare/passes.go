package compare

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/experiments/external"
	"example.com/pnn/internal/parallel"
)

const (
	// maxTimed queries are timed one after another. Any others run in parallel.
	maxTimed = 10_000
	// Batches are fixed, so that sums do not depend on the number of jobs.
	batchSize = 256
	// An outside program's batches grow while they take less than this. It is far
	// above the cost of a message, and far below a budget.
	batchTime = 25 * time.Millisecond
)

// order visits n queries so that any first few are spread evenly over the list,
// whose neighbours may be alike: by steps near n/φ, coprime to n.
type order struct{ n, step int64 }

func newOrder(n int) order {
	o := order{int64(n), int64(float64(n) / math.Phi)}
	for gcd(o.step, o.n) != 1 {
		o.step++
	}
	return o
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func (o order) at(turn int) int { return int(int64(turn) * o.step % o.n) }

// pass is the outcome of asking some queries one after another.
type pass struct {
	tally
	seconds      []float64
	overhead     time.Duration
	selfReported bool
}

// timedPass asks the first count queries, or as many as the clock allows but at
// least one. It times the estimator alone.
func (m *measurement) timedPass(ctx context.Context, count int, clock clock, report func(int)) (p pass, err error) {
	if process, ok := m.estimator.(*external.Process); ok {
		return m.batchedPass(process, count, clock, report)
	}
	var answer estimate.Answer
	var scratch pairing
	for turn := 0; turn < count && (turn == 0 || !clock.expired()); turn++ {
		i := m.order.at(turn)
		q := m.queries[i]
		before := clock.elapsed()
		answer, err = m.estimator.Query(answer.Neighbors, q)
		took := clock.elapsed() - before
		if err = cmp.Or(err, ctx.Err(), m.tidy(answer, q)); err != nil {
			return pass{}, err
		}
		p.seconds = append(p.seconds, took.Seconds())
		p.merge(m.assess(&scratch, i, answer, took.Seconds()))
		report(1)
	}
	return p, nil
}

// batchedPass is timedPass for an outside program.
func (m *measurement) batchedPass(process *external.Process, count int, clock clock, report func(int)) (p pass, err error) {
	p.selfReported = true
	var scratch pairing
	for size := 1; p.queries < count && (p.queries == 0 || !clock.expired()); {
		queries := make([]uncertain.Vec, min(size, count-p.queries))
		for j := range queries {
			queries[j] = m.queries[m.order.at(p.queries+j)]
		}
		batch, err := process.QueryBatch(queries)
		if err != nil {
			return pass{}, err
		}
		each := batch.Time.Seconds() / float64(len(queries))
		for _, answer := range batch.Answers {
			p.seconds = append(p.seconds, each)
			p.merge(m.assess(&scratch, m.order.at(p.queries), answer, each))
		}
		p.overhead, p.selfReported = p.overhead+batch.Overhead, p.selfReported && batch.SelfReported
		if batch.Time+batch.Overhead < batchTime {
			size = min(4*size, batchSize)
		}
		report(len(queries))
	}
	return p, nil
}

// parallelPass adds to total the queries that it lacks, as far as the clock allows.
func (m *measurement) parallelPass(ctx context.Context, total *tally, clock clock) error {
	from := total.queries
	batches := make([]tally, (len(m.queries)-from+batchSize-1)/batchSize)
	err := parallel.For(ctx, m.options.Jobs, len(batches), func(_, b int) (err error) {
		var answer estimate.Answer
		var scratch pairing
		for turn := from + b*batchSize; turn < min(from+(b+1)*batchSize, len(m.queries)) && !clock.expired(); turn++ {
			i := m.order.at(turn)
			answer, err = m.estimator.Query(answer.Neighbors, m.queries[i])
			if err = cmp.Or(err, ctx.Err(), m.tidy(answer, m.queries[i])); err != nil {
				return err
			}
			batches[b].merge(m.assess(&scratch, i, answer, 0))
		}
		m.report(batches[b].queries)
		return nil
	})
	for _, batch := range batches {
		total.merge(batch)
	}
	return err
}

// tidy puts the answer of outside code in the order of the scene, and reports what no answer can hold.
func (m *measurement) tidy(answer estimate.Answer, q uncertain.Vec) error {
	if !m.contender.outside {
		return nil
	}
	slices.SortFunc(answer.Neighbors, func(a, b uncertain.Neighbor) int { return cmp.Compare(a.Index, b.Index) })
	for i, n := range answer.Neighbors {
		repeated := i > 0 && n.Index == answer.Neighbors[i-1].Index
		if repeated || n.Index < 0 || n.Index >= len(m.scene.Points) || math.IsNaN(n.Probability) || math.IsInf(n.Probability, 0) {
			return fmt.Errorf("%s answered the query %v,%v with the index %d and the probability %v: an answer has each of 0 to %d at most once, with a finite number",
				m.contender.Name, q.X, q.Y, n.Index, n.Probability, len(m.scene.Points)-1)
		}
	}
	return nil
}
