package datasets

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/table"
)

// frameColumns are the names of the coordinates in each frame of the sky.
var frameColumns = map[string][]string{
	"galactic": {"glon", "glat"}, "ecliptic": {"elon", "elat"}, "supergalactic": {"sgl", "sgb"}, "B1950": {"ra1950",
		"dec1950"},
}

// position returns the names of the columns of the coordinates, or of the geometry.
func (l *layout) position() ([]string, error) {
	pair, wkt := []string{"x", "y"}, "wkt"
	switch s := l.scene; {
	case s.Sky && frameColumns[s.Frame] != nil && l.has[role.WKT]:
		return nil, fmt.Errorf("a table cannot say that polygons are in %s coordinates: write the scene as JSON",
			s.Frame)
	case s.Sky && frameColumns[s.Frame] != nil:
		pair = frameColumns[s.Frame]
	case s.Sky:
		pair, wkt = []string{"ra", "dec"}, "wkt_radec"
	case s.Geographic:
		pair, wkt = []string{"lon", "lat"}, "wkt_lonlat"
	case units.Named[s.Unit].Name != "":
		unit := " (" + s.Unit + ")"
		pair, wkt = []string{"x" + unit, "y" + unit}, wkt+unit
	}
	if l.has[role.WKT] {
		return []string{wkt}, nil
	}
	return pair, nil
}

// WriteCSV writes a scene as a table, with a row for each shape, location, part or cell. Its points read back as the
// same distributions, but that lengths on the sky are rounded to and from arcseconds. Only JSON also keeps the form of
// each: a region of one ring becomes a polygon, for example, and a mixture of one part that part.
func WriteCSV(w io.Writer, scene Scene) error {
	l, err := newLayout(scene)
	if err != nil {
		return err
	}
	position, err := l.position()
	if err != nil {
		return err
	}
	roles, names := l.numbers()
	out := table.NewCSV(w, slices.Concat([]string{"id"}, position, names)...)
	var cells []any
	for _, p := range scene.Points {
		rows, _ := l.rowsOf(p) // as in newLayout
		for _, r := range rows {
			if l.has[role.WKT] {
				cells = append(cells[:0], r.id, r.wellKnownText())
			} else {
				cells = append(cells[:0], r.id, r.at.X, r.at.Y)
			}
			for _, which := range roles {
				cells = append(cells, r.cell(which))
			}
			out.Row(cells...)
		}
	}
	return out.Flush()
}

// wellKnownText spells a POINT, a POLYGON or a MULTIPOLYGON, with numbers that read back exactly.
func (r row) wellKnownText() string {
	place := func(at uncertain.Vec) string {
		return string(table.AppendNumber(append(table.AppendNumber(nil, at.X), ' '), at.Y))
	}
	ring := func(corners uncertain.Polygon) string { return list(slices.Concat(corners, corners[:1]), place) }
	part := func(rings []uncertain.Polygon) string { return list(rings, ring) }
	switch len(r.region) {
	case 0:
		return "POINT (" + place(r.at) + ")"
	case 1:
		return "POLYGON " + part(r.region[0])
	}
	return "MULTIPOLYGON " + list(r.region, part)
}

func list[T any](items []T, spell func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = spell(item)
	}
	return "(" + strings.Join(texts, ", ") + ")"
}
