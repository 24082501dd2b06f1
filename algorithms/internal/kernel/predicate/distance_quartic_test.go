package predicate

import (
	"math"
	"testing"
)

// The normal to the ellipse at (12, 12) runs along (9, 16), so that place is nearest to the query.
func TestGapsBelowTheRoundingOfAnEllipse(t *testing.T) {
	ellipse, foot := Ellipse{SemiMajor: 20, SemiMinor: 15}, Vec{X: 12, Y: 12}
	from := Comparator{Query: Vec{X: 21, Y: 28}}
	rim := from.ToEllipse(ellipse)
	for _, add := range []float64{0, 0x1p-70, -0x1p-70, 1e-3} {
		if got := from.Gap(from.To(foot, add), rim, 0); math.Abs(got-add) > 0x1p-50*math.Abs(add) {
			t.Errorf("a distance that is longer by %v has the gap %v", add, got)
		}
	}
	if got := from.Gap(rim, from.To(foot, 1), 1e-9); math.Abs(got+1) > 1e-9 {
		t.Errorf("got %v, want -1", got)
	}

	// A step of the centre changes δ by its part along the normal.
	const step = 0x1p-60
	ellipse.Center.X = step
	want := 9 * step / math.Hypot(9, 16)
	if got := from.Gap(rim, from.ToEllipse(ellipse), 0); math.Abs(got-want) > 1e-12*want {
		t.Errorf("the gap between two ellipses is %v, want %v", got, want)
	}
}
