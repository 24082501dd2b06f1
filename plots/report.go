package plots

import (
	"bytes"
	"context"
	"fmt"
	"path"
	"regexp"
	"slices"

	"example.com/pnn/experiments"
)

// Report is the page index.html, which works offline, and the folders tables and figures that it links to.
type Report struct {
	Results *experiments.Results
	// Formats lists those that each figure has beside SVG. With TikZ, the tables are there as LaTeX too.
	Formats []Format
	// Warn, if not nil, hears of files that were set aside, or that show earlier results.
	Warn func(message string)
}

// Write writes the report into dir. That of a whole reproduction has the [PaperFigures] as its gallery.
//
// Files in the formats that an earlier report in dir had are drawn again. One that was edited stays until its
// results change, and is then kept as NAME.yours-1.EXT. Only SVG figures and plain tables that the results no longer
// have, and that nobody edited, are removed.
func (r Report) Write(ctx context.Context, dir string) (err error) {
	var gallery []PaperFigure
	if r.Results.Ledger != nil && !r.Results.Partial {
		if gallery, err = PaperFigures(ctx); err != nil {
			return err
		}
	}
	return r.write(ctx, dir, gallery)
}

// WriteReport is [Report.Write] with a gallery of one's own, and one format.
func WriteReport(dir string, results *experiments.Results, figures []PaperFigure, also Format) error {
	return Report{Results: results, Formats: []Format{also}}.write(context.Background(), dir, figures)
}

func (r Report) write(ctx context.Context, dir string, gallery []PaperFigure) error {
	if r.Warn == nil {
		r.Warn = func(string) {}
	}
	folder, err := openReportFolder(dir, r.Warn)
	if err != nil {
		return err
	}
	formats := slices.Concat(r.Formats, folder.exportedFormats())
	formats = slices.DeleteFunc(formats, func(f Format) bool { return f == SVG })
	slices.Sort(formats)
	files, err := reportPage{r.Results, gallery, slices.Compact(formats)}.files(ctx)
	if err != nil {
		return err
	}
	return folder.replace(files)
}

// files returns the content of each file, by its path in the folder.
func (p reportPage) files(ctx context.Context) (map[string][]byte, error) {
	files := map[string][]byte{}
	for name, content := range p.TableFiles(p.LaTeX()) {
		files["tables/"+name] = content
	}
	figures := slices.Clone(p.Figures)
	own := p.ownSubjects()
	for _, section := range p.Sections {
		for _, chart := range section.Charts {
			drawn := chartOf(chart, section.Charts...)
			drawn.own = own
			figure, err := drawn.Figure()
			if err != nil {
				return nil, err
			}
			figures = append(figures, PaperFigure{Figure: figure, Name: chart.Name})
		}
	}
	for _, figure := range figures {
		for _, format := range append([]Format{SVG}, p.Also...) {
			if err := addFigure(files, figure, format); err != nil {
				return nil, err
			}
		}
	}
	for _, e := range p.examples() {
		var page bytes.Buffer
		d, err := e.drawing(ctx)
		if err == nil {
			err = d.WriteHTML(ctx, &page)
		}
		if err != nil {
			return nil, err
		}
		files["figures/"+e.name()+".html"] = page.Bytes()
	}
	var page bytes.Buffer
	err := reportTemplate.Execute(&page, p)
	files[reportName] = page.Bytes()
	return files, err
}

var tikzImage = regexp.MustCompile(`-tex-\d+\.png$`)

func addFigure(files map[string][]byte, figure PaperFigure, format Format) (err error) {
	var content bytes.Buffer
	images := 0
	attach := func(png []byte) (string, error) {
		images++
		name := fmt.Sprintf("figures/%s-tex-%d.png", figure.Name, images)
		files[name] = png
		return path.Base(name), nil
	}
	if format == TikZ {
		err = figure.page.WriteTikZ(&content, attach)
	} else {
		err = figure.Write(&content, format)
	}
	files["figures/"+figure.Name+"."+string(format)] = content.Bytes()
	return err
}

// ownSubjects lists the methods and then the scenes that users brought, so that each looks the same in all charts.
func (p reportPage) ownSubjects() (own []string) {
	var all []Series
	for _, section := range p.Sections {
		for _, chart := range section.Charts {
			all = append(all, seriesOf(chart)...)
		}
	}
	methods := slices.DeleteFunc(slices.Clone(all), func(s Series) bool { return s.Method == "" })
	return ownSubjects(ownSubjects(nil, methods), all)
}

// chartOf gives a chart the axes of all the others in its group.
func chartOf(c experiments.Chart, others ...experiments.Chart) Chart {
	chart := Chart{
		Title: c.Title, X: Axis{c.XLabel, c.LogX, c.XSeconds}, Y: Axis{c.YLabel, c.LogY, c.YSeconds},
		Series: seriesOf(c), Width: c.Width, Bare: c.Bare, Note: c.Note, rows: c.Rows,
	}
	for _, other := range others {
		if c.Group != "" && other.Group == c.Group {
			chart.peers = append(chart.peers, seriesOf(other))
		}
	}
	return chart
}

func seriesOf(c experiments.Chart) (all []Series) {
	for _, s := range c.Series {
		series := Series{
			Name: s.Name, Theory: s.Bound, Of: s.Of, Scatter: s.Scatter, Method: s.Method, Scene: s.Scene,
			Samples: samplesOf(s),
		}
		if s.Slope != 0 {
			series.Guide = Guide{Name: fmt.Sprint("slope ", s.Slope), Slope: s.Slope}
		}
		all = append(all, series)
	}
	return all
}

func samplesOf(series experiments.Series) (samples []Sample) {
	for _, s := range series.Samples {
		if series.Bound {
			s.Low, s.High = 0, 0
		}
		samples = append(samples, Sample{X: s.X, Y: s.Y, Low: s.Low, High: s.High, Label: s.Label, Left: s.Left, Right: s.Right, Partial: s.Partial})
	}
	return samples
}
