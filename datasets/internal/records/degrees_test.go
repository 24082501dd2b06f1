package records

import (
	"testing"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/space"
)

func TestAnglesMeanWhatTheirSpaceSays(t *testing.T) {
	for _, test := range []struct {
		x, y string
		in   space.Space
		want uncertain.Vec
	}{
		{"10:30:00", "-00:30:00", space.Sky, uncertain.Vec{X: 157.5, Y: -0.5}},
		{"10:30:00", "-00:30:00", space.Globe, uncertain.Vec{X: 10.5, Y: -0.5}},
		{"10d30m", "2", space.Sky, uncertain.Vec{X: 10.5, Y: 2}},
		{"80.25°W", "1°30'S", space.Globe, uncertain.Vec{X: -80.25, Y: -1.5}},
		{"360.5", "0", space.Sky, uncertain.Vec{X: 0.5}},
		{"360", "0", space.Globe, uncertain.Vec{X: 360}},
		{"-999", "0", space.Globe, uncertain.Vec{X: -999}},
		{"360.5", "0", space.Plane, uncertain.Vec{X: 360.5}},
	} {
		if got, err := ParsePlace(test.x, test.y, test.in); err != nil || got != test.want {
			t.Errorf("%s,%s on the %v is %v, with error %v", test.x, test.y, test.in, got, err)
		}
	}
}
