package datasets

import (
	"bufio"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/atomicfile"
	"example.com/pnn/internal/table"
)

// WriteFile writes a scene atomically, as CSV or JSON by the ending of path:
// .csv or .json, which .gz may follow.
func WriteFile(path string, scene Scene) error {
	name, compressed := strings.CutSuffix(strings.ToLower(path), ".gz")
	write, known := map[string]func(io.Writer, Scene) error{".csv": WriteCSV, ".json": WriteJSON}[filepath.Ext(name)]
	if !known {
		return fmt.Errorf("cannot write %s: a scene's file ends in .csv or .json, which .gz may follow", path)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		if !compressed {
			return write(w, scene)
		}
		zipped := gzip.NewWriter(w)
		return errors.Join(write(zipped, scene), zipped.Close())
	})
}

// WriteCSV writes a scene whose points are all of one kind, or all polygons and
// regions. Its points read back unchanged, but that a region of one ring becomes
// a polygon, and that lengths on the sky are rounded to and from arcseconds.
func WriteCSV(w io.Writer, scene Scene) error {
	if err := scene.validate(); err != nil {
		return err
	}
	header := csvHeader(scene.Points[0].Distribution, scene)
	gaussian := false
	for _, p := range scene.Points {
		if csvHeader(p.Distribution, scene) != header {
			return errors.New("a CSV file holds one kind of point: write a mixed scene as JSON")
		}
		ellipse, _ := p.Distribution.(uncertain.Ellipse)
		gaussian = gaussian || ellipse.Cutoff > 0
	}
	if gaussian {
		header += ",cutoff"
	}
	var length units.Ratio
	if scene.Sky {
		length = units.Named["km"].In(units.Named["arcsec"])
	}
	rows := table.NewCSV(w, strings.Split(header, ",")...)
	for _, p := range scene.Points {
		switch d := p.Distribution.(type) {
		case uncertain.Disk:
			rows.Row(p.ID, d.Center.X, d.Center.Y, length.Of(d.R))
		case uncertain.Gaussian:
			rows.Row(p.ID, d.Center.X, d.Center.Y, length.Of(d.R), length.Of(d.Sigma))
		case uncertain.Ellipse:
			cells := []any{p.ID, d.Center.X, d.Center.Y, length.Of(d.SemiMajor), length.Of(d.SemiMinor), d.Angle}
			if gaussian {
				cells = append(cells, d.Cutoff)
			}
			rows.Row(cells...)
		case uncertain.Polygon, uncertain.Region:
			rows.Row(p.ID, wellKnownText(partsOf(d)))
		case uncertain.Discrete:
			for _, location := range d {
				rows.Row(p.ID, location.At.X, location.At.Y, location.W)
			}
		default:
			return errNoFormat(p)
		}
	}
	return rows.Flush()
}

func errNoFormat(p uncertain.Point) error {
	return fmt.Errorf("point %q is a %T, which the format cannot hold", p.ID, p.Distribution)
}

func csvHeader(kind uncertain.Distribution, scene Scene) string {
	place, unit, wkt := "id,x,y,", "", "id,wkt"
	if scene.Sky {
		place, unit, wkt = "id,ra,dec,", "_arcsec", "id,wkt_radec"
	} else if scene.Geographic {
		place, unit, wkt = "id,lon,lat,", "_km", "id,wkt_lonlat"
	}
	switch kind.(type) {
	case uncertain.Disk:
		return place + "r" + unit
	case uncertain.Gaussian:
		return place + "r" + unit + ",sigma" + unit
	case uncertain.Ellipse:
		return place + "semi_major" + unit + ",semi_minor" + unit + ",angle"
	case uncertain.Polygon, uncertain.Region:
		return wkt
	default:
		return place + "w"
	}
}

// wellKnownText spells a POLYGON or a MULTIPOLYGON, with numbers that read back exactly.
func wellKnownText(region uncertain.Region) string {
	list := func(n int, item func(int) string) string {
		items := make([]string, n)
		for i := range items {
			items[i] = item(i)
		}
		return "(" + strings.Join(items, ", ") + ")"
	}
	part := func(i int) string {
		return list(len(region[i]), func(j int) string {
			ring := region[i][j]
			return list(len(ring)+1, func(k int) string {
				corner := ring[k%len(ring)]
				return string(table.AppendNumber(append(table.AppendNumber(nil, corner.X), ' '), corner.Y))
			})
		})
	}
	if len(region) == 1 {
		return "POLYGON " + part(0)
	}
	return "MULTIPOLYGON " + list(len(region), part)
}

// WriteJSON writes any scene, one point on a line. Its points read back unchanged.
func WriteJSON(w io.Writer, scene Scene) error {
	if err := scene.validate(); err != nil {
		return err
	}
	version := records.FirstVersion
	for _, p := range scene.Points {
		switch p.Distribution.(type) {
		case uncertain.Ellipse, uncertain.Region:
			version = records.ShapesVersion
		}
	}
	head := fmt.Sprintf(`{"version": %d, `, version)
	if scene.Geographic {
		head += `"geographic": true, `
	}
	if scene.Sky {
		head += `"sky": true, `
	}
	return writeJSONList(w, head+`"points": `, len(scene.Points), func(i int) any { return jsonPointOf(scene.Points[i]) })
}

// writeJSONList writes an object that starts with head and ends with a list of
// n items. Items that are nil are left out.
func writeJSONList(w io.Writer, head string, n int, item func(int) any) error {
	out := bufio.NewWriter(w) // keeps its first error for Flush
	_, _ = out.WriteString(head + "[")
	separator := "\n  "
	for i := range n {
		value := item(i)
		if value == nil {
			continue
		}
		text, err := json.Marshal(value)
		if err != nil {
			return err
		}
		_, _ = out.WriteString(separator)
		_, _ = out.Write(text)
		separator = ",\n  "
	}
	_, _ = out.WriteString("\n]}\n")
	return out.Flush()
}

type jsonPoint struct {
	ID        string           `json:"id"`
	Disk      *jsonPlace       `json:"disk,omitempty"`
	Gaussian  *jsonPlace       `json:"gaussian,omitempty"`
	Polygon   [][2]float64     `json:"polygon,omitempty"`
	Locations []jsonPlace      `json:"locations,omitempty"`
	Ellipse   *jsonEllipse     `json:"ellipse,omitempty"`
	Region    [][][][2]float64 `json:"region,omitempty"`
}

type jsonEllipse struct {
	X         float64 `json:"x"`
	Y         float64 `json:"y"`
	SemiMajor float64 `json:"semi_major"`
	SemiMinor float64 `json:"semi_minor"`
	Angle     float64 `json:"angle"`
	Cutoff    float64 `json:"cutoff,omitempty"`
}

func jsonRing(ring uncertain.Polygon) (corners [][2]float64) {
	for _, corner := range ring {
		corners = append(corners, [2]float64{corner.X, corner.Y})
	}
	return corners
}

type jsonPlace struct {
	X     float64  `json:"x"`
	Y     float64  `json:"y"`
	R     *float64 `json:"r,omitempty"`
	Sigma float64  `json:"sigma,omitempty"`
	W     float64  `json:"w,omitempty"`
}

// unwritable fails to encode.
type unwritable struct{ err error }

func (u unwritable) MarshalJSON() ([]byte, error) { return nil, u.err }

func jsonPointOf(p uncertain.Point) any {
	out := jsonPoint{ID: p.ID}
	switch d := p.Distribution.(type) {
	case uncertain.Disk:
		out.Disk = &jsonPlace{X: d.Center.X, Y: d.Center.Y, R: &d.R}
	case uncertain.Gaussian:
		out.Gaussian = &jsonPlace{X: d.Center.X, Y: d.Center.Y, R: &d.R, Sigma: d.Sigma}
	case uncertain.Polygon:
		out.Polygon = jsonRing(d)
	case uncertain.Ellipse:
		out.Ellipse = &jsonEllipse{d.Center.X, d.Center.Y, d.SemiMajor, d.SemiMinor, d.Angle, d.Cutoff}
	case uncertain.Region:
		out.Region = make([][][][2]float64, len(d))
		for i, part := range d {
			for _, ring := range part {
				out.Region[i] = append(out.Region[i], jsonRing(ring))
			}
		}
	case uncertain.Discrete:
		for _, location := range d {
			out.Locations = append(out.Locations, jsonPlace{X: location.At.X, Y: location.At.Y, W: location.W})
		}
	default:
		return unwritable{errNoFormat(p)}
	}
	return out
}

// partsOf returns a polygon or a region as a region, and nil for any other distribution.
func partsOf(d uncertain.Distribution) uncertain.Region {
	if polygon, ok := d.(uncertain.Polygon); ok {
		return uncertain.Region{{polygon}}
	}
	region, _ := d.(uncertain.Region)
	return region
}
