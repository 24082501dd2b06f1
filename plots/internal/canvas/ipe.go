package canvas

import (
	"bufio"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"io"
	"maps"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"
)

// ipeStyle has the marks and arrows of Ipe's basic style that an author needs first.
const ipeStyle = `<symbol name="mark/fdisk(sfx)" transformations="translations">
<group><path fill="sym-fill">0.5 0 0 0.5 0 0 e</path>
<path fill="sym-stroke" fillrule="eofill">0.6 0 0 0.6 0 0 e 0.4 0 0 0.4 0 0 e</path></group>
</symbol>
<symbol name="mark/disk(sx)" transformations="translations"><path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path></symbol>
<pen name="heavier" value="0.8"/>
<pen name="fat" value="1.2"/>
<dashstyle name="dashed" value="[3 2] 0"/>
<gridsize name="4 pts" value="4"/>
<gridsize name="16 pts" value="16"/>
<anglesize name="45 deg" value="45"/>
`

// WriteIpe writes the page as a drawing of Ipe 7.2, with its text set by LaTeX.
func (p *Page) WriteIpe(w io.Writer) error {
	// A bufio.Writer keeps the first error for Flush.
	s, out := p.sheetForLaTeX(), bufio.NewWriter(w)
	d := ipeFile{out: out, opacities: map[string]float64{}}
	d.print(`<?xml version="1.0"?>`+"\n"+`<!DOCTYPE ipe SYSTEM "ipe.dtd">`+"\n"+`<ipe version="70218" creator="pnn">`+"\n"+`<info title="%s" keywords="pnn-scene: %s"/>`,
		ipeEscape(p.Title), p.Scene.verdict(s.objects))
	d.print("<preamble>\\renewcommand\\familydefault{\\sfdefault}\n%s</preamble>", ipeEscape(haloMacro))
	for i, o := range s.objects {
		if o.img != nil {
			d.bitmap(i+1, o.img)
		}
		d.opacity(o.pen.Fill)
		if d.opacity(o.pen.Stroke); o.line != nil {
			d.opacity(o.line.font.Color)
		}
	}
	d.print(`<ipestyle name="pnn">`+"\n"+`%s<layout paper="%s" origin="0 0" frame="%[2]s" crop="no"/>`, ipeStyle, ipePlace(p.size, ipeDigits))
	for _, name := range slices.Sorted(maps.Keys(d.opacities)) {
		d.print(`<opacity name="%s" value="%v"/>`, name, d.opacities[name])
	}
	d.print("</ipestyle>\n<page>")
	layers := s.layers()
	if len(layers) == 0 {
		layers = []string{"alpha"}
	}
	for i := range layers {
		layers[i] = ipeLayer(layers[i])
		d.print(`<layer name="%s"/>`, layers[i])
	}
	d.print(`<view layers="%s" active="%s"/>`, strings.Join(layers, " "), layers[len(layers)-1])
	for i, o := range s.objects {
		d.object(i+1, o)
	}
	d.print("</page>\n</ipe>")
	return out.Flush()
}

// Scene is what a page sets out to show.
type Scene struct {
	Points int
	// Projected says that the points lie on the globe or the sky.
	Projected bool
}

// verdict is "whole" if package datasets would read the objects as the scene, and otherwise says why not.
func (s Scene) verdict(objects []object) string {
	frames, drawn, whole := map[[3]r2.Vec]bool{}, 0, 0
	for _, o := range objects {
		if o.subject == nil {
			continue
		}
		frames[o.subject.Frame] = true
		drawn++
		if o.subject.Whole && (!o.subject.Round || o.path.onlyEllipses()) {
			whole++
		}
	}
	switch {
	case s.Projected:
		return "it is drawn in a projection of the globe"
	case s.Points == 0 || len(frames) > 1 || drawn > s.Points:
		return "it shows no single scene"
	case whole < s.Points:
		return fmt.Sprintf("%d of its %d points are missing, cut off or simplified", s.Points-whole, s.Points)
	}
	return "whole"
}

type ipeFile struct {
	out *bufio.Writer
	// opacities holds those in use, which Ipe takes only by name.
	opacities map[string]float64
}

func (d ipeFile) print(format string, values ...any) {
	_, _ = fmt.Fprintf(d.out, format+"\n", values...)
}

// ipeEscape uses only named entities, since Ipe reads no others.
func ipeEscape(text string) string {
	return strings.NewReplacer("&#34;", "&quot;", "&#39;", "&apos;", "&#xA;", "\n", "&#xD;", " ", "&#x9;", " ").Replace(escape(text))
}

func ipeLayer(name string) string { return ipeEscape(strings.Join(strings.Fields(name), "_")) }

// The decimals of a drawing, and of the points that can be read as a scene again: all.
const ipeDigits, allDigits = 3, -1

func ipeNumber(v float64, digits int) string {
	if digits != allDigits {
		v = math.Round(v*math.Pow10(digits)) / math.Pow10(digits)
	}
	return strconv.FormatFloat(v+0, 'f', -1, 64)
}

func ipePlace(v r2.Vec, digits int) string {
	return ipeNumber(v.X, digits) + " " + ipeNumber(v.Y, digits)
}

func ipeColor(c color.Color) string {
	plain := straight(c)
	share := func(channel uint8) string { return ipeNumber(float64(channel)/255, ipeDigits) }
	return share(plain.R) + " " + share(plain.G) + " " + share(plain.B)
}

func (d ipeFile) opacity(c color.Color) string {
	if c == nil || straight(c).A == 255 {
		return "opaque"
	}
	permille := math.Round(float64(straight(c).A) * 1000 / 255)
	name := fmt.Sprintf("%v%%", permille/10)
	d.opacities[name] = permille / 1000
	return name
}

func (d ipeFile) object(number int, o object) {
	// The outermost element says on which layer it is, and what it shows.
	own := fmt.Sprintf(` layer="%s"`, ipeLayer(o.layer))
	if o.subject != nil {
		own += fmt.Sprintf(` custom="%s"`, ipeEscape(o.subject.query()))
	}
	marks := o.subject != nil && o.subject.Weights != nil
	if o.clip != nil {
		own += fmt.Sprintf(` clip="%s"`, strings.ReplaceAll(ipePath(Path{}.Rect(*o.clip), ipeDigits), "\n", " "))
	}
	if o.clip != nil || marks && len(o.path) > 1 {
		d.print("<group%s>", own)
		defer d.print("</group>")
		own = ""
	}
	switch {
	case o.line != nil:
		d.label(own, o.line)
	case o.img != nil:
		d.print(`<image%s rect="%s %s" bitmap="%d"/>`, own, ipePlace(o.box.Min, ipeDigits), ipePlace(o.box.Max, ipeDigits), number)
	case marks:
		for i, s := range o.path {
			if len(o.path) > 1 {
				own = fmt.Sprintf(` custom="w=%s"`, ipeNumber(o.subject.Weights[i], allDigits))
			}
			d.print(`<use%s name="mark/fdisk(sfx)" pos="%s" size="%s" stroke="%s" fill="%s"/>`,
				own, ipePlace(s.at, allDigits), ipeNumber(2*s.minor, ipeDigits), ipeColor(o.pen.Stroke), ipeColor(o.pen.Fill))
		}
	case o.subject != nil:
		d.print("<path%s%s>\n%s\n</path>", own, d.pen(o.pen), ipePath(o.path, allDigits))
	default:
		d.print("<path%s%s>\n%s\n</path>", own, d.pen(o.pen), ipePath(o.path, ipeDigits))
	}
}

// query returns the custom attribute from which package datasets reads a point.
func (s *Subject) query() string {
	var frame []string
	for _, v := range s.Frame {
		frame = append(frame, strconv.FormatFloat(v.X+0, 'g', -1, 64), strconv.FormatFloat(v.Y+0, 'g', -1, 64))
	}
	values := url.Values{"frame": {strings.Join(frame, ",")}}
	if s.ID != "" {
		values.Set("id", s.ID)
	}
	if s.Cutoff != 0 {
		values.Set("cutoff", ipeNumber(s.Cutoff, allDigits))
	}
	return strings.ReplaceAll(values.Encode(), "%2C", ",")
}

func (d ipeFile) pen(pen Pen) (attrs string) {
	if pen.Stroke != nil {
		attrs += fmt.Sprintf(` stroke="%s" pen="%s" join="1"`, ipeColor(pen.Stroke), ipeNumber(pen.Width, ipeDigits))
		if len(pen.Dash) > 0 {
			attrs += fmt.Sprintf(` dash="%v 0"`, pen.Dash)
		}
	}
	stroke := d.opacity(pen.Stroke)
	opacity := stroke
	if pen.Fill != nil {
		attrs, opacity = attrs+fmt.Sprintf(` fill="%s" fillrule="wind"`, ipeColor(pen.Fill)), d.opacity(pen.Fill)
	}
	if opacity != "opaque" || stroke != "opaque" {
		attrs += fmt.Sprintf(` opacity="%s" stroke-opacity="%s"`, opacity, stroke)
	}
	return attrs
}

func ipePath(path Path, digits int) string {
	var lines []string
	for i, s := range path {
		switch s.verb {
		case moveTo:
			lines = append(lines, ipePlace(s.at, digits)+" m")
		case lineTo:
			// A ring's last side is drawn by closing it.
			if closes := i+1 < len(path) && path[i+1].verb == closeRing; !closes || s.at != path[i+1].at {
				lines = append(lines, ipePlace(s.at, digits)+" l")
			}
		case closeRing:
			lines = append(lines, "h")
		case ellipseAt:
			major, minor := s.axes()
			lines = append(lines, ipePlace(major, digits)+" "+ipePlace(minor, digits)+" "+ipePlace(s.at, digits)+" e")
		}
	}
	return strings.Join(lines, "\n")
}

func (d ipeFile) label(attrs string, l *line) {
	if l.font.Angle == 0 {
		attrs += fmt.Sprintf(` transformations="translations" pos="%s"`, ipePlace(l.anchor, ipeDigits))
	} else {
		const turnDigits = 6
		sin, cos := math.Sincos(l.font.Angle)
		attrs += fmt.Sprintf(` matrix="%s %s %s" transformations="rigid" pos="0 0"`,
			ipePlace(r2.Vec{X: cos, Y: sin}, turnDigits), ipePlace(r2.Vec{X: -sin, Y: cos}, turnDigits), ipePlace(l.anchor, ipeDigits))
	}
	d.print(`<text%s stroke="%s" opacity="%s" type="label" halign="%s" valign="baseline" size="%v">%s</text>`,
		attrs, ipeColor(l.font.Color), d.opacity(l.font.Color), []string{"left", "center", "right"}[l.side()], l.latexSize(), ipeEscape(l.source()))
}

// bitmap writes an image's colours, and after them its opacities if it has any.
func (d ipeFile) bitmap(number int, img image.Image) {
	var colors, opacities []byte
	b, _ := embedded(img)
	for pixel := range slices.Chunk(b.samples, b.channels) {
		colors, opacities = append(colors, pixel[:3]...), append(opacities, pixel[3:]...)
	}
	data := deflated(colors)
	attrs := fmt.Sprintf(`ColorSpace="DeviceRGB" length="%d"`, len(data))
	if len(opacities) > 0 {
		opacities = deflated(opacities)
		attrs = fmt.Sprintf(`ColorSpace="DeviceRGBAlpha" length="%d" alphaLength="%d"`, len(data), len(opacities))
		data = append(data, opacities...)
	}
	d.print(`<bitmap id="%d" width="%d" height="%d" BitsPerComponent="8" %s Filter="FlateDecode" encoding="base64">`+"\n%s\n</bitmap>",
		number, b.width, b.height, attrs, base64.StdEncoding.EncodeToString(data))
}
