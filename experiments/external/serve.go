package external

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/internal/counting"
)

// Serve is the program's side of the protocol. It reads a scene from in, builds
// an estimator, and answers each batch on out, with its own time, until in ends.
// The builder may ask for its [Params], and the estimator may be a [Counter] and a [Declarer].
func Serve(ctx context.Context, in io.Reader, out io.Writer, build Builder) error {
	messages, replies := json.NewDecoder(in), json.NewEncoder(out)
	var o opening
	if err := messages.Decode(&o); err != nil {
		return fmt.Errorf("reading the first message: %w", err)
	}
	estimator, err := o.build(ctx, build)
	if errors.Is(err, errors.ErrUnsupported) {
		return replies.Encode(readiness{Unsupported: new(err.Error())})
	}
	if err != nil {
		return err
	}
	if closer, ok := estimator.(io.Closer); ok {
		defer func() { _ = closer.Close() }()
	}
	state := o.readinessOf(estimator)
	if err := replies.Encode(state); err != nil || !state.Ready {
		return err
	}
	for {
		var r request
		if err := messages.Decode(&r); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("reading queries: %w", err)
		}
		answers, err := answerRequest(ctx, estimator, r)
		if err == nil {
			err = replies.Encode(answers)
		}
		if err != nil {
			return err
		}
	}
}

func (o opening) build(ctx context.Context, build Builder) (estimate.Estimator, error) {
	if o.Version != protocolVersion {
		return nil, fmt.Errorf("the protocol has version %d, and this program speaks version %d",
			o.Version, protocolVersion)
	}
	scene, err := datasets.Read(bytes.NewReader(o.Scene), "the scene", datasets.Options{})
	if err != nil {
		return nil, err
	}
	options := estimate.Options{Eps: o.Eps, Delta: o.Delta, Seed: o.Seed, Ties: o.Ties, Nearest: o.Nearest}
	return build(withParams(ctx, o.Params), scene, options)
}

// readinessOf repeats the demands only if the estimator declares them all.
func (o opening) readinessOf(estimator estimate.Estimator) readiness {
	features := o.Features
	if o.Nearest > 1 {
		features = append(slices.Clone(features), nearestFeature)
	}
	for _, feature := range features {
		if !declares(estimator, feature) {
			reason := fmt.Sprintf("its estimator has no method Takes that accepts %q", feature)
			return readiness{Unsupported: &reason}
		}
	}
	return readiness{Ready: true, Counters: countersOf(counting.OfBuild(estimator)), demands: o.demands}
}

// answerRequest times the estimator alone, as pnn does its own.
func answerRequest(ctx context.Context, estimator estimate.Estimator, r request) (reply, error) {
	answers := make([][][]*float64, len(r.Queries))
	var buffer []uncertain.Neighbor
	var took time.Duration
	gains := counting.FromNow(estimator)
	for i, q := range r.Queries {
		start := time.Now()
		answer, err := estimator.Query(buffer, uncertain.Vec{X: q[0], Y: q[1]})
		took += time.Since(start)
		if err = errors.Join(err, ctx.Err()); err != nil {
			return reply{}, err
		}
		buffer, answers[i] = answer.Neighbors, make([][]*float64, len(answer.Neighbors))
		for j, neighbor := range buffer {
			answers[i][j] = []*float64{new(float64(neighbor.Index)), new(neighbor.Probability)}
		}
	}
	return reply{answers, new(took.Seconds()), countersOf(gains())}, nil
}
