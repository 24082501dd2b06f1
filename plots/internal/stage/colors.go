package stage

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/scope"
)

// reading is what a colouring takes from an answer: a point, and an amount.
type reading struct {
	point  int32
	amount float32
}

type paint func(reading) color.NRGBA

type coloring struct {
	name string
	// needs is the kind of diagram whose faces have one reading each; empty means any.
	needs diagram.Kind
	read  func(s *scene, answer []uncertain.Neighbor) reading
	// bySize says that the reading is the answer's length, which a diagram knows without listing the answer.
	bySize bool
	// ranks says that the reading is the likeliest point's.
	ranks bool
	// most is the greatest amount that a scale can show, and 0 if there is no scale.
	most float64
	// palette chooses colours for the amounts in view, and adds their key to the scene.
	palette func(s *scene, amounts span) paint
}

var colorings = []coloring{
	{name: "count", needs: diagram.NZVD, read: readCount, bySize: true, most: math.MaxInt32, palette: countPalette},
	{name: "owner", read: readOwner, palette: ownerPalette},
	{name: "likeliest", needs: diagram.PVD, read: readLikeliest, ranks: true, most: 1, palette: likeliestPalette},
	{name: "probability", needs: diagram.PVD, read: readProbability, most: 1, palette: probabilityPalette},
	{name: "entropy", needs: diagram.PVD, read: readEntropy, most: math.MaxInt32, palette: entropyPalette},
	{name: "none"},
}

// Colorings lists the names of the colourings.
func Colorings() []string {
	names := make([]string, len(colorings))
	for i, c := range colorings {
		names[i] = c.name
	}
	return names
}

var defaultColorings = map[diagram.Kind]string{
	diagram.NZVD: "count", diagram.PVD: "likeliest", diagram.Guaranteed: "owner", diagram.Apollonius: "owner",
}

// coloringOf returns the one of a name, or else the one that suits what is drawn.
func coloringOf(name string, kind diagram.Kind, nearest int) coloring {
	if nearest > 1 {
		name = cmp.Or(name, "count")
	}
	return colorings[slices.Index(Colorings(), cmp.Or(name, defaultColorings[kind], "count"))]
}

// CheckRange reports a range that is no scale for a known colouring. The zero range is always one.
func CheckRange(scale [2]float64, color string, kind diagram.Kind, nearest int) error {
	c, low, high := coloringOf(color, kind, nearest), scale[0], scale[1]
	switch {
	case scale == [2]float64{}:
		return nil
	case c.most == 0:
		return fmt.Errorf("the %s colouring has no scale to give a range: use count, likeliest, probability or entropy", c.name)
	case !(0 <= low && low < high && high <= c.most):
		return fmt.Errorf("the range of the %s colouring must rise, from 0 or more to at most %.0f", c.name, c.most)
	case c.bySize && (low != math.Trunc(low) || high != math.Trunc(high)):
		return errors.New("the range of counts needs whole numbers")
	}
	return nil
}

func (s *scene) drawColors(ctx context.Context) error {
	c := coloringOf(s.Color, s.Options.Kind, s.Nearest)
	switch {
	case s.Underlay != nil:
		s.Underlay()
		return nil
	case c.read == nil:
		return nil
	case s.Diagram == nil || s.Nearest > 1:
		return s.drawMap(ctx, c)
	case c.needs == "" || s.Options.Kind == diagram.PVD:
		return s.fillFaces(ctx, s.Diagram, c)
	case c.needs == diagram.PVD:
		return s.drawMap(ctx, c)
	}
	faces, err := s.diagramOf(ctx, c.needs)
	if scope.TooCostly(err) || err == nil && faces == nil {
		return s.drawMap(ctx, c)
	} else if err != nil {
		return err
	}
	return s.fillFaces(ctx, faces, c)
}

func (s *scene) fillFaces(ctx context.Context, d *diagram.Diagram, c coloring) error {
	if mosaic, err := s.mosaicOf(ctx, d); err != nil {
		return err
	} else if mosaic != nil {
		return s.blendFaces(ctx, d, mosaic, c)
	}
	regions := s.Regions(d)
	readings := make([]reading, len(regions))
	var answer []uncertain.Neighbor
	for i, region := range regions {
		readings[i] = s.readFace(d, region.Face, c, &answer)
	}
	paint := c.palette(s, spanOf(readings))
	s.Fill(regions, func(i int) color.NRGBA { return paint(readings[i]) })
	return nil
}

func (s *scene) readFace(d *diagram.Diagram, face int, c coloring, buffer *[]uncertain.Neighbor) reading {
	if c.bySize {
		return reading{amount: float32(d.FaceSize(face))}
	}
	*buffer = d.AppendFace((*buffer)[:0], face)
	return c.read(s, *buffer)
}

func (s *scene) blendFaces(ctx context.Context, d *diagram.Diagram, mosaic *panel.Mosaic, c coloring) error {
	// Faces are read in runs, since one alone costs less than handing it out.
	const run = 1 << 10
	readings, buffers := make([]reading, len(mosaic.Shown)), make([][]uncertain.Neighbor, parallel.Workers(s.Options.Jobs))
	if err := parallel.For(ctx, s.Options.Jobs, (len(readings)+run-1)/run, func(worker, i int) error {
		answer := buffers[worker]
		for face := i * run; face < min(len(readings), (i+1)*run); face++ {
			if mosaic.Shown[face] {
				readings[face] = s.readFace(d, face, c, &answer)
			}
		}
		buffers[worker] = answer
		return nil
	}); err != nil {
		return err
	}
	paint, colors := c.palette(s, spanOf(readings)), make([]color.NRGBA, len(readings))
	for face, r := range readings {
		colors[face] = paint(r)
	}
	// One image of both is half the size of two.
	s.inked = d == s.Diagram && s.shows("curves")
	return mosaic.Draw(ctx, colors, s.inked)
}

// span is the least and the greatest of some amounts above 0.
type span struct{ least, most float64 }

func spanOf(readings []reading) (s span) {
	for _, r := range readings {
		if amount := float64(r.amount); amount > 0 {
			s = span{min(cmp.Or(s.least, amount), amount), max(s.most, amount)}
		}
	}
	return s
}

func readCount(_ *scene, answer []uncertain.Neighbor) reading {
	return reading{amount: float32(len(answer))}
}

func readOwner(_ *scene, answer []uncertain.Neighbor) reading {
	if len(answer) != 1 {
		return reading{}
	}
	return reading{int32(answer[0].Index), 1}
}

func readLikeliest(_ *scene, answer []uncertain.Neighbor) (best reading) {
	for _, neighbor := range answer {
		// In float32, rounding errors do not speckle a region where two points are as likely.
		if p := float32(neighbor.Probability); p > best.amount {
			best = reading{int32(neighbor.Index), p}
		}
	}
	return best
}

func readProbability(s *scene, answer []uncertain.Neighbor) reading {
	for _, neighbor := range answer {
		if neighbor.Index == s.Stage.Point {
			return reading{amount: float32(neighbor.Probability)}
		}
	}
	return reading{}
}

func readEntropy(_ *scene, answer []uncertain.Neighbor) reading {
	var bits float64
	for _, neighbor := range answer {
		if p := neighbor.Probability; p > 0 {
			bits -= p * math.Log2(p)
		}
	}
	return reading{amount: float32(bits)}
}
