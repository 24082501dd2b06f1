package spherical

import (
	"testing"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// An ellipse that points at the query is just as near as the cap around it, but the
// two distances are rounded differently. This fails if distanceMargin is zero.
func TestAPointJustWithinTheLimitIsACandidate(t *testing.T) {
	rng := random.New(1)
	var view View
	for range 300 {
		ellipse := uncertain.Ellipse{Center: uncertain.Vec{X: 20 + 150*rng.Float64()}, SemiMajor: 500 + 1000*rng.Float64(), SemiMinor: 100}
		scene, err := NewScene(t.Context(), []uncertain.Point{{ID: "ellipse", Distribution: ellipse}}, false)
		if err != nil {
			t.Fatal(err)
		}
		q, scope := uncertain.Vec{X: -rng.Float64()}, scan.Nearest
		view.Candidates(scene, q, scope, 0)
		view.See(scene)
		s := view.Points[0].Distribution.(*onRay)
		scope.Within = s.anchor + s.near
		if view.Candidates(scene, q, scope, 0); len(view.Indexes) != 1 {
			t.Fatalf("%v is %v from %v, but is no candidate", ellipse, scope.Within, q)
		}
	}
}

// Rounding can take the circle about the query past its antipode, which here is in the cap.
func TestTheCDFOfAWideCapRisesFromZeroToOne(t *testing.T) {
	rng := random.New(2)
	for range 300 {
		kind, _, _, _ := newCap(uncertain.Disk{Center: uncertain.Vec{X: 90 * rng.Float64()}, R: halfTurn * (1 + rng.Float64()) / 2})
		view := View{frame: sphere.NewFrame(uncertain.Vec{})}
		s := kind.onRay(&view).(*onRay)
		previous := 0.0
		for step := range 101 {
			cdf, _ := s.At(s.near + (s.far-s.near)*float64(step)/100)
			if !(cdf >= previous-ruleError && cdf <= 1+ruleError) || step == 0 && cdf > ruleError || step == 100 && cdf < 1-ruleError {
				t.Fatalf("%+v: the cdf goes from %v to %v at step %d", kind, previous, cdf, step)
			}
			previous = cdf
		}
	}
}
