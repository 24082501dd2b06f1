// Package sheet reads tables as spreadsheets and catalogues write them. It
// finds the separator, the header and the decimal mark, and knows nothing of
// what the columns mean.
package sheet

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"example.com/pnn/datasets/internal/text"
	"example.com/pnn/internal/advice"
)

// Limits of a table.
const (
	MaxRowBytes = 16 << 20
	MaxColumns  = text.MaxColumns
)

// Options say how to read a table.
type Options struct {
	// IsHeader reports whether cells name the columns that the caller needs.
	IsHeader func(cells []string) bool
	// Layout, if not nil, leaves nothing to find out.
	Layout *text.Layout
	// Comment starts a comment line. If it is empty there are none.
	Comment string
	// Decimal is '.' or ',', or 0 to learn it from the numbers.
	Decimal byte
	// Stream takes a first row of numbers to mean that there is no header,
	// instead of waiting for more lines.
	Stream bool
	// MaxLines limits the file; 0 means no limit.
	MaxLines int
	Warnf    advice.Warnf
}

// Table is a table that is being read.
type Table struct {
	// Header is nil if there is none.
	Header     []string
	HeaderLine int
	// Units holds the unit of each column for which the comments of an ECSV file declare one.
	Units map[string]string
	// Numeric lists the columns that may show the decimal mark.
	Numeric []int

	options   Options
	lines     lines
	separator byte
	width     int
	cells     []string
	decimal   Decimal
	// rowsInComments counts the comments that would pass for rows.
	rowsInComments, firstRowInComment int
}

// Row is a row of a table, with a cell for each column.
type Row struct {
	Line  int
	Cells []string
	// Fault, if not nil, says why the row has no cells. The rows after it can still be read.
	Fault error
}

// Open reads up to the first row. It returns io.EOF if there is no content.
func Open(in *bufio.Reader, options Options) (*Table, error) {
	t := &Table{options: options, lines: lines{in: in, maxLines: options.MaxLines}}
	t.decimal = Decimal{Mark: options.Decimal, Warnf: options.Warnf, guess: t.guessDecimal}
	if options.Layout != nil {
		return t, t.startAsLaidOut(options.Layout)
	}
	return t, t.findStart()
}

// Separation says in words what separates the cells.
func (t *Table) Separation() string {
	if name, known := map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", '|': "bars", space: "spaces"}[t.separator]; known {
		return "with " + name
	}
	return fmt.Sprintf("with %q between cells", t.separator)
}

// Width returns the number of columns.
func (t *Table) Width() int { return t.width }

// Number reads a cell, with the table's decimal mark.
func (t *Table) Number(cell string) (float64, error) { return t.decimal.Parse(cell) }

// Next returns the next row, which is valid until the next call, or io.EOF.
func (t *Table) Next() (Row, error) {
	for {
		first, err := t.lines.next()
		if errors.Is(err, io.EOF) && t.rowsInComments > 0 {
			t.options.Warnf("rows that start with %s are left out as comments (%d, the first on line %d): keep them with {Comment none}",
				t.options.Comment, t.rowsInComments, t.firstRowInComment)
		}
		if err != nil {
			return Row{}, err
		}
		if t.isComment(first.text) {
			t.noteComment(first)
			continue
		}
		if t.cells, err = t.splitRow(t.cells[:0], first, t.lines.next); err != nil {
			return Row{}, err
		}
		if t.isFiller(first, t.cells) {
			continue
		}
		if t.cells, err = t.fit(t.cells); err != nil {
			return Row{Line: first.number, Fault: err}, nil
		}
		return Row{Line: first.number, Cells: t.cells}, nil
	}
}

// isFiller reports whether a line is no row: it is blank, a rule under the header, or the header again, as joined files have it.
func (t *Table) isFiller(source line, cells []string) bool {
	return isBlank(cells) || isRule(source.text) || text.IsFence(source.text) || slices.Equal(cells, t.Header)
}

func isRule(content string) bool {
	return strings.Trim(content, "-=+:|;, \t") == "" && (strings.Contains(content, "---") || strings.Contains(content, "==="))
}

// Sample returns up to n of the coming rows, without consuming them. Next
// reports whatever is wrong with them.
func (t *Table) Sample(n int) []Row {
	var seen []line
	next := func() (line, error) {
		l, err := t.lines.next()
		if err == nil {
			seen = append(seen, l)
		}
		return l, err
	}
	defer func() { t.lines.unread(seen) }()
	var rows []Row
	for len(rows) < n && len(seen) < n+maxPreamble {
		first, err := next()
		if err != nil {
			break
		}
		if t.isComment(first.text) {
			continue
		}
		cells, err := t.splitRow(nil, first, next)
		if err != nil || t.isFiller(first, cells) {
			continue
		}
		if cells, err = t.fit(cells); err == nil {
			rows = append(rows, Row{Line: first.number, Cells: cells})
		}
	}
	return rows
}

func (t *Table) splitRow(cells []string, first line, more func() (line, error)) ([]string, error) {
	s := splitter{separator: t.separator, more: more}
	if l := t.options.Layout; l != nil && l.Quote != `"` {
		s.quote, s.confined = l.Quote, l.Quote == ""
	} else if t.separator == '\t' && strings.Contains(first.text, `"`) {
		s.confined = t.standsAlone(first)
	}
	return s.split(cells, first)
}

// standsAlone reports whether a line is a whole row as it stands. Catalogues with
// tabs do not quote, so a stray quote must not join two cells, or two rows.
func (t *Table) standsAlone(first line) bool {
	isWhole := func(l line) bool { return strings.Count(l.text, "\t") == t.width-1 }
	if !isWhole(first) {
		return false
	}
	last := strings.TrimSpace(first.text[strings.LastIndexByte(first.text, '\t')+1:])
	if lastOpens := strings.HasPrefix(last, `"`) && strings.Count(last, `"`)%2 == 1; !lastOpens && strings.Count(first.text, `"`)%2 == 0 {
		return true
	}
	second, err := t.lines.peek() // a quoted cell may go on there
	return err != nil || isWhole(second)
}

// fit drops or adds the empty cells of a trailing separator.
func (t *Table) fit(cells []string) ([]string, error) {
	if l := t.options.Layout; l != nil && len(cells) == t.width {
		return l.Complete(cells), nil
	}
	switch n := len(cells); {
	case t.options.Layout != nil:
		return nil, fmt.Errorf("the row has %d cells, but the table has %d columns", n, t.width)
	case n >= t.width && isBlank(cells[t.width:]):
		return cells[:t.width], nil
	case n < t.width && t.Header != nil && isBlank(t.Header[n:]):
		return append(cells, make([]string, t.width-n)...), nil
	case n > t.width && t.separator == ',':
		return nil, fmt.Errorf("the row has %d cells, but the table has %d columns: a value with a comma in it needs quotes", n, t.width)
	case n == 1:
		return nil, fmt.Errorf("the row has 1 cell, but the table has %d columns: start a note with # to make it a comment", t.width)
	default:
		return nil, fmt.Errorf("the row has %d cells, but the table has %d columns", n, t.width)
	}
}

// errorValue matches what a spreadsheet leaves in a cell whose formula failed.
var errorValue = regexp.MustCompile(`^#(N/A|DIV/0!|[A-Z]+[!?])`)

func (t *Table) isComment(content string) bool {
	content = strings.TrimLeft(content, " ")
	return t.options.Comment != "" && strings.HasPrefix(content, t.options.Comment) && !errorValue.MatchString(content)
}

func (t *Table) noteComment(comment line) {
	cells := splitLine(comment.text, t.separator)
	if len(cells) == t.width && (slices.ContainsFunc(cells, IsNumber) || slices.ContainsFunc(cells, IsGeometry)) {
		if t.rowsInComments++; t.rowsInComments == 1 {
			t.firstRowInComment = comment.number
		}
	}
}

func isBlank(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" })
}
