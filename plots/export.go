package plots

import (
	"io"
	"slices"
	"strings"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/table"
)

// sideShare, of the view, is how closely the sides of exported faces follow their curves.
const sideShare = 1e-6

// writeFaces writes the faces in view as GeoJSON.
func (d Drawing) writeFaces(w io.Writer) error {
	view := Overview(d.Points, d.Queries...)
	if d.View != nil {
		view = *d.View
	}
	var faces []datasets.Face
	for _, region := range d.Diagram.Clip(view, sideShare*max(view.Size().X, view.Size().Y)) {
		faces = append(faces, datasets.Face{Polygons: region.Polygons, Properties: d.properties(region.Face)})
	}
	return datasets.WriteFaces(w, faces, d.Projection)
}

// properties says what is true inside a face.
func (d Drawing) properties(face int) map[string]any {
	answer := d.Diagram.Face(face)
	ids, probabilities := make([]string, len(answer)), make([]float64, len(answer))
	for i, neighbor := range answer {
		ids[i], probabilities[i] = d.Points[neighbor.Index].ID, neighbor.Probability
	}
	properties := map[string]any{"face": face, "count": len(ids), "ids": ids}
	if d.Options.Kind == diagram.PVD {
		properties["probabilities"] = probabilities
		if len(ids) > 0 {
			properties["likeliest"] = ids[slices.Index(probabilities, slices.Max(probabilities))]
		}
	}
	return properties
}

// writeVertices writes the vertices as CSV, in the scene's own coordinates: those in the view, or without one all.
func (d Drawing) writeVertices(w io.Writer) error {
	rows := table.NewCSV(w, "x", "y", "kind", "points", "near", "far")
	for v := range d.Diagram.Counts().Vertices {
		vertex := d.Diagram.Vertex(v)
		if d.View != nil && !d.View.Contains(vertex.At) {
			continue
		}
		at, points := d.own(vertex.At), slices.Concat(vertex.Near, vertex.Far)
		slices.Sort(points)
		rows.Row(at.X, at.Y, string(vertex.Kind), d.idList(slices.Compact(points)), d.idList(vertex.Near), d.idList(vertex.Far))
	}
	return rows.Flush()
}

// idList joins the ids of points by spaces. One that holds a space or a quote is quoted, as a field of CSV is.
func (d Drawing) idList(points []int) string {
	ids := make([]string, len(points))
	for i, point := range points {
		ids[i] = d.Points[point].ID
		if strings.ContainsAny(ids[i], " \t\r\n\"") {
			ids[i] = `"` + strings.ReplaceAll(ids[i], `"`, `""`) + `"`
		}
	}
	return strings.Join(ids, " ")
}
