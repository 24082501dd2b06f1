package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/unsupported"
)

// Places says where to ask: at the Given places if there are any, or else Everywhere, or else at Count random ones.
type Places struct {
	Given []uncertain.Vec
	// Everywhere asks once in each cell of the arrangement of all bisectors.
	Everywhere bool
	Count      int
	// Workload chooses the random places. "" means [Uniform].
	Workload Workload
	// View, if not nil, is the only box to ask in. With Local, diagrams are built only where they meet it.
	View  *r2.Box
	Local bool
	// Window, if positive, takes the place of both in a discrete scene. The view is then a square whose PVD has at
	// most about so many faces. Its centre is the workload's first query in the whole scene; for Vertices, Data's.
	Window int
	// Planar projects a geographic scene to one plane. Everywhere, a View and a Window do so anyway.
	Planar bool
}

// MaxQueries keeps random queries and their exact answers to a few gigabytes.
const MaxQueries = 10_000_000

func (p Places) check(o estimate.Options) error {
	switch {
	case p.Count < 0 || p.Count > MaxQueries:
		return fmt.Errorf("there can be at most %d random queries, not %d", MaxQueries, p.Count)
	case p.Workload != "" && !slices.Contains(Workloads(), string(p.Workload)):
		return fmt.Errorf("unknown workload %q: use %s", p.Workload, strings.Join(Workloads(), ", "))
	case p.Workload != "" && (p.Everywhere || p.Given != nil):
		return errors.New("a workload chooses random queries, so it does not go with given ones or with everywhere")
	case p.Workload == Vertices && o.Nearest > 1:
		return unsupported.Errorf("the workload vertices has only the diagram of the one nearest point")
	case p.Workload == Contested && o.Metric != uncertain.L2:
		return unsupported.Errorf("the workload contested needs probabilities, which the %v metric lacks", o.Metric)
	case p.Window < 0:
		return fmt.Errorf("a window cannot have %d faces", p.Window)
	case p.Window > 0 && (p.View != nil || p.Given != nil):
		return errors.New("a window chooses its own place, so it does not go with a view or with given queries")
	case p.Local && p.Window == 0 && p.View == nil:
		return errors.New("local needs a view")
	case p.Everywhere && o.Metric != uncertain.L2:
		return errors.New("asking everywhere has only the l2 metric")
	case p.Everywhere && o.Nearest > 1:
		return errors.New("the cells of everywhere are those of the one nearest point, so it does not go with nearest")
	}
	return nil
}

// Questions is a scene with its queries and view, all in the same coordinates.
type Questions struct {
	Scene   datasets.Scene
	Queries []uncertain.Vec
	View    *r2.Box
	Local   bool
	// Projection, if not nil, brought them there from the globe.
	Projection *datasets.Projection
	// Sky says that this globe is the sky.
	Sky bool
	// Missed counts the cells that are too thin to hold a query.
	Missed int
}

// ErrBadView marks a view that is no box in the scene's coordinates.
var ErrBadView = errors.New("the view does not suit the scene")

// Ask chooses the queries. They depend on the scene and the seed, and never on a method.
func (c Comparison) Ask(ctx context.Context, scene datasets.Scene) (Questions, error) {
	if err := c.Check(); err != nil {
		return Questions{}, err
	}
	// The queries and the reference can take long, so first hear what a named method has against the scene.
	for _, method := range c.Methods {
		if _, err := estimate.NewPlan(method, scene.Points, c.Options); errors.Is(err, errors.ErrUnsupported) {
			return Questions{}, err
		}
	}
	p := c.Places
	q := Questions{Scene: scene, Queries: slices.Clone(p.Given), View: p.View, Local: p.Local, Sky: scene.Sky}
	if p.Planar || p.Everywhere || p.View != nil || p.Window > 0 {
		if err := q.project(); err != nil {
			return Questions{}, err
		}
		if q.Projection != nil {
			c.notef("%v", q.Projection)
		}
	}
	if p.Window > 0 {
		if err := q.placeWindow(ctx, p, c.Options); err != nil {
			return Questions{}, err
		}
	}
	var err error
	switch {
	case p.Given != nil && q.View != nil:
		q.Queries = slices.DeleteFunc(q.Queries, func(at uncertain.Vec) bool { return !q.View.Contains(at) })
		c.notef("the view keeps %d of %d queries", len(q.Queries), len(p.Given))
	case p.Given != nil:
	case p.Everywhere:
		err = q.askEverywhere(ctx, c.Options)
	default:
		q.Queries, err = q.random(ctx, p.Workload, p.Count, c.Options)
	}
	if q.Missed > 0 {
		c.warnf("%d of %d cells are too thin to give a query, and are left out", q.Missed, q.Missed+len(q.Queries))
	}
	return q, err
}

// project brings a geographic scene, with its queries and view, to the one plane that cells and windows need.
func (q *Questions) project() error {
	points, projection, err := q.Scene.Project()
	if err != nil {
		return err
	}
	if projection == nil {
		if q.View != nil && q.View.Empty() {
			return fmt.Errorf("%w: it is empty, and its order is xmin, ymin, xmax, ymax", ErrBadView)
		}
		return nil
	}
	if q.View != nil {
		if err := errors.Join(q.Scene.CheckQuery(q.View.Min), q.Scene.CheckQuery(q.View.Max)); err != nil {
			return fmt.Errorf("%w, where it is west, south, east, north: %w", ErrBadView, err)
		}
		q.View = new(projection.ForwardBox(*q.View))
	}
	for i, at := range q.Queries {
		q.Queries[i] = projection.Forward(at)
	}
	q.Scene, q.Projection = datasets.Scene{Points: points}, projection
	return nil
}

func (q *Questions) askEverywhere(ctx context.Context, o estimate.Options) (err error) {
	if !hasPVD(q.Scene.Points) {
		return unsupported.Errorf(
			"asking everywhere needs discrete or certain points, whose answers are constant in each cell")
	}
	options := diagram.Options{Window: q.View, Jobs: o.Jobs, MaxBytes: o.MaxBytes}
	q.Queries, q.Missed, err = diagram.CellQueries(ctx, q.Scene.Points, options)
	return err
}

func hasPVD(points []uncertain.Point) bool {
	_, err := estimate.NewPlan("pvd", points, estimate.Options{})
	return err == nil
}
