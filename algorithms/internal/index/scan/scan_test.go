package scan

import (
	"math"
	"slices"
	"testing"

	"example.com/pnn/algorithms/uncertain"
)

// From the origin, the points' distances run over [1, 3], [2, 6], {3}, [5, 7] and {3}. The last may not exist.
func TestScopesWorkedByHand(t *testing.T) {
	points := []uncertain.Point{
		{Distribution: uncertain.Disk{Center: uncertain.Vec{X: 2}, R: 1}},
		{Distribution: uncertain.Disk{Center: uncertain.Vec{Y: 4}, R: 2}},
		{Distribution: uncertain.Disk{Center: uncertain.Vec{X: -3}}},
		{Distribution: uncertain.Disk{Center: uncertain.Vec{Y: -6}, R: 1}},
		{Distribution: uncertain.WithExistence(uncertain.Disk{Center: uncertain.Vec{Y: 3}}, 0.5)},
	}
	anywhere := math.Inf(1)
	for _, c := range []struct {
		scope Scope
		ties  uncertain.Ties
		want  []int
	}{
		{Nearest, uncertain.Split, []int{0, 1}},
		{Scope{K: 1, Within: 2, Except: Nobody}, uncertain.Split, []int{0}},
		{Scope{K: 1, Within: anywhere, Except: 0}, uncertain.Split, []int{1, 2, 4}},
		{Scope{K: 1, Within: anywhere, Except: 0}, uncertain.Strict, []int{1, 2}},
		{Scope{K: 2, Within: anywhere, Except: Nobody}, uncertain.Split, []int{0, 1, 2, 4}},
		{Scope{K: 3, Within: anywhere, Except: Nobody}, uncertain.Split, []int{0, 1, 2, 3, 4}},
	} {
		if got := c.scope.Nonzero(nil, points, uncertain.Vec{}, uncertain.L2, c.ties); !slices.Equal(got, c.want) {
			t.Errorf("%+v with %v ties: got %v, want %v", c.scope, c.ties, got, c.want)
		}
	}
	if got := LeastFarthest(nil, points, uncertain.Vec{}, uncertain.L2); !slices.Equal(got, []int{0, 2}) {
		t.Errorf("%v give Δ, want 0 and 2", got)
	}
}
