package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/pnn/internal/latex"
)

// pivotOpening defines \pnnfit, which sets a table in the largest type that fits the line.
const pivotOpening = `% Written by pnn. \input it in a table environment. Its rules are those of booktabs, if that is loaded.
\begingroup
\providecommand\toprule{\hline}\providecommand\midrule{\hline}\providecommand\bottomrule{\hline}%
\providecommand\addlinespace{}\ifdefined\cmidrule\else\def\cmidrule(#1){\cline}\fi
\def\pnnfit#1{%
  \sbox0{\small\tabcolsep=5pt #1}%
  \ifdim\wd0>\linewidth \sbox0{\footnotesize\tabcolsep=3.5pt #1}\fi
  \ifdim\wd0>\linewidth \sbox0{\scriptsize\tabcolsep=2.5pt #1}\fi
  \ifdim\wd0>\linewidth \ifdefined\resizebox \sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi
  \par\noindent\usebox0\par\smallskip}%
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
	fmt.Fprintf(&text, "{\\footnotesize\\raggedright\\noindent %s\\par}\n\\endgroup\n", latex.Text(strings.Join(p.Notes, " ")))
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
		mean, spread = max(mean, textWidth(before)), max(spread, textWidth(cell.Marks))
		if found {
			spread = max(spread, signWidth+textWidth("±"+after+cell.Marks))
		}
	}
	heading := cmp.Or(p.Columns[column].Label, p.Columns[column].Quantity)
	return columnGap + max(mean+spread, textWidth(headingLines(heading, headingLetters)...))
}

// cutColumns keeps the columns of one quantity together where it can.
func (p Pivot) cutColumns() (parts []Pivot) {
	room := cmp.Or(p.Width, articleWidth) + columnGap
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

func stacked(lines []string) string {
	for i, line := range lines {
		lines[i] = latex.Text(line)
	}
	if len(lines) > 1 {
		return `\begin{tabular}[b]{@{}c@{}}` + strings.Join(lines, `\\`) + `\end{tabular}`
	}
	return strings.Join(lines, "")
}

// writeTabular gives each column two of LaTeX's, which meet at the ±.
func (p Pivot) writeTabular(text *strings.Builder) {
	labels := len(p.Labels)
	line := func(cells []string) { fmt.Fprintf(text, "%s \\\\\n", strings.Join(cells, " & ")) }
	escaped := func(texts []string) (cells []string) {
		for _, text := range texts {
			cells = append(cells, latex.Text(text))
		}
		return cells
	}
	fmt.Fprintf(text, "\\pnnfit{\\begin{tabular}{@{}%s%s@{}}\n\\toprule\n", strings.Repeat("l", labels), strings.Repeat("r@{}l", len(p.Columns)))
	if spans := p.Spans(); spans != nil {
		cells, rules, column := make([]string, labels), "", 0
		for _, span := range spans {
			width := 0.0
			for i := range span.Count {
				width += p.columnWidth(column + i)
			}
			heading := stacked(headingLines(span.Quantity, max(headingLetters, int(width/letterWidth))))
			cells = append(cells, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, 2*span.Count, heading))
			rules += fmt.Sprintf(`\cmidrule(l){%d-%d}`, labels+2*column+1, labels+2*(column+span.Count))
			column += span.Count
		}
		line(cells)
		text.WriteString(rules + "\n")
	}
	cells := escaped(p.Labels)
	for _, heading := range p.Columns {
		lines := headingLines(cmp.Or(heading.Label, heading.Quantity), headingLetters)
		cells = append(cells, `\multicolumn{2}{c}{`+stacked(lines)+"}")
	}
	line(cells)
	text.WriteString("\\midrule\n")
	for i, row := range p.Rows {
		if p.StartsGroup(i) {
			if i > 0 {
				text.WriteString("\\addlinespace\n")
			}
			line([]string{fmt.Sprintf(`\multicolumn{%d}{@{}l}{\itshape %s}`, labels+2*len(p.Columns), latex.Text(row.Group))})
		}
		cells := escaped(row.Labels)
		for _, cell := range row.Cells {
			cells = append(cells, cell.latex())
		}
		line(cells)
	}
	text.WriteString("\\bottomrule\n\\end{tabular}}\n")
}

func (c Cell) latex() string {
	before, after, found := strings.Cut(c.Text, " ± ")
	mean, spread := latex.Text(before), ""
	if found {
		spread = `\,$\pm$\,` + latex.Text(after)
	}
	if c.Best {
		mean, spread = `\bfseries\boldmath `+mean, `\bfseries\boldmath `+spread
	}
	if c.Marks != "" {
		spread += `\textsuperscript{` + latex.Text(c.Marks) + "}"
	}
	return mean + " & " + spread
}
