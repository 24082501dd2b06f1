package table

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/pnn/internal/latex"
)

const (
	// proseLetters is the most that a column of text claims of a crowded line, in letters.
	proseLetters = 48
	// pageRows lines fit on a page.
	pageRows = 36
	// numberLetters is the most that a rounded number takes, with a power of ten.
	numberLetters = 9
)

// WriteLaTeX writes a table to be \input, with numbers rounded for reading, and without its empty columns.
// One that may not fit an article's page is a longtable in small type, and needs that package. Any other needs none.
func WriteLaTeX(w io.Writer, header []string, rows [][]any) error {
	var columns []latexColumn
	letters := 0
	for i, name := range header {
		if column := measureColumn(rows, i, name); column.kind != "" || len(rows) == 0 {
			columns, letters = append(columns, column), letters+column.letters
		}
	}
	var text strings.Builder
	environment := "tabular"
	// In normal type, letters and gaps are up to 1.5 times as wide.
	if 1.5*(letterWidth*float64(letters)+columnGap*float64(len(columns))) > articleWidth || len(rows) > pageRows {
		environment = "longtable"
		text.WriteString("% Needs \\usepackage{longtable}.\n\\begingroup\\scriptsize\\tabcolsep=3pt\n")
		shareLine(columns)
	}
	var kinds string
	for _, column := range columns {
		kinds += cmp.Or(column.kind, "l")
	}
	fmt.Fprintf(&text, "\\begin{%s}{%s}\n\\hline\n", environment, kinds)
	line := func(cell func(column int) any) {
		cells := make([]string, len(columns))
		for i, column := range columns {
			cells[i] = latexCell(cell(column.index))
			if strings.HasPrefix(column.kind, "p") {
				cells[i] = `\raggedright\hspace{0pt}` + breakable.Replace(cells[i])
			}
		}
		fmt.Fprintf(&text, "%s \\tabularnewline\n", strings.Join(cells, " & "))
	}
	line(func(column int) any { return strings.ReplaceAll(header[column], "_", " ") })
	text.WriteString("\\hline\n")
	if environment == "longtable" {
		text.WriteString("\\endhead\n")
	}
	for _, row := range rows {
		line(func(column int) any { return row[column] })
	}
	fmt.Fprintf(&text, "\\hline\n\\end{%s}\n", environment)
	if environment == "longtable" {
		text.WriteString("\\endgroup\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}

var breakable = strings.NewReplacer(`\_`, `\_\allowbreak{}`, "=", `=\allowbreak{}`)

// latexColumn has the kind "r" for numbers, "l" or "p{…}" for text, and none if it is empty.
type latexColumn struct {
	index, letters int
	kind           string
}

func measureColumn(rows [][]any, index int, heading string) latexColumn {
	column := latexColumn{index: index, letters: utf8.RuneCountInString(heading)}
	for _, row := range rows {
		letters := 0
		switch cell := row[index].(type) {
		case nil:
		case int, float64:
			column.kind, letters = "r", min(len(latexCell(cell))-len("$$"), numberLetters)
		default:
			letters = utf8.RuneCountInString(fmt.Sprint(cell))
			if letters > 0 {
				column.kind = cmp.Or(column.kind, "l")
			}
		}
		column.letters = max(column.letters, letters)
	}
	return column
}

// shareLine sets the longer texts as paragraphs, in what the numbers and short words leave of the line.
func shareLine(columns []latexColumn) {
	const shortWord = 10
	wraps := func(c latexColumn) bool { return c.kind == "l" && c.letters > shortWord }
	room, claimed := float64(articleWidth), 0
	for _, column := range columns {
		room -= columnGap
		if wraps(column) {
			claimed += min(column.letters, proseLetters)
		} else {
			room -= letterWidth * float64(column.letters)
		}
	}
	for i, column := range columns {
		if wraps(column) {
			share := max(room, articleWidth/4) / articleWidth * float64(min(column.letters, proseLetters)) / float64(claimed)
			columns[i].kind = fmt.Sprintf(`p{%.2f\linewidth}`, share)
		}
	}
}

func latexCell(cell any) string {
	switch v := cell.(type) {
	case nil:
		return ""
	case float64:
		return "$" + latexNumber(v) + "$"
	case int:
		return "$" + strconv.Itoa(v) + "$"
	default:
		return latex.Text(fmt.Sprint(v))
	}
}

// latexNumber keeps a count whole, and gives any other number three digits.
func latexNumber(v float64) string {
	if size := math.Abs(v); size < 1e15 && (size >= 100 || v == math.Trunc(v)) {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	digits, exponent, scientific := strings.Cut(strconv.FormatFloat(v, 'g', 3, 64), "e")
	if power, _ := strconv.Atoi(exponent); scientific {
		return fmt.Sprintf(`%s\times10^{%d}`, digits, power)
	}
	return digits
}
