package compare

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// ErrorMap says where some methods err. It samples: each is asked on a grid, once in
// every face of the PVD if that is the reference, and where each row had its largest error.
type ErrorMap struct {
	// Scene and View are in one plane. They are geographic only if no plane holds the scene.
	Scene datasets.Scene
	View  r2.Box
	// Projection, if not nil, gave that plane, and Sky says that it is one of the sky.
	Projection *datasets.Projection
	Sky        bool
	Metric     uncertain.Metric
	Reference  string
	// PVD, if not nil, is the diagram of the view. Unasked counts those of its faces that got no query of their own.
	PVD     *diagram.Diagram
	Unasked int
	// Places counts the queries of each panel.
	Places int
	Panels []ErrorPanel

	grid grid
	// faces has the face of each query on the grid, and inFace the query of each face, or else none.
	faces, inFace []int
}

// ErrorPanel is the part of an [ErrorMap] for one row.
type ErrorPanel struct {
	// Row is measured at the map's queries, and WorstAt is the place of its MaxError.
	Row     Row
	WorstAt uncertain.Vec

	// errors has one for each query, or NaN for one off the grid that the budget left out.
	errors []float64
}

const (
	// gridQueries give about a hundred to the inch, in a figure of four panels a row.
	gridQueries = 160 * 160
	// mostFaces get a query each. More could not be told apart in print.
	mostFaces = 50_000
	// mapBudgets is how many budgets a method has for its panel, which has far more queries than a row.
	mapBudgets = 5

	none = -1
)

// ErrorMap measures the rows of a result again, all over its view or scene. Unless
// the comparison names its methods, it leaves out the built-in ones that made no error.
func (c Comparison) ErrorMap(ctx context.Context, result *Result) (*ErrorMap, error) {
	rows := c.rowsToMap(result)
	if len(rows) == 0 {
		return nil, errors.New("there is no row to map")
	}
	q := result.Questions
	m, toScene := newErrorMap(q)
	m.Metric, m.Reference = c.Options.Metric, result.Reference
	places := m.grid.places()
	if result.Reference == "pvd" && !q.Scene.Geographic {
		inFaces, err := m.findFaces(ctx, places, c.Options)
		if err != nil {
			return nil, err
		}
		places = append(places, inFaces...)
	}
	for _, row := range rows {
		at := toScene.Forward(q.Queries[row.worst])
		if _, _, shown := m.grid.find(at); shown {
			places = append(places, at)
		}
	}
	q.Queries, m.Places = make([]uncertain.Vec, len(places)), len(places)
	// In a random order, the queries that a budget allows are spread over the view.
	order := random.New(c.Options.Seed, queryStream, orderStream).Perm(len(places))
	for i, place := range order {
		q.Queries[i] = toScene.Inverse(places[place])
	}
	c.Reference, c.Budget, c.Repeats = result.Reference, mapBudgets*result.Budget, 1
	reference, err := c.NewReference(ctx, q)
	if err != nil {
		return nil, err
	}
	reference.untimed = true
	for _, row := range rows {
		c.External, c.Options, c.PerQuery = row.from.External, row.from.Options, true
		mapped, err := c.Measure(ctx, reference, row.Method.Name)
		if err != nil {
			return nil, err
		}
		m.addPanel(mapped, places, order)
	}
	return m, nil
}

func (c Comparison) rowsToMap(result *Result) []Row {
	measured := slices.DeleteFunc(slices.Clone(result.Rows), func(r Row) bool { return r.from == nil })
	erring := slices.DeleteFunc(slices.Clone(measured), func(r Row) bool {
		_, outside := c.findExternal(r.Method.Name)
		return !outside && r.Violations == 0 && r.MaxError <= quadratureError
	})
	if c.Methods != nil || len(erring) == 0 {
		return measured
	}
	return erring
}

// quadratureError is the most by which two exact methods may differ.
const quadratureError = 2e-9

// newErrorMap also returns the projection from the questions' coordinates to the map's, if these differ.
func newErrorMap(q Questions) (*ErrorMap, *datasets.Projection) {
	m := &ErrorMap{Scene: q.Scene, Projection: q.Projection, Sky: q.Sky}
	points, projection, err := q.Scene.Project()
	if projection != nil {
		m.Scene, m.Projection = datasets.Scene{Points: points}, projection
	}
	switch {
	case q.View != nil:
		m.View = *q.View
	case err == nil:
		m.View = around(points)
	default:
		m.View = aroundOnGlobe(q.Scene)
	}
	m.grid = newGrid(m.View, m.Scene.Geographic)
	return m, projection
}

// findFaces builds the PVD of the view, locates the grid in it, and returns a place in each face.
func (m *ErrorMap) findFaces(ctx context.Context, onGrid []uncertain.Vec, o estimate.Options) ([]uncertain.Vec, error) {
	d, err := diagram.Build(ctx, m.Scene.Points, diagram.Options{
		Kind: diagram.PVD, Ties: o.Ties, Window: &m.View, Jobs: o.Jobs, MaxBytes: o.MaxBytes, Locating: true,
	})
	if err != nil {
		return nil, err
	}
	m.PVD = d
	f := faceFinder{Diagram: d, bounds: m.View, rng: random.New(o.Seed, queryStream, faceStream)}
	places, err := f.onceInEachFace(ctx, [][]int{f.rng.Perm(d.Counts().Edges)}, mostFaces)
	m.inFace = slices.Repeat([]int{none}, d.Counts().Faces)
	for i, at := range slices.Concat(onGrid, places) {
		face := m.faceAt(at)
		if i < len(onGrid) {
			m.faces = append(m.faces, face)
		}
		if face != none {
			m.inFace[face] = i
		}
	}
	for _, query := range m.inFace {
		if query == none {
			m.Unasked++
		}
	}
	return places, err
}

func (m *ErrorMap) faceAt(at uncertain.Vec) int {
	if m.PVD != nil {
		if face, inside := m.PVD.Locate(at); inside {
			return face
		}
	}
	return none
}

// addPanel takes a row whose query i was at places[order[i]].
func (m *ErrorMap) addPanel(row Row, places []uncertain.Vec, order []int) {
	panel := ErrorPanel{WorstAt: places[order[row.worst]], errors: slices.Repeat([]float64{math.NaN()}, len(places))}
	for _, result := range row.PerQuery {
		panel.errors[order[result.Query-1]] = result.Error
	}
	m.grid.fillGaps(panel.errors)
	row.PerQuery = nil
	panel.Row = row
	m.Panels = append(m.Panels, panel)
}

// At appends, for each panel, the error that stands for a place: that of the nearest query on the grid
// or, if that lies in another face of the PVD, of one in the same face. Beyond the view it is NaN.
func (m *ErrorMap) At(dst []float64, at uncertain.Vec) []float64 {
	nearest, others, shown := m.grid.find(at)
	query := nearest
	if face := m.faceAt(at); shown && face != none && m.faces[nearest] != face {
		if i := slices.IndexFunc(others[:], func(i int) bool { return m.faces[i] == face }); i >= 0 {
			query = others[i]
		} else if m.inFace[face] != none {
			query = m.inFace[face]
		}
	}
	for i := range m.Panels {
		switch all := m.Panels[i].errors; {
		case !shown:
			dst = append(dst, math.NaN())
		case math.IsNaN(all[query]):
			dst = append(dst, all[nearest])
		default:
			dst = append(dst, all[query])
		}
	}
	return dst
}

// aroundOnGlobe returns a range of longitudes and latitudes with room around the points.
func aroundOnGlobe(scene datasets.Scene) r2.Box {
	box := graticuleBox(scene.Points)
	room := max(box.Size().X, box.Size().Y, 10) / 10
	box = grown(box, uncertain.Vec{X: room, Y: room})
	if box.Size().X > 180 && scene.Sky {
		return r2.NewBox(0, -90, 360, 90)
	}
	if box.Size().X > 180 {
		return r2.NewBox(-180, -90, 180, 90)
	}
	box.Min.Y, box.Max.Y = max(box.Min.Y, -90), min(box.Max.Y, 90)
	west := sphere.Longitude(box.Min.X)
	return r2.NewBox(west, box.Min.Y, west+box.Size().X, box.Max.Y)
}
