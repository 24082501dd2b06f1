// Package webpage writes a drawn diagram as one HTML file that needs no server. Its
// script pans, zooms, and looks up the stored face or sample under the pointer.
package webpage

import (
	"bytes"
	"compress/zlib"
	_ "embed"
	"encoding/binary"
	"encoding/json"
	"errors"
	"html/template"
	"io"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/stage"
)

var (
	//go:embed figure.html
	markup string
	//go:embed figure.js
	script string
	page   = template.Must(template.New("figure").Parse(markup))
)

// Figure is all that the page shows.
type Figure struct {
	Title, Summary string
	Notes          []string
	// Picture is the view alone. Its group "highlights" holds a group for each of Data.IDs.
	Picture, Legend *canvas.Page
	Data            Data
}

// Data is what the script reads. Places on the picture are in points, from its top left corner.
type Data struct {
	IDs []string `json:"ids"`
	// Origin is the place of the plane at that corner, and Step its change for each point across and down.
	Origin r2.Vec `json:"origin"`
	Step   r2.Vec `json:"step"`
	Space  Space  `json:"space"`
	// Heading says what the points of a face have in common.
	Heading string   `json:"heading"`
	Faces   []Face   `json:"faces"`
	Samples *Samples `json:"samples"`
}

// Space says how a place of the plane is written.
type Space struct {
	// Projection is empty, "azimuthal" or "equal-earth", about Center.
	Projection string `json:"projection"`
	Center     r2.Vec `json:"center"`
	Sky        bool   `json:"sky"`
	Unit       string `json:"unit"`
}

// Face is one of the diagram.
type Face struct {
	// Rings hold steps across and down in turn, in hundredths of a point, from the corner.
	Rings [][]int `json:"r"`
	// Points are indexes of Data.IDs. Only a PVD has their Probabilities.
	Points        []int     `json:"i"`
	Probabilities []float64 `json:"p,omitempty"`
}

// AddRing adds a ring of places on the picture.
func (f *Face) AddRing(corners []r2.Vec) {
	var steps []int
	var x, y int
	for i, corner := range corners {
		nextX, nextY := int(math.Round(100*corner.X)), int(math.Round(100*corner.Y))
		if i == 0 || nextX != x || nextY != y {
			steps = append(steps, nextX-x, nextY-y)
		}
		x, y = nextX, nextY
	}
	f.Rings = append(f.Rings, steps)
}

// Samples are the pixels of a sampled colouring.
type Samples struct {
	Width  int `json:"width"`
	Height int `json:"height"`
	// Name says what the amounts are. They are whole multiples of Unit, and written with so many Digits.
	Name   string  `json:"name"`
	Unit   float64 `json:"unit"`
	Digits int     `json:"digits"`
	// Amounts and Points are packed: see [pack]. Points is empty unless the colouring tells points apart.
	Amounts []byte `json:"amounts"`
	Points  []byte `json:"points"`
}

// NewSamples packs a map. Unless index is nil, it gives each point's place in Data.IDs.
func NewSamples(m *stage.Map, name string, unit float64, index func(point int) int) *Samples {
	s := &Samples{Width: m.Width, Height: m.Height, Name: name, Unit: unit}
	s.Digits = max(0, int(math.Ceil(-math.Log10(unit)-1e-9)))
	s.Amounts = pack(m, func(_ int, amount float64) int { return int(math.Round(amount / unit)) })
	if index != nil {
		s.Points = pack(m, func(point int, _ float64) int { return index(point) })
	}
	return s
}

// pack deflates a number for each pixel, each as a signed varint of its difference from the one above.
func pack(m *stage.Map, number func(point int, amount float64) int) []byte {
	var differences []byte
	above := make([]int, m.Width)
	for i := range m.Width * m.Height {
		n := number(m.At(i))
		differences = binary.AppendVarint(differences, int64(n-above[i%m.Width]))
		above[i%m.Width] = n
	}
	return deflated(differences)
}

func deflated(data []byte) []byte {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write(data) // a bytes.Buffer cannot fail
	_ = w.Close()
	return packed.Bytes()
}

// Write writes the page. The template and the canvas keep users' text as text.
func (f Figure) Write(w io.Writer) error {
	var picture, legend bytes.Buffer
	data, err := json.Marshal(f.Data)
	if err := errors.Join(err, f.Picture.WriteZoomableSVG(&picture), f.Legend.WriteSVG(&legend)); err != nil {
		return err
	}
	_, inline, _ := strings.Cut(legend.String(), "<svg")
	return page.Execute(w, map[string]any{
		"Title": f.Title, "Summary": f.Summary, "Notes": f.Notes,
		"Legend": template.HTML("<svg" + inline), "Script": template.JS(script),
		// Deflated, these take less than half the room.
		"Packed": map[string][]byte{"picture": deflated(picture.Bytes()), "data": deflated(data)},
	})
}
