package plots

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"example.com/pnn/internal/atomicfile"
)

// The formats that only a [Request] writes.
const (
	// HTML is the page of [Drawing.WriteHTML].
	HTML Format = "html"
	// GeoJSON has the faces in view, and CSV the vertices, with the points that define them.
	GeoJSON Format = "geojson"
	CSV     Format = "csv"
)

// OutputFormats lists the endings of all formats that an [Output] can have.
func OutputFormats() []string { return append(Formats(), string(HTML), string(GeoJSON), string(CSV)) }

// exporters write a diagram as data.
var exporters = map[Format]func(Drawing, io.Writer) error{GeoJSON: Drawing.writeFaces, CSV: Drawing.writeVertices}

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
	switch known := OutputFormats(); {
	case slices.Contains(known, string(o.format())):
		return nil
	case o.Format != "":
		return fmt.Errorf("unknown format %q: use %s", o.Format, strings.Join(known, ", "))
	default:
		return fmt.Errorf("cannot tell what to write to %q: end its name with one of .%s", o.Path, strings.Join(known, ", ."))
	}
}

func (o Output) write(write func(io.Writer) error) error {
	if o.Writer != nil {
		return write(o.Writer)
	}
	return atomicfile.Write(o.Path, write)
}

func (r *Request) write(ctx context.Context) error {
	figure := sync.OnceValues(func() (*Figure, error) { return r.Look.Figure(ctx) })
	for _, o := range r.Outputs {
		if err := r.writeTo(ctx, o, figure); err != nil {
			return err
		}
	}
	return nil
}

func (r *Request) writeTo(ctx context.Context, o Output, drawn func() (*Figure, error)) error {
	switch {
	case !o.IsPicture():
		return o.write(func(w io.Writer) error { return exporters[o.format()](r.Look, w) })
	case o.format() == HTML:
		return o.write(func(w io.Writer) error { return r.Look.WriteHTML(ctx, w) })
	}
	figure, err := drawn()
	if err != nil {
		return err
	}
	return figure.writeTo(o)
}
