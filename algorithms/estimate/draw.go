package estimate

import (
	"math"

	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/internal/shape/spherical"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// drawStreams keeps these draws apart from those of the methods, which would otherwise be asked at their own samples.
const drawStreams = 0x64726177

// Draws returns a function that gives one location of a point after another, in the plane or
// on the sphere, as the seed and the stream decide. It is not safe for concurrent use.
func Draws(p uncertain.Point, onSphere bool, seed, stream uint64) (func() uncertain.Vec, error) {
	source, scratch := random.NewSource(seed, drawStreams, stream), new(sample.Scratch)
	if !onSphere {
		if err := p.Validate(); err != nil {
			return nil, err
		}
		planar, err := shape.Of(&p).Sampler(scratch)
		return func() uncertain.Vec { return planar.Draw(&source) }, err
	}
	if err := p.ValidateOnSphere(); err != nil {
		return nil, err
	}
	round, _, err := spherical.Source(p.Distribution, scratch)
	return func() uncertain.Vec {
		const degrees = 180 / math.Pi
		v := round.Draw(&source)
		return uncertain.Vec{X: degrees * math.Atan2(v.Y, v.X), Y: degrees * math.Atan2(v.Z, math.Hypot(v.X, v.Y))}
	}, err
}
