package datasets

import (
	"fmt"
	"slices"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/units"
)

// row is a location or a shape, as CSV and GeoJSON hold it. The rows of a point share its id.
type row struct {
	id string
	at uncertain.Vec
	// region is nil unless the row is an area.
	region uncertain.Region
	values [role.Count]records.Optional
}

// layout is a scene as rows, with the roles that any of them fills.
type layout struct {
	scene Scene
	has   [role.Count]bool
	// buffer holds the rows of one point.
	buffer []row
	// length converts the scene's lengths to the file's.
	length units.Ratio
}

func newLayout(scene Scene) (*layout, error) {
	if err := scene.validate(); err != nil {
		return nil, err
	}
	l := &layout{scene: scene}
	if scene.Sky {
		l.length = units.Named["km"].In(units.Named["arcsec"])
	}
	sawLocation, sawSeveral := false, false
	for _, p := range scene.Points {
		rows, err := l.rowsOf(p)
		if err != nil {
			return nil, fmt.Errorf("point %q: %w", p.ID, err)
		}
		sawSeveral = sawSeveral || len(rows) > 1
		for _, r := range rows {
			l.has[role.WKT] = l.has[role.WKT] || r.region != nil
			sawLocation = sawLocation || r.isLocation()
			for which, v := range r.values {
				l.has[which] = l.has[which] || v.Given
			}
		}
	}
	l.has[role.R] = l.has[role.R] || (sawLocation && l.has[role.SemiMajor])
	// Among shapes, the weight of a lone row says nothing.
	l.has[role.W] = l.has[role.W] && (sawSeveral || (!l.has[role.R] && !l.has[role.WKT]))
	return l, nil
}

func (r row) isLocation() bool {
	return r.region == nil && !r.values[role.R].Given && !r.values[role.SemiMajor].Given
}

// rowsOf returns a point's rows, which are valid until the next call. Those of a point of several have weights.
func (l *layout) rowsOf(p uncertain.Point) ([]row, error) {
	located, exists := uncertain.Existence(p.Distribution)
	rows, err := l.appendRows(l.buffer[:0], located, records.Optional{})
	l.buffer = rows
	for i := range rows {
		r := &rows[i]
		r.id = p.ID
		r.values[role.Exists] = records.Optional{Value: exists, Given: exists < 1}
		if r.isLocation() && l.has[role.R] {
			r.values[role.R] = records.Given(0)
		}
	}
	return rows, err
}

func (l *layout) appendRows(rows []row, distribution uncertain.Distribution, w records.Optional) ([]row, error) {
	var r row
	r.values[role.W] = w
	length := func(v float64) records.Optional { return records.Given(l.length.Of(v)) }
	switch d := distribution.(type) {
	case uncertain.Disk:
		r.at, r.values[role.R] = d.Center, length(d.R)
	case uncertain.Gaussian:
		r.at, r.values[role.R], r.values[role.Sigma] = d.Center, length(d.R), length(d.Sigma)
	case uncertain.Ellipse:
		r.at, r.values[role.Angle] = d.Center, records.Given(d.Angle)
		r.values[role.SemiMajor], r.values[role.SemiMinor] = length(d.SemiMajor), length(d.SemiMinor)
		r.values[role.Cutoff] = records.Optional{Value: d.Cutoff, Given: d.Cutoff > 0}
	case uncertain.Polygon:
		r.region = uncertain.Region{{d}}
	case uncertain.Region:
		r.region = d
	case uncertain.Discrete:
		total := d.TotalWeight()
		for _, location := range d {
			r.at, r.values[role.W] = location.At, within(w, location.W, total)
			rows = append(rows, r)
		}
		return rows, nil
	case uncertain.Histogram:
		return l.appendParts(rows, cellsOf(d), w)
	case uncertain.Mixture:
		return l.appendParts(rows, d, w)
	default:
		return nil, errNoFormat(d)
	}
	return append(rows, r), nil
}

func (l *layout) appendParts(rows []row, parts uncertain.Mixture, w records.Optional) (_ []row, err error) {
	total := parts.TotalWeight()
	for _, part := range parts {
		if rows, err = l.appendRows(rows, part.Distribution, within(w, part.W, total)); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// within returns the weight of a row: its own, or its share of the weight of the part that holds it.
func within(outer records.Optional, own, total float64) records.Optional {
	if outer.Given {
		own = outer.Value * (own / total)
	}
	return records.Given(own)
}

// cellsOf returns the cells of positive weight, with the weights as they are.
func cellsOf(h uncertain.Histogram) (cells uncertain.Mixture) {
	for i, weights := range h.Weights {
		for j, w := range weights {
			if w > 0 {
				cells = append(cells, uncertain.Component{W: w,
					Distribution: uncertain.Polygon(h.Cell(i, j).Vertices())})
			}
		}
	}
	return cells
}

// numbers returns the roles that have a column after the position, and their names.
func (l *layout) numbers() (roles []role.Role, names []string) {
	suffix := map[space.Space]string{space.Globe: "_km", space.Sky: "_arcsec"}[l.scene.space()]
	for r := role.R; r <= role.Exists; r++ {
		name := r.String()
		if slices.Contains(role.Lengths, r) {
			name += suffix
		}
		if l.has[r] {
			roles, names = append(roles, r), append(names, name)
		}
	}
	return roles, names
}

// cell returns a number of the row, or "" if it has none. A sure point exists with 1, and a uniform ellipse has the
// cutoff 0.
func (r row) cell(which role.Role) any {
	v := r.values[which]
	switch {
	case v.Given, which == role.Exists, which == role.Cutoff && r.values[role.SemiMajor].Given:
		return v.Value
	case which == role.W:
		return 1.0
	}
	return ""
}
