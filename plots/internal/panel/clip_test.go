package panel

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func TestClipping(t *testing.T) {
	box := r2.NewBox(0, 0, 4, 4)
	zigzag := []r2.Vec{{X: -1, Y: 1}, {X: 1, Y: 1}, {X: 1, Y: 6}, {X: 3, Y: 6}, {X: 3, Y: 2}}
	if got, want := fmt.Sprint(clipLine(box, zigzag)), "[[{0 1} {1 1} {1 4}] [{3 4} {3 2}]]"; got != want {
		t.Errorf("the line becomes %s, want %s", got, want)
	}
	triangle := []r2.Vec{{X: -2, Y: -2}, {X: 8, Y: -2}, {X: -2, Y: 8}}
	if got, want := fmt.Sprint(clipRing(box, triangle)), "[{4 0} {4 2} {2 4} {0 4} {0 0} {4 0}]"; got != want {
		t.Errorf("the ring becomes %s, want %s", got, want)
	}
	if ring := clipRing(r2.NewBox(7, 7, 9, 9), triangle); ring != nil {
		t.Errorf("a box outside the ring keeps %v", ring)
	}
}
