package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments"
	"example.com/pnn/experiments/external"
)

// externalFlags add outside programs to the methods or generators of a command.
type externalFlags struct {
	given, givenGenerators, givenParams []string
	timeout                             time.Duration
	// These are set by parse. Params holds each combination of the values of --param.
	methods    []external.Method
	generators []external.Generator
	params     []map[string]any
}

func addExternalFlags(cmd *cobra.Command) *externalFlags {
	e := new(externalFlags)
	cmd.Flags().StringArrayVar(&e.given, "external", nil,
		"add a program of your own as a method, by `NAME=COMMAND` (may be repeated)")
	e.addTimeoutFlag(cmd)
	return e
}

func (e *externalFlags) addTimeoutFlag(cmd *cobra.Command) {
	cmd.Flags().DurationVar(&e.timeout, "external-timeout", external.DefaultTimeout,
		"give up on such a program if a reply takes this `TIME`")
}

func (e *externalFlags) addGeneratorFlag(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&e.givenGenerators, "external-generator", nil,
		"add a program of your own as a generator, by `NAME=COMMAND` (may be repeated)")
}

func (e *externalFlags) addParamFlag(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&e.givenParams, "param", nil,
		"give such a program a parameter of its own, by `NAME=VALUE` (may be repeated)")
}

// parse checks the flags. It comes before the other functions, and starts nothing.
func (e *externalFlags) parse(a *app) (err error) {
	programs := len(e.given) + len(e.givenGenerators)
	switch {
	case e.timeout <= 0:
		return usagef("--external-timeout must be more than 0")
	case e.givenParams != nil && programs == 0:
		return usagef("--param is for a program of your own, and none is given")
	}
	if _, isFile := a.stderr.(*os.File); !isFile && programs > 0 {
		a.stderr = &lockedWriter{w: a.stderr} // a goroutine then copies the program's messages
	}
	e.methods, err = parsePairs("--external", "COMMAND", e.given, func(name, command string) (external.Method, error) {
		return external.Program(name, command, e.timeout, a.stderr)
	})
	if err != nil {
		return err
	}
	e.generators, err = parsePairs("--external-generator", "COMMAND", e.givenGenerators,
		func(name, command string) (external.Generator, error) {
			return external.GeneratorProgram(name, command, e.timeout, a.stderr)
		})
	if err != nil {
		return err
	}
	e.params = []map[string]any{{}}
	_, err = parsePairs("--param", "VALUE", e.givenParams, e.addParam)
	return err
}

// parsePairs reads the values of a flag that have the form NAME=TEXT.
func parsePairs[T any](flag, form string, pairs []string, parse func(name, text string) (T, error)) (all []T, _ error) {
	var names []string
	for _, pair := range pairs {
		name, text, found := strings.Cut(pair, "=")
		if !found {
			return nil, usagef("%s %q: use the form NAME=%s", flag, pair, form)
		}
		if slices.Contains(names, name) {
			return nil, usagef("%s names %s twice", flag, name)
		}
		parsed, err := parse(name, text)
		if err != nil {
			return nil, usagef("%s: %w", flag, err)
		}
		names, all = append(names, name), append(all, parsed)
	}
	return all, nil
}

// maxCombinations is far more rows than a comparison can show.
const maxCombinations = 10_000

// addParam multiplies the combinations by a list of values, which it returns.
func (e *externalFlags) addParam(name, list string) (values []any, _ error) {
	if err := experiments.CheckParamName(name); err != nil {
		return nil, err
	}
	for text := range strings.SplitSeq(list, ",") {
		if text == "" {
			return nil, fmt.Errorf("%s lacks a value", name)
		}
		if value := paramValue(text); !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	if len(values)*len(e.params) > maxCombinations {
		return nil, fmt.Errorf("there are more than %d combinations", maxCombinations)
	}
	var longer []map[string]any
	for _, params := range e.params {
		for _, value := range values {
			params = maps.Clone(params)
			params[name] = value
			longer = append(longer, params)
		}
	}
	e.params = longer
	return values, nil
}

// paramValue reads a finite number, true or false. Anything else is text, as is whatever stands in double quotes.
func paramValue(text string) any {
	if number, err := strconv.ParseFloat(text, 64); err == nil && !math.IsInf(number, 0) && !math.IsNaN(number) {
		return number
	}
	if text == "true" || text == "false" {
		return text == "true"
	}
	return strings.Trim(text, `"`)
}

// onlyParams returns the parameters for a command that sweeps nothing.
func (e *externalFlags) onlyParams() (map[string]any, error) {
	if len(e.params) > 1 {
		return nil, usagef("--param takes one value here: 'pnn compare' and 'pnn run' sweep a list")
	}
	return e.params[0], nil
}

// variants returns each outside method with each combination of the parameters.
func (e *externalFlags) variants() (all []external.Method) {
	for _, m := range e.methods {
		for _, params := range e.params {
			m.Params = params
			all = append(all, m)
		}
	}
	return all
}

func (e *externalFlags) find(name string) (external.Method, bool) {
	if i := slices.IndexFunc(e.methods, func(m external.Method) bool { return m.Name == name }); i >= 0 {
		return e.methods[i], true
	}
	return external.Method{}, false
}

func (e *externalFlags) names() (names []string) {
	for _, m := range e.methods {
		names = append(names, m.Name)
	}
	return names
}

// lookup is [estimate.Lookup], with the outside methods.
func (e *externalFlags) lookup(name string) (estimate.Method, error) {
	if m, ok := e.find(name); ok {
		return m.Describe(), nil
	}
	m, err := estimate.Lookup(name)
	if err != nil && e.methods != nil {
		err = fmt.Errorf("%w, %s", err, strings.Join(e.names(), ", "))
	}
	return m, err
}

// newEstimator is [datasets.NewEstimator], with the outside methods. Call release when done with it.
func (e *externalFlags) newEstimator(ctx context.Context, name string, scene datasets.Scene,
	options estimate.Options) (_ estimate.Estimator, release func(), err error) {
	m, outside := e.find(name)
	if !outside && e.givenParams != nil {
		return nil, nil, usagef("--param is for a program of your own, and %s is built in", name)
	}
	if !outside {
		estimator, err := datasets.NewEstimator(ctx, name, scene, options)
		return estimator, func() {}, err
	}
	m.Params, err = e.onlyParams()
	if err != nil {
		return nil, nil, err
	}
	estimator, err := m.New(ctx, scene, options)
	return estimator, func() { _ = estimator.(io.Closer).Close() }, err
}

type lockedWriter struct {
	mu sync.Mutex
	w  io.Writer
}

func (l *lockedWriter) Write(text []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.w.Write(text)
}
