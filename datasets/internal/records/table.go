package records

import (
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/sheet"
	"example.com/pnn/datasets/internal/text"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/table"
)

func sheetOptions(in *text.Content, o option.Set) sheet.Options {
	isHeader := func(cells []string) bool { return columns.IsHeader(cells, o) }
	return sheet.Options{IsHeader: isHeader, Layout: in.Layout, Comment: o.Comment, Decimal: o.Decimal, Warnf: o.Warnf}
}

func readTable(in *text.Content, b sceneReader) error {
	options := sheetOptions(in, b.options)
	options.MaxLines = MaxRows
	source, err := sheet.Open(in.Reader, options)
	if errors.Is(err, io.EOF) {
		return errors.New("the file is empty")
	} else if err != nil {
		return err
	}
	t := &tableReader{Table: source, options: b.options}
	b.Format, b.Inferred = "a table "+t.Separation(), t.Header == nil
	line := t.firstLine()
	if err := t.start(b); err != nil {
		return text.At(line, err)
	}
	err = t.each(b.Add)
	t.cells.report(b.Report)
	return err
}

// tableReader turns the rows of a table into records.
type tableReader struct {
	*sheet.Table
	options option.Set
	columns *columns.Set
	cells   *cellReader
	// sum and count of the places so far, to know a row of totals.
	sum   uncertain.Vec
	count int
}

func (t *tableReader) firstLine() int {
	if t.Header != nil {
		return t.HeaderLine
	}
	if rows := t.Sample(1); len(rows) > 0 {
		return rows[0].Line
	}
	return 1
}

// start chooses the columns of a scene.
func (t *tableReader) start(b sceneReader) (err error) {
	header := t.Header
	if header == nil {
		if header, err = columns.GuessHeader(t.Table, t.options); err != nil {
			return err
		}
	}
	c := columns.New(header)
	for _, row := range t.Sample(columns.SampleRows) {
		c.Sample = append(c.Sample, row.Cells)
	}
	if err := c.TakeCoordinates(t.options); err != nil {
		return err
	}
	t.columns = c
	if err := t.readUnits(); err != nil {
		return err
	}
	stated, err := c.SettleSpace(t.options)
	if err != nil {
		return err
	}
	if err := b.Start(c, stated); err != nil {
		return err
	}
	t.Numeric = c.Used(role.X, role.Exists)
	t.cells, err = newCellReader(c, t.options, stated, t.Number)
	return err
}

// readUnits takes the units that are declared above the header, and consumes a row of them below it.
func (t *tableReader) readUnits() error {
	c := t.columns
	for column, title := range t.Header {
		if unit := strings.Join(columns.Words(t.Units[title]), ""); unit != "" {
			c.SetUnit(column, unit)
		}
	}
	t.Numeric = c.Used(role.X, role.Y)
	rows := t.Sample(1)
	if t.Header == nil || !c.Has(role.X) || len(rows) == 0 {
		return nil
	}
	cells := rows[0].Cells
	x := cells[c.Of[role.X]]
	hasDigit := func(column int) bool {
		return sheet.IsNumber(cells[column]) || strings.ContainsAny(cells[column], "0123456789")
	}
	if sheet.IsMissing(x) || slices.ContainsFunc(t.Numeric, hasDigit) || slices.Contains(t.options.MissingValues, x) ||
		(!isUnit(x) && (!c.Has(role.ID) || cells[c.Of[role.ID]] != "")) {
		return nil
	}
	for column, cell := range cells {
		if unit := strings.Join(columns.Words(cell), ""); unit != "" {
			c.SetUnit(column, unit)
		}
	}
	if len(c.Sample) > 0 {
		c.Sample = c.Sample[1:]
	}
	t.options.Warnf("line %d is read as a row of units", rows[0].Line)
	_, err := t.Next()
	return err
}

// isUnit reports whether a cell looks like a unit, and not like a faulty number.
func isUnit(cell string) bool {
	unit := strings.Join(columns.Words(cell), "")
	return unit == "" || unit == "hms" || units.Named[unit].Quantity != 0 || strings.HasPrefix(unit, "deg") ||
		strings.ContainsAny(cell[:1], "([")
}

// each visits the record of every row.
func (t *tableReader) each(visit func(*Record) error) error {
	var r Record
	var row sheet.Row
	cellAt := func(column int) cell { return cell{text: row.Cells[column]} }
	for {
		var err error
		if row, err = t.Next(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		r = Record{Line: row.Line, Fault: row.Fault}
		if row.Fault == nil {
			if t.isTotal(row) {
				t.options.Warnf("line %d is left out as a row of totals", row.Line)
				continue
			}
			r.ID, r.HasID = t.id(row), len(t.columns.ID) > 0
			t.cells.fill(&r, cellAt)
			t.sum.X, t.sum.Y, t.count = t.sum.X+r.At.X, t.sum.Y+r.At.Y, t.count+1
		}
		if err := visit(&r); err != nil {
			return text.At(row.Line, err)
		}
	}
}

func (t *tableReader) id(row sheet.Row) string {
	parts := make([]string, 0, 4)
	for _, column := range t.columns.ID {
		parts = append(parts, table.Unprotect(row.Cells[column]))
	}
	return columns.JoinID(parts)
}

// isTotal reports whether a row says that it is a total, and is one.
func (t *tableReader) isTotal(row sheet.Row) bool {
	isLabel := func(cell string) bool {
		return len(cell) < 12 && slices.ContainsFunc([]string{"total", "totals", "sum", "grand total"},
			func(label string) bool { return strings.EqualFold(strings.TrimSuffix(cell, ":"), label) })
	}
	if t.count < 2 || !t.columns.Has(role.X) || !isLabel(row.Cells[0]) {
		return false
	}
	rounding := 1e-3 * r2.Norm(t.sum) // as a sheet shows its sums
	isSum := func(r role.Role, sum float64) bool {
		v, err := t.Number(row.Cells[t.columns.Of[r]])
		return err != nil || math.Abs(t.cells.scale[r-role.X].Of(v)-sum) < rounding
	}
	return isSum(role.X, t.sum.X) && isSum(role.Y, t.sum.Y)
}
