package main

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/generators"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

const seed = 1

// scene is a generated input.
type scene struct {
	// generator is one of pnn's, or a key of hardScenes.
	generator string
	n, k      int
	scale     float64
	// degree is the exponent with which the work grows in n, if not 1.
	degree float64
	// onGlobe lays the scene on the equator, with a kilometre for each unit.
	onGlobe bool
	// rounds, if positive, replaces each point by its places in so many Monte-Carlo rounds.
	rounds int
	// at, if not zero, is where every query is asked.
	at uncertain.Vec
}

// shrunk returns the scene that takes about 1/shrink of the work.
func (s scene) shrunk(shrink int) scene {
	if shrink > 1 {
		const step = 4 // which suits every generator used
		s.n = step * int(math.Ceil(float64(s.n)/math.Pow(float64(shrink), 1/max(s.degree, 1))/step))
	}
	return s
}

func (s scene) name() string {
	name := fmt.Sprintf("%s-%d", s.generator, s.n)
	if s.k > 0 {
		name += fmt.Sprint("-k-", s.k)
	}
	if s.scale > 0 {
		name += fmt.Sprint("-scale-", s.scale)
	}
	if s.onGlobe {
		name += "-globe"
	}
	if s.rounds > 0 {
		name += fmt.Sprint("-rounds-", s.rounds)
	}
	return name
}

func (s scene) generate() (_ datasets.Scene, err error) {
	var points []uncertain.Point
	if hard := hardScenes[s.generator]; hard != nil {
		for i, d := range hard(s.n, random.New(seed)) {
			points = append(points, uncertain.Point{ID: strconv.Itoa(i), Distribution: d})
		}
	} else if points, err = generators.Generate(s.generator, generators.Params{N: s.n, K: s.k, Scale: s.scale, Seed: seed}); err != nil {
		return datasets.Scene{}, err
	}
	if s.onGlobe {
		for i := range points {
			points[i].Distribution = uncertain.Transform(points[i].Distribution, toGlobe, 1)
		}
	}
	if s.rounds > 0 {
		points, err = estimate.Discretize(points, s.rounds, seed)
	}
	return datasets.Scene{Points: points, Geographic: s.onGlobe || s.generator == world}, err
}

func toGlobe(at uncertain.Vec) uncertain.Vec {
	return uncertain.Vec{X: at.X / sphere.Degree, Y: at.Y / sphere.Degree}
}

// nearCenter is the side of the square, about the centre of the unit ring, in which that is asked.
const nearCenter = 0.02

// query returns a random place at which to ask.
func (s scene) query(rng *rand.Rand) uncertain.Vec {
	x, y := rng.Float64(), rng.Float64()
	if s.generator == "ring" {
		return uncertain.Vec{X: nearCenter * (x - 0.5), Y: nearCenter * (y - 0.5)}
	}
	side := math.Sqrt(float64(s.n))
	q := cmp.Or(s.at, uncertain.Vec{X: side * x, Y: side * y})
	if s.onGlobe {
		return toGlobe(q)
	}
	return q
}

// world is the hard scene whose places are longitudes and latitudes.
const world = "world"

type shapes = []uncertain.Distribution

// hardScenes are ordinary scenes on which a diagram can cost far more than its size.
var hardScenes = map[string]func(n int, rng *rand.Rand) shapes{
	// Five convex polygons of n corners.
	"ovals": func(n int, rng *rand.Rand) shapes {
		return each(5, func(i int) uncertain.Distribution {
			return outline(n, oneOfFive(i, rng), 0.9, func(float64) float64 { return 1 })
		})
	},
	// Five rough polygons of n corners.
	"coasts": func(n int, rng *rand.Rand) shapes {
		return each(5, func(i int) uncertain.Distribution { return outline(n, oneOfFive(i, rng), 1, rough(n, rng)) })
	},
	// Circles as a GIS buffers points.
	"buffers": func(n int, rng *rand.Rand) shapes {
		return each(n, func(int) uncertain.Distribution {
			return outline(64, scene{n: n}.query(rng), 1, func(float64) float64 { return 0.3 })
		})
	},
	"road": func(n int, rng *rand.Rand) shapes {
		return each(n, func(i int) uncertain.Distribution {
			return disk(float64(i)+between(rng, -0.3, 0.3), between(rng, -0.5, 0.5), between(rng, 0.1, 0.5))
		})
	},
	// Certain points that are collinear in decimals, but not in floats.
	"line": func(n int, _ *rand.Rand) shapes {
		return each(n, func(i int) uncertain.Distribution { return disk(float64(i)*0.1, float64(i)*0.3, 0) })
	},
	"heap": func(n int, rng *rand.Rand) shapes {
		return each(n, func(int) uncertain.Distribution { return disk(rng.Float64(), rng.Float64(), between(rng, 1, 2)) })
	},
	// Caps of 2 to 20 km, uniform by area.
	world: func(n int, rng *rand.Rand) shapes {
		return each(n, func(int) uncertain.Distribution {
			return disk(between(rng, -180, 180), math.Asin(between(rng, -1, 1))*180/math.Pi, between(rng, 2, 20))
		})
	},
	// Copies of two disks.
	"stacks": func(n int, _ *rand.Rand) shapes {
		return each(n, func(i int) uncertain.Distribution { return disk(float64(1+4*(i%2)), 1, 1) })
	},
}

// addScene adds to hardScenes, for a file of rows that has scenes of its own. It returns the name.
func addScene(name string, generate func(n int, rng *rand.Rand) shapes) string {
	hardScenes[name] = generate
	return name
}

func each(n int, shape func(i int) uncertain.Distribution) shapes {
	all := make(shapes, n)
	for i := range all {
		all[i] = shape(i)
	}
	return all
}

func disk(x, y, r float64) uncertain.Disk {
	return uncertain.Disk{Center: uncertain.Vec{X: x, Y: y}, R: r}
}

func between(rng *rand.Rand, low, high float64) float64 { return low + (high-low)*rng.Float64() }

// oneOfFive is near a place in a grid of three columns, 3 apart.
func oneOfFive(i int, rng *rand.Rand) uncertain.Vec {
	return uncertain.Vec{X: float64(3*(i%3)) + between(rng, -0.2, 0.2), Y: float64(3*(i/3)) + between(rng, -0.2, 0.2)}
}

// outline has corners at even angles about a centre, and is squeezed along y.
func outline(corners int, center uncertain.Vec, squeeze float64, radius func(angle float64) float64) uncertain.Polygon {
	polygon := make(uncertain.Polygon, corners)
	for i := range polygon {
		angle := 2 * math.Pi * float64(i) / float64(corners)
		sin, cos := math.Sincos(angle)
		polygon[i] = uncertain.Vec{X: center.X + radius(angle)*cos, Y: center.Y + squeeze*radius(angle)*sin}
	}
	return polygon
}

// rough is a radius of about 1, with random waves whose frequencies rise geometrically from 2 to a quarter of the corners.
func rough(corners int, rng *rand.Rand) func(angle float64) float64 {
	const steps = 30
	frequencies := map[float64]bool{}
	for i := range steps + 1 {
		frequencies[math.Round(2*math.Pow(float64(corners)/8, float64(i)/steps))] = true
	}
	type wave struct{ frequency, size, phase float64 }
	var waves []wave
	for _, f := range slices.Sorted(maps.Keys(frequencies)) {
		waves = append(waves, wave{f, 0.1 * rng.NormFloat64() / math.Pow(f, 0.8), between(rng, 0, 2*math.Pi)})
	}
	return func(angle float64) float64 {
		radius := 1.0
		for _, w := range waves {
			radius += w.size * math.Cos(w.frequency*angle+w.phase)
		}
		return radius
	}
}
