package subdivision

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/voronoi/apollonius"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/boundary/boundarytest"
	"example.com/pnn/algorithms/internal/voronoi/persistent"
	"example.com/pnn/algorithms/uncertain"
)

// forgetful is a labelling in which one arc changes nothing, or in which no point is ever nearest.
type forgetful struct {
	boundary.Labelling
	arc   int32
	state bool
}

func (f forgetful) Change(dst []persistent.Entry, bundle []arrangement.Member) []persistent.Entry {
	if bundle[0].Arc == f.arc {
		return dst
	}
	return f.Labelling.Change(dst, bundle)
}

func (f forgetful) StateAt(q uncertain.Vec) []persistent.Entry {
	if f.state {
		return nil
	}
	return f.Labelling.StateAt(q)
}

func TestValidateFindsFaults(t *testing.T) {
	var points []uncertain.Point
	for _, center := range []uncertain.Vec{{}, {X: 5, Y: 1}, {X: 2, Y: 6}, {X: 9, Y: 7}} {
		points = append(points, uncertain.Point{Distribution: uncertain.Disk{Center: center, R: 1}})
	}
	for want, corrupt := range map[string]func(*Subdivision, *swept){
		"not on the curve": func(s *Subdivision, _ *swept) { s.Vertices[0].At.X++ },
		"do not close":     func(s *Subdivision, _ *swept) { e := &s.Edges[len(s.Edges)/2]; e.From, e.To = e.To, e.From },
		"on both sides":    func(s *Subdivision, _ *swept) { s.Edges[0].Left = s.Edges[0].Right },
		"Euler":            func(s *Subdivision, _ *swept) { s.Faces-- },
		"do not cancel": func(_ *Subdivision, d *swept) {
			d.Labelling = forgetful{Labelling: d.Labelling, arc: d.bundle(0)[0].Arc}
		},
		"wrong answer": func(_ *Subdivision, d *swept) { d.Labelling = forgetful{d.Labelling, -1, true} },
	} {
		curves, err := apollonius.Trace(t.Context(), points, boundarytest.Unlimited)
		if err != nil {
			t.Fatal(err)
		}
		s, err := Sweep(t.Context(), curves, arrangement.Limits{MaxEdges: math.MaxInt}, new(r2.NewBox(0, 0, 1, 1)))
		if err != nil || s.Validate() != nil {
			t.Fatal(err, s.Validate())
		}
		corrupt(s, s.Details.(*swept))
		if err := s.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
