package boxes

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func TestBoxesWithoutAreaCount(t *testing.T) {
	segment := Around(r2.Vec{X: 1, Y: 5}, r2.Vec{X: 1, Y: 2})
	box := Union(Union(Empty(), segment), Around(r2.Vec{X: -1, Y: 3}))
	if want := r2.NewBox(-1, 2, 1, 5); box != want {
		t.Errorf("the union is %v, want %v", box, want)
	}
	if got, want := Nearest(box, r2.Vec{X: 7, Y: 4}), (r2.Vec{X: 1, Y: 4}); got != want {
		t.Errorf("the nearest place is %v, want %v", got, want)
	}
	if tall, square := WiderAxis(box), WiderAxis(r2.NewBox(0, 0, 1, 1)); tall != 1 || square != 0 {
		t.Errorf("the axes are %d and %d, want 1 and 0", tall, square)
	}
}
