package sample

import (
	"testing"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
)

// The disk holds so few floats that draws often round to a place just beyond its rim, which only rimMargin catches.
func TestDrawsStayInsideTheRim(t *testing.T) {
	center := uncertain.Vec{X: 0x1.8p52, Y: 0x1.8p52}
	from := predicate.Comparator{Query: center}
	for x := 1.0; x < 30; x++ {
		for y := 1.0; y <= x; y++ {
			radius := predicate.Comparator{}.To(uncertain.Vec{X: x, Y: y}, 0).Float()
			var s Sampler
			s.Start(s.Disk(center, radius, 0), 1, 0)
			for range 2000 {
				if at := s.Next(); from.Compare(from.To(at, 0), from.To(center, radius)) >= 0 {
					t.Fatalf("the draw %v is not inside the radius %v", at, radius)
				}
			}
		}
	}
}
