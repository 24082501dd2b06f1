package canvas

import (
	"bufio"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"hash/fnv"
	"image"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	svg "github.com/ajstarks/svgo/float"
	"gonum.org/v1/gonum/spatial/r2"
)

// WriteSVG writes the page as SVG, with its text as text.
func (p *Page) WriteSVG(w io.Writer) error { return p.writeSVG(w, false) }

// WriteZoomableSVG is [Page.WriteSVG] with each opaque circle in the class "dot", so that a web page can keep its size.
func (p *Page) WriteZoomableSVG(w io.Writer) error { return p.writeSVG(w, true) }

func (p *Page) writeSVG(w io.Writer, zoomable bool) error {
	// svgo drops write errors, but a bufio.Writer keeps the first for Flush.
	out := bufio.NewWriter(w)
	d := &svgDevice{doc: svg.New(out), height: p.size.Y, ids: map[string]int{}, zoomable: zoomable}
	d.doc.Startunit(p.size.X, p.size.Y, "pt",
		attr("viewBox", "0 0 "+decimal(p.size.X)+" "+decimal(p.size.Y)),
		attr("font-family", "'Liberation Sans', Arial, Helvetica, sans-serif"),
		attr("stroke-linejoin", "round"), attr("xml:space", "preserve"), attr("role", "img"))
	if p.Title != "" {
		d.doc.Title(p.Title)
	}
	p.replay(d)
	d.doc.End()
	return out.Flush()
}

type svgDevice struct {
	doc      *svg.SVG
	height   float64
	ids      map[string]int
	zoomable bool
}

func (d *svgDevice) shape(path Path, pen Pen) {
	if d.marksDots(pen) && path.onlyEllipses() {
		d.shapes([]Path{path}, pen)
		return
	}
	d.doc.Path(d.pathData(path), penAttrs(pen)...)
}

func (d *svgDevice) marksDots(pen Pen) bool {
	return d.zoomable && pen.Fill != nil && straight(pen.Fill).A == math.MaxUint8
}

// shapes states the pen once.
func (d *svgDevice) shapes(paths []Path, pen Pen) {
	d.doc.Group(penAttrs(pen)...)
	class := ""
	if d.marksDots(pen) {
		class = ` class="dot"`
	}
	for _, path := range paths {
		if slices.ContainsFunc(path, func(s step) bool { return !s.isCircle() }) {
			d.doc.Path(d.pathData(path))
			continue
		}
		for _, s := range path {
			_, _ = fmt.Fprintf(d.doc.Writer, "<circle%s cx=%q cy=%q r=%q/>\n",
				class, decimal(s.at.X), decimal(d.height-s.at.Y), decimal(s.minor))
		}
	}
	d.doc.Gend()
}

func penAttrs(pen Pen) []string {
	attrs := paint("fill", pen.Fill)
	if pen.Stroke != nil {
		attrs = append(attrs, paint("stroke", pen.Stroke)...)
		attrs = append(attrs, attr("stroke-width", decimal(pen.Width)))
		if len(pen.Dash) > 0 {
			attrs = append(attrs, attr("stroke-dasharray", strings.Trim(fmt.Sprint(pen.Dash), "[]")))
		}
	}
	return attrs
}

// pathData writes relative moves between places rounded to hundredths of a
// point. Rounding the places, not the moves, keeps errors from adding up.
func (d *svgDevice) pathData(path Path) string {
	var data []byte
	var x, y float64
	last := moveTo
	for _, s := range path {
		nextX, nextY := math.Round(100*s.at.X), math.Round(100*(d.height-s.at.Y))
		switch s.verb {
		case moveTo:
			data = appendPair(append(data, 'M'), nextX, nextY)
		case lineTo:
			if nextX == x && nextY == y {
				continue
			}
			separator := byte(' ')
			if last != lineTo {
				separator = 'l'
			}
			data = appendPair(append(data, separator), nextX-x, nextY-y)
		case closeRing:
			data = append(data, 'z')
		case ellipseAt:
			// Two halves, from one end to the other and back. A radius rounded up would move their centres.
			endX, endY := math.Round(100*s.major.X), math.Round(-100*s.major.Y)
			data = append(appendPair(append(data, 'M'), nextX+endX, nextY+endY), 'a')
			for _, way := range []float64{-2, 2} {
				data = appendPair(data, math.Floor(math.Hypot(endX, endY)), math.Round(100*s.minor))
				data = fmt.Appendf(data, " %.7g 0 0 ", math.Atan2(endY+0, endX)*180/math.Pi)
				data = append(appendPair(data, way*endX, way*endY), ' ')
			}
			data[len(data)-1] = 'z'
		}
		x, y, last = nextX, nextY, s.verb
	}
	return string(data)
}

func appendPair(data []byte, x, y float64) []byte {
	return appendHundredths(append(appendHundredths(data, x), ' '), y)
}

// appendHundredths writes a whole number of hundredths as a decimal, in the fewest bytes.
func appendHundredths(data []byte, hundredths float64) []byte {
	n := int64(hundredths)
	if n < 0 {
		data, n = append(data, '-'), -n
	}
	if n >= 100 || n == 0 {
		data = strconv.AppendInt(data, n/100, 10)
	}
	if n%100 != 0 {
		data = append(data, '.', "0123456789"[n/10%10])
	}
	if n%10 != 0 {
		data = append(data, "0123456789"[n%10])
	}
	return data
}

func decimal(v float64) string { return string(appendHundredths(nil, math.Round(100*v))) }

func (d *svgDevice) text(l line) {
	x, y, font := l.start.X, d.height-l.start.Y, l.font
	attrs := []string{attr("x", decimal(x)), attr("y", decimal(y)), attr("font-size", decimal(font.Size))}
	switch font.Face {
	case Bold:
		attrs = append(attrs, attr("font-weight", "bold"))
	case Italic:
		attrs = append(attrs, attr("font-style", "italic"))
	case Regular:
	}
	if len(l.runs) == 1 && font.Face.printable(l.text) == l.text {
		// A viewer without the font would otherwise set the line wider than the room that it was given.
		attrs = append(attrs, attr("textLength", decimal(font.Width(l.text))), attr("lengthAdjust", "spacingAndGlyphs"))
	}
	if font.Angle != 0 {
		turn := fmt.Sprintf("rotate(%s %s %s)", decimal(-font.Angle*180/math.Pi), decimal(x), decimal(y))
		attrs = append(attrs, attr("transform", turn))
	}
	attrs = append(attrs, paint("fill", font.Color)...)
	if font.Halo {
		attrs = append(attrs, attr("stroke", "#fff"), attr("stroke-width", decimal(haloWidth*font.Size)),
			attr("paint-order", "stroke"))
	}
	var content strings.Builder
	for i, r := range l.runs {
		if i == 0 && r.rise == 0 {
			content.WriteString(escape(r.text))
			continue
		}
		fmt.Fprintf(&content, `<tspan x="%s" y="%s" font-size="%s">%s</tspan>`,
			decimal(x+r.x), decimal(y-r.rise), decimal(r.size), escape(r.text))
	}
	// svgo's float package has no tspan.
	_, _ = fmt.Fprintf(d.doc.Writer, "<text %s>%s</text>\n", strings.Join(attrs, " "), content.String())
}

func (d *svgDevice) picture(box r2.Box, img image.Image) {
	_, file := embedded(img)
	// svgo takes an image's size in whole numbers, so draw a unit square and stretch it.
	place := fmt.Sprintf("matrix(%s 0 0 %s %s %s)",
		decimal(box.Size().X), decimal(box.Size().Y), decimal(box.Min.X), decimal(d.height-box.Max.Y))
	d.doc.Image(0, 0, 1, 1, "data:image/png;base64,"+base64.StdEncoding.EncodeToString(file),
		attr("preserveAspectRatio", "none"), attr("transform", place))
}

func (d *svgDevice) beginGroup(name string, clip *r2.Box) {
	id := attr("id", d.unique(name))
	if clip == nil {
		d.doc.Group(id)
		return
	}
	// Naming a clip after its box keeps drawings apart that share one HTML page.
	outline := d.pathData(Path{}.Rect(*clip))
	clipID := d.unique("clip-" + digest(outline))
	d.doc.ClipPath(attr("id", clipID))
	d.doc.Path(outline)
	d.doc.ClipEnd()
	d.doc.Group(id, attr("clip-path", "url(#"+clipID+")"))
}

func (d *svgDevice) endGroup() { d.doc.Gend() }

func (d *svgDevice) unique(id string) string {
	d.ids[id]++
	if n := d.ids[id]; n > 1 {
		return id + "-" + strconv.Itoa(n)
	}
	return id
}

func paint(property string, c color.Color) []string {
	if c == nil {
		return []string{attr(property, "none")}
	}
	attrs := []string{attr(property, Hex(c))}
	if opacity := straight(c).A; opacity < 255 {
		attrs = append(attrs, attr(property+"-opacity", decimal(float64(opacity)/255)))
	}
	return attrs
}

// Hex returns a colour as CSS writes it, without its opacity.
func Hex(c color.Color) string {
	plain := straight(c)
	return fmt.Sprintf("#%02x%02x%02x", plain.R, plain.G, plain.B)
}

// attr escapes the value, which svgo does not.
func attr(name, value string) string { return name + `="` + escape(value) + `"` }

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a strings.Builder cannot fail
	return escaped.String()
}

// digest returns a short name for a definition, so that figures which share a document share only equal ones.
func digest(definition string) string {
	hash := fnv.New32a()
	_, _ = hash.Write([]byte(definition))
	return fmt.Sprintf("%08x", hash.Sum32())
}
