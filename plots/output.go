package plots

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/atomicfile"
)

// GeoJSON is the format in which a [Request] exports a diagram's faces.
const GeoJSON Format = "geojson"

// exporters write a diagram as data.
var exporters = map[Format]func(Drawing, io.Writer) error{GeoJSON: Drawing.writeFaces}

// Output is where a [Request] writes a picture, or the diagram as data.
type Output struct {
	// Path names a file, which is written whole or not at all. Writer, if not nil, takes its place.
	Path   string
	Writer io.Writer
	// Format is by default that of Path's ending.
	Format Format
}

func (o Output) format() Format {
	return cmp.Or(o.Format, Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(o.Path), "."))))
}

// IsPicture reports whether the output is a picture, and not data.
func (o Output) IsPicture() bool { return exporters[o.format()] == nil }

// Check reports an unknown format.
func (o Output) Check() error {
	if o.IsPicture() && writers[o.format()] == nil {
		return fmt.Errorf("cannot tell what to write to %q: end its name with .svg, .pdf, .png, .ipe, .tex or .geojson", o.Path)
	}
	return nil
}

func (o Output) write(write func(io.Writer) error) error {
	if o.Writer != nil {
		return write(o.Writer)
	}
	return atomicfile.Write(o.Path, write)
}

func (r *Request) write(ctx context.Context) (err error) {
	var figure *Figure
	if r.draws() {
		figure, err = r.Look.Figure(ctx)
		if err != nil {
			return err
		}
	}
	for _, o := range r.Outputs {
		if o.IsPicture() {
			err = figure.writeTo(o)
		} else {
			err = o.write(func(w io.Writer) error { return exporters[o.format()](r.Look, w) })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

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
