package explorer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/plots/internal/panel"
)

const (
	// minEps bounds the work of one estimate, which cannot be interrupted.
	minEps = 0.01
	// roundingError is an error bound too small to speak of.
	roundingError = 1e-12
)

type queryRequest struct {
	sceneRequest
	At     [2]float64 `json:"at"`
	Method string     `json:"method"`
	Eps    float64    `json:"eps"`
	// Pixel is the length of one on the page.
	Pixel float64 `json:"pixel"`
}

type queryReply struct {
	// Place is the query in the scene's own coordinates.
	Place string `json:"place"`
	// Radius is Δ at the query. On a world map, Circle has the lines at that distance.
	Radius float64        `json:"radius"`
	Circle [][][2]float64 `json:"circle,omitempty"`
	// Neighbors are the points that can be nearest, most probable first.
	Neighbors []neighbor `json:"neighbors"`
	// Note says why probabilities or estimates are missing, or less precise than promised.
	Note string `json:"note"`
	// ErrorBound is the greatest error bound that is above its method's promise, if any is.
	ErrorBound float64 `json:"error_bound,omitempty"`
}

type neighbor struct {
	Index    int      `json:"index"`
	Exact    *float64 `json:"exact"`
	Estimate *float64 `json:"estimate"`
}

func (e *Explorer) query(ctx context.Context, r queryRequest) (reply queryReply, err error) {
	if method, err := estimate.Lookup(r.Method); err != nil || !method.Approximate || r.Eps < minEps {
		return reply, errors.Join(err, fmt.Errorf("a query needs an approximate method, and ε of at least %v", minEps))
	}
	points, err := e.points(r.sceneRequest)
	if err != nil {
		return reply, err
	}
	s := e.spaceOf(r.sceneRequest)
	q := s.world.Inverse(vec(r.At))
	var notes []string
	ask := func(method string, eps float64) ([]uncertain.Neighbor, error) {
		estimator, err := e.estimator(ctx, r.sceneRequest, points, method, estimate.Options{Eps: eps})
		if err != nil {
			return nil, err
		}
		answer, err := estimator.Query(nil, q)
		bound := max(answer.Under, answer.Over)
		if bound > max(estimator.Info().Eps, roundingError) {
			reply.ErrorBound = max(reply.ErrorBound, bound)
			notes = append(notes, fmt.Sprintf("The error of %s may be up to %.3g here.", method, bound))
		}
		if method == "exact" && answer.Unmatched > roundingError {
			notes = append(notes, fmt.Sprintf("With probability %.3g, no point exists.", answer.Unmatched))
		}
		return answer.Neighbors, err
	}

	if r.Metric != uncertain.L2 {
		named, err := ask("nonzero", 0)
		if errors.Is(err, errors.ErrUnsupported) {
			return reply, errNotDisks
		} else if err != nil {
			return reply, err
		}
		for _, n := range named {
			reply.Neighbors = append(reply.Neighbors, neighbor{Index: n.Index})
		}
		notes = append(notes, "These points can be nearest. Their probabilities are computed only under L2.")
	} else {
		exact, err := ask("exact", 0)
		if err != nil {
			return reply, err
		}
		estimated, err := ask(r.Method, r.Eps)
		if err != nil {
			notes = append(notes, aboutEstimate(err, r.Method))
		}
		reply.Neighbors = sideBySide(exact, estimated, err == nil)
	}

	// The point that gives Δ is among the neighbours.
	reply.Radius = math.MaxFloat64
	measure := panel.Panel{Metric: r.Metric, World: s.world}
	for _, n := range reply.Neighbors {
		reply.Radius = min(reply.Radius, measure.Farthest(points[n.Index].Distribution, q))
	}
	if s.world != nil && reply.Radius < math.MaxFloat64 {
		reply.Circle = s.circle(q, reply.Radius)
	}
	reply.Place, reply.Note = s.name(vec(r.At), r.Pixel), strings.Join(notes, " ")
	return reply, ctx.Err()
}

// sideBySide lists the exact neighbours, most probable first, with their estimates if there are any.
func sideBySide(exact, estimated []uncertain.Neighbor, hasEstimates bool) []neighbor {
	estimates := map[int]float64{}
	for _, n := range estimated {
		estimates[n.Index] = n.Probability
	}
	slices.SortStableFunc(exact, func(a, b uncertain.Neighbor) int { return cmp.Compare(b.Probability, a.Probability) })
	neighbors := make([]neighbor, len(exact))
	for i, n := range exact {
		neighbors[i] = neighbor{Index: n.Index, Exact: &n.Probability}
		if hasEstimates {
			neighbors[i].Estimate = new(estimates[n.Index])
		}
	}
	return neighbors
}

// estimator returns one for the points of a request.
func (e *Explorer) estimator(
	ctx context.Context, r sceneRequest, points []uncertain.Point, method string, options estimate.Options,
) (estimate.Estimator, error) {
	options.Metric, options.Jobs, options.MaxBytes = r.Metric, e.options.Jobs, e.options.MaxBytes
	return e.estimators.get(r.key(), []any{method, options}, nil, func() (estimate.Estimator, error) {
		return e.spaceOf(r).estimator(ctx, method, points, options)
	})
}
