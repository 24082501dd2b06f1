package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize/english"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/experiments/external"
)

// Result is the outcome of a [Comparison].
type Result struct {
	Questions Questions
	// Reference names the method of the exact answers, and Budget is the one that held.
	Reference string
	Budget    time.Duration
	// Rows has one for each method and ε, the loosest ε first.
	Rows      []Row
	Omissions []Omission
	// Failure holds the faults of external methods, which harm no other row.
	Failure error
}

// Omission is a method that has no row at an ε, nor at any smaller one.
type Omission struct {
	Method string  `json:"method"`
	Eps    float64 `json:"eps,omitempty"`
	// Cause is "unsupported", "memory", "budget" or "failed".
	Cause   string `json:"cause"`
	Message string `json:"message"`
	// Params are those of an external method.
	Params map[string]any `json:"params,omitempty"`
}

// OverBudget reports whether the budget left out a method or cut a row short.
func (r *Result) OverBudget() bool {
	return slices.ContainsFunc(r.Omissions, func(o Omission) bool { return o.Cause == "budget" }) ||
		slices.ContainsFunc(r.Rows, func(row Row) bool { return row.CutShort })
}

// Run measures each method at each ε. A built-in method that was named must give
// its rows, unless the budget forbids. The result may have no row.
func (c Comparison) Run(ctx context.Context, q Questions) (*Result, error) {
	reference, err := c.NewReference(ctx, q)
	if err != nil {
		return nil, err
	}
	queries := english.Plural(len(q.Queries), "query", "")
	c.notef("reference: %s (%s), at %s", reference.Method, reference.Reason, queries)
	if c.Places.Window > 0 {
		center := q.Projection.Inverse(q.View.Center())
		c.notef("the window is a square of side %.3g about %.8g,%.8g", q.View.Size().X, center.X, center.Y)
	}
	r := &run{Comparison: c, reference: reference}
	r.result = Result{Questions: q, Reference: reference.Method, Budget: reference.Budget}
	for _, method := range c.chosenMethods() {
		for _, variant := range c.variants(method) {
			if err := r.measureEachEps(ctx, variant, method); err != nil {
				return nil, err
			}
		}
	}
	if r.unsuited != nil {
		c.notef("left out, as they do not apply here: %s", strings.Join(r.unsuited, ", "))
	}
	if r.cutShort != nil {
		c.notef("cut short, of %d queries: %s", len(q.Queries), strings.Join(r.cutShort, "; "))
	}
	distorted := func(row Row) bool { return row.Method.Diagram && row.Violations > 0 }
	if q.Scene.Geographic && slices.ContainsFunc(r.result.Rows, distorted) {
		c.warnf("a diagram is drawn on a flat map, so near its edges it differs from the answers on the globe")
	}
	return &r.result, nil
}

func (c Comparison) chosenMethods() []string {
	methods, outside := c.Methods, c.externalNames()
	if methods == nil {
		for _, m := range estimate.Methods() {
			methods = append(methods, m.Name)
		}
	}
	if slices.ContainsFunc(methods, func(name string) bool { return slices.Contains(outside, name) }) {
		return methods
	}
	return slices.Concat(methods, outside)
}

// variants returns a comparison for each external method of a name, or else just c.
func (c Comparison) variants(name string) (all []Comparison) {
	for _, m := range c.External {
		if m.Name == name {
			variant := c
			variant.External = []external.Method{m}
			all = append(all, variant)
		}
	}
	if all == nil {
		return []Comparison{c}
	}
	return all
}

// epsFor returns each ε of a method, loosest and so cheapest first.
func (c Comparison) epsFor(method string) []float64 {
	if m, _ := c.describe(method); !m.Approximate || len(c.Eps) == 0 {
		return []float64{c.Options.Eps}
	}
	all := slices.Compact(slices.Sorted(slices.Values(c.Eps)))
	slices.Reverse(all)
	return all
}

// run is one call of Run.
type run struct {
	Comparison
	reference *Reference
	result    Result
	// These are for the notes at the end.
	unsuited, cutShort []string
}

func (r *run) measureEachEps(ctx context.Context, variant Comparison, method string) error {
	for i, eps := range r.epsFor(method) {
		c := variant
		c.Options.Eps = eps
		row, err := c.Measure(ctx, r.reference, method)
		if err != nil {
			return cmp.Or(ctx.Err(), r.leaveOut(c, method, i == 0, err))
		}
		row.from = &c
		r.result.Rows = append(r.result.Rows, row)
		if row.CutShort {
			r.cutShort = append(r.cutShort, fmt.Sprintf("%s%s after %d", row.Label(), atEps(eps), row.Queries))
		}
		if o := c.Options; row.Rule == estimate.Chosen || row.M > 0 && o.M > 0 || row.Samples > 0 && o.Samples > 0 {
			break // a chosen size has taken the place of every ε
		}
	}
	return nil
}

// leaveOut records why a method has no row, and returns err if that must end the run.
func (r *run) leaveOut(c Comparison, method string, loosest bool, err error) error {
	variant, outside := c.findExternal(method)
	eps, cause := c.Options.Eps, causeOf(err)
	required := slices.Contains(r.Methods, method) && (!outside || loosest)
	fault := cause == "failed" || required && cause != "budget"
	if len(variant.Params) > 0 && !errors.Is(err, ErrOverBudget) {
		err = fmt.Errorf("%w (as %s)", err, label(method, variant.Params))
	}
	switch {
	case fault && !outside:
		return err
	case fault:
		r.result.Failure = errors.Join(r.result.Failure, err)
	case cause == "unsupported" && !outside:
		r.unsuited = append(r.unsuited, method)
	default:
		r.notef("left out%s: %v", atEps(eps), err)
	}
	r.result.Omissions = append(r.result.Omissions, Omission{method, eps, cause, err.Error(), variant.Params})
	return nil
}

func atEps(eps float64) string {
	if eps == 0 {
		return ""
	}
	return fmt.Sprintf(" at ε = %v", eps)
}

func causeOf(err error) string {
	switch {
	case errors.Is(err, errors.ErrUnsupported):
		return "unsupported"
	case errors.Is(err, ErrOverBudget):
		return "budget"
	case IsTooLarge(err):
		return "memory"
	default:
		return "failed"
	}
}
