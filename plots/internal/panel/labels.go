package panel

import (
	"cmp"
	"image/color"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/style"
)

// capMiddle is the height of the middle of a capital letter, in ems.
const capMiddle = 0.35

// Math returns the font of a symbol in a drawing.
func Math(paint color.Color) canvas.Font {
	return canvas.Font{Size: style.LabelSize, Face: canvas.Italic, Color: paint}
}

// Lifted returns a font with a white rim, for text that lines run through.
func Lifted(font canvas.Font) canvas.Font {
	font.Halo = true
	return font
}

// Small returns the font of ticks, keys and notes.
func Small(paint color.Color, align float64) canvas.Font {
	return canvas.Font{Size: style.SmallSize, Color: paint, Align: align}
}

// Shorten cuts text so that it fits a width.
func Shorten(text string, font canvas.Font, width float64) string {
	letters := []rune(text)
	if len(letters) < int(width) && font.Width(text) <= width {
		return text
	}
	letters = letters[:min(len(letters), int(width))]
	for len(letters) > 0 && font.Width(string(letters)+"…") > width {
		letters = letters[:len(letters)-1]
	}
	return string(letters) + "…"
}

// Text writes text whose middle is x points to the right of a place, and y points above it.
func (p *Panel) Text(at r2.Vec, x, y float64, text string, font canvas.Font) {
	p.write(Around(r2.Add(p.At(at), r2.Vec{X: x, Y: y}), font.Width(text), font.Size), text, font)
}

func (p *Panel) write(box r2.Box, text string, font canvas.Font) {
	font.Align = 0.5
	p.Page.Text(r2.Sub(box.Center(), r2.Vec{Y: capMiddle * font.Size}), text, font)
	p.taken = append(p.taken, box)
}

// compass lists where a label may stand beside its place, best first.
var compass = []r2.Vec{{X: 0.8, Y: 0.8}, {X: 1}, {Y: 1}, {X: -1}, {Y: -1}, {X: -0.8, Y: 0.8}, {X: 0.8, Y: -0.8}, {X: -0.8, Y: -0.8}}

// Beside writes text gap points from a place, clear of other labels and of the frame, or not at all.
func (p *Panel) Beside(at r2.Vec, gap float64, text string, font canvas.Font) {
	p.place(at, gap, compass, text, font)
}

func (p *Panel) place(at r2.Vec, gap float64, ways []r2.Vec, text string, font canvas.Font) {
	if !p.Shows(at) {
		return
	}
	width := font.Width(text)
	for _, way := range ways {
		offset := r2.Vec{X: way.X * (gap + 1.5 + width/2), Y: way.Y * (gap + 1.5 + font.Size/2)}
		box := Around(r2.Add(p.At(at), offset), width, font.Size)
		inside := Grow(p.Box, -1, -1)
		if inside.Contains(box.Min) && inside.Contains(box.Max) &&
			!slices.ContainsFunc(p.taken, func(other r2.Box) bool { return Overlap(box, other) }) {
			p.write(box, text, font)
			return
		}
	}
}

// Protect keeps labels off the dots and tiny disks of a point, which they would hide.
func (p *Panel) Protect(d uncertain.Distribution) {
	const tiny, enough = 5, 2000
	d = labelled(d)
	places, radius := skeleton(d)
	if uncertain.SupportOf(d).Rings != nil || radius*p.Scale() > tiny {
		return
	}
	side := 2 * max(1.5, radius*p.Scale())
	for _, v := range places {
		if p.Shows(v) && len(p.taken) < enough {
			p.taken = append(p.taken, Around(p.At(v), side, side))
		}
	}
}

// labelled returns the part of a point that its label goes by: the heaviest of a mixture, or the box of a histogram.
func labelled(d uncertain.Distribution) uncertain.Distribution {
	switch located, _ := uncertain.Existence(d); located := located.(type) {
	case uncertain.Mixture:
		return labelled(heaviestOf(located).Distribution)
	case uncertain.Histogram:
		return uncertain.Polygon(located.Bounds().Vertices())
	default:
		return located
	}
}

// Name labels a point, with its probability of existing if that is below 1: inside it if there is room, or else beside.
func (p *Panel) Name(d uncertain.Distribution, text string, font canvas.Font) {
	_, exists := uncertain.Existence(d)
	text, d = Shorten(text, font, 90), labelled(d)
	if exists < 1 {
		text += " (" + Number(exists, 3) + ")"
	}
	places, radius := skeleton(d)
	radius *= p.Scale()
	switch s := uncertain.SupportOf(d); {
	case len(s.Locations) > 1:
		p.Beside(places[max(0, slices.IndexFunc(places, p.Shows))], 2, text, font)
	case s.Rings != nil:
		at, room := middle(largestPart(partsOf(d, s)))
		p.within(at, room*p.Scale(), text, font)
	case s.Ellipse != nil:
		p.within(places[0], s.Ellipse.SemiMinor*p.Scale(), text, font)
	default:
		p.within(places[0], radius, text, font)
	}
}

func (p *Panel) within(at r2.Vec, radius float64, text string, font canvas.Font) {
	if radius < font.Width(text)/2+1 {
		p.Beside(at, max(radius, 1.5), text, font)
		return
	}
	p.place(at, 2, append([]r2.Vec{{}}, compass...), text, font)
}

func largestPart(parts [][]uncertain.Polygon) []uncertain.Polygon {
	size := func(part []uncertain.Polygon) float64 { return r2.Norm(part[0].Bounds().Size()) }
	return slices.MaxFunc(parts, func(a, b []uncertain.Polygon) int { return cmp.Compare(size(a), size(b)) })
}

// middle returns the middle of the widest chord of a polygon with holes at a few heights, and
// half its length. Unlike the mean of the corners, it is inside.
func middle(rings []uncertain.Polygon) (at r2.Vec, half float64) {
	bounds := rings[0].Bounds()
	at = rings[0][0]
	for _, share := range []float64{0.5, 0.3, 0.7} {
		y := bounds.Min.Y + share*bounds.Size().Y
		var crossings []float64
		for _, ring := range rings {
			for i, a := range ring {
				if b := ring[(i+1)%len(ring)]; (a.Y > y) != (b.Y > y) {
					crossings = append(crossings, a.X+(y-a.Y)/(b.Y-a.Y)*(b.X-a.X))
				}
			}
		}
		slices.Sort(crossings)
		for chord := range slices.Chunk(crossings, 2) {
			if own := (chord[1] - chord[0]) / 2; own > 1.2*half {
				at, half = r2.Vec{X: chord[0] + own, Y: y}, own
			}
		}
	}
	return at, half
}

// Caption writes a line above the panel, after its letter in bold, if it has one.
func (p *Panel) Caption(letter, text string) { Caption(p.Page, p.Box, letter, text) }

// Caption writes a line above a box, after its letter in bold, if it has one.
func Caption(page *canvas.Page, box r2.Box, letter, text string) {
	at := r2.Vec{X: box.Min.X, Y: box.Max.Y + 4.5}
	if letter != "" {
		page.Text(at, letter, canvas.Font{Size: style.LabelSize, Face: canvas.Bold, Color: style.Ink})
		at.X += style.LabelSize
	}
	page.Text(at, text, canvas.Font{Size: style.LabelSize, Color: style.Ink})
}

// Subscript writes a whole number that is not negative in subscript digits.
func Subscript(n int) string {
	return strings.Map(func(digit rune) rune { return '₀' + digit - '0' }, strconv.Itoa(n))
}
