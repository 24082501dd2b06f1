// Package compare measures the error, time and memory of estimators against exact answers.
//
// A [Comparison] says where to ask, which methods, and against what. [Comparison.Ask] chooses the
// queries in a scene, and [Comparison.Run] gives a [Row] for each method and ε, as "pnn compare" does.
// A sweep takes the same steps, one row at a time.
package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/experiments/external"
)

// Comparison says what to ask of a scene, of which methods, and against what.
type Comparison struct {
	Places Places
	// Reference is one of [References], or "" for the first that suits the scene and fits.
	Reference string
	// Methods names those to measure. Nil means all that suit the scene and fit.
	Methods []string
	// External methods are measured too, unless Methods picks among them. Those of one name differ in their Params.
	External []external.Method
	// Eps lists the errors to allow each approximate method. Nil means that of Options.
	Eps     []float64
	Options estimate.Options
	// Budget and Repeats are those of [Reference]. Budget may also be [DefaultBudget].
	Budget  time.Duration
	Repeats int
	// So are Top, Threshold and PerQuery. They add to a row, and change nothing that a method is asked.
	Top       int
	Threshold float64
	PerQuery  bool

	// Note, if not nil, hears of what is chosen and left out, and Warn of what may mislead.
	Note, Warn func(message string)
	// Progress, if not nil, hears of each measurement as it starts. It returns
	// a [Reference].Progress, and a function to call at the end.
	Progress func(method string, queries int) (add func(queries int), finish func())
}

// DefaultBudget stands for a budget that grows with the scene. It is none at all where
// the methods are named or the queries are everywhere, since those ask for whole rows.
const DefaultBudget time.Duration = -1

// The default budget lets a comparison end promptly, and yet any index be built.
const (
	leastBudget       = time.Second
	budgetPerLocation = 10 * time.Microsecond
)

func (c Comparison) budgetFor(points []uncertain.Point) time.Duration {
	if c.Budget != DefaultBudget {
		return c.Budget
	}
	if c.Methods != nil || c.Places.Everywhere {
		return 0
	}
	var budget time.Duration
	for _, p := range points {
		locations := len(uncertain.SupportOf(p.Distribution).Locations)
		budget += budgetPerLocation * time.Duration(max(1, locations))
	}
	return max(leastBudget, budget.Round(time.Second))
}

// Check reports what no scene could make sense of.
func (c Comparison) Check() error {
	for _, name := range c.Methods {
		if _, err := c.describe(name); err != nil {
			return err
		}
	}
	switch {
	case slices.ContainsFunc(c.Eps, func(eps float64) bool { return !(0 < eps && eps < 1) }):
		return errors.New("each eps must lie between 0 and 1")
	case c.Top < 0:
		return fmt.Errorf("there is no top %d", c.Top)
	case !(0 <= c.Threshold && c.Threshold <= 1):
		return fmt.Errorf("the threshold is a probability, at most 1, and not %v", c.Threshold)
	case (c.Top > 0 || c.Threshold > 0) && c.Options.Metric != uncertain.L2:
		return fmt.Errorf("the %v metric has no probabilities to rank or to hold against a threshold", c.Options.Metric)
	case c.Reference != "" && !slices.Contains(References(), c.Reference):
		return notAReference(c.Reference)
	}
	return c.Places.check(c.Options)
}

func (c Comparison) findExternal(name string) (external.Method, bool) {
	i := slices.IndexFunc(c.External, func(m external.Method) bool { return m.Name == name })
	if i < 0 {
		return external.Method{}, false
	}
	return c.External[i], true
}

func (c Comparison) externalNames() (names []string) {
	for _, m := range c.External {
		if !slices.Contains(names, m.Name) {
			names = append(names, m.Name)
		}
	}
	return names
}

// describe is [estimate.Lookup], with the external methods.
func (c Comparison) describe(name string) (estimate.Method, error) {
	if m, outside := c.findExternal(name); outside {
		return m.Describe(), nil
	}
	m, err := estimate.Lookup(name)
	if err != nil && c.External != nil {
		err = fmt.Errorf("%w, %s", err, strings.Join(c.externalNames(), ", "))
	}
	return m, err
}

// NewReference answers the questions exactly, for methods to be measured against.
func (c Comparison) NewReference(ctx context.Context, q Questions) (*Reference, error) {
	budget := c.budgetFor(q.Scene.Points)
	options, ownBudget := c.Options, budget
	if q.Local {
		options.Window, ownBudget = q.View, 0 // the window's diagram was asked for
	}
	r, err := NewReferenceWithin(ctx, ownBudget, c.Reference, q.Scene, q.Queries, options)
	if err != nil {
		return nil, err
	}
	r.Budget, r.Repeats, r.projection = budget, c.Repeats, q.Projection
	return r, nil
}

// Measure gives the row of one method, built in or external, with the comparison's Options.
func (c Comparison) Measure(ctx context.Context, r *Reference, method string) (Row, error) {
	r.Top, r.Threshold, r.PerQuery = c.Top, c.Threshold, c.PerQuery
	if c.Progress != nil {
		add, finish := c.Progress(method, len(r.queries))
		r.Progress = add
		defer finish()
	}
	if m, outside := c.findExternal(method); outside {
		return r.MeasureExternal(ctx, m, c.Options)
	}
	return r.Measure(ctx, method, c.Options)
}

func (c Comparison) notef(format string, args ...any) { tell(c.Note, format, args...) }

func (c Comparison) warnf(format string, args ...any) { tell(c.Warn, format, args...) }

func tell(listener func(string), format string, args ...any) {
	if listener != nil {
		listener(fmt.Sprintf(format, args...))
	}
}
