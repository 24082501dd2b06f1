package kdtree

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// eachPlace visits places about the origin, at an ordinary scale and at one whose squares underflow.
// Each test below fails if one of the margins that it rests on is zero.
func eachPlace(visit func(key *keyFunction, at uncertain.Vec)) {
	rng := random.New(1, 0)
	key := newKeyFunction(uncertain.Vec{}, r2.Box{Max: uncertain.Vec{X: 1, Y: 1}}, uncertain.L2)
	for _, scale := range []float64{1, 0x1p-535} {
		for range 2000 {
			visit(&key, uncertain.Vec{X: rng.Float64() * scale, Y: rng.Float64() * scale})
		}
	}
}

var fromOrigin predicate.Comparator

// compare returns the sign of the exact distance to a place, less length.
func compare(at uncertain.Vec, length float64) int {
	return fromOrigin.Compare(fromOrigin.To(at, 0), fromOrigin.To(uncertain.Vec{}, length))
}

func TestMarginBracketsALength(t *testing.T) {
	eachPlace(func(key *keyFunction, at uncertain.Vec) {
		length := key.length(key.key(at))
		if compare(at, length-margin(length)) < 0 || compare(at, length+margin(length)) > 0 {
			t.Fatalf("%v is not within the margin of %v", at, length)
		}
	})
}

func TestLimitAdmitsAllWithinALength(t *testing.T) {
	eachPlace(func(key *keyFunction, at uncertain.Vec) {
		length := r2.Norm(at)
		if length > lengthUnderflowMargin && compare(at, length) <= 0 && key.key(at) > key.limit(length) {
			t.Fatalf("%v is pruned at the length %v", at, length)
		}
	})
}

func TestKeyBoundAdmitsAllThatAreNearer(t *testing.T) {
	eachPlace(func(key *keyFunction, at uncertain.Vec) {
		sin, cos := math.Sincos(1)
		turned := uncertain.Vec{X: r2.Norm(at) * cos, Y: r2.Norm(at) * sin}
		if predicate.CompareDistances(uncertain.Vec{}, turned, at) <= 0 && key.key(turned) > keyBound(key.key(at)) {
			t.Fatalf("%v is as near as %v, but its key is beyond the bound", turned, at)
		}
	})
}

// From afar, the rounding of the distance to the hull is far greater than that of a length beyond it.
func TestLengthBoundAdmitsAllWithinADistance(t *testing.T) {
	rng := random.New(2, 0)
	for range 2000 {
		q, at := uncertain.Vec{X: -1e6 * rng.Float64(), Y: -1e6 * rng.Float64()}, uncertain.Vec{X: rng.Float64(), Y: rng.Float64()}
		key := newKeyFunction(q, r2.Box{Max: uncertain.Vec{X: 1, Y: 1}}, uncertain.L2)
		from, distance := predicate.Comparator{Query: q}, r2.Norm(r2.Sub(at, q))
		length := key.length(key.key(at))
		if from.Compare(from.To(at, 0), from.To(q, distance)) <= 0 && length-margin(length) > key.lengthBound(q, distance) {
			t.Fatalf("%v is within %v of %v, but is pruned", at, distance, q)
		}
	}
}
