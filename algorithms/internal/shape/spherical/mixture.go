package spherical

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// mixture is a mixture, or a histogram with a region for each cell.
type mixture struct {
	weights []float64
	parts   []kind
	caps    []sphere.Cap
}

func newMixture(components uncertain.Mixture) (kind, sphere.Cap, int64, error) {
	k := &mixture{}
	centers, bytes := make([]uncertain.Vec, len(components)), sizeOf(k)
	for i, component := range components {
		part, own, ownBytes, err := prepare(component.Distribution)
		if err != nil {
			return nil, own, 0, err
		}
		k.weights, k.parts, k.caps = append(k.weights, component.W), append(k.parts, part), append(k.caps, own)
		centers[i] = own.Center
		bytes += ownBytes
	}
	center, _ := sphere.Enclose(centers)
	_, far := distances(k, sphere.Cap{}, sphere.NewFrame(center))
	bytes += memory.Of(k.weights) + memory.Of(k.parts) + memory.Of(k.caps)
	return k, sphere.Cap{Center: center, Radius: min(widen(far), halfTurn)}, bytes, nil
}

func (k *mixture) distances(from sphere.Frame) (near, far float64) {
	near = math.Inf(1)
	for i, part := range k.parts {
		ownNear, ownFar := distances(part, k.caps[i], from)
		near, far = min(near, ownNear), max(far, ownFar)
	}
	return near, far
}

func (k *mixture) onRay(v *View) uncertain.Distribution {
	reduced := make(uncertain.Mixture, len(k.parts))
	for i, part := range k.parts {
		reduced[i] = uncertain.Component{W: k.weights[i], Distribution: part.onRay(v)}
	}
	return reduced
}

func (k *mixture) sampler(scratch *sample.Scratch) (func(*random.Source) r3.Vec, error) {
	draws := make([]func(*random.Source) r3.Vec, len(k.parts))
	for i, part := range k.parts {
		var err error
		if draws[i], err = part.sampler(new(sample.Scratch)); err != nil {
			return nil, err
		}
	}
	pick := picker(scratch, len(k.weights), func(i int) float64 { return k.weights[i] })
	return func(source *random.Source) r3.Vec { return draws[pick(source)](source) }, nil
}
