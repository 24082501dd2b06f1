// Package generators makes scenes: constructions, most of them the paper's, and seeded random ones.
//
// The same name and [Params] give the same float64 values on every processor.
package generators

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/pnn/algorithms/uncertain"
)

// Generator describes one kind of scene.
type Generator struct {
	Name, Summary string
	// Knobs names, in lower case, the fields of [Params] that shape the scene,
	// besides N and Noise, which shape all of them. The other fields are ignored.
	Knobs []string

	check func(Params) error
	build func(Params) []uncertain.Distribution
}

var table = []Generator{
	{"cubic", "n = 4m disks with Ω(n³) vertices (Theorem 2.7)", nil, cubicSizes.check, cubic},
	{"equal-radius", "n = 3m unit disks with Ω(n³) vertices (Theorem 2.8)", nil, equalRadiusSizes.check, equalRadius},
	{"quadratic", "n = 2m disjoint unit disks with Ω(n²) vertices (Theorem 2.10)", nil, quadraticSizes.check, quadratic},
	{"quartic", "points with k locations whose PVD has Ω(n⁴k⁴) faces (Lemma 4.1 has k = 2)", []string{"k"}, checkQuartic, quartic},
	{"light-weights", "light locations that cannot be dropped, for a query at 0,0 (after Theorem 4.7)", []string{"eps"}, checkLightWeights, lightWeights},
	{"necklace", "disjoint disks with radius ratio λ, two of whose curves cross Θ(λ) times (Lemma 2.9)", []string{"lambda"}, checkNecklace, necklace},
	{"cubic-boxes", "n = 3m squares with Ω(n³) vertices, the bound of Theorem 2.6", nil, cubicBoxesSizes.check, cubicBoxes},
	{"cubic-pairs", "n = 3m points of two locations with Ω(n³) vertices, the n³ of Theorem 2.14", nil, cubicPairsSizes.check, cubicPairs},
	{"quadratic-squares", "disjoint equal squares with Ω(n²) vertices, the bound for fat regions", nil, quadraticSquaresSizes.check, quadraticSquares},
	{"rosette", "points of k locations around a certain one, with Ω(kn²) vertices", []string{"k"}, checkRosette, rosette},
	{"nested", "n = 3m pairwise disjoint disks with Ω(n³) vertices, at a huge radius ratio", []string{"beads"}, checkNested, nested},
	{"uniform", "disks spread evenly over a square of side √n", diskKnobs, anySize(1).check, uniform},
	{"clustered", "disks in bell-shaped clusters", diskKnobs, anySize(1).check, clustered},
	{"disjoint", "pairwise disjoint disks with radius ratio λ", []string{"seed", "lambda", "scale"}, anySize(1).check, disjoint},
	{"lattice", "disks on the integer grid, full of ties and tangencies", []string{"seed", "scale"}, anySize(1).check, lattice},
	{"ring", "tiny disks around the unit circle, a hard case for an index queried inside it", []string{"seed", "scale"}, anySize(1).check, ring},
	{"discrete-ring", "the same ring, with k locations in place of each disk", []string{"seed", "k", "scale"}, checkDiscrete, discreteRing},
	{"wheel", "the same ring around a short spoke of disks, a hard case for point location", []string{"seed", "scale"}, anySize(1).check, wheel},
	{"discrete", "points with k locations each and weight spread ρ", []string{"seed", "k", "rho", "scale", "clustering"}, checkDiscrete, discrete},
	{"shared", "discrete points whose locations lie on the integer grid, and so are shared", []string{"seed", "k", "rho", "scale", "clustering"}, checkDiscrete, shared},
	{"gaussians", "round Gaussians cut off at three standard deviations", diskKnobs, anySize(1).check, gaussians},
	{"polygons", "fat convex polygons with size ratio λ", append([]string{"corners", "fatness", "disjoint"}, diskKnobs...), checkPolygons, polygons},
	{"ellipses", "ellipses with size ratio λ, at any angle, up to fatness times as long as wide", append([]string{"fatness", "disjoint"}, diskKnobs...), anySize(1).check, ellipses},
	{"track", "heavily overlapping ellipses along a random walk, as of a tagged animal", []string{"seed", "lambda", "scale", "fatness"}, anySize(1).check, track},
	{"mixtures", "points that are in one of k disks, with weight spread ρ", []string{"seed", "k", "rho", "scale", "clustering"}, checkDiscrete, mixtures},
	{"histograms", "square histograms of k × k cells", append([]string{"k"}, diskKnobs...), checkHistograms, histograms},
}

var diskKnobs = []string{"seed", "lambda", "scale", "clustering"}

func (g Generator) isRandom() bool { return slices.Contains(g.Knobs, "seed") }

// All lists the generators, constructions first.
func All() []Generator {
	all := slices.Clone(table)
	for i := range all {
		all[i].Knobs = slices.Clone(all[i].Knobs)
		if all[i].isRandom() {
			all[i].Knobs = append(all[i].Knobs, "exists")
		}
	}
	return all
}

// Generate makes the named scene, with ids p0, p1 and so on. Every error is
// about the name or the parameters.
func Generate(name string, p Params) ([]uncertain.Point, error) {
	g, err := prepare(name, p)
	if err != nil {
		return nil, err
	}
	shapes := g.build(p)
	if p.Noise > 0 {
		shake(shapes, p)
	}
	points := make([]uncertain.Point, len(shapes))
	for i, shape := range shapes {
		if g.isRandom() {
			shape = uncertain.WithExistence(shape, cmp.Or(p.Exists, 1))
		}
		points[i] = uncertain.Point{ID: "p" + strconv.Itoa(i), Distribution: shape}
	}
	if err := uncertain.Validate(points); err != nil {
		return nil, fmt.Errorf("%s: the parameters are too extreme for float64: %w", name, err)
	}
	return points, nil
}

// Check reports a name or a parameter that [Generate] refuses, without making the scene.
func Check(name string, p Params) error {
	_, err := prepare(name, p)
	return err
}

func prepare(name string, p Params) (Generator, error) {
	var names []string
	for _, g := range table {
		if g.Name != name {
			names = append(names, g.Name)
			continue
		}
		err := p.check()
		if err == nil {
			err = g.check(p)
		}
		if err != nil {
			return g, fmt.Errorf("%s: %w", name, err)
		}
		return g, nil
	}
	return Generator{}, fmt.Errorf("unknown generator %q: use %s", name, strings.Join(names, ", "))
}
