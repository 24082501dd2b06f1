package datasets

import (
	"fmt"
	"io"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/records"
)

// WriteJSON writes any scene, one point on a line, in the first version of the format that holds it.
// Its points read back unchanged.
func WriteJSON(w io.Writer, scene Scene) error {
	if err := scene.validate(); err != nil {
		return err
	}
	version := records.FirstVersion
	for _, p := range scene.Points {
		switch p.Distribution.(type) {
		case uncertain.Ellipse, uncertain.Region:
			version = max(version, records.ShapesVersion)
		case uncertain.Mixture, uncertain.Histogram, uncertain.Optional:
			version = records.MixturesVersion
		}
	}
	head := fmt.Sprintf(`{"version": %d, %s"points": `, version, scene.head())
	return writeJSONList(w, head, len(scene.Points), func(i int) any {
		point := jsonPointOf(scene.Points[i].Distribution)
		point.ID = scene.Points[i].ID
		return point
	})
}

// jsonPoint is a point, or a part of a mixture.
type jsonPoint struct {
	ID        string           `json:"id,omitempty"`
	W         float64          `json:"w,omitempty"`
	Exists    float64          `json:"exists,omitempty"`
	Disk      *jsonPlace       `json:"disk,omitempty"`
	Gaussian  *jsonPlace       `json:"gaussian,omitempty"`
	Polygon   [][2]float64     `json:"polygon,omitempty"`
	Locations []jsonPlace      `json:"locations,omitempty"`
	Ellipse   *jsonEllipse     `json:"ellipse,omitempty"`
	Region    [][][][2]float64 `json:"region,omitempty"`
	Mixture   []jsonPoint      `json:"mixture,omitempty"`
	Histogram *jsonHistogram   `json:"histogram,omitempty"`
	// Unknown fails to encode.
	Unknown *unwritable `json:"unknown,omitempty"`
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

type jsonHistogram struct {
	X       float64     `json:"x"`
	Y       float64     `json:"y"`
	DX      float64     `json:"dx"`
	DY      float64     `json:"dy"`
	Weights [][]float64 `json:"weights"`
}

type unwritable struct{ err error }

func (u unwritable) MarshalJSON() ([]byte, error) { return nil, u.err }

func jsonPointOf(distribution uncertain.Distribution) (out jsonPoint) {
	switch d := distribution.(type) {
	case uncertain.Optional:
		out = jsonPointOf(d.Distribution)
		out.Exists = d.Exists
	case uncertain.Mixture:
		for _, part := range d {
			written := jsonPointOf(part.Distribution)
			written.W = part.W
			out.Mixture = append(out.Mixture, written)
		}
	case uncertain.Histogram:
		out.Histogram = &jsonHistogram{d.Min.X, d.Min.Y, d.DX, d.DY, d.Weights}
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
		out.Unknown = &unwritable{errNoFormat(d)}
	}
	return out
}

// writeGeoJSON writes a feature for each row that [WriteCSV] would write.
func writeGeoJSON(w io.Writer, scene Scene) error {
	l, err := newLayout(scene)
	if err != nil {
		return err
	}
	var all []row
	for _, p := range scene.Points {
		rows, _ := l.rowsOf(p) // as in newLayout
		all = append(all, rows...)
	}
	head := `{"type": "FeatureCollection", `
	if !scene.Geographic {
		head += planarCRS
	}
	roles, names := l.numbers()
	return writeJSONList(w, head+scene.head()+`"features": `, len(all), func(i int) any {
		r := all[i]
		properties := map[string]any{"id": r.id}
		for j, which := range roles {
			if value := r.cell(which); value != "" {
				properties[names[j]] = value
			}
		}
		return feature{"Feature", properties, r.geometry()}
	})
}

// geometry turns a region's rings as RFC 7946 asks: anticlockwise, and the holes clockwise.
func (r row) geometry() geometry {
	if r.region == nil {
		return geometry{"Point", [2]float64{r.at.X, r.at.Y}}
	}
	var polygons [][][]uncertain.Vec
	for _, part := range r.region {
		face := Face{Polygons: make([][][]uncertain.Vec, 1)}
		for _, ring := range part {
			face.Polygons[0] = append(face.Polygons[0], ring)
		}
		polygons = append(polygons, orientedRings(face, reachOf([]Face{face})))
	}
	return geometry{"MultiPolygon", closed(polygons)}
}
