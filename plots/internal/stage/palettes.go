package stage

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/style"
)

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

// classOf returns the index of a count's class. A count below all classes is in the first.
func classOf(classes []int, count float32) int {
	above, _ := slices.BinarySearch(classes, int(math.Round(float64(count)))+1)
	return max(0, above-1)
}

// steadyClasses keep their colours while points move, for counts of up to twice the last.
var steadyClasses = []int{1, 2, 3, 4, 5, 6, 8, 12}

// classesFor returns the classes for the counts in view, and whether the last is open however high these are.
func (s *scene) classesFor(amounts span) (classes []int, open bool) {
	least, most, limit := max(1, int(amounts.least)), int(amounts.most), max(5, min(12, int(s.Box.Size().X/20)))
	top := steadyClasses[len(steadyClasses)-1]
	switch {
	case s.Range[1] > 0:
		// The top of the range starts the last class.
		high := int(s.Range[1])
		return append(countClasses(max(1, int(s.Range[0])), high-1, limit-1), high), true
	case s.Steady && s.Nearest <= 1 && least < top/2 && most <= 2*top:
		return steadyClasses, true
	case most <= limit && s.Nearest <= 1:
		least = 1 // A small count has one colour in every view.
	}
	return countClasses(least, max(least, most), limit), false
}

// wideClasses returns the classes for some counts, or nil if each count has its own.
func (s *scene) wideClasses(amounts span) []int {
	classes, _ := s.classesFor(amounts)
	if s.Range[1] == 0 && len(classes) > int(amounts.most-amounts.least) {
		return nil
	}
	return classes
}

func countPalette(s *scene, amounts span) paint {
	classes, open := s.classesFor(amounts)
	if s.classes != nil && s.Range[1] == 0 {
		classes = slices.Clone(s.classes)
		classes[0] = min(classes[0], max(1, int(amounts.least)))
	}
	swatches := make([]panel.Swatch, len(classes))
	for i, least := range classes {
		swatches[i] = panel.Swatch{Color: ramp(float64(i) / float64(max(4, len(classes)-1))), Label: strconv.Itoa(least)}
		last := i+1 == len(classes)
		switch {
		case i == 0 && !last && s.Range[0] > 1:
			swatches[i].Label = "≤" + strconv.Itoa(classes[1]-1)
		case last && (open || int(amounts.most) > least) || !last && classes[i+1] > least+1:
			swatches[i].Label += "+"
		}
	}
	title := "nonzero neighbours"
	if s.Nearest > 1 {
		title = "can be " + s.nearest()
	}
	s.Colors = []panel.Key{panel.Words(title), panel.Swatches(swatches...)}
	return func(r reading) color.NRGBA {
		if r.amount < 0.5 {
			return style.Paper
		}
		return swatches[classOf(classes, r.amount)].Color
	}
}

// scale returns a key for amounts from 0 to top, or else in the stage's range, and the share of the key that a
// reading has. No amount exceeds limit.
func (s *scene) scale(top, limit float64, paint func(float64) color.NRGBA) (panel.Key, func(reading) float64) {
	low, high := s.Range[0], cmp.Or(s.Range[1], top)
	lowLabel, highLabel := panel.Number(low, 6), panel.Number(high, 6)
	if low > 0 {
		lowLabel = "≤" + lowLabel
	}
	if s.Range[1] > 0 && high < limit {
		highLabel = "≥" + highLabel
	}
	share := func(r reading) float64 { return max(0, min(1, (float64(r.amount)-low)/(high-low))) }
	return panel.Gradient(lowLabel, highLabel, paint), share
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
	key, share := s.scale(1, 1, ramp)
	s.Colors = []panel.Key{panel.Words("probability that " + id + " is " + s.nearest()), key}
	return func(r reading) color.NRGBA { return ramp(share(r)) }
}

func entropyPalette(s *scene, amounts span) paint {
	top := max(1, math.Ceil(amounts.most-1e-6))
	if s.Steady {
		top = max(top, 3)
	}
	key, share := s.scale(top, math.Inf(1), ramp)
	s.Colors = []panel.Key{panel.Words("entropy (bits)").Then(key)}
	return func(r reading) color.NRGBA { return ramp(share(r)) }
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
	key, share := s.scale(1, 1, func(amount float64) color.NRGBA { return tint(style.Muted, amount) })
	s.Colors = append(s.hueKeys("most probably nearest", 1), panel.Words("its probability").Then(key))
	return func(r reading) color.NRGBA { return tint(style.Hues[s.hues[r.point]], share(r)) }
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
