package panel

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
)

const (
	// shades is how many steps of opacity show weight and existence. Parts of one shade share a pen.
	shades = 12
	// fewParts is the most parts of a mixture that have outlines and spokes. More are taken for the cells of a grid.
	fewParts = 12
)

// inShades rounds a positive share up to a shade, so that nothing vanishes.
func inShades(share float64) float64 { return math.Ceil(share*shades-1e-9) / shades }

// Existing returns the look of a point that exists with a probability: if that is below 1, dashed and paler.
func (l Look) Existing(exists float64) Look {
	if exists < 1 {
		l.absence = 1 - min(inShades(exists), 1-1.0/shades)
		l.Opacity *= 1 - l.absence
	}
	return l
}

// Weighing returns the look of a part that has a share of the weight of the heaviest.
func (l Look) Weighing(share float64) Look {
	// Shades need more room than the one tint of a plain region.
	const gain, least, most = 4, 0.25, 0.55
	if l.Opacity > 0 {
		l.Opacity = max(least, min(gain*l.Opacity, most)) * max(inShades(share), 1.0/shades)
	}
	return l
}

// addComposite adds a mixture or a histogram: each part the darker, or as a dot the larger, the more it weighs.
func (c *crowd) addComposite(d uncertain.Distribution, look Look, exists float64) {
	parts := uncertain.ComponentsOf(d)
	heaviest := heaviestOf(parts).W
	middle, whole := c.Anchor(d), c.sketch(look.Existing(exists))
	_, isHistogram := d.(uncertain.Histogram)
	for _, part := range parts {
		own := look.Weighing(part.W / heaviest).Existing(exists)
		switch {
		case isHistogram:
			own.Clarity = 1
		case len(parts) > fewParts:
			own.Clarity = max(own.Clarity, 0.8)
		case len(parts) > 1:
			whole.addSpoke(middle, c.Anchor(part.Distribution), 0.3)
		}
		s := c.sketch(own)
		s.share = part.W / heaviest
		s.add(part.Distribution)
	}
	if isHistogram {
		for _, ring := range uncertain.SupportOf(d).Rings {
			whole.outlines = append(whole.outlines, c.addBorder(nil, ring))
		}
	}
}

func heaviestOf(parts uncertain.Mixture) (heaviest uncertain.Component) {
	for _, part := range parts {
		if part.W > heaviest.W {
			heaviest = part
		}
	}
	return heaviest
}

// anchorsOf returns the anchors of the parts of a mixture, or else the centre, corners or locations of a point.
func anchorsOf(d uncertain.Distribution) (places []r2.Vec) {
	located, _ := uncertain.Existence(d)
	mixture, ok := located.(uncertain.Mixture)
	if !ok {
		return uncertain.PlacesOf(located)
	}
	for _, part := range mixture {
		places = append(places, Anchor(part.Distribution))
	}
	return places
}
