package sphere

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

// However a ring with a side along a pole is turned, started or reversed, it keeps its corners and its width.
func TestUnwrapASectorAtAPole(t *testing.T) {
	for _, shape := range [][]r2.Vec{
		{{X: 0, Y: -90}, {X: 50, Y: -90}, {X: 50, Y: -60}, {X: 0, Y: -60}},
		{{X: 0, Y: -90}, {X: 50, Y: -90}, {X: 50, Y: 90}, {X: 0, Y: 90}},
		{{X: 0, Y: 90}, {X: 300, Y: 90}, {X: 300, Y: 60}, {X: 150, Y: 60}, {X: 0, Y: 60}},
		{{X: 0, Y: 90}, {X: 360, Y: 90}, {X: 360, Y: 60}, {X: 240, Y: 50}, {X: 120, Y: 60}, {X: 0, Y: 60}},
	} {
		for trial := range 12 * 2 * len(shape) {
			east, first := 30*float64(trial%12), trial/24
			want := slices.Concat(shape[first:], shape[:first])
			if trial/12%2 == 1 {
				slices.Reverse(want)
			}
			ring := make([]r2.Vec, len(want))
			for i, corner := range want {
				ring[i] = r2.Vec{X: Longitude(corner.X + east), Y: corner.Y}
			}
			got := Unwrap([][]r2.Vec{ring})[0]
			moved := func(a, b r2.Vec) bool { return r2.Sub(a, got[0]) == r2.Sub(b, want[0]) }
			if !slices.EqualFunc(got, want, moved) {
				t.Fatalf("%v became %v", ring, got)
			}
		}
	}
}
