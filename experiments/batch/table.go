package batch

import (
	"cmp"
	"io"
	"slices"
	"strconv"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/table"
)

// fields says which of the optional fields a batch's answers have.
type fields struct{ probability, unmatched, bound, undecided bool }

func (b *Batch) fields() fields {
	method := b.Info.Method
	optional := slices.ContainsFunc(b.question.Scene.Points, func(p uncertain.Point) bool { return p.Exists() < 1 })
	return fields{
		probability: method.Probabilities,
		unmatched:   method.Probabilities && (b.question.Options.Within > 0 || optional),
		bound:       method.Approximate,
		undecided:   b.question.selects(),
	}
}

// CSV returns a writer of a row for each neighbour, and one without an id for a query that has none.
func (b *Batch) CSV(w io.Writer) Writer { return b.table(w, table.NewCSV, true) }

// Aligned is [Batch.CSV] for a terminal. Unless live, rows wait for each other, to be aligned together.
func (b *Batch) Aligned(w io.Writer, live bool) Writer { return b.table(w, table.NewAligned, live) }

func (b *Batch) table(w io.Writer, start func(io.Writer, ...string) *table.Writer, live bool) Writer {
	t := &tableWriter{fields: b.fields(), points: b.question.Scene.Points, live: live}
	header := pick(t.fields, []string{"query", "x", "y", "id"}, "probability", "unmatched", "error_bound", "undecided")
	t.start = func() *table.Writer { return start(w, header...) }
	return t
}

type tableWriter struct {
	fields
	points []uncertain.Point
	live   bool
	// start writes the header, which waits for the first answer.
	start   func() *table.Writer
	rows    *table.Writer
	waiting int
}

func (t *tableWriter) Write(answers []Answer, idle bool) error {
	var cells []any
	for _, a := range answers {
		if t.rows == nil {
			t.rows = t.start()
		}
		name := cmp.Or(a.ID, strconv.Itoa(a.Number))
		cells = append(cells[:0], name, table.Unrounded(a.At.X), table.Unrounded(a.At.Y))
		for _, choice := range a.Choices {
			cells = append(cells[:3], t.points[choice.Index].ID)
			undecided := strconv.FormatBool(choice.Undecided)
			cells = pick[any](t.fields, cells, choice.Probability, a.Unmatched, a.Bound, undecided)
			t.rows.Row(cells...)
		}
		if len(a.Choices) == 0 {
			t.rows.Row(pick[any](t.fields, append(cells, nil), nil, a.Unmatched, a.Bound, nil)...)
		}
	}
	t.waiting += len(answers)
	if idle && (t.live || answers == nil) || t.waiting >= maxGroup {
		return t.Finish()
	}
	return nil
}

func (t *tableWriter) Finish() error {
	t.waiting = 0
	if t.rows == nil {
		return nil
	}
	return t.rows.Flush()
}

// pick appends the optional cells that the table has.
func pick[T any](has fields, cells []T, probability, unmatched, bound, undecided T) []T {
	if has.probability {
		cells = append(cells, probability)
	}
	if has.unmatched {
		cells = append(cells, unmatched)
	}
	if has.bound {
		cells = append(cells, bound)
	}
	if has.undecided {
		cells = append(cells, undecided)
	}
	return cells
}
