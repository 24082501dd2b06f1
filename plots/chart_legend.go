package plots

import (
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/style"
)

type chartLegendEntry struct {
	name string
	look chartLook
}

// chartLegend is a table of entries, filled row by row, and a note below it.
type chartLegend struct {
	entries []chartLegendEntry
	columns []float64 // widths
	note    []string
}

const (
	// chartKeyWidth shows a whole pattern of dashes on each side of a marker.
	chartKeyWidth  = 24.0
	chartKeyIndent = chartKeyWidth + 4
	chartLegendGap = 9.0
	chartLegendRow = 11.0
	chartLegendTop = 3.0
)

var (
	chartLegendFont = canvas.Font{Size: style.SmallSize, Color: style.Ink, LeastScript: labelSize}
	chartNoteFont   = canvas.Font{Size: labelSize, Color: style.Muted, Align: 0.5, LeastScript: labelSize}
)

// newChartLegend uses the fewest rows that fit in width, and the fewest columns for those.
func newChartLegend(entries []chartLegendEntry, note string, width float64) chartLegend {
	l := chartLegend{note: wrapChartText(note, chartNoteFont, width)}
	for _, entry := range entries {
		// A name that is too long has a column to itself, so its second line can be an entry without a key.
		for line := range strings.SplitSeq(inTwoLines(entry.name, chartLegendFont, width-chartKeyIndent), "\n") {
			l.entries = append(l.entries, chartLegendEntry{line, entry.look})
			entry.look = chartLook{}
		}
	}
	widths := make([]float64, len(l.entries))
	for i, entry := range l.entries {
		widths[i] = chartKeyIndent + chartLegendFont.Width(entry.name)
	}
	rows := 1
	if len(l.entries) > len(entries) {
		rows = len(l.entries)
	}
	for ; rows <= len(l.entries); rows++ {
		l.columns = make([]float64, (len(l.entries)+rows-1)/rows)
		for i, own := range widths {
			column := &l.columns[i%len(l.columns)]
			*column = max(*column, own)
		}
		if l.width() <= width {
			break
		}
	}
	return l
}

func (l chartLegend) width() float64 {
	return floats.Sum(l.columns) + chartLegendGap*float64(len(l.columns)-1)
}

func (l chartLegend) rows() int {
	if len(l.entries) == 0 {
		return 0
	}
	return 1 + (len(l.entries)-1)/len(l.columns)
}

func (l chartLegend) height() float64 {
	if l.rows()+len(l.note) == 0 {
		return 0
	}
	return chartLegendTop + chartLegendRow*float64(l.rows()+len(l.note))
}

// draw hangs the legend from the middle of its top side.
func (l chartLegend) draw(page *canvas.Page, top r2.Vec) {
	middleOf := func(row int) float64 { return top.Y - chartLegendTop - chartLegendRow*(float64(row)+0.5) }
	drop := 0.35 * chartLegendFont.Size
	for i, entry := range l.entries {
		row, column := i/len(l.columns), i%len(l.columns)
		x := top.X - l.width()/2 + floats.Sum(l.columns[:column]) + chartLegendGap*float64(column)
		y := middleOf(row)
		page.Shape(canvas.Path{}.Line(r2.Vec{X: x, Y: y}, r2.Vec{X: x + chartKeyWidth, Y: y}), entry.look.pen())
		entry.look.drawMarker(page, r2.Vec{X: x + chartKeyWidth/2, Y: y}, 0, false)
		page.Text(r2.Vec{X: x + chartKeyIndent, Y: y - drop}, entry.name, chartLegendFont)
	}
	for i, line := range l.note {
		page.Text(r2.Vec{X: top.X, Y: middleOf(l.rows()+i) - drop}, line, chartNoteFont)
	}
}

// wrapChartText breaks text into lines between its words.
func wrapChartText(text string, font canvas.Font, width float64) (lines []string) {
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && font.Width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, shortenChartText(word, font, width))
		}
	}
	return lines
}

// inTwoLines is wrapChartText with all that follows the first line shortened into a second.
func inTwoLines(text string, font canvas.Font, width float64) string {
	lines := wrapChartText(text, font, width)
	// A remark, or a fitted exponent with its interval, reads best on a line of its own.
	at := max(strings.LastIndex(text, " ("), strings.LastIndex(text, " exponent "))
	if len(lines) > 1 && at > 0 && max(font.Width(text[:at]), font.Width(text[at+1:])) <= width {
		return text[:at] + "\n" + text[at+1:]
	}
	if len(lines) > 2 {
		lines = []string{lines[0], shortenChartText(strings.Join(lines[1:], " "), font, width)}
	}
	return strings.Join(lines, "\n")
}

// shortenChartText cuts the middle out of a line that is too wide, since names often differ only at their ends.
func shortenChartText(text string, font canvas.Font, width float64) string {
	letters := []rune(text)
	for keep := min(len(letters)/2, int(width)); keep >= 0 && font.Width(text) > width; keep-- {
		text = string(letters[:keep]) + "…" + string(letters[len(letters)-keep:])
	}
	return text
}
