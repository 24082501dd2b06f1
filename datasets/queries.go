package datasets

import (
	"io"
	"iter"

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
// MissingValues, BadRows, Warn and Spell apply, and X and Y if the file has such columns.
// It warns of queries of another kind than the scene, unless the options set its kind.
func ReadQueries(r io.Reader, name string, scene Scene, options Options) iter.Seq2[Query, error] {
	return func(yield func(Query, error) bool) {
		if err := options.Validate(); err != nil {
			yield(Query{}, err)
			return
		}
		pass := func(id string, at uncertain.Vec) bool { return yield(Query{id, at}, nil) }
		if err := records.ReadQueries(r, scene.space(), scene.Unit, options.resolve(name), pass); err != nil {
			yield(Query{}, options.fault(name, err))
		}
	}
}
