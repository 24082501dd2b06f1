// Package plots draws diagrams, charts and the report. It measures nothing.
//
// Every drawing is a [Figure], which looks the same as SVG, PDF and PNG, and is
// sized to be printed as it is. As Ipe or TikZ it can be edited, and LaTeX sets its text.
package plots

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"unicode"

	"example.com/pnn/internal/atomicfile"
	"example.com/pnn/plots/internal/canvas"
)

// Format is a kind of picture file, named by its ending.
type Format string

// The formats. PNG has 288 pixels to the inch.
const (
	SVG  Format = "svg"
	PDF  Format = "pdf"
	PNG  Format = "png"
	Ipe  Format = "ipe"
	TikZ Format = "tex"
)

// Formats lists the endings of the formats.
func Formats() []string { return []string{"svg", "pdf", "png", "ipe", "tex"} }

var writers = map[Format]func(*canvas.Page, io.Writer) error{
	SVG: (*canvas.Page).WriteSVG,
	PDF: (*canvas.Page).WritePDF,
	PNG: (*canvas.Page).WritePNG,
	Ipe: (*canvas.Page).WriteIpe,
	TikZ: func(page *canvas.Page, w io.Writer) error {
		return page.WriteTikZ(w, func([]byte) (string, error) {
			return "", errors.New("as TikZ this figure needs image files beside it, which only Save writes")
		})
	},
}

// FormatOf returns the format that a file's ending asks for.
func FormatOf(path string) (Format, error) {
	format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if writers[format] == nil {
		return "", fmt.Errorf("cannot tell what picture to write to %q: end its name with .svg, .pdf or .png, or to edit it with .ipe or .tex", path)
	}
	return format, nil
}

// Figure is a finished drawing.
type Figure struct{ page *canvas.Page }

// Write writes the figure. The same figure always gives the same bytes. One that holds an image needs [Figure.Save] for TikZ.
func (f *Figure) Write(w io.Writer, format Format) error {
	write := writers[format]
	if write == nil {
		return fmt.Errorf("unknown picture format %q: use %s", format, strings.Join(Formats(), ", "))
	}
	return write(f.page, w)
}

// Save writes the figure to a file, whole or not at all, in the format of its ending.
// The images of NAME.tex go beside it, as NAME-tex-1.png and so on.
func (f *Figure) Save(path string) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	return f.writeTo(Output{Path: path, Format: format})
}

func (f *Figure) writeTo(o Output) error {
	return o.write(func(w io.Writer) error {
		if o.format() == TikZ && o.Writer == nil {
			return f.page.WriteTikZ(w, imagesBeside(o.Path))
		}
		return f.Write(w, o.format())
	})
}

// imagesBeside returns a function that stores the images of a TikZ file, under names that LaTeX can take.
func imagesBeside(path string) func(png []byte) (string, error) {
	var stem strings.Builder
	for _, letter := range []byte(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))) {
		if letter == '-' || letter == '_' || letter < unicode.MaxASCII && unicode.In(rune(letter), unicode.Letter, unicode.Digit) {
			stem.WriteByte(letter)
		} else {
			fmt.Fprintf(&stem, "+%02x", letter)
		}
	}
	images := 0
	return func(png []byte) (string, error) {
		images++
		name := fmt.Sprintf("%s-tex-%d.png", &stem, images)
		return name, atomicfile.Write(filepath.Join(filepath.Dir(path), name), func(w io.Writer) error {
			_, err := w.Write(png)
			return err
		})
	}
}
