package measure

import (
	"slices"

	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/generators"
)

// GeneratorParams returns the generator's share of a trial's parameters.
func GeneratorParams(p tidy.Row) generators.Params {
	return generators.Params{
		N: p.Int("n"), K: p.Int("k"), Seed: seedOf(p),
		Lambda: p.Number("lambda"), Rho: p.Number("rho"), Scale: p.Number("scale"),
		Clustering: p.Number("clustering"), Noise: p.Number("noise"),
		Corners: p.Int("corners"), Fatness: p.Number("fatness"), Disjoint: p["disjoint"] == true,
		Eps: p.Number("scene_eps"), Beads: p.Int("beads"), Exists: p.Number("exists"),
	}
}

var allGenerators = generators.All()

// GeneratorTakes reports whether a knob shapes the named generator's scenes.
func GeneratorTakes(name, knob string) bool {
	return slices.ContainsFunc(allGenerators, func(g generators.Generator) bool {
		return g.Name == name && (knob == "n" || knob == "noise" || slices.Contains(g.Knobs, knob))
	})
}
