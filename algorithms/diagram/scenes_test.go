package diagram_test

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// grid draws coordinates from so many steps. A coarse one makes nearly everything degenerate.
type grid struct {
	*rapid.T
	steps int
}

// number scatters rapid's draw, which favours small values.
func (g grid) number(steps int) float64 {
	if steps > 100 {
		return float64(rapid.Uint64().Draw(g.T, "bits") * 0x9e3779b97f4a7c15 >> 32 % uint64(steps+1))
	}
	return float64(rapid.IntRange(0, steps).Draw(g.T, "step"))
}

func (g grid) place() uncertain.Vec { return uncertain.Vec{X: g.number(g.steps), Y: g.number(g.steps)} }

func (g grid) disk() uncertain.Distribution {
	return uncertain.Disk{Center: g.place(), R: g.number(g.steps/2) / 2}
}

func (g grid) certain() uncertain.Distribution { return uncertain.Disk{Center: g.place()} }

func (g grid) discrete() uncertain.Distribution {
	locations := make(uncertain.Discrete, 1+int(g.number(2)))
	for i := range locations {
		locations[i] = uncertain.Location{At: g.place(), W: 1 + g.number(1)}
	}
	return locations
}

// box has a needless corner in its first side.
func (g grid) box() uncertain.Distribution {
	p, w, h := g.place(), 1+g.number(g.steps/3), 1+g.number(g.steps/3)
	return uncertain.Polygon{p, {X: p.X + w/2, Y: p.Y}, {X: p.X + w, Y: p.Y}, {X: p.X + w, Y: p.Y + h}, {X: p.X, Y: p.Y + h}}
}

// polygon is convex or not, and runs either way round.
func (g grid) polygon() uncertain.Distribution {
	origin, corners := g.place(), make(uncertain.Polygon, 3+int(g.number(2)))
	for i := range corners {
		corners[i] = uncertain.Vec{X: origin.X + g.number(g.steps/2), Y: origin.Y + g.number(g.steps/2)}
	}
	for ; len(corners) >= 3; corners = corners[1:] {
		if (uncertain.Point{Distribution: corners}).Validate() == nil {
			return corners
		}
	}
	return g.box()
}

// notched is a box with a wedge cut from its top. Its reflex corner is a place of the grid, where other points may lie.
func (g grid) notched() uncertain.Distribution {
	reach := func() float64 { return 1 + g.number(g.steps/3) }
	p := g.place()
	left, right, bottom, top := p.X-reach(), p.X+reach(), p.Y-reach(), p.Y+reach()
	corners := uncertain.Polygon{{X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}, p, {X: left, Y: top}}
	first := int(g.number(len(corners) - 1))
	return slices.Concat(corners[first:], corners[:first])
}

// region has a hole or two parts, whose rings often touch. Few sides keep the twin quick.
func (g grid) region() uncertain.Distribution {
	origin, unit := g.place(), float64(max(1, g.steps/8))
	triangle := func() (corners uncertain.Polygon) {
		for range 3 {
			corners = append(corners, uncertain.Vec{X: origin.X + unit*(g.number(3)-1), Y: origin.Y + unit*(g.number(3)-1)})
		}
		return corners
	}
	around := uncertain.Polygon{{X: origin.X - unit, Y: origin.Y - unit}, {X: origin.X - unit, Y: origin.Y + 4*unit}, {X: origin.X + 4*unit, Y: origin.Y - unit}}
	for range 20 {
		region := uncertain.Region{{around, triangle()}}
		if g.number(1) == 0 {
			region = uncertain.Region{{triangle()}, {region[0][1]}}
		}
		if (uncertain.Point{Distribution: region}).Validate() == nil {
			return region
		}
	}
	return uncertain.Region{{around, {origin, {X: origin.X + unit, Y: origin.Y}, {X: origin.X, Y: origin.Y + unit}}}}
}

// mixture has parts that often overlap, touch or are the same.
func (g grid) mixture() uncertain.Distribution {
	kinds := []maker{grid.disk, grid.disk, grid.certain, grid.box, grid.discrete, grid.polygon}
	var parts uncertain.Mixture
	for range 2 - int(g.number(5))/5 {
		parts = append(parts, uncertain.Component{W: 1, Distribution: kinds[int(g.number(len(kinds)-1))](g)})
	}
	return parts
}

// histogram has empty cells, so that others may touch only at a corner.
func (g grid) histogram() uncertain.Distribution {
	weights := [][]float64{{g.number(1), g.number(1)}, {g.number(1), 0}}
	weights[1][int(g.number(1))] = 1
	return uncertain.Histogram{Min: g.place(), DX: 1 + g.number(g.steps/4), DY: 1, Weights: weights}
}

// optional makes points that exist by quarters.
func optional(located maker) maker {
	return func(g grid) uncertain.Distribution {
		return uncertain.Optional{Distribution: located(g), Exists: (1 + g.number(3)) / 4}
	}
}

type maker func(grid) uncertain.Distribution

var (
	disks             = []maker{grid.disk, grid.disk, grid.disk, grid.certain}
	discretes         = []maker{grid.discrete}
	boxes             = []maker{grid.box}
	polygons          = []maker{grid.polygon, grid.box}
	notches           = []maker{grid.notched, grid.certain, grid.discrete}
	regions           = []maker{grid.region, grid.certain, grid.region, grid.discrete, grid.disk}
	mixtures          = []maker{grid.mixture, grid.certain, grid.mixture, grid.disk, optional(grid.mixture)}
	histograms        = []maker{grid.histogram, grid.discrete, grid.disk}
	optionals         = []maker{grid.disk, optional(grid.disk), grid.discrete, optional(grid.discrete), optional(grid.box), grid.certain}
	optionalDiscretes = []maker{optional(grid.discrete), grid.discrete}
	mixed             = []maker{grid.disk, grid.discrete, grid.polygon, grid.box, grid.certain}
)

// drawScene returns up to n points, and the size of their grid.
func drawScene(t *rapid.T, makers []maker, n int) ([]uncertain.Point, float64) {
	g := grid{t, rapid.SampledFrom([]int{4, 8, 2, 1 << 12, 16}).Draw(t, "steps")}
	points := make([]uncertain.Point, n-rapid.IntRange(0, n-1).Draw(t, "fewer"))
	for i := range points {
		points[i] = uncertain.Point{ID: strconv.Itoa(i), Distribution: makers[int(g.number(len(makers)-1))](g)}
	}
	t.Logf("scene: %#v", points)
	return points, float64(g.steps)
}

// mapped moves every place of a scene, and multiplies every radius.
func mapped(points []uncertain.Point, move func(uncertain.Vec) uncertain.Vec, factor float64) (moved []uncertain.Point) {
	for _, p := range points {
		switch d := p.Distribution.(type) {
		case uncertain.Disk:
			p.Distribution = uncertain.Disk{Center: move(d.Center), R: d.R * factor}
		case uncertain.Polygon:
			var corners uncertain.Polygon
			for _, corner := range d {
				corners = append(corners, move(corner))
			}
			p.Distribution = corners
		case uncertain.Region, uncertain.Mixture, uncertain.Histogram, uncertain.Optional:
			p.Distribution = uncertain.Transform(d, move, factor)
		case uncertain.Discrete:
			var locations uncertain.Discrete
			for _, l := range d {
				locations = append(locations, uncertain.Location{At: move(l.At), W: l.W})
			}
			p.Distribution = locations
		}
		moved = append(moved, p)
	}
	return moved
}

func scaled(points []uncertain.Point, exponent int) []uncertain.Point {
	factor := math.Ldexp(1, exponent)
	return mapped(points, func(v uncertain.Vec) uncertain.Vec { return uncertain.Vec{X: v.X * factor, Y: v.Y * factor} }, factor)
}

func sceneOf(distributions ...uncertain.Distribution) (points []uncertain.Point) {
	for i, d := range distributions {
		points = append(points, uncertain.Point{ID: strconv.Itoa(i), Distribution: d})
	}
	return points
}

func disk(x, y, r float64) uncertain.Disk {
	return uncertain.Disk{Center: uncertain.Vec{X: x, Y: y}, R: r}
}
