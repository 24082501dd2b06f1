package stage

import (
	"cmp"
	"context"
	"errors"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/style"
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
	// palette chooses colours for the amounts in view, and adds their key to the scene.
	palette func(s *scene, amounts span) paint
}

var colorings = []coloring{
	{name: "count", needs: diagram.NZVD, read: readCount, bySize: true, palette: countPalette},
	{name: "owner", read: readOwner, palette: ownerPalette},
	{name: "likeliest", needs: diagram.PVD, read: readLikeliest, palette: likeliestPalette},
	{name: "probability", needs: diagram.PVD, read: readProbability, palette: probabilityPalette},
	{name: "entropy", needs: diagram.PVD, read: readEntropy, palette: entropyPalette},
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

func (s *scene) drawColors(ctx context.Context) error {
	name := cmp.Or(s.Color, defaultColorings[s.Options.Kind])
	if s.Nearest > 1 {
		name = cmp.Or(s.Color, "count")
	}
	c := colorings[slices.Index(Colorings(), name)]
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
	if _, tooLarge := errors.AsType[*diagram.TooLargeError](err); tooLarge {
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

// ramp leaves out the darkest colours, against which edges would be lost.
func ramp(amount float64) color.NRGBA { return style.Ramp(0.86 * min(1, amount)) }

// countClasses returns the least count of each class, from least up to most: every
// count if they are few, and otherwise up to limit classes that widen.
func countClasses(least, most, limit int) []int {
	var classes []int
	for count := least; count <= most; {
		classes = append(classes, count)
		left := float64(limit - len(classes) + 1)
		count = max(count+1, int(math.Round(float64(count)*math.Pow(float64(most+1)/float64(count), 1/left))))
	}
	return classes
}

func countPalette(s *scene, amounts span) paint {
	least, most, limit := max(1, int(amounts.least)), int(amounts.most), max(5, min(12, int(s.Box.Size().X/20)))
	if most <= limit && s.Nearest <= 1 {
		least = 1 // A small count has one colour in every view.
	}
	classes := countClasses(least, most, limit)
	if s.Steady && s.Nearest <= 1 {
		classes = []int{1, 2, 3, 4, 5, 6, 8, 12}
	}
	swatches := make([]panel.Swatch, len(classes))
	for i, least := range classes {
		swatches[i] = panel.Swatch{Color: ramp(float64(i) / float64(max(4, len(classes)-1))), Label: strconv.Itoa(least)}
		if i+1 < len(classes) && classes[i+1] > least+1 || i+1 == len(classes) && (s.Steady || most > least) {
			swatches[i].Label += "+"
		}
	}
	title := "nonzero neighbours"
	if s.Nearest > 1 {
		title = "can be " + s.nearest()
	}
	s.Colors = []panel.Key{panel.Words(title), panel.Swatches(swatches...)}
	return func(r reading) color.NRGBA {
		above, _ := slices.BinarySearch(classes, int(math.Round(float64(r.amount)))+1)
		if above == 0 {
			return style.Paper
		}
		return swatches[above-1].Color
	}
}

func (s *scene) nearest() string {
	if s.Nearest > 1 {
		return "among the " + strconv.Itoa(s.Nearest) + " nearest"
	}
	return "nearest"
}

func probabilityPalette(s *scene, _ span) paint {
	if len(s.marked) == 0 {
		s.marked[s.Stage.Point] = true
	}
	id := panel.Shorten(s.Points[s.Stage.Point].ID, panel.Small(nil, 0), 48)
	s.Colors = []panel.Key{panel.Words("probability that " + id + " is " + s.nearest()), panel.Gradient("0", "1", ramp)}
	return func(r reading) color.NRGBA { return ramp(float64(r.amount)) }
}

func entropyPalette(s *scene, amounts span) paint {
	top := max(1, math.Ceil(amounts.most-1e-6))
	if s.Steady {
		top = max(top, 3)
	}
	s.Colors = []panel.Key{panel.Words("entropy (bits)").Then(panel.Gradient("0", panel.Number(top, 3), ramp))}
	return func(r reading) color.NRGBA { return ramp(float64(r.amount) / top) }
}

func tint(hue color.NRGBA, amount float64) color.NRGBA {
	return style.Mix(style.Paper, hue, 0.7*amount*math.Sqrt(amount))
}

func ownerPalette(s *scene, _ span) paint {
	const strength = 0.7
	title := "certainly nearest"
	if s.Options.Kind == diagram.Apollonius {
		title = "with the least Δᵢ"
	}
	s.Colors = s.hueKeys(title, strength)
	return func(r reading) color.NRGBA { return tint(style.Hues[s.hues[r.point]], strength*float64(r.amount)) }
}

func likeliestPalette(s *scene, _ span) paint {
	s.Colors = append(s.hueKeys("most probably nearest", 1), panel.Words("its probability").Then(
		panel.Gradient("0", "1", func(amount float64) color.NRGBA { return tint(style.Muted, amount) })))
	return func(r reading) color.NRGBA { return tint(style.Hues[s.hues[r.point]], float64(r.amount)) }
}

// hueKeys gives each point a hue. It names them if each has its own.
func (s *scene) hueKeys(title string, strength float64) []panel.Key {
	s.chooseHues()
	if len(s.Points) > len(style.Hues) {
		return []panel.Key{panel.Words("hue of the point " + title)}
	}
	keys := []panel.Key{panel.Words("point " + title)}
	for i, point := range s.Points {
		keys = append(keys, panel.DiskKey(canvas.Pen{Fill: tint(style.Hues[s.hues[i]], strength)}, 4, point.ID))
	}
	return keys
}

// manyPoints is the size of a scene beyond which hues are chosen for the view.
const manyPoints = 10_000

// chooseHues gives each point the hue whose nearest user so far is farthest away.
func (s *scene) chooseHues() {
	s.hues = make([]int, len(s.Points))
	for i := range s.hues {
		s.hues[i] = i % len(style.Hues)
	}
	if s.Steady || len(s.Points) <= len(style.Hues) {
		return
	}
	// In a small view of a large scene, only the points near it have any say in it.
	var order []int
	places, near := make([]r2.Vec, len(s.Points)), panel.Grow(s.View, s.View.Size().X, s.View.Size().Y)
	for i := range places {
		if places[i] = s.anchor(i); len(places) <= manyPoints || near.Contains(places[i]) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(places[i].X, places[j].X) })
	// From left to right, a point's neighbours are among the last few √n.
	window := 20 + 4*int(math.Sqrt(float64(len(order))))
	users, nearest := make([][]r2.Vec, len(style.Hues)), make([]float64, len(style.Hues))
	for _, i := range order {
		for hue, own := range users {
			nearest[hue] = math.Inf(1)
			for _, place := range slices.Backward(own[max(0, len(own)-window):]) {
				if offset := r2.Sub(places[i], place); offset.X*offset.X > nearest[hue] {
					break
				} else if square := r2.Norm2(offset); square < nearest[hue] {
					nearest[hue] = square
				}
			}
		}
		s.hues[i] = slices.Index(nearest, slices.Max(nearest))
		users[s.hues[i]] = append(users[s.hues[i]], places[i])
	}
}
