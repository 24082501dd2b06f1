package spherical

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// discrete is a discrete or certain point.
type discrete struct {
	locations uncertain.Discrete
	places    sphere.Places
}

func newDiscrete(locations uncertain.Discrete) (kind, sphere.Cap, int64, error) {
	places := uncertain.SupportOf(locations).AppendPlaces(nil)
	d, cover := &discrete{locations, sphere.NewPlaces(places...)}, sphere.Cap{Center: places[0]}
	if len(places) > 1 {
		cover.Center, cover.Radius = sphere.Enclose(places)
	}
	return d, cover, sizeOf(d) + memory.Of(d.places), nil
}

func sizeOf[T any](value *T) int64 { return memory.Of([]T{*value}) }

func (d *discrete) onRay(v *View) uncertain.Distribution {
	start := len(v.locations)
	for _, location := range d.locations {
		v.locations = append(v.locations, uncertain.Location{At: uncertain.Vec{X: v.frame.Distance(location.At)}, W: location.W})
	}
	return slices.Clip(v.locations[start:])
}

func (d *discrete) sampler(scratch *sample.Scratch) (func(*random.Source) r3.Vec, error) {
	pick := picker(scratch, len(d.locations), func(i int) float64 { return d.locations[i].W })
	return func(source *random.Source) r3.Vec { return d.places[pick(source)] }, nil
}

// picker returns a function that draws a number below n, by weight.
func picker(scratch *sample.Scratch, n int, weight func(i int) float64) func(*random.Source) int {
	numbered := make(uncertain.Discrete, n)
	for i := range numbered {
		numbered[i] = uncertain.Location{At: uncertain.Vec{X: float64(i)}, W: weight(i)}
	}
	numbers := scratch.Discrete(numbered)
	return func(source *random.Source) int { return int(numbers.Draw(source).X) }
}
