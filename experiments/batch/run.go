package batch

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"time"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/parallel"
)

const (
	// maxGroup bounds the queries that wait, and the answers held in memory.
	maxGroup = 4096
	// A group of queries is sized to take about this long, so that slow answers stream too.
	groupTime = 100 * time.Millisecond
)

// Writer takes a batch's answers as they come.
type Writer interface {
	// Write takes the next answers, and may not keep the slice. idle says that more may be long in coming.
	Write(answers []Answer, idle bool) error
	// Finish follows the last answer, unless there was an error.
	Finish() error
}

// Run answers the queries in parallel groups, and writes them in order. A group
// takes only the queries that have arrived, so a pipe gets each answer at once.
func (b *Batch) Run(ctx context.Context, out Writer) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	queries, readError := readAhead(ctx, b.queries)
	buffers := make([][]uncertain.Neighbor, parallel.Workers(b.question.Options.Jobs))
	var group []Answer
	done, size := 0, len(buffers)
	for first := range queries {
		group = append(group[:0], Answer{Number: done + 1, Query: first})
		for len(group) < size && len(queries) > 0 {
			group = append(group, Answer{Number: done + len(group) + 1, Query: <-queries})
		}
		start := time.Now()
		if err := b.answerGroup(ctx, group, buffers); err != nil {
			return err
		}
		if time.Since(start) < groupTime {
			size = min(2*size, maxGroup)
		}
		// Keeping each error with its query makes the output the same for any number of jobs.
		if failed := slices.IndexFunc(group, func(a Answer) bool { return a.err != nil }); failed >= 0 {
			fault := fmt.Errorf("query %d: %w", group[failed].Number, group[failed].err)
			return errors.Join(fault, out.Write(group[:failed], true))
		}
		if err := out.Write(group, len(queries) == 0); err != nil {
			return err
		}
		done += len(group)
	}
	if err := readError(); err != nil {
		return errors.Join(err, out.Write(nil, true))
	}
	return out.Finish()
}

// answerGroup returns as soon as ctx ends, since one query can take minutes and cannot be stopped.
func (b *Batch) answerGroup(ctx context.Context, group []Answer, buffers [][]uncertain.Neighbor) error {
	done := make(chan error, 1)
	go func() {
		done <- parallel.For(ctx, b.question.Options.Jobs, len(group), func(worker, i int) error {
			buffers[worker] = b.answer(&group[i], buffers[worker])
			return nil
		})
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (b *Batch) answer(a *Answer, buffer []uncertain.Neighbor) []uncertain.Neighbor {
	var answer estimate.Answer
	answer, a.err = b.ask(buffer, a)
	if a.err == nil {
		a.Choices, a.Unlisted = answer.Select(b.question.Threshold, b.question.Top)
		a.Bound, a.Unmatched = max(answer.Under, answer.Over), answer.Unmatched
		a.Truncated = !answer.Complete && b.Info.Method.Probabilities && !b.Info.Method.Approximate
	}
	return answer.Neighbors
}

// readAhead reads queries while others are answered. Once the channel is closed, the function says what cut it short.
func readAhead(ctx context.Context, source iter.Seq2[datasets.Query, error]) (<-chan datasets.Query, func() error) {
	queries := make(chan datasets.Query, maxGroup)
	var err error
	go func() {
		defer close(queries)
		for q, readErr := range source {
			if err = readErr; err != nil {
				return
			}
			select {
			case queries <- q:
			case <-ctx.Done():
				err = ctx.Err()
				return
			}
		}
	}()
	return queries, func() error { return err }
}
