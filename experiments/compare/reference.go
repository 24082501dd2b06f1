package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/dustin/go-humanize"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/parallel"
)

// Reference holds the exact answers to some queries on a scene, against which
// any number of methods can be measured.
type Reference struct {
	// Method gave the answers, and Reason says why it was chosen.
	Method, Reason string
	// Progress, if not nil, hears of each batch of queries that
	// [Reference.Measure] finishes. Several goroutines may call it at once.
	Progress func(queries int)
	// Budget, if positive, limits the time of each build, and again that of its queries. A
	// late build gives [ErrOverBudget]. Late queries are left out, and [Row].CutShort says so.
	// An outside program's build is limited by its timeout instead.
	Budget time.Duration
	// Repeats is how often to take each timing, as far as the budget allows. 0 means once.
	Repeats int
	// Top and Threshold, if positive, are the K and the P of the scores that need one.
	Top       int
	Threshold float64
	// PerQuery keeps the result of each query. All are then timed, one after another.
	PerQuery bool

	// untimed lets the queries of PerQuery run side by side.
	untimed bool
	// projection, if not nil, brought the scene from the globe.
	projection *datasets.Projection
	scene      datasets.Scene
	options    estimate.Options
	queries    []uncertain.Vec
	answers    [][]uncertain.Neighbor
	info       estimate.Info
	// partial marks the answers that leave out points of next to no probability, as where none surely exists.
	partial []bool
	// refused, if not nil, spares Measure a second long try at a PVD that does not fit.
	refused       error
	refusedBudget time.Duration
	// precedents holds a precedent for each method's name.
	precedents sync.Map
}

// References lists the methods that can be the reference. The last gives no
// probabilities, and so judges only the methods that find the nonzero neighbours.
func References() []string { return []string{"pvd", "exact", "scan"} }

// NewReference answers the queries by method, which is one of [References].
// With "" it takes the first that suits the scene and fits in memory. Of options,
// it uses Ties, Metric, Nearest, Within, Window, Jobs and MaxBytes. It keeps the scene and the queries.
func NewReference(ctx context.Context, method string, scene datasets.Scene, queries []uncertain.Vec, options estimate.Options) (*Reference, error) {
	return NewReferenceWithin(ctx, 0, method, scene, queries, options)
}

// NewReferenceWithin is [NewReference] with a Budget. If method is "", the PVD must also be built within that.
func NewReferenceWithin(ctx context.Context, budget time.Duration, method string, scene datasets.Scene, queries []uncertain.Vec, options estimate.Options) (*Reference, error) {
	if len(queries) == 0 {
		return nil, errors.New("there are no queries to compare at")
	}
	r := &Reference{Method: method, Reason: "as asked", Budget: budget, scene: scene, queries: queries}
	r.options = questionOf(options)
	if method == "" {
		r.Method, r.Reason = bestReference(scene, r.options)
	} else if !slices.Contains(References(), method) {
		return nil, notAReference(method)
	}
	if optional := method == "" && r.Method == "pvd"; !optional {
		budget = 0
	}
	estimator, err := buildWithin(ctx, budget, builtIn(r.Method), scene, r.options)
	if method == "" && (IsTooLarge(err) || errors.Is(err, ErrOverBudget)) {
		r.Method, r.Reason, r.refused, r.refusedBudget = "exact", err.Error(), err, budget
		estimator, err = datasets.NewEstimator(ctx, r.Method, scene, r.options)
	}
	if err == nil {
		err = r.answerAll(ctx, estimator)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

// questionOf leaves out the options that tune a method.
func questionOf(o estimate.Options) estimate.Options {
	return estimate.Options{
		Ties: o.Ties, Metric: o.Metric, Nearest: o.Nearest, Within: o.Within,
		Window: o.Window, Jobs: o.Jobs, MaxBytes: o.MaxBytes,
	}
}

// placeOf returns query i in the coordinates of the scene as it was given.
func (r *Reference) placeOf(i int) uncertain.Vec { return r.projection.Inverse(r.queries[i]) }

func notAReference(method string) error {
	return fmt.Errorf("%q cannot be the reference: use %s", method, strings.Join(References(), ", "))
}

func bestReference(scene datasets.Scene, options estimate.Options) (method, reason string) {
	if options.Metric != uncertain.L2 {
		return "scan", fmt.Sprintf("the %v metric has no probabilities", options.Metric)
	}
	if options.Nearest > 1 || options.Within > 0 {
		return "exact", "the pvd has only the one nearest point"
	}
	if scene.Geographic {
		return "exact", "a diagram would distort the globe"
	}
	if !hasPVD(scene.Points) {
		return "exact", "continuous points have no pvd"
	}
	if options.Window != nil {
		return "pvd", "the diagram of the window"
	}
	return "pvd", "the diagram fits in memory"
}

func (r *Reference) answerAll(ctx context.Context, estimator estimate.Estimator) error {
	r.info = estimator.Info()
	r.answers = make([][]uncertain.Neighbor, len(r.queries))
	r.partial = make([]bool, len(r.queries))
	limit := memory.Limit(r.options.MaxBytes)
	var bytes atomic.Int64
	buffers := make([][]uncertain.Neighbor, parallel.Workers(r.options.Jobs))
	return parallel.For(ctx, r.options.Jobs, len(r.queries), func(worker, i int) error {
		answer, err := estimator.Query(buffers[worker], r.queries[i])
		if err != nil {
			return err
		}
		buffers[worker], r.answers[i] = answer.Neighbors, slices.Clone(answer.Neighbors)
		r.partial[i] = !answer.Complete
		if bytes.Add(int64(len(answer.Neighbors))*int64(unsafe.Sizeof(uncertain.Neighbor{}))) > limit {
			return fmt.Errorf("the exact answers to %d queries need more than the limit of %s: use fewer, or raise --max-memory",
				len(r.queries), humanize.IBytes(uint64(limit)))
		}
		return nil
	})
}
