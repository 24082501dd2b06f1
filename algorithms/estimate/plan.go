package estimate

import (
	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// Plan is a method with its parameters fixed for a scene, and nothing built. It serves
// callers that build on a different part of the scene for each query; others need only [New].
type Plan struct {
	options Options
	scope   scan.Scope
	census  census
	info    Info
}

// NewPlan checks that the named method suits the scene and options, and derives its parameters.
func NewPlan(method string, points []uncertain.Point, options Options) (*Plan, error) {
	m, err := Lookup(method)
	if err != nil {
		return nil, err
	}
	return m.plan(points, options, uncertain.Validate)
}

func (m Method) plan(points []uncertain.Point, options Options, validate func([]uncertain.Point) error) (*Plan, error) {
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	if err := m.Check(options.Needs()); err != nil {
		return nil, err
	}
	if err := validate(points); err != nil {
		return nil, err
	}
	if err := m.CheckPoints(points); err != nil {
		return nil, err
	}
	if err := shape.CheckMetric(points, options.Metric); err != nil {
		return nil, err
	}
	plan := &Plan{options: options, scope: options.scope(len(points)), census: takeCensus(points), info: Info{Method: m}}
	if m.Probabilities && plan.census.optional > 0 {
		plan.scope.Tail = tail
	}
	if m.Diagram {
		plan.info.Tolerance = diagram.Options{Window: options.Window}.ToleranceFor(points)
	}
	if m.tune != nil {
		if err := m.tune(plan); err != nil {
			return nil, err
		}
	}
	return plan, nil
}

// Info describes the estimators that the plan builds, but for their memory.
func (p *Plan) Info() Info { return p.info }
