package estimate

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/pnn/algorithms/diagram"
)

// Method is a way to answer queries. [Method.Can] says which questions and scenes it takes.
type Method struct {
	Name, Summary string
	// Probabilities is false for a method that only names points.
	Probabilities bool
	// Approximate methods use [Options].Eps, and Randomized ones also Delta and Seed.
	Approximate, Randomized bool
	// DiscreteOnly methods lack [ContinuousPoints].
	DiscreteOnly bool
	// Metrics says that the method has [MetricL1] and [MetricLInf].
	Metrics bool
	// Nearest says that the method has [KNearest], [DistanceLimit] and [UncertainQueries].
	Nearest bool
	// Settles says that the method may stop short of Eps once its bounds settle [Options].Threshold.
	Settles bool
	// Diagram says that the method builds one, which can be large.
	Diagram bool
	// Kind is that diagram, and Direct names the method that gives the same answers with nothing stored.
	Kind   diagram.Kind
	Direct string
	// Size names the option that may take the place of Eps: "rounds", "m" or "samples".
	Size string
	// Guesses says that the method names one likely winner, and not all that can be nearest.
	Guesses bool

	// can holds the capabilities, but for [ContinuousPoints], which all have that are not DiscreteOnly.
	can Capability
	// unindexed methods look at every point.
	unindexed bool
	// tune, if not nil, derives the method's parameters from the whole scene.
	tune  func(*Plan) error
	build builder
}

type builder func(context.Context, *scene) (answer answerFunc, bytes int64, err error)

// Methods lists the methods, the default first.
func Methods() []Method {
	methods := slices.Concat(coreMethods(), section3Methods(), earlierMethods())
	for i, m := range methods {
		methods[i] = m.With(m.can) // sets the fields that stand for capabilities
	}
	return methods
}

// coreMethods are the paper's methods, and those that share their sweep and index.
func coreMethods() []Method {
	return []Method{{
		Name: "exact", Summary: "exact probabilities; continuous points by quadrature to 1e-9",
		can:  Probabilities | furtherQuestions | Sphere | Mixtures | Existence,
		tune: tuneExact, build: indexed(answerExact),
	}, {
		Name: "pvd", Summary: "point location in the probabilistic Voronoi diagram (Theorem 4.2)",
		can: Probabilities | Sphere | Mixtures | Existence, DiscreteOnly: true,
		Diagram: true, Kind: diagram.PVD, Direct: "exact",
		tune: tuneExact, build: buildLocated,
	}, {
		Name: "spiral", Summary: "the m nearest locations; at most eps too low (Theorem 4.7)",
		can: Probabilities | Sphere | Mixtures, DiscreteOnly: true,
		Approximate: true, Size: "m",
		tune: tuneSpiral, build: indexed(answerSpiral),
	}, {
		Name: "adaptive", Summary: "sweeps outward until at most eps is unassigned; certifies each answer",
		can:         Probabilities | furtherQuestions | Sphere | Mixtures | Existence,
		Approximate: true,
		tune:        tuneAdaptive, build: indexed(answerAdaptive),
	}, {
		Name: "montecarlo", Summary: "the answers of montecarlo-stored, drawn on demand in linear memory",
		can:         Probabilities | furtherQuestions | Sphere | Mixtures | Existence,
		Approximate: true, Randomized: true, Size: "rounds",
		tune: tuneRounds, build: drawing(answerMonteCarlo),
	}, {
		Name: "montecarlo-stored", Summary: "indexed random rounds (Theorems 4.3 and 4.5)",
		can:         Probabilities | Sphere | Mixtures | Existence,
		Approximate: true, Randomized: true, Size: "rounds", Direct: "montecarlo",
		tune: tuneRounds, build: buildStoredRounds,
	}, {
		Name: "discretize", Summary: "exact on a random sample of each continuous point (Lemma 4.4)",
		can:         Probabilities | Sphere | Mixtures | Existence,
		Approximate: true, Randomized: true, Size: "samples",
		tune: tuneSamples, build: drawing(answerDiscretize),
	}, {
		Name: "nonzero", Summary: "the points that can be nearest, by an index (Section 3)",
		can:   otherMetrics | furtherQuestions | Sphere | Mixtures | Existence,
		build: indexed(answerNonzero),
	}, {
		Name: "nzvd", Summary: "the points that can be nearest, by point location (Theorem 2.11)",
		can:     otherMetrics | Sphere | Mixtures | Existence,
		Diagram: true, Kind: diagram.NZVD, Direct: "nonzero",
		build: buildLocated,
	}, {
		Name: "scan", Summary: "the points that can be nearest, by looking at all (Lemma 2.1)",
		can:       otherMetrics | furtherQuestions | Sphere | Mixtures | Existence,
		unindexed: true, build: buildScan,
	}, {
		Name: "expected", Summary: "the point of least expected distance",
		can:     Sphere | Mixtures,
		Guesses: true, build: indexed(answerExpected),
	}}
}

// Lookup returns the named method.
func Lookup(name string) (Method, error) {
	methods := Methods()
	i := slices.IndexFunc(methods, func(m Method) bool { return m.Name == name })
	if i < 0 {
		return Method{}, fmt.Errorf("unknown method %q: use %s", name, strings.Join(methodsThatCan(0), ", "))
	}
	return methods[i], nil
}
