package panel

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/datasets"
	"example.com/pnn/internal/sphere"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/style"
)

// Key is one entry of a legend.
type Key struct {
	width float64
	// draw gets the left end of the entry's middle line.
	draw func(page *canvas.Page, at r2.Vec)
}

const (
	rowHeight = 13.0
	keyGap    = 9.0
	barHeight = 9.0
)

// Legend is rows of keys.
type Legend [][]Key

// Wrap lays out groups of keys within a width. A group that does not fit in the rest of a row starts a new one.
func Wrap(width float64, groups ...[]Key) Legend {
	var rows Legend
	used := width
	for _, group := range groups {
		needed := -keyGap
		for _, key := range group {
			needed += key.width + keyGap
		}
		for i, key := range group {
			if used+key.width > width || i == 0 && used+needed > width {
				rows, used = append(rows, nil), 0
			}
			rows[len(rows)-1], used = append(rows[len(rows)-1], key), used+key.width+keyGap
		}
	}
	return rows
}

// Height returns the room that the legend takes.
func (l Legend) Height() float64 { return rowHeight * float64(len(l)) }

// Draw draws the legend, with its bottom left corner at a place on the page.
func (l Legend) Draw(page *canvas.Page, corner r2.Vec) {
	page.Group("legend", func() {
		for i, row := range l {
			at := r2.Add(corner, r2.Vec{Y: l.Height() - rowHeight*(float64(i)+0.5)})
			for _, key := range row {
				key.draw(page, at)
				at.X += key.width + keyGap
			}
		}
	})
}

// Page returns the legend on a page of its own, for one that was wrapped to a width.
func (l Legend) Page(width float64) *canvas.Page {
	page := canvas.New(width+2, l.Height())
	l.Draw(page, r2.Vec{X: 1})
	return page
}

// Words is a key of text alone.
func Words(text string) Key {
	font := Small(style.Ink, 0)
	return line(Shorten(text, font, 140), font)
}

func line(text string, font canvas.Font) Key {
	return Key{font.Room(text), func(page *canvas.Page, at r2.Vec) {
		page.Text(r2.Sub(at, r2.Vec{Y: capMiddle * font.Size}), text, font)
	}}
}

// Notes sets sentences within a width, each from a new row.
func Notes(width float64, sentences ...string) (rows Legend) {
	font := Small(style.Muted, 0)
	for _, sentence := range sentences {
		for words := strings.Fields(sentence); len(words) > 0; {
			n := 1
			for n < len(words) && font.Width(strings.Join(words[:n+1], " ")) <= width {
				n++
			}
			rows, words = append(rows, []Key{line(strings.Join(words[:n], " "), font)}), words[n:]
		}
	}
	return rows
}

// Then joins two keys into one.
func (k Key) Then(next Key) Key {
	const gap = 3.5
	return Key{k.width + gap + next.width, func(page *canvas.Page, at r2.Vec) {
		k.draw(page, at)
		next.draw(page, r2.Add(at, r2.Vec{X: k.width + gap}))
	}}
}

// LineKey explains a kind of line.
func LineKey(pen canvas.Pen, text string) Key {
	const length = 13
	return Key{length, func(page *canvas.Page, at r2.Vec) {
		page.Shape(canvas.Path{}.Line(at, r2.Add(at, r2.Vec{X: length})), pen)
	}}.Then(Words(text))
}

// DiskKey explains a kind of disk or dot.
func DiskKey(pen canvas.Pen, radius float64, text string) Key {
	return Key{2 * radius, func(page *canvas.Page, at r2.Vec) {
		page.Shape(canvas.Path{}.Circle(r2.Add(at, r2.Vec{X: radius}), radius), pen)
	}}.Then(Words(text))
}

// Swatch is a colour, and what it stands for.
type Swatch struct {
	Color color.NRGBA
	Label string
}

// Swatches is a strip of colours, each with its label inside.
func Swatches(swatches ...Swatch) Key {
	font := Small(style.Ink, 0.5)
	var total float64
	widths := make([]float64, len(swatches))
	for i, swatch := range swatches {
		widths[i] = max(12, font.Width(swatch.Label)+4)
		total += widths[i]
	}
	return Key{total, func(page *canvas.Page, at r2.Vec) {
		outline := bar(at, total)
		for i, swatch := range swatches {
			box, font := bar(at, widths[i]), font
			page.Shape(canvas.Path{}.Rect(box), canvas.Pen{Fill: swatch.Color})
			if grey, _ := color.GrayModel.Convert(swatch.Color).(color.Gray); grey.Y < 135 {
				font.Color = style.Paper
			}
			page.Text(r2.Sub(box.Center(), r2.Vec{Y: capMiddle * font.Size}), swatch.Label, font)
			at.X += widths[i]
		}
		page.Shape(canvas.Path{}.Rect(outline), canvas.Pen{Stroke: style.Faint, Width: style.Hairline})
	}}
}

// Gradient is a bar of the colours of paint from 0 to 1, between two labels, and notched at each quarter.
func Gradient(low, high string, paint func(float64) color.NRGBA) Key {
	const width, steps = 64, 128
	strip := image.NewNRGBA(image.Rect(0, 0, steps, 1))
	for x := range steps {
		strip.SetNRGBA(x, 0, paint(float64(x)/(steps-1)))
	}
	return Words(low).Then(Key{width, func(page *canvas.Page, at r2.Vec) {
		box := bar(at, width)
		page.Picture(box, strip)
		outline := canvas.Path{}.Rect(box)
		for _, share := range []float64{0.25, 0.5, 0.75} {
			x := box.Min.X + share*width
			outline = outline.Line(r2.Vec{X: x, Y: box.Min.Y}, r2.Vec{X: x, Y: box.Min.Y + 2})
		}
		page.Shape(outline, canvas.Pen{Stroke: style.Muted, Width: style.Hairline})
	}}).Then(Words(high))
}

func bar(at r2.Vec, width float64) r2.Box {
	return Around(r2.Add(at, r2.Vec{X: width / 2}), width, barHeight)
}

// Unit is one in which lengths are written. The zero value is the scene's own, without a name.
type Unit struct {
	Name string
	// Size is its length in the scene.
	Size float64
}

// Kilometre is the unit of a scene on the globe.
var Kilometre = Unit{"km", 1}

// Angle returns the unit for a drawing of the sky with so many points to a kilometre of the globe.
func Angle(scale float64) Unit {
	for _, unit := range []Unit{{"deg", sphere.Degree}, {"arcmin", sphere.Degree / 60}, {"arcsec", sphere.Degree / 3600}} {
		if unit.Size*scale <= longestBar {
			return unit
		}
	}
	return Unit{"mas", sphere.Degree / 3.6e6}
}

// UnitFor returns the one for the panel's lengths: an angle on the sky, km on the globe, and otherwise that of a name.
func (p *Panel) UnitFor(projection *datasets.Projection, name string) Unit {
	switch {
	case p.mirrored():
		return Angle(p.Scale())
	case projection != nil:
		return Kilometre
	}
	return Unit{Name: name}
}

// Write writes a length of the scene, to so many significant digits.
func (u Unit) Write(length float64, digits int) string {
	number := Number(length/cmp.Or(u.Size, 1), digits)
	if number == "1" {
		return number + " " + cmp.Or(u.Name, "unit")
	}
	return number + " " + cmp.Or(u.Name, "units")
}

// AtMost writes a bound on a length, rounded up to two digits.
func (u Unit) AtMost(length float64) string {
	size := cmp.Or(u.Size, 1)
	digit := size * math.Pow(10, math.Floor(math.Log10(length/size))-1)
	// A round bound stays as it is, although its quotient may be rounded up.
	return u.Write(digit*math.Ceil(length/digit*(1-1e-12)), 2)
}

const longestBar = 60

// ScaleBar shows a round length, for a drawing with so many points to the scene's own unit.
func ScaleBar(scale float64, unit Unit) Key {
	size := cmp.Or(unit.Size, 1)
	length := size * Round(longestBar/(scale*size))
	return Key{length * scale, func(page *canvas.Page, at r2.Vec) {
		left, right, top, bottom := at.X, at.X+length*scale, at.Y+2, at.Y-2
		page.Shape(canvas.Path{}.Line(r2.Vec{X: left, Y: top}, r2.Vec{X: left, Y: bottom}, r2.Vec{X: right, Y: bottom}, r2.Vec{X: right, Y: top}),
			canvas.Pen{Stroke: style.Ink, Width: style.Thin})
	}}.Then(Words(unit.Write(length, 1)))
}
