package canvas

import (
	"image/color"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/gonum/spatial/r2"
)

// Face is a cut of Liberation Sans, which has the widths of Arial and Helvetica.
type Face int

// The faces.
const (
	Regular Face = iota
	Bold
	Italic
)

// Font says how to set a line of text.
type Font struct {
	Size  float64
	Face  Face
	Color color.Color
	// Align is the share of the text that comes before its place: 0, ½ or 1.
	Align float64
	// Angle turns the text counterclockwise, in radians.
	Angle float64
	// Halo gives the letters a white rim, to lift them off a busy ground.
	Halo bool
	// LeastScript is the size below which subscripts and superscripts are not set.
	LeastScript float64
}

const (
	scriptSize      = 0.72
	superscriptRise = 0.38
	subscriptRise   = -0.2
	haloWidth       = 0.24
	// em is the size at which glyphs are measured: one font unit to a pixel.
	em = 2048
)

var fontFiles = [...][]byte{liberationsansregular.TTF, liberationsansbold.TTF, liberationsansitalic.TTF}

var fonts = sync.OnceValue(func() (parsed [len(fontFiles)]*sfnt.Font) {
	for face, file := range fontFiles {
		var err error
		if parsed[face], err = sfnt.Parse(file); err != nil {
			panic("canvas: an embedded font is damaged: " + err.Error())
		}
	}
	return parsed
})

// line is a line of text in its place.
type line struct {
	text string
	font Font
	runs []run
	// anchor is where the line is aligned, and start where its baseline begins.
	anchor, start r2.Vec
}

// run is a stretch of text of one size, placed relative to the start of its line.
type run struct {
	text          string
	x, rise, size float64
}

type script struct {
	letter rune
	rise   float64
}

var scripts = func() map[rune]script {
	all := map[rune]script{}
	add := func(shifted, plain string, rise float64) {
		letters := []rune(plain)
		for i, r := range []rune(shifted) {
			all[r] = script{letters[i], rise}
		}
	}
	add("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᵏʳ˙", "0123456789+−nikr.", superscriptRise)
	add("₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₗₘₙ", "0123456789+−ijklmn", subscriptRise)
	return all
}()

// Width returns the length of a line of text.
func (f Font) Width(text string) float64 {
	_, width := typeset(text, f)
	return width
}

// Room returns a length that the line keeps within in every format: LaTeX sets a symbol with an index wider.
func (f Font) Room(text string) float64 {
	const widerBy = 0.2 // ems, for each stretch of indexes and of text between them
	runs, width := typeset(text, f)
	return width + widerBy*f.Size*float64(max(0, len(runs)-1))
}

// typeset cuts a line into runs. A subscript next to a superscript goes under it.
func typeset(text string, f Font) (runs []run, width float64) {
	for _, r := range strings.ToValidUTF8(text, "?") {
		s, shifted := scripts[r]
		size := max(f.Size*scriptSize, min(f.LeastScript, f.Size))
		if !shifted {
			s, size = script{letter: r}, f.Size
		}
		if unicode.IsControl(s.letter) {
			s.letter = ' '
		} else if '𝑎' <= r && r <= '𝑧' { // Only LaTeX sets these apart, as symbols.
			s.letter = 'a' + r - '𝑎'
		}
		if n := len(runs); n == 0 || runs[n-1].rise != s.rise*f.Size {
			runs = append(runs, run{rise: s.rise * f.Size, size: size})
		}
		runs[len(runs)-1].text += string(s.letter)
	}
	for i := range runs {
		runs[i].x = width
		if i > 0 && runs[i].rise*runs[i-1].rise < 0 {
			runs[i].x = runs[i-1].x
		}
		end := runs[i].x
		for _, r := range runs[i].text {
			_, advance := f.Face.glyph(r)
			end += advance * runs[i].size
		}
		width = max(width, end)
	}
	return runs, width
}

// glyph returns a letter's glyph, which is 0 if the font lacks it, and its width in ems.
func (f Face) glyph(r rune) (sfnt.GlyphIndex, float64) {
	index, err := fonts()[f].GlyphIndex(nil, r)
	if err != nil {
		return 0, 0
	}
	advance, err := fonts()[f].GlyphAdvance(nil, index, fixed.I(em), font.HintingNone)
	if err != nil {
		return 0, 0
	}
	return index, float64(advance) / float64(fixed.I(em))
}

// printable replaces the letters that the font lacks, for formats with no fallback font.
func (f Face) printable(text string) string {
	return strings.Map(func(r rune) rune {
		if index, _ := f.glyph(r); index == 0 {
			return '□'
		}
		return r
	}, text)
}
