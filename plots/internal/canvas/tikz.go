package canvas

import (
	"bufio"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/latex"
)

// tikzOpening makes the file a document if it is read before one has begun. Until then, LaTeX defines \@nodocument.
const tikzOpening = `%% %s
%% Drawn by pnn. Run pdflatex on this file, or \input it in a document that loads tikz.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\pnnfinish{}%%
\else
  \documentclass{article}
  \usepackage[papersize={%sbp,%sbp},margin=0bp]{geometry}
  \usepackage{tikz}
  \def\pnnfinish{\end{document}}
  \AtBeginDocument{\pagestyle{empty}\parindent=0pt \topskip=0pt }
  \csname begin\endcsname{document}%%
\fi
%s\providecommand\pnnfont{\sffamily}%%
\begin{tikzpicture}[x=1bp, y=1bp, line join=round, nonzero rule, inner sep=0, outer sep=0]
`

// Limits that keep pdflatex within its usual memory of five million words, and within a minute.
const (
	// mostTeXSteps is for the picture: see [texSteps].
	mostTeXSteps = 40_000
	// mostPathSteps is for one path, on which TikZ spends quadratic time.
	mostPathSteps = 4000
)

// WriteTikZ writes the page as a TikZ picture, with its text set by LaTeX. LaTeX takes
// images only from files, so attach stores each as a PNG file and returns its name.
func (p *Page) WriteTikZ(w io.Writer, attach func(png []byte) (name string, err error)) error {
	s := p.sheetForLaTeX()
	flattened := s.flattenForTeX(p.Box())
	d := &tikzFile{attach: attach, styles: map[string]string{}, counts: map[string]int{}, colors: map[string]bool{}}
	for rest := s.objects; len(rest) > 0; {
		n := runLength(rest, func(a, b object) bool { return a.layer == b.layer && a.clip == b.clip })
		if err := d.scope(rest[:n]); err != nil {
			return err
		}
		rest = rest[n:]
	}
	// A bufio.Writer keeps the first error for Flush.
	out := bufio.NewWriter(w)
	_, _ = fmt.Fprintf(out, tikzOpening, latex.Text(p.Title), decimal(p.size.X), decimal(p.size.Y), haloMacro)
	if len(flattened) > 0 {
		_, _ = fmt.Fprintf(out, "%% These layers are too dense for TeX, and are images: %s.\n", strings.Join(flattened, ", "))
	}
	_, _ = fmt.Fprintf(out, "%s\\useasboundingbox (0,0) rectangle %s;\n%s\\end{tikzpicture}%%\n\\pnnfinish%%\n", &d.head, tikzPlace(p.size), &d.body)
	return out.Flush()
}

// runLength returns how many objects at the start are like the first.
func runLength(objects []object, alike func(a, b object) bool) int {
	if n := slices.IndexFunc(objects, func(o object) bool { return !alike(objects[0], o) }); n > 0 {
		return n
	}
	return len(objects)
}

// texSteps is an object's cost to TeX, in corners of a line. An ellipse has twelve, and a path's own state is as large as ten.
func texSteps(o object) int {
	steps := 10
	for _, s := range o.path {
		if steps++; s.verb == ellipseAt {
			steps += 11
		}
	}
	return steps
}

// flattenForTeX turns the paths of the costliest layers into images, until TeX can take the rest. It returns those layers.
func (s *sheet) flattenForTeX(page r2.Box) (flattened []string) {
	for {
		costs, total := map[string]int{}, 0
		for _, o := range s.objects {
			if o.path != nil {
				steps := texSteps(o)
				if len(o.path) > mostPathSteps {
					steps += mostTeXSteps
				}
				costs[o.layer], total = costs[o.layer]+steps, total+steps
			}
		}
		if total <= mostTeXSteps {
			return flattened
		}
		layer := slices.MaxFunc(s.layers(), func(a, b string) int { return costs[a] - costs[b] })
		s.flattenLayer(layer, page)
		flattened = append(flattened, layer)
	}
}

// flattenLayer paints a layer's paths into an image. It starts another after each other image, which would hide them.
func (s *sheet) flattenLayer(layer string, page r2.Box) {
	var pixels *pngDevice
	var kept []object
	for _, o := range s.objects {
		if o.layer != layer || o.path == nil {
			kept = append(kept, o)
			if o.img != nil {
				pixels = nil
			}
			continue
		}
		if pixels == nil {
			pixels = newPNGDevice(page, PixelsPerPoint)
			kept = append(kept, object{layer: layer, img: pixels.img, box: page})
		}
		pixels.beginGroup("", o.clip)
		pixels.shape(o.path, o.pen)
		pixels.endGroup()
	}
	s.objects = kept
}

type tikzFile struct {
	// head defines the colours and styles that body uses.
	head, body strings.Builder
	attach     func(png []byte) (string, error)
	// styles has the name of each layer's options, and counts how many names a layer has.
	styles map[string]string
	counts map[string]int
	colors map[string]bool
}

func tikzPlace(v r2.Vec) string { return "(" + tikzNumber(v.X) + "," + tikzNumber(v.Y) + ")" }

func tikzNumber(v float64) string { return fmt.Sprint(math.Round(100*v)/100 + 0) }

// scope writes objects of one layer and one clip.
func (d *tikzFile) scope(objects []object) error {
	fmt.Fprintf(&d.body, "\\begin{scope} %% %s\n", objects[0].layer)
	if clip := objects[0].clip; clip != nil {
		fmt.Fprintf(&d.body, "\\clip %s rectangle %s;\n", tikzPlace(clip.Min), tikzPlace(clip.Max))
	}
	for _, o := range objects {
		switch {
		case o.line != nil:
			d.label(o.layer, o.line)
		case o.img == nil:
			fmt.Fprintf(&d.body, "\\path[%s]%s;\n", d.style(o.layer, d.pen(o.pen)), tikzPath(o.path))
		case o.img.Bounds().Dy() == 1:
			d.strip(o.box, o.img)
		default:
			if err := d.picture(o.box, o.img); err != nil {
				return err
			}
		}
	}
	d.body.WriteString("\\end{scope}\n")
	return nil
}

// style names a list of options. The style "pnn LAYER", if the document has one, overrides them.
func (d *tikzFile) style(layer string, options []string) string {
	list := strings.Join(append(options, "pnn "+layer+"/.try"), ", ")
	if d.styles[list] == "" {
		d.counts[layer]++
		d.styles[list] = fmt.Sprint(layer, " ", d.counts[layer])
		fmt.Fprintf(&d.head, "\\tikzset{%s/.style={%s}}\n", d.styles[list], list)
	}
	return d.styles[list]
}

func (d *tikzFile) paint(key string, c color.Color) []string {
	hex := strings.ToUpper(Hex(c)[1:])
	if !d.colors[hex] {
		d.colors[hex] = true
		fmt.Fprintf(&d.head, "\\definecolor{pnn%s}{HTML}{%[1]s}\n", hex)
	}
	options := []string{key + "=pnn" + hex}
	if opacity := straight(c).A; opacity < 255 {
		options = append(options, fmt.Sprintf("%s opacity=%.3f", key, float64(opacity)/255))
	}
	return options
}

func (d *tikzFile) pen(pen Pen) (options []string) {
	if pen.Fill != nil {
		options = d.paint("fill", pen.Fill)
	}
	if pen.Stroke == nil {
		return options
	}
	options = append(append(options, d.paint("draw", pen.Stroke)...), "line width="+tikzNumber(pen.Width)+"bp")
	var dashes []string
	for i, length := range pen.Dash {
		dashes = append(dashes, []string{"on", "off"}[i%2], tikzNumber(length)+"bp")
	}
	if dashes != nil {
		options = append(options, "dash pattern="+strings.Join(dashes, " "))
	}
	return options
}

func tikzPath(path Path) string {
	const stepsToALine = 6
	var text strings.Builder
	for i, s := range path {
		if i%stepsToALine == stepsToALine-1 {
			text.WriteString("\n ")
		}
		switch {
		case s.verb == moveTo:
			text.WriteString(" " + tikzPlace(s.at))
		case s.verb == lineTo:
			text.WriteString(" -- " + tikzPlace(s.at))
		case s.verb == closeRing:
			text.WriteString(" -- cycle")
		case s.isCircle():
			fmt.Fprintf(&text, " %s circle[radius=%s]", tikzPlace(s.at), tikzNumber(s.minor))
		case s.verb == ellipseAt:
			fmt.Fprintf(&text, " %s ellipse[x radius=%s, y radius=%s, rotate=%.4f]",
				tikzPlace(s.at), tikzNumber(r2.Norm(s.major)), tikzNumber(s.minor), math.Atan2(s.major.Y, s.major.X)*180/math.Pi)
		}
	}
	return text.String()
}

func (d *tikzFile) label(layer string, l *line) {
	options := append(d.paint("text", l.font.Color), "anchor="+[]string{"base west", "base", "base east"}[l.side()],
		fmt.Sprintf(`font=\pnnfont\fontsize{%v}{%[1]v}\selectfont`, l.latexSize()))
	turn := ""
	if l.font.Angle != 0 {
		turn = ", rotate=" + tikzNumber(l.font.Angle*180/math.Pi)
	}
	source := l.source()
	if least := l.font.LeastScript; least > l.font.Size*scriptSize {
		sized := fmt.Sprintf(`script{\fontsize{%v}{%[1]v}\selectfont `, least)
		source = strings.ReplaceAll(source, `\textsuperscript{`, `\textsuper`+sized)
		source = strings.ReplaceAll(source, `\textsubscript{`, `\textsub`+sized)
	}
	fmt.Fprintf(&d.body, "\\node[%s%s] at %s {%s};\n", d.style(layer, options), turn, tikzPlace(l.anchor), source)
}

// strip writes an image of one row, such as a legend's scale, as a shading, which needs no file.
func (d *tikzFile) strip(box r2.Box, img image.Image) {
	const parts = 16
	bounds := img.Bounds()
	var stops []string
	for k := range parts + 1 {
		c := straight(img.At(bounds.Min.X+k*(bounds.Dx()-1)/parts, bounds.Min.Y))
		stops = append(stops, fmt.Sprintf("rgb(%sbp)=(%.3f,%.3f,%.3f)", tikzNumber(box.Size().X*float64(k)/parts), float64(c.R)/255, float64(c.G)/255, float64(c.B)/255))
	}
	// TeX keeps a shading for the whole document, so its name must tell it from those of other figures.
	name := "pnn" + digest(strings.Join(stops, ";")+tikzPlace(box.Size()))
	fmt.Fprintf(&d.head, "\\pgfdeclarehorizontalshading{%s}{%sbp}{%s}\n", name, tikzNumber(box.Size().Y), strings.Join(stops, ";\n  "))
	fmt.Fprintf(&d.body, "\\node at %s {\\pgfuseshading{%s}};\n", tikzPlace(box.Center()), name)
}

func (d *tikzFile) picture(box r2.Box, img image.Image) error {
	_, file := embedded(img)
	name, err := d.attach(file)
	fmt.Fprintf(&d.body, "\\node at %s {\\includegraphics[width=%sbp, height=%sbp]{%s}};\n",
		tikzPlace(box.Center()), tikzNumber(box.Size().X), tikzNumber(box.Size().Y), name)
	return err
}
