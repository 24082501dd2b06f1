package records

import (
	"errors"
	"io"

	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/jsontree"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/text"
)

// Limits of a scene's file. Queries stream, so tables of them have neither.
const (
	maxBytes = 2 << 30
	MaxRows  = 20_000_000
)

// ErrNoPoints is the fault of an empty scene.
var ErrNoPoints = errors.New("the scene has no points")

// Sink takes the records of a scene.
type Sink interface {
	// Start comes first, once the id and the coordinates have their columns.
	Start(c *columns.Set, stated space.Space) error
	// Add may not keep the record.
	Add(r *Record) error
}

// sceneReader passes the records of a scene to a sink.
type sceneReader struct {
	Sink
	*Report
	options option.Set
}

// Read reads a scene's file, whatever its format.
func Read(r io.Reader, o option.Set, report *Report, sink Sink) error {
	in, err := text.Open(r, text.Options{Encoding: o.Encoding, MaxBytes: maxBytes, Warnf: o.Warnf})
	if err != nil {
		return err
	}
	s := sceneReader{sink, report, o}
	switch {
	case in.IsDrawing:
		err = readDrawingScene(in, s)
	case jsontree.Starts(in.Reader):
		err = readJSON(in, s)
	default:
		err = readTable(in, s)
	}
	if in.Packing != "" {
		report.Format += ", " + in.Packing
	}
	return in.Name(err)
}
