package estimate

import (
	"errors"
	"fmt"
	"strings"

	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/unsupported"
)

// Capability is a set of things that a question or a scene may need of a method. Join them with |.
type Capability uint

// A new kind of question or point adds a constant here, a row to lacks, and itself to the methods that have it.
const (
	// Probabilities are lacked by a method that only names points.
	Probabilities Capability = 1 << iota
	// KNearest is [Options].Nearest above 1.
	KNearest
	// DistanceLimit is [Options].Within.
	DistanceLimit
	// UncertainQueries are those of a [Matcher].
	UncertainQueries
	// MetricL1 and MetricLInf are the values of [Options].Metric beside L2.
	MetricL1
	MetricLInf
	// Sphere is a scene for [NewOnSphere].
	Sphere
	// ContinuousPoints are all but the discrete and the certain ones.
	ContinuousPoints
	// Mixtures are an [uncertain.Mixture] and an [uncertain.Histogram].
	Mixtures
	// Existence is a point that may not exist: an [uncertain.Optional].
	Existence
)

const (
	// furtherQuestions are those that the paper does not ask.
	furtherQuestions = KNearest | DistanceLimit | UncertainQueries
	otherMetrics     = MetricL1 | MetricLInf
)

// lacks describes a method without a capability.
var lacks = []struct {
	Capability
	text string
}{
	{Probabilities, "only names points: for probabilities"},
	{MetricL1, "has only the l2 metric: for l1"},
	{MetricLInf, "has only the l2 metric: for linf"},
	{furtherQuestions, "finds only the one point nearest to a place: for other questions"},
	{Sphere, "works only in the plane: on the sphere"},
	{ContinuousPoints, "takes only discrete and certain points: for others"},
	{Mixtures, "takes no mixtures or histograms: for those"},
	{Existence, "takes only points that surely exist: for others"},
}

// Can reports whether the method has all of these capabilities.
func (m Method) Can(needs Capability) bool { return m.capabilities()&needs == needs }

// capabilities heeds the exported fields too, since a method from outside the package may set only those.
func (m Method) capabilities() Capability {
	can := m.can
	if m.Probabilities {
		can |= Probabilities
	}
	if m.Metrics {
		can |= otherMetrics
	}
	if m.Nearest {
		can |= furtherQuestions
	}
	if !m.DiscreteOnly {
		can |= ContinuousPoints
	}
	return can
}

// With returns the method with more capabilities. It serves to describe one from outside the package.
func (m Method) With(more Capability) Method {
	m.can = m.capabilities() | more
	m.Probabilities, m.Metrics, m.Nearest = m.Can(Probabilities), m.Can(otherMetrics), m.Can(furtherQuestions)
	m.DiscreteOnly = !m.Can(ContinuousPoints)
	return m
}

// Needs returns what the question that these options ask needs of a method.
func (o Options) Needs() (needs Capability) {
	if o.Nearest > 1 {
		needs |= KNearest
	}
	if o.Within > 0 {
		needs |= DistanceLimit
	}
	switch o.Metric {
	case uncertain.L1:
		needs |= MetricL1
	case uncertain.LInf:
		needs |= MetricLInf
	}
	return needs
}

// Check returns a [*CapabilityError] unless the method has all of these capabilities.
func (m Method) Check(needs Capability) error {
	for _, lack := range lacks {
		if own := needs & lack.Capability; !m.Can(own) {
			return &CapabilityError{Reason: m.Name + " " + lack.text, Instead: methodsThatCan(own)}
		}
	}
	return nil
}

// CheckPoints returns an [errors.ErrUnsupported] that names the first valid point that the method does not take.
func (m Method) CheckPoints(points []uncertain.Point) error {
	for i := range points {
		var fault string
		switch p := &points[i]; {
		case !m.Can(Mixtures) && uncertain.IsComposite(p.Distribution):
			fault = "takes no mixtures or histograms, and point %q is one"
		case !m.Can(Existence) && p.Exists() < 1:
			fault = "takes only points that surely exist, and point %q may not"
		case !m.Can(ContinuousPoints) && shape.IsContinuous(p):
			fault = "takes only discrete and certain points, and point %q is continuous"
		default:
			continue
		}
		return unsupported.Errorf("%s "+fault+": use exact or adaptive", m.Name, points[i].ID)
	}
	return nil
}

// CapabilityError is the [errors.ErrUnsupported] of [Method.Check].
type CapabilityError struct {
	// Reason is the message, up to the word "use".
	Reason string
	// Instead names the methods that have what this one lacks.
	Instead []string
}

func (e *CapabilityError) Error() string {
	return fmt.Sprintf("%s use %s", e.Reason, strings.Join(e.Instead, ", "))
}

// Unwrap returns [errors.ErrUnsupported].
func (*CapabilityError) Unwrap() error { return errors.ErrUnsupported }

func methodsThatCan(needs Capability) (names []string) {
	for _, m := range Methods() {
		if m.Can(needs) {
			names = append(names, m.Name)
		}
	}
	return names
}
