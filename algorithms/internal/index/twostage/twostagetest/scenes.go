// Package twostagetest draws the degenerate places and radii on which the indexes of Section 3 are tested.
package twostagetest

import (
	"fmt"
	"math"
	"math/rand/v2"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// Layout is one way to draw a scene and its queries.
type Layout struct {
	*rand.Rand
	pattern, radii string
	side           int
	step, origin   float64
}

// Draw draws a layout. Extreme steps leave every decision to exact arithmetic, and suit only small scenes.
func Draw(t *rapid.T, extreme bool) Layout {
	steps := []float64{1, 1, 0.1}
	if extreme {
		steps = []float64{0x1p-1070, 1e-300, 1e-160, 0x1p-60, 1e100, 0x1p480}
	}
	l := Layout{
		Rand:    random.New(rapid.Uint64().Draw(t, "seed")),
		pattern: rapid.SampledFrom([]string{"lattice", "scatter", "cocircular", "ring", "line", "diagonal", "cross"}).Draw(t, "pattern"),
		radii:   rapid.SampledFrom([]string{"zero", "equal", "whole", "tiny", "any", "tangent"}).Draw(t, "radii"),
		side:    rapid.SampledFrom([]int{2, 5, 12, 65}).Draw(t, "side"),
		step:    rapid.SampledFrom(steps).Draw(t, "step"),
	}
	l.origin = rapid.SampledFrom([]float64{0, 0, 1e6}).Draw(t, "origin") * l.step
	return l
}

func (l Layout) String() string {
	return fmt.Sprintf("%s of side %d, %s radii, step %v, origin %v", l.pattern, l.side, l.radii, l.step, l.origin)
}

// onCircle has the whole places of one octant at distance 65 from the origin.
var onCircle = [][2]float64{{0, 65}, {16, 63}, {25, 60}, {33, 56}, {39, 52}}

func (l Layout) whole() float64 { return float64(l.IntN(2*l.side+1) - l.side) }

func (l Layout) sign() float64 { return float64(2*l.IntN(2) - 1) }

func (l Layout) at(x, y float64) uncertain.Vec {
	return uncertain.Vec{X: l.origin + x*l.step, Y: l.origin + y*l.step}
}

func (l Layout) unscaled() (x, y float64) {
	switch l.pattern {
	case "scatter":
		return l.NormFloat64() * float64(l.side), l.NormFloat64() * float64(l.side)
	case "cocircular":
		p, swap := onCircle[l.IntN(len(onCircle))], l.IntN(2)
		return l.sign() * p[swap], l.sign() * p[1-swap]
	case "ring":
		sin, cos := math.Sincos(2 * math.Pi * l.Float64())
		return 65 * cos, 65 * sin
	case "line":
		return l.whole(), 0
	case "diagonal":
		t := l.whole()
		return 3 * t, 4 * t
	case "cross":
		if l.IntN(2) == 0 {
			return 0, l.whole()
		}
		return l.whole(), 0
	default:
		return l.whole(), l.whole()
	}
}

// Place draws a place.
func (l Layout) Place() uncertain.Vec { return l.at(l.unscaled()) }

// Disk draws a disk, whose radius may be 0.
func (l Layout) Disk() uncertain.Disk {
	x, y := l.unscaled()
	var r float64
	switch l.radii {
	case "equal":
		r = 0.5
	case "whole": // nested, and touching from inside and outside
		r = float64(l.IntN(6))
	case "tiny":
		r = l.Float64() / 100
	case "any":
		r = l.ExpFloat64() * float64(l.side) / 4
	case "tangent": // to one line, or to one another
		r = math.Abs(y + float64(l.IntN(2))*x)
	}
	return uncertain.Disk{Center: l.at(x, y), R: r * l.step}
}

// Discrete draws a point of at most k locations, which may repeat.
func (l Layout) Discrete(k int) uncertain.Discrete {
	locations := make(uncertain.Discrete, 1+l.IntN(k))
	x, y := l.unscaled()
	local := l.radii == "tiny" || l.radii == "equal"
	for i := range locations {
		if locations[i] = (uncertain.Location{At: l.Place(), W: 1 / float64(len(locations))}); local {
			locations[i].At = l.at(x+float64(l.IntN(3)), y+float64(l.IntN(3)))
		}
	}
	return locations
}

// Query draws a query, most often one with ties.
func (l Layout) Query() uncertain.Vec {
	switch l.IntN(8) {
	case 0:
		return l.at(0, 0)
	case 1:
		return l.Place()
	case 2:
		return l.at(l.NormFloat64()*1e-9, l.NormFloat64()*1e-9)
	case 3:
		return l.at(l.whole()*1000, l.whole()*1000)
	case 4:
		return l.at(l.NormFloat64()*float64(l.side), l.NormFloat64()*float64(l.side))
	default:
		return l.at(l.whole()+float64(l.IntN(2))/2, l.whole()+float64(l.IntN(2))/2)
	}
}
