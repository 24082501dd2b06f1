package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/pnn/internal/latex"
)

// pivotOpening defines \pnnfit, which sets a table in the largest type that fits the line.
const pivotOpening = `% Written by pnn. \input it in a table environment. Load booktabs for its rules.
\begingroup
\providecommand\toprule{\hline}\providecommand\midrule{\hline}\providecommand\bottomrule{\hline}%
\providecommand\addlinespace{}\ifdefined\cmidrule\else\def\cmidrule(#1){\cline}\fi
\def\pnnfit#1{%
  \sbox0{\small\tabcolsep=5pt #1}%
  \ifdim\wd0>\linewidth \sbox0{\footnotesize\tabcolsep=3.5pt #1}\fi
  \ifdim\wd0>\linewidth \sbox0{\scriptsize\tabcolsep=2.5pt #1}\fi
  \ifdim\wd0>\linewidth \ifdefined\resizebox \sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi
  \par\smallskip\noindent\usebox0\par\smallskip}%
`

// These estimate a table's width in \footnotesize Computer Modern, in points.
const (
	articleWidth = 345
	letterWidth  = 4.1
	columnGap    = 7
	signWidth    = 6 // what ± and the thin spaces around it take beyond one letter
	// headingLetters is the length at which the heading of a column is broken into lines.
	headingLetters = 14
)

// LaTeX returns the table to be \input. One that is too wide or too long is cut into parts, one below another.
func (p Pivot) LaTeX() string {
	var text strings.Builder
	text.WriteString(pivotOpening)
	for _, part := range p.cutColumns() {
		for _, page := range part.cutRows() {
			page.writeTabular(&text)
		}
	}
	if p.Bare {
		text.WriteString("% ")
	}
	notes := latex.Text(strings.Join(p.Notes, " "))
	fmt.Fprintf(&text, "{\\footnotesize\\raggedright\\noindent %s\\par}\n\\endgroup\n", notes)
	return text.String()
}

func textWidth(texts ...string) (width float64) {
	for _, text := range texts {
		width = max(width, letterWidth*float64(utf8.RuneCountInString(text)))
	}
	return width
}

// headingLines breaks a heading between its words.
func headingLines(heading string, letters int) (lines []string) {
	for _, word := range strings.Fields(strings.ReplaceAll(heading, " = ", "\x00=\x00")) {
		word = strings.ReplaceAll(word, "\x00", " ")
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < letters {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func (p Pivot) columnWidth(column int) float64 {
	var mean, spread float64
	for _, row := range p.Rows {
		cell := row.Cells[column]
		before, after, found := strings.Cut(cell.Text, " ± ")
		mean = max(mean, textWidth(before))
		if found {
			spread = max(spread, signWidth+textWidth("±"+after))
		}
	}
	heading := cmp.Or(p.Columns[column].Label, p.Columns[column].Quantity)
	return columnGap + max(mean+spread, textWidth(headingLines(heading, headingLetters)...))
}

// cutColumns keeps the columns of one quantity together where it can.
func (p Pivot) cutColumns() (parts []Pivot) {
	room := cmp.Or(p.Width, articleWidth)
	for i, label := range p.Labels {
		width := textWidth(label)
		for _, row := range p.Rows {
			width = max(width, textWidth(row.Labels[i]))
		}
		room -= width + columnGap
	}
	widths, byQuantity := make([]float64, len(p.Columns)), map[string]float64{}
	for i, heading := range p.Columns {
		widths[i] = p.columnWidth(i)
		byQuantity[heading.Quantity] += widths[i]
	}
	first, used := 0, 0.0
	for i, heading := range p.Columns {
		needed := widths[i]
		if i > 0 && heading.Quantity != p.Columns[i-1].Quantity {
			needed = byQuantity[heading.Quantity]
		}
		if i > first && used+needed > room {
			parts = append(parts, p.columns(first, i))
			first, used = i, 0
		}
		used += widths[i]
	}
	return append(parts, p.columns(first, len(p.Columns)))
}

// columns returns some of the columns, and the rows that have a value there.
func (p Pivot) columns(from, to int) Pivot {
	rows := p.Rows
	p.Columns, p.Rows = p.Columns[from:to], nil
	for _, row := range rows {
		row.Cells = row.Cells[from:to]
		if slices.ContainsFunc(row.Cells, func(c Cell) bool { return c.Text != "" }) {
			p.Rows = append(p.Rows, row)
		}
	}
	return p
}

// cutRows makes parts that each fit on a page.
func (p Pivot) cutRows() (parts []Pivot) {
	part, lines := p, 0
	part.Rows = nil
	for i, row := range p.Rows {
		if lines >= pageRows {
			parts = append(parts, part)
			part.Rows, lines = nil, 0
		}
		part.Rows = append(part.Rows, row)
		lines++
		if p.StartsGroup(i) {
			lines++
		}
	}
	return append(parts, part)
}

var setting = regexp.MustCompile(`^\pL( = [\d.e-]+)?$`)

// latexLabel sets a parameter of one letter, and its value, as mathematics.
func latexLabel(label string) string {
	parts := strings.Split(label, ", ")
	for i, part := range parts {
		parts[i] = latex.Text(part)
		if setting.MatchString(part) {
			parts[i] = latex.Formula(part)
		}
	}
	return strings.Join(parts, ", ")
}

// latexHeading spans two of LaTeX's columns for each of ours.
func latexHeading(heading string, letters, columns int, align string) string {
	lines := headingLines(heading, letters)
	for i, line := range lines {
		lines[i] = latexLabel(line)
	}
	text := strings.Join(lines, `\\`)
	if len(lines) > 1 {
		text = fmt.Sprintf(`\begin{tabular}[b]{@{}%s@{}}%s\end{tabular}`, align, text)
	}
	return fmt.Sprintf(`\multicolumn{%d}{%s}{%s}`, 2*columns, align, text)
}

func latexRow(cells ...string) string { return strings.Join(cells, " & ") + " \\\\\n" }

// spanRow returns the upper row of headings, with its rules.
func (p Pivot) spanRow() string {
	if p.Spans() == nil {
		return ""
	}
	labels := len(p.Labels)
	cells, rules, column := make([]string, labels), "", 0
	for _, span := range p.Spans() {
		width := 0.0
		for i := range span.Count {
			width += p.columnWidth(column + i)
		}
		cells = append(cells, latexHeading(span.Quantity, max(headingLetters, int(width/letterWidth)), span.Count, "c"))
		rules += fmt.Sprintf(`\cmidrule(l){%d-%d}`, labels+2*column+1, labels+2*(column+span.Count))
		column += span.Count
	}
	return latexRow(cells...) + rules + "\n"
}

// writeTabular gives each column two of LaTeX's, which meet at the ±. One without any ± is flush right in the second.
func (p Pivot) writeTabular(text *strings.Builder) {
	kinds, spread := strings.Repeat("l", len(p.Labels)), make([]bool, len(p.Columns))
	var headings []string
	for _, label := range p.Labels {
		headings = append(headings, latexLabel(label))
	}
	for i, heading := range p.Columns {
		spread[i] = slices.ContainsFunc(p.Rows, func(r PivotRow) bool { return strings.Contains(r.Cells[i].Text, "±") })
		kind, align := "l@{}r", "r"
		if spread[i] {
			kind, align = "r@{}l", "c"
		}
		kinds += kind
		headings = append(headings, latexHeading(cmp.Or(heading.Label, heading.Quantity), headingLetters, 1, align))
	}
	fmt.Fprintf(text, "\\pnnfit{\\begin{tabular}{%s}\n\\toprule\n%s%s\\midrule\n",
		kinds, p.spanRow(), latexRow(headings...))
	for i, row := range p.Rows {
		if p.StartsGroup(i) {
			if i > 0 {
				text.WriteString("\\addlinespace\n")
			}
			width := len(p.Labels) + 2*len(p.Columns)
			text.WriteString(latexRow(fmt.Sprintf(`\multicolumn{%d}{l}{\itshape %s}`, width, latexLabel(row.Group))))
		}
		var cells []string
		for _, label := range row.Labels {
			cells = append(cells, latex.Text(label))
		}
		for j, cell := range row.Cells {
			cells = append(cells, cell.latex(spread[j])...)
		}
		text.WriteString(latexRow(cells...))
	}
	text.WriteString("\\bottomrule\n\\end{tabular}}\n")
}

func (c Cell) latex(spread bool) []string {
	before, after, found := strings.Cut(c.Text, " ± ")
	halves := []string{latex.Text(before), ""}
	if found {
		halves[1] = `\,$\pm$\,` + latex.Text(after)
	}
	if !spread {
		slices.Reverse(halves)
	}
	for i, half := range halves {
		if c.Best && half != "" {
			halves[i] = `\bfseries\boldmath ` + half
		}
	}
	if c.Marks != "" {
		halves[1] += `\rlap{\textsuperscript{` + latex.Text(c.Marks) + "}}"
	}
	return halves
}
