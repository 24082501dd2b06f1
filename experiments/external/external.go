// Package external lets estimators and generators from outside pnn serve like its own.
//
// A [Method] names one. It is either Go code in this process, or a [Program] in
// any language that speaks the protocol of docs/own-estimator.md: one line of
// JSON for each message. [Serve] makes such a program of any [estimate.Estimator].
// A [Generator] makes scenes in the same way.
package external

import (
	"context"
	"fmt"
	"io"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/unsupported"
)

// Builder builds an estimator for a scene. For a scene or options that it does
// not take, it returns an error that wraps [errors.ErrUnsupported].
//
// The estimator is held to the promise in its Info. If that names no method, the
// promise is probabilities within the options' Eps. One that is an [io.Closer] is closed after use.
type Builder func(ctx context.Context, scene datasets.Scene, options estimate.Options) (estimate.Estimator, error)

// Method is an estimator from outside, under a name of its own.
type Method struct {
	Name  string
	Build Builder
	// Command is the command line of a [Program]. It is only recorded.
	Command string
	// Params are the method's own parameters: numbers, text or true and false. Build finds them by [Params].
	Params map[string]any
}

// New builds the method's estimator with its Params. It refuses a scene with a
// feature that the estimator has not declared: see [Declarer].
func (m Method) New(ctx context.Context, scene datasets.Scene, options estimate.Options) (estimate.Estimator, error) {
	estimator, err := m.Build(withParams(ctx, m.Params), scene, options)
	if err != nil {
		return nil, err
	}
	for _, feature := range featuresOf(scene) {
		if declares(estimator, feature) {
			continue
		}
		if closer, ok := estimator.(io.Closer); ok {
			_ = closer.Close()
		}
		return nil, unsupported.Errorf("%s does not declare that it takes a scene with %q", m.Name, feature)
	}
	return estimator, nil
}

type paramsKey struct{}

func withParams(ctx context.Context, params map[string]any) context.Context {
	return context.WithValue(ctx, paramsKey{}, params)
}

// Params returns a method's own parameters, given the context of its [Builder].
// Each is a float64, a string or a bool.
func Params(ctx context.Context) map[string]any {
	params, _ := ctx.Value(paramsKey{}).(map[string]any)
	return params
}

// Check reports a name that is malformed or built in.
func (m Method) Check() error {
	if err := tidy.CheckName("method", m.Name); err != nil {
		return err
	}
	if _, err := estimate.Lookup(m.Name); err == nil {
		return fmt.Errorf("%s is a built-in method: choose another name", m.Name)
	}
	return nil
}

// Describe returns the method as a row of [estimate.Methods]: it gives probabilities, and may use ε, δ and a seed.
// Whether it takes a scene, or more than the one nearest point, shows only when it is built.
func (m Method) Describe() estimate.Method {
	row := estimate.Method{Name: m.Name, Summary: m.Command, Probabilities: true, Approximate: true, Randomized: true}
	return row.With(estimate.KNearest | estimate.Sphere | estimate.Mixtures | estimate.Existence)
}
