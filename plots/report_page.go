package plots

import (
	_ "embed"
	"html/template"
	"regexp"
	"slices"
	"strings"

	"example.com/pnn/experiments"
	"example.com/pnn/internal/units"
	"example.com/pnn/plots/internal/canvas"
)

var (
	//go:embed report.html
	reportSource string
	//go:embed report.css
	reportStyle string
)

var reportTemplate = template.Must(template.New(reportName).Funcs(template.FuncMap{
	"slug":     func(verdict string) string { return strings.ReplaceAll(verdict, " ", "-") },
	"style":    func() template.CSS { return template.CSS(reportStyle) },
	"powers":   raisePowers,
	"verdicts": experiments.Verdicts,
	"seconds":  units.Seconds,
	"join":     strings.Join,
	"add":      func(a, b int) int { return a + b },
}).Parse(reportSource))

var power = regexp.MustCompile(`\^([-−]?\d+(?:\.\d+)?)`)

// raisePowers escapes a text, and sets the exponent of "n^1.5" above the line.
func raisePowers(text string) template.HTML {
	return template.HTML(power.ReplaceAllString(template.HTMLEscapeString(text), "<sup>$1</sup>"))
}

// reportPage is what the template shows.
type reportPage struct {
	*experiments.Results
	Figures []PaperFigure
	// Also lists the formats that figures have beside SVG.
	Also []Format
}

// LaTeX reports whether the tables have .tex files too.
func (p reportPage) LaTeX() bool { return slices.Contains(p.Also, TikZ) }

// coverFigures open the report. They read well when small.
var coverFigures = []string{"cell", "example-nzvd", "example-pvd", "example-guaranteed", "figure-5-cubic", "figure-9-quartic"}

// Cover returns the pictures for the top of the page.
func (p reportPage) Cover() (cover []PaperFigure) {
	for _, name := range coverFigures {
		if i := slices.IndexFunc(p.Figures, func(f PaperFigure) bool { return f.Name == name }); i >= 0 {
			cover = append(cover, p.Figures[i])
		}
	}
	return cover
}

// examples returns those of the gallery, which also get a page on which to explore them.
func (p reportPage) examples() []example {
	return slices.DeleteFunc(slices.Clone(examples), func(e example) bool {
		return !slices.ContainsFunc(p.Figures, func(f PaperFigure) bool { return f.Name == e.name() })
	})
}

// Explorable reports whether a figure has such a page.
func (p reportPage) Explorable(figure string) bool {
	return slices.ContainsFunc(p.examples(), func(e example) bool { return e.name() == figure })
}

// Has reports whether the results include an experiment.
func (p reportPage) Has(name string) bool {
	return slices.ContainsFunc(p.Sections, func(s experiments.Section) bool { return s.Name == name })
}

// Claim returns the named row of the ledger, or nil.
func (p reportPage) Claim(name string) *experiments.Claim {
	if i := slices.IndexFunc(p.Ledger, func(c experiments.Claim) bool { return c.Name == name }); i >= 0 {
		return &p.Ledger[i]
	}
	return nil
}

// Chart returns the named chart, or nil.
func (p reportPage) Chart(name string) *experiments.Chart {
	for _, section := range p.Sections {
		if i := slices.IndexFunc(section.Charts, func(c experiments.Chart) bool { return c.Name == name }); i >= 0 {
			return &section.Charts[i]
		}
	}
	return nil
}

// ChartGroups splits charts wherever their Group changes.
func (reportPage) ChartGroups(charts []experiments.Chart) (groups [][]experiments.Chart) {
	for i, chart := range charts {
		if i == 0 || chart.Group != charts[i-1].Group {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], chart)
	}
	return groups
}

// figureExperiments names the experiment that measures what each of the paper's figures shows.
var figureExperiments = map[string]string{
	"figure-1-density": "sampling", "figure-2-neighbors": "worlds",
	"figure-3-vertices": "breakpoints", "figure-4-curve": "breakpoints",
	"figure-5-cubic": "lower-bounds", "figure-6-equal-radius": "lower-bounds", "figure-7-witnesses": "crossings",
	"figure-8-quadratic": "lower-bounds", "figure-9-quartic": "lower-bounds",
	"overview": "disk-size", "cell": "disk-size", "example-nzvd": "disk-size", "example-pvd": "pvd-size",
	"example-guaranteed": "linear-diagrams", "example-apollonius": "linear-diagrams",
	"cubic-boxes": "new-bounds", "cubic-pairs": "new-bounds", "quadratic-squares": "new-bounds", "rosette": "new-bounds",
	"nested": "new-bounds", "error-map": "frontier",
}

// TableFor returns the name of the table that goes with one of the paper's figures, if the results have it.
func (p reportPage) TableFor(figure string) string {
	if name := figureExperiments[figure]; p.Has(name) {
		return name
	}
	return ""
}

// tableLink names a table, and says whether it has a .tex file too.
type tableLink struct {
	Name  string
	LaTeX bool
}

// Table describes the files of the table whose name is made of some parts.
func (p reportPage) Table(parts ...string) tableLink {
	return tableLink{strings.Join(parts, "."), p.LaTeX()}
}

// mostShownRows keeps the page quick. A table's files have all its rows.
const mostShownRows = 300

// shownTable is the start of a table.
type shownTable struct {
	experiments.Table
	Hidden int
	LaTeX  bool
}

// Shown returns what the page has of a table.
func (p reportPage) Shown(t experiments.Table) shownTable {
	hidden := max(0, len(t.Rows)-mostShownRows)
	t.Rows = t.Rows[:len(t.Rows)-hidden]
	return shownTable{t, hidden, p.LaTeX()}
}

// figureLinks names a figure's files.
type figureLinks struct {
	Name string
	Also []Format
}

// Files describes the files of the named figure.
func (p reportPage) Files(name string) figureLinks { return figureLinks{name, p.Also} }

// HasQueries reports whether a section kept the results of each query.
func (reportPage) HasQueries(s experiments.Section) bool {
	return slices.ContainsFunc(s.Rows, func(row map[string]any) bool { return row["per_query"] == true })
}

// HasPDF reports whether each figure is there as PDF.
func (p reportPage) HasPDF() bool { return slices.Contains(p.Also, PDF) }

// Count returns the number of claims with a verdict.
func (p reportPage) Count(verdict string) (count int) {
	for _, claim := range p.Ledger {
		if claim.Verdict == verdict {
			count++
		}
	}
	return count
}

// raceGrid has a row for each scene, and a column for each accuracy.
type raceGrid struct {
	Accuracies      []string
	Rows            []raceRow
	QueriesPerBuild int
	// References says that some row names the method that gave its exact answers.
	References bool
	own        []string
}

// Color returns that of a method's lines.
func (g raceGrid) Color(method string) string {
	return canvas.Hex(subjectLook(Series{Method: method}, g.own).color)
}

type raceRow struct {
	Family, Scene, Reference string
	// First says that the row is the first of its family.
	First bool
	// Cells holds for each accuracy its races: that without the build, and that with it.
	Cells map[string][]experiments.Race
}

// Grid lays out races as a table.
func (p reportPage) Grid(races []experiments.Race) raceGrid {
	g := raceGrid{QueriesPerBuild: experiments.QueriesPerBuild, own: p.ownSubjects()}
	for i, r := range races {
		if first := i == 0 || r.Family != races[i-1].Family; first || r.Scene != races[i-1].Scene {
			g.Rows = append(g.Rows, raceRow{r.Family, r.Scene, r.Reference, first, map[string][]experiments.Race{}})
		}
		g.References = g.References || r.Reference != ""
		cells := g.Rows[len(g.Rows)-1].Cells
		if cells[r.Accuracy] = append(cells[r.Accuracy], r); !slices.Contains(g.Accuracies, r.Accuracy) {
			g.Accuracies = append(g.Accuracies, r.Accuracy)
		}
	}
	return g
}
