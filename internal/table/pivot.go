package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Pivot is a table for a reader: a cell for each pair of a row's and a column's parameters, as plain text.
type Pivot struct {
	// Name suits a file.
	Name string
	// Labels are the headings of the columns that name a row.
	Labels  []string
	Columns []Heading
	Rows    []PivotRow
	// Notes explain the cells. Bare leaves them out of what LaTeX prints.
	Notes []string
	Bare  bool
	// Width is the printed one in points, or 0 for an article's text.
	Width float64
}

// Heading names a column: what it holds, in which unit, and for which values of the parameters.
type Heading struct{ Quantity, Label string }

// PivotRow is one row. Successive rows with the same Group stand under that heading.
type PivotRow struct {
	Group  string
	Labels []string
	Cells  []Cell
}

// Cell is a value, or nothing.
type Cell struct {
	// Text is "mean ± sd" or a mean, and Marks are the signs of its notes.
	Text, Marks string
	Best        bool
}

// Span is a heading over Count successive columns.
type Span struct {
	Quantity string
	Count    int
}

// Spans returns the upper row of headings, or nil if the quantities alone name the columns.
func (p Pivot) Spans() (spans []Span) {
	if !slices.ContainsFunc(p.Columns, func(h Heading) bool { return h.Label != "" }) {
		return nil
	}
	for i, heading := range p.Columns {
		if i == 0 || heading.Quantity != p.Columns[i-1].Quantity {
			spans = append(spans, Span{Quantity: heading.Quantity})
		}
		spans[len(spans)-1].Count++
	}
	return spans
}

// StartsGroup reports whether a heading stands above a row.
func (p Pivot) StartsGroup(row int) bool {
	return p.Rows[row].Group != "" && (row == 0 || p.Rows[row].Group != p.Rows[row-1].Group)
}

var markdownSigns = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`,
	"<", "&lt;", "&", "&amp;", "~", `\~`, "$", `\$`, "\n", " ", "\r", " ")

// Markdown returns the table in GitHub's dialect, with its columns aligned in the source too.
func (p Pivot) Markdown() string {
	escape := markdownSigns.Replace
	labels := max(1, len(p.Labels))
	newLine := func(texts ...string) []string {
		line := make([]string, labels+len(p.Columns))
		for i, text := range texts {
			line[i] = escape(text)
		}
		return line
	}
	lines, spans, title := [][]string{newLine(p.Labels...)}, p.Spans(), ""
	for i, heading := range p.Columns {
		if len(spans) == 1 {
			title, heading.Quantity = escape(heading.Quantity)+"\n\n", ""
		}
		lines[0][labels+i] = escape(strings.Trim(heading.Quantity+", "+heading.Label, ", "))
	}
	for i, row := range p.Rows {
		if p.StartsGroup(i) {
			lines = append(lines, newLine())
			lines[len(lines)-1][0] = "*" + escape(row.Group) + "*"
		}
		line := newLine(row.Labels...)
		for j, cell := range row.Cells {
			if cell.Best {
				cell.Text = "**" + cell.Text + "**"
			}
			line[labels+j] = cell.Text + escape(cell.Marks)
		}
		lines = append(lines, line)
	}
	return title + alignMarkdown(lines, labels) + "\n" + escape(strings.Join(p.Notes, " ")) + "\n"
}

// alignMarkdown sets the first columns flush left, and the others flush right.
func alignMarkdown(lines [][]string, left int) string {
	widths, rule := make([]int, len(lines[0])), make([]string, len(lines[0]))
	for i := range widths {
		widths[i] = len("---")
		for _, line := range lines {
			widths[i] = max(widths[i], utf8.RuneCountInString(line[i]))
		}
		rule[i] = strings.Repeat("-", widths[i]-1) + ":"
		if i < left {
			rule[i], widths[i] = strings.Repeat("-", widths[i]), -widths[i]
		}
	}
	var text strings.Builder
	for _, line := range slices.Insert(lines, 1, rule) {
		for i, cell := range line {
			fmt.Fprintf(&text, "| %*s ", widths[i], cell)
		}
		text.WriteString("|\n")
	}
	return text.String()
}
