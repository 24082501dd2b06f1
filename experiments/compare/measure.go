package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/external"
	"example.com/pnn/experiments/internal/counting"
)

// Row is the measurement of one method. Unless it is CutShort, all but its times
// are the same for any number of jobs.
type Row struct {
	// Info has the method, its promise, its parameters and its memory.
	estimate.Info
	// Queries counts those that were answered, and Unanswered those that the budget left out.
	// CutShort says that there are any of those.
	Queries, Unanswered int
	CutShort            bool
	// MaxError and MeanError are taken over the queries. The error at a query is
	// the largest in any point's probability. For a method that only names
	// points, it is 1 if they are the wrong ones, and otherwise 0.
	MaxError, MeanError float64
	// MaxExcess is the most by which an estimate lies above the truth.
	MaxExcess float64
	// Violations counts the queries at which the method breaks its promise: an
	// error above Eps, or a wrong set of nonzero neighbours.
	Violations int
	// WrongFirst counts the queries at which the method's first choice is not a most probable point.
	WrongFirst int
	// Scores has, by column, those of total_variation, recall, kendall_tau, top_precision,
	// threshold_precision, threshold_recall and mean_candidates that are defined at some query.
	Scores map[string]float64
	// Reference names the method of the exact answers.
	Reference string
	// PerQuery has each answered query, in order, if [Reference].PerQuery asks for that.
	PerQuery []QueryResult
	// MeanNeighbors is the size of an answer. For the others, see [estimate.Answer].
	MeanNeighbors, MeanNodes, MeanLocations float64
	// BuildSeconds includes one query, in case a method puts work off until then.
	BuildSeconds float64
	// QuerySeconds is the mean time of a query on one core, beside its median and 99th percentile.
	// Of an outside program, each query is given the mean time of its batch.
	QuerySeconds, MedianSeconds, P99Seconds float64
	// Builds and Passes hold the build time and the mean query time of each
	// repetition, ascending. BuildSeconds and QuerySeconds are their medians.
	Builds, Passes []float64

	// Command is that of an outside program. OverheadSeconds is what the protocol adds
	// to each of its queries, and SelfReported says whose clock told: see [external.Batch].
	Command         string
	OverheadSeconds float64
	SelfReported    bool
	// Params are those of an external method. Counters has its figures of the build, and its means for one query.
	Params   map[string]any
	Counters map[string]float64

	// worst is the index of a query with the largest error.
	worst int
	// from, in a row of a [Result], is the comparison with just this row's variant and ε.
	from *Comparison
}

// Measure builds the named method, and compares its answers with the reference's.
// The reference's Ties, Metric, Nearest, Within and Window replace those in options. A
// method that does not suit the scene or the reference gives [errors.ErrUnsupported].
func (r *Reference) Measure(ctx context.Context, method string, options estimate.Options) (Row, error) {
	sameLimits := options.MaxBytes == r.options.MaxBytes && r.Budget == r.refusedBudget
	if method == "pvd" && r.refused != nil && sameLimits {
		return Row{}, r.refused
	}
	return r.measure(ctx, contender{Method: builtIn(method)}, options)
}

// MeasureExternal is [Reference.Measure] for an estimator from outside pnn.
func (r *Reference) MeasureExternal(ctx context.Context, method external.Method, options estimate.Options) (Row, error) {
	if err := method.Check(); err != nil {
		return Row{}, err
	}
	options.Eps, options.Delta = cmp.Or(options.Eps, estimate.DefaultEps), cmp.Or(options.Delta, estimate.DefaultDelta)
	c := contender{Method: method, outside: true}
	c.Build = method.New
	return r.measure(ctx, c, options)
}

// contender is a method under measurement.
type contender struct {
	external.Method
	// outside methods are not trusted to give well-formed answers.
	outside bool
}

func (c contender) label() string { return label(c.Name, c.Params) }

func builtIn(name string) external.Method {
	return external.Method{Name: name, Build: func(ctx context.Context, scene datasets.Scene, o estimate.Options) (estimate.Estimator, error) {
		return datasets.NewEstimator(ctx, name, scene, o)
	}}
}

func (r *Reference) measure(ctx context.Context, c contender, options estimate.Options) (Row, error) {
	options.Ties, options.Metric, options.Window = r.options.Ties, r.options.Metric, r.options.Window
	options.Nearest, options.Within = r.options.Nearest, r.options.Within
	if err := r.foresee(c.label(), options); err != nil {
		return Row{}, err
	}
	m := &measurement{Reference: r, contender: c, options: options, order: newOrder(len(r.queries))}
	err := m.run(ctx)
	m.release()
	r.remember(c.label(), options, m.row, err)
	if err != nil {
		return Row{}, err
	}
	return m.row, nil
}

// measurement is one call of Measure.
type measurement struct {
	*Reference
	contender contender
	options   estimate.Options
	order     order

	estimator estimate.Estimator
	judge     judge
	row       Row
	// results is nil, or has a place for each query.
	results []QueryResult
}

func (m *measurement) run(ctx context.Context) error {
	if err := m.build(ctx); err != nil {
		return err
	}
	repeats := max(1, m.Repeats)
	timed := m.timedQueries()
	if m.PerQuery {
		m.results = make([]QueryResult, len(m.queries))
	}
	counters := counting.Start(m.estimator)
	clock := startClock(m.Budget / time.Duration(repeats))
	first, err := m.timedPass(ctx, timed, clock, m.report)
	if err != nil {
		return err
	}
	total := first.tally
	if total.queries == timed {
		if err := m.parallelPass(ctx, &total, clock); err != nil {
			return err
		}
	}
	total.fill(&m.row)
	m.row.Params, m.row.Counters = m.contender.Params, counters(total.queries)
	if err := m.checkCounters(); err != nil {
		return err
	}
	m.row.PerQuery = slices.DeleteFunc(m.results, func(q QueryResult) bool { return q.Query == 0 })
	m.row.Reference, m.results = m.Method, nil
	m.row.Unanswered = len(m.queries) - total.queries
	m.row.CutShort = m.row.Unanswered > 0

	passes, spent := []pass{first}, clock.elapsed()
	for len(passes) < repeats && m.affords(spent) {
		if m.affords(duration(stat.Mean(m.row.Builds, nil) * float64(len(m.row.Builds)+1))) {
			// A new estimator remembers no answers, and shows the spread of the build.
			if err := m.build(ctx); errors.Is(err, ErrOverBudget) {
				break
			} else if err != nil {
				return err
			}
		}
		clock = startClock(0)
		again, err := m.timedPass(ctx, len(first.seconds), clock, func(int) {})
		if err != nil {
			return err
		}
		passes, spent = append(passes, again), spent+clock.elapsed()
	}
	m.fillTimes(passes)
	return nil
}

func (m *measurement) checkCounters() error {
	taken := append(Columns(), "method", "eps", "rounds", "rule", "m", "samples")
	for _, name := range slices.AppendSeq(taken, maps.Keys(m.row.Params)) {
		if _, clashes := m.row.Counters[name]; clashes {
			return fmt.Errorf("%s: the counter %s has the name of a column or a parameter: choose another",
				m.contender.Name, name)
		}
	}
	return nil
}

// timedQueries returns how many are asked one after another.
func (m *measurement) timedQueries() int {
	switch {
	case m.untimed && !m.contender.outside:
		return 1
	case m.contender.Command != "" || m.PerQuery:
		return len(m.queries)
	default:
		return min(len(m.queries), maxTimed)
	}
}

// build replaces the estimator, and asks it one query.
func (m *measurement) build(ctx context.Context) (err error) {
	m.release()
	c, budget := m.contender, m.Budget
	if c.Command != "" {
		budget = 0 // a program must also start and read the scene, and has its own timeout
	}
	if c.Name == "pvd" && m.Method == "pvd" {
		budget = 0 // the reference has shown what it costs
	}
	start := time.Now()
	if m.estimator, err = buildWithin(ctx, budget, c.Method, m.scene, m.options); err != nil {
		return err
	}
	last := m.queries[len(m.queries)-1:]
	var complete bool
	var took time.Duration
	if process, ok := m.estimator.(*external.Process); ok {
		batch, err := process.QueryBatch(last)
		if err != nil {
			return err
		}
		took = process.BuildTime() + batch.Time
	} else {
		first, err := m.estimator.Query(nil, last[0])
		if err != nil {
			return err
		}
		complete, took = first.Complete, time.Since(start)
	}
	info := m.describe()
	if !m.info.Method.Probabilities && (info.Method.Probabilities || !complete) {
		return fmt.Errorf("%w: the reference %s has no probabilities by which to judge %s", errors.ErrUnsupported, m.Method, c.Name)
	}
	m.judge, m.row.Builds = m.newJudge(info), append(m.row.Builds, took.Seconds())
	return nil
}

func (m *measurement) describe() estimate.Info {
	info := m.estimator.Info()
	if info.Method.Name == "" {
		info.Method, info.Eps = m.contender.Describe(), cmp.Or(info.Eps, m.options.Eps)
	}
	info.Method.Name = m.contender.Name
	return info
}

// release ends the estimator. Only then is the memory of a program known.
func (m *measurement) release() {
	if m.estimator == nil {
		return
	}
	closeEstimator(m.estimator)
	m.row.Info, m.row.Command, m.estimator = m.describe(), m.contender.Command, nil
}

func closeEstimator(estimator estimate.Estimator) {
	if closer, ok := estimator.(io.Closer); ok {
		_ = closer.Close()
	}
}

func (m *measurement) fillTimes(passes []pass) {
	row := &m.row
	var all, overheads []float64
	for _, p := range passes {
		all, row.Passes = append(all, p.seconds...), append(row.Passes, stat.Mean(p.seconds, nil))
		overheads = append(overheads, p.overhead.Seconds()/float64(len(p.seconds)))
	}
	row.BuildSeconds, row.QuerySeconds = quantile(0.5, row.Builds), quantile(0.5, row.Passes)
	row.MedianSeconds, row.P99Seconds = quantile(0.5, all), quantile(0.99, all)
	row.OverheadSeconds, row.SelfReported = quantile(0.5, overheads), passes[0].selfReported
}

// quantile sorts the values.
func quantile(p float64, values []float64) float64 {
	slices.Sort(values)
	return stat.Quantile(p, stat.Empirical, values, nil)
}

func (r *Reference) report(queries int) {
	if r.Progress != nil {
		r.Progress(queries)
	}
}
