package datasets

import (
	"errors"
	"io"
	"iter"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/records"
)

// Query is a place to ask about. Its ID is empty unless its file gives one.
type Query struct {
	ID string
	At uncertain.Vec
}

// ReadQueries yields the queries in a file, and ends after an error. A table is
// read row by row. Of the options, the decimal mark, encoding, comment mark,
// MissingValues, BadRows, Warn and Spell apply, and X and Y if the file has such columns;
// with ForQueries, so do ID and WKT, and columns may go by number.
// It warns of queries of another kind than the scene, unless the options set its kind.
func ReadQueries(r io.Reader, name string, scene Scene, options Options) iter.Seq2[Query, error] {
	return func(yield func(Query, error) bool) {
		if err := options.Validate(); err != nil {
			yield(Query{}, err)
			return
		}
		pass := func(id string, at uncertain.Vec) bool { return yield(Query{id, at}, nil) }
		in := records.Scene{Space: scene.space(), Unit: scene.Unit, Frame: scene.Frame}
		if err := records.ReadQueries(r, in, options.resolve(name), pass); err != nil {
			yield(Query{}, options.fault(name, err))
		}
	}
}

// ParsePlace reads a query such as "2.5,3". On the sphere it also takes what a table does, such as
// "10:00:04,+02:00:00" on the sky and "80.2W,25.8N" on the globe.
func (s Scene) ParsePlace(text string) (uncertain.Vec, error) {
	parts := strings.Split(text, ",")
	if len(parts) != 2 {
		return uncertain.Vec{}, errors.New("use the form X,Y, with decimal points")
	}
	at, err := records.ParsePlace(strings.TrimSpace(parts[0]), strings.TrimSpace(parts[1]), s.space())
	if err != nil {
		return at, err
	}
	return at, s.CheckQuery(at)
}
