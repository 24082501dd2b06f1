package squared

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/random"
)

// Places on one circle are as near as each other but for rounding. At the small scale their squares underflow.
func TestMarginsCoverRounding(t *testing.T) {
	rng := random.New(1)
	for _, scale := range []float64{1, 0x1p-530} {
		from := predicate.Comparator{Query: r2.Vec{X: 0.1 * scale, Y: 0.3 * scale}}
		onCircle := func() r2.Vec {
			sin, cos := math.Sincos(7 * rng.Float64())
			return r2.Add(from.Query, r2.Vec{X: 1.4 * scale * cos, Y: 1.4 * scale * sin})
		}
		for range 500 {
			near, far := onCircle(), onCircle()
			if predicate.CompareDistances(from.Query, near, far) > 0 {
				near, far = far, near
			}
			nearSquare, farSquare := Distance(from.Query, near), Distance(from.Query, far)
			if nearSquare > Above(farSquare) {
				t.Fatalf("%v would be pruned by %v, which is no nearer", near, far)
			}
			least := math.Sqrt(Below(min(nearSquare, farSquare)))
			if from.Compare(from.To(from.Query, least), from.To(near, 0)) > 0 {
				t.Fatalf("%v is nearer than the bound %v", near, least)
			}
		}
	}
}
